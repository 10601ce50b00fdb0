"""The row of each node of a tree: in proportion to its depth, if there is room for that.

A deeper node is never on a higher row. Depths may share a row, but a node whose branches are drawn
never shares one with a child. A tree that needs more rows than it has must be folded.
"""

from bisect import bisect_right, insort
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise, zip_longest
from math import ceil

from prefix_engine.exact import Exact, simplest

from ...model.numerals import short, short_distinct
from ...model.sketch import DepthLevel, Skeleton

_LONGEST_EDGE = 8  # rows, for the cheapest letter in a tall pane
_SHORT_LABEL = 4  # characters; the label of a shared row is rounded up if it has more
_MOST_SPARE_ROWS = 9
_LAST_ROUNDING = Fraction(21, 20)  # how far the deepest label may be rounded up


@dataclass(frozen=True, eq=False)
class Scale:
    rows: list[int]  # by index
    axis: dict[int, str]  # the label of each row that has a depth
    row_of_depth: dict[int, int]
    to_scale: bool
    shared: bool  # whether some row holds unequal depths

    @property
    def height(self) -> int:
        return max(self.axis) + 1

    @cached_property
    def gutter(self) -> int:
        """The columns that the axis takes."""
        return max(map(len, self.axis.values())) + 1


def scale_of(skeleton: Skeleton, starts: list[DepthLevel], height: int) -> Scale:
    """Rows in proportion to depth if that fits; else a row for each level; else shared rows.

    Whichever it is, each level in `starts` is the first of its row.
    """
    levels = sorted(set(skeleton.levels))
    rows = None if any(free for _, free in levels) else _in_proportion(skeleton, levels, height)
    to_scale, shared = rows is not None, len(levels) > height
    if rows is None:
        starts = _split(levels, starts, height) if shared else levels
        stride = min(Fraction(height - 1, len(starts) - 1), Fraction(_LONGEST_EDGE, 2))
        row_of = [round(k * stride) for k in range(len(starts))]
        rows = {level: row_of[bisect_right(starts, level) - 1] for level in levels}
    by_depth = {depth: row for (depth, _), row in rows.items()}
    axis = _shared_axis(skeleton, rows) if shared else _axis(skeleton, rows)
    return Scale([rows[level] for level in skeleton.levels], axis, by_depth, to_scale, shared)


def _in_proportion(
    skeleton: Skeleton, levels: list[DepthLevel], height: int
) -> dict[DepthLevel, int] | None:
    """Rows to scale, or None if two depths would share one."""
    top, bottom = levels[0][0], levels[-1][0]
    if top == bottom:
        return {levels[0]: 0}
    stride = min(
        Fraction(height - 1, bottom - top), Fraction(_LONGEST_EDGE, skeleton.shortest_edge)
    )
    if stride >= 1:
        levels = [(depth, 0) for depth in range(top, bottom + 1)]  # each can have its label
        # Whole rows make equal edges look equal. Halves are used if those would waste the pane.
        wasteful = stride % 1 * (bottom - top) > _MOST_SPARE_ROWS
        stride = Fraction(int(2 * stride), 2) if wasteful else Fraction(int(stride))
    if len(levels) > height:
        return None
    rows = {level: int((level[0] - top) * stride + Fraction(1, 2)) for level in levels}
    return rows if len(set(rows.values())) == len(rows) else None


def _split(levels: list[DepthLevel], starts: list[DepthLevel], height: int) -> list[DepthLevel]:
    """Halve the row with the widest range of depths, until there are `height` rows."""

    def spread(row: tuple[int, int]) -> tuple[int, int, int]:
        start, stop = row
        return levels[stop - 1][0] - levels[start][0], stop - start, start

    edges = [*map(levels.index, starts), len(levels)]
    while len(edges) <= height:
        start, stop = max(pairwise(edges), key=spread)
        top, bottom = levels[start][0], levels[stop - 1][0]
        middle = bisect_right(levels, (top + bottom) // 2, key=lambda level: level[0])
        insort(edges, middle if top < bottom else (start + stop) // 2)
    return [levels[edge] for edge in edges[:-1]]


def _axis(skeleton: Skeleton, rows: dict[DepthLevel, int]) -> dict[int, str]:
    texts = short_distinct(skeleton.exact(depth) for depth, _ in rows)
    return {row: texts[skeleton.exact(depth)] for (depth, _), row in rows.items()}


def _shared_axis(skeleton: Skeleton, rows: dict[DepthLevel, int]) -> dict[int, str]:
    """A row with several depths is labelled like ≤9."""
    least = {row: depth for (depth, _), row in reversed(rows.items())}
    greatest = {row: depth for (depth, _), row in rows.items()}
    axis = {}
    for row, below in zip_longest(greatest, list(greatest)[1:]):
        depth = skeleton.exact(greatest[row])
        limit = depth * _LAST_ROUNDING if below is None else skeleton.exact(least[below])
        if len(short(depth)) > _SHORT_LABEL:
            axis[row] = "≤" + short(_roundest(depth, limit))
        else:
            axis[row] = ("≤" if least[row] < greatest[row] else "") + short(depth)
    return axis


def _roundest(low: Exact, limit: Exact) -> Exact:
    """The number with the fewest digits from `low` up to, but short of, `limit`.

    >>> _roundest(1234, 1320), _roundest(1234, 1300)
    (1300, 1240)
    """
    if limit <= low:
        return low
    step = Fraction(10 ** len(str(int(limit))))
    while (rounded := ceil(low / step) * step) >= limit:
        step /= 10
    return simplest(rounded)
