"""What each key and click does: pure functions from one View to the next."""

from dataclasses import replace
from functools import partial
from importlib import import_module

from ..model.parts import Part
from .keys import KEY_OF
from .mode import Action, Tab, Target
from .modes import inspect
from .moves import go
from .view import View


def perform(name: str, view: View) -> View:
    """Do a named action, or say why it does nothing here."""
    view = replace(view, notice="")
    if reason := view.mode.refusal(name):
        return view.refused(reason)
    action = view.mode.actions().get(name) or _COMMON.get(name)
    if action is None or (after := action(view)) == view:
        key = KEY_OF.get(name)
        return view.refused(key.idle or f"“{key.does}” does nothing here.") if key else view
    return after


def click(target: Target, view: View) -> View:
    view = replace(view, notice="")
    if isinstance(target, str):
        return perform(target, view)
    if isinstance(target, Tab):
        return focus(target.pane, view)
    if isinstance(target, Part):
        return replace(view, part=target)
    if isinstance(target, int):
        return go(target, view)
    return view.mode.clicked(target, view) or inspect.select(target, view)


def focus(pane: str, view: View) -> View:
    return replace(view, focus=pane) if pane in view.panes else view


def _cycle(by: int, view: View) -> View:
    return focus(view.panes[(view.panes.index(view.focus) + by) % len(view.panes)], view)


def _close(view: View) -> View:
    return replace(view, part=view.part.outer) if view.part else view


def _back(view: View) -> View:
    """Undo the innermost of what is going on."""
    if view.playing:
        return replace(view, playing=False)
    if view.maximised:
        return replace(view, maximised=False)
    if view.part:
        return replace(view, part=None)
    return view if view.mode is view.home else view.mode.leave(view)


def _toggle(mode: str, view: View) -> View:
    """Each mode is loaded when it is first asked for, for the first frame's sake."""
    toggle: Action = import_module(f".modes.{mode}", __package__).toggle
    return toggle(view)


_COMMON: dict[str, Action] = {
    **{mode: partial(_toggle, mode) for mode in ("lesson", "build", "inspect", "why", "predict")},
    "close": _close,
    "focus_next": partial(_cycle, 1),
    "focus_previous": partial(_cycle, -1),
    "maximise": lambda view: replace(view, maximised=not view.maximised),
    "back": _back,
}
