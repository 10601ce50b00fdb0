"""What each key and click does: pure functions from one View to the next."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from prefix_engine import Child

from ..explain.inspection import neighbour
from ..explain.quiz import Quiz
from ..model.atlas import ROOT, Role, role
from ..model.timeline import Scene, Timeline
from .view import READABLE_N, SPEEDS, View
from .zoom import zoom_levels

Action = Callable[[View], View]


def show(scene: Scene, view: View) -> View:
    """Move to a scene, which may be another problem's."""
    if scene.timeline is not view.scene.timeline:
        view = replace(view, switched=False, zoom=0, selected=None, playing=False)
    if view.selected and role(scene.tree, view.selected) is Role.OUTSIDE:
        view = replace(view, selected=ROOT)
    quiz = view.quiz and view.quiz.posed(scene)
    return replace(view, scene=scene, quiz=quiz, playing=view.playing and not scene.at_end)


def go(m: int, view: View) -> View:
    return show(view.scene.timeline.scene(m), view)


def select(node: Child, view: View) -> View:
    """Inspect a node or, where it is one of a question's options, answer with it."""
    if view.quiz:
        options = view.quiz.question.options if view.quiz.question else []
        return next((_answer(k, view) for k, o in enumerate(options) if node in o.nodes), view)
    # A click can land on a frame that an earlier key is about to replace.
    if node.i > view.scene.problem.r or role(view.scene.tree, node) is Role.OUTSIDE:
        return view
    tree_view = view.scene.problem.n > READABLE_N  # the profile has no nodes to light
    return replace(view, selected=node, playing=False, switched=tree_view)


def focus(pane: str, view: View) -> View:
    return replace(view, focus=pane) if pane in view.panes else view


def _arrow(dx: int, dy: int, view: View) -> View:
    scene, view = view.scene, replace(view, playing=False)
    if view.selected:
        queue = scene.queues.get(view.focus)
        if not queue:
            return select(neighbour(scene, view.selected, dx, dy), view)
        at = queue.index(view.selected) + dx + dy if view.selected in queue else 0
        return select(queue[at % len(queue)], view)
    if view.quiz and dx > 0 and view.quiz.choice is not None:
        return show(scene, view)  # after an answer, → asks about this tree
    if dy:
        return show(scene.next_operation() if dy > 0 else scene.previous_operation(), view)
    return show(scene.next_tree() if dx > 0 else scene.previous_tree(), view)


def _jump(where: Callable[[Timeline], int], view: View) -> View:
    return go(where(view.scene.timeline), replace(view, playing=False))


def _play(view: View) -> View:
    if view.scene.at_end:
        view = go(view.scene.timeline.m_min, view)
    return replace(view, playing=not (view.playing or view.scene.at_end), selected=None)


def tick(view: View) -> View:
    """One step of play."""
    move = Scene.next_operation if view.by_operation else Scene.next_tree
    return show(move(view.scene), view) if view.playing else view


def _speed(by: int, view: View) -> View:
    return replace(view, speed=min(max(view.speed + by, 0), len(SPEEDS) - 1))


def _zoom(by: int, view: View) -> View:
    return replace(view, zoom=min(max(view.zoom + by, 0), zoom_levels(view.scene.timeline)))


def _cycle(by: int, view: View) -> View:
    return focus(view.panes[(view.panes.index(view.focus) + by) % len(view.panes)], view)


def _inspect(view: View) -> View:
    if view.selected:
        return replace(view, selected=None)
    queue = view.scene.queues.get(view.focus, view.scene.tree.low_queue)
    return select(queue[0] if queue else ROOT, view)


def _predict(view: View) -> View:
    if view.quiz:
        return replace(view, quiz=None, focus="tree")
    view = replace(view, quiz=Quiz(), focus="quiz", why=False, selected=None, playing=False)
    scene = view.scene
    return go(scene.timeline.m_min if scene.at_end else scene.m, view)


def _answer(choice: int, view: View) -> View:
    if not view.quiz or (quiz := view.quiz.answered(choice)) is view.quiz:
        return view
    return replace(view, quiz=quiz, scene=view.scene.next_tree())


def _why(view: View) -> View:
    return replace(view, why=not view.why, focus="tree" if view.why else "why")


def _back(view: View) -> View:
    """Undo the innermost mode."""
    if view.playing:
        return replace(view, playing=False)
    if view.maximised:
        return replace(view, maximised=False)
    if view.selected:
        return _inspect(view)
    return _predict(view) if view.quiz else _why(view) if view.why else view


# What a quiz turns off, dialogs included, because it would give answers away.
TELLTALE = {"optimum", "end", "play", "inspect", "why", "up", "down", "goto", "numbers", "words"}


def perform(name: str, view: View) -> View:
    return view if view.quiz and name in TELLTALE else ACTIONS[name](view)


ACTIONS: dict[str, Action] = {
    "next": partial(_arrow, 1, 0),
    "previous": partial(_arrow, -1, 0),
    "down": partial(_arrow, 0, 1),
    "up": partial(_arrow, 0, -1),
    "optimum": partial(_jump, lambda timeline: timeline.optimum),
    "start": partial(_jump, lambda timeline: timeline.first),
    "end": partial(_jump, lambda timeline: timeline.last),
    "play": _play,
    "faster": partial(_speed, 1),
    "slower": partial(_speed, -1),
    "by": lambda view: replace(view, by_operation=not view.by_operation),
    "inspect": _inspect,
    "why": _why,
    "predict": _predict,
    **{f"answer{k + 1}": partial(_answer, k) for k in range(4)},
    "profile": lambda view: replace(view, switched=not view.switched),
    "zoom_in": partial(_zoom, 1),
    "zoom_out": partial(_zoom, -1),
    "focus_next": partial(_cycle, 1),
    "focus_previous": partial(_cycle, -1),
    "maximise": lambda view: replace(view, maximised=not view.maximised),
    "back": _back,
}
