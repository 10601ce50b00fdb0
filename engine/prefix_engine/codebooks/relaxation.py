"""The model with fractions of nodes allowed, on HiGHS. Its answers are advice, never proof.

    rows      each class: the nodes made = y + f;  each depth: Σ f = z before − z after + spare
    columns   y, the nodes of a class that branch; f, those that are free; a depth's spare places;
              and z, the words past a depth, as a sum of pieces

A piece is a run of groups, at their mean weight. It is cut where the prices call for it, so the
model hardly grows with n. Weights appear only in the objective. So where floats are too coarse,
`focus` takes the prices found so far out of the objective, exactly, and magnifies what is left.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, pairwise
from math import ldexp

import highspy
import numpy as np

from .classes import Classes
from .groups import Groups
from .prices import POINT, Box, Prices, branching_costs, lighter_groups

_RANGE = 26  # HiGHS sees costs up to 2^_RANGE
_ZOOM = 20  # bits gained by each `focus`
_DUAL_BITS = 40  # kept after the point of each of HiGHS's prices
_PIECES = 4  # into which a piece is cut
_PIVOTS = 300  # between two ticks

_Column = list[tuple[int, int]]  # rows and coefficients


class Relaxation:
    def __init__(self, classes: Classes, groups: Groups, tick: Callable[[], None]) -> None:
        self.classes, self.groups, self._tick = classes, groups, tick
        size, depths = len(classes), len(classes.depths)
        self._origin = self._base = Prices([0] * size, [0] * depths)
        widest = (groups.total * max(classes.gaps)).bit_length() + POINT - _RANGE
        self._widest = self._shift = widest  # HiGHS sees costs divided by 2^_shift

        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("solver", "simplex")
        self._highs.setOptionValue("parallel", "off")
        self._highs.setOptionValue("random_seed", 0)
        self._highs.setOptionValue("simplex_iteration_limit", _PIVOTS)
        sides = np.zeros(size + depths)
        sides[0], sides[size] = -1, groups.n
        nothing = np.zeros(0, np.int32)
        self._highs.addRows(len(sides), sides, sides, 0, nothing, nothing, np.zeros(0))

        columns = [[(c, -1), *children] for c, children in enumerate(classes.children)]
        for column, room in zip(columns, classes.beyond, strict=True):
            if room:
                column.append((size + depths - 1, room))
        columns += [[(c, -1), (size + k, 1)] for c, k in enumerate(classes.level)]
        columns += [[(size + k, -1)] for k in range(depths)]
        self._add(columns, [0] * len(columns), [highspy.kHighsInf] * len(columns))
        self._first_piece = len(columns)
        self._pieces: list[tuple[int, int, int]] = []  # depth, first group, last group + 1
        self._cuts = [[0, len(groups.weight)] for _ in classes.gaps]
        self._piece_at: dict[tuple[int, int], int] = {}
        self._add_pieces([(k, 0, len(groups.weight)) for k in range(len(classes.gaps))])

    @property
    def blur(self) -> int:
        """About how far, in whole units, rounding may leave the bound short."""
        return (self.groups.n << self._shift) >> (POINT + _ZOOM)

    def restrict(self, box: Box) -> None:
        """Turn to another box, seen as a whole."""
        size = len(self.classes)
        low, high = np.array(box, float)
        self._highs.changeColsBounds(size, np.arange(size, dtype=np.int32), low, high)
        if self._shift != self._widest:
            self._set_objective(self._origin, self._widest)

    def focus(self, prices: Prices) -> bool:
        """Look more closely around these prices, unless that can show nothing more."""
        if self._shift - _ZOOM < _DUAL_BITS - _ZOOM // 2:
            return False
        self._set_objective(prices, self._shift - _ZOOM)
        return True

    def solve(self) -> tuple[list[float], Prices] | None:
        """The best y and its prices, or None if HiGHS fails."""
        while self._run():
            solution = self._highs.getSolution()
            prices = self._prices(solution.row_dual)
            if not self._cut(lighter_groups(self.classes, self.groups, prices.q)):
                return solution.col_value[: len(self.classes)], prices
        return None

    def _run(self) -> bool:
        """HiGHS cannot be interrupted, so it runs a few pivots at a time. It gets a second try."""
        for _ in range(2):
            for _ in range(10 + self._highs.getNumCol() // 10):
                self._tick()
                self._highs.run()
                status = self._highs.getModelStatus()
                if status != highspy.HighsModelStatus.kIterationLimit:
                    break
            if status == highspy.HighsModelStatus.kOptimal:
                return True
            self._highs.clearSolver()
        return False

    def _prices(self, duals: Sequence[float]) -> Prices:
        shift, size = self._shift, len(self.classes)
        more = [int(ldexp(dual, _DUAL_BITS)) << shift >> _DUAL_BITS for dual in duals]
        q = [max(old + new, 0) for old, new in zip(self._base.q, more[size:], strict=True)]
        parts = zip(self._base.p, more, self.classes.level, strict=False)
        return Prices([max(old + new, q[k]) for old, new, k in parts], q)

    def _set_objective(self, base: Prices, shift: int) -> None:
        self._base, self._shift = base, shift
        costs = branching_costs(self.classes, base)
        costs += [p - base.q[k] for p, k in zip(base.p, self.classes.level, strict=True)]
        costs += base.q
        costs += [self._piece_cost(*piece) for piece in self._pieces]
        every = np.arange(len(costs), dtype=np.int32)
        self._highs.changeColsCost(len(costs), every, np.array(self._floats(costs)))

    def _floats(self, costs: Iterable[int]) -> list[float]:
        unit, top = 1 << self._shift, 1 << self._shift + _RANGE
        return [max(-top, min(cost, top)) / unit for cost in costs]

    def _piece_cost(self, k: int, start: int, stop: int) -> int:
        mass, count, q = self.groups.mass, self.groups.count, self._base.q
        descent = self.classes.gaps[k] * (mass[stop] - mass[start]) << POINT
        return descent // (count[stop] - count[start]) - (q[k] - q[k + 1])

    def _cut(self, wanted: Sequence[int]) -> bool:
        """At each depth, cut the piece that has the wanted group inside it. Was there any?"""
        count = self.groups.count
        new: list[tuple[int, int, int]] = []
        for k, (j, cuts) in enumerate(zip(wanted, self._cuts, strict=True)):
            after = bisect_right(cuts, j)
            if cuts[after - 1] == j:
                continue
            start, stop = cuts[after - 1], cuts[after]
            even = (start + (stop - start) * part // _PIECES for part in range(_PIECES))
            cuts[after:after] = inner = sorted({j, *even} - {start})
            piece = self._piece_at[k, start]
            self._pieces[piece] = (k, start, inner[0])
            (cost,) = self._floats([self._piece_cost(k, start, inner[0])])
            self._highs.changeColCost(self._first_piece + piece, cost)
            self._highs.changeColBounds(
                self._first_piece + piece, 0, count[inner[0]] - count[start]
            )
            new += [(k, a, b) for a, b in pairwise([*inner, stop])]
        if new:
            self._add_pieces(new)
        return bool(new)

    def _add_pieces(self, pieces: list[tuple[int, int, int]]) -> None:
        size, count = len(self.classes), self.groups.count
        for piece in pieces:
            self._piece_at[piece[:2]] = len(self._pieces)
            self._pieces.append(piece)
        self._add(
            [[(size + k, 1), (size + k + 1, -1)] for k, _, _ in pieces],
            [self._piece_cost(*piece) for piece in pieces],
            [count[stop] - count[start] for _, start, stop in pieces],
        )

    def _add(self, columns: list[_Column], costs: list[int], most: Sequence[float]) -> None:
        starts = np.array(list(accumulate(map(len, columns[:-1]), initial=0)), np.int32)
        rows = np.array([row for column in columns for row, _ in column], np.int32)
        values = np.array([value for column in columns for _, value in column], float)
        bounds = np.zeros(len(columns)), np.array(most, float)
        floats = np.array(self._floats(costs))
        self._highs.addCols(len(columns), floats, *bounds, len(rows), starts, rows, values)
