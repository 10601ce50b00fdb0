"""Reading the numbers, costs and lists that people type, and writing a problem back as such."""

import re
import shlex
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from math import log10

from prefix_engine import LimitError, Problem, ProblemError
from prefix_engine.exact import read, write
from prefix_engine.limits import N_DIGITS, quote

from ..model.named_trees import check_m, named_tree
from .letters import compose, read_letters, write_letters

SCALES = ("equal", "rising")  # what --costs takes in place of numbers
ADD_COSTS = "add --costs equal, --costs rising (from 1 to 2) or a cost for each"

# Patterns for entries such as a=1. A name may not start with a number and a space: in "a=1,5 b=2"
# the comma is a decimal one, and taking "5 b" for a name would hide that.
VALUE = r"\s*=\s*([^\s,;=]+)\s*(?:[,;]|(?<=\s)|$)"
NAME = r"(?!\d+\s+[^\s=])[^\s,;][^,;=]*?|[,;]"
QUOTED = r'"(?:[^"]|"")*"'
_NAMED = rf"\s*({NAME}){VALUE}"

# A comma or space that could be part of a number, as in 1,5 or 1 500 or 1 1/2. It makes a list
# ambiguous if the list has other separators too.
_INSIDE_A_NUMBER = r"(?<![\d.,/])([\d.]*\.\d{3}|\d+),\d+(?![\d./]|,\d)|\d(,|\s+)\d{3}\b|\d\s+\d+/"


def read_whole(text: str, name: str) -> int:
    """Read a whole number in any of the usual forms. A refusal calls it `name`.

    >>> {read_whole(text, "n") for text in ["1,000,000", "1_000_000", "1e6", "10^6", "1000**2"]}
    {1000000}
    """
    text = text.strip()
    if re.fullmatch(r"\d{1,3}([, ]\d{3})+", text):
        text = re.sub("[, ]", "", text)
    if re.fullmatch(r"\d{1,3}\.\d{3}", text):
        raise ProblemError(f"{name} {quote(text)} is ambiguous; write it without the point", name)
    try:
        if power := re.fullmatch(r"(\d+)\s*(?:\^|\*\*)\s*(\d+)", text):
            base, exponent = (int(read(part, N_DIGITS)) for part in power.groups())
            if base > 1 and exponent > (N_DIGITS + 1) / log10(base):
                raise OverflowError
            number = read(base**exponent, N_DIGITS)
        else:
            number = read(text, N_DIGITS)
    except OverflowError:
        raise LimitError(
            f"{name} must be whole and within the limit of 10^{N_DIGITS}", name
        ) from None
    except ValueError as error:
        raise ProblemError(f"{name} {error}; write it like 1000, 1e6 or 2^20", name) from None
    if number.denominator != 1:
        raise ProblemError(f"{name} must be a whole number, not {quote(text)}", name)
    return int(number)


def read_seconds(text: str) -> float:
    with suppress(ValueError, OverflowError):
        seconds = float(read(text.strip().removesuffix("s"), 100))
        if seconds >= 0:
            return seconds
    wanted = "the time limit must be a number of seconds, such as 10 or 0.5"
    raise ProblemError(f"{wanted}, not {quote(text)}", "time_limit")


def read_costs(text: str) -> tuple[list[str], list[str] | None]:
    """Split --costs into the costs and, if it names them, their letters.

    >>> read_costs("2, 2 ,5"), read_costs("dot=1 dash=1/3")
    ((['2', '2', '5'], None), (['1', '1/3'], ['dot', 'dash']))
    """
    text = compose(text)
    if "=" not in text:
        return read_list(text, "cost"), None
    named = read_named(text, _NAMED, "letter=cost", "costs")
    return [cost for _, cost in named], [letter for letter, _ in named]


def read_named(text: str, entry: str, form: str, field: str | None = None) -> list[tuple[str, ...]]:
    """Split a list into entries that each match the pattern `entry`, and give their groups.

    `form` describes an entry for the refusal, as in "expected letter=cost".
    """
    text, pattern = text.strip(), re.compile(entry)
    named, at = [], 0
    while at < len(text):
        match = pattern.match(text, at)
        if not match:
            raise ProblemError(f"expected {form} at {quote(text[at:])}", field)
        named.append(match.groups())
        at = match.end()
    return named


