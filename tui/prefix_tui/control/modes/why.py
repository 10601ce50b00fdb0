"""Why it works: the paper's facts, checked on the state on screen."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...explain.facts import facts
from ...explain.prose import Prose
from ...model.atlas import Node
from ..stage import Room, Stage, Wish
from ..view import View
from .watch import Watch

_ROWS = 8  # in a small terminal


def toggle(view: View) -> View:
    return view.at_home() if isinstance(view.mode.base(), Why) else view.entering(Why(), "why")


@dataclass(frozen=True)
class Why(Watch):
    def panes(self, view: View) -> list[str]:
        return [*super().panes(view), "why"]

    def stage(self, view: View, room: Room) -> Stage:
        stage = super().stage(view, room)
        if any(wish.pane == view.focus for wish in stage.below):
            return stage
        if room.roomy:
            return stage._replace(below=[Wish("why")], below_rows=room.height // 2)
        return stage._replace(below=[Wish("why")], below_rows=_ROWS, story_rows=0)

    def lit(self, view: View, story: Prose) -> Sequence[Node]:
        if view.scene.k:
            return story.nodes
        return [node for fact in facts(view.scene) for node in fact.witness.nodes]
