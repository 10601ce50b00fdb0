"""The commands that open the explorer, and the view that flags open it in."""

from dataclasses import replace

from prefix_engine import Problem

from ..explorer.view import View
from ..export.files import write_file
from ..inputs.request import Request
from ..inputs.text import read_m
from ..model.timeline import Timeline
from ..modes.actions import perform
from ..modes.build.start import count_words, start_from
from ..modes.opening import watching
from ..ui.app import PrefixApp
from .flags import Flags, read_count
from .terminal import progress_line, require_terminal


def explore(request: Request, flags: Flags) -> int:
    if request.task:
        require_terminal()  # before the search, which may be long
    view = view_of(request, flags)
    require_terminal()
    return PrefixApp(view, flags.get("theme", "dark")).run_to_the_end()


def screenshot(request: Request, flags: Flags) -> None:
    view = view_of(request, flags)
    from ..ui import headless  # with Textual's pilot, which the first frame does not need

    take = headless.film if "animate" in flags else headless.screenshot
    svg = take(view, flags.get("keys", ""), flags.get("size", "120x36"), flags.get("theme", "dark"))
    write_file(flags["output"], [svg])


def view_of(request: Request, flags: Flags) -> View:
    """The view that the explorer opens in."""
    if request.task:
        from .searching import compared_view  # the plain problem loads no codebooks

        view = compared_view(request, flags)
    elif "words" in flags:
        view = _built_view(request, flags)
    else:
        view = _watched_view(request, flags)
    return perform("lesson", view) if "lesson" in flags else view


def _watched_view(request: Request, flags: Flags) -> View:
    problem = request.problem
    with progress_line():
        m = read_m(flags.get("at", str(problem.m_min)), problem, "--at")
        scene = Timeline(problem).scene(m, read_count(flags, "op"))
    return watching(replace(scene, fresh=(scene.m, scene.k) == (problem.m_min, 0)), request)


def _built_view(request: Request, flags: Flags) -> View:
    """Build, from the person's words. Without -n, the problem is to find as many as they gave."""
    problem = request.problem
    if "n" not in flags:
        problem = Problem(problem.costs, count_words(problem, flags["words"]), problem.letters)
    return start_from(_watched_view(replace(request, problem=problem), flags), flags["words"])
