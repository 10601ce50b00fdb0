"""A window onto a Canvas. It keeps nothing of its own but how far it is scrolled."""

from dataclasses import dataclass

from rich.segment import Segment
from rich.text import Text
from textual import events
from textual.geometry import Offset, Region, clamp
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from ..drawing.canvas import Box, Canvas, Target
from ..theme import Palette


class Pane(Widget):
    ALLOW_SELECT = False

    @dataclass
    class Pressed(Message):
        pane: "Pane"
        target: Target | None

    def __init__(self, id: str, classes: str = "") -> None:
        super().__init__(id=id, classes=classes)
        self.canvas, self.shift = Canvas(), Offset()
        self._palette: Palette | None = None
        self._labels = "", ""
        self._drag: Offset | None = None
        self._scrubbing = False

    def show(self, canvas: Canvas) -> None:
        """Repaint only the rows that differ."""
        old, shift, self.canvas = self.canvas, self.shift, canvas
        self._scroll(self._following() if canvas.follow != old.follow else shift)
        if shift == self.shift:
            width, height = self.size
            for y in range(height):
                if canvas.row(row := self._row(y)) != old.row(row):
                    self.refresh(Region(0, y, width, 1))

    def pan(self, dx: int, dy: int) -> None:
        self._scroll(self.shift + Offset(dx, dy))

    def render_line(self, y: int) -> Strip:
        if self._palette is None:
            self._palette = Palette(self.app.theme_variables, *self.colors[2:])
        spans = self.canvas.line(self._row(y), self.size.width, self.shift.x)
        return Strip(
            [Segment(text, self._palette[style]) for text, style in spans], self.size.width
        )

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._palette = None

    def on_resize(self) -> None:
        self.shift = Offset()
        self._scroll(self._following())

    def on_mouse_down(self, event: events.MouseDown) -> None:
        target = self._target(event) if event.get_content_offset(self) is not None else None
        self._drag, self._scrubbing = event.screen_offset, isinstance(target, int)
        if not isinstance(target, str):  # an action may open a dialog, which needs the mouse
            self.capture_mouse()
        self.post_message(self.Pressed(self, target))

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if self._drag is None or not event.button:
            return
        if not self._scrubbing:
            self.pan(*(self._drag - event.screen_offset))
            self._drag = event.screen_offset
        elif isinstance(target := self._target(event), int):
            self.post_message(self.Pressed(self, target))

    def on_mouse_up(self) -> None:
        self._drag = None
        self.release_mouse()

    def on_mouse_scroll_down(self, event: events.MouseEvent, by: int = 1) -> None:
        sideways = event.shift or self.canvas.height <= self.size.height
        self.pan(*((4 * by, 0) if sideways else (0, by)))

    def on_mouse_scroll_up(self, event: events.MouseEvent) -> None:
        self.on_mouse_scroll_down(event, -1)

    def on_mouse_scroll_left(self) -> None:
        self.pan(-4, 0)

    def on_mouse_scroll_right(self) -> None:
        self.pan(4, 0)

    def _row(self, y: int) -> int:
        return y if y < self.canvas.header else y + self.shift.y

    def _target(self, event: events.MouseEvent) -> Target | None:
        x, y = event.screen_offset - self.content_region.offset
        y = clamp(y, 0, max(self.size.height - 1, 0))  # a drag may stray off a one-row bar
        return self.canvas.target_at(x + self.shift.x * (x >= self.canvas.gutter), self._row(y))

    def _following(self) -> Offset:
        """The scroll that shows as much of what matters as fits, moving only if it must."""
        canvas, (width, height) = self.canvas, self.size
        box: Box | None = None
        for other in canvas.follow:
            both = box.union(other) if box else other
            if not box or (
                both.width <= width - canvas.gutter and both.height <= height - canvas.header
            ):
                box = both
        if not box:
            return self.shift
        x = _into_sight(self.shift.x, box.x - canvas.gutter, box.width, width - canvas.gutter)
        y = _into_sight(self.shift.y, box.y - canvas.header, box.height, height - canvas.header)
        return Offset(x, y)

    def _scroll(self, to: Offset) -> None:
        right = max(self.canvas.width - self.size.width, 0)
        below = max(self.canvas.height - self.size.height, 0)
        shift = Offset(clamp(to.x, 0, right), clamp(to.y, 0, below))
        if shift != self.shift:
            self.shift = shift
            self.refresh()
        more = "◂" * (shift.x > 0) + "▴" * (shift.y > 0)
        more += "▾" * (shift.y < below) + "▸" * (shift.x < right)
        labels = self.canvas.title, f"{self.canvas.note}  {more}".strip()
        if labels != self._labels:
            self._labels = labels
            self.border_title, self.border_subtitle = map(Text, labels)


def _into_sight(shift: int, start: int, size: int, room: int) -> int:
    if shift <= start and start + size <= shift + room:
        return shift
    return start - max(room - size, 0) // 2
