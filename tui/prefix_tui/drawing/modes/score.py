"""How a round of questions is going: a mark for each, and the latest by name."""

from ...control.modes.predict import Predict
from ...explain.predict.quiz import Quiz
from ...model.spans import Span
from ..canvas import Canvas
from ..subject import Subject


def draw(subject: Subject, width: int, height: int) -> Canvas:
    quiz = subject.view.mode_as(Predict).quiz
    canvas = Canvas("This round")
    draw_marks(canvas, quiz, 0, width)
    top = 2 if height > len(quiz.round) else 1
    answered = len(quiz.choices)
    for y, k in enumerate(range(max(answered - (height - top), 0), answered), top):
        gist = quiz.round[k].question.gist
        canvas.write(1, y, [_mark(quiz, k), (" ", ""), *gist.spans], f"review{k}")
    return canvas


def draw_marks(canvas: Canvas, quiz: Quiz, y: int, width: int) -> None:
    """A click on one goes back to its question."""
    pitch = 2 if width > 2 * len(quiz.round) else 1
    for k in range(len(quiz.round)):
        target = f"review{k}" if k < len(quiz.choices) else None
        canvas.write(1 + pitch * k, y, [_mark(quiz, k)], target)


def _mark(quiz: Quiz, k: int) -> Span:
    if k >= len(quiz.choices):
        return ("?", "bold accent") if k == quiz.at else ("·", "dim")
    sign, style = ("✓", "good") if quiz.right(k) else ("✗", "bad")
    if quiz.round[k].known:
        style = "dim"
    return sign, f"{style} lit" if k == quiz.at else style
