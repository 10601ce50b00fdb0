"""The answer: what `solve` knows of the best code, and its first words."""

from collections.abc import Iterable
from functools import partial
from typing import ClassVar

from rich.table import Table
from rich.text import Text
from textual.binding import BindingType
from textual.widget import Widget
from textual.widgets import Label, Static

from ...explorer.answer import answer_lines
from ...explorer.keys import KEY
from ...explorer.view import View
from .dialog import CLOSE, COPY, Dialog, bind, closed_by, leading_to, note


class AnswerDialog(Dialog):
    HEADING = "The answer"
    HINT = f"{KEY['save']} save the words · {COPY} copy · {CLOSE}"
    AUTO_FOCUS = "#body"
    BINDINGS: ClassVar[list[BindingType]] = [
        *closed_by(KEY["answer"], KEY["open"]),
        bind(KEY["optimum"]),
        bind(COPY),
        leading_to(KEY["save"]),
        leading_to(KEY["words"]),
    ]

    def __init__(self, view: View) -> None:
        super().__init__(view)
        self.on_screen = view.mode.exportable_code(view)
        # Build has no key for the optimum, and leaving it would lose the person's code.
        self.can_show = view.takes(KEY["optimum"])
        self.lines: dict[str, str] = {}
        self.table = Static()

    def content(self) -> Iterable[Widget]:
        yield self.table
        if not self.on_screen.is_best:
            text = Text(f"On screen: {self.on_screen.verdict}")
            if self.can_show:
                best = self.on_screen.best_name
                text.append(f"\nPress {KEY['optimum']} to go to {best}.", "bold")
            yield Label(text, id="verdict", classes="gap")
        yield note(id="status")

    def on_mount(self) -> None:
        self.jobs.run(partial(answer_lines, self.on_screen.best.result), self._show, self.refuse)

    def action_optimum(self) -> None:
        if self.on_screen.is_best:
            self.finish()
        elif self.can_show:
            self.finish("optimum")
        else:
            self.say(f"This screen cannot show the best code; {KEY['words']} can list its words.")

    def action_copy(self) -> None:
        if self.lines:
            rows = [(name, text.replace("\n", "  ")) for name, text in self.lines.items()]
            self.copy("".join(f"{name}\t{text}\n" for name, text in rows), "the answer")

    def _show(self, lines: dict[str, str]) -> None:
        self.lines = lines
        table = Table.grid(padding=(0, 2))
        table.add_column(style="bold", no_wrap=True)
        table.add_column(overflow="fold")
        for name, text in lines.items():
            table.add_row(Text(name), Text(text))
        self.table.update(table)
        self.say("")
