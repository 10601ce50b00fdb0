"""The best code whose rules hold in every message. `rules/joins` has the idea.

For each set of tails, the words that are safe with it form a regular language, in which the
counting search finds the best code. This module chooses the sets. It first adds or drops one tail
at a time while that helps, and then rules out all other sets by branch and bound.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from heapq import heappop, heappush
from itertools import count
from math import inf
from typing import NamedTuple

from ..limits import LimitError, ProblemError, TooFewWordsError
from ..progress import report
from .clock import Clock, ctrl_c_deferred
from .counting.estimates import Estimates
from .counting.groups import Groups
from .counting.incumbent import Incumbent
from .proof import FoundBy
from .rules.forest import ROOT, Forest
from .rules.joins import Tails
from .rules.pinning import lightest_first
from .task import Task
from .words import count_of

_FIRST_CODE_SECONDS = 5  # to find any safe code, even if the time is up


def with_room_across_words(task: Task, clock: Clock) -> Task:
    """For a task with no safe code beside its kept words: the same, with light ones given up.

    Here the room that one word frees depends on all the others, so each choice has to be tried.
    If there is no safe code even with every kept word given up, the task is refused.
    """
    kept = {k: word for k, word in task.pinned.items() if task.pinned_by(k) == "keep"}
    given_up = list(lightest_first(kept, task.whole_weights, task.pricing))
    # Setting up a search looks for a first safe code, and raises if there is none.
    SearchAcrossWords(task.giving_up(given_up).unpinned_part(), clock)

    def is_enough(indices: list[int]) -> bool:
        report("making room for the new items")
        with suppress(ProblemError):
            SearchAcrossWords(task.giving_up(indices).unpinned_part(), clock)
            return True
        return False

    with clock.limit(at_least=_FIRST_CODE_SECONDS):
        too_few = 0
        while too_few + 1 < len(given_up):  # go no further up from the lightest than we must
            middle = (too_few + len(given_up)) // 2
            if is_enough(given_up[:middle]):
                given_up = given_up[:middle]
            else:
                too_few = middle
        for k in reversed(given_up[:-1]):  # some of those that were passed may be of no help
            if is_enough(others := [j for j in given_up if j != k]):
                given_up = others
    return task.giving_up(given_up)


class _Sets(NamedTuple):
    """Every set of tails that holds all those `required`, and only those `allowed`.

    Take a word that is safe with any one of these sets. It can follow each required tail, and the
    tail that it then leaves is an allowed one. So the best code of such words is a lower bound for
    all these sets. If the two fields are equal there is only one set, and that code is safe.
    """

    required: Tails
    allowed: Tails


class SearchAcrossWords:
    """The search for one task. `incumbent` holds the result whenever a `report` stops the work."""

    def __init__(self, task: Task, clock: Clock) -> None:
        """Finds a first forest of safe words, or refuses the task."""
        within_words = task.forest()  # this refuses rules that leave too few words even there
        self.task, self.groups = task, Groups(task.whole_weights)
        self.joins, self._pinned = task.rules.joins, task.set_aside.words
        self._all = _Sets(self._needed([0]), self.joins.every_tail)
        self._bounds: dict[_Sets, int] = {}  # of those that have had a quick search
        self._best, self.first_forest = self._first(clock)
        bound = Estimates(within_words, self.groups).lower_bound() if task.problem.n > 1 else 0
        self.incumbent = Incumbent(self.first_forest.dearest_word * self.groups.total + 1, bound)
        self.incumbent.proof.method = FoundBy.ACROSS_WORDS

    def run(self) -> None:
        self._quick_bound(self._all)
        self._climb()
        self._branch_and_bound()

    def _first(self, clock: Clock) -> tuple[Tails, Forest]:
        with clock.limit(at_least=_FIRST_CODE_SECONDS):
            for tails in self._short_tails():
                if forest := self._forest(_Sets(tails, tails)):
                    return tails, forest
            stack = [self._all]
            while stack:
                if forest := self._forest(sets := stack.pop()):
                    if sets.required == sets.allowed:
                        return sets.required, forest
                    stack += self._halves(sets)
            beside = "beside the fixed words, " if self._pinned else ""
            words = count_of(self.task.problem.n, "word")
            message = f"{beside}no code of {words} keeps the rules wherever words meet"
            raise TooFewWordsError(message, "across_words")
        message = "no code that keeps the rules wherever words meet was found in time"
        raise ProblemError(f"{message}; allow more time, or loosen the rules", "across_words")

    def _short_tails(self) -> Iterator[Tails]:
        """The tails of no letters, of at most one, and so on. One of these sets is usually good."""
        lengths = list(map(len, self.joins.tails))
        for longest in range(lengths[-1] + 1):
            yield self._needed(k for k, length in enumerate(lengths) if length <= longest)

    def _climb(self) -> None:
        for tails in self._short_tails():
            self._quick_bound(_Sets(tails, tails))
        cost_before = inf
        while self.incumbent.cost < cost_before:
            cost_before = self.incumbent.cost
            for tail in sorted(self._all.allowed - self._all.required):
                if tail in self._best:
                    tails = self._needed(self._best - self.joins.ending_in(tail))
                else:
                    tails = self._needed([*self._best, tail])
                self._quick_bound(_Sets(tails, tails))

    def _branch_and_bound(self) -> None:
        """Take the sets with the lowest bound. Split them in two, or search a lone set in full."""
        incumbent, serial = self.incumbent, count()
        waiting = [(incumbent.bound, 0, self._all)]
        unsettled = incumbent.cost  # the lowest bound of a set that was too large to search
        while waiting and waiting[0][0] < incumbent.cost:
            bound, _, sets = heappop(waiting)
            incumbent.bound = min(bound, unsettled)
            if sets.required == sets.allowed:
                unsettled = min(unsettled, max(bound, self._search(sets, is_quick=False)))
                continue
            for half in self._halves(sets):
                heappush(waiting, (max(bound, self._quick_bound(half)), -next(serial), half))
        incumbent.bound = min(unsettled, incumbent.cost)

    def _halves(self, sets: _Sets) -> list[_Sets]:
        """The sets without the shortest tail that is still open, and those with it."""
        tail = min(sets.allowed - sets.required)
        without = _Sets(sets.required, sets.allowed - self.joins.ending_in(tail))
        required = self._needed([*sets.required, tail])
        return [without, _Sets(required, sets.allowed)] if required <= sets.allowed else [without]

    def _needed(self, tails: Iterable[int]) -> Tails:
        """The smallest set with these tails, and all that the pinned words can leave after them."""
        return self.joins.with_ends(self.joins.left_by(self._pinned, self.joins.with_ends(tails)))

    def _forest(self, sets: _Sets) -> Forest | None:
        """None if the sets leave too few words."""
        if self.joins.unsafe(self._pinned, sets.required):
            return None
        forest = self.task.forest_within(self.joins.automaton(*sets))
        return forest if forest.total_room == self.task.problem.n else None

    def _quick_bound(self, sets: _Sets) -> int:
        if sets not in self._bounds:
            self._bounds[sets] = self._search(sets, is_quick=True)
        return self._bounds[sets]

    def _search(self, sets: _Sets, is_quick: bool) -> int:
        """Offer the best code for these sets if it is safe, and return a lower bound for them.

        The search need only beat the incumbent, so no bound is above the incumbent's cost.
        """
        incumbent = self.incumbent
        found = Incumbent(incumbent.cost, incumbent.bound)
        with suppress(LimitError):  # then these sets keep the bound that they have
            if incumbent.is_proved or not (forest := self._forest(sets)):
                return incumbent.cost
            try:
                self._search_forest(forest, found, is_quick)
            finally:  # also when the time is up
                if sets == self._all:
                    incumbent.bound = found.bound
                if sets.required == sets.allowed and found.code is not None:
                    incumbent.offer(found.code, found.cost)
                    self._best = sets.required
            if found.cost < incumbent.cost:  # a code for several sets may happen to be safe
                words = [*found.words(self.task, self.groups), *self._pinned]
                if not self.joins.unsafe(words):
                    incumbent.offer(found.words(self.task, self.groups), found.cost)
                    self._best = self._needed(self.joins.left_by(words))
        return min(found.bound, incumbent.cost)

    def _search_forest(self, forest: Forest, found: Incumbent, is_quick: bool) -> None:
        if forest.n == 1:
            found.offer_words(self.task, [forest.cheapest_ending(ROOT, 0)])
            found.bound = found.cost
            return
        estimates = Estimates(forest, self.groups)
        found.bound = max(found.bound, estimates.lower_bound())
        if not found.is_proved:
            with ctrl_c_deferred():
                from .counting.search import CountingSearch

            CountingSearch(self.task, estimates, found, shown=self.incumbent).run(is_quick)
