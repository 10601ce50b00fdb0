"""The part of a canvas that a pane shows, inside its border."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property

from rich.cells import cell_len

from ..model.prose import Span
from .canvas import BORDER_MARGIN, Box, Canvas, Target, border_text, fit, width_of

_MARK = re.compile("([×━-➿])")  # lines, blocks and shapes, such as a legend explains


@dataclass(frozen=True)
class Window:
    canvas: Canvas = field(default_factory=Canvas)
    outer: tuple[int, int] = 0, 0
    framed: bool = False
    focused: bool = False
    x: int = 0  # how far it is scrolled
    y: int = 0

    @property
    def inner(self) -> tuple[int, int]:
        return max(self.outer[0] - 2 * self.framed, 0), max(self.outer[1] - 2 * self.framed, 0)

    def scrolled(self, dx: int, dy: int) -> "Window":
        right, below = self._scroll_limits
        return replace(self, x=min(max(self.x + dx, 0), right), y=min(max(self.y + dy, 0), below))

    def following(self) -> "Window":
        """Scroll to show as much of `keep_in_sight` as fits, moving only if some is hidden."""
        canvas = self.canvas
        width, height = self.inner[0] - canvas.gutter, self.inner[1] - canvas.header
        box = (
            canvas.keep_in_sight[0]
            if canvas.keep_in_sight
            else Box(canvas.gutter, canvas.header, 1, 1)
        )
        for other in canvas.keep_in_sight[1:]:
            if (both := box.union(other)).width <= width and both.height <= height:
                box = both
        dx = _into_sight(box.x - canvas.gutter - self.x, box.width, width)
        return self.scrolled(dx, _into_sight(box.y - canvas.header - self.y, box.height, height))

    def target_at(self, x: int, y: int) -> Target | None:
        x, y = x - self.framed, y - self.framed
        if self.framed and not Box(0, 0, *self.inner).contains(x, y):
            return None
        return self.canvas.target_at(x + self.x * (x >= self.canvas.gutter), self._row(y))

    def contents(self) -> list[object]:
        """For each line, a cheap value that changes whenever the line does."""
        look = self.outer[0], self.focused, self.x, self.canvas.gutter
        rows: list[object] = [
            (look, self.canvas.content(self._row(y))) for y in range(self.inner[1])
        ]
        if not self.framed:
            return rows
        return [(look, self.canvas.title), *rows, (look, self._note)]

    def line(self, y: int) -> list[Span]:
        if not self.framed:
            return self.canvas.line(self._row(y), self.outer[0], self.x)
        style, width = "accent" if self.focused else "faint", self.inner[0]
        if y == 0:
            title = self._label(self.canvas.title), "bold accent lit" if self.focused else "bold"
            rule = "─" * (width - cell_len(title[0]))
            return [("╭" + rule[:1], style), title, (rule[1:] + "╮", style)]
        if y == self.outer[1] - 1:
            rule = "─" * (width - width_of(self._note))
            return [("╰" + rule[1:], style), *self._note, (rule[:1] + "╯", style)]
        return [("│", style), *self.canvas.line(self._row(y - 1), width, self.x), ("│", style)]

    @cached_property
    def _note(self) -> list[Span]:
        """The canvas's note, and an arrow for each way that it can be scrolled.

        A mark in the note looks as it does in the pane. If it has several colours, it is plain.
        """
        right, below = self._scroll_limits
        more = "◂" * (self.x > 0) + "▴" * (self.y > 0) + "▾" * (self.y < below)
        more += "▸" * (self.x < right)
        text = border_text(self.inner[0], f"{self.canvas.note}  {more}".strip(), more)
        rows = [self._row(y) for y in range(self.inner[1])]

        def style(piece: str) -> str:
            styles = self.canvas.styles_of(piece, rows) if _MARK.fullmatch(piece) else set()
            return "" if len(styles) > 1 else next(iter(styles), "dim")

        return [(piece, style(piece)) for piece in _MARK.split(self._label(text))]

    @property
    def _scroll_limits(self) -> tuple[int, int]:
        """How far the canvas can be scrolled right and down."""
        return max(self.canvas.width - self.inner[0], 0), max(self.canvas.height - self.inner[1], 0)

    def _row(self, y: int) -> int:
        return y if y < self.canvas.header else y + self.y

    def _label(self, text: str) -> str:
        room = min(cell_len(text), self.inner[0] - BORDER_MARGIN)
        return f" {fit(text, room)} " if room > 0 else ""


def _into_sight(start: int, size: int, room: int) -> int:
    """How far to scroll to centre something that is not wholly in sight, or 0 if it is."""
    return 0 if 0 <= start <= room - size else start - max(room - size, 0) // 2
