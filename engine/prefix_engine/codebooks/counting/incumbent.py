"""The best code found so far, and the best bound."""

from collections.abc import Sequence
from decimal import Context, Decimal
from fractions import Fraction

from ...exact import Exact
from ..proof import FoundBy, Proof
from ..task import Task
from ..word_costs import assign, depths, total
from ..words import Packed
from .building import build
from .classes import CountedTree
from .groups import Groups


class Incumbent:
    """`code` is the words in item order, or a counted tree that is yet to be spelled.

    Costs are in the task's whole units, and leave out the items that have pinned words.
    """

    def __init__(self, cost: int, bound: int) -> None:
        self.code: Sequence[Packed] | CountedTree | None = None
        self.cost = cost  # until there is a code, any number above the least cost
        self.bound = bound
        self.proof = Proof(FoundBy.COUNTING, first_bound=bound)

    @property
    def is_proved(self) -> bool:
        return self.bound >= self.cost

    @property
    def is_near(self) -> bool:
        """Whether the cost is within 1% of the bound."""
        return 100 * (self.cost - self.bound) <= self.cost

    def offer(self, code: Sequence[Packed] | CountedTree, cost: int) -> None:
        if cost < self.cost:
            self.code, self.cost = code, cost

    def offer_words(self, task: Task, words: Sequence[Packed]) -> None:
        """Offer words that are in item order."""
        self.offer(words, total(task, words))

    def offer_unassigned(self, task: Task, words: Sequence[Packed]) -> None:
        """Offer words that have no items yet. The cheaper ones go to the heavier items."""
        depth = depths(task, words)
        order = sorted(range(len(words)), key=depth.__getitem__)
        cost = sum(
            task.whole_weights[k] * depth[j]
            for k, j in zip(task.heaviest_first, order, strict=True)
        )
        self.offer(assign(task, [words[j] for j in order]), cost)

    def words(self, task: Task, groups: Groups) -> Sequence[Packed]:
        """The code in item order, which is spelled now if it was only counted."""
        if isinstance(self.code, CountedTree):
            self.code = assign(task, build(self.code, groups.weighted_items))
        assert self.code is not None
        return self.code

    def describe(self, task: Task) -> str:
        """The text of a progress report, in the user's units."""
        bound = _rounded(task.exact(self.bound + task.set_aside.cost), "ROUND_FLOOR")
        if self.code is None:
            return f"searching: bound {bound}"
        cost = _rounded(task.exact(self.cost + task.set_aside.cost), "ROUND_CEILING")
        return f"searching: cost {cost}, bound {bound}"


def _rounded(value: Exact, rounding: str) -> str:
    top, bottom = map(Decimal, Fraction(value).as_integer_ratio())
    return f"{Context(prec=12, rounding=rounding).divide(top, bottom):,g}"
