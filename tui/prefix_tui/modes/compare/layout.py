"""Where the tree, the items and the costs go."""

from functools import lru_cache

from rich.cells import cell_len

from ...explorer.layout import BARS, BORDER, PaneLayout, PaneSize, TerminalSize
from ...model.numerals import short
from .comparison import Comparison

_LEAST_SIDE = 22  # columns
_NARRATION_ROWS = 3
_COLUMNS_BUT_TEXT = 18  # of the table: the mark, the weight, the cost and the gaps


def lay_out(comparison: Comparison, main: str, room: TerminalSize) -> PaneLayout:
    codes = len(comparison.codes)
    columns = _side_columns(comparison, main == "tree", room.width)
    if room.roomy:
        bound_rows = 0 if comparison.book.optimal else 1
        rows = codes + bound_rows + BORDER
        return PaneLayout(
            main,
            [PaneSize("items")],
            [PaneSize("costs")],
            rows,
            columns,
            narration_rows=_NARRATION_ROWS,
        )
    rows = 2 * codes + BORDER  # in a narrow pane each bar goes under its name
    side = [PaneSize("costs", rows), PaneSize("items", room.height - BARS - _NARRATION_ROWS - rows)]
    return PaneLayout(main, side, side_columns=columns, narration_rows=_NARRATION_ROWS)


@lru_cache(1)  # any more would keep old problems alive
def _side_columns(comparison: Comparison, has_tree: bool, width: int) -> int:
    """The width of the table: all that it needs, or less if that lets the tree name every word."""
    task, best = comparison.task, comparison.best
    sample = comparison.sample
    names = [cell_len(comparison.label(k)) for k in sample]
    letter = max(map(cell_len, task.problem.letters)) + len(task.problem.separator)
    codes = comparison.sharing_scales(best)
    word = letter * max(len(code.words.packed[k]) for code in codes for k in comparison.sample)
    table = max(*names, len("item")) + max(word, len("word")) + _COLUMNS_BUT_TEXT
    if not has_tree:
        return min(max(table, width // 3), width // 2)
    wanted = min(max(table, width // 4), width * 2 // 5)
    if isinstance(task.items, range):  # then the tree shows the words
        names = [cell_len(task.spell(best.words[k])) for k in sample]
    axis = max(len(short(best.depth(k))) for k in sample) + len("≤┤")
    # A label lies under its mark if there is room, and otherwise runs downward.
    for labels in sum(names), len(names):
        left = width - (labels + len(names) - 1 + axis + BORDER)
        if left >= _LEAST_SIDE and len(sample) == len(comparison.rows):
            return min(wanted, left)
    return wanted
