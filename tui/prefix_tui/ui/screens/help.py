"""The problem in a few lines, the symbols, and every key."""

from collections.abc import Iterable
from itertools import zip_longest
from typing import ClassVar

from rich.table import Table
from rich.text import Text
from textual.binding import Binding, BindingType
from textual.widget import Widget
from textual.widgets import Label, Static

from ...control.keys import KEYS
from .dialog import Dialog

_PROBLEM = """\
Huffman coding weighs the words. Here all n words are equally likely, but the r letters differ \
in cost. Wanted: n words, none the start of another, of least total cost.

Words are the terminals of a tree, and a word's cost is its depth. T_m branches at the m \
shallowest nodes and keeps their n shallowest children. To get the next tree, Sprout branches at \
the least terminal, and Level trades the greatest terminals for the new node's cheaper children. \
The cheapest T_m is the answer.

The low-queue finds the least terminal and the high-queue the greatest. Terminals that end in the \
same letter are sorted like their parents, so each queue needs only one entry per letter."""

_SYMBOLS = {
    "■ ◆ □ ◇": "terminal; just added; just removed; unused child",
    "3 (6) ▲": "non-terminal 3; node 6, just sprouted; a subtree not drawn",
    "child_i(p)": "node p's child by the i-th cheapest letter, which costs c_i",
    "u_i w_i": "the first and last node whose i-th child is a terminal",
    "● ■ ·": "in the strip: non-terminal (inner), terminal, absent",
    "┣ ★ ┫ ×": "first full tree, optimum, last proper tree, end of the run",
    "rank": "a node's number: by depth, then parent, then letter",
    "C C_min": "the tree's cost; the least so far",
    "mDeg d_m": "how many children node m has",
    "D[m]": "the depth of node m",
    "…421 a⁹": "the end of a long number or word; nine a's",
    "proper": "every non-terminal has two children or more",
}


class HelpDialog(Dialog):
    HEADING = "Help"
    HINT = "↑↓ scroll · esc close"
    AUTO_FOCUS = "#body"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("q,question_mark,f1", "close")]

    def content(self) -> Iterable[Widget]:
        yield Static(Text(_PROBLEM))
        yield Label("Symbols", classes="name gap")
        symbols = (Text.assemble((f"{sign:<11}", "bold"), text) for sign, text in _SYMBOLS.items())
        yield Static(Text("\n").join(symbols))
        keys = Table.grid(expand=True, padding=(0, 1))
        for row in zip_longest(_keys("Move", "Play", "Understand", "Build"), _keys("Look", "Use")):
            keys.add_row(*row)
        yield Static(keys)
        mouse = "Click a node, a queue entry, the chart or the timeline. Drag to pan."
        yield Static(Text(mouse), classes="gap")


def _keys(*groups: str) -> list[Text]:
    size = max(len(key.shown) for group in groups for key in KEYS[group]) + 1
    lines = []
    for group in groups:
        lines += [Text(), Text.assemble((group, "bold underline"))]
        lines += [Text.assemble((key.shown.ljust(size), "bold"), key.does) for key in KEYS[group]]
    return lines
