"""The claims, each with its reason beside it. Short of room, only the one being read is open."""

from ...control.modes.why import Why
from ...explain.facts import Fact, facts
from ...explain.prose import Prose, plain
from ..canvas import Box, Canvas
from ..paragraph import paragraph, wrap
from ..subject import Subject

_MARKS = {True: ("✓", "good"), False: ("✗", "bad"), None: ("·", "dim")}
_INDENT = 2


def draw(subject: Subject, width: int, height: int) -> Canvas:
    known, chosen = facts(subject.view.scene), subject.view.mode_as(Why).claim
    marks = " ".join(_MARKS[fact.holds][0] for fact in known)
    canvas = Canvas(f"Why it works: claim {chosen + 1} of {len(known)}", f"true just now: {marks}")
    room = max(width - _INDENT, 1)
    rows = [1 + len(wrap(_body(fact).spans, room)) for fact in known]
    everything = sum(rows) <= height
    listing = rows[chosen] + len(known) - 1 <= height
    spaced = sum(rows) + len(known) - 1 <= height

    y = 0
    for k, fact in enumerate(known):
        if k != chosen and not listing:
            continue
        top, style = y, "bold accent" if k == chosen else "bold"
        canvas.put(0, y, *_MARKS[fact.holds])
        y = paragraph(canvas, _INDENT, y, [(fact.claim, style)], room)
        if k == chosen or everything:
            y = paragraph(canvas, _INDENT, y, _body(fact).spans, room)
        if k == chosen:
            canvas.follow = [Box(0, top, 1, 1), Box(0, top, 1, y - top)]
        if spaced:
            y += 1
    return canvas


def _body(fact: Fact) -> Prose:
    here = plain("\nHere: ", "accent") + fact.witness
    if fact.mend:  # what is wrong just now comes first, in case the pane is too low for it all
        return plain(f"Not just now. {fact.mend}", "bold bad") + here + plain("\n" + fact.reason)
    return plain(fact.reason) + here
