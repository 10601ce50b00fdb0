"""The edits made so far, each with the cost that it left."""

from ...control.modes.building import Build
from ...explain.prose import plain, say
from ...model.edits import Verb
from ...model.numerals import short
from ..canvas import Box, Canvas, fit, width_of
from ..subject import Subject


def draw(subject: Subject, width: int, height: int) -> Canvas:
    mode, timeline = subject.view.mode_as(Build), subject.view.scene.timeline
    past = mode.bench.past
    drafts = [*(done.before for done in past), mode.bench.draft]
    canvas = Canvas("Moves")
    if any(draft.surplus for draft in drafts):
        canvas.note = f"( ) not {timeline.problem.n} words"

    def draw_row(y: int) -> None:
        told = plain("as given" if mode.brought else "balanced")
        if y and (edit := past[y - 1].edit):
            template = "{node} → {target}" if edit.verb is Verb.MOVE else "{verb} {node}"
            verb = edit.verb.name.lower()
            told = say(timeline.atlas, template, verb=verb, node=edit.node, target=edit.target)
        elif y:
            told = plain("start again")
        cost, style = short(drafts[y].cost), "bold"
        if drafts[y].surplus:
            cost, style = f"({cost})", "dim"
        elif drafts[y].cost == timeline.least_cost:
            cost, style = f"★ {cost}", "bold good"
        room = max(width - len(cost) - 3, 1)
        fits = width_of(told.spans) <= room
        canvas.write(1, y, told.spans if fits else [(fit(str(told), room), "")])
        canvas.put(room + 2, y, cost, style)

    canvas.defer(len(drafts), draw_row)
    canvas.follow = [Box(0, len(past), 1, 1)]
    return canvas
