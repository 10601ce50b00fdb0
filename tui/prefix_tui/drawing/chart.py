"""Cost against m: every tree of a short run, samples of a long one."""

from bisect import bisect_right
from fractions import Fraction

from prefix_engine.exact import Exact, write
from prefix_engine.progress import report

from ..numerals import rough, short
from ..timeline import Timeline
from ..view import View
from .canvas import Box, Canvas

_CLOSEST = 10  # trees across the chart at the last zoom level


def zoom_levels(timeline: Timeline) -> int:
    """Few enough that a few keys get from the whole run to single trees."""
    return min(((timeline.last - timeline.m_min) // (_CLOSEST + 1)).bit_length(), 6)


def window(view: View) -> tuple[int, int]:
    """The first and last m in the chart."""
    timeline, m = view.scene.timeline, max(view.scene.m, view.scene.timeline.m_min)
    first, last = timeline.m_min, m if view.quiz else timeline.last
    if not view.zoom:
        return first, last
    levels = zoom_levels(timeline)
    doublings = ((timeline.last - first) // _CLOSEST).bit_length() * (levels - view.zoom) // levels
    span = _CLOSEST << doublings
    # The window moves by halves, so that most steps reuse its samples.
    start = first + (m - first - span // 4) // (span // 2) * (span // 2)
    start = max(first, min(start, last - span))
    return start, min(start + span, last)


def draw_chart(view: View, width: int, height: int) -> Canvas:
    scene, timeline = view.scene, view.scene.timeline
    canvas = Canvas(
        "Cost" + " (close up)" * bool(view.zoom), "● here" + "  ★ best  × stop" * (not view.quiz)
    )
    if view.quiz and scene.growing:
        canvas.put(1, 0, "no full tree yet", "dim")
        return canvas
    first, last = window(view)
    marks = {} if view.quiz else {timeline.last: "×", timeline.optimum: "★"}
    costs = _samples(timeline, first, last, [*marks])
    if first <= scene.m <= last:
        costs[scene.m] = timeline.cost(scene.m)
    low, high = min(costs.values()), max(costs.values())
    rows = max(height - 1, 1)
    if (levels := (high - low) // timeline.problem.unit) < rows:  # a whole number of rows each
        rows = levels * ((rows - 1) // levels) + 1 if levels else 1
    left = _cost_axis(canvas, low, high, rows, max(height - 1, 1), timeline.problem.unit)
    columns = max(width - left - 1, 1)
    bottom = canvas.height

    def column(m: int) -> int:
        return (m - first) * (columns - 1) // (last - first) if last > first else columns // 2

    def tree_in(x: int) -> int:
        marked = [m for m in marks if first <= m <= last and column(m) == x]
        nearest = first + round(Fraction(x * (last - first), max(columns - 1, 1)))
        return marked[-1] if marked and last - first >= columns else min(nearest, last)

    def plot(x: int, cost: Exact, glyphs: str, style: str) -> None:
        """Several glyphs, from low to high, place a point more finely than a row."""
        share = Fraction(cost - low) / (high - low) if high > low else 0
        row, part = divmod(int((share * (rows - 1) + Fraction(1, 2)) * len(glyphs)), len(glyphs))
        canvas.put(left + x, bottom - 1 - row, glyphs[part], style)

    if len(costs) > last - first and columns > last - first:
        for m, cost in costs.items():
            best = not view.quiz and m <= timeline.m_max and cost == timeline.least_cost
            plot(column(m), cost, *(("★", "good") if best else ("○", "dim")))
    else:
        ms = sorted(costs)
        for x in range(columns):
            m = first + x * (last - first) // max(columns - 1, 1)
            k = min(bisect_right(ms, m), len(ms) - 1)
            a, b = ms[k - 1], ms[k]
            plot(
                x,
                costs[a] + (costs[b] - costs[a]) * (m - a) // (b - a)
                if timeline.problem.unit == 1
                else costs[a] + Fraction(costs[b] - costs[a]) * (m - a) / (b - a),
                ".·˙",
                "dim",
            )
    for m, glyph in marks.items():
        if m in costs:
            plot(column(m), costs[m], glyph, "good" if glyph == "★" else "bad")
    if scene.m in costs:
        glyph = "★" if scene.m in marks and not scene.at_end else marks.get(scene.m, "●")
        plot(column(scene.m), costs[scene.m], glyph, "bold accent" + " lit" * (glyph != "●"))

    ticks = range(first, last + 1) if last - first < columns else [last]
    taken: list[range] = []
    for m in scene.m, first, last, *ticks:
        text = short(m, 7) if last - first < 10**5 else rough(m)
        x = max(min(left + column(m) - len(text) // 2, width - len(text)), 0)
        if first <= m <= last and not any(x <= t.stop and t.start <= x + len(text) for t in taken):
            taken.append(range(x, x + len(text)))
            canvas.put(x, bottom, text, "bold" if m == scene.m else "dim")
    if all(t.start > left - 2 for t in taken):
        canvas.put(left - 3, bottom, "m", "dim")
    canvas.link(
        Box(left - 1, 0, columns + 2, height), lambda x: tree_in(min(max(x - 1, 0), columns - 1))
    )
    return canvas


def _samples(timeline: Timeline, first: int, last: int, extra: list[int]) -> dict[int, Exact]:
    """Evenly spaced trees: fewer where each one takes a lot of work."""
    census = timeline.atlas.census
    count = min(max(20_000 // (len(census.groups) * census.lookup_work), _CLOSEST), 32)
    count = last - first if last - first <= 2 * count else count
    ms = {first + k * (last - first) // max(count, 1) for k in range(count + 1)}
    ms.update(m for m in extra if first <= m <= last)
    costs: dict[int, Exact] = {}
    for m in ms:
        report("sampling the costs", len(costs) / len(ms))
        costs[m] = timeline.cost(m)
    return costs


def _cost_axis(canvas: Canvas, low: Exact, high: Exact, rows: int, height: int, unit: Exact) -> int:
    """Label the rows, as excesses over the lowest if costs are long. Returns the plot's left."""
    labels = {}
    relative = len(write(high)) > 7
    for row in range(rows):
        excess = Fraction(high - low) * row / max(rows - 1, 1)
        if row in (0, rows - 1) or not (relative or excess % unit):
            labels[row] = "+" + rough(excess) if relative and row else rough(low + excess, 7)
    size = max(map(len, labels.values()))
    for row in range(height):
        label = labels.get(row, "")
        canvas.put(0, height - 1 - row, f"{label:>{size}}{'┤' if label else '│'}", "dim")
    return size + 2
