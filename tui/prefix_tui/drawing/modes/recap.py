"""The lesson's four questions, each with its answer."""

from ...explain.lesson.steps import ANSWERS
from ..canvas import Canvas
from ..paragraph import paragraph, wrap
from ..subject import Subject

_LONGEST_LINE, _WIDEST_GAP = 80, 3


def draw(subject: Subject, width: int, height: int) -> Canvas:
    room = max(min(width - 2, _LONGEST_LINE), 1)
    needed = sum(1 + len(wrap(((answer, ""),), room)) for answer in ANSWERS.values())
    spare = max(height - needed, 0)
    gap = min(spare // (len(ANSWERS) - 1), _WIDEST_GAP)
    x, y = max((width - room) // 2, 1), (spare - gap * (len(ANSWERS) - 1)) // 2
    canvas = Canvas("What you now know")
    for question, answer in ANSWERS.items():
        canvas.put(x, y, question, "bold accent")
        y = paragraph(canvas, x, y + 1, [(answer, "")], room) + gap
    return canvas
