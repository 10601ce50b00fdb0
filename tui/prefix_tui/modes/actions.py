"""What each key and click does: pure functions from one View to the next."""

from dataclasses import replace
from functools import partial

from ..drawing.canvas import Tab, Target
from ..explorer.frame import draw_frame
from ..explorer.view import Action, View
from ..model.parts import Part
from .build import start as build
from .inspect import mode as inspect
from .keys import ALL_KEYS, KEY_OF
from .lesson import mode as lesson
from .predict import mode as predict
from .why import mode as why


def action_of(pressed: str, view: View) -> str:
    """What a key means in this mode. If it is only another mode's, `perform` will say so."""
    return next(key.action for key in (*view.mode.keys_taken(), *ALL_KEYS) if pressed in key.names)


def press(pressed: str, view: View) -> View:
    return perform(action_of(pressed, view), view)


def perform(name: str, view: View) -> View:
    """Do a named action, or say why it does nothing here."""
    view, key = replace(view, notice=""), KEY_OF.get(name)
    idle = (key.idle or f"“{key.does}” does nothing here.") if key else ""
    if key and not view.takes(key):
        return view.refused(view.mode.refusal() or idle)
    action = view.mode.actions().get(name) or _COMMON.get(name)
    after = action(view) if action else view
    return view.refused(idle) if after == view else after


def click(target: Target, view: View) -> View:
    view = replace(view, notice="")
    if isinstance(target, str):
        return perform(target, view)
    if isinstance(target, Tab):
        return focus(target.pane, view)
    if isinstance(target, Part):
        return replace(view, part=target)
    if isinstance(target, int):
        return view.mode.go_to_tree(target, view)
    return view.mode.clicked(target, view) or inspect.select(target, view)


def perform_on_frame(name: str, size: tuple[int, int], view: View) -> View:
    """Do an action whose target depends on how the tree was drawn, such as opening a part."""
    frame = draw_frame(replace(view, notice=""), *size)
    target = frame["tree"][1].key_targets.get(name) if "tree" in frame else None
    return perform(name, view) if target is None else click(target, view)


def focus(pane: str, view: View) -> View:
    return replace(view, focus=pane) if pane in view.panes else view


def pause(view: View) -> View:
    return replace(view, mode=view.mode.paused(), notice="")


def _cycle(offset: int, view: View) -> View:
    return focus(view.panes[(view.panes.index(view.focus) + offset) % len(view.panes)], view)


def _close(view: View) -> View:
    return replace(view, part=view.part.outer) if view.part else view


def _back(view: View) -> View:
    """What esc does: stop playing, or else restore the panes, close a part or leave the mode."""
    if view.mode != view.mode.paused():
        return pause(view)
    if view.maximised:
        return replace(view, maximised=False)
    if view.part:
        return replace(view, part=None)
    return view.mode.leave(view)


_COMMON: dict[str, Action] = {
    "lesson": lesson.toggle,
    "build": build.toggle,
    "why": why.toggle,
    "predict": predict.toggle,
    "inspect": inspect.toggle,
    "close": _close,
    "focus_next": partial(_cycle, 1),
    "focus_previous": partial(_cycle, -1),
    "maximise": lambda view: replace(view, maximised=not view.maximised),
    "back": _back,
}
