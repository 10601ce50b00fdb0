"""How much the paper's method does in a whole run."""

from functools import lru_cache
from math import fsum

from prefix_engine import Problem, StopTest
from prefix_engine.algorithm import Machine
from prefix_engine.progress import report


@lru_cache(1)
def summed_degrees(problem: Problem) -> tuple[int, float]:
    """Σ d_m over the proper trees, and the paper's bound on it."""
    machine, degrees = Machine.create(problem), {}
    for operation in machine.compute_trees():
        if operation[0] is StopTest and machine.m >= problem.m_min and machine.m_deg >= 2:
            degrees[machine.m] = machine.m_deg
            report("summing d_m", machine.m / problem.n)
    return sum(degrees.values()), fsum(1 + (problem.n - 1) / m for m in degrees)
