"""What people type, in flags and in dialogs, and the way back from a Problem to such text."""

import csv
import re
import unicodedata
from collections.abc import Sequence
from math import log10

from prefix_engine import LimitError, Problem, ProblemError
from prefix_engine.exact import read, write
from prefix_engine.limits import N_DIGITS, quote
from prefix_engine.problem import default_letters

SCALES = ("equal", "rising")  # costs that need no numbers

# Patterns for entries such as a=1. A name that starts "5 " follows a decimal comma: a=1,5 b=2.
VALUE = r"\s*=\s*([^\s,;=]+)\s*(?:[,;]|(?<=\s)|$)"
NAME = r"(?!\d+\s+[^\s=])[^\s,;][^,;=]*?|[,;]"
QUOTED = r'"(?:[^"]|"")*"'
_NAMED = rf"\s*({NAME}){VALUE}"


def read_whole(text: str, name: str) -> int:
    """A whole number, exactly, however it is usually written.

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


def read_costs(text: str) -> tuple[list[str], list[str] | None]:
    """Costs, and their letters if they are named.

    >>> read_costs("2, 2 ,5"), read_costs("dot=1 dash=1/3")
    ((['2', '2', '5'], None), (['1', '1/3'], ['dot', 'dash']))
    """
    text = compose(text)
    if "=" not in text:
        return read_list(text, "cost"), None
    named = read_named(text, _NAMED, "letter=cost", "costs")
    return [cost for _, cost in named], [letter for letter, _ in named]


def read_named(text: str, entry: str, form: str, field: str) -> list[tuple[str, str]]:
    """Names and values. `entry` is a pattern for one of each, and `form` says it in words."""
    text, pattern = text.strip(), re.compile(entry)
    named, at = [], 0
    while at < len(text):
        match = pattern.match(text, at)
        if not match:
            raise ProblemError(f"expected {form} at {quote(text[at:])}", field)
        named.append((match[1], match[2]))
        at = match.end()
    return named


def read_list(text: str, noun: str) -> list[str]:
    """Numbers between commas, semicolons or spaces."""
    text = text.strip()
    if not text:
        return []
    parts = re.split(r"(\s*[,;]\s*|\s+)", text.removesuffix(",").strip())
    numbers = parts[::2]
    # A mix of separators, or a number like 000, betrays a comma or space inside a number.
    kinds = {gap if gap in ",;" else gap.strip() + " " for gap in parts[1::2]}
    if len(kinds) > 1 or any(re.match(r"0\d\d", number) for number in numbers):
        advice = f"put the same separator between all {noun}s, and write numbers as 1.5 and 1000"
        raise ProblemError(f"{quote(text)} is ambiguous; {advice}", f"{noun}s")
    if "" in numbers:
        raise ProblemError(f"a {noun} is missing in {quote(text)}", f"{noun}s")
    return numbers


def compose(text: str) -> str:
    """So that é is one character however it was typed."""
    return unicodedata.normalize("NFC", text)


def read_letters(text: str, r: int) -> list[str]:
    """Names between separators (quoted as in CSV), or one letter per character.

    >>> read_letters("dot , dash", 2), read_letters('x,","', 2), read_letters("nm,./", 5)
    (['dot', 'dash'], ['x', ','], ['n', 'm', ',', '.', '/'])
    """
    for delimiter in ",; ":
        try:
            (names,) = csv.reader([text], delimiter=delimiter, skipinitialspace=True, strict=True)
        except csv.Error:
            continue
        names = names if '"' in text else [name.strip() for name in names]
        row_of_keys = len(text) == r and any(len(name) > 1 for name in names)
        if len(names) > 1 and all(names) and not row_of_keys:
            return names
    return list(text)


def read_problem(costs: str, n: str, letters: str = "") -> Problem:
    values, names = read_costs(costs)
    if names and letters:
        raise ProblemError("the costs name their letters already", "letters")
    names = read_letters(letters, len(values)) if letters else names
    return Problem(values, read_whole(n, "n"), names)


def write_whole(number: int) -> str:
    """The shorter of the forms that `read_whole` takes."""
    lead = str(number).rstrip("0")
    zeros = len(str(number)) - len(lead)
    return f"{lead}e{zeros}" if zeros > 5 else str(number)


def write_costs(problem: Problem) -> str:
    return ",".join(map(write, problem.costs))


def write_letters(letters: Sequence[str]) -> str:
    """The plainest text that `read_letters` reads back; nothing for the default letters."""
    if tuple(letters) == default_letters(len(letters)):
        return ""
    for text in "".join(letters), ",".join(letters):
        if read_letters(text, len(letters)) == list(letters):
            return text
    return ",".join(map(quoted, letters))


def quoted(name: str) -> str:
    """As in CSV."""
    return '"' + name.replace('"', '""') + '"'


def unquoted(name: str) -> str:
    return name[1:-1].replace('""', '"') if re.fullmatch(QUOTED, name) else name


def command_line(problem: Problem, m: int, operation: int) -> str:
    """The shell command that opens the explorer on this state."""
    import shlex

    words = ["prefix-tui", "--costs", write_costs(problem), "-n", write_whole(problem.n)]
    if letters := write_letters(problem.letters):
        words += ["--letters", letters]
    words += ["--at", str(m)]
    return shlex.join([*words, "--op", str(operation)] if operation else words)
