"""Trees along a line of cells, for the chart and the timeline."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple


class Ruler(NamedTuple):
    first: int
    last: int
    columns: int

    def column(self, m: int | Fraction) -> int:
        if self.first == self.last:
            return self.columns // 2
        return (m - self.first) * (self.columns - 1) // (self.last - self.first)

    def tree(self, x: int, marked: Iterable[int]) -> int:
        """The m that a click on a column means: a marked tree if one is drawn there."""
        there = [m for m in marked if self.first <= m <= self.last and self.column(m) == x]
        nearest = self.first + round(Fraction(x * (self.last - self.first), self.columns - 1 or 1))
        return there[-1] if there else min(nearest, self.last)
