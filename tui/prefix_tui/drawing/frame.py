"""A whole screenful: every pane's place and picture, from a View and a size."""

from dataclasses import replace

from ..control import actions
from ..control.stage import BORDER
from ..control.view import View
from .arrangement import arrange
from .bars import draw_footer
from .canvas import Box, Canvas
from .panes import painter
from .subject import subject_of

BARE = ("top", "tabs", "story", "bar", "keys")  # every other pane has a frame

Frame = dict[str, tuple[Box, Canvas]]


def draw_frame(view: View, width: int, height: int) -> Frame:
    subject, boxes = subject_of(view), arrange(view, width, height)
    footer = boxes.pop("keys", None)
    frame = {}
    for name, box in boxes.items():
        border = 0 if name in BARE else BORDER
        inside = max(box.width - border, 1), max(box.height - border, 1)
        frame[name] = box, painter(name)(subject, *inside)
    if footer:  # last, as it tells what the tree offers
        offers = frame["tree"][1].offers if "tree" in frame else {}
        frame["keys"] = footer, draw_footer(view, offers, footer.width)
    return frame


def take_offer(name: str, size: tuple[int, int], view: View) -> View:
    """Do an action whose outcome depends on how the tree came out, such as opening a part."""
    frame = draw_frame(replace(view, notice=""), *size)
    target = frame["tree"][1].offers.get(name) if "tree" in frame else None
    return actions.perform(name, view) if target is None else actions.click(target, view)
