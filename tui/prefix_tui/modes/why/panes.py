"""The claims with their reasons: the one being read, and as many others as there is room for."""

from ...drawing.canvas import Box, Canvas
from ...drawing.paragraph import paragraph, wrap
from ...explorer.view import PaintContext
from ...model.prose import Prose, plain
from ...model.timeline import Scene
from .claims import Claim, claims

_MARKS = {True: ("✓", "good"), False: ("✗", "bad"), None: ("•", "dim")}
_INDENT = 2


def draw_why(scene: Scene, chosen: int, context: PaintContext, width: int, height: int) -> Canvas:
    known = claims(scene)
    false = [str(k) for k, claim in enumerate(known, 1) if claim.holds is False]
    note = f"✗ not true just now: {', '.join(false)}" if false else "✓ checked on this tree"
    if not false and known[chosen].holds is None:
        note = "• not checked here"
    canvas = Canvas(f"Why it works: claim {chosen + 1} of {len(known)}", note)
    room = max(width - _INDENT, 1)
    titles = [f"{k}. {claim.statement}" for k, claim in enumerate(known, 1)]
    title_rows = sum(len(wrap(((title, ""),), room)) for title in titles)
    body_rows = [sum(len(wrap(text.spans, room)) for text in _body(claim)) for claim in known]

    # Rows go first to the chosen claim, then to the other titles, then to its neighbours' bodies.
    opened, spare = {chosen}, height - title_rows - body_rows[chosen]
    listed = range(len(known)) if spare >= 0 else [chosen]
    for k in *range(chosen + 1, len(known)), *reversed(range(chosen)):
        if body_rows[k] > spare:
            break
        opened.add(k)
        spare -= body_rows[k]
    gap = 1 if spare >= len(known) - 1 else 0

    y = 0
    for k in listed:
        top, claim = y, known[k]
        canvas.put(0, y, *_MARKS[claim.holds])
        style = "bold accent" if k == chosen else "bold"
        y = paragraph(canvas, _INDENT, y, [(titles[k], style)], room)
        for text in _body(claim) if k in opened else ():
            y = paragraph(canvas, _INDENT, y, text.spans, room)
        if k == chosen:
            canvas.keep_in_sight = [Box(0, top, 1, 1), Box(0, top, 1, y - top)]
        y += gap
    return canvas


def _body(claim: Claim) -> list[Prose]:
    here = plain("Here: ", "accent") + claim.evidence
    if claim.outlook:  # this comes first, in case the pane is too low for everything
        return [plain(f"Not just now. {claim.outlook}", "bold bad"), here, plain(claim.reason)]
    return [plain(claim.reason), here]
