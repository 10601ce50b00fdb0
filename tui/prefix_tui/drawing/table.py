"""The u and w table: the words that end in each letter hang from the nodes u to w."""

from functools import lru_cache
from typing import NamedTuple

from rich.cells import cell_len

from prefix_engine import Tree, UpdateQueues

from ..model.names import rank_name
from ..model.node_index import Node, NodeIndex, last_letter
from ..model.numerals import rough
from ..model.prose import Prose, Span, format_prose, letter_style
from ..model.timeline import Scene
from .canvas import Box, Canvas, border_text, fit, width_of
from .paragraph import wrap

_ROOMY, _WIDE = 44, 70  # widths with room for the index i and gaps, and for long ranks in full
_DIGITS, _WIDE_DIGITS = 7, 19
_LETTER_SHARE = 7  # a letter's name may take this fraction of the pane
_ROWS_KEPT_IN_SIGHT = 3
_LEAST_CELLS = 4  # for marks in proportion
_TICK = 5  # where not every parent can be numbered, each fifth is
_SPACED, _PACKED, _IN_PROPORTION = 2, 1, 0  # the values of `ParentMarks.stride`


class _TableColumns(NamedTuple):
    """The widths of the columns, in cells."""

    gap: int  # between the letter and its cost
    margin: int  # on each side of u…w
    number: int  # for i, or 0 to leave it out
    name: int
    letter: int  # of the two together
    cost: int
    parents: int

    @property
    def parents_x(self) -> int:
        return self.letter + self.gap + self.cost + self.margin

    @property
    def marks_x(self) -> int:
        return self.parents_x + self.parents + self.margin

    def letter_and_cost(self, letter: str, cost: str) -> str:
        return fit(letter, self.letter) + " " * self.gap + cost.rjust(self.cost)


class ParentMarks(NamedTuple):
    """A row of marks: whether each node's child by one letter is inner, a word or unused."""

    m: int
    stride: int  # cells for each parent
    room: int

    @classmethod
    def fitted(cls, m: int, widest: int, room: int) -> "ParentMarks":
        """Choose the spacing for a run whose m will reach `widest`."""
        if _SPACED * widest - 1 <= room:
            return cls(m, _SPACED, room)
        return cls(m, _PACKED if m <= room else _IN_PROPORTION, room)

    def head(self) -> str:
        """The parents' numbers. Each starts over its own column.

        >>> [ParentMarks(*size).head() for size in [(5, 2, 20), (17, 1, 20), (500, 0, 9)]]
        ['1 2 3 4 5', '1   5    10   15', '1   …   m']
        """
        if self.stride == _IN_PROPORTION:
            return "1" + "…".center(self.room - 2) + "m"
        if self.m < 10 and self.stride == _SPACED:
            return " ".join(map(str, range(1, self.m + 1)))
        text = "1"
        for p in range(_TICK, self.m + 1, _TICK):
            x = (p - 1) * self.stride
            if len(text) < x <= self.room - len(str(p)):
                text = text.ljust(x) + str(p)
        return text

    def spans(self, u: int, w: int, style: str) -> list[Span]:
        """The marks: ● for the parents before u, ■ from u to w, and · after w."""
        if self.stride == _IN_PROPORTION:
            if self.room < _LEAST_CELLS:
                return []
            inner, words, unused = self._shares(u, w)
        else:
            inner, words, unused = u - 1, w - u + 1, self.m - w
        kinds = ("●", inner, "dim"), ("■", words, style), ("·", unused, "dim")
        spans = [(mark.ljust(self.stride) * count, style) for mark, count, style in kinds if count]
        return [*spans[:-1], *((text.rstrip(), style) for text, style in spans[-1:])]

    def _shares(self, u: int, w: int) -> tuple[int, int, int]:
        """How many cells each kind of mark gets. A kind that occurs gets at least one."""
        start, stop = self._edge(u - 1), self._edge(w)
        if u <= w and start == stop:
            if stop + 1 < self.room:
                stop += 1
            else:
                start -= 1
        return start, stop - start, self.room - stop

    def _edge(self, parents: int) -> int:
        edge = parents * self.room // self.m
        return max(edge, 1) if parents else 0


