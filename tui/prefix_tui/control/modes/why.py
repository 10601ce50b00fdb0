"""Why it works: the claims behind the algorithm, checked on the state on screen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ...explain.facts import facts
from ...explain.prose import Prose
from ...model.atlas import Node
from ..mode import LEAVE, Action, Hint
from ..moves import MOVES
from ..stage import Room, Stage, Wish
from ..view import View
from .watch import Watch

_ROWS = 8  # in a small terminal, where the pane shows one claim at a time
_ROWS_OVER_STORY = 6
_WIDE, _CHART_COLUMNS = 170, 40  # from this width the chart stays beside the claims


def toggle(view: View) -> View:
    if isinstance(view.mode.base(), Why):
        return view.at_home()
    view = view.entering(Why(), "why")
    return view.mode.arrived(view)


@dataclass(frozen=True)
class Why(Watch):
    claim: int = 0  # the one being read

    def panes(self, view: View) -> list[str]:
        return [*super().panes(view), "why"]

    def stage(self, view: View, room: Room) -> Stage:
        stage = super().stage(view, room)
        if room.roomy:
            stage = stage._replace(below_rows=room.height * 2 // 5)
            if room.width >= _WIDE:
                return stage._replace(below=[Wish("why"), Wish("cost", _CHART_COLUMNS)])
        if any(wish.pane == view.focus for wish in stage.below):
            return stage
        stage = stage._replace(below=[Wish("why")])
        if room.roomy:
            return stage
        if view.focus == "why":
            return stage._replace(below_rows=_ROWS, story_rows=0)
        return stage._replace(below_rows=_ROWS_OVER_STORY, timeline=False)

    def actions(self) -> Mapping[str, Action]:
        arrows = {name: partial(self._arrow, name, by) for name, by in [("down", 1), ("up", -1)]}
        return MOVES | arrows

    def hints(self, view: View) -> list[Hint]:
        if view.focus != "why":
            return [*super().hints(view)[:2], LEAVE, Hint("tab", "pane", "focus_next")]
        return [
            Hint("↑↓", "claim", "down"),
            Hint("←→", "tree", "next"),
            Hint("tab ↓", "one step", "focus_next"),
            LEAVE,
            Hint("z", "restore" if view.maximised else "all claims", "maximise"),
        ]

    def lit(self, view: View, story: Prose) -> Sequence[Node]:
        return facts(view.scene)[self.claim].witness.nodes if view.focus == "why" else story.nodes

    def arrived(self, view: View) -> View:
        """Turn to a claim that has become false, unless this one is."""
        false = [k for k, fact in enumerate(facts(view.scene)) if fact.holds is False]
        return view.with_mode(Why(false[0])) if false and self.claim not in false else view

    def _arrow(self, name: str, by: int, view: View) -> View:
        if view.focus != "why":
            return MOVES[name](view)
        return view.with_mode(replace(self, claim=(self.claim + by) % len(facts(view.scene))))
