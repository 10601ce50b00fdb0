"""A record of how a codebook was found and bounded, from which the explorer explains it.

The search only writes here, so nothing that it returns depends on the record. Costs, bounds and
depths are whole numbers of the task's units.
"""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple


class FoundBy(Enum):
    """What found the words."""

    ONE_ITEM = auto()  # the cheapest word, for the only item or the only one that is not pinned
    ALL_PINNED = auto()  # every item has a fixed or kept word, or an abbreviation
    SAVED = auto()  # nothing: they were read from a saved codebook
    FREE_LETTERS = auto()  # two or more letters cost nothing
    FREE_LETTER = auto()  # exactly one does
    GOLIN_YOUNG = auto()
    HUFFMAN = auto()
    COUNTING = auto()  # branch and bound on the number of nodes that branch
    ACROSS_WORDS = auto()  # that, for each way in which words may safely meet
    GARSIA_WACHS = auto()  # this and the next two keep the order
    INTERVALS = auto()  # the exact dynamic programme over runs of neighbouring items
    WINDOWS = auto()  # not exact: the lower bound is that of the same items in any order


class Condition(NamedTuple):
    """At most, or at least, so many `nodes` branch at `depth`, or at all depths down to it."""

    is_upper: bool
    nodes: int
    depth: int
    is_total: bool  # whether the shallower nodes count too
    is_partial: bool  # whether the rules tell nodes at `depth` apart, and only some of them count
    is_weighted: bool = False  # whether `nodes` is a sum in which kinds of node count differently


@dataclass(slots=True)
class Case:
    """The codes that meet a condition, and those of all the cases above this one."""

    parent: int | None  # its index in `Proof.cases`
    condition: Condition | None  # None for the first case, which holds every code
    bound: int | None  # none of its codes costs less; None if it holds no code


@dataclass
class Proof:
    """Only the counting search fills in more than the method and `ran_out_of_time`.

    A case that is split has two halves, which stand side by side in `cases`. A case is ruled out
    if its bound is no less than the book's cost. A search that was cut short leaves some open.
    """

    method: FoundBy
    ran_out_of_time: bool = False  # if not, more time would not improve an unproved code
    first_bound: int = 0  # before any search: from the entropy, or from the two cheapest letters
    first_cost: int | None = None  # of the best code that needed no search
    rounded_bound: int | None = None  # the best bound from a search with rounded letter costs
    rounded_cost: int | None = None  # the true cost of its code, if that was the best so far
    fractional_bound: int | None = None  # when fractions of nodes may branch, rounded up
    fractional_counts: dict[int, float] = field(default_factory=dict)  # those nodes, by depth
    cases: list[Case] = field(default_factory=list)
    pinned_cost: int = 0  # of the pinned words; every cost and bound above includes it

    def add_pinned_cost(self, cost: int) -> None:
        """Turn the record of a search for the items that are not pinned into one for all items."""

        def more(value: int | None) -> int | None:
            return None if value is None else value + cost

        self.pinned_cost = cost
        self.first_bound += cost
        self.first_cost, self.fractional_bound = more(self.first_cost), more(self.fractional_bound)
        self.rounded_cost, self.rounded_bound = more(self.rounded_cost), more(self.rounded_bound)
        for case in self.cases:
            case.bound = more(case.bound)
