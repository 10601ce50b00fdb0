"""What entropy says before any search: a bound on the cost, and how deep the words will go."""

from fractions import Fraction
from math import ceil, exp, fsum, log, log1p

from ..bounds import capacity
from .groups import Groups
from .rules import Rules

_MARGIN = 1e-9  # far more than the rounding in a sum of logarithms


def first_bound(rules: Rules, groups: Groups) -> int:
    """A bound for two items or more, whatever their order."""
    first, second = (step.cost for step in rules.steps[0][:2])
    heaviest = groups.weight[-1]
    # Only one word can do without a dearer letter than the cheapest.
    bound = heaviest * first + (groups.total - heaviest) * second
    later = [rules.steps[row] for row in set(rules.row_after.values())]
    forks = [tuple(step.cost for step in steps) for steps in later if len(steps) > 1]
    if not forks or not groups.total or any(costs[0] == 0 for costs in forks):
        return bound
    # At this rate no node's children outweigh it, so Σ exp(−rate × depth) ≤ the root's sum.
    rate = max(map(capacity, set(forks))) * (1 + _MARGIN)
    root = log(fsum(exp(-rate * (step.cost - first)) for step in rules.steps[0]))
    shares = ((w / groups.total, size) for w, size in zip(groups.weight, groups.size, strict=True))
    entropy = fsum(-size * share * log(share) for share, size in shares if share)
    depth = max(entropy - root - _MARGIN * (1 + entropy), 0) / rate
    return max(bound, groups.total * first + ceil(groups.total * Fraction(depth)))


def likely_horizon(rules: Rules, groups: Groups) -> int:
    """A little more than the depth that the lightest item is likely to have."""
    rate, fork = _growth(rules)
    depth = log(groups.size[0]) / rate if groups.weight[0] else 0.0
    for j in range(1, len(groups.weight)):
        lighter, added = groups.mass[j], groups.mass[j + 1] - groups.mass[j]
        # However much heavier a group is, it pushes the rest down by only one fork more.
        most = log(groups.size[j]) / rate + fork
        depth += most if added >= lighter << 500 else min(log1p(added / lighter) / rate, most)
    return max(ceil(Fraction(depth + 1 / rate)), fork)


def _growth(rules: Rules) -> tuple[float, int]:
    """The λ of a typical row, and the cost of its second letter."""
    rows = [rules.steps[row] for row in rules.row_after.values()]
    forks = sorted((steps for steps in rows if len(steps) > 1), key=lambda steps: steps[1].cost)
    steps = forks[len(forks) // 2] if forks else rules.steps[0]
    fork = max(steps[1].cost, 1)
    costs = tuple(max(step.cost * rules.n, fork) for step in steps)  # no word repeats a letter more
    return capacity(costs) * rules.n, fork
