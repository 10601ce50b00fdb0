"""The table of intervals."""

import random
import re

import pytest

from driving import ODD, text_of, view_of
from oracles import random_problems
from prefix_engine import Problem
from prefix_tui.drawing.table import ParentMarks, draw_table
from sweeps import sweep


def test_each_row_gives_the_parents_of_the_words_that_end_in_its_letter():
    rng = random.Random(52)
    for problem in (p for p in random_problems(53, 50, most=60) if p.n > 1):
        view = view_of(problem, rng.choice(["", "next", "optimum", "end"]))
        tree = view.mode.scene.tree
        canvas = draw_table(view.mode.scene, rng.randint(28, 120), problem.r + rng.randint(1, 2))
        head, *rows = text_of(canvas).splitlines()[canvas.header - 1 :]
        for i, row in enumerate(rows, 1):
            parents = [node.parent for node in tree.terminals() if node.i == i]
            assert (f"{parents[0]}…{parents[-1]}" if parents else "none") in row.split()
            assert ("■" in row) == bool(parents)
            if not head.rstrip().endswith("m"):
                assert row.count("■") == len(parents)


def test_the_numbers_over_the_strip_stand_over_their_parents():
    for m in range(1, 60):
        for stride in 1, 2:
            parent_marks = ParentMarks(m, stride, m * stride)
            for number in re.finditer(r"\d+", parent_marks.head()):
                p = int(number[0])
                assert p <= m
                marks = "".join(text for text, _ in parent_marks.spans(p, p, ""))
                assert marks.index("■") == number.start()


def test_a_strip_in_proportion_shows_every_kind_that_occurs():
    for room in 4, 9:
        for u in range(1, 31):
            for w in range(u - 1, 31):
                marks = "".join(text for text, _ in ParentMarks(30, 0, room).spans(u, w, ""))
                assert len(marks) == room
                assert [kind in marks for kind in "●■·"] == [u > 1, u <= w, w < 30]


@pytest.mark.parametrize("problem", [*ODD, Problem(range(1, sweep(1001, 10_001)), 10**6)])
def test_the_table_never_clips_a_number(problem):
    canvas = draw_table(view_of(problem, "optimum").mode.scene, 28, 4)
    canvas.row(1), canvas.row(2)
    assert canvas.width <= 28


def test_long_ranks_are_told_from_m():
    text = text_of(draw_table(view_of(Problem([2, 2, 5], 10**18), "next").mode.scene, 40, 5))
    assert re.findall(r"\S+e\d+…\S+", text) == ["≈2.2e17…m", "≈2.2e17…m", "≈6.5e16…m−3"]
