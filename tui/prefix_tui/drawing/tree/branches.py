"""The lines of a tree: the axis, the edges and the folds."""

from collections import defaultdict
from collections.abc import Collection

from ...model.layout import Slot
from ...model.sketch import NONTERMINALS, Mark, Sketch
from ...model.spans import ink
from .grid import DASHED, HEAVY, SOLID, Grid
from .plan import Plan
from .wedge import wedge

# Edges to what is not in the tree, drawn first so that the tree's own lines cover them.
_WEAK = {Mark.BEYOND: ("faint", SOLID), Mark.GONE: ("dim", DASHED), Mark.UNUSED: ("dim", DASHED)}


def draw_axis(grid: Grid, plan: Plan) -> None:
    for y in range(plan.scale.height):
        label = plan.scale.axis.get(y, "")
        grid.write(0, y, label.rjust(plan.gutter - 1) + ("┤" if label else "│"), "dim")


def folds_shown(sketch: Sketch, plan: Plan) -> dict[int, Slot]:
    """By first place. A fold of one subtree shows as its top node while that has no children."""
    shown = {}
    for slot in plan.slots:
        if slot.folded and sketch.marks[slot.start : slot.stop].strip():
            single = sketch.skeleton.end[slot.start] == slot.stop
            if not single or sketch.marks[slot.start] in NONTERMINALS + Mark.BEYOND:
                shown[slot.start] = slot
    return shown


def draw_branches(
    grid: Grid, sketch: Sketch, plan: Plan, folds: dict[int, Slot], path: Collection[int]
) -> None:
    """`path` holds the places whose edges stand out."""
    skeleton, x = sketch.skeleton, plan.x
    wedges = {
        start: wedge(plan, slot, sketch.marks[start : slot.stop]) for start, slot in folds.items()
    }
    row = {place: plan.scale.rows[place] for place in x}
    for start, shape in wedges.items():  # a tip on its parent's row would cut the bar
        row[start] = max(shape.top, min(row[skeleton.parent[start]] + 1, plan.scale.height - 1))
    strong: dict[int, list[int]] = defaultdict(list)
    for place in list(x)[1:]:
        mark, parent = sketch.marks[place], skeleton.parent[place]
        if place in folds or (mark != Mark.ABSENT and mark not in _WEAK):
            strong[parent].append(place)
        elif mark in _WEAK:
            style, pen = _WEAK[Mark(mark)]
            grid.across(min(x[parent], x[place]), max(x[parent], x[place]), row[parent], style, pen)
            grid.down(x[place], row[parent], row[place], style, pen)

    for parent, children in strong.items():
        ends = x[parent], x[children[0]], x[children[-1]]
        grid.across(min(ends), max(ends), row[parent], "dim")
        for place in children:
            several = place in folds and skeleton.end[place] < folds[place].stop
            style = "dim" if several else ink(skeleton.letter[place])
            pen = DASHED if skeleton.skips and skeleton.nodes[place] in skeleton.skips else SOLID
            grid.down(x[place], row[parent], row[place], style, pen)

    for place in path:
        if place in x and (parent := skeleton.parent[place]) >= 0:
            left, right = sorted((x[parent], x[place]))
            grid.across(left, right, row[parent], "bold accent", HEAVY)
            grid.down(x[place], row[parent], row[place], "bold accent", HEAVY)

    for start, shape in wedges.items():
        bar = row[skeleton.parent[start]]
        for y, chars in enumerate(shape.body, shape.top):
            if y > bar:
                grid.paint(folds[start].left, y, chars, "faint")
        for band in shape.bands:
            grid.paint(*band)
