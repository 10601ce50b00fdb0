"""One function for each command."""

import sys
from collections.abc import Iterable
from typing import cast

from prefix_engine import Code, Problem, ProblemError, solve
from prefix_engine.code import Order
from prefix_engine.solver import Method

from ..control.places import read_m
from ..export.files import write_file
from ..export.summary import summary
from ..export.trace import trace_lines
from ..export.words import word_lines
from .flags import Flags
from .problem import count_of, problem_of
from .screens import explore, scene_of, screenshot
from .terminal import TerminalError, progress_line


def run(flags: Flags) -> int:
    problem = problem_of(flags)
    if "command" not in flags:
        return explore(problem, flags)
    _COMMANDS[flags["command"]](problem, flags)
    return 0


def _best(problem: Problem, method: Method) -> Code:
    with progress_line():
        return solve(problem, method)


def _stream(lines: Iterable[str]) -> None:
    if sys.stdout is None:
        raise TerminalError("standard output is closed")
    with progress_line(wanted=not sys.stdout.isatty()):  # rows on the terminal are progress enough
        sys.stdout.writelines(lines)
        sys.stdout.flush()


def _solve(problem: Problem, flags: Flags) -> None:
    _stream([summary(_best(problem, cast(Method, flags["method"])), flags["format"])])


def _words(problem: Problem, flags: Flags) -> None:
    start, count = count_of(flags, "start"), count_of(flags, "count") if "count" in flags else None
    if start >= problem.n:
        raise ProblemError("--start counts from 0, so it must be less than n")
    order = cast(Order, flags["order"])
    code = _best(problem, "direct")  # spelling needs the census, so stepping could not help
    _stream(word_lines(code, flags["format"], start, count, order))


def _trace(problem: Problem, flags: Flags) -> None:
    with progress_line():
        last = read_m(flags.get("to", "end"), problem, "--to")
        start = flags.get("from", str(min(problem.m_min, last)))
        first = read_m("start" if start == "1" else start, problem, "--from")
    if first > last:
        raise ProblemError("--from comes after --to")
    _stream(trace_lines(problem, flags["format"], first, last))


def _export(problem: Problem, flags: Flags) -> None:
    from ..export.formats import figure_text

    name = flags["output"]
    write_file(name, [figure_text(scene_of(problem, flags, "optimum").tree, name)])


_COMMANDS = {
    "solve": _solve,
    "words": _words,
    "trace": _trace,
    "export": _export,
    "screenshot": screenshot,
}
