"""How a mode asks for its panes. `drawing/arrangement` turns the request into boxes."""

from collections.abc import Sequence
from typing import NamedTuple

REST = 1000  # a wish for whatever room is left
BORDER = 2  # the rows, or columns, of a pane that its frame takes
BARS = 2  # the rows that the top line and the footer take


class Room(NamedTuple):
    """The terminal's size."""

    width: int
    height: int

    @property
    def roomy(self) -> bool:
        """Whether the side column can hold more than two panes."""
        return self.width >= 110 and self.height >= 32

    @property
    def tiny(self) -> bool:
        """Whether only one pane fits, so that the others become tabs."""
        return self.width < 78 or self.height < 22


class Wish(NamedTuple):
    """A pane and the size it would like, frame included. Short of room, the greediest yield."""

    pane: str
    size: int = REST


class Stage(NamedTuple):
    """The main pane, a column beside it, a row under it, and the story under them all.

    In a roomy terminal the column runs down beside the row; otherwise the row runs under both.
    """

    main: str
    side: Sequence[Wish] = ()  # sizes are rows
    below: Sequence[Wish] = ()  # sizes are columns
    below_rows: int = 0
    side_columns: int | None = None  # by default about a third
    story_rows: int | None = None  # by default two or three
    timeline: bool = False
