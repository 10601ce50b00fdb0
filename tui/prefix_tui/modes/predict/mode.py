"""Predict's state, layout and actions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ...drawing.table import draw_table
from ...explorer.headline import Headline, run_headline
from ...explorer.keys import KEY, LEAVE, Hint, Key, shared
from ...explorer.layout import BORDER, PaneLayout, PaneSize, TerminalSize
from ...explorer.view import Action, Painter, TreeMode, View
from ...model.node_index import Node
from ...model.prose import Prose, plain
from ...model.run_sketch import sketch_of_scene, sketch_of_tree
from ...model.sketch import Mark, Sketch
from ...model.timeline import Scene
from ..watch.mode import Watch
from .keys import ANSWER_KEYS
from .panes import draw_quiz, draw_result
from .plan import plan
from .quiz import Quiz
from .step import Question

_ROWS, _ROOMY_ROWS = 7 + BORDER, 9 + BORDER  # a question, its options and the reason


def toggle(view: View) -> View:
    return view.at_home() if isinstance(view.mode, Predict) else begin(view)


def begin(view: View) -> View:
    home = view.at_home().mode_as(Watch).paused()
    furthest = max(home.trees_seen | {home.scene.tree.m})
    quiz = Quiz(plan(home.scene.timeline, furthest, view.steps_predicted))
    return view.entering(Predict(home, quiz), "quiz")


@dataclass(frozen=True)
class Predict(TreeMode):
    home: Watch  # the run of the person's own problem, to which esc goes back
    quiz: Quiz

    @property
    def question(self) -> Question | None:
        """None while the result is on screen."""
        return self.quiz.entry.question if self.quiz.entry else None

    @property
    def scene(self) -> Scene:
        """What the question on screen is about."""
        assert self.question
        return self.question.scene if self.quiz.awaits_answer else self.question.after

    def panes(self, view: View) -> list[str]:
        """The heaps, the chart and the pseudocode would give answers away."""
        return ["tree", "table", "quiz"] if self.question else ["result"]

    def pane_layout(self, view: View, room: TerminalSize) -> PaneLayout:
        if not self.question:
            return PaneLayout("result", narration_rows=0)
        if room.roomy:
            below = [PaneSize("quiz"), PaneSize("table", room.width // 3)]
            return PaneLayout("tree", (), below, _ROOMY_ROWS, narration_rows=0)
        return PaneLayout("tree", [PaneSize("table")], [PaneSize("quiz")], _ROWS, narration_rows=0)

    def painters(self) -> Mapping[str, Painter]:
        return {
            "tree": self.paint_tree,
            "table": lambda _, width, height: draw_table(
                self.scene, width, height, shows_future=False
            ),
            "quiz": partial(draw_quiz, self.quiz),
            "result": partial(draw_result, self.quiz),
        }

    def keys_taken(self) -> Sequence[Key]:
        return [*shared("predict build edit"), *ANSWER_KEYS]

    def actions(self) -> Mapping[str, Action]:
        actions: dict[str, Action] = {
            "next": self._next,
            "previous": partial(self._show, self.quiz.moved(-1)),
            "open": self._next if self.question else begin,
        }
        for k in range(len(self.quiz.choices)):
            actions[f"review{k}"] = partial(self._show, replace(self.quiz, at=k))
        if self.question and self.quiz.awaits_answer:
            actions["down"] = partial(self._answer, None)
            for k in range(len(self.question.options)):
                actions[f"answer{k + 1}"] = partial(self._answer, k)
        return actions

    def hints(self, view: View) -> list[Hint]:
        quiz = self.quiz
        if not self.question:
            review = [KEY["previous"].hint("see what you missed")] if quiz.missed else []
            return [KEY["open"].hint("another round"), *review, LEAVE]
        back = [KEY["previous"].hint("back")] if quiz.moved(-1) != quiz else []
        if quiz.awaits_answer:
            answer = Hint(f"1-{len(self.question.options)}", "answer")
            return [answer, KEY["down"].hint("show me"), *back, LEAVE]
        onward = "next question" if quiz.moved(1).entry else "the result"
        return [KEY["next"].hint(onward), *back, LEAVE]

    def headline(self, view: View, width: int) -> Headline:
        score = plain("score {} of {}".format(*self.quiz.score()), "bold accent")
        if not self.question:
            return Headline(plain("Predict  ", "bold") + score)
        return run_headline(self.scene, width, instead=score)

    def narration(self, view: View) -> Prose:
        return Prose()  # the quiz pane has the text

    def sketch(self, view: View, highlighted: Sequence[Node]) -> Sketch:
        scene = self.scene
        sketch = (
            _with_offered_child(scene) if scene.k else sketch_of_scene(scene, shows_future=False)
        )
        return replace(
            sketch, tags={node: f"[{k + 1}]" for node, k in self._option_nodes().items()}
        )

    def highlighted(self, view: View, narration: Prose) -> Sequence[Node]:
        if not self.question:
            return ()
        return (self.question.prompt if self.quiz.awaits_answer else self.question.reason).nodes

    def refusal(self) -> str:
        return f"Other keys could give answers away. Press {KEY['back']} to stop predicting."

    def clicked(self, node: Node, view: View) -> View:
        choice = self._option_nodes().get(node)
        return view if choice is None else self._answer(choice, view)

    def leave(self, view: View) -> View:
        return view.entering(self.home)

    def _option_nodes(self) -> dict[Node, int]:
        """Which option each node stands for, while the question is to choose a node."""
        options = self.question.options if self.question and self.quiz.awaits_answer else []
        if any(len(option.nodes) > 1 for option in options):
            return {}
        return {node: k for k, option in enumerate(options) for node in option.nodes}

    def _show(self, quiz: Quiz, view: View) -> View:
        view = replace(view, mode=replace(self, quiz=quiz), part=None)
        return view if view.focus in view.panes else replace(view, focus=view.panes[-1])

    def _next(self, view: View) -> View:
        if self.quiz.awaits_answer:
            return view.refused(
                f"Choose an answer by its number, or press {KEY['down']} to be shown it."
            )
        if not self.question:
            return view.refused(
                f"The round is over. Press {KEY['open']} for another, or {KEY['back']} to leave."
            )
        return self._show(self.quiz.moved(1), view)

    def _answer(self, choice: int | None, view: View) -> View:
        steps_predicted = view.steps_predicted | {self.quiz.round[self.quiz.at].step}
        return self._show(
            self.quiz.answered(choice), replace(view, steps_predicted=steps_predicted)
        )


def _with_offered_child(scene: Scene) -> Sketch:
    """The tree after Sprout, with the child that Level offers and no sign of whether it stays."""
    tree = scene.tree
    first, _, *others = tree.w
    sketch = sketch_of_tree(scene.node_index, replace(tree, w=(first, tree.m, *others)))
    offered = scene.node_index.child(2, tree.m)
    marks: dict[Node, Mark] = {
        scene.sprouted[0]: Mark.SPROUTED,
        scene.added[0]: Mark.NEW,
        offered: Mark.UNUSED,
    }
    return replace(sketch, changed=list(marks)).marked(marks)
