"""The main screen: it turns keys and clicks into actions, and frames into panes."""

from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import Screen
from textual.timer import Timer

from prefix_engine import Child, ProblemError

from ...control import actions
from ...control.actions import ACTIONS, Action
from ...control.keys import ALL_KEYS
from ...control.view import SPEEDS, View
from ...drawing.bars import draw_hints
from ...drawing.canvas import Box, Canvas
from ...drawing.frame import BARE, FRAMED, Frame, draw_frame
from ...model.timeline import Scene
from ..theme import DARK, LIGHT
from ..widgets.jobs import Jobs
from ..widgets.pane import Pane

_PANS = {"pan_left": (-8, 0), "pan_right": (8, 0), "pan_up": (0, -3), "pan_down": (0, 3)}


class Explorer(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(key.keys, f"do('{key.action}')", key.does, priority=True) for key in ALL_KEYS
    ]

    def __init__(self, scene: Scene) -> None:
        super().__init__()
        self.view = View(scene)
        self.panes = {name: Pane(name, framed=name in FRAMED) for name in FRAMED + BARE}
        self.jobs = Jobs(self, self._show_progress)
        self._waiting: list[Action] = []
        self._due = self._drawn = False
        self._boxes: dict[str, Box] = {}
        self._player: Timer | None = None

    def compose(self) -> ComposeResult:
        yield from self.panes.values()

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

    async def action_do(self, name: str) -> None:
        if self.app.screen is not self:
            return
        if name not in ACTIONS and self._waiting:
            self._redraw()  # what follows needs the view that earlier keys lead to
        if name == "back" and self.jobs.busy:
            self._waiting.clear()
            self.jobs.cancel()
            self.act(lambda view: replace(view, playing=False))
        elif self.view.quiz and name in actions.TELLTALE and not self._waiting:
            self.app.clear_notifications()
            self.notify("That would give answers away. Press esc to stop predicting.", timeout=3)
        elif name in ACTIONS:
            self.act(partial(actions.perform, name))
        elif name in _PANS:
            self.panes[self.view.focus].pan(*_PANS[name])
        elif name == "theme":
            self.app.theme = (LIGHT if self.app.current_theme.dark else DARK).name
        elif name in ("palette", "quit"):
            await self.app.run_action("command_palette" if name == "palette" else name)
        else:
            await self._open(name)

    def on_resize(self) -> None:
        self.act()

    async def on_pane_pressed(self, event: Pane.Pressed) -> None:
        target = event.target
        self.act(partial(actions.focus, str(target if target in FRAMED else event.pane.id)))
        if isinstance(target, Child):
            self.act(partial(actions.select, target))
        elif isinstance(target, int):
            self.act(partial(actions.go, target))
        elif target and event.pane.id != "tabs":
            await self.action_do(target)

    def go_to(self, scene: Scene | None) -> None:
        if scene:
            self.act(partial(actions.show, scene))

    async def _open(self, name: str) -> None:
        from .dialogs import dialog  # most runs open none, and they take a while to import

        if self.view.playing:
            self.act(ACTIONS["play"])
        self.app.clear_notifications()  # they would cover the dialog
        await self.app.push_screen(dialog(name, self.view.scene, self.app), self.go_to)

    def _redraw(self) -> None:
        self._due = False
        if self.jobs.busy:
            return
        start, todo, size = self.view, self._waiting, self.size
        self._waiting = []

        def job() -> tuple[View, Frame]:
            view = start
            for action in todo:
                view = action(view)
            return view, draw_frame(view, *size)

        def done(result: tuple[View, Frame]) -> None:
            self._show(*result)
            if self._waiting or size != self.size:
                self.act()

        def failed(error: ProblemError) -> None:
            self.notify(str(error), severity="error", markup=False)
            if todo:
                self.act()

        self.jobs.run(job, done, failed)

    def _show(self, view: View, frame: Frame) -> None:
        old, self.view = self.view, view
        for name in self.panes:
            self._place(name, frame.get(name))
        self._drawn = True
        if (view.playing, view.speed) != (old.playing, old.speed):
            if self._player:
                self._player.stop()
            interval = 1 / SPEEDS[view.speed]
            self._player = self.set_interval(interval, self._tick) if view.playing else None

    def _place(self, name: str, placed: tuple[Box, Canvas] | None) -> None:
        pane = self.panes[name]
        if pane.display != bool(placed):
            pane.display = bool(placed)
        if placed:
            box, canvas = placed
            pane.show(canvas, box[2:], focused=name == self.view.focus)
            if box != self._boxes.get(name):
                self._boxes[name] = box
                pane.styles.offset = box[:2]
                pane.styles.width, pane.styles.height = box[2:]

    def _tick(self) -> None:
        if self.settled:
            self.act(actions.tick)

    def _show_progress(self, text: str) -> None:
        width, height = self.size
        hints = [("esc", "cancel", "back")] * self._drawn + [("", text, "")]
        self._place("keys", (Box(0, height - 1, width, 1), draw_hints(hints, width)))
