"""Cost against m: every tree of a short run, samples of a long one."""

from itertools import pairwise

from prefix_engine.exact import Exact, write
from prefix_engine.progress import report

from ..control.view import View
from ..control.zoom import CLOSEST, zoom_levels
from ..model.numerals import rough, short
from ..model.timeline import Timeline
from .canvas import Box, Canvas
from .ruler import Ruler


def window(view: View) -> tuple[int, int]:
    """The first and last m in the chart."""
    timeline, m = view.scene.timeline, max(view.scene.m, view.scene.timeline.m_min)
    first, last = timeline.m_min, m if not view.mode.foresees else timeline.last
    if not view.zoom:
        return first, last
    levels = zoom_levels(timeline)
    doublings = ((timeline.last - first) // CLOSEST).bit_length() * (levels - view.zoom) // levels
    span = CLOSEST << doublings
    # The window moves by halves, so that most steps reuse its samples.
    start = first + (m - first - span // 4) // (span // 2) * (span // 2)
    start = max(first, min(start, last - span))
    return start, min(start + span, last)


def draw_chart(view: View, width: int, height: int) -> Canvas:
    scene, timeline = view.scene, view.scene.timeline
    key = "● here" if not view.mode.foresees else "● here  ★ best  × stop"
    canvas = Canvas("Cost", key)
    if not view.mode.foresees and scene.growing:
        canvas.put(1, 0, "no full tree yet", "dim")
        return canvas
    first, last = window(view)
    marks = (
        {}
        if not view.mode.foresees
        else {timeline.last: ("×", "bad"), timeline.optimum: ("★", "good")}
    )
    costs = _samples(timeline, first, last, [*marks, scene.m])
    low, high = min(costs.values()), max(costs.values())
    left, rows = _cost_axis(canvas, low, high, max(height - 1, 1), timeline.problem.unit)
    canvas.title += " (close up)" * bool(view.zoom and len(canvas.title) + 15 <= width)
    ruler, bottom = Ruler(first, last, max(width - left - 1, 1)), canvas.height
    heights = {m: float((cost - low) / (high - low or 1)) for m, cost in sorted(costs.items())}

    def plot(x: int, share: float, glyphs: str, style: str) -> None:
        """Several glyphs, from low to high, place a point more finely than a row."""
        row, part = divmod(int((share * (rows - 1) + 0.5) * len(glyphs)), len(glyphs))
        canvas.put(left + x, bottom - 1 - row, glyphs[part], style)

    points = {}
    if last - first < min(len(costs), ruler.columns):
        best = None if not view.mode.foresees else timeline.least_cost
        points = {m: ("★", "good") if cost == best else ("○", "dim") for m, cost in costs.items()}
    else:
        for a, b in pairwise(heights):
            start, stop = ruler.column(a), ruler.column(b)
            for x in range(start, stop):
                rise = (heights[b] - heights[a]) * (x - start) / (stop - start)
                plot(x, heights[a] + rise, ".·˙", "dim")
    here = (marks[scene.m][0], "bold accent lit") if scene.m in marks else ("●", "bold accent")
    for m, (glyph, style) in [*points.items(), *marks.items(), (scene.m, here)]:
        if m in heights:
            # The bottom row is kept for the lowest cost, so that nothing dearer seems to tie.
            lifted = heights[m] and max(heights[m], 1 / max(rows - 1, 1))
            plot(ruler.column(m), lifted if points else heights[m], glyph, style)
    _m_axis(canvas, ruler, scene.m, left, width)
    canvas.link(Box(left, 0, ruler.columns + 1, height), lambda x: ruler.tree(x, marks))
    return canvas


def _m_axis(canvas: Canvas, ruler: Ruler, current: int, left: int, width: int) -> None:
    """Label the current tree, the ends, and then as many others as have room."""
    first, last, y = ruler.first, ruler.last, canvas.height
    others = range(first, last) if last - first < ruler.columns else []
    taken: list[range] = []
    for m in current, first, last, *others:
        if first <= m <= last:
            text = short(m, 7) if last - first < 10**5 else rough(m)
            if last - first >= 10**5 and m > first and rough(first) == rough(last):
                text = "+" + rough(m - first)
            x = max(min(left + ruler.column(m) - len(text) // 2, width - len(text)), 0)
            if not any(x <= other.stop and other.start <= x + len(text) for other in taken):
                taken.append(range(x, x + len(text)))
                canvas.put(x, y, text, "bold" if m == current else "dim")
    if all(label.start > left - 2 for label in taken):
        canvas.put(left - 3, y, "m", "dim")


def _samples(timeline: Timeline, first: int, last: int, extra: list[int]) -> dict[int, Exact]:
    """Evenly spaced trees: fewer where each one takes a lot of work."""
    census = timeline.atlas.census
    count = min(max(20_000 // (len(census.groups) * census.lookup_work), CLOSEST), 32)
    count = last - first if last - first <= 2 * count else count
    ms = {first + k * (last - first) // max(count, 1) for k in range(count + 1)}
    ms.update(m for m in extra if first <= m <= last)
    costs: dict[int, Exact] = {}
    for m in ms:
        report("sampling the costs", len(costs) / len(ms))
        costs[m] = timeline.cost(m)
    return costs


def _cost_axis(
    canvas: Canvas, low: Exact, high: Exact, height: int, unit: Exact
) -> tuple[int, int]:
    """Returns the plot's left edge and its rows. Long costs are labelled by their excess."""
    levels = (high - low) // unit
    rows = height if levels >= height else levels * ((height - 1) // max(levels, 1)) + 1
    gaps, relative = max(rows - 1, 1), len(write(high)) > 7
    labels = {0: "+0" if relative else write(low)}
    canvas.title += f" − {short(low, unit=unit)}" * relative
    for row in range(1, rows):
        if row * levels % gaps == 0 and (row == gaps or not relative):
            excess = row * levels // gaps * unit
            labels[row] = "+" + rough(excess) if relative else rough(low + excess, 7)
    size = max(map(len, labels.values()))
    for row in range(height):
        label = labels.get(row, "")
        canvas.put(0, height - 1 - row, f"{label:>{size}}{'┤' if label else '│'}", "dim")
    return size + 2, rows
