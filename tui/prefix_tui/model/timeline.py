"""The run of one problem, as positions to move between.

No history is kept: each position is worked out afresh, so going back is exact.
"""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from prefix_engine import (
    AddTerminal,
    Child,
    Code,
    Delete,
    Event,
    Problem,
    ProblemError,
    Sprout,
    StopTest,
    Tree,
    tree_at,
)
from prefix_engine.direct import cost_at, optimum
from prefix_engine.exact import Exact
from prefix_engine.run import Step, span

from .node_index import NodeIndex
from .result import TreeResult


class Timeline:
    """The whole run. Position (m, k) is k operations after T_m was finished.

    It goes from T_start, which as a rule is T_1, to the improper tree T_end. The first tree with n
    words is `m_min`.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.start, self.end = span(problem)
        self.m_min, self.m_max = problem.m_min, max(self.end - 1, 0)
        self.optimum = optimum(problem)
        self.node_index = NodeIndex(problem)
        self.step = lru_cache(4)(lambda m: Step(problem, m))
        self.cost = lru_cache(512)(self._cost)

    @cached_property
    def least_cost(self) -> Exact:
        return self.cost(self.optimum)

    @property
    def one_choice(self) -> bool:
        """Whether just one tree both has n terminals and is proper, as with any two letters."""
        return self.m_min == self.m_max

    def scene(self, m: int, k: int = 0) -> "Scene":
        """The scene at a position, with m held within the run."""
        m = min(max(m, self.start), self.end)
        if k and k >= (count := self.operations(m)):
            raise ProblemError(f"--op must be less than {count} at that tree")
        return Scene(self, m, k)

    def operations(self, m: int) -> int:
        """How many positions there are from T_m up to the next tree."""
        return len(self.step(m).operations) if m < self.end else 1

    def _cost(self, m: int) -> Exact:
        if m == self.end:
            return tree_at(self.problem, m).cost
        return self.problem.exact(cost_at(self.problem, m))


@dataclass(frozen=True)
class Scene:
    """One position of the run: the tree there, and what the step has changed so far."""

    timeline: Timeline = field(repr=False)
    m: int
    k: int
    fresh: bool = False  # true on the first screen, where nothing is marked as changed

    @property
    def problem(self) -> Problem:
        return self.timeline.problem

    @property
    def node_index(self) -> NodeIndex:
        return self.timeline.node_index

    @property
    def step(self) -> Step | None:
        """The step under way, or just finished. The first tree has none."""
        if not self.k and self.m == self.timeline.start:
            return None
        return self.timeline.step(self.m if self.k else self.m - 1)

    @cached_property
    def event(self) -> Event:
        if self.step is None:
            return StopTest(tree_at(self.problem, self.m))
        return self.step.event(self.k) if self.k else StopTest(self.step.after)

    @property
    def tree(self) -> Tree:
        return self.event.state

    @property
    def queues(self) -> dict[str, tuple[Child, ...]]:
        """Both queues, by the names of their panes."""
        return {"low": self.tree.low_queue, "high": self.tree.high_queue}

    @property
    def whole_tree(self) -> Tree:
        """The last finished tree, T_m, even in the middle of a step."""
        return self.step.before if self.k and self.step else self.tree

    @property
    def result(self) -> TreeResult:
        """The words of T_m. Only its figure shows the operations since that tree."""
        return TreeResult(Code(self.whole_tree), self.timeline.least_cost, drawn=self.tree)

    @cached_property
    def sprouted(self) -> list[Child]:
        return self._so_far(Sprout)

    @cached_property
    def added(self) -> list[Child]:
        return self._so_far(AddTerminal)

    @cached_property
    def deleted(self) -> list[Child]:
        return self._so_far(Delete)

    @property
    def growing(self) -> bool:
        """Whether this comes before the first tree that has all n words."""
        return self.m < self.timeline.m_min

    @property
    def optimal(self) -> bool:
        whole = not (self.k or self.growing) and self.tree.proper
        return whole and self.tree.cost == self.timeline.least_cost

    @property
    def at_optimum(self) -> bool:
        """Whether this is the first optimal tree. Later ones may tie with it."""
        return (self.m, self.k) == (self.timeline.optimum, 0)

    @property
    def at_end(self) -> bool:
        return self.m == self.timeline.end

    def next_tree(self) -> "Scene":
        return self.timeline.scene(self.m + 1)

    def previous_tree(self) -> "Scene":
        return self.timeline.scene(self.m if self.k else self.m - 1)

    def next_operation(self) -> "Scene":
        if self.k + 1 < self.timeline.operations(self.m):
            return Scene(self.timeline, self.m, self.k + 1)
        return self.next_tree()

    def previous_operation(self) -> "Scene":
        if self.k:
            return Scene(self.timeline, self.m, self.k - 1)
        if self.m == self.timeline.start:
            return self
        return Scene(self.timeline, self.m - 1, self.timeline.operations(self.m - 1) - 1)

    def _so_far(self, kind: type[Event]) -> list[Child]:
        """The nodes of this step's events of one kind, up to this position."""
        return self.step.nodes(kind, self.k or None) if self.step and not self.fresh else []


def opening(problem: Problem) -> Scene:
    """The scene that the explorer starts at: the first tree with n words."""
    return Scene(Timeline(problem), problem.m_min, 0, fresh=True)
