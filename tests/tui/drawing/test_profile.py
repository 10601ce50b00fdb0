"""The depth profile."""

import random
import re
from collections import Counter
from fractions import Fraction

from driving import EXAMPLE, ODD, text_of, view_of
from oracles import random_problems
from prefix_engine import Problem
from prefix_tui.drawing.profile import draw_profile


def depths_of(tree):
    inner = [node.depth for node in tree.nonterminals()]
    words = [node.depth for node in tree.terminals()]
    unused = Counter(d + c for d in inner for c in tree.problem.costs) - Counter(inner[1:] + words)
    return inner, words, list(unused.elements())


def rows_of(canvas):
    """Each row's label, and the count and change under each head."""
    head, *lines = text_of(canvas).splitlines()
    ends = [head.index(name) + len(name) for name in ("inner", "words", "unused")]
    for line in lines:
        counts = [int(re.search(r"\d*$", line[:end])[0] or 0) for end in ends]
        changes = [re.match(r"( [+−]\d+)?", line[end:])[0] for end in ends[:2]]
        yield line.split("┤")[0].strip(), counts, [int(c.replace("−", "-") or 0) for c in changes]


def test_the_profile_counts_every_node_and_every_change_at_its_depth():
    rng = random.Random(50)
    large = [EXAMPLE, Problem([2, 3, 3], 900), Problem([1, 700], 2000)]
    for problem in [*large, *(p for p in random_problems(51, 40, most=400) if p.n > 1)]:
        scene, height = view_of(problem, "next").mode.scene, rng.randint(6, 30)
        now, before = depths_of(scene.tree), depths_of(scene.step.before)
        canvas, above = draw_profile(scene, 100, height), -1
        assert canvas.height <= height
        assert "this step" in canvas.note
        for label, counts, changes in rows_of(canvas):
            edge = float("inf") if ">" in label else Fraction(label.lstrip("≤"))
            here = [[d for d in kind if above < d <= edge] for kind in (*now, *before)]
            assert counts == [len(kind) for kind in here[:3]]
            assert changes == [len(here[k]) - len(here[k + 3]) for k in range(2)]
            if label[0] not in "≤>":
                assert {d for kind in here[:3] for d in kind} <= {edge}
            above = edge
        assert above >= max(now[1])


def test_no_two_rows_share_a_label():
    for problem in [*ODD[1:], Problem([10**20, 10**20 + 1, 10**20 + 3], 5000)]:
        lines = text_of(draw_profile(view_of(problem, "next").mode.scene, 76, 18)).splitlines()
        labels = [line.split("┤")[0] for line in lines[1:]]
        assert len(set(labels)) == len(labels) > 0
