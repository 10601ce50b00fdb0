"""Everything that decides what the explorer shows, as one immutable value."""

from dataclasses import dataclass, field, replace
from typing import TypeVar

from prefix_engine import Problem

from ..model.atlas import Node
from ..model.parts import Part
from ..model.timeline import Scene
from .mode import Mode

SPEEDS = (0.5, 1, 2, 4, 8, 16)  # steps a second

M = TypeVar("M", bound=Mode)


@dataclass(frozen=True)
class View:
    scene: Scene
    mode: Mode
    home: Mode  # the mode that the problem opened in, to which esc leads back
    focus: str = "tree"
    maximised: bool = False
    part: Part | None = None  # of the tree, if one is opened
    profile: bool = False  # whether the depth profile stands in for the tree
    zoom: int = 0  # of the chart
    playing: bool = False
    by_operation: bool = False
    speed: int = 1
    notice: str = ""  # why the last key did nothing
    seen: frozenset[int] = frozenset()  # each m whose tree, or the step to it, has been on screen
    asked: frozenset[tuple[Problem, int]] = frozenset()  # the steps that were predicted
    bookmark: tuple[int, int] = field(default=(0, 0), compare=False)  # where the lesson was left

    @property
    def panes(self) -> list[str]:
        return self.mode.panes(self)

    @property
    def selected(self) -> Node | None:
        return self.mode.selected()

    def mode_as(self, kind: type[M]) -> M:
        """The mode, for a pane that only one kind of mode shows."""
        mode = self.mode.base()
        assert isinstance(mode, kind)
        return mode

    def at_home(self) -> "View":
        """With every other mode left."""
        view = self
        while view.mode is not view.home:
            view = view.mode.leave(view)
        return view

    def entering(self, mode: Mode, focus: str = "tree") -> "View":
        return replace(self.at_home(), mode=mode, focus=focus, playing=False)

    def with_mode(self, mode: Mode) -> "View":
        """With the present mode's next state."""
        home = mode if self.mode is self.home else self.home
        return replace(self, mode=mode, home=home)

    def refused(self, reason: str) -> "View":
        return replace(self, notice=reason)
