"""Go to an item of the table."""

from collections.abc import Iterable
from functools import partial

from textual.widget import Widget

from prefix_engine import ProblemError
from prefix_engine.limits import quote

from ...modes.compare.mode import CompareCodes, go_to_row
from .dialog import CLOSE, Dialog, note


class FindDialog(Dialog):
    HEADING = "Find an item"
    HINT = f"enter find · {CLOSE}"
    AUTO_FOCUS = "Input"

    def content(self) -> Iterable[Widget]:
        yield self.field("item", placeholder="its name, or a part of it")
        yield note(id="status", classes="beside")

    def on_input_submitted(self) -> None:
        text = self.value("item")
        row = self.view.mode_as(CompareCodes).comparison.find(text)
        if row is None:
            self.refuse(ProblemError(f"no item has {quote(text)} in its name"))
        else:
            self.finish(partial(go_to_row, row))
