"""The chart's axes: the column of each tree, the labels on the left and the numbers below."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from ...model.names import tree_number
from ...model.numerals import rough
from ...model.prose import Span
from ...model.timeline import Scene
from ..canvas import Canvas
from ..pixels import ACROSS, Dots

_NUMBER_CELLS = 7
_LONG = 10**6  # in a run this long, ≈5.2e17 says more than a name such as "best"
_SPACING = 3  # the columns that a tree needs for every one to be numbered
_CROWDED = 100  # with this many trees to a column, a click goes to a round number


class Ruler(NamedTuple):
    """Spreads the trees T_first to T_last evenly over some columns. The timeline uses it too."""

    first: int
    last: int
    columns: int

    def column(self, m: int | Fraction) -> int:
        if self.first == self.last:
            return self.columns // 2
        return (m - self.first) * (self.columns - 1) // (self.last - self.first)

    def tree_at(self, x: int, marked: Iterable[int]) -> int:
        """The m that a click on a column means: a marked tree if one is drawn there."""
        there = [m for m in marked if self.first <= m <= self.last and self.column(m) == x]
        if there:
            return there[-1]
        per_column = Fraction(self.last - self.first, max(self.columns - 1, 1))
        m = self.first + x * per_column
        if per_column >= _CROWDED and x > 0:
            step = 10 ** (len(str(int(per_column))) - 1)
            m = Fraction(ceil(m / step) * step)
        return min(round(m), self.last)


class Axes:
    """The part of a chart that does not change from step to step, kept so that it is drawn once.

    It has labels on the left of an upright axis, and a ruler's columns on the right. Every
    character on it is one cell wide.
    """

    def __init__(self, first: int, last: int, label_cells: int, width: int) -> None:
        self.left, self.width = label_cells + len("┤ "), width
        self.ruler = Ruler(first, last, max(width - self.left - 1, 1))
        self.cells: dict[tuple[int, int], tuple[str, str]] = {}  # by row, then column

    def x(self, m: int) -> int:
        return self.left + self.ruler.column(m)

    def dot_x(self, m: int) -> int:
        """The column of Braille dots for tree m. It lies inside the cell that `x` gives."""
        first, last, columns = self.ruler
        if first == last:
            return self.x(m) * ACROSS
        return self.left * ACROSS + (m - first) * (columns - 1) * ACROSS // (last - first)

    def put(self, x: int, y: int, text: str, style: str) -> None:
        for column, char in enumerate(text, x):
            self.cells[y, column] = char, style

    def put_if_free(self, x: int, y: int, text: str, style: str) -> bool:
        columns = range(x, x + len(text))
        if x < self.left or columns.stop > self.width:
            return False
        if any((y, column) in self.cells for column in columns):
            return False
        self.put(x, y, text, style)
        return True

    def label(self, y: int, text: str) -> None:
        """Draw one row of the upright axis, with a label if there is one."""
        axis = self.left - len("┤ ")
        self.put(axis - len(text), y, text, "dim")
        self.put(axis, y, "┤" if text else "│", "dim")

    def put_dots(self, dots: Dots, style: str) -> None:
        for (x, y), char in dots.cells().items():
            self.cells[y, x] = char, style

    def copy_to(self, canvas: Canvas) -> None:
        for (y, x), (char, style) in self.cells.items():
            canvas.put(x, y, char, style)


def draw_tree_numbers(
    canvas: Canvas, axes: Axes, y: int, scene: Scene, marks: Mapping[int, Span]
) -> None:
    """Draw the row under the curve: the marks, the current tree's m, and others that fit."""
    first, last, columns = axes.ruler
    names = "tree T_m, m =", "tree m", "tree", "m"
    name = next((name for name in names if len(name) < axes.left - 1), "")
    canvas.put(axes.left - len(f"{name}┤ "), y, name, "dim")
    taken: set[int] = set()
    for m, (glyph, style) in marks.items():
        canvas.put(axes.x(m), y, glyph, style)
        taken.add(axes.x(m))

    others = range(first, last) if (last - first) * _SPACING <= columns else []
    shown: set[str] = set()
    for m in dict.fromkeys([scene.m, *reversed(list(marks)), first, last, *others]):
        text = tree_number(scene.timeline, m, width=_NUMBER_CELLS)
        if last - first >= _LONG and m != scene.m:
            text = rough(m, _NUMBER_CELLS)
        if text in shown:  # two trees never share a label
            continue
        x = axes.x(m)
        starts = [x + 1, x - len(text)] if m in marks else [x - len(text) // 2, x]
        for start in starts:
            if m not in marks:
                start = max(min(start, axes.width - len(text)), axes.left - 1)
            around = set(range(start - 1, start + len(text) + 1))
            if m in marks:
                around.discard(x)
            if axes.left - 1 <= start <= axes.width - len(text) and taken.isdisjoint(around):
                canvas.put(start, y, text, "bold" if m == scene.m else "dim")
                taken.update(range(start, start + len(text)))
                shown.add(text)
                break
