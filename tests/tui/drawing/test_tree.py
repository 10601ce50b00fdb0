"""The tree pane."""

import random
import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest

from driving import EXAMPLE, ODD, panes, text_of, view_of
from oracles import random_problems
from prefix_engine import Child, Problem
from prefix_tui.drawing.tree import draw_tree
from prefix_tui.drawing.tree.branches import folds_shown
from prefix_tui.drawing.tree.plan import Detail, choose_plan
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.model.node_index import NodeIndex
from prefix_tui.model.sketch import sketch_of_words
from prefix_tui.model.timeline import opening
from prefix_tui.modes.actions import click, perform, perform_on_frame
from prefix_tui.modes.opening import watching
from sweeps import sweep

LETTERS_26 = [1] * 3 + [2] * 5 + [3] * 6 + [4] * 6 + [5] * 4 + [6] * 2
LARGE = [
    Problem([1, 100], 20),
    Problem([2, 2, 5], 40),
    Problem([1, 2, 3], 100),
    Problem([1, 4], 40),
    Problem([2, 2, 5], 1000),
    Problem([1, 2], 1000),
    Problem(LETTERS_26, 60),
    Problem(LETTERS_26, 1000),
    Problem([1] * 300, 1000),
    Problem([1, 100], 300),
    Problem([1, 10**8], 200),
    Problem([0, 1], 300),
    Problem([0, 0, 1], 200),
    Problem([1, 1.41421, 1.73205], 400),
    Problem([1, 3, 4], 70, ["dot", "dash", "漢字"]),
]


