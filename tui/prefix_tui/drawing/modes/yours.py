"""A hand-built code against the optimum, and what each key would do to it."""

from ...control.modes.building import Build
from ...control.workbench import Workbench
from ...explain.building import miscount
from ...model.edits import Edit, growing, pruning
from ...model.numerals import apart, short, signed
from ..canvas import Box, Canvas, width_of
from ..subject import Subject

_LABEL = 7  # columns


def draw(subject: Subject, width: int, height: int) -> Canvas:
    bench = subject.view.mode_as(Build).bench
    draft, least = bench.draft, subject.view.scene.timeline.least_cost
    canvas, room = Canvas("Your code"), max(width - _LABEL - 2, 6)

    count = f"{len(draft.words)} of {draft.problem.n}"
    if draft.surplus:
        styles, verdict = ("bold bad", "dim"), miscount(draft)
    elif draft.cost == least:
        styles, verdict = ("bold", "bold good"), "★ optimal"
    else:
        styles, verdict = ("bold", "bold"), f"{short(draft.cost - least)} too dear"
    costs = apart([least, draft.cost], room)
    rows = [
        ("words", count, styles[0]),
        ("cost", costs[draft.cost], styles[1]),
        ("best", costs[least], ""),
    ]
    for y, (label, value, style) in enumerate(rows):
        canvas.put(1, y, label, "dim")
        canvas.put(1 + _LABEL, y, value, style)
    canvas.note = verdict

    for y, (key, does, effect, action) in enumerate(_buttons(bench), len(rows) + 1):
        usable = effect is not None
        spans = [
            (key, "bold accent" if usable else "faint"),
            (f" {does}", "" if usable else "faint"),
        ]
        x = canvas.write(1, y, spans)
        if effect and x + 1 + (size := width_of([(effect, "")])) < width:
            canvas.put(width - size - 1, y, effect, "dim")
        canvas.link(Box(0, y, width, 1), action)
    return canvas


def _buttons(bench: Workbench) -> list[tuple[str, str, str | None, str]]:
    """Each key, what it does at the cursor, the change in cost (None if idle) and its action."""
    draft, carrying = bench.draft, bench.held is not None

    def button(key: str, edit: Edit | None, action: str) -> tuple[str, str, str | None, str]:
        if edit is None or carrying:
            return key, action, None, action
        return key, edit.verb.name.lower(), signed(edit.apply(draft).cost - draft.cost), action

    movable = carrying or (bench.cursor and draft.holds(bench.cursor))
    return [
        button("d", growing(draft, bench.cursor), "split"),
        button("x", pruning(draft, bench.cursor), "remove"),
        ("m", "put down" if carrying else "move", "" if movable else None, "move"),
        ("u", "put back" if carrying else "undo", "" if bench.past or carrying else None, "undo"),
        ("y", "hint", "", "hint"),
    ]
