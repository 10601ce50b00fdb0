"""Reading --pairs: what a letter costs extra after another, or that it may never follow it."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from prefix_engine import ProblemError
from prefix_engine.exact import Exact
from prefix_engine.limits import MAX_NAME, quote
from prefix_engine.problem import read_cost

from .letters import compose
from .text import QUOTED, VALUE, read_named, unquoted

Pair = tuple[str, str]
Pairs = dict[Pair, Exact | None]  # None forbids the pair

_ENTRY = rf"\s*({QUOTED}|\S.{{0,{2 * MAX_NAME + 4}}}?){VALUE}"
_JOINTS = ("", " ", ".", "-", "/", "|", "·", ">", "->", "→", "+")  # between two letters
NEVER = frozenset({"never", "forbidden", "inf", "infinity", "∞", "null"})


def read_pairs(text: str, letters: Sequence[str], no_repeats: bool = False) -> Pairs:
    """Read a typed list of pairs. With `no_repeats`, a cost for a doubled letter is refused.

    >>> read_pairs("ff=2, f;=never", "f;")
    {('f', 'f'): 2, ('f', ';'): None}
    """
    pairs: Pairs = {}
    known = set(letters)
    try:
        for name, value in read_named(compose(text), _ENTRY, "pair=cost or pair=never", "pairs"):
            first, second = pair = split_pair(unquoted(name), known)
            if pair in pairs:
                raise ProblemError(f"pair {quote(name)} is repeated")
            pairs[pair] = _read_extra(name, value)
            if no_repeats and first == second and pairs[pair] is not None:
                raise ProblemError(f"pair {quote(name)} has a cost, but repeats are ruled out")
        if not pairs:
            raise ProblemError("no pairs are given; write them like ff=0.5,fd=never")
    except ProblemError as error:
        error.field = "pairs"
        raise
    return pairs


def _read_extra(name: str, value: str) -> Exact | None:
    try:
        return None if value.lower() in NEVER else read_cost(value)
    except ProblemError as error:
        error.args = (f"pair {quote(name)}: {error}; write an extra cost, or never",)
        raise


def split_pair(name: str, letters: Collection[str]) -> Pair:
    """The two letters that a name runs together, or joins with a space or a sign.

    >>> {split_pair(name, {"dot", "dash"}) for name in ["dotdash", "dot dash", "dot.dash"]}
    {('dot', 'dash')}
    """
    pairs = set(readings(name, letters))
    if not pairs:
        raise ProblemError(f"pair {quote(name)} is not two of the letters")
    if len(pairs) > 1:
        raise ProblemError(f"pair {quote(name)} is ambiguous; put a space between its letters")
    return pairs.pop()


def readings(name: str, letters: Collection[str]) -> Iterator[Pair]:
    """Every way to take a name as two of the letters. A sign that is a letter joins nothing."""
    for cut in range(1, min(len(name), MAX_NAME + 1)):
        first, rest = name[:cut], name[cut:]
        if first in letters:
            for joint in _JOINTS:
                second = rest.removeprefix(joint)
                is_letters = joint and all(sign in letters for sign in joint)
                if rest.startswith(joint) and second in letters and not is_letters:
                    yield first, second


def forbid_repeats(pairs: Pairs, letters: Sequence[str]) -> Pairs:
    return pairs | {(letter, letter): None for letter in letters}


def rules_out_repeats(rules: Mapping[str, Any], letters: Sequence[str]) -> bool:
    pairs = rules.get("pairs", {})
    return all(pairs.get((letter, letter), 0) is None for letter in letters)
