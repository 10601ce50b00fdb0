"""Two yardsticks for a code: the entropy bound below it and a balanced code above it."""

from collections import Counter
from math import exp, expm1, inf, log, sqrt

from .exact import Exact
from .problem import Problem


def capacity(c: tuple[int, ...]) -> float:
    """The λ with Σ exp(−λ c_i) = 1: the tree has about exp(λ t) nodes within depth t."""
    if c[0] == 0:
        return inf
    others = Counter(map(float, c[1:])).items()
    low, high = log(2) / c[1], log(len(c)) / c[0]
    while high > low * (1 + 1e-14):
        middle = sqrt(low * high)
        # expm1 keeps the digits of the cheapest letter's term, which can be very close to 1.
        if sum(k * exp(-middle * cost) for cost, k in others) > -expm1(-middle * c[0]):
            low = middle
        else:
            high = middle
    return high


def entropy_bound(problem: Problem) -> float:
    """No code's average cost is below ln(n) / λ. It is irrational in general, hence a float."""
    return log(problem.n) / capacity(problem.c) * problem.unit


def balanced_cost(problem: Problem) -> Exact:
    """The cost of the complete r-ary tree with n leaves, filled in the given order of letters.

    >>> balanced_cost(Problem([1, 3], 4))  # aa ab ba bb
    16
    """
    c = [cost // problem.unit for cost in problem.costs]

    def first(k: int) -> int:
        """The summed depth of the first k nodes, breadth first."""
        path = []
        while k:
            k, letter = divmod(k - 1, problem.r)
            path.append((k, letter))
        total = depth = 0
        for parents, letter in reversed(path):
            total = problem.r * total + parents * sum(c) + letter * depth + sum(c[:letter])
            depth += c[letter]
        return total

    return problem.exact(first(problem.m_min + problem.n) - first(problem.m_min))
