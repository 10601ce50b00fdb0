"""Numbers cut to fit a screen, so that their order can still be read off.

A number is exact unless it starts with ≈, and rounding never swaps two numbers of one width.

    short(x)            one number: 59, 1e18, 5e17+1, ≈1.003e20
    short_distinct(xs)  numbers that are read together: unequal ones never look the same
    signed(x)           a change: +2, −3, ±0
    term(x)             `short`, bracketed if need be, to follow a minus or times sign: (5e17+1)
    rough(x)            for a narrow column, where size matters more than digits: ≈7.6e19
    counted(x, noun)    1 child, 3 words
    percent(x, whole)   a share in brackets: (12.5%)

`prose.format_prose` keeps the numbers of a sentence distinct by itself. `names` counts a run's
long numbers from its best or first tree: T_(best+1), m−1, best + 136.
"""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from prefix_engine.exact import Exact, simplest, write

WIDTH = 12
ABOUT = "≈"
_FEWEST_DIGITS, _USUAL_DIGITS = 2, 4  # before an exponent
_LEAST_PLAIN_EXPONENT = -3  # 0.001 needs no exponent
_LEAST_SHOWN = Fraction(1, 1000)
_MOST_IN_FULL = 10_000  # percent
_LONGEST_LIST = 160  # characters


class _Rounded(NamedTuple):
    value: Exact
    text: str  # of that value, exactly
    padded: str  # with the zeros that tell how fine the rounding is


@lru_cache(1024)
def short(value: Exact, width: int = WIDTH) -> str:
    """A number in about `width` cells: in full, as a round number and a rest, or rounded.

    >>> short(59), short(10**18), short(10**18 - 1), short(76412345678901234821)
    ('59', '1e18', '1e18−1', '≈7.641e19')
    >>> short(Fraction(1, 3)), short(Fraction("1.41421356237309"), 6)
    ('1/3', '≈1.4142')
    """
    if value < 0:
        return "−" + term(-value, width)
    near = _round(value, width)
    if near.value == value:
        return near.text
    if "e" in near.text:
        rest = value - near.value
        text = near.text + _sign(rest) + write(max(rest, -rest))
        if len(text) <= width:
            return text
    return ABOUT + near.padded


def is_exact(value: Exact, width: int = WIDTH) -> bool:
    """Whether `short` loses nothing of a number."""
    return ABOUT not in short(value, width)


def term(value: Exact, width: int = WIDTH) -> str:
    """`short`, in brackets if it is a sum, so that it can follow a minus or times sign.

    >>> term(59), term(10**18 - 1)
    ('59', '(1e18−1)')
    """
    return bracketed(short(value, width))


def bracketed(text: str) -> str:
    """In brackets, if it is a sum or a difference."""
    return f"({text})" if "+" in text or "−" in text else text


def signed(value: Exact, width: int = WIDTH) -> str:
    """A change.

    >>> signed(2), signed(-3), signed(0), signed(1 - 10**18)
    ('+2', '−3', '±0', '−(1e18−1)')
    """
    return _sign(value) + term(max(value, -value), width)


def rough(value: Exact, width: int = 6) -> str:
    """A number whose size matters more than its digits.

    >>> rough(4821), rough(10**18), rough(76400000000000004821)
    ('4821', '1e18', '≈7.6e19')
    """
    if value < 0:
        return "−" + rough(-value, width)
    near = _round(value, width)
    return near.text if near.value == value else ABOUT + near.padded


def short_distinct(values: Iterable[Exact], width: int = WIDTH) -> dict[Exact, str]:
    """The text of each number. Where several round alike, the others add their difference.

    >>> cost = 76412345678901234821
    >>> list(short_distinct([cost, cost - 3, 59]).values())
    ['≈7.641e19', '≈7.641e19−3', '59']
    """
    texts = {value: short(value, width) for value in values}
    alike: dict[Exact, list[Exact]] = defaultdict(list)
    for value in texts:
        if value >= 0:
            alike[_round(value, width).value].append(value)
    for near, group in alike.items():
        if len(group) == 1 or all(ABOUT not in texts[value] for value in group):
            continue
        anchor = near if near in group else group[0]
        texts[anchor] = rough(anchor, width)
        gaps = {value: max(value - anchor, anchor - value) for value in group if value != anchor}
        gap_texts = short_distinct(gaps.values(), width)
        for value, gap in gaps.items():
            texts[value] = texts[anchor] + _sign(value - anchor) + bracketed(gap_texts[gap])
    return texts


