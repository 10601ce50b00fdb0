"""The depth profile."""

from collections import Counter

import pytest

from driving import EXAMPLE, text_of
from prefix_engine import Problem
from prefix_tui.drawing.profile import draw_profile
from prefix_tui.model.timeline import opening


@pytest.mark.parametrize("problem", [EXAMPLE, Problem([2, 3, 3], 900), Problem([1, 700], 5000)])
def test_the_profile_counts_every_node_at_its_depth(problem):
    scene = opening(problem)
    inner = [node.depth for node in scene.tree.nonterminals()]
    leaves = [node.depth for node in scene.tree.terminals()]
    unused = Counter(d + c for d in inner for c in problem.costs) - Counter(inner + leaves)
    above = -1
    for line in text_of(draw_profile(scene, 100, 14)).splitlines()[1:]:
        label, cells = line.split("┤")
        edge = float("inf") if ">" in label else float(label.replace("≤", ""))
        kinds = inner, leaves, unused.elements()
        counts = [int(cells[11 * k : 11 * k + 7].strip() or 0) for k in range(3)]
        assert counts == [sum(above < d <= edge for d in kind) for kind in kinds]
        above = edge
    assert above >= max(leaves)
