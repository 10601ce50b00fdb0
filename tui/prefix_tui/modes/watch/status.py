"""The line under the problem: which tree this is and what it costs, then the timeline."""

from fractions import Fraction

from ...drawing.canvas import Box, Canvas
from ...drawing.chart.axes import Ruler
from ...explorer.bars import fitting
from ...explorer.headline import tree_status
from ...model.timeline import Scene

_STATUS_COLUMNS = 52  # kept free of the timeline, so that it stays put while the status changes


def draw_status(scene: Scene, playing: bool, speed: str, width: int) -> Canvas:
    """The play button stands before the timeline, and any `speed` before the button."""
    canvas, left = Canvas(), max(width * 3 // 5, _STATUS_COLUMNS)
    x = canvas.write(1, 0, fitting(tree_status(scene, width), left - 2))
    if x >= left or left + len("▶  ●") >= width:
        return canvas
    canvas.put(left, 0, "▮▮" if playing else " ▶", "bold accent", "play")
    if speed:
        canvas.put(left - len(speed) - 2, 0, f" {speed} ", "dim", "play_unit")
    _draw_timeline(canvas, scene, left + len("▮▮ "), width - 1)
    return canvas


def _draw_timeline(canvas: Canvas, scene: Scene, left: int, right: int) -> None:
    timeline = scene.timeline
    ruler = Ruler(timeline.start, timeline.end, right - left)
    here = ruler.column(scene.m + Fraction(scene.k, timeline.operations(scene.m) if scene.k else 1))
    if here == ruler.column(timeline.optimum) and not scene.at_optimum:  # stand beside the star
        here = min(max(here + (-1 if scene.m < timeline.optimum else 1), 0), ruler.columns)
    canvas.write(left, 0, [("━" * here, "accent"), ("─" * (ruler.columns - here), "dim")])
    marks = timeline.m_min, timeline.end, timeline.optimum
    for m, glyph, style in zip(marks, "┃×★", ("dim", "bad", "good"), strict=True):
        canvas.put(left + ruler.column(m), 0, glyph, style)
    canvas.put(left + here, 0, *(("★", "accent lit") if scene.at_optimum else ("●", "accent")))
    canvas.link(Box(left, 0, ruler.columns + 1, 1), lambda x: ruler.tree_at(x, marks))
