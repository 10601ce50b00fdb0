"""The panes made of words: narration, pseudocode, the facts and the quiz."""

from ..explain.facts import Fact
from ..explain.prose import Prose, plain
from ..explain.pseudocode import LINES, running
from ..explain.quiz import Quiz
from ..model.numerals import short
from ..model.timeline import Scene
from .canvas import Box, Canvas, width_of
from .paragraph import paragraph, wrap

_CODE_WIDTH = max(map(len, LINES.values())) + 1


def draw_story(prose: Prose, width: int, height: int) -> Canvas:
    spans = prose.spans
    if len(wrap(spans, width - 2)) > height:  # line breaks are a luxury
        spans = tuple((text.replace("\n", " "), style) for text, style in spans)
    if len(wrap(spans, width - 2)) > height:  # and so are asides
        spans = tuple(span for span in spans if span[1] != "dim")
    canvas = Canvas()
    paragraph(canvas, 1, 0, spans, width - 2)
    return canvas


def draw_code(scene: Scene, width: int, height: int) -> Canvas:
    canvas, now, y = Canvas("Pseudocode"), running(scene), 0
    values = " ".join(now.values)
    for name, line in LINES.items():
        top = y
        if name != now.line:
            style = "bold" if line[0] != " " else "accent" if name in now.callers else "dim"
            canvas.write(0, y, [("›" if name in now.callers else " ", "accent"), (line, style)])
        else:
            x = canvas.put(0, y, f"▶{line}".ljust(_CODE_WIDTH), "accent lit") + 1
            x, y = (x, y) if x + len(values) <= width else (3, y + 1)  # beside it, or beneath
            y = paragraph(canvas, x, y, [(values, "bold")], width - x) - 1
        y += 1
        if line[0] != " ":
            heading = Box(0, top, 1, 1)
        if name == now.line:
            canvas.follow = [Box(0, top, 1, y - top), heading, Box(0, heading.y + height - 1, 1, 1)]
    return canvas


def draw_facts(scene: Scene, facts: list[Fact], width: int, height: int) -> Canvas:
    """Each reason stands under its fact in a tall pane; in a low one the reasons come last."""
    name = "this moment" if scene.k else f"T_{short(scene.m)}"
    canvas, y, left = Canvas(f"Why it works: {name}"), 0, 13
    room = max(width - left, 10)
    reasons = [plain(fact.reason, "dim").spans for fact in facts]
    together = height > 15
    for fact, reason in zip(facts, reasons, strict=True):
        mark = {True: ("✓", "good"), False: ("✗", "bad"), None: ("·", "dim")}[fact.holds]
        canvas.follow += [Box(0, y, 1, 1)] * (fact.holds is False)
        canvas.write(0, y, [mark, (f" {fact.name}", "bold")])
        y = paragraph(canvas, left, y, fact.witness.spans, room)
        y = paragraph(canvas, left, y, reason, room) if together else y
    if not together:
        canvas.note = "reasons below"
        for fact, reason in zip(facts, reasons, strict=True):
            canvas.put(2, y, fact.name, "dim")
            y = paragraph(canvas, left, y, reason, room)
    return canvas


def draw_quiz(quiz: Quiz, width: int, height: int) -> Canvas:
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
