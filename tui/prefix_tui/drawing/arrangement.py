"""Where the panes that a mode asks for go, in a terminal of some size.

top line
┌ main ──────┐┌ side ┐        a small terminal, or `z`, shows instead
│            ││      │        a row of tabs over the pane that has the focus
├ below ─────┤│      │
story
timeline
key hints
"""

from collections.abc import Sequence

from ..control.stage import Room, Stage, Wish
from ..control.view import View
from .canvas import Box

_LEAST_HEIGHT_FOR_TIMELINE = 10
_ROWS_PER_STORY_ROW = 4  # the story never takes more than this share of a low terminal
_NARROW_SIDE, _ROOMY_SIDE, _WIDEST_SIDE = 30, 42, 62


def arrange(view: View, width: int, height: int) -> dict[str, Box]:
    room = Room(width, height)
    stage = view.mode.stage(view, room)
    boxes = {}
    boxes["top"], body = _cut_top(Box(0, 0, width, height), 1)
    body, boxes["keys"] = _cut_bottom(body, 1)
    if stage.timeline and height >= _LEAST_HEIGHT_FOR_TIMELINE:
        body, boxes["bar"] = _cut_bottom(body, 1)
    body, boxes["story"] = _cut_bottom(body, _story_rows(stage, room))
    if view.maximised or room.tiny:
        boxes["tabs"], boxes[view.focus] = _cut_top(body, 1)
    else:
        boxes |= _panes(stage, room, body)
    return {name: box for name, box in boxes.items() if box.width > 0 and box.height > 0}


def _story_rows(stage: Stage, room: Room) -> int:
    rows = stage.story_rows
    if rows is None:
        wide_and_low = room.roomy and room.height <= 38
        rows = 2 if wide_and_low else 3
    return min(rows, room.height // _ROWS_PER_STORY_ROW)


def _panes(stage: Stage, room: Room, body: Box) -> dict[str, Box]:
    side_columns = _side_columns(stage, room) if stage.side else 0
    below_rows = stage.below_rows if stage.below else 0
    if room.roomy:
        main, side = _cut_right(body, side_columns)
        main, below = _cut_bottom(main, below_rows)
    else:
        main, below = _cut_bottom(body, below_rows)
        main, side = _cut_right(main, side_columns)

    boxes = {stage.main: main}
    for pane, rows in _share(stage.side, side.height).items():
        boxes[pane], side = _cut_top(side, rows)
    for pane, columns in reversed(_share(stage.below, below.width).items()):
        below, boxes[pane] = _cut_right(below, columns)
    return boxes


def _side_columns(stage: Stage, room: Room) -> int:
    if stage.side_columns is not None:
        return stage.side_columns
    if room.roomy:
        return min(max(room.width // 3, _ROOMY_SIDE), _WIDEST_SIDE)
    return max(room.width * 3 // 8, _NARROW_SIDE)


def _share(wishes: Sequence[Wish], room: int) -> dict[str, int]:
    """Modest wishes are met, the others split what is left, and the greediest takes any spare.

    >>> _share([Wish("a", 30), Wish("b", 4), Wish("c", 30)], 20)
    {'a': 8, 'b': 4, 'c': 8}
    """
    sizes = dict.fromkeys((wish.pane for wish in wishes), 0)
    waiting = sorted(wishes, key=lambda wish: wish.size)
    while waiting:
        fair, wish = room // len(waiting), waiting.pop(0)
        sizes[wish.pane] = min(wish.size, fair) if waiting else room
        room -= sizes[wish.pane]
    return sizes


def _cut_top(box: Box, rows: int) -> tuple[Box, Box]:
    rows = min(max(rows, 0), box.height)
    return box._replace(height=rows), box._replace(y=box.y + rows, height=box.height - rows)


def _cut_bottom(box: Box, rows: int) -> tuple[Box, Box]:
    return _cut_top(box, box.height - rows)


def _cut_right(box: Box, columns: int) -> tuple[Box, Box]:
    left = max(box.width - columns, 0)
    return box._replace(width=left), box._replace(x=box.x + left, width=box.width - left)
