"""What the person is told until the next key: a refusal, the notes on a problem, or a save.

One short line lies over the lower border of the panes, so that nothing moves. Anything longer
gets a pane of its own under them. Neither covers the narration or the footer.
"""

import re

from rich.cells import cell_len, chop_cells

from ..drawing.canvas import Canvas
from ..drawing.paragraph import wrap
from .keys import KEY, PAN_DOWN_UP
from .layout import BORDER

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")  # a file's name may have one
_INDENT = 3  # columns, with the bullet


def rows_for(notice: str, width: int) -> int:
    """The rows that the notice needs in a terminal this wide, with the border of its pane."""
    if not notice:
        return 0
    if "\n" not in notice and cell_len(_printable(notice)) < width:
        return 1
    return len(_lines(notice, width - BORDER)) + BORDER


def draw_line(notice: str) -> Canvas:
    canvas = Canvas()
    canvas.put(1, 0, _printable(notice).replace("\n", "; "), "bold accent")
    return canvas


def draw_notes(notice: str, width: int, height: int) -> Canvas:
    """The notice as a list, given the room inside the pane's border."""
    lines, hint = _lines(notice, width), f"{KEY['back']} closes"
    if len(lines) > height:
        hint = f"{PAN_DOWN_UP} scroll · {hint}"
    canvas = Canvas("Notes", hint)
    for y, (is_first, text) in enumerate(lines):
        if is_first:
            canvas.put(1, y, "•", "accent")
        canvas.put(_INDENT, y, text)
    return canvas


def _lines(notice: str, width: int) -> list[tuple[bool, str]]:
    """Each wrapped line, with whether it starts a note. A word too long for a line is split."""
    room, lines = max(width - _INDENT - 1, 2), []
    for note in _printable(notice).split("\n"):
        wrapped = ("".join(text for text, _ in line) for line in wrap(((note, ""),), room))
        pieces = [piece for line in wrapped for piece in chop_cells(line, room)]
        lines += [(k == 0, piece) for k, piece in enumerate(pieces)]
    return lines


def _printable(text: str) -> str:
    return _CONTROL.sub("\N{REPLACEMENT CHARACTER}", text)
