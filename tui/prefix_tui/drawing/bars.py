"""The single lines around the panes: the top line, the tabs, the timeline and the key hints."""

from collections.abc import Sequence
from fractions import Fraction

from ..control.view import SPEEDS, View
from ..model.numerals import counted, rough, short, signed
from ..model.spans import Span
from .canvas import Box, Canvas, width_of
from .ruler import Ruler

Hint = tuple[str, str, str]  # key, what it does, action

_TABS = {"low": "low-queue", "high": "high-queue", "code": "pseudocode", "quiz": "predict"}


def draw_top(view: View, width: int) -> Canvas:
    scene, canvas = view.scene, Canvas()
    tree, problem, timeline = scene.tree, scene.problem, scene.timeline
    size = 24 if width >= 140 else 12
    name = f"T_{short(scene.m, size)}" + f" → T_{short(tree.m, 7)}" * bool(scene.k)
    spans = [(f" {name}", "bold"), (f"  cost {short(tree.cost, size, problem.unit)}  ", "")]
    x = canvas.write(0, 0, [*spans, _standing(view)])
    costs = " ".join(rough(cost) for cost in problem.costs[:9])
    about = [f"costs {costs}" if problem.r < 9 else f"r = {problem.r}", f"n = {short(problem.n)}"]
    if not view.quiz and timeline.m_min == timeline.m_max:
        about.append("one proper tree")
    elif not view.quiz:
        about.append(f"proper trees T_{short(timeline.m_min)}…T_{short(timeline.m_max)}")
    for parts in about, about[:2], about[1:2]:
        if x + 2 + len(text := " · ".join(parts)) < width:
            canvas.put(width - len(text) - 1, 0, text, "dim", "edit")
            break
    return canvas


def _standing(view: View) -> Span:
    scene = view.scene
    count = scene.tree.terminal_count
    if view.quiz:
        return f"score {view.quiz.right} of {view.quiz.asked}", "bold accent"
    if scene.k:
        extra = count - scene.problem.n
        terminals = counted(count, "terminal")
        if count >= 10**6 > abs(extra):  # the difference from n says more, in less room
            terminals = f"n{signed(extra) if extra else ''} terminals"
        return f"in between: {terminals}", "bold accent"
    if scene.growing:
        return f"growing: {short(count)} of {short(scene.problem.n)} terminals", "dim"
    if not scene.tree.proper:
        return "× improper", "bold bad"
    if scene.optimal:
        return "★ optimal", "bold good"
    return f"(best + {short(scene.tree.cost - scene.timeline.least_cost)})", "dim"


def draw_tabs(view: View, width: int) -> Canvas:
    canvas, x = Canvas(), 0
    names = {pane: _TABS.get(pane, pane) if width > 66 else pane for pane in view.panes}
    for pane, name in names.items():
        start = x
        x = canvas.put(x, 0, f" {name} ", "accent lit" if pane == view.focus else "dim", pane)
        if pane == view.focus:
            canvas.follow = [Box(start, 0, x - start, 1)]
    return canvas


def draw_timeline(view: View, width: int) -> Canvas:
    scene, timeline, canvas = view.scene, view.scene.timeline, Canvas()
    x = canvas.put(1, 0, "▮▮" if view.playing else "▶ ", "bold accent", "play")
    unit = ("op" if view.by_operation else "tree") + "s" * (SPEEDS[view.speed] != 1)
    left = canvas.put(x + 1, 0, f"{SPEEDS[view.speed]:g} {unit}/s".ljust(12), "dim", "by")
    ruler = Ruler(timeline.first, timeline.last, max(width - left - 1, 1))
    here = ruler.column(scene.m + Fraction(scene.k, timeline.operations(scene.m) if scene.k else 1))
    canvas.write(left, 0, [("━" * here, "accent"), ("─" * (ruler.columns - here), "dim")])
    marks = timeline.m_min, timeline.m_max, timeline.optimum
    for m, glyph, style in zip(marks, "┣┫★", ("bold", "bold", "good"), strict=True):
        canvas.put(left + ruler.column(m), 0, glyph, style)
    best = here == ruler.column(timeline.optimum)
    canvas.put(left + here, 0, "★" if best else "●", "accent lit" if best else "accent")
    canvas.link(Box(left, 0, ruler.columns + 1, 1), lambda x: ruler.tree(x, marks))
    return canvas


def hints(view: View) -> list[Hint]:
    """The keys worth knowing just now, the most useful first."""
    leave = ("esc", "leave", "back")
    if view.quiz and view.quiz.question and view.quiz.open:
        answer = (f"1-{len(view.quiz.question.options)}", "answer", "")
        return [answer, ("→", "skip", "next"), leave, ("v", "tree or profile", "profile")]
    if view.quiz:
        return [("→", "next question", "next"), ("←", "back", "previous"), leave]
    if view.selected and view.focus in ("low", "high"):
        return [("↑↓", "along the queue", "down"), leave, ("tab", "pane", "focus_next")]
    if view.selected:
        return [
            ("←→", "sibling", "next"),
            ("↑", "parent", "up"),
            ("↓", "child", "down"),
            leave,
            ("tab", "queues", "focus_next"),
        ]
    pane = [("z", "restore" if view.maximised else "maximise", "maximise")]
    large = [("v", "tree" if view.profile else "profile", "profile"), ("[ ]", "zoom", "zoom_in")]
    return [
        ("←→", "tree", "next"),
        ("↑↓", "operation", "down"),
        *pane * (view.maximised or view.focus != "tree"),
        ("o", "optimum", "optimum"),
        *large * (view.profile or view.switched),
        ("w", "why", "why"),
        ("p", "predict", "predict"),
        ("e", "edit", "edit"),
        ("space", "play", "play"),
        ("i", "inspect", "inspect"),
        ("c", "words", "words"),
        ("s", "save", "save"),
        (":", "go to", "goto"),
        ("tab", "pane", "focus_next"),
        ("^p", "palette", "palette"),
    ]


def draw_hints(wanted: Sequence[Hint], width: int, always: Sequence[Hint] = ()) -> Canvas:
    def spans(hint: Hint) -> list[Span]:
        return [(f" {hint[0]}", "bold accent"), (f" {hint[1]} ", "")]

    shown = list(wanted)
    while shown and sum(width_of(spans(hint)) for hint in (*shown, *always)) > width:
        shown.pop()
    canvas, x = Canvas(), 0
    for hint in *shown, *always:
        x = canvas.write(x, 0, spans(hint), hint[2] or None)
    return canvas
