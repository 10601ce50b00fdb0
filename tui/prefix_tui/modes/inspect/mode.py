"""Inspect: a cursor on one node, laid over whichever mode is showing a tree."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from ...drawing.queue import HEAP_NAMES
from ...explorer.exportable import ExportableCode
from ...explorer.headline import Headline
from ...explorer.keys import ARROWS, KEY, LEAVE, LEFT_RIGHT, UP_DOWN, Hint, Key
from ...explorer.layout import PaneLayout, TerminalSize
from ...explorer.view import Action, Mode, Painter, TreeMode, View
from ...model.node_index import Node
from ...model.prose import Prose


def toggle(view: View) -> View:
    if isinstance(view.mode, Inspect):
        return view.mode.leave(view)
    assert isinstance(view.mode, TreeMode)
    return select(view.mode.first_node(view), view)


def select(node: Node, view: View) -> View:
    """A click can land on a frame that is about to be replaced, so the node may be gone."""
    under = view.mode.base()
    if isinstance(under, TreeMode) and view.takes(KEY["inspect"]) and under.has_node(view, node):
        return view.with_mode(Inspect(under.under_inspection(), node))
    return view


@dataclass(frozen=True)
class Inspect(Mode):
    under: TreeMode
    node: Node

    def panes(self, view: View) -> list[str]:
        return self.under.panes(view)

    def pane_layout(self, view: View, room: TerminalSize) -> PaneLayout:
        pane_layout = self.under.pane_layout(view, room)
        return pane_layout._replace(narration_rows=pane_layout.narration_rows or None)

    def painters(self) -> Mapping[str, Painter]:
        return self.under.painters()

    def keys_taken(self) -> Sequence[Key]:
        return self.under.keys_taken()

    def actions(self) -> Mapping[str, Action]:
        others = {name: partial(self._pass_down, do) for name, do in self.under.actions().items()}
        return others | {name: partial(self._step, *way) for name, way in ARROWS.items()}

    def hints(self, view: View) -> list[Hint]:
        if view.focus in HEAP_NAMES:
            return [Hint(UP_DOWN, "along the heap", "down"), LEAVE, KEY["focus_next"].hint("pane")]
        return [
            Hint(LEFT_RIGHT, "sibling", "next"),
            KEY["up"].hint("parent"),
            KEY["down"].hint("child"),
            LEAVE,
            KEY["focus_next"].hint("pane"),
        ]

    def headline(self, view: View, width: int) -> Headline:
        return self.under.headline(view, width)

    def narration(self, view: View) -> Prose:
        return self.under.describe(view, self.node)

    def highlighted(self, view: View, narration: Prose) -> Sequence[Node]:
        return [self.node]

    def selected(self) -> Node:
        return self.node

    def refusal(self) -> str:
        return self.under.refusal()

    def exportable_code(self, view: View) -> ExportableCode:
        return self.under.exportable_code(view)

    def go_to_tree(self, m: int, view: View) -> View:
        return self._pass_down(partial(self.under.go_to_tree, m), view)

    def is_off_the_best(self) -> bool:
        return self.under.is_off_the_best()

    def base(self) -> Mode:
        return self.under

    def leave(self, view: View) -> View:
        return view.with_mode(self.under)

    def _step(self, dx: int, dy: int, view: View) -> View:
        node = self.under.neighbour(view, self.node, dx, dy)
        if node != self.node:
            return view.with_mode(Inspect(self.under, node))
        lacks = "sibling" if dx else "child" if dy > 0 else "parent"
        return view.refused(f"This node has no {lacks}.")

    def _pass_down(self, action: Action, view: View) -> View:
        """Do an action of the mode underneath, and keep the cursor if its tree is still shown."""
        after = action(self.leave(view))
        mode = after.mode
        if type(mode) is not type(self.under) or mode != mode.under_inspection():
            return after
        node = self.node if mode.has_node(after, self.node) else mode.first_node(after)
        return after.with_mode(Inspect(mode, node))