def read_list(text: str, noun: str) -> list[str]:
    """Split numbers at commas, semicolons or spaces. Pasted rows may mix these.

    >>> read_list("1,2,3 4,5,6", "cost")
    ['1', '2', '3', '4', '5', '6']
    """
    if not (text := text.strip()):
        return []
    parts = re.split(r"(\s*[,;]\s*|\s+)", text.removesuffix(",").strip())
    numbers = parts[::2]
    kinds = {gap if gap in ",;" else gap.strip() + " " for gap in parts[1::2]}
    is_mixed = len(kinds) > 1 and re.search(_INSIDE_A_NUMBER, text)
    if is_mixed or any(re.match(r"0\d\d", number) for number in numbers):
        advice = f"put the same separator between all {noun}s, and write numbers as 1.5 and 1000"
        raise ProblemError(f"{quote(text)} is ambiguous; {advice}", f"{noun}s")
    if "" in numbers:
        raise ProblemError(f"a {noun} is missing in {quote(text)}", f"{noun}s")
    return numbers


def unquoted(name: str) -> str:
    """Remove the quotes, as in CSV, if the whole name is quoted."""
    return name[1:-1].replace('""', '"') if name[:1] == '"' and re.fullmatch(QUOTED, name) else name


def read_problem(costs: str, n: str, letters: str = "", old_letters: Sequence[str] = ()) -> Problem:
    """The problem that the texts of --costs, -n and --letters give.

    If they name no letters, the `old_letters` stay, provided that there is a cost for each.
    """
    if (scale := costs.strip()) in SCALES:
        if not letters and not old_letters:
            raise ProblemError(f"{scale} costs need the letters, such as fjdksl", "letters")
        keys = read_letters(letters, None) if letters else old_letters
        return Problem(_scale(scale, len(keys)), read_whole(n, "n"), keys)
    values, names = read_costs(costs)
    if names and letters:
        raise ProblemError("the costs name their letters already", "letters")
    if letters:
        names = read_letters(letters, len(values))
    elif not names and old_letters and len(old_letters) == len(values):
        names = list(old_letters)
    return Problem(values, read_whole(n, "n"), names)


def read_letters_for_old_costs(text: str, r: int) -> list[str]:
    """Read a --letters that comes without --costs, to go with the r costs of a preset or a book."""
    if len(letters := read_letters(text, r)) != r:
        raise ProblemError(f"--letters has no costs to go with it; {ADD_COSTS}", "costs")
    return letters


def _scale(scale: str, r: int) -> list[Fraction]:
    """The costs for "equal", which are all 1, or for "rising", which go evenly from 1 to 2."""
    step = Fraction(1, r - 1) if scale == "rising" and r > 1 else Fraction(0)
    return [1 + k * step for k in range(r)]


def write_whole(number: int) -> str:
    """Write a number for `read_whole`, with a long run of zeros as an exponent: 1e18."""
    lead = str(number).rstrip("0")
    zeros = len(str(number)) - len(lead)
    return f"{lead}e{zeros}" if zeros > 5 else str(number)


def read_m(text: str, problem: Problem, name: str) -> int:
    """A tree of the run: its m, or "optimum", "start" or "end"."""
    text = text.strip().lower()
    if (m := named_tree(problem, text)) is None:
        m = read_whole(text.removeprefix("t_"), name)
        check_m(problem, m, f"{name} {quote(text)}")
    return m


def write_costs(problem: Problem) -> str:
    return ",".join(map(write, problem.costs))


def command_line(problem: Problem, *flags: str, letters: str = "") -> str:
    """The shell command that opens the explorer on these letters and costs, with more flags."""
    words = ["prefix-tui", "--costs", write_costs(problem)]
    if letters := letters or write_letters(problem.letters):
        words += ["--letters", letters]
    return shlex.join([*words, *flags])
