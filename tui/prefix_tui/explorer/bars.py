"""The single lines around the panes: the top line, the tabs and the key hints."""

from collections.abc import Collection, Sequence

from rich.cells import cell_len

from ..drawing.canvas import Box, Canvas, Tab, width_of
from ..drawing.queue import HEAP_NAMES
from ..model.prose import Prose, Span
from .keys import KEY, PAN_SIDEWAYS, Hint
from .view import View

_TAB_NAMES = HEAP_NAMES | {"quiz": "predict", "narration": "text"}
_BRIEF_TAB_NAMES = {"pseudocode": "code", "narration": "text"}
_LAST = KEY["help"].hint("all keys"), KEY["quit"].hint("quit")
_ALWAYS_SHOWN = "optimum", "help", "quit"


def draw_top(view: View, width: int) -> Canvas:
    canvas, headline = Canvas(), view.mode.headline(view, width)
    x = canvas.write(1, 0, fitting(headline.left, width - 1))
    for text in headline.right:
        if x + 2 + (size := cell_len(text)) < width:
            canvas.put(width - size - 1, 0, text, "dim", "edit")
            break
    return canvas


def fitting(prose: Prose, width: int) -> Sequence[Span]:
    """The fullest version that fits in one line, or else the briefest."""
    while prose.briefer and width_of(prose.spans) > width:
        prose = prose.briefer
    return prose.spans


def draw_tabs(view: View, width: int) -> Canvas:
    canvas, x = Canvas(), 0
    names = {pane: _TAB_NAMES.get(pane, pane) for pane in view.panes}
    if sum(len(f" {name} ") for name in names.values()) > width:
        names = {pane: _BRIEF_TAB_NAMES.get(pane, pane) for pane in view.panes}
    for pane, name in names.items():
        start = x
        x = canvas.put(x, 0, f" {name} ", "accent lit" if pane == view.focus else "dim", Tab(pane))
        if pane == view.focus:
            canvas.keep_in_sight = [Box(start, 0, x - start, 1)]
    return canvas


def draw_footer(view: View, key_targets: Collection[str], width: int) -> Canvas:
    """The mode's keys, with any that apply just now."""
    first, *others = view.mode.hints(view)
    best = [KEY["optimum"].hint("best")] if view.mode.is_off_the_best() else []
    tree = []
    if "open" in key_targets:
        tree.append(KEY["open"].hint("open"))
    if view.part:
        tree += [KEY["close"].hint("back out"), Hint(PAN_SIDEWAYS, "sideways", "pan_right")]
    return draw_hints([first, *best, *others[:1], *tree, *others[1:], *_LAST], width)


def draw_hints(hints: Sequence[Hint], width: int) -> Canvas:
    """The hints in order. Short of room the later ones go, unless they are always shown."""

    def spans(hint: Hint) -> list[Span]:
        return [(f" {hint.key}", "bold accent"), (f" {hint.does} ", "")]

    canvas, x = Canvas(), 0
    room = width + 1 - sum(width_of(spans(hint)) for hint in hints if hint.action in _ALWAYS_SHOWN)
    for hint in hints:
        if hint.action in _ALWAYS_SHOWN or (room := room - width_of(spans(hint))) >= 0:
            x = canvas.write(x, 0, spans(hint), hint.action or None)
    return canvas
