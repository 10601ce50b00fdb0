"""The View, which is all that the explorer shows as one immutable value, and the Mode in it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar

from prefix_engine import Problem

from ..drawing.canvas import Canvas
from ..drawing.tree import draw_tree
from ..inputs.request import Request
from ..model.node_index import Node
from ..model.parts import Part
from ..model.prose import Prose
from ..model.sketch import Sketch
from .exportable import ExportableCode
from .headline import Headline
from .keys import IN_EVERY_MODE, Hint, Key
from .layout import PaneLayout, TerminalSize

M = TypeVar("M", bound="Mode")


class LessonPage(NamedTuple):
    chapter: int = 0
    number: int = 0  # within the chapter


@dataclass(frozen=True)
class View:
    """All that the explorer shows. Every key or click makes a new one from the last."""

    mode: "Mode"
    request: Request = field(compare=False)  # the person's own problem, whatever the mode shows
    focus: str = "tree"
    maximised: bool = False
    part: Part | None = None  # the part of the tree that is opened, if any
    notice: str = ""  # what the person is told until the next key, with a line for each note
    # What the person has done so far, which outlasts Predict and the lesson.
    steps_predicted: frozenset[tuple[Problem, int]] = frozenset()  # as (problem, m)
    lesson_page: LessonPage = field(default=LessonPage(), compare=False)  # where it reopens

    @property
    def panes(self) -> list[str]:
        return self.mode.panes(self)

    @property
    def selected(self) -> Node | None:
        return self.mode.selected()

    def mode_as(self, kind: type[M]) -> M:
        """The mode, for code that runs only in one kind of mode."""
        mode = self.mode.base()
        assert isinstance(mode, kind)
        return mode

    def takes(self, key: Key) -> bool:
        return key in IN_EVERY_MODE or key in self.mode.keys_taken()

    def at_home(self) -> "View":
        """The view after leaving every mode but the one that the problem opened in."""
        left = self.mode.leave(self)
        return self if left is self else left.at_home()

    def entering(self, mode: "Mode", focus: str = "") -> "View":
        """The view in another mode, by default with the focus on its first pane."""
        view = replace(self, mode=mode, part=None)
        return replace(view, focus=focus or view.panes[0])

    def with_mode(self, mode: "Mode") -> "View":
        """The view with a new state of the present mode."""
        return replace(self, mode=mode)

    def refused(self, reason: str) -> "View":
        """The same view, with the reason why a key did nothing."""
        return replace(self, notice=reason)

    def with_notes(self, notes: Sequence[str] = ()) -> "View":
        """The same view, with these notes in place of any that it shows."""
        return replace(self, notice="\n".join(notes))


class PaintContext(NamedTuple):
    """What every pane of one frame is drawn from."""

    view: View
    narration: Prose
    highlighted: Sequence[Node]


Action = Callable[[View], View]
Painter = Callable[[PaintContext, int, int], Canvas]  # given the width and height inside the border


class Mode(ABC):
    """One way of using the explorer: its panes, its keys and its text.

    Subclasses are frozen dataclasses, whose fields are all that the mode remembers.
    """

    @abstractmethod
    def panes(self, view: View) -> list[str]:
        """The panes that can have the focus, in tab order."""

    @abstractmethod
    def pane_layout(self, view: View, room: TerminalSize) -> PaneLayout:
        """Which of them to show where. The one with the focus must be among them."""

    @abstractmethod
    def painters(self) -> Mapping[str, Painter]:
        """What draws each of its panes, by name. The frame draws the bars."""

    @abstractmethod
    def keys_taken(self) -> Sequence[Key]:
        """The keys that it takes besides `IN_EVERY_MODE`: other shared ones, and its own."""

    @abstractmethod
    def actions(self) -> Mapping[str, Action]:
        """What keys do here, by the names of their actions, and clicks by any other name.

        These come before the common actions. A key that opens a dialog needs none.
        """

    @abstractmethod
    def hints(self, view: View) -> list[Hint]:
        """The keys worth knowing just now, the most useful first."""

    @abstractmethod
    def headline(self, view: View, width: int) -> Headline:
        """The top line."""

    @abstractmethod
    def narration(self, view: View) -> Prose:
        """The text under the panes."""

    def refusal(self) -> str:
        """What to say to a key that it does not take, in place of that key's own sentence."""
        return ""

    def highlighted(self, view: View, narration: Prose) -> Sequence[Node]:
        """The nodes that stand out in every pane: by default those that the narration names."""
        return narration.nodes

    def exportable_code(self, view: View) -> ExportableCode:
        """The code that is listed, copied or saved, in a mode that takes the keys for that."""
        raise NotImplementedError

    def selected(self) -> Node | None:
        """The node under the cursor, if the mode has one."""
        return None

    def clicked(self, node: Node, view: View) -> View | None:
        """What a click on a node does, or None to inspect it."""
        return None

    def go_to_tree(self, m: int, view: View) -> View:
        """Move to T_m, if the mode can move through a run."""
        return view

    def is_off_the_best(self) -> bool:
        """Whether the key for the optimum would move. The footer then shows it."""
        return False

    def paused(self) -> "Mode":
        return self

    def base(self) -> "Mode":
        """The mode whose panes are on screen. Inspect lies over another mode, and gives that."""
        return self

    def leave(self, view: View) -> View:
        """The view after esc. It is the very same view if there is nothing to leave."""
        return view


class TreeMode(Mode):
    """A mode with a tree pane, whose parts can be opened and whose nodes can be inspected."""

    @abstractmethod
    def sketch(self, view: View, highlighted: Sequence[Node]) -> Sketch:
        """What the tree pane draws."""

    def paint_tree(self, context: PaintContext, width: int, height: int) -> Canvas:
        view, _, highlighted = context
        sketch = self.sketch(view, highlighted)
        return draw_tree(sketch, width, height, highlighted, view.selected, view.part)

    def describe(self, view: View, node: Node) -> Prose:
        """What Inspect says about a node."""
        return self.narration(view)

    def has_node(self, view: View, node: Node) -> bool:
        """Whether a node is there to inspect."""
        return bool(self.sketch(view, ()).mark(node).strip())

    def first_node(self, view: View) -> Node:
        """Where inspecting starts."""
        return self.sketch(view, ()).skeleton.nodes[0]

    def neighbour(self, view: View, node: Node, dx: int, dy: int) -> Node:
        """The node that an arrow key leads to in Inspect, or the same node if there is none."""
        return self.sketch(view, ()).neighbour(node, dx, dy)

    def under_inspection(self) -> "TreeMode":
        """The mode with its tree on screen and at rest."""
        return self
