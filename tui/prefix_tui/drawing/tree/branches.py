"""The lines of a tree: the axis, the branches and the folds."""

from typing import NamedTuple

from ...model.prose import letter_style
from ...model.sketch import NONTERMINALS, Mark, Sketch
from ...model.tree_layout import Slot
from .folds import wedge
from .grid import DASHED, DOUBLE, HEAVY, SOLID, Grid
from .plan import TreePlan

FROM_THE_ROOT = "┆"  # over a node whose ancestors are left out
_NOT_IN_TREE = Mark.GONE + Mark.UNUSED


class Branch(NamedTuple):
    """It runs along its parent's row, `top`, to a corner at x. A stem goes down from there."""

    parent_x: int
    x: int
    top: int
    bottom: int
    letter: str
    style: str
    several: bool  # whether it stands for the branches to several subtrees, which share a wedge


def folds_shown(sketch: Sketch, plan: TreePlan) -> dict[int, Slot]:
    """The folds to draw as wedges, by first index. A subtree that is one word needs none."""
    shown = {}
    for slot in plan.slots:
        if slot.folded and sketch.marks[slot.start : slot.stop].strip():
            single = sketch.skeleton.end[slot.start] == slot.stop
            if not single or sketch.marks[slot.start] in NONTERMINALS:
                shown[slot.start] = slot
    return shown


def draw_lines(
    grid: Grid, sketch: Sketch, plan: TreePlan, folds: dict[int, Slot], path: list[int]
) -> list[Branch]:
    """Draw everything but the text. The branches above the nodes in `path` are drawn heavy."""
    skeleton, marks, scale = sketch.skeleton, sketch.marks, plan.scale
    for y in range(scale.height):
        label = scale.axis.get(y, "")
        grid.paint(0, y, label.rjust(scale.gutter - 1) + ("┤" if label else "│"), "dim")
    wedges = {k: wedge(scale, slot, marks[slot.start : slot.stop]) for k, slot in folds.items()}

    branches = {}
    for index, x in list(plan.x.items())[1:]:
        bottom = wedges[index].top if index in wedges else scale.rows[index]
        if skeleton.nodes[index] in skeleton.loose:
            for y in range(bottom):
                grid.paint(x, y, FROM_THE_ROOT, "dim")
        elif index in folds or marks[index] != Mark.ABSENT:
            parent, look = skeleton.parent[index], _look(sketch, index, folds.get(index))
            branches[index] = Branch(plan.x[parent], x, scale.rows[parent], bottom, *look)

    # The tree's own lines cover the dashed ones, and the path covers both.
    dashed = {index for index in branches if marks[index] in _NOT_IN_TREE and index not in folds}
    stems = []
    for index in sorted(branches, key=lambda index: (index in path, index not in dashed)):
        parent_x, x, top, bottom, _, style, several = branches[index]
        pen, bar_style = DASHED if index in dashed else SOLID, "dim"
        if index in path:
            pen, style, bar_style = HEAVY, "bold accent", "bold accent"
        grid.across(min(parent_x, x), max(parent_x, x), top, bar_style, pen)
        stems.append((x, top, bottom, style, DOUBLE if several else pen))
    for stem in stems:  # after the bars, so that each corner has its letter's colour
        grid.down(*stem)
    for shape in wedges.values():
        for stroke in shape.strokes:
            grid.paint(*stroke)
    return list(branches.values())


def _look(sketch: Sketch, index: int, fold: Slot | None) -> tuple[str, str, bool]:
    """A branch's text and style, and whether it stands for several. If so, it reads like d…k."""
    skeleton, marks = sketch.skeleton, sketch.marks
    tops = skeleton.siblings(fold.start, fold.stop) if fold else [index]
    letters = [skeleton.letter[top] for top in tops if marks[top] != Mark.ABSENT]
    first, last = map(skeleton.node_index.letter, (letters[0], letters[-1]))
    if letters[1:]:
        return f"{first}…{last}", "", True
    if marks[index] == Mark.MORE:
        return "", "dim", False
    return first, "dim" if marks[index] in _NOT_IN_TREE else letter_style(letters[0]), False
