"""How a mode asks for its panes, and where they then go in a terminal of some size.

top line
status and timeline
┌ main ──────┐┌ side ┐        A very small terminal, or `z`, shows instead
│            ││      │        a row of tabs over the pane that has the focus.
├ below ─────┤│      │
┌ notes, if any ─────┐
narration
key hints
"""

from collections.abc import Sequence
from typing import NamedTuple

from ..drawing.canvas import Box

REST = 1000  # the size of a pane that takes whatever room is left
BORDER = 2  # the rows, or columns, of a pane that its border takes
BARS = 2  # the rows that the top line and the footer take
# These have no border; all others do. The notice comes last, as it lies over the others' borders.
BARE = ("top", "tabs", "narration", "status_line", "footer", "notice")


class TerminalSize(NamedTuple):
    """The terminal's size."""

    width: int
    height: int

    @property
    def roomy(self) -> bool:
        """Whether there is room for more than the least layout of each mode."""
        return self.width >= 110 and self.height >= 32

    @property
    def tiny(self) -> bool:
        """Whether only one pane fits, so that the others become tabs."""
        return self.width < 78 or self.height < 22


class PaneSize(NamedTuple):
    """A pane and the size it wants, border included. If room is short, the largest shrink."""

    pane: str
    size: int = REST


class PaneLayout(NamedTuple):
    """The main pane, a column beside it, a row under it, and the narration under them all."""

    main: str
    side: Sequence[PaneSize] = ()  # sizes are rows
    below: Sequence[PaneSize] = ()  # sizes are columns
    below_rows: int = 0
    side_columns: int | None = None  # by default about a third
    narration_rows: int | None = None  # by default two or three
    timeline: bool = False  # whether to show the tree's status and the timeline
    # In a roomy terminal the column always runs down beside the row. In a smaller one the row
    # runs under both, unless this is set.
    tall_side: bool = False


_LEAST_HEIGHT_FOR_TIMELINE = 10
_ROWS_PER_NARRATION_ROW = 4  # the narration never takes more than this share of a low terminal
_LEAST_NOTES_ROWS = 1 + BORDER
_LEAST_BODY_ROWS = 2  # for the tabs, and one row of a pane
_NARROW_SIDE, _ROOMY_SIDE, _WIDEST_SIDE = 30, 42, 62


def arrange(
    pane_layout: PaneLayout, room: TerminalSize, focus: str, maximised: bool, notice_rows: int
) -> dict[str, Box]:
    """The box of every pane and bar that is shown, by name. Together they cover the screen.

    A notice of one row lies over the panes' lower border. A longer one takes up to 3/5 of their
    rows, which at 80×24 is enough for eight lines. In a very low terminal it too gets one row.
    """
    width, height = room
    boxes = {}
    boxes["top"], body = _cut_top(Box(0, 0, width, height), 1)
    body, boxes["footer"] = _cut_bottom(body, 1)
    if pane_layout.timeline and height >= _LEAST_HEIGHT_FOR_TIMELINE:
        boxes["status_line"], body = _cut_top(body, 1)
    body, boxes["narration"] = _cut_bottom(body, _narration_rows(pane_layout, room))
    one_pane = maximised or room.tiny
    if notice_rows > 1 and body.height >= _LEAST_NOTES_ROWS + _LEAST_BODY_ROWS:
        most = max(body.height * 3 // 5, _LEAST_NOTES_ROWS)
        body, boxes["notes"] = _cut_bottom(body, min(notice_rows, most))
    elif notice_rows:
        rest, boxes["notice"] = _cut_bottom(body, 1)
        if one_pane and focus in BARE and rest.height >= _LEAST_BODY_ROWS:  # no border to lie over
            body = rest
    if one_pane:
        boxes["tabs"], boxes[focus] = _cut_top(body, 1)
    else:
        boxes |= _panes(pane_layout, room, body)
    return {name: box for name, box in boxes.items() if box.width > 0 and box.height > 0}


def _narration_rows(pane_layout: PaneLayout, room: TerminalSize) -> int:
    rows = pane_layout.narration_rows
    if rows is None:
        wide_and_low = room.roomy and room.height <= 38
        rows = 2 if wide_and_low else 3
    return min(rows, room.height // _ROWS_PER_NARRATION_ROW)


def _panes(pane_layout: PaneLayout, room: TerminalSize, body: Box) -> dict[str, Box]:
    side_columns = _side_columns(pane_layout, room) if pane_layout.side else 0
    below_rows = pane_layout.below_rows if pane_layout.below else 0
    if room.roomy or pane_layout.tall_side:
        main, side = _cut_right(body, side_columns)
        main, below = _cut_bottom(main, below_rows)
    else:
        main, below = _cut_bottom(body, below_rows)
        main, side = _cut_right(main, side_columns)

    boxes = {pane_layout.main: main}
    for pane, rows in _share(pane_layout.side, side.height).items():
        boxes[pane], side = _cut_top(side, rows)
    for pane, columns in reversed(_share(pane_layout.below, below.width).items()):
        below, boxes[pane] = _cut_right(below, columns)
    return boxes


def _side_columns(pane_layout: PaneLayout, room: TerminalSize) -> int:
    if pane_layout.side_columns is not None:
        return pane_layout.side_columns
    if room.roomy:
        return min(max(room.width // 3, _ROOMY_SIDE), _WIDEST_SIDE)
    return max(room.width * 3 // 8, _NARROW_SIDE)


def _share(wanted_sizes: Sequence[PaneSize], room: int) -> dict[str, int]:
    """Small panes get their size, the others split what is left, and the largest takes any spare.

    >>> _share([PaneSize("a", 30), PaneSize("b", 4), PaneSize("c", 30)], 20)
    {'a': 8, 'b': 4, 'c': 8}
    """
    sizes = dict.fromkeys((wanted.pane for wanted in wanted_sizes), 0)
    waiting = sorted(wanted_sizes, key=lambda wanted: wanted.size)
    while waiting:
        fair, wanted = room // len(waiting), waiting.pop(0)
        sizes[wanted.pane] = min(wanted.size, fair) if waiting else room
        room -= sizes[wanted.pane]
    return sizes


def _cut_top(box: Box, rows: int) -> tuple[Box, Box]:
    rows = min(max(rows, 0), box.height)
    return box._replace(height=rows), box._replace(y=box.y + rows, height=box.height - rows)


def _cut_bottom(box: Box, rows: int) -> tuple[Box, Box]:
    return _cut_top(box, box.height - rows)


def _cut_right(box: Box, columns: int) -> tuple[Box, Box]:
    left = max(box.width - columns, 0)
    return box._replace(width=left), box._replace(x=box.x + left, width=box.width - left)
