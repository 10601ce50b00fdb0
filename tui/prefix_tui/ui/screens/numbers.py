"""The numbers that the panes shorten, in full."""

from collections.abc import Iterable
from typing import ClassVar

from rich.text import Text
from textual.binding import BindingType
from textual.widget import Widget
from textual.widgets import Static

from prefix_engine.exact import write

from ...explorer.keys import UP_DOWN
from ...modes.watch.keys import NUMBERS
from ...modes.watch.mode import Watch
from .dialog import CLOSE, COPY, Dialog, bind, closed_by, note

_LETTERS = 30


class NumbersDialog(Dialog):
    HEADING = "Numbers in full"
    HINT = f"{COPY} copy · {UP_DOWN} scroll · {CLOSE}"
    AUTO_FOCUS = "#body"
    BINDINGS: ClassVar[list[BindingType]] = [*closed_by(NUMBERS), bind(COPY)]

    def content(self) -> Iterable[Widget]:
        lines = (
            Text.assemble((f"{name:<11}", "bold"), text) for name, text in self._rows(_LETTERS)
        )
        yield Static(Text("\n", overflow="fold").join(lines))
        if self.view.request.problem.r > _LETTERS:
            yield note(f"These are the first {_LETTERS} letters; {COPY} copies all.")
        yield note(id="status")

    def action_copy(self) -> None:
        rows = self._rows(self.view.request.problem.r)
        self.copy("".join(f"{name}\t{text}\n" for name, text in rows), "the numbers")

    def _rows(self, letters: int) -> list[tuple[str, str]]:
        scene = self.view.mode_as(Watch).scene
        tree, problem = scene.tree, scene.problem
        numbers = {"n": problem.n, "m": tree.m, "cost": tree.cost}
        for i, (u, w) in enumerate(zip(tree.u[:letters], tree.w, strict=False), 1):
            numbers |= {f"c_{i}": problem.cost(i), f"u_{i}": u, f"w_{i}": w}
        for name, queue in scene.queues.items():
            numbers |= {f"{name} depth": entry.depth for entry in queue[:1]}
        return [(name, write(number)) for name, number in numbers.items()]
