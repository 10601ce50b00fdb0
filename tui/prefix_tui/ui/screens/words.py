"""The dialog that lists a code's words. Only the rows near those in sight are spelled."""

from collections.abc import Iterable, Mapping
from typing import ClassVar

from rich.cells import cell_len
from textual.binding import Binding, BindingType
from textual.widget import Widget

from prefix_engine import LimitError, ProblemError
from prefix_engine.code import Order

from ...drawing.canvas import Canvas, fit
from ...explorer.bars import draw_hints
from ...explorer.exportable import ExportableCode
from ...explorer.keys import KEY, UP_DOWN, Hint, Key
from ...explorer.view import View
from ...export.listing import Listing
from ...export.txt import item_text, stream_words
from ...inputs.text import read_whole
from ...model.numerals import counted, short
from ...model.result import Result, Row
from ...modes.watch.keys import GO_TO
from ..widgets.pane import Pane
from .dialog import COPY, bind, closed_by, leading_to, note
from .export_dialog import TAKE_BEST, ExportDialog

_LONGEST_ITEM, _INDEX = 24, 20  # the widest that those columns get, in cells
_MAX_COPY = 100_000  # characters; terminals drop longer clipboard texts

_BEST = Key("optimum", f"b,{TAKE_BEST.keys}", "b", "best")
_ORDER = Key("order", "o", "o", "order")
_COPY_ALL = Key("copy_all", "Y", "Y", "copy all")
_HINTS = [
    Hint(str(KEY["save"]), "save", leading_to(KEY["save"]).action),
    _ORDER.hint("order"),
    COPY.hint("copy word"),
    _COPY_ALL.hint("copy all"),
    GO_TO.hint("go to"),
    Hint(f"{UP_DOWN} PgUp PgDn {KEY['start']} {KEY['end']}", "move"),
]


