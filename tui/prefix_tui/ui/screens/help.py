"""The problem in a few lines, the symbols, and every key."""

from collections.abc import Iterable
from itertools import zip_longest
from typing import ClassVar

from rich.table import Table
from rich.text import Text
from textual.binding import BindingType
from textual.widget import Widget
from textual.widgets import Label, Static

from ...explorer.keys import KEY, UP_DOWN
from ...modes.compare.keys import FIND
from ...modes.keys import KEY_GROUPS
from ...modes.watch.keys import NUMBERS
from .dialog import CLOSE, Dialog, closed_by

_PROBLEM = f"""\
We want n words, none the start of another, of least total cost. Each word is a leaf of a \
tree, and its cost is its depth.

The tree T_m branches at the m shallowest nodes. A step makes the next tree: Sprout branches at \
the shallowest word, and Level swaps the deepest words for that node's children. The first step \
that does not lower the cost ends the search, and the tree before it is optimal.

For items with weights, or rules on words, press {KEY["edit"]}."""

_ITEMS = f"""\
Wanted: a word for each item, none the start of another, with the least total of weight × cost, \
where the letters differ in cost and words may have to obey rules. Words are the leaves of a tree, \
and a word's cost is its depth.

Here {KEY["previous"]} and {KEY["next"]} step through the best code and three simpler ones, \
{KEY["up"]} and {KEY["down"]} follow an item, and {FIND} finds one. The keys for a run of Golin \
and Young's algorithm need equal weights and no rules: press {KEY["edit"]}, or {KEY["lesson"]} \
for the lesson."""

_SYMBOLS = {
    "■ ◆ □": "a word (terminal); a word just added; a word just dropped",
    "▣": "a word set before the search: fixed, kept or an abbreviation",
    "◇": "an unused place for a word",
    "3 ●": "an inner node (non-terminal); numbered from the top",
    "(6) ◉": "the inner node that has just sprouted",
    "⣿ ▬ 41": "a folded subtree, the depths of its words, and their number",
    "▲": "a subtree that is not drawn",
    "✗": "a word that breaks a rule, or an outdated heap entry",
    "≤9": "a row that holds several depths, up to 9",
    "u…w": "the parents of the words that end in one letter",
    "min-heap": "each letter's shallowest word (the paper's low-queue)",
    "max-heap": "each letter's deepest word (the paper's high-queue)",
    "Update-Qs": "brings both heaps up to date for one letter",
    "child_i(p)": "node p's child by the i-th cheapest letter",
    "┃ ★ ×": "the first tree with n words; the best; the end of the run",
    "improper": "a tree in which some inner node has only one child",
    "≈1.2e19": f"a rounded number; {NUMBERS} shows all its digits",
    "…bba a⁹": "the end of a long word; nine a's in a row",
}
_MOUSE = (
    "Click a node or a heap entry to inspect it, and the chart or the timeline to go to a tree."
    " Click a folded tree to open that part, and right-click to back out. Drag or scroll to pan."
)


class HelpDialog(Dialog):
    HEADING = "Help"
    HINT = f"{UP_DOWN} scroll · {CLOSE}"
    AUTO_FOCUS = "#body"
    BINDINGS: ClassVar[list[BindingType]] = [*closed_by(KEY["help"])]

    def content(self) -> Iterable[Widget]:
        equal = self.view.request.task is None
        yield Static(Text(_PROBLEM if equal else _ITEMS))
        keys = Table.grid(expand=True, padding=(0, 1))
        for row in zip_longest(_keys("Understand", "Move", "Use"), _keys("Build", "Play", "Look")):
            keys.add_row(*row)
        yield Static(keys)
        yield Static(Text(_MOUSE), classes="gap")
        yield Label("Symbols", classes="name gap")
        symbols = (Text.assemble((f"{sign:<11}", "bold"), text) for sign, text in _SYMBOLS.items())
        yield Static(Text("\n").join(symbols))


def _keys(*groups: str) -> list[Text]:
    size = max(len(key.shown) for group in groups for key in KEY_GROUPS[group]) + 1
    lines = []
    for group in groups:
        lines += [Text(), Text.assemble((group, "bold underline"))]
        lines += [
            Text.assemble((key.shown.ljust(size), "bold"), key.does) for key in KEY_GROUPS[group]
        ]
    return lines