def glyphs(view, size=(400, 200)):
    """Where each node's mark or rank is drawn, found by clicking everywhere on its pane."""
    canvas, found = draw_tree(view.mode.sketch(view, ()), *size), {}
    for y in range(canvas.height):
        for x, text, _ in canvas.row(y):
            if isinstance(node := canvas.target_at(x, y), Child) and text.strip("─│╎╌╭╮┬┴├┤┼"):
                found.setdefault(node, (x + (len(text) - 1) // 2, y, text))
    return found


def test_the_tree_is_to_scale_and_nothing_jumps():
    timeline, columns = opening(EXAMPLE).timeline, {}
    for m in range(1, 9):
        for node, (x, y, _) in glyphs(watching(timeline.scene(m)), (48, 11)).items():
            assert y == node.depth
            assert columns.setdefault(node, x) == x
    assert len(columns) == 20


@pytest.mark.parametrize(
    "problem", [Problem(range(1, 31), 20), Problem([1, 3, 4], 12, ["dot", "dash", "longpause"])]
)
def test_a_tree_that_can_fit_its_pane_does(problem):
    for view in view_of(problem), view_of(problem, "optimum"):
        box, canvas = draw_frame(view, 120, 36)["tree"]
        assert canvas.width <= box.width - 2


def test_changes_are_marked_by_shape():
    marks = {node[1:]: text for node, (_, _, text) in glyphs(view_of(actions="next")).items()}
    assert (marks[3, 1], marks[6, 2], marks[4, 3], marks[1, 3]) == ("(6)", "◆", "□", "■")


def test_no_node_hides_another():
    for problem in random_problems(22, sweep(15, 60), most=25):
        scene = opening(problem).next_tree()
        found = glyphs(watching(scene))
        nodes = {n[1:] for n in (*scene.tree.nonterminals(), *scene.tree.terminals())}
        assert set(found) == nodes | set(scene.deleted)
        assert all(
            a[1] < b[1]
            for (p, a), (q, b) in combinations(sorted(found.items()), 2)
            if p.depth < q.depth
        )


def cases(seed):
    """Views at random moments of small and large runs, each with a size of terminal."""
    rng = random.Random(seed)
    small = [problem for problem in ODD if problem.n <= 1000]
    others = random_problems(seed, sweep(6, 40), most=rng.choice([90, 300]))
    for problem in *sweep(LARGE[::2] + LARGE[1:2], LARGE), *sweep(small[::2], small), *others:
        timeline = opening(problem).timeline
        for size in (80, 24), (rng.randint(80, 220), rng.randint(24, 60)):
            m = rng.randint(rng.choice([timeline.start, timeline.m_min]), timeline.end)
            yield watching(timeline.scene(m, rng.randrange(timeline.operations(m)))), size
            yield watching(timeline.scene(m)), size


def test_every_tree_is_whole():
    details = set()
    for view, size in cases(31):
        box, canvas = draw_frame(view, *size)["tree"]
        width, height, scene = box.width - 2, box.height - 2, view.mode.scene
        assert canvas.width <= width
        assert canvas.height <= height

        narration = view.mode.narration(view)
        sketch, plan = choose_plan(view.mode.sketch(view, narration.nodes), width, height)
        details.add(plan.detail)
        folded = {x for s in folds_shown(sketch, plan).values() for x in range(s.left, s.right)}
        lines = text_of(canvas).splitlines()
        drawn = sum(
            char in "■◆" and x not in folded
            for line in lines[: plan.scale.height]
            for x, char in enumerate(line)
        )
        counts = re.findall(r"[0-9]+", lines[plan.scale.height]) if folded else []
        assert drawn + sum(map(int, counts)) == scene.tree.terminal_count
        for slot in folds_shown(sketch, plan).values():
            cells = [line[slot.left : slot.right] for line in lines[: plan.scale.height]]
            words = [k for k in range(slot.start, slot.stop) if sketch.marks[k] in "■◆"]
            barred = {y for y, row in enumerate(cells) if re.search("[▬■◆]", row)}
            assert barred == {plan.scale.rows[k] for k in words}, "\n".join(lines)

        written = [(x, y) for y in range(plan.scale.height) for x, _, _ in canvas.row(y)]
        clickable = {canvas.target_at(x, y) for x, y in written}
        assert (0, 0, 0) in clickable
        assert {*scene.added[-1:], *scene.deleted[-1:]} <= clickable
        assert folded or set(scene.sprouted) <= clickable  # a wedge may have no row for it
        if not plan.has_words and not scene.k:
            ends = [scene.node_index.label(node, 4).lstrip("…") for node in narration.nodes]
            assert all(end in "".join(lines[plan.scale.height :]) for end in ends)
    assert details == set(Detail)


def test_rows_keep_the_order_of_depths_and_the_axis_tells_the_truth():
    for view, size in cases(32):
        sketch, plan = choose_plan(view.mode.sketch(view, ()), size[0] - 32, size[1] - 13)
        skeleton, scale = sketch.skeleton, plan.scale
        rows = [row for _, row in sorted(zip(skeleton.levels, scale.rows, strict=True))]
        assert rows == sorted(rows)
        for row in set(rows):
            depths = {d for d, y in zip(skeleton.depth, scale.rows, strict=True) if y == row}
            label = scale.axis[row]
            assert label.startswith("≤") or len(depths) == 1
            if re.fullmatch(r"≤?[\d./]{1,8}", label):
                below = [skeleton.exact(d) for d in set(skeleton.depth) if d > max(depths)]
                bound = Fraction(label.lstrip("≤"))
                assert skeleton.exact(max(depths)) <= bound < min(below, default=bound + 1)


@pytest.mark.parametrize("height", range(11, 40))
def test_the_axis_of_a_small_tree_has_every_depth_evenly_spaced(height):
    view = view_of()
    axis = choose_plan(view.mode.sketch(view, ()), 100, height)[1].scale.axis
    assert list(axis.values()) == list("0123456789")
    assert len({Fraction(row, int(label)) for row, label in axis.items() if row}) == 1


@pytest.mark.parametrize("size", [(80, 24), (120, 36), (200, 50)])
@pytest.mark.parametrize("n", [10, 40, 100, 1000])
def test_the_tree_uses_the_height_of_its_pane(size, n):
    box, canvas = draw_frame(view_of(Problem([2, 2, 5], n)), *size)["tree"]
    assert canvas.height >= 0.66 * (box.height - 2)


@pytest.mark.parametrize("problem", sweep(LARGE[::3], LARGE))
def test_any_part_opens_down_to_its_words_and_closes_again(problem):
    rng = random.Random(33)
    start = view = view_of(problem, "next")
    for _ in range(12):
        canvas = draw_frame(view, 80, 24)["tree"][1]
        if "open" not in canvas.key_targets:
            break
        view = click(canvas.target_at(rng.randrange(48), 10) or canvas.key_targets["open"], view)
        view = perform_on_frame("open", (80, 24), view) if view.selected else view
    assert "open" not in canvas.key_targets
    assert re.search(r"\d+ of \d+ words", canvas.title)
    while view.part:
        view = perform("close", view)
    assert panes(replace(view, mode=start.mode), (80, 24)) == panes(start, (80, 24))


def test_moving_sideways_passes_every_word():
    problem, size = Problem([1, 2, 3], 100), (120, 36)
    view = view_of(problem, "optimum")
    while "open" in draw_frame(view, *size)["tree"][1].key_targets:
        view = perform_on_frame("open", size, view)
    seen = set()
    for side in "pan_left", "pan_right":
        view = replace(view, notice="")
        while not view.notice:
            canvas = draw_frame(view, *size)["tree"][1]
            seen |= {canvas.target_at(x, y) for y in range(20) for x in range(118)}
            view = perform_on_frame(side, size, view)
    assert seen >= {node[1:] for node in view.mode.scene.tree.terminals()}


def test_any_code_can_be_drawn_with_its_items():
    names = {(1, 1): "[b]e", (1, 2): "漢", (2,): "t"}
    sketch = sketch_of_words(NodeIndex(Problem([1, 2], 3)), names, names=names)
    lines = text_of(draw_tree(sketch, 30, 5)).splitlines()
    assert [line.count("■") for line in lines] == [0, 0, 2, 1, 0]
    assert {"[b]e", "漢", "t"} <= set(" ".join(lines).split())
