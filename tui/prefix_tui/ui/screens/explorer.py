"""The main screen: it turns keys and clicks into actions, and frames into panes."""

from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.geometry import Region
from textual.screen import Screen
from textual.strip import Strip
from textual.timer import Timer

from prefix_engine import ProblemError
from prefix_engine.progress import Progress

from ...drawing.canvas import Box
from ...explorer.bars import draw_hints
from ...explorer.frame import Frame, draw_frame
from ...explorer.keys import KEY, ON_THE_CODE, Hint
from ...explorer.layout import BARE, BORDER
from ...explorer.notice import draw_notes, rows_for
from ...explorer.view import Action, View
from ...modes import actions
from ...modes.keys import ALL_KEYS, KEY_OF
from ...modes.watch.mode import seconds_per_tick, tick
from ..theme import DARK, LIGHT
from ..widgets.jobs import Jobs
from ..widgets.pane import Pane

_PANS = {"pan_left": (-8, 0), "pan_right": (8, 0), "pan_up": (0, -3), "pan_down": (0, 3)}
DIALOGS = {"answer", "edit", "find", "goto", "help", "numbers", "save", "words"}
_OUTSIDE_THE_VIEW = {"theme", "palette", "quit", *DIALOGS, *_PANS}
_MOST_FRAMED = 8  # the most panes with a border that any mode shows at once, and the notes


