"""The trees of a run that have names."""

from prefix_engine import Problem
from prefix_engine.direct import optimum
from prefix_engine.run import check_m, span

__all__ = ["break_even", "check_m", "landmark"]


def break_even(problem: Problem) -> int:
    """The most that words can lie below the new node, if Level is to win no more than c_1."""
    c_1, *others = problem.c
    gaps = range(others[0], others[0] + c_1 + 1)
    return max(gap for gap in gaps if sum(gap - c for c in others if c < gap) <= c_1)


def landmark(problem: Problem, name: str) -> int | None:
    """The m of "optimum", "start" or "end"."""
    if name == "optimum":
        return optimum(problem)
    if name in ("start", "end"):
        first, last = span(problem)
        return first if name == "start" else last
    return None
