"""Change the letters, the items or the rules. The old problem stays until the new one is solved.

Each group of flags is a page of fields, and the presets are a last page.
"""

import gc
from collections.abc import Callable, Iterable
from functools import partial
from threading import Event
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.binding import Binding, BindingType
from textual.containers import Grid, Horizontal, Vertical
from textual.widget import Widget
from textual.widgets import Label, OptionList

from prefix_engine import ProblemError
from prefix_engine.progress import Phase, Progress

from ...explorer.keys import KEY
from ...explorer.view import Action, View
from ...inputs.form import fields_of, overridden, read_fields, what_was_read
from ...inputs.presets import PRESETS
from ...inputs.request import Request
from ...inputs.statement import FLAGS, GROUPS, ITEM_WORDS, LIST, SOURCES, SWITCH, WORDS, Flag
from ...modes.opening import open_on, switch
from ..widgets.field import Field
from ..widgets.jobs import Jobs
from .dialog import CLOSE, Dialog, note

_PAGES = {page: [flag.name for flag in group] for page, group in GROUPS.items()}
_PAGES["presets"] = ["preset"]
_PAGE_OF = {name: page for page, names in _PAGES.items() for name in names}  # in tab order

_MOST_CHECKED = 10_000  # items that are read afresh at every key


class EditDialog(Dialog):
    HEADING = "Edit the problem"
    HINT = f"enter apply · tab next field · pgup pgdn turn page · {CLOSE}"
    AUTO_FOCUS = "Input"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down,tab", "move(1)"),
        Binding("up,shift+tab", "move(-1)"),
        Binding("pagedown", "turn(1)", priority=True),
        Binding("pageup", "turn(-1)", priority=True),
    ]

    def __init__(self, view: View) -> None:
        super().__init__(view)
        self.before = view.request
        self.texts = fields_of(self.before)
        self.page = next(iter(_PAGES))
        self.enough = Event()  # set when the search may settle for what it has
        self.checks = Jobs(self, self._show_check)  # reads the fields as they are typed

    def content(self) -> Iterable[Widget]:
        tabs = (Label(self._title(page), id=f"tab-{page}", classes="tab") for page in _PAGES)
        yield Horizontal(*tabs, id="tabs")
        for page, group in GROUPS.items():
            cells = (cell for flag in group for cell in self._row(flag))
            yield Grid(*cells, id=f"page-{page}", classes="page")
        lines = (Text.assemble(f"{name:<12}", (p.about, "dim")) for name, p in PRESETS.items())
        presets = OptionList(*lines, id="preset", compact=True)
        yield Vertical(presets, id="page-presets", classes="page")
        yield note(id="about", classes="gap")
        yield note("\n".join(self.before.notes), id="status")

    def _row(self, flag: Flag) -> Iterable[Widget]:
        holds_list = flag.takes in (LIST, WORDS, ITEM_WORDS)
        yield Label(flag.name.replace("_", " "), classes="name")
        is_saved = "code" in self.before.flags and (flag.rule or flag.name in SOURCES)
        placeholder = "as in the codebook" if is_saved else flag.placeholder
        yield Field(flag.name, self.texts[flag.name], placeholder, holds_list)

    def _title(self, page: str) -> str:
        """A page's name, with how many of its fields are filled in, as they are out of sight."""
        filled = sum(bool(self.texts.get(name, "").strip()) for name in _PAGES[page])
        return f"{page.title()} ({filled})" if filled and page != "problem" else page.title()

    # Moving about

    def on_mount(self) -> None:
        self._go_to("costs")

    def action_move(self, offset: int) -> None:
        names = list(_PAGE_OF)
        here = self.focused.id if self.focused else None
        self._go_to(names[(names.index(here or "costs") + offset) % len(names)])

    def action_turn(self, offset: int) -> None:
        pages = list(_PAGES)
        self._go_to(_PAGES[pages[(pages.index(self.page) + offset) % len(pages)]][0])

    def on_click(self, event: events.Click) -> None:
        for page, names in _PAGES.items():
            if self.query_one(f"#tab-{page}").region.contains(*event.screen_offset):
                self._go_to(names[0])

    def _go_to(self, name: str) -> None:
        self.page = _PAGE_OF[name]
        for page in _PAGES:
            self.query_one(f"#page-{page}").display = page == self.page
            self.query_one(f"#tab-{page}").set_class(page == self.page, "open")
        self.set_focus(self.query_one(f"#{name}"))

    def on_descendant_focus(self) -> None:
        about = "A preset takes the place of all the fields."
        if flag := FLAGS.get(self.focused.id or "" if self.focused else ""):
            lead = "yes if " if flag.takes == SWITCH else ""
            about = f"{flag.name.replace('_', ' ')}: {lead}{flag.about}"
        self.say(about, "about")

    # Checking the fields as they are typed

    def on_input_changed(self, event: Field.Changed) -> None:
        name = event.input.id or ""
        if self.texts[name] == event.value:  # each field announces its first text too
            return
        self.texts = self.texts | {name: event.value}
        self.jobs.cancel()
        self.checks.cancel()
        self._show_result(None, [])
        if not self._is_large():
            self.checks.run(
                partial(read_fields, self.texts, self.before), self._accept, self.refuse
            )

    def _accept(self, request: Request) -> None:
        self._show_result(None, what_was_read(request, self.before))

    def refuse(self, error: ProblemError) -> None:
        self._show_result(error, [])

    def _show_result(self, error: ProblemError | None, notes: list[str]) -> None:
        wrong, unused = error and error.field, overridden(self.texts, self.before)
        for field in self.query(Field):
            field.set_class(field.id == wrong, "wrong")
            field.set_class(field.id in unused, "unused")
        for page, names in _PAGES.items():
            tab = self.query_one(f"#tab-{page}", Label)
            tab.update(self._title(page) + (" ✗" if wrong in names else ""))
        self.say(f"✗ {error}" if error else "\n".join(notes), error=bool(error))

    def _show_check(self, progress: Progress) -> None:
        self.say(str(progress))

    # Applying them

    def on_input_submitted(self) -> None:
        if self.jobs.busy:
            self.enough.set()
        else:
            self._open(partial(read_fields, self.texts, self.before))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        preset = list(PRESETS.values())[event.option_index]
        self._open(preset.request, afresh=True)

    def _open(self, read: Callable[[], Request], afresh: bool = False) -> None:
        def job() -> Action:
            request = read()
            if request == self.before and not afresh:  # nothing changed, so only repeat its notes
                return lambda view: view.with_notes(view.request.notes)
            if self._is_large():
                gc.collect()  # earlier problems linger in cycles, and would pile up
            return partial(switch, open_on(request, self.enough.is_set))

        def failed(error: ProblemError) -> None:
            self.refuse(error)
            if error.field in FLAGS and _PAGE_OF[error.field] != self.page:
                self._go_to(error.field)

        self.checks.cancel()
        self.enough.clear()
        self.jobs.run(job, self.finish, failed)

    def show_progress(self, progress: Progress) -> None:
        keys = f"{KEY['back']} stops"
        if progress.phase is Phase.SEARCH:
            keys += " · enter settles for the best so far"
        self.say(f"{progress}\n{keys}")

    def action_close(self) -> None:
        self.checks.cancel()
        if self.jobs.busy:
            self.jobs.cancel()
            self.say(f"Stopped. The old problem stays; {KEY['back']} again goes back to it.")
        else:
            self.finish()

    def _is_large(self) -> bool:
        return self.before.task is not None and self.before.problem.n > _MOST_CHECKED
