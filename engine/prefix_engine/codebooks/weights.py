"""Items and their weights: validated once and scaled to integers."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from fractions import Fraction
from itertools import islice
from math import gcd, lcm
from typing import Any

from ..exact import Exact, Number, read, simplest, write
from ..limits import LimitError, ProblemError, quote
from ..problem import read_amount
from ..progress import report
from .limits import MAX_ITEMS, MAX_TOTAL_DIGITS, WEIGHT_DIGITS

Weights = Mapping[Any, Number] | Iterable[Number] | Number

_TOO_MANY = f"the limit is {MAX_ITEMS:,} items where there are weights or rules"


def read_weights(weights: Weights) -> tuple[Sequence[Hashable], tuple[Exact, ...]]:
    """The items and their weights, from a mapping, a sequence or a number of equal items."""
    if hasattr(weights, "keys") and not isinstance(weights, Mapping):
        weights = _labelled(weights)
    if isinstance(weights, Set | bytes | bytearray):
        kind = type(weights).__name__
        raise ProblemError(f"weights must be a mapping, a list or a number, not {kind}", "weights")
    if isinstance(weights, str) or not isinstance(weights, Iterable):
        n = _read_count(weights)
        return range(n), (1,) * n
    values = weights.values() if isinstance(weights, Mapping) else weights
    given = tuple(islice(values, MAX_ITEMS + 1))
    if not given:
        raise ProblemError("there are no items", "weights")
    if len(given) > MAX_ITEMS:
        raise LimitError(_TOO_MANY, "weights")
    items = tuple(weights) if isinstance(weights, Mapping) else range(len(given))
    return items, _read_each(items, given)


def scale(weights: tuple[Exact, ...]) -> tuple[tuple[int, ...], Exact]:
    """The weights as whole numbers of the largest unit that divides them all, and that unit."""
    digits = min(WEIGHT_DIGITS, MAX_TOTAL_DIGITS // len(weights))
    largest = 10**digits
    too_fine = f"over one denominator the weights pass the limit of {digits} digits; round them"
    denominator = 1
    for other in {weight.denominator for weight in weights}:
        denominator = lcm(denominator, other)
        if denominator > largest:
            raise LimitError(too_fine, "weights")
    whole = tuple(w.numerator * (denominator // w.denominator) for w in weights)
    report("reading the weights")
    common = gcd(*whole) or 1
    if max(whole) // common > largest:
        raise LimitError(too_fine, "weights")
    if common > 1:
        whole = tuple(w // common for w in whole)
    return whole, simplest(Fraction(common, denominator))


def _labelled(weights: Any) -> dict[Hashable, Number]:
    """Whatever has keys is a mapping, as it is to `dict`. So a pandas Series keeps its labels."""
    labels = list(weights.keys())
    for label, times in Counter(labels).items():
        if times > 1:
            raise ProblemError(f"item {quote(label)} is repeated", "weights")
    return {label: weights[label] for label in labels}


def _read_count(value: object) -> int:
    try:
        n = read(value, WEIGHT_DIGITS)
    except OverflowError:
        raise LimitError(_TOO_MANY, "weights") from None
    except ValueError:
        message = f"weights must be a mapping, a list or a number, not {quote(value)}"
        raise ProblemError(message, "weights") from None
    if n.denominator != 1 or n < 1:
        message = f"the number of items must be a whole number from 1, not {quote(write(n))}"
        raise ProblemError(message, "weights")
    if n > MAX_ITEMS:
        raise LimitError(_TOO_MANY, "weights")
    return int(n)


def _read_each(items: Sequence[Hashable], given: tuple[Any, ...]) -> tuple[Exact, ...]:
    if set(map(type, given)) == {int} and min(given) >= 0 and max(given) <= 10**WEIGHT_DIGITS:
        return given
    weights = []
    for k, (item, value) in enumerate(zip(items, given, strict=True)):
        if not k % 1024:
            report("reading the weights", k / len(given))
        try:
            weights.append(read_amount(value, "weight", WEIGHT_DIGITS))
        except ProblemError as error:
            raise type(error)(f"item {quote(item)}: {error}", "weights") from None
    return tuple(weights)
