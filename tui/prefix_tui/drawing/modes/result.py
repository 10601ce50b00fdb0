"""The end of a round: the score, and what was missed with the rule behind it."""

from ...control.modes.predict import Predict
from ...explain.predict.quiz import RULES, Quiz
from ...explain.predict.step import Topic
from ...explain.prose import Prose, plain
from ...model.numerals import counted
from ..canvas import Box, Canvas
from ..paragraph import paragraph
from ..subject import Subject
from .score import draw_marks

_ROWS_TO_A_TOPIC = 2  # its rule and a blank row


def draw(subject: Subject, width: int, height: int) -> Canvas:
    quiz = subject.view.mode_as(Predict).quiz
    canvas = Canvas("The round is over")
    y = paragraph(canvas, 1, 0, _summary(quiz).spans, width - 2)
    draw_marks(canvas, quiz, y, width)
    y += 2

    missed = {
        topic: [k for k in quiz.missed if quiz.round[k].question.topic is topic] for topic in Topic
    }
    airy = y + len(quiz.missed) + _ROWS_TO_A_TOPIC * len(Topic) <= height
    for topic in sorted(Topic, key=lambda topic: not missed[topic]):
        if not any(posed.question.topic is topic for posed in quiz.round):
            continue
        name = plain(f"✗ {topic}: ", "bold bad") if missed[topic] else plain(f"✓ {topic}: ", "good")
        rule = plain(RULES[topic], "" if missed[topic] else "dim")
        y = paragraph(canvas, 1, y, (name + rule).spans, width - 1)
        for k in missed[topic]:
            top, y = y, paragraph(canvas, 3, y, _miss(quiz, k).spans, width - 3)
            canvas.link(Box(0, top, width, y - top), f"review{k}")
        if airy:
            y += 1
    if canvas.height > height:
        canvas.note = "J K scroll"
    return canvas


def _summary(quiz: Quiz) -> Prose:
    right, scored = quiz.score()
    prose = plain(f"You predicted {right} of {scored}. ", "bold")
    if practice := len(quiz.round) - scored:
        prose += plain(f"{counted(practice, 'more was', 'more were')} not scored. ", "dim")
    return prose + plain("Here is what you missed." if quiz.missed else "You missed nothing.")


def _miss(quiz: Quiz, k: int) -> Prose:
    question, choice = quiz.round[k].question, quiz.choices[k]
    prose = plain(f"{k + 1:>2}. ", "dim") + question.gist + plain(": ")
    prose += question.options[question.answer]
    if choice is None:
        return prose + plain("; you asked to be shown", "dim")
    return prose + plain("; you said ", "dim") + question.options[choice]
