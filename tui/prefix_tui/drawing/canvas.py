"""The Canvas that every pane is drawn on: styled text at positions, and what clicks there mean."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from rich.cells import cell_len, split_graphemes

from ..model.node_index import Node
from ..model.parts import Part
from ..model.prose import Span

BORDER_MARGIN = 4  # a title or note has a dash and a space on either side


@dataclass(frozen=True)
class Tab:
    pane: str


# What a click means: a node, the m of a tree, a part to open, a tab, or the name of an action.
Target = Node | int | Part | Tab | str


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    def contains(self, x: int, y: int) -> bool:
        return self.x <= x < self.x + self.width and self.y <= y < self.y + self.height

    def union(self, other: "Box") -> "Box":
        x, y = min(self.x, other.x), min(self.y, other.y)
        right = max(self.x + self.width, other.x + other.width)
        return Box(x, y, right - x, max(self.y + self.height, other.y + other.height) - y)


def text_width(text: str) -> int:
    """The cells that a text takes on a canvas, where an accent by itself is given one."""
    return len(_cells(text))


def width_of(spans: Iterable[Span]) -> int:
    return sum(text_width(text) for text, _ in spans)


def fit(text: str, width: int) -> str:
    """The text padded or cut to exactly `width` cells."""
    cells = whole = _cells(text)
    if len(cells) > width:
        cells = (*cells[: width - 1], "…")[:width]
    padded = [*cells, *" " * (width - len(cells))]
    return "".join(_blank_halves(padded) if "" in whole else padded)


def border_text(width: int, *versions: str) -> str:
    """The first version that fits in the border of a pane this wide inside, or else the last."""
    fitting = (text for text in versions if cell_len(text) + BORDER_MARGIN <= width)
    return next(fitting, versions[-1])


class Canvas:
    """Text is kept as it was written, and turned into cells only for the rows in sight."""

    def __init__(self, title: str = "", note: str = "") -> None:
        self.title, self.note = title, note  # for the top and bottom borders
        self.width = self.height = 0
        self.gutter = self.header = 0  # columns and rows that stay put when the rest scrolls
        self.keep_in_sight: list[Box] = []  # when scrolling; the most important first
        self.key_targets: dict[str, Target] = {}  # by action: what a key would click on
        self._rows: dict[int, list[tuple[int, str, str]]] = defaultdict(list)
        self._background: dict[int, tuple[list[str], list[str]]] = {}
        self._targets: list[tuple[Box, Target | Callable[[int], Target]]] = []
        self._draw_row: Callable[[int], None] | None = None

    def put(self, x: int, y: int, text: str, style: str = "", target: Target | None = None) -> int:
        """Write over whatever is there, and return the next column."""
        end = x + len(_cells(text))
        self._rows[y].append((x, text, style))
        if end > self.width:
            self.width = end
        if y >= self.height:
            self.height = y + 1
        if target is not None:
            self.link(Box(x, y, end - x, 1), target)
        return end

    def set_background(self, y: int, chars: list[str], styles: list[str]) -> None:
        """Set a whole row of one-cell characters, each with its style. `put` writes over it."""
        self._background[y] = chars, styles
        self.width, self.height = max(self.width, len(chars)), max(self.height, y + 1)

    def write(self, x: int, y: int, spans: Iterable[Span], target: Target | None = None) -> int:
        """Put several spans one after another, and return the next column."""
        for text, style in spans:
            x = self.put(x, y, text, style, target)
        return x

    def link(self, box: Box, target: Target | Callable[[int], Target]) -> None:
        """Make an area clickable. If the target is a function, it is given the column clicked."""
        self._targets.append((box, target))

    def defer(self, height: int, draw_row: Callable[[int], None]) -> None:
        """Leave the rows empty for now; `draw_row` is called for each that comes into sight."""
        self.height, self._draw_row = height, draw_row

    def target_at(self, x: int, y: int) -> Target | None:
        for box, target in reversed(self._targets):
            if box.contains(x, y):
                return target(x - box.x) if callable(target) else target
        return None

    def row(self, y: int) -> list[tuple[int, str, str]]:
        if self._draw_row and y < self.height and y not in self._rows:
            self._draw_row(y)
        return self._rows.get(y, [])

    def styles_of(self, mark: str, rows: list[int]) -> set[str]:
        """The styles in which a character is drawn in these rows."""
        found = {style for y in rows for _, text, style in self.row(y) if mark in text}
        painted = [self._background[y] for y in rows if y in self._background]
        return found | {styles[chars.index(mark)] for chars, styles in painted if mark in chars}

    def content(self, y: int) -> object:
        """A cheap value that changes whenever row y does, so that other rows are not repainted."""
        return self.row(y), self._background.get(y)

    def line(self, y: int, width: int, scroll: int = 0) -> list[Span]:
        """Exactly `width` cells of row y. All but the gutter is scrolled left by `scroll`."""
        chars, styles, wide = [" "] * width, [""] * width, False
        if y in self._background:
            for line, laid in zip((chars, styles), self._background[y], strict=True):
                seen = (laid[: self.gutter] + laid[self.gutter + scroll :])[:width]
                line[: len(seen)] = seen
        for x, text, style in self.row(y):
            cells = _cells(text)
            x, edge = (x - scroll, self.gutter) if x >= self.gutter else (x, 0)
            start, stop = max(x, edge), min(x + len(cells), width)
            if start < stop:
                chars[start:stop] = cells[start - x : stop - x]
                styles[start:stop] = [style] * (stop - start)
            wide = wide or "" in cells
        return _spans(_blank_halves(chars) if wide else chars, styles)


def _spans(chars: list[str], styles: list[str]) -> list[Span]:
    """Join cells into as few spans as will look the same, since the terminal pays for each.

    A gap takes the style before it if that is only a colour, which a space does not show.
    """
    spans: list[Span] = []
    text, current, x = "", "", 0
    for style, run in groupby(styles):
        piece = "".join(chars[x : (x := x + len(list(run)))])
        if style == current or (not style and piece.isspace() and _is_only_colour(current)):
            text += piece
        else:
            if text:
                spans.append((text, current))
            text, current = piece, style
    return [*spans, (text, current)]


def _is_only_colour(style: str) -> bool:
    return {"lit", "underline", "strike"}.isdisjoint(style.split())


@lru_cache(4096)
def _cells(text: str) -> tuple[str, ...]:
    """One string per cell. A wide character is followed by an empty one."""
    if text.isascii():
        return tuple(text)
    cells = []
    for start, stop, size in split_graphemes(text)[0]:
        cells += [text[start:stop] if size else "◌" + text[start:stop], *[""] * (size - 1)]
    return tuple(cells)


def _blank_halves(cells: list[str]) -> list[str]:
    """Replace with a space any wide character that has been cut in half."""
    wide = [cell_len(cell) > 1 for cell in cells]
    return [
        (cell if not wide[x] or cells[x + 1 : x + 2] == [""] else " ")
        or ("" if x and wide[x - 1] else " ")
        for x, cell in enumerate(cells)
    ]
