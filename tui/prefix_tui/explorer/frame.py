"""A whole screenful: every pane's place and picture, from a View and a size."""

from ..drawing.canvas import Box, Canvas
from ..drawing.paragraph import draw_narration
from .bars import draw_footer, draw_tabs, draw_top
from .layout import BARE, BORDER, TerminalSize, arrange
from .notice import draw_line, draw_notes, rows_for
from .view import PaintContext, Painter, View

Frame = dict[str, tuple[Box, Canvas]]


def draw_frame(view: View, width: int, height: int) -> Frame:
    room, narration = TerminalSize(width, height), view.mode.narration(view)
    context = PaintContext(view, narration, view.mode.highlighted(view, narration))
    pane_layout, notice_rows = view.mode.pane_layout(view, room), rows_for(view.notice, width)
    boxes = arrange(pane_layout, room, view.focus, view.maximised, notice_rows)
    painters = {**_COMMON, **view.mode.painters()}
    footer = boxes.pop("footer", None)
    frame = {}
    for name, box in boxes.items():
        border = 0 if name in BARE else BORDER
        inside = max(box.width - border, 1), max(box.height - border, 1)
        frame[name] = box, painters[name](context, *inside)
    if footer:  # drawn last, as its keys depend on whether the tree has a part to open
        key_targets = frame["tree"][1].key_targets if "tree" in frame else {}
        frame["footer"] = footer, draw_footer(view, key_targets, footer.width)
    return frame


_COMMON: dict[str, Painter] = {
    "top": lambda context, width, _: draw_top(context.view, width),
    "tabs": lambda context, width, _: draw_tabs(context.view, width),
    "narration": lambda context, *size: draw_narration(context.narration, *size),
    "notice": lambda context, *_: draw_line(context.view.notice),
    "notes": lambda context, *size: draw_notes(context.view.notice, *size),
}
