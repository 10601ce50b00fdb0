"""Predicting the next step."""

import re
from itertools import pairwise

import pytest

from driving import panes, view_of
from oracles import random_problems
from prefix_engine import trees
from prefix_tui.control.actions import perform
from prefix_tui.explain.quiz import Quiz
from prefix_tui.model.timeline import opening


def test_the_quiz_marks_by_what_the_algorithm_does():
    for problem in random_problems(25, 60, most=20):
        timeline = opening(problem).timeline
        for before, after in pairwise(trees(problem)):
            old, new = (list(tree.terminals()) for tree in (before, after))
            gone = [node[1:] for node in old[1:] if node not in new]
            trend = "falls" if after.cost < before.cost else "rises"
            trend = "stays the same" if after.cost == before.cost else trend
            for asked, truth in enumerate(
                [old[0][1:], max(gone, default="no swap"), f"it {trend}"]
            ):
                quiz = Quiz(turn=asked).posed(timeline.scene(before.m))
                for k, option in enumerate(quiz.question.options):
                    said = option.nodes[0] if option.nodes else str(option)
                    assert quiz.answered(k).right == (said == truth)
                assert sum(quiz.answered(k).right for k in range(4)) == 1


@pytest.mark.parametrize("size", [(80, 24), (120, 36), (200, 50), (60, 20)])
def test_the_quiz_gives_nothing_away(size):
    view = view_of(actions="optimum predict")
    for name in "optimum", "end", "play", "why", "inspect", "down":
        assert perform(name, view) == view.refused(view.mode.refusal(name)) != view
    for _ in view.panes:
        shown = panes(view := perform("focus_next", view), size)
        assert not {"low", "high", "code", "why", "bar"} & shown.keys()
        assert not re.search("★|×|optimal|T_7|T_8|best|62", "\n".join(shown.values()))
