"""Trees along a line of cells, for the chart and the timeline."""

from collections.abc import Iterable
from fractions import Fraction
from math import ceil
from typing import NamedTuple

_CROWDED = 100  # trees to a column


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
        if there:
            return there[-1]
        per_column = Fraction(self.last - self.first, max(self.columns - 1, 1))
        m = self.first + x * per_column
        if per_column >= _CROWDED and x > 0:  # then a round number is as good, and has a short name
            step = 10 ** (len(str(int(per_column))) - 1)
            m = Fraction(ceil(m / step) * step)
        return min(round(m), self.last)
