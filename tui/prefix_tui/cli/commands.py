"""One function for each command.

The explorer, the codebooks and the formats of files are imported late. Each would add a quarter or
more to the time of a plain `solve`.
"""

from typing import cast

from prefix_engine import ProblemError
from prefix_engine.solver import Method

from ..export.listing import Listing
from ..export.summary import doubt, summary
from ..export.trace import trace_lines
from ..inputs.request import Request
from ..inputs.text import read_m
from ..model.result import Result, RowOrder
from .flags import Flags, read_count
from .problem import request_of
from .terminal import progress_line, stream, tell


def run(flags: Flags) -> int:
    """Run the command that the flags name, and give its exit status."""
    if "command" not in flags:
        from .opening import explore

        return explore(request_of(flags), flags)
    _COMMANDS[flags["command"]](flags)
    return 0


def _solve(flags: Flags) -> None:
    request = request_of(flags)
    if request.task and flags["method"] != "auto":
        raise ProblemError("--method is for equally likely words with no rules; drop it")
    result = _best(request, cast(Method, flags["method"]))
    with progress_line():
        text = summary(result, flags["format"])
    stream([text])


def _words(flags: Flags) -> None:
    from ..export.formats import output_format, save_lines, save_words
    from ..export.template import Template
    from ..export.words import STREAMS

    form = flags.get("format", "text")
    if "template" in flags and "format" in flags:
        raise ProblemError("--template says how each line looks; drop --format")
    if "output" in flags and "template" not in flags:
        form = output_format("words", flags["output"]).form
        if flags.get("format", form) != form:
            raise ProblemError(f"the file's ending asks for {form}; drop --format")
    start = read_count(flags, "start")
    count = read_count(flags, "count") if "count" in flags else None
    request = request_of(flags)
    if start >= request.problem.n:
        raise ProblemError("--start counts from 0, so it must be less than n")
    if flags["order"] == "item" and not request.task:
        raise ProblemError("--order item needs items; give --items or --weights")
    template = Template(flags["template"], bool(request.task)) if "template" in flags else None
    result = _best(request, "direct")  # spelling needs the census, so stepping could not help
    listing = Listing(result, start, count, cast(RowOrder, flags["order"]))
    if result.count == listing.size == 1 and not next(result.words()):
        tell("a code of one word needs no letters, so that word is empty; ask for two or more")
    if "output" not in flags:
        stream(template.stream(listing) if template else STREAMS[form](listing, tell))
        return
    with progress_line():
        if template:
            save_lines(flags["output"], listing, template.stream)
        else:
            save_words(flags["output"], listing, form, tell)


def _trace(flags: Flags) -> None:
    request = request_of(flags)
    if request.task:
        cause = "trace follows Golin and Young's run, which knows no weights or rules"
        raise ProblemError(f"{cause}; solve and words take them")
    problem = request.problem
    with progress_line():
        last = read_m(flags.get("to", "end"), problem, "--to")
        typed = flags.get("from", str(min(problem.m_min, last)))
        first = read_m("start" if typed == "1" else typed, problem, "--from")
    if first > last:
        raise ProblemError("--from comes after --to")
    stream(trace_lines(problem, flags["format"], first, last))


def _export(flags: Flags) -> None:
    from ..export.figure import check_terminals
    from ..export.formats import Content, output_format, save
    from ..model.timeline import Timeline

    kind, request = output_format("export", flags["output"]), request_of(flags)
    if flags.get("at", "optimum") == "optimum" and "op" not in flags:
        if kind.holds is Content.FIGURE:
            check_terminals(request.problem.n)  # before the search, which may be long
        result = _best(request)
    elif kind.holds is Content.CODEBOOK:
        raise ProblemError("a codebook holds the best code; drop --at and --op")
    elif request.task:
        cause = "weights and rules leave no run of trees to choose from"
        raise ProblemError(f"{cause}; drop --at and --op")
    else:
        with progress_line():
            m = read_m(flags.get("at", "optimum"), request.problem, "--at")
            result = Timeline(request.problem).scene(m, read_count(flags, "op")).result
    with progress_line():
        save(flags["output"], kind, result, request.text_unit)


def _translate(flags: Flags) -> None:
    from .encode_decode import translate

    translate(flags)


def _screenshot(flags: Flags) -> None:
    from ..export.formats import output_format
    from .opening import screenshot

    output_format("screenshot", flags["output"])  # refuses any other ending
    screenshot(request_of(flags), flags)


def _best(request: Request, method: Method = "auto") -> Result:
    """Solve, and say so if the code is not proved optimal."""
    with progress_line():
        result = request.solve(method)
    for note in result.notes:
        tell(note)
    if result.gap:
        tell(doubt(result))
    return result


_COMMANDS = {
    "solve": _solve,
    "words": _words,
    "trace": _trace,
    "export": _export,
    "encode": _translate,
    "decode": _translate,
    "screenshot": _screenshot,
}
