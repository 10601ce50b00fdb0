"""The letter of each branch, so that branches are not told apart by colour alone."""

from collections import defaultdict
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from rich.cells import cell_len

from .branches import Branch
from .grid import BAR, Grid

_MANY = 5  # siblings; so many are worth naming even if their letters must touch


class _Place(NamedTuple):
    x: int
    y: int
    text: str
    style: str


def write_letters(grid: Grid, branches: list[Branch], shortest_stem: int) -> None:
    """Call this last, as all other text matters more.

    Siblings all have their letters in the same kind of place, or none if over a quarter lack room.
    """
    families = defaultdict(list)
    for branch in branches:
        if branch.letter:
            families[branch.parent_x, branch.top].append(branch)
    ways = partial(_on_stem, down=1 + max(shortest_stem - 1, 0) // 2), _on_corner, _on_bar
    for family in families.values():
        if len(family) < _MANY and any(b.x - a.x == 1 for a, b in pairwise(family)):
            continue
        best: list[_Place] = []
        for way in ways:
            if len(best) < len(family):
                best = max(best, _legible(grid, [way(grid, each) for each in family]), key=len)
        if 4 * len(best) >= 3 * len(family):
            for place in best:
                grid.write(*place)


def _legible(grid: Grid, wanted: list[_Place | None]) -> list[_Place]:
    """The places that touch no other text, or none if long letters would run together."""
    places = [p for p in wanted if p and not grid.has_text(p.x - 1, p.y, cell_len(p.text) + 2)]
    for place, after in pairwise(places):
        if after.x <= place.x + cell_len(place.text) and cell_len(place.text + after.text) > 2:
            return []
    return places


def _on_stem(grid: Grid, branch: Branch, down: int) -> _Place | None:
    """Only a letter of an alphabet may take a whole stem, as a sign would pass for a line."""
    _, x, top, bottom, letter, style = branch
    size = cell_len(letter)
    left, long_enough = x - (size - 1) // 2, bottom - top > (1 if letter[0].isalpha() else 2)
    fits = long_enough and grid.is_free_around(x, top + down, left, size)
    return _Place(left, top + down, letter, style) if fits else None


def _on_corner(grid: Grid, branch: Branch) -> _Place | None:
    """Not for a digit, which would pass for a rank."""
    parent_x, x, top, _, letter, style = branch
    fits = letter.isalpha() and cell_len(letter) == 1 and x != parent_x
    return _Place(x, top, letter, style) if fits else None


def _on_bar(grid: Grid, branch: Branch) -> _Place | None:
    """Beside the corner, towards the parent, with some of the bar left between."""
    parent_x, x, top, _, letter, style = branch
    size = cell_len(text := f" {letter} ")
    left, start = (x + 1, x + 1) if x < parent_x else (x - size, x - size - 1)
    fits = abs(x - parent_x) > size + 1 and grid.is_free(start, top, size + 1, over=BAR)
    return _Place(left, top, text, style) if fits else None
