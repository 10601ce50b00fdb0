"""What the dialogs share through which a code leaves the app."""

from typing import ClassVar

from rich.text import Text
from textual.widgets import Label

from ...control.view import View
from .dialog import Dialog


class HandingDialog(Dialog):
    """It says how the code on screen stands, and one key puts the best code in its place."""

    BEST_KEY: ClassVar[str]

    def __init__(self, view: View) -> None:
        super().__init__(view)
        self.on_screen = self.handout = view.mode.base().handout(view)
        self.standing = Label(id="standing")
        self._show_standing()

    def action_best(self) -> None:
        if self.on_screen.is_best:
            self.say("This is the best code already.")
            return
        self.jobs.cancel()
        self.handout = self.on_screen.best() if self.handout is self.on_screen else self.on_screen
        self._show_standing()
        self.handout_changed()

    def handout_changed(self) -> None:
        raise NotImplementedError

    def _show_standing(self) -> None:
        handout, text = self.handout, Text(self.handout.standing)
        if not self.on_screen.is_best:
            offer = "to go back" if handout.is_best else "to take the best code instead"
            text.append(f"\nPress {self.BEST_KEY} {offer}.", "bold")
        self.standing.update(text)
        self.standing.set_class(handout.is_best and not handout.gap, "optimal")