def draw_table(
    scene: Scene, width: int, height: int, selected: Node | None = None, shows_future: bool = True
) -> Canvas:
    tree, problem, node_index = scene.tree, scene.problem, scene.node_index
    canvas = Canvas("Parents, by last letter")
    canvas.header = 1
    # Columns are sized for the last tree so that they stay put, unless that would spoil a quiz.
    widest = scene.timeline.end if shows_future else tree.m
    digits = _WIDE_DIGITS if width > _WIDE else _DIGITS
    columns = _columns(node_index, _rank_cells(widest, digits), width)
    parent_marks = ParentMarks.fitted(tree.m, widest, width - columns.marks_x)
    _draw_heading(canvas, columns, parent_marks)
    if parent_marks.spans(1, tree.m, ""):
        canvas.note = _legend(tree, width - len("  ▴▾") if height <= problem.r else width)

    moved_u = {node.i for node in scene.sprouted}
    moved_w = {node.i for node in (*scene.added, *scene.deleted)}
    highlighted = _highlighted_letter(scene, selected)

    def draw_row(y: int) -> None:
        if (i := y + 1 - canvas.header) > problem.r:
            return
        letter = fit(node_index.letter(i), columns.name)
        if columns.number:
            letter = f"{i:>{columns.number}} {letter}"
        style = f"{letter_style(i)} lit" if i == highlighted else letter_style(i)
        canvas.put(0, y, columns.letter_and_cost(letter, rough(problem.cost(i))), style)
        canvas.write(
            columns.marks_x, y, parent_marks.spans(tree.u[i - 1], tree.w[i - 1], letter_style(i))
        )
        interval = _interval(tree, i, digits, i in moved_u, i in moved_w)
        canvas.write(columns.parents_x + _indent(interval, columns.parents), y, interval)

    canvas.width = max(canvas.width, width)
    canvas.defer(problem.r + canvas.header, draw_row)
    if (spare := height - canvas.height - 1) > 0:
        lines = wrap(_reading(scene, highlighted or 1, digits).spans, width)
        for y, spans in enumerate(lines if len(lines) <= spare else [], canvas.height + 1):
            canvas.write(0, y, spans)
    important = [highlighted] if highlighted else [*moved_u, *moved_w][:_ROWS_KEPT_IN_SIGHT]
    canvas.keep_in_sight = [Box(0, i - 1 + canvas.header, 1, 1) for i in important]
    return canvas


def _legend(tree: Tree, room: int) -> str:
    occurs = {
        "● inner node": max(tree.u) > 1,
        "■ word": any(u <= w for u, w in zip(tree.u, tree.w, strict=True)),
        "· unused": min(tree.w) < tree.m,
    }
    entries = [entry for entry in occurs if occurs[entry]]
    brief = [entry.removesuffix(" node") for entry in entries]
    return border_text(room, "  ".join(entries), " ".join(brief), " ".join(brief[:2]))


def _draw_heading(canvas: Canvas, columns: _TableColumns, parent_marks: ParentMarks) -> None:
    letter = "i".rjust(columns.number) if columns.number else ""
    canvas.put(0, 0, columns.letter_and_cost(letter, "cost"), "dim")
    canvas.put(columns.parents_x + (columns.parents - 1) // 2 - 1, 0, "u…w", "dim")
    if parent_marks.room >= _LEAST_CELLS:
        canvas.put(columns.marks_x, 0, parent_marks.head(), "dim")


def _indent(interval: list[Span], room: int) -> int:
    """How far in to start u…w, so that the … of every row line up."""
    before = width_of(interval[:1]) if interval[1:] else 1
    return max(min((room - 1) // 2 - before, room - width_of(interval)), 0)


def _reading(scene: Scene, i: int, digits: int) -> Prose:
    """One row of the table in words, to show how it is read."""
    tree = scene.tree
    u, w = tree.u[i - 1], tree.w[i - 1]
    template = "Words ending in {i:letter} have parents u\xa0=\xa0{u} to w\xa0=\xa0{w}."
    if u > w:
        template = "No word ends in {i:letter}."
    ends = {"u": rank_name(tree, u, digits), "w": rank_name(tree, w, digits)}
    return format_prose(scene.node_index, template, i=i, **ends).styled("dim")


def _rank_cells(widest: int, digits: int) -> int:
    if widest < 10**digits:
        return len(str(widest))
    return max(digits, len(f"≈1.1e{len(str(widest))}"))


@lru_cache(2)
def _columns(node_index: NodeIndex, rank: int, width: int) -> _TableColumns:
    problem, roomy = node_index.problem, width >= _ROOMY
    number = len(str(problem.r)) if roomy else 0
    longest = max(cell_len(letter) for letter in problem.letters)
    name = max(min(longest, width // _LETTER_SHARE), 1)
    letter = number + 1 + name if number else name
    cost = max(len("cost"), *(len(rough(cost)) for cost in set(problem.costs)))
    parents = rank + len("…") + rank
    margin = 2 if roomy or rank <= 2 else 1
    return _TableColumns(2 if roomy else 1, margin, number, name, letter, cost, parents)


def _highlighted_letter(scene: Scene, selected: Node | None) -> int:
    """The letter that is being inspected or updated, or 0."""
    if selected:
        return last_letter(selected)
    event = scene.event
    return event.i if isinstance(event, UpdateQueues) else 0


def _interval(tree: Tree, i: int, digits: int, u_moved: bool, w_moved: bool) -> list[Span]:
    """u…w, with the ends that this step moved underlined."""
    u, w = tree.u[i - 1], tree.w[i - 1]
    if u > w:
        return [("none", "bold underline" if u_moved or w_moved else "dim")]
    start, end = rank_name(tree, u, digits), rank_name(tree, w, digits)
    if u < w and rough(u, digits) == rough(w, digits) and "≈" in start + end:
        end = "u+" + rough(w - u, digits - len("u+"))
    return [
        (start, "bold underline" if u_moved else ""),
        ("…", "dim"),
        (end, "bold underline" if w_moved else ""),
    ]
