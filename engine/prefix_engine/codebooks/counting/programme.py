"""A linear programme on HiGHS: rows with right sides, and columns between bounds.

HiGHS starts a task scheduler for each thread that runs it, and keeps it until that thread ends.
One left on the caller's thread would break the caller's own models: those with another thread
count would not solve, and those in a forked process would hang. So each run has its own thread.

We use only HiGHS's simplex method, which can be stopped at any pivot. Its integer search cannot be
stopped for many seconds at a time, so callers who need whole numbers do their own branching.
"""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from itertools import accumulate
from threading import Event, Thread
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from ..clock import OutOfTime, ctrl_c_deferred

_TICK_SECONDS = 0.05  # between calls of `tick` while HiGHS runs
_CHOOSE = 0  # HiGHS's number for choosing between the primal and the dual method at each run

_OPTIONS: dict[str, Any] = {
    "output_flag": False,
    "solver": "simplex",
    "parallel": "off",  # with the seed, this makes every run alike
    "random_seed": 0,
    "threads": 1,
    # These suit many short runs, each starting from the last.
    "presolve": "off",
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 1,  # Devex, whose weights cost nothing to start again
}

Entries = Sequence[tuple[int, int]]  # rows and coefficients


class Outcome(Enum):
    SOLVED = auto()
    INFEASIBLE = auto()
    FAILED = auto()


class Programme:
    """`tick` is called often, on the caller's thread. It stops a solve by raising."""

    def __init__(
        self, right_sides: Sequence[int], tick: Callable[[], None], *, at_most: bool = False
    ) -> None:
        """Each row equals its right side, or with `at_most` may also be less."""
        self._tick = tick
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]  # its stubs have gaps
        for option, value in _OPTIONS.items():
            self._highs.setOptionValue(option, value)
        # HiGHS's model may outlive us until the next garbage collection, so it holds only the flag.
        self._stop = stop = Event()
        self._highs.cbSimplexInterrupt.subscribe(lambda event: event.interrupt(stop.is_set()))
        # After this many pivots it is going round in circles.
        self._highs.setOptionValue("simplex_iteration_limit", 2000 + 40 * len(right_sides))
        if at_most:
            # All zeros is a solution, so HiGHS will choose to start with the primal method. The
            # dual's first pivots can take seconds on a million columns, and cannot be stopped.
            self._highs.setOptionValue("simplex_strategy", _CHOOSE)
        right = _floats(right_sides)
        left = np.full_like(right, -highspy.kHighsInf) if at_most else right
        self._highs.addRows(len(right_sides), left, right, 0, _ints([]), _ints([]), _floats([]))

    def add_columns(
        self, columns: Sequence[Entries], costs: Sequence[float], most: Sequence[float]
    ) -> int:
        """Columns from 0 to `most`. Returns the index of the first."""
        first: int = self._highs.getNumCol()
        starts = _ints(list(accumulate(map(len, columns[:-1]), initial=0)))
        rows = _ints([row for column in columns for row, _ in column])
        values = _floats([value for column in columns for _, value in column])
        bounds = np.zeros(len(columns)), _floats(most)
        self._highs.addCols(len(columns), _floats(costs), *bounds, len(rows), starts, rows, values)
        return first

    def add_sum(self, coefficients: Sequence[int]) -> tuple[int, int]:
        """Add a column that is a weighted sum of the first ones. Returns its row and its index."""
        row: int = self._highs.getNumRow()
        used = [k for k, times in enumerate(coefficients) if times]
        values = _floats([coefficients[k] for k in used])
        self._highs.addRow(0, 0, len(used), _ints(used), values)
        return row, self.add_columns([[(row, -1)]], [0], [0])

    def set_bounds(
        self, columns: Sequence[int], low: Sequence[float], high: Sequence[float]
    ) -> None:
        self._highs.changeColsBounds(len(columns), _ints(columns), _floats(low), _floats(high))

    def set_costs(self, columns: Sequence[int], costs: Sequence[float]) -> None:
        self._highs.changeColsCost(len(columns), _ints(columns), _floats(costs))

    def solve(self) -> tuple[Outcome, list[float], list[float]]:
        """The columns' values and the rows' prices. If infeasible, the prices are a ray."""
        for _ in range(2):  # the second try starts afresh
            status = self._run()
            if status == highspy.HighsModelStatus.kOptimal:
                solution = self._highs.getSolution()
                return Outcome.SOLVED, solution.col_value, solution.row_dual
            if status == highspy.HighsModelStatus.kInfeasible and self._highs.getDualRayExist()[1]:
                return Outcome.INFEASIBLE, [], self._highs.getDualRay()[2].tolist()
            self._highs.clearSolver()
        return Outcome.FAILED, [], []

    def _run(self) -> object:
        """Run HiGHS until it ends or `tick` raises, and return its status."""
        self._tick()
        try:
            self._run_on_a_thread()
        except OutOfTime:
            # If HiGHS finished before it could be stopped, its answer is still of use.
            if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
                raise
        return self._highs.getModelStatus()

    def _run_on_a_thread(self) -> None:
        def work() -> None:
            try:
                self._highs.run()
            except Exception as error:  # such as MemoryError, which the caller should see
                errors.append(error)
            finally:
                finished.set()

        errors: list[Exception] = []
        finished, thread = Event(), Thread(target=work, name="HiGHS")
        self._stop.clear()
        try:
            thread.start()
            while not finished.wait(_TICK_SECONDS):
                self._tick()
        finally:
            self._stop.set()
            if thread.is_alive():
                with ctrl_c_deferred():  # Python may abort if it exits while HiGHS is running
                    thread.join()
        if errors:
            raise errors[0]


def _ints(values: Sequence[int]) -> NDArray[np.int32]:
    return np.array(values, np.int32)


def _floats(values: Sequence[float]) -> NDArray[np.float64]:
    return np.array(values, np.float64)
