"""What all dialogs share."""

from collections.abc import Iterable
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.screen import ModalScreen
from textual.widget import Widget
from textual.widgets import Input, Label

from prefix_engine import ProblemError
from prefix_engine.progress import Progress

from ...explorer.keys import KEY, Key
from ...explorer.view import Action, View
from ..widgets.field import Field
from ..widgets.jobs import Jobs

COPY = Key("copy", "y", "y", "copy")
CLOSE = f"{KEY['back']} close"


def bind(key: Key, action: str = "", priority: bool = False) -> Binding:
    """Give a key its own action in a dialog, or another."""
    return Binding(key.keys, action or key.action, priority=priority)


def with_ctrl(key: Key) -> Key:
    """A key's stand-in where its letter would be typed into a field."""
    return key._replace(keys=f"ctrl+{key}", shown=f"ctrl+{key}")


def closed_by(*keys: Key) -> list[Binding]:
    """A dialog with nothing to type in closes on the key that opened it, and on the key to quit."""
    return [bind(key, "close") for key in (*keys, KEY["quit"])]


def leading_to(key: Key) -> Binding:
    """Close the dialog, and do what the key does in the explorer."""
    return bind(key, f"go_on('{key.action}')")


class Dialog(ModalScreen[Action | str | None]):
    """A box over the explorer. It may close with an action to do, or the name of one."""

    BINDINGS: ClassVar[list[BindingType]] = [bind(KEY["back"], "close", priority=True)]
    HEADING: ClassVar[str]
    HINT: ClassVar[str] = CLOSE

    def __init__(self, view: View) -> None:
        super().__init__()
        self.view = view
        self.jobs = Jobs(self, self.show_progress)

    def content(self) -> Iterable[Widget]:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        reading = self.AUTO_FOCUS == "#body"  # only then should the arrows scroll it
        body = (VerticalScroll if reading else Vertical)(*self.content(), id="body")
        body.border_title, body.border_subtitle = self.HEADING, self.HINT
        yield body

    def on_mount(self) -> None:
        if self.AUTO_FOCUS:  # now rather than after the first paint, for keys typed ahead
            self.set_focus(self.query(self.AUTO_FOCUS).first(), scroll_visible=False)

    def field(self, name: str, value: str = "", placeholder: str = "") -> Widget:
        box = Field(name, value, placeholder, holds_list=False)
        return Horizontal(Label(name.replace("_", " "), classes="name"), box, classes="row")

    def on_field_paste_refused(self) -> None:
        self.say("✗ nothing was pasted: this field takes one line, not several", error=True)

    def value(self, name: str) -> str:
        return self.query_one(f"#{name}", Input).value

    def say(self, text: str, where: str = "status", error: bool = False) -> None:
        note = self.query_one(f"#{where}", Label)
        note.update(Text(text))
        note.set_class(error, "wrong")

    def show_progress(self, progress: Progress) -> None:
        self.say(f"{progress}  {KEY['back']} cancels")

    def copy(self, text: str, what: str) -> None:
        """A terminal never answers a request to copy, so we cannot say that it was done."""
        self.app.copy_to_clipboard(text)
        self.say(f"Asked the terminal to copy {what}; not all terminals do.")

    def refuse(self, error: ProblemError) -> None:
        self.say(f"✗ {error}", error=True)

    def finish(self, action: Action | str | None = None) -> None:
        if self.is_active:  # a second key can arrive before the dialog is gone
            self.jobs.cancel()
            self.dismiss(action)

    def action_close(self) -> None:
        self.finish()

    def action_go_on(self, name: str) -> None:
        """Close, and have the explorer do an action, such as opening another dialog."""
        self.finish(name)


def note(text: str = "", id: str | None = None, classes: str = "") -> Label:
    return Label(Text(text), id=id, classes=f"note {classes}")