class WordsDialog(ExportDialog):
    HEADING = "Codewords"
    AUTO_FOCUS = ""
    SWITCH_KEY = _BEST
    BINDINGS: ClassVar[list[BindingType]] = [
        *closed_by(KEY["words"]),
        bind(KEY["down"], "move(1)"),
        bind(KEY["up"], "move(-1)"),
        Binding("pagedown,space", "page(1)"),
        Binding("pageup", "page(-1)"),
        bind(KEY["start"], "edge(-1)"),
        bind(KEY["end"], "edge(1)"),
        bind(KEY["previous"], "pan(-8)"),
        bind(KEY["next"], "pan(8)"),
        leading_to(KEY["save"]),
        bind(KEY["open"], "copy"),
        bind(GO_TO, priority=True),
        *map(bind, [_BEST, _ORDER, COPY, _COPY_ALL]),
    ]

    def __init__(self, view: View) -> None:
        super().__init__(view)
        self.order: Order = "cost"
        self.top = self.cursor = 0
        self.table, self.hints, self.asking = Pane("words"), Pane("hints"), self.field("index")
        self.asking.display = False

    def content(self) -> Iterable[Widget]:
        yield from (self.verdict, self.table, self.asking, note(id="status"), self.hints)

    def take(self, code: ExportableCode) -> None:
        super().take(code)
        self.action_move(0)

    def on_pane_resized(self) -> None:
        self.action_move(0)

    def on_mouse_scroll_down(self) -> None:
        self.action_move(3)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-3)

    async def on_pane_pressed(self, event: Pane.Pressed) -> None:
        if isinstance(event.target, int):
            self.action_move(event.target - self.cursor)
        elif isinstance(event.target, str):
            await self.run_action(event.target)

    def on_input_submitted(self) -> None:
        self.asking.display = False
        self.set_focus(None)
        try:
            self.action_move(read_whole(self.value("index"), "index") - self.cursor)
        except ProblemError as error:
            self.refuse(error)

    def action_goto(self) -> None:
        self.asking.display = True
        self.set_focus(self.query_one("#index"))

    def action_move(self, offset: int) -> None:
        n, rows = self.code.result.count, max(self.table.size.height - 1, 1)
        self.cursor = min(max(self.cursor + offset, 0), n - 1)
        self.top = max(min(self.top, self.cursor, n - rows), self.cursor - rows + 1, 0)
        shown, result, order = (
            range(self.top, min(self.top + rows, n)),
            self.code.result,
            self.order,
        )
        self.hints.show(draw_hints(self._hints(), self.hints.size.width), self.hints.size)
        self.jobs.run(lambda: {k: result.row(k, order) for k in shown}, self._show, self._fail)

    def action_page(self, offset: int) -> None:
        self.action_move(offset * max(self.table.size.height - 1, 1))

    def action_edge(self, offset: int) -> None:
        self.action_move(offset * self.code.result.count)

    def action_pan(self, offset: int) -> None:
        self.table.pan(offset, 0)

    def action_order(self) -> None:
        self.order = "alphabetical" if self.order == "cost" else "cost"
        self.action_edge(-1)

    def action_copy(self) -> None:
        k, result, order = self.cursor, self.code.result, self.order

        def word() -> str:
            if row := result.row(k, order):
                return row[0]
            raise LimitError("this word is too long to spell out")

        self.jobs.run(word, self._copy, self.refuse)

    def action_copy_all(self) -> None:
        def text() -> str:
            whole = ""
            for lines in stream_words(Listing(self.code.result, order=self.order)):
                if len(whole := whole + lines) > _MAX_COPY:
                    raise LimitError(
                        "too many for the clipboard; `prefix-tui words` streams any number"
                    )
            return whole

        self.jobs.run(text, self._copy, self.refuse)

    def _hints(self) -> list[Hint]:
        if self.on_screen.is_best:
            return _HINTS
        return [_BEST.hint("back" if self.code.is_best else "best"), *_HINTS]

    def _copy(self, text: str) -> None:
        self.copy(text, counted(text.count("\n") or 1, "word"))

    def _fail(self, error: ProblemError) -> None:
        self.table.show(Canvas(), self.table.size)
        self.refuse(error)

    def _show(self, entries: dict[int, Row | None]) -> None:
        canvas = _draw_table(self.code.result, entries, self.cursor)
        self.table.show(canvas, self.table.size)
        order = "cheapest first" if self.order == "cost" else "in alphabetical order"
        about = f"{counted(self.code.result.count, 'word')}, {order}."
        if self.code.result.broken:
            about += " ✗ breaks a rule."
        if canvas.width > self.table.size.width:
            about += " ← → show the rest of long words."
        self.say(about)


def _draw_table(result: Result, entries: Mapping[int, Row | None], cursor: int) -> Canvas:
    """The words come last, so that long ones can scroll while the rest stays put."""
    titles = ["index", "item", "weight", "cost"] if result.has_items else ["index", "cost"]
    rows = {k: _cells(k, entry) for k, entry in entries.items()}
    widths = {t: max(len(t), *(cell_len(row.get(t, "")) for row in rows.values())) for t in titles}
    if result.has_items:
        widths["item"] = min(widths["item"], _LONGEST_ITEM)

    def line(row: Mapping[str, str]) -> str:
        cells = (
            fit(row.get(title, ""), width) if title == "item" else row.get(title, "").rjust(width)
            for title, width in widths.items()
        )
        return "  ".join(cells) + ("    " if result.broken else "  ")

    canvas = Canvas()
    canvas.gutter = canvas.put(0, 0, line({title: title for title in titles}), "dim")
    canvas.put(canvas.gutter, 0, "word", "dim")
    for y, k in enumerate(rows, 1):
        lit = "accent lit" if k == cursor else ""
        x = canvas.put(0, y, line(rows[k]), lit, k)
        canvas.put(x, y, rows[k]["word"], lit or "bold", k)
        if rows[k].get("broken"):
            canvas.put(x - 2, y, "✗", lit or "bold bad")
    return canvas


def _cells(k: int, entry: Row | None) -> dict[str, str]:
    if entry is None:
        return {"index": short(k, _INDEX), "word": "(too long to spell out)"}
    word, cost, item, weight, is_broken = entry
    return {
        "index": short(k, _INDEX),
        "item": item_text(item),
        "weight": short(weight),
        "cost": short(cost),
        "word": word or "ε",
        "broken": "✗" if is_broken else "",
    }
