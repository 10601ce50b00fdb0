"""The view that a problem opens in."""

from dataclasses import replace

from ..model.run_sketch import WHOLE_N
from ..model.timeline import Scene
from .modes.watch import Watch
from .moves import show
from .view import View


def watching(scene: Scene) -> View:
    mode = Watch()
    return View(scene, mode, home=mode, profile=scene.problem.n > WHOLE_N)


def visit(scene: Scene, view: View) -> View:
    """Go to a scene of this run or of another problem's."""
    if scene.timeline is view.scene.timeline:
        return show(scene, view)
    return replace(watching(scene), by_operation=view.by_operation, speed=view.speed)