def listed(texts: list[str], joint: str) -> str:
    """Several things as part of a sentence.

    >>> listed(["2", "3", "5"], "or"), listed(["2"], "or"), listed([], "or")
    ('2, 3 or 5', '2', '')
    """
    if len(texts) < 2:
        return "".join(texts)
    return f"{', '.join(texts[:-1])} {joint} {texts[-1]}"


def listed_briefly(texts: list[str]) -> str:
    """As `listed` with "and", but those that would make a line too long are only counted.

    >>> listed_briefly(["x" * 70] * 5).replace("x" * 70, "…")
    '…, … and 3 more'
    """
    lengths = accumulate(len(text) + 2 for text in texts)
    count = max(1, sum(length <= _LONGEST_LIST for length in lengths))
    more = [f"{len(texts) - count:,} more"] if len(texts) > count else []
    return listed(texts[:count] + more, "and")


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """A number with its noun.

    >>> counted(1, "child", "children"), counted(3, "terminal")
    ('1 child', '3 terminals')
    """
    return f"{short(number)} {noun if number == 1 else plural or noun + 's'}"


def _sign(value: Exact) -> str:
    if value == 0:
        return "±"
    return "+" if value > 0 else "−"


@lru_cache(1024)
def _round(value: Exact, width: int) -> _Rounded:
    """The nearest number that fits.

    Numbers with the same power of ten are rounded to the same step, which keeps their order.
    """
    text = write(value)
    fits = len(text) <= width
    if fits and (value.denominator == 1 or "/" in text):
        return _Rounded(value, text, text)
    exponent = _exponent(value)
    if max(_LEAST_PLAIN_EXPONENT, 3 - width) <= exponent < width:
        decimals = max(width - len(f"{int(value)}."), 0)
        near = round(Fraction(value), decimals)
        return _Rounded(simplest(near), write(near), write(near))
    rounded = _scientific(value, exponent, width)
    return _Rounded(value, text, text) if fits and rounded.value == value else rounded


def _scientific(value: Exact, exponent: int, width: int) -> _Rounded:
    room = width - len(f"{ABOUT}.e{exponent}")
    digits = min(max(room, _FEWEST_DIGITS), _USUAL_DIGITS + max(width - WIDTH, 0))
    step = Fraction(10) ** (exponent + 1 - digits)
    steps = round(value / step)
    if steps == 10**digits:
        exponent += 1
    lead = f"{str(steps)[0]}.{str(steps)[1:digits]}"
    bare = lead.rstrip("0").rstrip(".")
    return _Rounded(simplest(steps * step), f"{bare}e{exponent}", f"{lead}e{exponent}")


def _exponent(value: Exact) -> int:
    """The power of ten of a positive number's first digit."""
    exponent = len(str(value.numerator)) - len(str(value.denominator))
    return exponent if value >= Fraction(10) ** exponent else exponent - 1


def percent(part: Exact, whole: Exact | float) -> str:
    """The share in brackets, to follow a number; nothing if the whole is 0.

    >>> percent(1, 8), percent(1, 10**9), percent(1, 0)
    (' (12.5%)', ' (<0.1%)', '')
    """
    return f" ({share_text(part, whole)})" if whole else ""


def percent_above(cost: Exact, least: Exact | float) -> str:
    """How much dearer `cost` is than `least`, in brackets, to follow a number.

    >>> percent_above(62, 59), percent_above(3, 0)
    (' (5.1%)', '')
    """
    return f" ({share_above(cost, least)})" if least else ""


def share_above(cost: Exact, least: Exact | float) -> str:
    """How much dearer `cost` is than `least`. Every gap uses this, so all have one base."""
    return share_text(cost - Fraction(least), least)


def share_text(part: Exact, whole: Exact | float) -> str:
    """Only nothing reads as 0%, and only the whole as 100%."""
    share = Fraction(part) / Fraction(whole)
    if share in (0, 1):
        return f"{share * 100}%"
    if share < _LEAST_SHOWN:
        return "<0.1%"
    if 1 - _LEAST_SHOWN < share < 1:
        return ">99.9%"
    if share * 100 >= _MOST_IN_FULL:
        return f"{rough(round(share * 100))}%"
    return f"{float(share):.1%}"
