"""The tree pane."""

from itertools import combinations

import pytest

from driving import EXAMPLE, view_of
from oracles import random_problems
from prefix_engine import Child, Problem
from prefix_tui.control.opening import watching
from prefix_tui.drawing.frame import draw_frame
from prefix_tui.drawing.tree import draw_tree
from prefix_tui.model.timeline import opening


def glyphs(view, size=(400, 200)):
    """Where each node's mark or rank is drawn, found by clicking everywhere on its pane."""
    canvas, found = draw_tree(view.mode.sketch(view, ()), *size), {}
    for y in range(canvas.height):
        for x, text, _ in canvas.row(y):
            if isinstance(node := canvas.target_at(x, y), Child) and text.strip("─│╎╭╮┬"):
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
    for problem in random_problems(22, 60, most=25):
        scene = opening(problem).next_tree()
        found = glyphs(watching(scene))
        nodes = {n[1:] for n in (*scene.tree.nonterminals(), *scene.tree.terminals())}
        assert set(found) == nodes | set(scene.left)
        assert all(
            a[1] < b[1]
            for (p, a), (q, b) in combinations(sorted(found.items()), 2)
            if p.depth < q.depth
        )
