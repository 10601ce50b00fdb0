"""A problem as a person states it: the text of each flag, by the flag's name."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from prefix_engine import Problem, ProblemError

from .text import SCALES, read_problem, read_seconds, read_whole

if TYPE_CHECKING:
    from .request import Request

Statement = Mapping[str, str]  # a switch such as no_repeats is on if it is there
Warn = Callable[[str], object]

SOURCES = ("items", "weights", "text", "n")  # each says what the words are for
RULES = ("pairs", "pairs_file", "no_repeats", "max_length", "keep_order")
FILES = ("alphabet", "items", "text", "pairs_file")
SWITCHES = ("no_repeats", "keep_order")


def flag(name: str) -> str:
    """As it is typed."""
    return "-n" if name == "n" else "--" + name.replace("_", "-")


def is_plain(statement: Statement) -> bool:
    """Whether this is Golin and Young's problem: n equally likely words, and no rules."""
    return "n" in statement and not statement.keys() & RULES


def unheard(_: str) -> None:
    """For a caller with nowhere to show a warning."""


def read_statement(
    statement: Statement, warn: Warn = unheard, before: "Request | None" = None
) -> "Problem | Request":
    """`warn` hears of each likely reading that the statement does not settle.

    If the statement names a file of items or a text, `before` may hold what it gave last time.
    """
    _check_conflicts(statement)
    problem = _read_plain(statement, warn)
    if is_plain(statement):
        if "time_limit" in statement:
            read_seconds(statement["time_limit"])
            warn("--time-limit has no effect without weights or rules")
        return problem
    from .request import read_request  # the plain problem loads none of this

    return read_request(problem, statement, warn, before)


def _check_conflicts(statement: Statement) -> None:
    sources = [flag(name) for name in SOURCES if name in statement]
    if len(sources) > 1:
        raise ProblemError(f"{sources[0]} gives the items already; drop {sources[1]}")
    if "pairs" in statement and "pairs_file" in statement:
        raise ProblemError("--pairs-file gives the pairs already; drop --pairs")
    if "alphabet" in statement and "costs" in statement:
        raise ProblemError("--alphabet gives the letters and costs; drop --costs")
    if "by" in statement and "text" not in statement:
        raise ProblemError("--by goes with --text")
    if "encoding" in statement and not statement.keys() & {"alphabet", "items", "pairs_file"}:
        raise ProblemError("--encoding goes with --alphabet, --items or --pairs-file")
    if statement.get("letters") == "":
        raise ProblemError("--letters is empty")


def _read_plain(statement: Statement, warn: Warn) -> Problem:
    """The letters and their costs, and n if it is given."""
    n = statement.get("n", "1")
    if "alphabet" not in statement:
        problem = read_problem(statement["costs"], n, statement.get("letters", ""))
        if statement["costs"] in SCALES:
            _note_names(problem, statement["letters"], warn)
        return problem
    from .alphabet import read_alphabet

    path, encoding = statement["alphabet"], statement.get("encoding")
    letters, costs = read_alphabet(path, encoding, warn, statement.get("letters"))
    return Problem(costs, read_whole(n, "n"), letters)


def _note_names(problem: Problem, letters: str, warn: Warn) -> None:
    """With no costs to count, `asdf jkl` could be two names or seven keys."""
    keys = letters.replace(" ", "")
    if len(set(keys)) == len(keys) and any(len(name) > 2 for name in problem.letters):
        advice = "for single keys, put a space after each"
        warn(f"--letters was taken as {problem.r} names; {advice}")
