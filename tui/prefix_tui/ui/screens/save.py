"""Save the words, a codebook, a figure or a screenshot, or copy the command that reopens it."""

from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from os.path import expanduser, lexists, splitext
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.widget import Widget
from textual.widgets import Input, Label, OptionList, Static

from prefix_engine import ProblemError

from ...explorer.view import View
from ...export.files import write_file
from ...export.formats import FORMATS, Content, FileFormat, endings, format_of, save
from ...export.screenshot import self_contained
from .dialog import CLOSE, COPY, bind, note, with_ctrl
from .export_dialog import TAKE_BEST, ExportDialog

_COPY = with_ctrl(COPY)
_COMMAND_SHOWN = 160  # characters


class SaveDialog(ExportDialog):
    HEADING = "Save"
    HINT = f"↑↓ choose · enter save · {_COPY} copy the command · {CLOSE}"
    AUTO_FOCUS = "Input"
    SWITCH_KEY = TAKE_BEST
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "choose(1)", priority=True),
        Binding("up", "choose(-1)", priority=True),
        bind(_COPY, priority=True),
        bind(TAKE_BEST, priority=True),
    ]

    def __init__(self, view: View, screenshot: str) -> None:
        super().__init__(view)
        self.screenshot = screenshot
        self.kinds = OptionList(*(f"{k.holds.value:<12}{k.about}" for k in FORMATS), compact=True)
        self.kinds.can_focus = False
        self.has_switched = False  # whether the person has chosen the code
        self.asked_about: str | None = None  # the file that the next enter overwrites

    def content(self) -> Iterable[Widget]:
        # With two codes to tell of, leave room for the longer text, so that the list stays put.
        self.verdict.styles.min_height = 1 if self.on_screen.is_best else 3
        yield self.verdict
        yield self.kinds.add_class("gap")
        yield self.field("file", FORMATS[0].example).add_class("gap")
        yield note(id="status", classes="beside")
        yield Label("To reopen what is on screen:", classes="note")
        yield Static(_shown(self.on_screen.command))

    def on_mount(self) -> None:
        self._follow(FORMATS[0])

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        box, kind = self.query_one(Input), FORMATS[event.option_index]
        untouched = box.value in [k.example for k in FORMATS] or not box.value
        box.value = kind.example if untouched else splitext(box.value)[0] + kind.ending
        if untouched:
            box.select_all()
        self._follow(kind)

    def on_input_changed(self) -> None:
        self.asked_about = None
        self.say("")
        with suppress(ProblemError):  # a name is refused only when it is submitted
            self._follow(self._chosen()[0])

    def on_input_submitted(self) -> None:
        if self.jobs.busy:
            return
        try:
            kind, name = self._chosen()
        except ProblemError as error:
            self.refuse(error)
            return
        self._follow(kind)
        if lexists(expanduser(name)) and self.asked_about != name:
            self.asked_about = name
            self.say(f"{name} exists. Overwrite it? Enter for yes, esc for no.", error=True)
            return
        self.asked_about = None
        self.jobs.run(
            partial(self._save, kind, name), partial(self._saved, kind, name), self.refuse
        )

    def action_choose(self, offset: int) -> None:
        self.kinds.highlighted = ((self.kinds.highlighted or 0) + offset) % len(FORMATS)

    def action_optimum(self) -> None:
        self.has_switched = True
        self.on_input_changed()
        super().action_optimum()

    def action_copy(self) -> None:
        self.copy(self.on_screen.command, "the command")

    def _chosen(self) -> tuple[FileFormat, str]:
        """What to save, and where. An ending typed by hand wins over the list."""
        kind, name = FORMATS[self.kinds.highlighted or 0], self.value("file").strip()
        if not name or not name.isprintable():
            raise ProblemError("give the file a name, without control characters")
        if not splitext(name)[1]:
            return kind, name + kind.ending
        if typed := format_of(name, [kind, *FORMATS]):
            return typed, name
        raise ProblemError(f"the name must end in {endings()}")

    def _follow(self, kind: FileFormat) -> None:
        """Take the code that someone who saves this kind of file most likely wants.

        Words are wanted from the best code, and a picture of what is on screen. A code that the
        person built, or chose with the key, is wanted in any form.
        """
        if self.has_switched or self.on_screen.is_own or self.on_screen.is_best:
            return
        is_picture = kind.holds in (Content.FIGURE, Content.SCREENSHOT)
        code = self.on_screen if is_picture else self.on_screen.best
        if code is not self.code:
            self.take(code)

    def _save(self, kind: FileFormat, name: str) -> list[str]:
        """Write the file, and give any warnings."""
        warnings: list[str] = []
        result = self.code.result
        if kind.holds is Content.SCREENSHOT:
            write_file(name, [self_contained(self.screenshot)])
        elif kind.holds is Content.CODEBOOK and result.broken:
            cause = "this code breaks a rule, so it cannot be saved as a codebook"
            raise ProblemError(f"{cause}; press {self.SWITCH_KEY} for {self.code.best_name}")
        else:
            save(name, kind, result, self.view.request.text_unit, warnings.append)
        return warnings

    def _saved(self, kind: FileFormat, name: str, warnings: list[str]) -> None:
        verdict = "" if kind.holds is Content.SCREENSHOT else f" {self.code.verdict}"
        notes = [f"Saved {name}.{verdict}", *(f"{text[0].upper()}{text[1:]}." for text in warnings)]
        self.finish(lambda view: view.with_notes(notes))


def _shown(command: str) -> Text:
    if len(command) > _COMMAND_SHOWN:
        command = command[:_COMMAND_SHOWN] + "…"
    visible = (char if char.isprintable() else "\N{REPLACEMENT CHARACTER}" for char in command)
    return Text("".join(visible), "bold", overflow="fold")
