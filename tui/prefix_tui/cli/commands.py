"""Flags to a Problem, then one command. Only a screen loads Textual."""

import gc
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, cast

from prefix_engine import Code, Problem, ProblemError, solve
from prefix_engine.code import Order
from prefix_engine.solver import Method

from ..control.places import read_m
from ..export.files import write_file
from ..export.summary import summary
from ..export.trace import trace_lines
from ..export.words import word_lines
from ..inputs.presets import PRESETS
from ..inputs.text import read_costs, read_problem, read_whole
from .terminal import TerminalError, progress_line, require_terminal, tell

if TYPE_CHECKING:
    from ..model.timeline import Scene

Flags = dict[str, str]


def run(flags: Flags) -> int:
    problem = _problem(flags)
    if "command" not in flags:
        return _explore(problem, flags)
    _COMMANDS[flags["command"]](problem, flags)
    return 0


def _problem(flags: Flags) -> Problem:
    preset = PRESETS[flags.get("preset", "paper")]
    n = flags.get("n", preset.n)
    if flags.get("letters") == "":
        raise ProblemError("--letters is empty")
    if "alphabet" not in flags:
        if "encoding" in flags:
            raise ProblemError("--encoding goes with --alphabet")
        values, names = read_costs(costs := flags.get("costs", preset.costs))
        fits = not names and len(values) == len(preset.letters)
        return read_problem(costs, n, flags.get("letters", preset.letters if fits else ""))
    if {"costs", "letters"} & flags.keys():
        raise ProblemError("--alphabet gives the letters and costs; drop --costs and --letters")
    if flags["alphabet"] == "-" and "command" not in flags:
        raise ProblemError("the explorer reads keys from standard input; give --alphabet a file")
    from ..inputs.alphabet import read_alphabet

    letters, prices = read_alphabet(flags["alphabet"], flags.get("encoding"), tell)
    return Problem(prices, read_whole(n, "n"), letters)


def _count(flags: Flags, name: str) -> int:
    if (number := read_whole(flags.get(name, "0"), f"--{name}")) < 0:
        raise ProblemError(f"--{name} must not be negative")
    return number


def _best(problem: Problem, method: Method) -> Code:
    with progress_line():
        return solve(problem, method)


def _scene(problem: Problem, flags: Flags, default: str) -> "Scene":
    from ..model.timeline import Timeline

    with progress_line():
        timeline = Timeline(problem)
        return timeline.scene(
            read_m(flags.get("at", default), problem, "--at"), _count(flags, "op")
        )


def _stream(lines: Iterable[str]) -> None:
    if sys.stdout is None:
        raise TerminalError("standard output is closed")
    with progress_line(wanted=not sys.stdout.isatty()):  # rows on the terminal are progress enough
        sys.stdout.writelines(lines)
        sys.stdout.flush()


def _explore(problem: Problem, flags: Flags) -> int:
    scene = _scene(problem, flags, str(problem.m_min))
    require_terminal()
    from ..ui.app import PrefixApp

    app = PrefixApp(scene)
    gc.freeze()  # a collection that walks all the imports would stall a key for 40 ms
    app.run()
    return app.return_code or 0


def _solve(problem: Problem, flags: Flags) -> None:
    _stream([summary(_best(problem, cast(Method, flags["method"])), flags["format"])])


def _words(problem: Problem, flags: Flags) -> None:
    start, count = _count(flags, "start"), _count(flags, "count") if "count" in flags else None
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
    write_file(name, [figure_text(_scene(problem, flags, "optimum").tree, name)])


def _screenshot(problem: Problem, flags: Flags) -> None:
    if not flags["output"].lower().endswith(".svg"):
        raise ProblemError("a screenshot's file name must end in .svg")
    scene = _scene(problem, flags, str(problem.m_min))
    from ..ui.headless import screenshot

    svg = screenshot(scene, flags.get("keys", ""), flags.get("size", "120x36"))
    write_file(flags["output"], [svg])


_COMMANDS = {
    "solve": _solve,
    "words": _words,
    "trace": _trace,
    "export": _export,
    "screenshot": _screenshot,
}
