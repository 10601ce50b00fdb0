"""The facts, each with its reason."""

from ...explain.facts import facts
from ...explain.prose import plain
from ...model.numerals import short
from ..canvas import Box, Canvas
from ..paragraph import paragraph
from ..subject import Subject


def draw(subject: Subject, width: int, height: int) -> Canvas:
    """Each reason stands under its fact in a tall pane; in a low one the reasons come last."""
    scene = subject.view.scene
    known = facts(scene)
    name = "this moment" if scene.k else f"T_{short(scene.m)}"
    canvas, y, left = Canvas(f"Why it works: {name}"), 0, 13
    room = max(width - left, 10)
    reasons = [plain(fact.reason, "dim").spans for fact in known]
    together = height > 15
    for fact, reason in zip(known, reasons, strict=True):
        mark = {True: ("✓", "good"), False: ("✗", "bad"), None: ("·", "dim")}[fact.holds]
        canvas.follow += [Box(0, y, 1, 1)] * (fact.holds is False)
        canvas.write(0, y, [mark, (f" {fact.name}", "bold")])
        y = paragraph(canvas, left, y, fact.witness.spans, room)
        y = paragraph(canvas, left, y, reason, room) if together else y
    if not together:
        canvas.note = "reasons below"
        for fact, reason in zip(known, reasons, strict=True):
            canvas.put(2, y, fact.name, "dim")
            y = paragraph(canvas, left, y, reason, room)
    return canvas
