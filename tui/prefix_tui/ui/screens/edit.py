"""Change the costs, the letters or n. The old problem stays until the new one is solved."""

from collections.abc import Iterable
from functools import partial
from typing import ClassVar

from rich.text import Text
from textual.binding import Binding, BindingType
from textual.widget import Widget
from textual.widgets import Label, OptionList

from prefix_engine import Problem, ProblemError

from ...inputs.presets import PRESETS
from ...inputs.text import read_problem, write_costs, write_letters, write_whole
from ...model.timeline import opening
from .dialog import Dialog, note

_ADVICE = {
    "costs": "such as 2,2,5 or 0.5,1/3 or dot=1,dash=2",
    "letters": "such as xyz or dot,dash; empty for a, b, c, …",
    "n": "the number of words, such as 10, 1e18 or 2^20",
}


class EditDialog(Dialog):
    HEADING = "Edit the problem"
    HINT = "enter apply · tab next · esc close"
    AUTO_FOCUS = "Input"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "app.focus_next"),
        Binding("up", "app.focus_previous"),
    ]

    def content(self) -> Iterable[Widget]:
        problem = self.scene.problem
        values = write_costs(problem), write_letters(problem.letters), write_whole(problem.n)
        for (name, advice), value in zip(_ADVICE.items(), values, strict=True):
            yield self.field(name, value)
            yield note(advice, f"about-{name}", "beside")
        yield Label("presets", classes="name gap")
        lines = (Text.assemble(f"{name:<13}", (p.about, "dim")) for name, p in PRESETS.items())
        yield OptionList(*lines, compact=True)
        yield note(id="status")

    def on_input_changed(self) -> None:
        self.jobs.cancel()
        self._read()

    def on_input_submitted(self) -> None:
        if problem := self._read():
            self.jobs.run(partial(opening, problem), self.finish, self.refuse)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.finish(opening(list(PRESETS.values())[event.option_index].problem()))

    def refuse(self, error: ProblemError) -> None:
        self.say("")
        self.say(f"✗ {error}", f"about-{error.field or 'costs'}", error=True)

    def _read(self) -> Problem | None:
        self.say("")
        for name, advice in _ADVICE.items():
            self.say(advice, f"about-{name}")
        try:
            return read_problem(self.value("costs"), self.value("n"), self.value("letters"))
        except ProblemError as error:
            self.refuse(error)
            return None
