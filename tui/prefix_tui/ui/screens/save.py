"""Save a figure, a screenshot or the codewords, or copy the command that reopens this state."""

from collections.abc import Iterable
from os.path import expanduser, lexists, splitext
from typing import ClassVar, NamedTuple

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.widget import Widget
from textual.widgets import Input, Label, OptionList, Static

from prefix_engine import Code, LimitError, ProblemError

from ...export.files import write_file
from ...export.formats import figure_text
from ...export.screenshot import self_contained
from ...export.words import word_lines
from ...inputs.text import command_line
from ...model.timeline import Scene
from .dialog import Dialog, note

_MAX_WORDS = 10**7


class Kind(NamedTuple):
    what: str
    form: str
    name: str


_KINDS = [
    Kind("figure", "SVG", "tree.svg"),
    Kind("figure", "TikZ", "tree.tex"),
    Kind("figure", "DOT", "tree.dot"),
    Kind("screenshot", "SVG", "screen.svg"),
    Kind("codewords", "text", "words.txt"),
    Kind("codewords", "CSV", "words.csv"),
    Kind("codewords", "JSON", "words.json"),
]


class SaveDialog(Dialog):
    HEADING = "Save"
    HINT = "↑↓ choose · enter save · ctrl+y copy the command · esc close"
    AUTO_FOCUS = "Input"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "choose(1)", priority=True),
        Binding("up", "choose(-1)", priority=True),
        Binding("ctrl+y", "copy", priority=True),
    ]

    def __init__(self, scene: Scene, screenshot: str) -> None:
        super().__init__(scene)
        self.screenshot = screenshot
        self.command = command_line(scene.problem, scene.m, scene.k)
        self.kinds = OptionList(*(f"{k.what:<11}{k.form}" for k in _KINDS), compact=True)
        self.kinds.can_focus = False
        self.asked_about: str | None = None  # the file that the next enter overwrites

    def content(self) -> Iterable[Widget]:
        yield self.kinds
        yield self.field("file", _KINDS[0].name).add_class("gap")
        yield note(id="status", classes="beside")
        yield Label("To reopen this state:", classes="note gap")
        yield Static(Text(self.command, "bold", overflow="fold"))

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        box, kind = self.query_one(Input), _KINDS[event.option_index]
        untouched = box.value in [k.name for k in _KINDS] or not box.value
        box.value = kind.name if untouched else splitext(box.value)[0] + splitext(kind.name)[1]
        if untouched:
            box.select_all()

    def on_input_changed(self) -> None:
        self.asked_about = None
        self.say("")

    def on_input_submitted(self) -> None:
        if self.jobs.busy:
            return
        try:
            kind, name = self._chosen()
        except ProblemError as error:
            self.refuse(error)
            return
        if lexists(expanduser(name)) and self.asked_about != name:
            self.asked_about = name
            self.say(f"{name} exists. Overwrite it? Enter for yes, esc for no.", error=True)
            return
        self.asked_about = None
        self.jobs.run(
            lambda: write_file(name, self._chunks(kind, name)),
            lambda _: self._saved(name),
            self.refuse,
        )

    def action_choose(self, by: int) -> None:
        self.kinds.highlighted = ((self.kinds.highlighted or 0) + by) % len(_KINDS)

    def action_copy(self) -> None:
        self.copy(self.command, "the command")

    def _chosen(self) -> tuple[Kind, str]:
        """What to save, and where. An ending typed by hand wins over the list."""
        kind, name = _KINDS[self.kinds.highlighted or 0], self.value("file").strip()
        if not name or not name.isprintable():
            raise ProblemError("give the file a name, without control characters")
        if not (ending := splitext(name)[1].lower()):
            return kind, name + splitext(kind.name)[1]
        for other in kind, *_KINDS:
            if other.name.endswith(ending):
                return other, name
        raise ProblemError("the name must end in .svg, .tex, .dot, .txt, .csv or .json")

    def _chunks(self, kind: Kind, name: str) -> Iterable[str]:
        if kind.what == "figure":
            return [figure_text(self.scene.tree, name)]
        if kind.what == "screenshot":
            return [self_contained(self.screenshot)]
        code = Code(self.scene.whole_tree)
        if code.n > _MAX_WORDS:
            raise LimitError(f"the limit is {_MAX_WORDS:,} words; `prefix-tui words` streams more")
        return word_lines(code, kind.form.lower())

    def _saved(self, name: str) -> None:
        self.app.notify(f"Saved {name}", markup=False)
        self.finish()