class Explorer(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(name, f"press('{name}')", priority=True)
        for name in {name for key in ALL_KEYS for name in key.names}
    ]

    def __init__(self, view: View) -> None:
        super().__init__()
        self.view = view.with_notes(view.request.notes) if view.request.notes else view
        self.panes = {name: Pane(name) for name in BARE}
        # Widgets are slow to make, so the framed ones serve whichever panes a mode asks for.
        self._spare = [Pane(framed=True) for _ in range(_MOST_FRAMED)]
        self.jobs = Jobs(self, self._show_progress)
        self._waiting: list[Action] = []
        self._waiting_dialog = ""
        self._due = self._drawn = False
        self._boxes: dict[Pane, Box] = {}
        self._player: Timer | None = None

    def compose(self) -> ComposeResult:
        yield from (*self._spare, *self.panes.values())  # the later lie on top

    def render_lines(self, crop: Region) -> list[Strip]:
        """The panes cover every cell, so styling the screen beneath them would be wasted."""
        return [Strip.blank(crop.width, self.rich_style)] * crop.height

    @property
    def settled(self) -> bool:
        """Whether the screen shows the result of everything asked of it."""
        return self._drawn and not (self._due or self.jobs.busy)

    def act(self, *actions: Action) -> None:
        """Queue actions. However many arrive meanwhile, only their last frame is drawn."""
        self._waiting += actions
        if not self._due:
            self._due = True
            self.call_later(self._redraw)

    async def action_press(self, pressed: str) -> None:
        """What a key means depends on the mode that earlier keys lead to."""
        meanings = {key.action for key in ALL_KEYS if pressed in key.names}
        if meanings.isdisjoint({"back", "open", *_OUTSIDE_THE_VIEW}):
            self.act(partial(actions.press, pressed))
            return
        if self._waiting and len(meanings) > 1:
            self._redraw()
        await self.action_do(actions.action_of(pressed, self.view))

    async def action_do(self, name: str) -> None:
        if self.app.screen is not self:
            return
        if name == "back" and self.jobs.busy:
            self._waiting.clear()
            self._waiting_dialog = ""
            self.jobs.cancel()
            self.act(actions.pause)
        elif name == "back":
            self.act(partial(_back, self.app.size.width))
        elif name == "open":
            self.act(partial(actions.perform_on_frame, name, self.app.size))
        elif name not in _OUTSIDE_THE_VIEW:
            self.act(partial(actions.perform, name))
        else:
            if self._waiting:
                self._redraw()  # this needs the view that earlier keys lead to
            if KEY_OF[name] in ON_THE_CODE and self.jobs.busy:
                self._waiting_dialog = name  # until the slow frame has come
            else:
                await self._do_outside(name)

    async def _do_outside(self, name: str) -> None:
        """Do an action that is not a change of the View: a dialog, a pan, the theme or quit."""
        if not self.view.takes(KEY_OF[name]):
            self.act(partial(actions.perform, name))
        elif name in _PANS:
            self._pan(name)
        elif name == "theme":
            self.app.theme = (LIGHT if self.app.current_theme.dark else DARK).name
        elif name in DIALOGS:
            await self._open(name)
        else:
            await self.app.run_action("command_palette" if name == "palette" else name)

    def _pan(self, name: str) -> None:
        """Scroll the notes if some are out of sight, and otherwise the pane that has the focus."""
        notes, pane = self.panes.get("notes"), self.panes.get(self.view.focus)
        dx, dy = _PANS[name]
        if notes and notes.window.canvas.height > notes.window.inner[1]:
            notes.pan(0, min(max(dy, -1), 1))  # by one row, as there may be room for no more
        elif not (pane and pane.pan(dx, dy)):
            self.act(partial(actions.perform_on_frame, name, self.app.size))
        elif self.view.notice:
            self.act(View.with_notes)

    def on_mount(self) -> None:
        self._redraw()  # before the first layout, which saves waiting for a second one

    def on_resize(self) -> None:
        self.act()

    async def on_pane_pressed(self, event: Pane.Pressed) -> None:
        name = next((name for name, pane in self.panes.items() if pane is event.pane), "")
        target = event.target
        self.act(partial(actions.focus, name))
        if isinstance(target, str):
            await self.action_do(target)
        elif target is not None:
            self.act(partial(actions.click, target))

    async def _open(self, name: str) -> None:
        from .dialogs import dialog  # their widgets would make the first frame a tenth later

        opened = dialog(name, self.view, self.app)
        if actions.pause(self.view) != self.view:
            self.act(actions.pause)
        await self.app.push_screen(opened, self._after_dialog)

    async def _after_dialog(self, action: Action | str | None) -> None:
        if isinstance(action, str):
            await self.action_do(action)
        elif action:
            self.act(action)

    def _redraw(self) -> None:
        """Apply the queued actions and draw the frame, as one job that can be cancelled."""
        self._due = False
        if self.jobs.busy:
            return
        start, todo, size = self.view, self._waiting, self.app.size
        self._waiting = []

        def job() -> tuple[View, Frame]:
            view = start
            for action in todo:
                view = action(view)
            if view.request is not start.request:  # another problem was opened
                view = view.with_notes(view.request.notes)
            return view, draw_frame(view, *size)

        def done(result: tuple[View, Frame]) -> None:
            self._show(*result)
            if self._waiting or size != self.app.size:
                self.act()
            if self._waiting_dialog:
                self.call_later(self.action_do, self._waiting_dialog)
                self._waiting_dialog = ""

        def failed(error: ProblemError) -> None:
            self._waiting_dialog = ""
            self.view = start.with_notes([f"✗ {error}"])
            if todo:
                self.act()
            else:  # the view itself cannot be drawn, so the cause is all there is to show
                notes = draw_notes(self.view.notice, size.width - BORDER, size.height - BORDER)
                self._show(self.view, {"notes": (Box(0, 0, *size), notes)})

        self.jobs.run(job, done, failed)

    def _show(self, view: View, frame: Frame) -> None:
        old, self.view = self.view, view
        for name in self.panes.keys() - frame.keys():
            self.panes[name].display = False
            if name not in BARE:
                self._spare.append(self.panes.pop(name))
        self._paint(frame)
        self._drawn = True
        if (interval := seconds_per_tick(view)) != seconds_per_tick(old):
            if self._player:
                self._player.stop()
            self._player = self.set_interval(interval, self._tick) if interval else None

    def _paint(self, frame: Frame) -> None:
        """Refresh all panes at once. A message from each would make a key a tenth slower."""
        regions = []
        for name, (box, canvas) in frame.items():
            changed = self._pane_at(name, box).take(canvas, box[2:], name == self.view.focus)
            regions += [region.translate((box.x, box.y)) for region in changed]
        if regions:
            self.refresh(*regions)

    def _pane_at(self, name: str, box: Box) -> Pane:
        if name not in self.panes:
            self.panes[name] = self._spare.pop()
            self.panes[name].rewind()
        pane = self.panes[name]
        if not pane.display:
            pane.display = True
        if box != self._boxes.get(pane):
            self._boxes[pane] = box
            pane.styles.offset = box[:2]
            pane.styles.width, pane.styles.height = box[2:]
        return pane

    def _tick(self) -> None:
        if self.settled:
            self.act(tick)

    def _show_progress(self, progress: Progress) -> None:
        width, height = self.app.size
        hints = [KEY["back"].hint("cancel")] if self._drawn else []
        footer = draw_hints([*hints, Hint("", str(progress))], width)
        self._paint({"footer": (Box(0, height - 1, width, 1), footer)})


def _back(width: int, view: View) -> View:
    """Esc closes the pane of notes and does no more, so that it cannot leave a mode by surprise."""
    return view.with_notes() if rows_for(view.notice, width) > 1 else actions.perform("back", view)
