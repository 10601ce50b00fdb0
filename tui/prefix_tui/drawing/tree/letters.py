"""The letter of each branch, so that branches are not told apart by colour alone."""

from collections import defaultdict
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from ..canvas import text_width
from .branches import Branch
from .grid import BAR, Grid

_MANY = 5  # siblings; so many are worth naming even if their stems are side by side


class _Place(NamedTuple):
    x: int
    y: int
    text: str
    style: str


def write_letters(grid: Grid, branches: list[Branch], shortest_stem: int) -> None:
    """Call this last, as all other text matters more.

    Siblings have their letters in the same kind of place, or none if over a quarter lack room.
    A letter that would touch the one before it moves by a row, or is left out if it cannot.
    """
    families = defaultdict(list)
    for branch in branches:
        if branch.letter and not branch.several:
            families[branch.parent_x, branch.top].append(branch)
    down = 1 + max(shortest_stem - 1, 0) // 2
    ways = partial(_on_stem, down=down), _on_corner, _on_bar
    next_row = partial(_on_stem, down=down + 1) if shortest_stem > down else _on_corner
    for family in families.values():
        if len(family) < _MANY and any(b.x - a.x == 1 for a, b in pairwise(family)):
            continue
        best: dict[Branch, _Place] = {}
        for way in ways:
            if len(best) < len(family):
                places = {each: p for each in family if (p := _if_clear(grid, way(grid, each)))}
                best = max(best, places, key=len)
        if 4 * len(best) >= 3 * len(family):
            for branch, place in best.items():
                if not grid.write(*place) and (other := _if_clear(grid, next_row(grid, branch))):
                    grid.write(*other)
    for branch in (branch for branch in branches if branch.several):
        if first_to_last := _if_clear(grid, _on_stem(grid, branch, down) or _on_bar(grid, branch)):
            grid.write(*first_to_last)


def _if_clear(grid: Grid, place: _Place | None) -> _Place | None:
    """The place, unless it touches a label or a mark."""
    if place is None or grid.has_text(place.x - 1, place.y, text_width(place.text) + 2):
        return None
    return place


def _on_stem(grid: Grid, branch: Branch, down: int) -> _Place | None:
    """Only a letter of an alphabet may take a whole stem, as a sign would pass for a line."""
    _, x, top, bottom, letter, style, _ = branch
    size = text_width(letter)
    left, long_enough = x - (size - 1) // 2, bottom - top > (1 if letter[0].isalpha() else 2)
    fits = long_enough and grid.is_free_around(x, top + down, left, size)
    return _Place(left, top + down, letter, style) if fits else None


def _on_corner(grid: Grid, branch: Branch) -> _Place | None:
    """Not for a digit, which would pass for a rank."""
    parent_x, x, top, _, letter, style, _ = branch
    fits = letter.isalpha() and text_width(letter) == 1 and x != parent_x
    return _Place(x, top, letter, style) if fits else None


def _on_bar(grid: Grid, branch: Branch) -> _Place | None:
    """Beside the corner, towards the parent, with some of the bar left between."""
    parent_x, x, top, _, letter, style, _ = branch
    size = text_width(text := f" {letter} ")
    left, start = (x + 1, x + 1) if x < parent_x else (x - size, x - size - 1)
    fits = abs(x - parent_x) > size + 1 and grid.is_free(start, top, size + 1, over=BAR)
    return _Place(left, top, text, style) if fits else None
