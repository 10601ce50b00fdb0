"""The code that a mode hands over to be listed, copied or saved, and how it stands."""

import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from prefix_engine import Code, Problem
from prefix_engine.exact import Exact

from ..inputs.text import command_line, write_costs, write_letters, write_whole
from ..model.atlas import Word
from ..model.numerals import short
from ..model.sketch import sketch_of_words
from ..model.timeline import Scene, Timeline

if TYPE_CHECKING:
    from prefix_engine.codebooks.book import Codebook

    from ..export.figure import Figure


@dataclass(frozen=True)
class Handout:
    """It is quick to make: the words and the figure are worked out only when called for."""

    name: str  # as a sentence starts with it
    problem: Problem
    count: int  # of its words, which need not be n
    cost: Exact
    least: Exact  # what the best code that we know costs
    command: str  # reopens the explorer on it
    code: Callable[[], "Code | Codebook"]
    figure: Callable[[], "Figure"]
    best: Callable[[], "Handout"]
    gap: Exact = 0  # the most that any code could save on `least`
    broken: frozenset[int] = frozenset()  # the places of the items whose words break a rule
    by: str | None = None  # what was counted, if the items came from a text

    @property
    def is_best(self) -> bool:
        """Whether we know of no better answer."""
        return self.count == self.problem.n and not self.broken and self.cost == self.least


def handout_of_scene(scene: Scene) -> Handout:
    """T_m, even part of the way to the next tree. Only the figure shows the operations since."""
    timeline, tree = scene.timeline, scene.whole_tree

    def figure() -> "Figure":
        from ..export.figure import figure_of

        return figure_of(scene.tree)

    return Handout(
        name=f"T_{short(scene.m)}",
        problem=scene.problem,
        count=tree.terminal_count,
        cost=tree.cost,
        least=timeline.least_cost,
        command=command_line(scene.problem, scene.m, scene.k),
        code=lambda: Code(tree),
        figure=figure,
        best=lambda: _optimum(timeline),
    )


def handout_of_words(timeline: Timeline, words: Sequence[Word], name: str) -> Handout:
    """Any prefix-free code of one word or more, such as a learner's own."""
    problem, atlas = timeline.problem, timeline.atlas
    cost = sum(map(atlas.depth, words))

    def code() -> "Codebook":
        from prefix_engine.codebooks.book import Codebook
        from prefix_engine.codebooks.task import Task

        task = Task(problem.costs, len(words), letters=problem.letters)
        bound = timeline.least_cost if len(words) >= problem.n else 0
        return Codebook.from_words(task, sorted(words, key=atlas.depth), bound)

    def figure() -> "Figure":
        from ..export.figure import check_terminals, figure_of_sketch

        check_terminals(len(words))
        return figure_of_sketch(sketch_of_words(atlas, words), f"{name}, cost {short(cost, 20)}")

    return Handout(
        name=name,
        problem=problem,
        count=len(words),
        cost=cost,
        least=timeline.least_cost,
        command=_command_for(problem, words),
        code=code,
        figure=figure,
        best=lambda: _optimum(timeline),
    )


def _optimum(timeline: Timeline) -> Handout:
    return handout_of_scene(timeline.scene(timeline.optimum))


def _command_for(problem: Problem, words: Sequence[Word]) -> str:
    flags = ["prefix-tui", "--costs", write_costs(problem), "-n", write_whole(problem.n)]
    if letters := write_letters(problem.letters):
        flags += ["--letters", letters]
    spelled = (problem.separator.join(map(problem.letter, word)) for word in words)
    return shlex.join([*flags, "--words", ",".join(spelled)])
