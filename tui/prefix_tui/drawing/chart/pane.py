"""The chart pane: the curve, its captions and legend, and the mark of the current tree."""

from functools import lru_cache
from typing import NamedTuple

from ...model.names import tree_name
from ...model.numerals import counted, short_distinct
from ...model.prose import Span
from ...model.timeline import Scene, Timeline
from ..canvas import Box, Canvas, border_text
from ..paragraph import paragraph, wrap
from .axes import Axes, draw_tree_numbers
from .curve import TreeRange, curve_of, tree_range
from .gains import draw_gain_row, relation
from .plot import CostScale, cost_scale, draw_curve

_BEST, _STOP = ("★", "good"), ("×", "bad")
_AXIS_ROWS = 1
_ROWS_FOR_GAINS, _GAINS_LABEL = 4, "pays?"
_CAPTION_BESIDE, _CAPTION_COLUMNS = 60, 32  # from this width a caption stands beside the curve
_LEAST_PLOT_ROWS = 5  # under a caption, with the axis
_USUAL_LABEL = 6  # cells


class _Plot(NamedTuple):
    axes: Axes
    scale: CostScale
    axis_row: int
    has_gains: bool


def draw_chart(scene: Scene, width: int, height: int, zoom: int = 0, gains: bool = False) -> Canvas:
    """With `gains`, Level's gain against Sprout's cost is drawn under the curve."""
    canvas = Canvas("Cost of each tree" + (" · close up" if zoom else ""))
    if not scene.m:
        paragraph(canvas, 1, 0, [("One word needs no letters, so there is no run.", "")], width - 2)
        return canvas
    shown = tree_range(scene, zoom)
    room = _caption(canvas, scene, width, height) if shown.growth else (width, height)
    plot = _plot(scene.timeline, shown, gains, *room)
    plot.axes.copy_to(canvas)

    marks = _marks(scene.timeline, shown)
    draw_tree_numbers(canvas, plot.axes, plot.axis_row, scene, {} if plot.scale.by_row else marks)
    here = _mark_current_tree(canvas, plot, scene, marks)
    ruler = plot.axes.ruler
    canvas.link(
        Box(plot.axes.left, 0, ruler.columns + 1, room[1]), lambda x: ruler.tree_at(x, marks)
    )
    canvas.note = _legend(scene, plot, marks, here, width)
    return canvas


@lru_cache(2)
def _plot(timeline: Timeline, shown: TreeRange, with_gains: bool, width: int, height: int) -> _Plot:
    """Draw all that stays the same while the current tree moves within the range."""
    curve, sprout = curve_of(timeline, shown.first, shown.last), timeline.problem.cost(1)
    has_gains = with_gains and not shown.growth and height >= _ROWS_FOR_GAINS
    gains = curve.gains(sprout) if has_gains else []
    rows = max(height - _AXIS_ROWS - bool(gains), 1)
    scale = cost_scale(curve, timeline.problem.unit, rows, width - _USUAL_LABEL)

    best = not shown.growth and scale.low == timeline.least_cost
    labels = scale.labels(curve, "best" if best else "least")
    below = rows + _AXIS_ROWS
    if gains:
        labels[below] = _GAINS_LABEL
    axes = Axes(shown.first, shown.last, max(map(len, [*labels.values(), "tree"])), width)
    for y in {*range(rows), *labels}:
        axes.label(y, labels.get(y, ""))

    draw_curve(axes, curve, scale)
    marks = _marks(timeline, shown)
    if scale.by_row:
        for m, cost in curve.costs.items():
            point = _BEST if best and cost == scale.low else ("○", "dim")
            axes.put(axes.x(m), scale.row(cost), *marks.get(m, point))
    draw_gain_row(axes, gains, sprout, below)
    return _Plot(axes, scale, rows, bool(gains))


def _marks(timeline: Timeline, shown: TreeRange) -> dict[int, Span]:
    """The trees that have a mark. Where two share a column, the later entry wins."""
    marks = {timeline.end: _STOP, timeline.optimum: _BEST}
    return {m: mark for m, mark in marks.items() if shown.first <= m <= shown.last}


def _mark_current_tree(canvas: Canvas, plot: _Plot, scene: Scene, marks: dict[int, Span]) -> str:
    """Returns the mark that it drew."""
    cost, glyph = scene.whole_tree.cost, "●"
    if cost > plot.scale.high:
        glyph = "▲"
    elif scene.m in marks:
        glyph = marks[scene.m][0]
    elif scene.optimal:
        glyph = _BEST[0]
    style = "bold accent" if glyph in "●▲" else "bold accent lit"
    canvas.put(plot.axes.x(scene.m), plot.scale.row(cost), glyph, style)
    return glyph


def _caption(canvas: Canvas, scene: Scene, width: int, height: int) -> tuple[int, int]:
    """Explain the growth from T_1, beside the curve or under it. Returns the room left."""
    beside = width >= _CAPTION_BESIDE
    columns = _CAPTION_COLUMNS if beside else width
    rows = height if beside else max(height - _LEAST_PLOT_ROWS, 1)
    for text in _growth_captions(scene):
        spans = ((text, ""),)
        if (needed := len(wrap(spans, columns))) > rows:
            continue
        if beside:
            paragraph(canvas, width - columns, (height - needed) // 2, spans, columns)
            return width - columns - 2, height
        paragraph(canvas, 0, height - needed, spans, columns)
        return width, height - needed
    return width, height


def _legend(scene: Scene, plot: _Plot, marks: dict[int, Span], here: str, width: int) -> str:
    by_column = {plot.axes.x(m): glyph for m, (glyph, _) in marks.items()}
    shown = dict.fromkeys([here, *reversed(by_column.values())])
    names = {_BEST[0]: "best", _STOP[0]: "end"}
    names[here] = f"{names[here]}, here" if here in names else "here"
    key = "  ".join(f"{glyph} {names[glyph]}" for glyph in shown)
    if not plot.has_gains:
        return key
    full, brief = _gain_against_cost(scene)
    return border_text(width, f"{full}   {key}", full, brief)


def _gain_against_cost(scene: Scene) -> tuple[str, str]:
    """For the step that led to this tree, in full and in brief."""
    timeline, sprout = scene.timeline, scene.problem.cost(1)
    if scene.m <= timeline.m_min or scene.fresh or scene.k or not scene.step:
        return "what Level saves, what Sprout adds", "Level saves, Sprout adds"
    won = sprout + scene.step.before.cost - scene.tree.cost
    sign, texts = relation(won, sprout), short_distinct([sprout, won], _USUAL_LABEL)
    return (
        f"Level saves {texts[won]} {sign} Sprout adds {texts[sprout]}",
        f"Level {texts[won]} {sign} Sprout {texts[sprout]}",
    )


def _growth_captions(scene: Scene) -> list[str]:
    """What the chart shows when it shows the growth from T_1, in versions from long to short."""
    problem, timeline = scene.problem, scene.timeline
    words = counted(problem.n, "word")
    if not timeline.one_choice:
        each = counted(problem.r - 1, "word")
        if problem.r > 2:
            each = f"up to {each}"
        full = f"From T_1, each new inner node adds {each}, until there are {words}."
        if problem.n <= problem.r:
            full = f"The root alone has room for all {words}."
        return [full, "The growth from T_1."]
    if problem.r == 2:
        inner = counted(timeline.m_min, "inner node")
        full = f"Two letters leave no choice: {words} need exactly {inner}."
    else:
        only = tree_name(timeline, timeline.m_min)
        full = f"There is no choice: only {only} has all {words} and no lone child."
    return [full, "No choice: only ★ will do."]
