"""Questions about the next step, marked by running it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from random import Random
from typing import NamedTuple

from prefix_engine import Child

from ..model.atlas import notation
from ..model.timeline import Scene
from .narration import change, comparison, tie
from .prose import Prose, plain, say


class Question(NamedTuple):
    prompt: Prose
    options: list[Prose]
    answer: int
    reason: Prose


@dataclass(frozen=True)
class Quiz:
    question: Question | None = None  # none at the end of the run
    choice: int | None = None
    asked: int = 0
    right: int = 0
    turn: int = 0  # questions posed, answered or not

    @property
    def open(self) -> bool:
        return self.question is not None and self.choice is None

    def posed(self, scene: Scene) -> "Quiz":
        """The three kinds of question take turns. A growing tree has only the first."""
        ask = _sprout if scene.growing else (_sprout, _swap, _cost)[self.turn % 3]
        question = None if scene.at_end else ask(scene, scene.next_tree())
        return replace(self, question=question, choice=None, turn=self.turn + 1)

    def answered(self, choice: int) -> "Quiz":
        if not (self.question and self.open and choice < len(self.question.options)):
            return self
        right = self.right + (choice == self.question.answer)
        return replace(self, choice=choice, asked=self.asked + 1, right=right)


def _sprout(scene: Scene, after: Scene) -> Question:
    low, high = scene.tree.low_queue, scene.tree.high_queue
    nodes = _shuffled(scene, [low[0], high[0], *low[1:3], *high[1:3]], 4)
    reason = say(
        scene.atlas,
        "{node}, at depth {node.depth:cost}, was the least terminal{tie}. It is now node {m}.",
        node=low[0],
        tie=tie(*low[:2]) if low[1:] else "",
        m=after.m,
    )
    options = [_option(scene, node, "") for node in nodes]
    prompt = plain("Which terminal sprouts next? ")
    prompt += plain("Ties go to the earlier parent, then letter.", "dim")
    return Question(prompt, options, nodes.index(low[0]), reason)


def _swap(scene: Scene, after: Scene) -> Question:
    atlas, tree = scene.atlas, scene.tree
    sprouts, candidate = tree.low_queue[0], atlas.child(2, after.m)
    others = [*tree.high_queue[:2], *tree.low_queue[1:3]]
    nodes = _shuffled(scene, (node for node in others if node != sprouts), 3)
    prompt = say(
        atlas,
        "{old} will sprout. Level then offers its second child, {new} at depth {new.depth:cost}."
        " What happens?",
        old=sprouts,
        new=candidate,
    )
    options = [*(_option(scene, node, " leaves") for node in nodes), plain("no swap")]
    answer = nodes.index(after.left[0]) if after.left else len(nodes)
    rival = max(tree.high_queue[0], after.arrived[0])
    return Question(prompt, options, answer, comparison(scene, candidate, rival))


def _cost(scene: Scene, after: Scene) -> Question:
    tell = partial(say, scene.atlas, m=after.m, cost=scene.tree.cost)
    difference = after.tree.cost - scene.tree.cost
    options = [plain("it falls"), plain("it stays the same"), plain("it rises")]
    prompt = tell("This tree costs {cost:cost}. What does the cost do in T_{m}?")
    return Question(prompt, options, 1 + (difference > 0) - (difference < 0), change(after))


def _shuffled(scene: Scene, nodes: Iterable[Child], most: int) -> list[Child]:
    """The first few different nodes, in an order that tells nothing but is always the same."""
    few = list(dict.fromkeys(nodes))[:most]
    Random(scene.m).shuffle(few)
    return few


def _option(scene: Scene, node: Child, verb: str) -> Prose:
    where = say(scene.atlas, "  {name}, depth {node.depth:cost}", name=notation(node), node=node)
    return say(scene.atlas, "{node}{verb}", node=node, verb=verb) + where.styled("dim")
