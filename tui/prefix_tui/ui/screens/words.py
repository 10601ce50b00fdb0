"""The current tree's codewords: a table that holds only the rows near those in sight."""

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import ClassVar

from rich.cells import cell_len
from textual.binding import Binding, BindingType
from textual.widget import Widget

from prefix_engine import Code, LimitError, Node, ProblemError
from prefix_engine.code import Order

from ...control.mode import Hint
from ...drawing.bars import draw_hints
from ...drawing.canvas import Canvas
from ...export.words import word_lines
from ...inputs.text import read_whole
from ...model.numerals import counted, short
from ...model.timeline import Scene
from ..widgets.pane import Pane
from .dialog import Dialog, note

_PAGE = 128
_MAX_COPY = 100_000  # characters; terminals drop longer clipboard texts
_HINTS = [
    Hint("o", "order", "order"),
    Hint("y", "copy word", "copy"),
    Hint("Y", "copy all", "copy_all"),
    Hint(":", "go to", "ask"),
    Hint("↑↓ PgUp PgDn Home End", "move", ""),
]


class WordsDialog(Dialog):
    HEADING = "Codewords"
    AUTO_FOCUS = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("q,c", "close"),
        Binding("down,j", "move(1)"),
        Binding("up,k", "move(-1)"),
        Binding("pagedown,space", "page(1)"),
        Binding("pageup", "page(-1)"),
        Binding("home,g", "edge(-1)"),
        Binding("end,G", "edge(1)"),
        Binding("left,h", "pan(-8)"),
        Binding("right,l", "pan(8)"),
        Binding("o", "order"),
        Binding("y,enter", "copy"),
        Binding("Y", "copy_all"),
        Binding("colon", "ask", priority=True),
    ]

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        self.code = Code(scene.whole_tree)
        self.order: Order = "cost"
        self.top = self.cursor = 0
        self.table, self.hints, self.asking = Pane("words"), Pane("hints"), self.field("index")
        self.asking.display = False
        self._page = lru_cache(4)(self._read_page)

    def content(self) -> Iterable[Widget]:
        yield from (self.table, self.asking, note(id="status"), self.hints)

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

    def action_ask(self) -> None:
        self.asking.display = True
        self.set_focus(self.query_one("#index"))

    def action_move(self, by: int) -> None:
        n, rows = self.code.n, max(self.table.size.height - 1, 1)
        self.cursor = min(max(self.cursor + by, 0), n - 1)
        self.top = max(min(self.top, self.cursor, n - rows), self.cursor - rows + 1, 0)
        shown, order = range(self.top, min(self.top + rows, n)), self.order
        self.hints.show(draw_hints(_HINTS, self.hints.size.width), self.hints.size)
        self.jobs.run(lambda: {k: self._node(k, order) for k in shown}, self._show, self._fail)

    def action_page(self, by: int) -> None:
        self.action_move(by * max(self.table.size.height - 1, 1))

    def action_edge(self, by: int) -> None:
        self.action_move(by * self.code.n)

    def action_pan(self, by: int) -> None:
        self.table.pan(by, 0)

    def action_order(self) -> None:
        self.order = "alphabetical" if self.order == "cost" else "cost"
        self.action_edge(-1)

    def action_copy(self) -> None:
        k, order = self.cursor, self.order
        self.jobs.run(lambda: next(self.code.words(k, 1, order)), self._copy, self.refuse)

    def action_copy_all(self) -> None:
        def text() -> str:
            whole = ""
            for lines in word_lines(self.code, "text", order=self.order):
                if len(whole := whole + lines) > _MAX_COPY:
                    raise LimitError(
                        "too many for the clipboard; `prefix-tui words` streams any number"
                    )
            return whole

        self.jobs.run(text, self._copy, self.refuse)

    def _read_page(self, page: int, order: Order) -> list[Node | None]:
        """None stands for a word that is too long to spell, where its neighbours need not be."""
        try:
            return list(self.code.terminals(page * _PAGE, _PAGE, order))
        except LimitError:
            if order != "cost":
                raise
        nodes: list[Node | None] = [None] * _PAGE
        for k in range(_PAGE):
            with suppress(LimitError):
                nodes[k] = next(self.code.terminals(page * _PAGE + k, 1), None)
        return nodes

    def _node(self, k: int, order: Order) -> Node | None:
        return self._page(k // _PAGE, order)[k % _PAGE]

    def _copy(self, text: str) -> None:
        self.copy(text, counted(text.count("\n") or 1, "word"))

    def _fail(self, error: ProblemError) -> None:
        self.table.show(Canvas(), self.table.size)
        self.refuse(error)

    def _show(self, nodes: dict[int, Node | None]) -> None:
        cells = {k: (short(k, 20), *_cells(node)) for k, node in nodes.items()}
        index = max(5, *(len(row[0]) for row in cells.values()))
        cost = max(4, *(len(row[1]) for row in cells.values()))
        canvas = Canvas()
        canvas.gutter = canvas.put(0, 0, f"{'index':>{index}}  {'cost':>{cost}}  ", "dim")
        canvas.put(canvas.gutter, 0, "word", "dim")
        for y, (k, (number, depth, word)) in enumerate(cells.items(), 1):
            lit = "accent lit" * (k == self.cursor)
            x = canvas.put(0, y, f"{number:>{index}}  {depth:>{cost}}  ", lit, k)
            canvas.put(x, y, word, lit or "bold", k)
        self.table.show(canvas, self.table.size)
        order = "cheapest first" if self.order == "cost" else "in alphabetical order"
        more = max(cell_len(row[2]) for row in cells.values()) > self.table.size.width - x
        about = f"T_{short(self.code.m)}: {counted(self.code.n, 'word')}, {order}."
        self.say(about + " ← → show the rest of long words." * more)


def _cells(node: Node | None) -> tuple[str, str]:
    return (short(node.depth), node.word or "ε") if node else ("", "(too long to spell out)")
