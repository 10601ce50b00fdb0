"""The single lines around the panes: the top line, the tabs and the key hints."""

from collections.abc import Collection, Sequence

from rich.cells import cell_len

from ..drawing.canvas import Box, Canvas, Tab, fit, width_of
from ..drawing.queue import HEAP_NAMES
from ..model.prose import Prose, Span
from .keys import KEY, PAN_SIDEWAYS, Hint
from .view import View

_TAB_NAMES = HEAP_NAMES | {"quiz": "predict", "narration": "text"}
_BRIEF_TAB_NAMES = {"pseudocode": "code", "narration": "text"}
_ALWAYS = KEY["help"].hint("all keys"), KEY["quit"].hint("quit")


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
    """Why the last key did nothing, or else the mode's keys and those for the tree's parts."""
    if view.notice:
        canvas = Canvas()
        canvas.put(1, 0, fit(view.notice, max(width - 1, 0)), "bold accent")
        return canvas
    first, *others = view.mode.hints(view)
    tree = []
    if "open" in key_targets:
        tree.append(KEY["open"].hint("open"))
    if view.part:
        tree += [KEY["close"].hint("back out"), Hint(PAN_SIDEWAYS, "sideways", "pan_right")]
    return draw_hints([first, *others[:1], *tree, *others[1:]], width, _ALWAYS)


def draw_hints(wanted: Sequence[Hint], width: int, always: Sequence[Hint] = ()) -> Canvas:
    """As many of the `wanted` hints as fit, followed by those that are `always` shown."""

    def spans(hint: Hint) -> list[Span]:
        return [(f" {hint.key}", "bold accent"), (f" {hint.does} ", "")]

    shown, room = [], width + 1 - sum(width_of(spans(hint)) for hint in always)
    for hint in wanted:
        if (room := room - width_of(spans(hint))) < 0:
            break
        shown.append(hint)
    canvas, x = Canvas(), 0
    for hint in *shown, *always:
        x = canvas.write(x, 0, spans(hint), hint.action or None)
    return canvas
