"""Everything that decides what the explorer shows, as one immutable value."""

from dataclasses import dataclass

from prefix_engine import Child

from ..explain.quiz import Quiz
from ..model.timeline import Scene

SPEEDS = (0.5, 1, 2, 4, 8, 16)  # steps a second
READABLE_N = 100  # above this the depth profile stands in for the tree


@dataclass(frozen=True)
class View:
    scene: Scene
    switched: bool = False  # from whichever of tree and profile suits the problem's size
    zoom: int = 0
    focus: str = "tree"
    maximised: bool = False
    why: bool = False
    selected: Child | None = None
    quiz: Quiz | None = None
    playing: bool = False
    by_operation: bool = False
    speed: int = 1

    @property
    def profile(self) -> bool:
        return self.switched != (self.scene.problem.n > READABLE_N)

    @property
    def panes(self) -> list[str]:
        """The panes that can have the focus, in tab order."""
        if self.quiz:  # the queues and the pseudocode would give answers away
            return ["tree", "table", "cost", "quiz"]
        return ["tree", "table", "low", "high", "cost", "code", *["why"] * self.why]
