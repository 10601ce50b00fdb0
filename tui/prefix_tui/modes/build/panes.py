"""Build's panes: the code's cost with what each key would do to it, and the moves so far."""

from ...drawing.canvas import Box, Canvas, fit, width_of
from ...explorer.keys import Key
from ...explorer.view import PaintContext
from ...model.numerals import short, short_distinct, signed
from ...model.prose import format_prose, plain
from ...model.timeline import Timeline
from .editor import Editor
from .edits import Edit, EditKind, remove_or_join, split_or_add
from .keys import HINT, MOVE, REMOVE, SPLIT, UNDO
from .text import wrong_count

_LABEL = 7  # columns


def draw_status(
    editor: Editor, timeline: Timeline, context: PaintContext, width: int, height: int
) -> Canvas:
    draft, least = editor.draft, timeline.least_cost
    canvas, room = Canvas("Your code"), max(width - _LABEL - 2, 6)

    count = f"{len(draft.words)} of {draft.problem.n}"
    if draft.surplus:
        styles, verdict = ("bold bad", "dim"), wrong_count(draft)
    elif draft.cost == least:
        styles, verdict = ("bold", "bold good"), "★ optimal"
    else:
        styles, verdict = ("bold", "bold"), f"{short(draft.cost - least)} above the best"
    costs = short_distinct([least, draft.cost], room)
    rows = [
        ("words", count, styles[0]),
        ("cost", costs[draft.cost], styles[1]),
        ("best", costs[least], ""),
    ]
    for y, (label, value, style) in enumerate(rows):
        canvas.put(1, y, label, "dim")
        canvas.put(1 + _LABEL, y, value, style)
    canvas.note = verdict

    for y, (key, does, effect) in enumerate(_buttons(editor), len(rows) + 1):
        usable = effect is not None
        spans = [
            (str(key), "bold accent" if usable else "faint"),
            (f" {does}", "" if usable else "faint"),
        ]
        x = canvas.write(1, y, spans)
        if effect and x + 1 + (size := width_of([(effect, "")])) < width:
            canvas.put(width - size - 1, y, effect, "dim")
        canvas.link(Box(0, y, width, 1), key.action)
    return canvas


def _buttons(editor: Editor) -> list[tuple[Key, str, str | None]]:
    """Each key, what it does at the cursor, and the change in cost (None if it does nothing)."""
    draft, moving = editor.draft, editor.held is not None

    def button(key: Key, edit: Edit | None) -> tuple[Key, str, str | None]:
        if edit is None or moving:
            return key, key.action, None
        return key, edit.kind.name.lower(), signed(edit.apply(draft).cost - draft.cost)

    movable = moving or (editor.cursor and draft.holds(editor.cursor))
    return [
        button(SPLIT, split_or_add(draft, editor.cursor)),
        button(REMOVE, remove_or_join(draft, editor.cursor)),
        (MOVE, "put down" if moving else "move", "" if movable else None),
        (UNDO, "put back" if moving else "undo", "" if editor.history or moving else None),
        (HINT, "hint", ""),
    ]


def draw_moves(
    editor: Editor,
    timeline: Timeline,
    from_own_words: bool,
    context: PaintContext,
    width: int,
    height: int,
) -> Canvas:
    history = editor.history
    drafts = [*(done.before for done in history), editor.draft]
    canvas = Canvas("Moves")
    if any(draft.surplus for draft in drafts):
        canvas.note = f"( ) not {timeline.problem.n} words"

    def draw_row(y: int) -> None:
        told = plain("as given" if from_own_words else "balanced")
        if y and (edit := history[y - 1].edit):
            template = "{node} → {target}" if edit.kind is EditKind.MOVE else "{kind} {node}"
            kind = edit.kind.name.lower()
            told = format_prose(
                timeline.node_index, template, kind=kind, node=edit.node, target=edit.target
            )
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
    canvas.keep_in_sight = [Box(0, len(history), 1, 1)]
    return canvas
