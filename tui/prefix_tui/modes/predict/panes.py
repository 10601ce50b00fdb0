"""Predict's panes: the question, and the result of a round."""

from ...drawing.canvas import Box, Canvas, width_of
from ...drawing.paragraph import paragraph, wrap
from ...explorer.keys import PAN_DOWN_UP
from ...explorer.view import PaintContext
from ...model.prose import Prose, Span, plain
from .quiz import RULES, Quiz
from .step import Question, Topic

_ROWS_TO_A_TOPIC = 2  # its rule and a blank row
_KEY = 6  # columns before an option's text
_ROWS_FOR_SPACING = 9  # rows from which there is room for blank ones


def draw_quiz(quiz: Quiz, context: PaintContext, width: int, height: int) -> Canvas:
    entry = quiz.round[quiz.at]
    question, gap = entry.question, 1 if height >= _ROWS_FOR_SPACING else 0
    canvas = Canvas(f"Question {quiz.at + 1} of {len(quiz.round)}: {question.topic}")
    y = 0
    if entry.announcement and quiz.awaits_answer:
        y = paragraph(canvas, 1, y, [(entry.announcement, "bold accent")], width - 2)
    y = paragraph(canvas, 1, y, question.prompt.styled("bold").spans, width - 2) + gap

    widest = max(_KEY + width_of(option.spans) for option in question.options)
    across = next((count for count in (4, 2) if count * (widest + 1) <= width), 1)
    for k, option in enumerate(question.options):
        row, column = divmod(k, across)
        box = Box(column * width // across, y + row, width // across, 1)
        key = [_option_mark(quiz, k), (f"[{k + 1}] ", "bold accent")]
        canvas.write(box.x, box.y, [*key, *option.spans])
        canvas.link(box, f"answer{k + 1}")
    y = canvas.height

    below = _tie_rule(question) if quiz.awaits_answer else _verdict(quiz) + question.reason
    if y + len(wrap(below.spans, width - 2)) < height:
        y += 1
    end = paragraph(canvas, 1, y, below.spans, width - 2)
    if not quiz.awaits_answer:
        canvas.link(Box(0, y, width, end - y), "next")
    canvas.keep_in_sight = [Box(0, 0, 1, 1) if quiz.awaits_answer else Box(0, y, 1, end - y)]
    return canvas


def _option_mark(quiz: Quiz, k: int) -> Span:
    if quiz.awaits_answer:
        return " ", ""
    if k == quiz.round[quiz.at].question.answer:
        return "✓", "bold good"
    return ("✗", "bold bad") if k == quiz.choices[quiz.at] else (" ", "")


def _tie_rule(question: Question) -> Prose:
    if question.topic is Topic.STOPPING:
        return plain("Of two trees that cost the same, take the earlier.", "dim")
    if question.topic not in (Topic.SPROUT, Topic.LEVEL):
        return Prose()
    return plain("At equal depth, the earlier parent comes first, then the earlier letter.", "dim")


def _verdict(quiz: Quiz) -> Prose:
    if quiz.right(quiz.at):
        return plain("Right. ", "bold good")
    return Prose() if quiz.choices[quiz.at] is None else plain("Not quite. ", "bold bad")


def draw_result(quiz: Quiz, context: PaintContext, width: int, height: int) -> Canvas:
    canvas = Canvas("The round is over")
    y = paragraph(canvas, 1, 0, _summary(quiz).spans, width - 2)
    for k in range(len(quiz.round)):
        canvas.put(1 + 2 * k, y, *(("✓", "good") if quiz.right(k) else ("✗", "bad")), f"review{k}")
    y += 2

    missed = {
        topic: [k for k in quiz.missed if quiz.round[k].question.topic is topic] for topic in Topic
    }
    spaced = y + len(quiz.missed) + _ROWS_TO_A_TOPIC * len(Topic) <= height
    for topic in sorted(Topic, key=lambda topic: not missed[topic]):
        if not any(entry.question.topic is topic for entry in quiz.round):
            continue
        name = plain(f"✗ {topic}: ", "bold bad") if missed[topic] else plain(f"✓ {topic}: ", "good")
        rule = plain(RULES[topic], "" if missed[topic] else "dim")
        y = paragraph(canvas, 1, y, (name + rule).spans, width - 1)
        for k in missed[topic]:
            top, y = y, paragraph(canvas, 3, y, _miss(quiz, k).spans, width - 3)
            canvas.link(Box(0, top, width, y - top), f"review{k}")
        if spaced:
            y += 1
    if canvas.height > height:
        canvas.note = f"{PAN_DOWN_UP} scroll"
    return canvas


def _summary(quiz: Quiz) -> Prose:
    prose = plain("You predicted {} of {}. ".format(*quiz.score()), "bold")
    return prose + plain("Here is what you missed." if quiz.missed else "You missed nothing.")


def _miss(quiz: Quiz, k: int) -> Prose:
    question, choice = quiz.round[k].question, quiz.choices[k]
    prose = plain(f"{k + 1:>2}. ", "dim") + question.summary + plain(": ")
    prose += question.options[question.answer]
    if choice is None:
        return prose + plain("; you asked to be shown", "dim")
    return prose + plain("; you said ", "dim") + question.options[choice]
