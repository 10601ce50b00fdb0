"""The claims with their reasons: the one being read, and as many others as there is room for."""

from ...control.modes.why import Why
from ...explain.facts import Fact, facts
from ...explain.prose import Prose, plain
from ..canvas import Box, Canvas
from ..paragraph import paragraph, wrap
from ..subject import Subject

_MARKS = {True: ("✓", "good"), False: ("✗", "bad"), None: ("•", "dim")}
_INDENT = 2


def draw(subject: Subject, width: int, height: int) -> Canvas:
    known, chosen = facts(subject.view.scene), subject.view.mode_as(Why).claim
    false = [str(k) for k, fact in enumerate(known, 1) if fact.holds is False]
    note = f"✗ not true just now: {', '.join(false)}" if false else "✓ checked on this tree"
    canvas = Canvas(f"Why it works: claim {chosen + 1} of {len(known)}", note)
    room = max(width - _INDENT, 1)
    heads = [len(wrap(((fact.claim, ""),), room)) for fact in known]
    bodies = [sum(len(wrap(text.spans, room)) for text in _body(fact)) for fact in known]
    opened, spare = {chosen}, height - sum(heads) - bodies[chosen]
    listed = range(len(known)) if spare >= 0 else [chosen]
    for k in *range(chosen + 1, len(known)), *reversed(range(chosen)):
        if bodies[k] > spare:
            break
        opened.add(k)
        spare -= bodies[k]
    gap = 1 if spare >= len(known) - 1 else 0

    y = 0
    for k in listed:
        top, fact = y, known[k]
        canvas.put(0, y, *_MARKS[fact.holds])
        style = "bold accent" if k == chosen else "bold"
        y = paragraph(canvas, _INDENT, y, [(fact.claim, style)], room)
        for text in _body(fact) if k in opened else ():
            y = paragraph(canvas, _INDENT, y, text.spans, room)
        if k == chosen:
            canvas.follow = [Box(0, top, 1, 1), Box(0, top, 1, y - top)]
        y += gap
    return canvas


def _body(fact: Fact) -> list[Prose]:
    here = plain("Here: ", "accent") + fact.witness
    if fact.mend:  # what is wrong just now comes first, in case the pane is too low for it all
        return [plain(f"Not just now. {fact.mend}", "bold bad"), here, plain(fact.reason)]
    return [plain(fact.reason), here]
