"""Go to any tree."""

from collections.abc import Iterable
from functools import partial

from textual.widget import Widget

from ...explorer.view import Action
from ...inputs.text import read_m
from ...modes.actions import click
from .dialog import CLOSE, Dialog, note


class GotoDialog(Dialog):
    HEADING = "Go to T_m"
    HINT = f"enter go · {CLOSE}"
    AUTO_FOCUS = "Input"

    def content(self) -> Iterable[Widget]:
        yield self.field("m", placeholder="such as 7, 6e17, optimum, start or end")
        yield note(id="status", classes="beside")

    def on_input_submitted(self) -> None:
        text, problem = self.value("m"), self.view.request.problem

        def find() -> Action:
            return partial(click, read_m(text, problem, "m"))

        self.jobs.run(find, self.finish, self.refuse)
