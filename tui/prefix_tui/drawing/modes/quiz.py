"""A question and its options."""

from ...control.modes.predict import Predict
from ...explain.prose import plain
from ..canvas import Box, Canvas, width_of
from ..paragraph import paragraph
from ..subject import Subject


def draw(subject: Subject, width: int, height: int) -> Canvas:
    quiz = subject.view.mode_as(Predict).quiz
    canvas = Canvas("Predict", "the queues are hidden")
    if not (question := quiz.question):
        over = "The run is over. Press Home to start again, e for another problem or esc to leave."
        paragraph(canvas, 1, 0, [(over, "")], width - 2)
        return canvas
    space = height > 12
    y = paragraph(canvas, 1, 0, question.prompt.styled("bold").spans, width - 2) + space
    half = width // 2
    across = 2 if not space and all(width_of(o.spans) + 6 <= half for o in question.options) else 1
    for k, option in enumerate(question.options):
        mark = (" ", "")
        if quiz.choice is not None and k in (question.answer, quiz.choice):
            mark = ("✓", "bold good") if k == question.answer else ("✗", "bold bad")
        x, top = k % across * half, y
        canvas.write(x, y, [mark, (f"[{k + 1}]", "bold accent")])
        y = paragraph(canvas, x + 5, y, option.spans, width // across - 5)
        canvas.link(Box(x, top, width // across, y - top), f"answer{k + 1}")
        y = top if across == 2 and k % 2 == 0 and k + 1 < len(question.options) else y
    canvas.follow = [Box(0, 0, 1, 1)]
    if quiz.choice is not None:
        right = quiz.choice == question.answer
        verdict = plain("Right. ", "bold good") if right else plain("Not quite. ", "bold bad")
        end = paragraph(canvas, 1, y + space, (verdict + question.reason).spans, width - 2)
        canvas.follow = [Box(0, y, 1, end - y)]
    return canvas
