"""Why it works: the claims behind the algorithm, checked on the state on screen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

from ...explorer.keys import KEY, LEAVE, LEFT_RIGHT, UP_DOWN, Hint
from ...explorer.layout import PaneLayout, PaneSize, TerminalSize
from ...explorer.view import Action, Painter, View
from ...model.node_index import Node
from ...model.prose import Prose
from ...model.timeline import Scene
from ..watch.mode import HEAP_ROWS, Watch
from .claims import STOPPING, claims
from .panes import draw_why

_ROWS = 8  # in a small terminal, where the pane shows one claim at a time
_ROWS_OVER_NARRATION = 6


def toggle(view: View) -> View:
    if isinstance(view.mode.base(), Why):
        return view.at_home()
    watch = view.at_home().mode_as(Watch)
    why = watch.paused().carried_into(Why)
    # After the optimum, the narration has just said that this mode shows why the search ends.
    if watch.scene.m > watch.scene.timeline.optimum:
        why = replace(why, claim=STOPPING)
    return replace(view, mode=why.at(why.scene), focus="why")


@dataclass(frozen=True)
class Why(Watch):
    claim: int = 0  # the one being read

    def panes(self, view: View) -> list[str]:
        return [*super().panes(view), "why"]

    def pane_layout(self, view: View, room: TerminalSize) -> PaneLayout:
        """The claims go under the tree. A small terminal gives them the place of the heaps."""
        table, chart = self.column(view)
        claims = [PaneSize("why")]
        if room.roomy:
            heaps = [PaneSize("low", HEAP_ROWS), PaneSize("high", HEAP_ROWS)]
            side = [table._replace(size=min(table.size, room.height // 4)), *heaps, chart]
            return PaneLayout("tree", side, claims, room.height * 2 // 5 + 1, timeline=True)
        if view.focus in self.scene.queues:
            return super().pane_layout(view, room)
        if view.focus == "why":
            return PaneLayout(
                "tree", [table, chart], claims, _ROWS, narration_rows=0, timeline=True
            )
        return PaneLayout("tree", [table, chart], claims, _ROWS_OVER_NARRATION, timeline=True)

    def painters(self) -> Mapping[str, Painter]:
        return {
            **super().painters(),
            "why": partial(draw_why, self.scene, self.claim),
            "cost": partial(self.paint_chart, gains=True),
        }

    def actions(self) -> Mapping[str, Action]:
        arrows = {
            name: partial(self._arrow, name, offset) for name, offset in [("down", 1), ("up", -1)]
        }
        return {**super().actions(), **arrows}

    def hints(self, view: View) -> list[Hint]:
        if view.focus != "why":
            return [*super().hints(view)[:2], LEAVE, KEY["focus_next"].hint("pane")]
        return [
            Hint(UP_DOWN, "claim", "down"),
            Hint(LEFT_RIGHT, "tree", "next"),
            LEAVE,
            KEY["maximise"].hint("restore" if view.maximised else "all claims"),
            KEY["focus_next"].hint("pane"),
        ]

    def highlighted(self, view: View, narration: Prose) -> Sequence[Node]:
        if view.focus == "why":
            return claims(self.scene)[self.claim].evidence.nodes
        return narration.nodes

    def at(self, scene: Scene) -> Self:
        """If a claim has become false, turn to it, unless the one being read is false too."""
        false = [k for k, claim in enumerate(claims(scene)) if claim.holds is False]
        claim = false[0] if false and self.claim not in false else self.claim
        return replace(super().at(scene), claim=claim)

    def leave(self, view: View) -> View:
        return view.entering(self.carried_into(Watch))

    def _arrow(self, name: str, offset: int, view: View) -> View:
        if view.focus != "why":
            return super().actions()[name](view)
        return view.with_mode(replace(self, claim=(self.claim + offset) % len(claims(self.scene))))
