"""The small table beside one of the lesson's pictures."""

from ...control.modes.lesson import Lesson
from ...explain.prose import plain
from ..canvas import Box, Canvas, width_of
from ..subject import Subject

_WIDEST_GAP = 3


def draw(subject: Subject, width: int, height: int) -> Canvas:
    ledger = subject.view.mode_as(Lesson).page.ledger
    assert ledger
    rows = [[plain(head, "dim") for head in ledger.heads], *ledger.rows]
    sizes = [max(width_of(cell.spans) for cell in column) for column in zip(*rows, strict=True)]
    gap = min(max((width - 2 - sum(sizes)) // (len(sizes) - 1), 1), _WIDEST_GAP)
    canvas = Canvas(ledger.title)
    canvas.header = 1
    for y, row in enumerate(rows):
        if y - 1 == ledger.current:
            row = [cell.styled("bold") for cell in row]
            canvas.put(0, y, "▸", "bold accent")
            canvas.follow = [Box(0, y, 1, 1)]
        canvas.write(1, y, row[0].spans)
        right = 1 + sizes[0]
        for cell, size in zip(row[1:], sizes[1:], strict=True):
            right += gap + size
            canvas.write(right - width_of(cell.spans), y, cell.spans)
    return canvas
