"""A code's cost beside its yardsticks: the figures that `solve` prints and the app shows."""

from fractions import Fraction

from prefix_engine import Problem
from prefix_engine.bounds import balanced_cost, entropy_bound
from prefix_engine.exact import Exact


class Answer:
    """How good a code of this total cost is, for n equally likely words.

    >>> answer = Answer(Problem([2, 2, 5], 10), 59)
    >>> answer.average, answer.balanced, answer.saving, round(answer.bound, 2)
    (Fraction(59, 10), 62, 3, 5.56)
    """

    def __init__(self, problem: Problem, cost: Exact) -> None:
        self.cost = cost
        self.average = Fraction(cost, problem.n)
        self.balanced = balanced_cost(problem)
        self.saving = self.balanced - cost  # negative for a code worse than the balanced one
        self.bound = entropy_bound(problem)  # on the average
        self.above = above_bound(self.average, self.bound)


def above_bound(average: Fraction, bound: float) -> Exact:
    """Twelve digits of the bound are trustworthy; rounding may put it a hair above the average."""
    return average - Fraction(bound) if average > bound * (1 + 1e-12) else 0


def share(part: Exact, whole: Exact | float) -> float | None:
    """part / whole, for numbers of any size; None if the whole is 0."""
    if not whole:
        return None
    return float(Fraction(part) / Fraction(whole))
