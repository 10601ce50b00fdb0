"""The view that a problem opens in."""

from collections.abc import Callable
from dataclasses import replace

from ..explorer.view import View
from ..inputs.request import Request
from ..model.run_sketch import WHOLE_N
from ..model.timeline import Scene, opening
from .watch.mode import Watch


def watching(scene: Scene, request: Request | None = None) -> View:
    """Watch the run from a scene. `request` says how its problem was stated, if that is known."""
    return View(Watch(scene, profile=scene.problem.n > WHOLE_N), request or Request(scene.problem))


def open_on(request: Request, enough: Callable[[], bool] = lambda: False) -> View:
    """Solve if need be. A search for weights or rules stops early once `enough` is true."""
    if request.task is None:
        return watching(opening(request.problem), request)
    from .compare.mode import comparing  # the plain problem loads no codebooks

    return comparing(request, enough)


def switch(opened: View, view: View) -> View:
    """Leave a view for another problem's, and keep the person's settings."""
    old, new = view.at_home().mode, opened.mode
    if isinstance(old, Watch) and isinstance(new, Watch):
        new = replace(new, speed=old.speed, plays_by_operation=old.plays_by_operation)
    return replace(opened, mode=new, steps_predicted=view.steps_predicted)
