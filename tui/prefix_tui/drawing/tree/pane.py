"""The tree pane: a sketch or an opened part of it, and what a click or a key would open."""

from collections.abc import Callable, Sequence

from prefix_engine import Child

from ...model.node_index import Node
from ...model.numerals import counted, short
from ...model.parts import Part, around, beside, opened, shown_part
from ...model.sketch import Mark, Skeleton, Sketch
from ...model.tree_layout import Slot
from ..canvas import Box, Canvas, border_text, text_width
from .branches import FROM_THE_ROOT, draw_lines, folds_shown
from .folds import WORD_BAR
from .grid import Grid
from .labels import Labels, label_in_last_row, label_unplaced
from .letters import write_letters
from .plan import Detail, TreePlan, choose_plan, label, picture_size

_MEANINGS = {
    WORD_BAR: "words, counted below",
    "║╥╖╓": "several branches",  # the legend shows the first of these that is drawn
    Mark.TERMINAL: "word",
    Mark.NEW: "new word",
    Mark.FIXED: "given",
    Mark.BROKEN: "breaks a rule",
    Mark.GONE: "gone",
    Mark.UNUSED: "unused",
    Mark.SUBTREE: "subtree",
    Mark.MORE: "more children",
    FROM_THE_ROOT: "from the root",
}
_BRIEFLY = {
    "words, counted below": "words, counted",
    "several branches": "several",
    "new word": "new",
    "more children": "more",
}
_ROOMY_STEM = 2  # cells


def draw_tree(
    sketch: Sketch,
    width: int,
    height: int,
    highlighted: Sequence[Node] = (),
    selected: Node | None = None,
    part: Part | None = None,
) -> Canvas:
    """`highlighted` nodes keep their labels at any size. The path to `selected` is heavy."""
    whole = sketch
    if part := shown_part(whole, part, selected):
        sketch = opened(whole, part)
    columns, rows = picture_size(sketch.skeleton, width, height)
    sketch, plan = choose_plan(sketch, columns, rows)
    grid = Grid(max(columns, plan.slots[-1].right), rows)
    skeleton, folds = sketch.skeleton, folds_shown(sketch, plan)
    unplaced = [child.node for child in sketch.unplaced]

    def present(nodes: Sequence[Node]) -> list[Node]:
        return [n for n in dict.fromkeys(nodes) if sketch.mark(n) != Mark.ABSENT or n in unplaced]

    highlighted = highlighted if selected is None else [selected, *highlighted]
    needed, changed = present([*sketch.tags, *highlighted]), present(sketch.changed)
    branches = draw_lines(grid, sketch, plan, folds, _path(skeleton, folds, selected))
    labels = Labels(grid, sketch, plan, folds, highlighted)
    labels.draw([*needed, *changed])
    if not plan.has_words:
        label_in_last_row(labels, needed, changed)
    elif plan.detail is Detail.PRUNED:
        shown = {skeleton.nodes[index] for index in plan.x.keys() - folds.keys()}
        label_in_last_row(labels, [n for n in (*needed, *changed) if n not in shown], ())
    else:
        for node in unplaced:
            label_unplaced(labels, node)
    # Words under the leaves already tell the letters, so then the branches need room to spare.
    if not plan.has_words or skeleton.names or plan.shortest_stem >= _ROOMY_STEM:
        write_letters(grid, branches, plan.shortest_stem)

    canvas = Canvas(_title(whole, sketch, plan, part, width), _legend(labels, width))
    grid.draw_on(canvas)
    if (folds or not plan.has_words) and not skeleton.excerpt:
        part_at = _part_finder(labels, part, width)
        canvas.link(Box(0, 0, width, height), part_at)
        marked = (labels.positions[n][0] for n in (*needed, *changed) if n in labels.positions)
        canvas.key_targets["open"] = part_at(next(marked, 0))
    for action, side in ("pan_left", -1), ("pan_right", 1):
        if part and (other := beside(whole.skeleton, part, side)):
            canvas.key_targets[action] = other
    for box, node in labels.boxes:
        canvas.link(box, node)
    return canvas


def _path(skeleton: Skeleton, folds: dict[int, Slot], selected: Node | None) -> list[int]:
    if selected is None or selected not in skeleton.index_of:
        return []
    index = skeleton.index_of[selected]
    holding = [slot.start for slot in folds.values() if slot.start <= index < slot.stop]
    return skeleton.path(holding[0] if holding else index)


def _part_finder(labels: Labels, outer: Part | None, width: int) -> Callable[[int], Part]:
    """A function from a column to the part to open: its fold, or the words around it."""
    skeleton, plan, folds = labels.skeleton, labels.plan, labels.folds

    def part_at(x: int) -> Part:
        slots = folds.values() if plan.has_words else plan.slots
        slot = min(slots, key=lambda slot: max(slot.left - x, x + 1 - slot.right))
        leaves = skeleton.leaves_in(slot.start, slot.stop)
        longest = max(text_width(label(skeleton, leaf)) for leaf in (leaves[0], leaves[-1]))
        size = min((width - plan.scale.gutter) // (longest + 2), len(skeleton.leaves) * 2 // 3)
        is_small = 1 < len(leaves) <= size and not plan.has_words  # its neighbours fit as well
        if slot.start not in folds or is_small:
            return around(skeleton, slot.start, max(size, 1), outer)
        if len(leaves) > max(len(skeleton.leaves) * 3 // 4, 1):  # do not creep down a tall tree
            return around(skeleton, slot.start, len(leaves) // 2, outer)
        tops = skeleton.siblings(slot.start, slot.stop)
        return Part(skeleton.nodes[tops[0]], skeleton.nodes[tops[-1]], outer)

    return part_at


def _title(whole: Sketch, sketch: Sketch, plan: TreePlan, part: Part | None, width: int) -> str:
    name = whole.title
    if part:
        name = f"{short(sketch.terminals())} of {counted(whole.terminals(), 'word')}"
        if sketch.skeleton.nodes[0] != whole.skeleton.nodes[0]:
            name += f", under {sketch.skeleton.node_index.label(sketch.skeleton.nodes[0])}"
    axis = "↓ depth = cost" if plan.scale.to_scale else "↓ cost, not to scale"
    brief = name if plan.scale.to_scale else f"{name} · not to scale"
    return border_text(width, f"{name} · {axis}", brief)


def _legend(labels: Labels, width: int) -> str:
    """The meaning of each mark that was drawn."""
    drawn = labels.grid.marks()
    shown = {marks: next((mark for mark in marks if mark in drawn), "") for marks in _MEANINGS}
    meanings = {shown[marks]: meaning for marks, meaning in _MEANINGS.items() if shown[marks]}
    if WORD_BAR in meanings and not labels.plan.has_words:
        meanings.pop(Mark.TERMINAL, None)
    elif Mark.TERMINAL in meanings and labels.skeleton.names:
        meanings[Mark.TERMINAL] = "item"
    full = [f"{mark} {meaning}" for mark, meaning in meanings.items()]
    brief = [f"{mark} {_BRIEFLY.get(meaning, meaning)}" for mark, meaning in meanings.items()]
    root = labels.skeleton.nodes[0]
    has_ranks = isinstance(root, Child) and labels.symbol(root).strip("()").isdigit()
    numbers = ["numbers: inner nodes"] if has_ranks and labels.plan.has_words else []
    versions = numbers + full, full, *(brief[:count] for count in range(len(brief), -1, -1))
    return border_text(width, *map("  ".join, versions))
