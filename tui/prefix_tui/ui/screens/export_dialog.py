"""Base class of the dialogs that list, copy or save a code."""

from typing import ClassVar

from rich.text import Text
from textual.widgets import Label

from ...explorer.exportable import ExportableCode
from ...explorer.keys import KEY, Key
from ...explorer.view import View
from .dialog import Dialog, with_ctrl

TAKE_BEST = with_ctrl(KEY["optimum"])


class ExportDialog(Dialog):
    """It says how good its code is. One key switches between the code on screen and the best."""

    SWITCH_KEY: ClassVar[Key]

    def __init__(self, view: View) -> None:
        super().__init__(view)
        self.on_screen = self.code = view.mode.exportable_code(view)
        self.verdict = Label(id="verdict")
        self._show_verdict()

    def action_optimum(self) -> None:
        if self.on_screen.is_best:
            self.say(f"This is {self.on_screen.best_name} already.")
            return
        self.jobs.cancel()
        self.take(self.on_screen.best if self.code is self.on_screen else self.on_screen)

    def take(self, code: ExportableCode) -> None:
        self.code = code
        self._show_verdict()

    def _show_verdict(self) -> None:
        text = Text(self.code.verdict)
        if not self.on_screen.is_best:
            other = "the code on screen" if self.code.is_best else self.code.best_name
            text.append(f"\nPress {self.SWITCH_KEY} to take {other} instead.", "bold")
        self.verdict.update(text)
        self.verdict.set_class(self.code.is_best and not self.code.result.gap, "optimal")
