"""The lesson's four questions, each with its answer."""

from ...explain.lesson.steps import ANSWERS
from ..canvas import Canvas
from ..paragraph import paragraph, wrap
from ..subject import Subject

_LONGEST_LINE = 100


def draw(subject: Subject, width: int, height: int) -> Canvas:
    room = max(min(width - 2, _LONGEST_LINE), 1)
    needed = sum(1 + len(wrap(((answer, ""),), room)) for answer in ANSWERS.values())
    gap = min(max(height - needed, 0) // (len(ANSWERS) + 1), 2)
    canvas, y = Canvas("What you now know"), gap
    for question, answer in ANSWERS.items():
        canvas.put(1, y, question, "bold accent")
        y = paragraph(canvas, 1, y + 1, [(answer, "")], room) + gap
    return canvas
