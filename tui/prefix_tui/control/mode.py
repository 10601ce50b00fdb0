"""A mode states its panes, its keys and its text in one place."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from prefix_engine import Problem

from ..explain.headline import Headline
from ..explain.prose import Prose
from ..model.atlas import Node
from ..model.parts import Part
from ..model.sketch import Sketch
from .handout import Handout, handout_of_scene
from .stage import Room, Stage

if TYPE_CHECKING:
    from ..inputs.request import Request
    from .view import View


@dataclass(frozen=True)
class Tab:
    pane: str


Action = Callable[["View"], "View"]
# What a click means: a node, the m of a tree, a part to open, a tab, or the name of an action.
Target = Node | int | Part | Tab | str


class Hint(NamedTuple):
    """One entry of the footer."""

    key: str
    does: str
    action: str = ""


LEAVE = Hint("esc", "leave", "back")


class Mode(ABC):
    """Subclasses are frozen dataclasses, whose fields are all that the mode remembers."""

    foresees: ClassVar[bool] = True  # whether panes may show how the run goes on

    @abstractmethod
    def panes(self, view: "View") -> list[str]:
        """The panes that can have the focus, in tab order."""

    @abstractmethod
    def stage(self, view: "View", room: Room) -> Stage:
        """Which of them to show where. The one with the focus must be among them."""

    @abstractmethod
    def actions(self) -> Mapping[str, Action]:
        """What keys do here, by the names in `keys`, and clicks by any other name.

        These come before the common actions.
        """

    @abstractmethod
    def hints(self, view: "View") -> list[Hint]:
        """The keys worth knowing just now, the most useful first."""

    @abstractmethod
    def headline(self, view: "View", width: int) -> Headline:
        """The top line."""

    @abstractmethod
    def story(self, view: "View") -> Prose:
        """The text under the panes."""

    @abstractmethod
    def sketch(self, view: "View", lit: Sequence[Node]) -> Sketch:
        """What the tree pane draws."""

    def lit(self, view: "View", story: Prose) -> Sequence[Node]:
        """The nodes that stand out in every pane: by default those that the story names."""
        return story.nodes

    def handout(self, view: "View") -> Handout:
        """The code that is listed, copied or saved from here: by default the scene's T_m."""
        return handout_of_scene(view.scene)

    def stated(self, view: "View") -> "Problem | Request":
        """The problem as the person gave it. Only a home mode knows of weights and rules."""
        return view.scene.problem

    def answer(self, view: "View") -> dict[str, str]:
        """What is known of the best code, as named lines."""
        from ..explain.answer import run_answer  # only a dialog asks

        return run_answer(view.scene.timeline)

    def selected(self) -> Node | None:
        """The node under the cursor, if the mode has one."""
        return None

    def refusal(self, action: str) -> str:
        """Why an action or a dialog is turned off here, if it is."""
        return ""

    def clicked(self, node: Node, view: "View") -> "View | None":
        """What a click on a node does, or None to inspect it."""
        return None

    def arrived(self, view: "View") -> "View":
        """Called when the scene has changed."""
        return view

    def describe(self, view: "View", node: Node) -> Prose:
        """What inspecting a node tells."""
        return self.story(view)

    def holds(self, view: "View", node: Node) -> bool:
        """Whether a node is there to inspect."""
        return bool(self.sketch(view, ()).mark(node).strip())

    def first_node(self, view: "View") -> Node:
        """Where inspecting starts."""
        return self.sketch(view, ()).skeleton.nodes[0]

    def neighbour(self, view: "View", node: Node, dx: int, dy: int) -> Node:
        return self.sketch(view, ()).neighbour(node, dx, dy)

    def base(self) -> "Mode":
        """The mode whose panes are on screen, if this one only lies over it."""
        return self

    def leave(self, view: "View") -> "View":
        home = replace(view, mode=view.home, part=None)
        return replace(home, focus=home.panes[0])
