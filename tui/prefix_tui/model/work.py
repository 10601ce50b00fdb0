"""How much the paper's method does in a whole run."""

from functools import lru_cache
from math import fsum
from typing import NamedTuple

from prefix_engine import Compare, Problem, StopTest
from prefix_engine.algorithm import Machine
from prefix_engine.progress import report
from prefix_engine.queues import Key, Queue


def degrees(problem: Problem) -> dict[int, int]:
    """d_m, the children of node m in T_m, for each proper tree.

    >>> degrees(Problem([2, 2, 5], 10))
    {5: 2, 6: 2, 7: 2}
    """
    machine, found = Machine.create(problem), {}
    for operation in machine.compute_trees():
        if operation[0] is StopTest and machine.m >= problem.m_min and machine.m_deg >= 2:
            found[machine.m] = machine.m_deg
            report("summing d_m", machine.m / problem.n)
    return found


def average_degree(n: int, m: float) -> float:
    """The m non-terminals share m + n − 1 children."""
    return 1 + (n - 1) / m


@lru_cache(1)
def summed_degrees(problem: Problem) -> tuple[int, float]:
    """Σ d_m over the proper trees, and the paper's bound on it."""
    found = degrees(problem)
    return sum(found.values()), fsum(average_degree(problem.n, m) for m in found)


class Effort(NamedTuple):
    """Comparisons of one node with another, made to find the cost of every proper tree."""

    problem: Problem
    stepping: int  # by Sprout and Level
    rebuilding: int  # by building each tree from nothing


class Tally:
    """Compares nodes, and counts how often."""

    def __init__(self) -> None:
        self.count = 0

    def less(self, first: Key, second: Key) -> bool:
        self.count += 1
        return first < second

    def greater(self, first: Key, second: Key) -> bool:
        return self.less(second, first)


@lru_cache(32)
def effort(problem: Problem) -> Effort:
    """Both methods are run, on the same kind of heap. Rebuilding takes O(n² log r)."""
    stepping, rebuilding = Tally(), Tally()
    machine = Machine.create(problem)
    machine.low.before, machine.high.before = stepping.less, stepping.greater
    for operation in machine.compute_trees():
        if operation[0] is Compare and operation[1] is not None:
            stepping.count += 1
    proper = range(problem.m_min, machine.m)
    for m in proper:
        report("counting comparisons", (m - proper.start) / len(proper))
        rebuild(problem, m, rebuilding)
    return Effort(problem, stepping.count, rebuilding.count)


def rebuild(problem: Problem, m: int, tally: Tally) -> int:
    """The cost of T_m in whole units, from its definition: take the least child, m − 1 + n times.

    >>> rebuild(Problem([2, 2, 5], 10), 6, Tally())
    59
    """
    depths, cost = [0], 0  # of nodes 1..m, as they are found
    children = Queue(tally.less, [(c, 1, i) for i, c in enumerate(problem.c, 1)])
    for _ in range(m - 1 + problem.n):
        depth, parent, i = children.heap[0]
        if len(depths) < m:
            depths.append(depth)
        else:
            cost += depth
        if parent < m:
            children.put((depths[parent] + problem.c[i - 1], parent + 1, i))
        else:
            children.discard(i)
    return cost
