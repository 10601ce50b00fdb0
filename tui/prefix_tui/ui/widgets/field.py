"""A line to type in. Textual's own keeps only the first line of a paste, and does not say so."""

from textual import events
from textual.message import Message
from textual.widgets import Input


class Field(Input):
    class PasteRefused(Message):
        """Several lines were pasted where only one makes sense."""

    def __init__(self, name: str, value: str, placeholder: str, holds_list: bool) -> None:
        super().__init__(value, placeholder, id=name.lower(), compact=True)
        self.cursor_blink = False
        self.holds_list = holds_list

    def on_paste(self, event: events.Paste) -> None:
        event.prevent_default()
        event.stop()
        lines = [line for line in event.text.replace("\t", " ").splitlines() if line.strip()]
        if len(lines) > 1 and not self.holds_list:
            self.post_message(self.PasteRefused())
        elif event.text:
            self.replace(" ".join(lines) or " ", *self.selection)
