"""Shows a Canvas and reports clicks on it. It keeps nothing but how far it is scrolled."""

from dataclasses import dataclass, replace

from rich.segment import Segment
from textual import events
from textual.geometry import Offset, Region
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from ...drawing.canvas import Canvas, Target
from ...drawing.window import Window
from ..theme import Palette

_RIGHT_BUTTON = 3


class Pane(Widget):
    """It paints its own border and lines: going through CSS is too slow for a held key."""

    @dataclass
    class Pressed(Message):
        pane: "Pane"
        target: Target | None

    class Resized(Message):
        pass

    def __init__(self, id: str | None = None, framed: bool = False) -> None:
        super().__init__(id=id)
        self.window = Window(framed=framed)
        self._contents: dict[int, object] = {}
        self._strips: dict[int, Strip] = {}
        self._palette: Palette | None = None
        self._drag: Offset | None = None
        self._scrubbing = False

    def show(self, canvas: Canvas, size: tuple[int, int]) -> None:
        self._repaint(self.take(canvas, size))

    def take(self, canvas: Canvas, size: tuple[int, int], focused: bool = False) -> list[Region]:
        """As `show`, but it is left to the caller to refresh the regions that changed."""
        old = self.window
        new = replace(old, canvas=canvas, outer=size, focused=focused)
        if size != old.outer:
            new = replace(new, x=0, y=0)
        moved = size != old.outer or canvas.keep_in_sight != old.canvas.keep_in_sight
        return self._change(new.following() if moved else new.scrolled(0, 0))

    def pan(self, dx: int, dy: int) -> bool:
        """Scroll, and say whether that moved anything."""
        before = self.window
        self._repaint(self._change(before.scrolled(dx, dy)))
        return (self.window.x, self.window.y) != (before.x, before.y)

    def rewind(self) -> None:
        """Forget the scrolling, before showing something else."""
        self.window = Window(framed=self.window.framed)

    def render_lines(self, crop: Region) -> list[Strip]:
        lines = [self.render_line(y) for y in crop.line_range]
        if crop.x == 0 and crop.width == self.window.outer[0]:
            return lines
        return [line.crop_extend(crop.x, crop.right, None) for line in lines]

    def render_line(self, y: int) -> Strip:
        if y not in self._strips:
            if self._palette is None:
                self._palette = Palette(self)
            segments = [Segment(text, self._palette[style]) for text, style in self.window.line(y)]
            self._strips[y] = Strip(segments, self.window.outer[0])
        return self._strips[y]

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._palette, self._strips = None, {}

    def on_resize(self) -> None:
        self.post_message(self.Resized())

    def on_mouse_down(self, event: events.MouseDown) -> None:
        target = self.window.target_at(*(event.screen_offset - self.region.offset))
        if event.button == _RIGHT_BUTTON:
            target = "close"
        self._drag, self._scrubbing = event.screen_offset, isinstance(target, int)
        if not isinstance(target, str):  # an action may open a dialog, which needs the mouse
            self.capture_mouse()
        self.post_message(self.Pressed(self, target))

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if self._drag is None or not event.button:
            return
        if self._scrubbing:  # only the column counts, so the pointer may stray off the bar
            x, y = Offset(event.screen_x, self._drag.y) - self.region.offset
            if isinstance(target := self.window.target_at(x, y), int):
                self.post_message(self.Pressed(self, target))
        else:
            self.pan(*(self._drag - event.screen_offset))
            self._drag = event.screen_offset

    def on_mouse_up(self) -> None:
        self._drag = None
        self.release_mouse()

    def on_mouse_scroll_down(self, event: events.MouseEvent) -> None:
        self._wheel(event, 1)

    def on_mouse_scroll_up(self, event: events.MouseEvent) -> None:
        self._wheel(event, -1)

    def on_mouse_scroll_left(self) -> None:
        self.pan(-4, 0)

    def on_mouse_scroll_right(self) -> None:
        self.pan(4, 0)

    def _wheel(self, event: events.MouseEvent, offset: int) -> None:
        sideways = event.shift or self.window.canvas.height <= self.window.inner[1]
        self.pan(*((4 * offset, 0) if sideways else (0, offset)))

    def _repaint(self, regions: list[Region]) -> None:
        if regions:
            self.refresh(*regions)

    def _change(self, window: Window) -> list[Region]:
        """Returns the lines that differ."""
        contents = dict(enumerate(window.contents()))
        changed = [y for y, content in contents.items() if content != self._contents.get(y)]
        self._strips = {y: s for y, s in self._strips.items() if y in contents and y not in changed}
        self.window, self._contents = window, contents
        return [Region(0, y, window.outer[0], 1) for y in changed]
