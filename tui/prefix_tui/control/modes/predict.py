"""Predicting each step before it is shown."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ...explain.headline import Headline, run_headline
from ...explain.narration import narrate
from ...explain.prose import Prose, plain
from ...explain.quiz import Quiz
from ...model.atlas import Node
from ...model.sketch import Sketch
from ..mode import LEAVE, Action, Hint
from ..moves import MOVES, go, show
from ..stage import Room, Stage, Wish
from ..view import View
from .watch import Watch

_TELLTALE = {"optimum", "end", "play", "inspect", "why", "up", "down", "goto", "numbers", "words"}
_ROWS = 9  # in a small terminal


def toggle(view: View) -> View:
    if isinstance(view.mode, Predict):
        return view.at_home()
    view = view.entering(Predict(Quiz()), "quiz")
    return go(view.scene.timeline.m_min if view.scene.at_end else view.scene.m, view)


@dataclass(frozen=True)
class Predict(Watch):
    quiz: Quiz
    foresees = False

    def panes(self, view: View) -> list[str]:
        return ["tree", "table", "cost", "quiz"]  # the queues and the pseudocode would tell

    def stage(self, view: View, room: Room) -> Stage:
        table = self.column(view, room)[0]
        if room.roomy:
            return Stage("tree", [table, Wish("quiz")], [Wish("cost")], _ROWS)
        return Stage("tree", [table, Wish("cost")], [Wish("quiz")], _ROWS, story_rows=0)

    def actions(self) -> Mapping[str, Action]:
        answers = {f"answer{k + 1}": partial(self._answer, k) for k in range(4)}
        return MOVES | answers | {"next": self._next}

    def hints(self, view: View) -> list[Hint]:
        if self.quiz.question and self.quiz.open:
            answer = Hint(f"1-{len(self.quiz.question.options)}", "answer")
            return [answer, Hint("→", "skip", "next"), LEAVE]
        return [Hint("→", "next question", "next"), Hint("←", "back", "previous"), LEAVE]

    def headline(self, view: View, width: int) -> Headline:
        score = plain(f"score {self.quiz.right} of {self.quiz.asked}", "bold accent")
        return run_headline(view.scene, width, instead=score)

    def story(self, view: View) -> Prose:
        return narrate(view.scene, verdict=False)

    def sketch(self, view: View, lit: Sequence[Node]) -> Sketch:
        options = self.quiz.question.options if self.quiz.question and self.quiz.open else []
        tags = {node: f"[{k}]" for k, option in enumerate(options, 1) for node in option.nodes}
        return replace(super().sketch(view, [*tags, *lit]), tags=tags)

    def lit(self, view: View, story: Prose) -> Sequence[Node]:
        if not (question := self.quiz.question):
            return story.nodes
        return (question.prompt if self.quiz.open else question.reason).nodes

    def refusal(self, action: str) -> str:
        if action in _TELLTALE or action == "answer":
            return "That would give answers away. Press esc to stop predicting."
        return ""

    def clicked(self, node: Node, view: View) -> View:
        options = self.quiz.question.options if self.quiz.question else []
        chosen = (k for k, option in enumerate(options) if node in option.nodes)
        return next((self._answer(k, view) for k in chosen), view)

    def arrived(self, view: View) -> View:
        return view.with_mode(Predict(self.quiz.posed(view.scene)))

    def _next(self, view: View) -> View:
        answered = self.quiz.choice is not None  # then the next question is about this tree
        return show(view.scene, view) if answered else MOVES["next"](view)

    def _answer(self, choice: int, view: View) -> View:
        if (quiz := self.quiz.answered(choice)) is self.quiz:
            return view
        return replace(view, mode=Predict(quiz), scene=view.scene.next_tree())
