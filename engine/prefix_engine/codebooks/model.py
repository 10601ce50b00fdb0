"""Solve the counting model, moving its horizon out, or rounding its costs, as far as needed."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from math import ceil, inf

from ..limits import LimitError
from ..progress import report
from .branching import Branching, HorizonTooNear
from .building import build
from .classes import Classes, Plan, TooLarge
from .estimates import likely_horizon
from .groups import Groups
from .limits import MAX_CLASSES
from .pricing import assign, depths
from .rules import Rules
from .standing import Standing
from .task import Task

_SMALL = 200  # classes: so few that the horizon may as well start far out
_EASY = 1000  # with more, rounded costs are tried first
_ROUNDED_BOXES = 20  # a proof for rounded costs proves nothing, so little is spent on it


class Model:
    """Improves a standing, which holds the result whenever a `report` stops the work."""

    def __init__(self, task: Task, rules: Rules, groups: Groups, standing: Standing) -> None:
        self.task, self.rules, self.groups, self.standing = task, rules, groups, standing
        self._describe = lru_cache(1)(lambda cost, bound: standing.describe(task))

    def solve(self) -> None:
        """Go on until cost and bound meet, or the model is too large."""
        try:
            self._deepen(self.rules, self.standing, _EASY, inf)
        except TooLarge:
            with suppress(TooLarge, LimitError):
                self._solve_rounded()
            with suppress(TooLarge):
                self._deepen(self.rules, self.standing, MAX_CLASSES, inf)

    def _solve_rounded(self) -> None:
        """Round the costs less and less, and price each answer at the true ones."""
        fineness = 2
        while not self.standing.is_proved and (rounding := _round(self.rules, fineness)):
            rules, worth = rounding
            rough = Standing(rules.dearest_word * self.groups.total + 1, 0)
            self._deepen(rules, rough, _EASY, _ROUNDED_BOXES)
            self.standing.bound = max(self.standing.bound, ceil(rough.bound * worth))
            if isinstance(rough.code, Plan):
                words = build(rough.code, rules, self.groups.weighty)
                ranked = sorted(zip(depths(self.task, words), words, strict=True))
                cheapest_first = [word for _, word in ranked]
                self.standing.offer_words(self.task, assign(self.task, cheapest_first))
            fineness *= 3

    def _deepen(self, rules: Rules, standing: Standing, most_classes: int, boxes: float) -> None:
        """Classes can multiply with depth, so a large model starts with its horizon too near."""
        likely = likely_horizon(rules, self.groups)
        try:
            classes = Classes(rules, likely, _SMALL, self._tick)
        except TooLarge:
            classes = Classes(rules, likely // 2, MAX_CLASSES, self._tick)
        while not standing.is_proved:
            if len(classes) > most_classes:
                raise TooLarge
            is_trial = classes.horizon < likely
            with suppress(HorizonTooNear):
                Branching(classes, self.groups, standing, self._tick).run(boxes, is_trial)
                return
            step = classes.horizon // (6 if is_trial else 4)
            horizon = max(classes.horizon + step, classes.next_depth)
            classes = Classes(rules, horizon, MAX_CLASSES, self._tick)

    def _tick(self) -> None:
        report(self._describe(self.standing.cost, self.standing.bound))


def _round(rules: Rules, fineness: int) -> tuple[Rules, Fraction] | None:
    """Rules in which the second letter costs about `fineness`, unless the true ones are as coarse.

    With them comes what their unit is worth: each true cost is at least that many times its own.
    """
    costs = {step.cost for steps in rules.steps for step in steps} - {0}
    second = max(rules.steps[0][1].cost, min(costs))
    if second <= 2 * fineness:
        return None

    def rounding(parts: int) -> Callable[[int], int]:
        return lambda cost: max((2 * cost * parts + second) // (2 * second), min(cost, 1))

    def distortion(parts: int) -> float:
        ratios = [cost / rounding(parts)(cost) for cost in cheapest]
        return max(ratios) / min(ratios)

    cheapest = sorted(costs)[:100]
    rounded = rounding(min(range(2 * fineness, fineness, -1)[:100], key=distortion))
    return rules.with_costs(rounded), min(Fraction(cost, rounded(cost)) for cost in costs)
