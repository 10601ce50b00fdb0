"""Solve the counting model, moving its horizon out, or rounding its costs, as far as needed."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from math import ceil, inf

from ...limits import LimitError
from ...progress import report
from ..limits import FEW_ITEMS, MAX_CLASSES, MAX_DEPTHS
from ..rules.forest import ROOT, Forest
from ..task import Task
from .branching import Branching, HorizonTooNear, UnfinishedTree
from .building import build
from .classes import Classes, CountedTree, TooLarge
from .estimates import Estimates
from .incumbent import Incumbent
from .rounding import Rounding, TrueClasses, first_free_depth, round_costs

# A model with up to this many classes is the first one solved, even if a smaller might do.
_TINY_CLASSES = 200
# A model within both of these is quick to solve. Before a larger one, rounded costs are tried.
_QUICK_CLASSES = 400
_QUICK_DEPTHS = 200

_FIRST_FINENESS = 2  # about what the second letter costs in the first rounding
_MOST_ROUNDED_CLASSES = 3000  # the second rounding of 26 keys in pairs, with a longest word, fits
_FEW_CASES = 20  # for rounded costs, whose optimum proves nothing, and for a quick search


class CountingSearch:
    """Improves an incumbent, which holds the result whenever a `report` stops the work."""

    def __init__(
        self, task: Task, estimates: Estimates, incumbent: Incumbent, shown: Incumbent | None = None
    ) -> None:
        """If this is part of a larger search, reports tell of that one's incumbent, `shown`."""
        self.task, self.estimates, self.incumbent = task, estimates, incumbent
        self._shown = shown or incumbent
        self.forest, self.groups = estimates.forest, estimates.groups
        self._true_classes = TrueClasses(self.forest, self.groups, self._tick)
        self._next_fineness = _FIRST_FINENESS
        self._rounded_up_to = 0  # the next rounding is known to need more classes than this
        # A rounded model shows how deep the words go, as a share of the likely horizon.
        # No nearer horizon is worth solving after that.
        self._least_horizon_share = Fraction(0)
        self._describe = lru_cache(1)(lambda cost, bound: self._shown.describe(task))

    def run(self, is_quick: bool = False) -> None:
        """Go on until cost and bound meet, or the model is too large.

        A quick search settles for a few cases, and for the first rounding if there is one.
        """
        with suppress(TooLarge):
            for classes, is_short in self._ever_deeper_classes(self.estimates):
                if len(classes) > _QUICK_CLASSES or len(classes.depths) > _QUICK_DEPTHS:
                    if is_quick and (rounding := round_costs(self.forest, _FIRST_FINENESS)):
                        self._solve_one_rounding(rounding, MAX_CLASSES)
                        return
                    self._solve_rounded(len(classes))
                branching = Branching(classes, self.groups, self.incumbent, self._tick)
                most_cases = _FEW_CASES if is_quick else inf
                needs_deeper = self._branch_and_bound(branching, most_cases, is_short)
                if not needs_deeper:
                    return
        self._solve_rounded(_MOST_ROUNDED_CLASSES)

    def _ever_deeper_classes(self, estimates: Estimates) -> Iterator[tuple[Classes, bool]]:
        """The models to solve, each with whether its horizon is short of the likely one.

        Raises TooLarge once the next would pass a limit.
        """
        forest, likely = estimates.forest, estimates.likely_horizon()
        # Every word pays this much before it may end, so only the depth beyond it is scaled.
        start = min(forest.to_end[edge.state] for edge in forest.edges[ROOT])
        classes, last_solved = self._first_classes(forest, likely), 0
        while len(classes.depths) <= MAX_DEPTHS:
            is_short = classes.horizon < likely
            # Under a rule such as (aab)*b the words form a chain, far deeper than seemed likely.
            # A horizon without room for them all gives only a bound, so few of those are solved.
            is_hopeless = (
                classes.horizon > 2 * likely
                and len(classes) < min(3 * last_solved, MAX_DEPTHS // 2)
                and classes.room_within_horizon(forest.n) < self.groups.weighted_items
            )
            if classes.horizon >= self._least_horizon_share * likely and not is_hopeless:
                yield classes, is_short
                last_solved = len(classes)
            step = max(classes.horizon - start, 0) // (6 if is_short else 4)
            least = ceil(self._least_horizon_share * likely)
            horizon = max(classes.horizon + step, classes.next_depth, least)
            classes = Classes(forest, horizon, MAX_CLASSES, self._tick)
        raise TooLarge

    def _first_classes(self, forest: Forest, likely: int) -> Classes:
        """Classes can multiply with depth, so the likely horizon is halved until they are few."""
        with suppress(TooLarge):
            return Classes(forest, likely, _TINY_CLASSES, self._tick)
        horizon = likely
        while horizon := horizon // 2:
            with suppress(TooLarge):
                classes = Classes(forest, horizon, MAX_CLASSES, self._tick)
                if len(classes) <= _QUICK_CLASSES:
                    return classes
        return Classes(forest, 0, MAX_CLASSES, self._tick)

    def _branch_and_bound(self, branching: Branching, most_cases: float, is_short: bool) -> bool:
        """Search one model. Returns whether a deeper horizon is needed."""
        try:
            branching.run(most_cases, is_short)
        except HorizonTooNear:
            if branching.unfinished:
                self._offer_completed(branching.unfinished)
            return not branching.incumbent.is_proved
        return False

    def _offer_completed(self, unfinished: UnfinishedTree) -> None:
        """If the items past the horizon have under 1% of the weight, any words for them will do."""
        n, past = self.groups.n, unfinished.past
        if not unfinished.has_room:
            if not unfinished.tree.classes.forest.is_endless:
                return
            past += 1  # the last word gives up its node, to make room
        if n <= FEW_ITEMS and 100 * self.groups.lightest(past) <= self.groups.total:
            with suppress(LimitError):
                self.incumbent.offer_unassigned(self.task, build(unfinished.tree, n - past))

    def _solve_rounded(self, most_classes: int) -> None:
        """Solve with ever finer roundings of the costs, until one needs more classes than this."""
        most_classes = min(most_classes, _MOST_ROUNDED_CLASSES)
        if most_classes <= self._rounded_up_to:
            return
        self._rounded_up_to = most_classes
        with suppress(TooLarge, LimitError):
            while not self.incumbent.is_proved:
                if not (rounding := round_costs(self.forest, self._next_fineness)):
                    return
                # The first rounding may be of any size, if there is no good code without it.
                is_needed = self._next_fineness == _FIRST_FINENESS and not self.incumbent.is_near
                self._solve_one_rounding(rounding, MAX_CLASSES if is_needed else most_classes)
                self._next_fineness *= 3
                # If the true model will be larger than it is so far, go on to a finer rounding now.
                most_classes = max(
                    most_classes, min(len(self._true_classes), _MOST_ROUNDED_CLASSES)
                )
                self._rounded_up_to = most_classes

    def _solve_one_rounding(self, rounding: Rounding, most_classes: int) -> None:
        """Solve with rounded costs, for a code and a bound at the true ones."""
        incumbent, groups, forest = self.incumbent, self.groups, rounding.forest
        rounded = Incumbent(forest.dearest_word * groups.total + 1, 0)  # in rounded units
        estimates = Estimates(forest, groups)
        cost_before = incumbent.cost
        for classes, is_short in self._ever_deeper_classes(estimates):
            if len(classes) > most_classes:
                raise TooLarge
            branching = Branching(classes, groups, rounded, self._tick)
            needs_deeper = self._branch_and_bound(branching, _FEW_CASES, is_short)
            if not needs_deeper:
                break
            # A tail of nearly weightless items is not worth following to its end.
            tail = groups.lightest(branching.unfinished.past) if branching.unfinished else inf
            if incumbent.cost < cost_before and 10_000 * tail <= groups.total:
                break
        if isinstance(rounded.code, CountedTree):
            incumbent.offer_unassigned(self.task, build(rounded.code, groups.weighted_items))
        if incumbent.cost < cost_before:
            incumbent.proof.rounded_cost = incumbent.cost

        self._raise_bound(ceil(rounded.bound * rounding.least_scale))
        if rounded.bound and (prices := branching.relaxation.first_prices):
            depth = first_free_depth(classes.depths, prices.q)
            share = Fraction(depth, estimates.likely_horizon())
            self._least_horizon_share = min(share, Fraction(1))
            scale = Fraction(incumbent.cost, rounded.bound)
            self._raise_bound(self._true_classes.bound(classes.depths, prices.q, scale))

    def _raise_bound(self, from_rounding: int) -> None:
        proof = self.incumbent.proof
        proof.rounded_bound = max(proof.rounded_bound or 0, from_rounding)
        self.incumbent.bound = max(self.incumbent.bound, from_rounding)

    def _tick(self) -> None:
        report(self._describe(self._shown.cost, self._shown.bound))
