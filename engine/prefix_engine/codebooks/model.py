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
from .estimates import first_horizon
from .groups import Groups
from .limits import MAX_CLASSES
from .pricing import assign, depths
from .rules import Rules
from .standing import Standing
from .task import Task

_EASY_DEPTHS = 1000  # with more, rounded costs are tried first
_ROUNDED_BOXES = 200  # a proof for rounded costs proves nothing, so little is spent on it


class Model:
    """Improves a standing, which holds the result whenever a `report` stops the work."""

    def __init__(self, task: Task, rules: Rules, groups: Groups, standing: Standing) -> None:
        self.task, self.rules, self.groups, self.standing = task, rules, groups, standing
        self._describe = lru_cache(1)(lambda cost, bound: standing.describe(task))

    def solve(self) -> None:
        """Go on until cost and bound meet, or the model is too large."""
        classes = None
        with suppress(TooLarge):
            classes = self._classes(self.rules, first_horizon(self.rules, self.groups))
        if classes is None or len(classes.depths) > _EASY_DEPTHS:
            self._solve_rounded(len(classes.depths) // 4 if classes else MAX_CLASSES)
        with suppress(TooLarge):
            if classes:
                self._branch(self.rules, classes, self.standing, inf)

    def _solve_rounded(self, most_depths: int) -> None:
        """Round the costs less and less, and price each answer at the true ones."""
        fineness = 2
        with suppress(TooLarge, LimitError):
            while not self.standing.is_proved and (rounding := _round(self.rules, fineness)):
                rules, worth = rounding
                classes = self._classes(rules, first_horizon(rules, self.groups))
                if len(classes.depths) > most_depths:
                    break
                rough = Standing(rules.dearest_word * self.groups.total + 1, 0)
                self._branch(rules, classes, rough, _ROUNDED_BOXES)
                self.standing.bound = max(self.standing.bound, ceil(rough.bound * worth))
                if isinstance(rough.code, Plan):
                    words = build(rough.code, rules, self.groups.weighty)
                    ranked = sorted(zip(depths(self.task, words), words, strict=True))
                    cheapest_first = [word for _, word in ranked]
                    self.standing.offer_words(self.task, assign(self.task, cheapest_first))
                fineness *= 4

    def _branch(self, rules: Rules, classes: Classes, standing: Standing, boxes: float) -> None:
        while not standing.is_proved:
            try:
                Branching(classes, self.groups, standing, self._tick).run(boxes)
                break
            except HorizonTooNear:
                classes = self._classes(rules, max(classes.horizon * 5 // 4, classes.next_depth))

    def _classes(self, rules: Rules, horizon: int) -> Classes:
        return Classes(rules, horizon, self._tick)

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
