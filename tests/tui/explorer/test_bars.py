"""The lines around the panes."""

import random
from itertools import pairwise

import pytest

from driving import every_scene, go, panes, text_of, view_of
from openings import after, opened
from oracles import random_problems
from prefix_engine import Problem, trees
from prefix_tui.model.timeline import opening
from prefix_tui.modes.actions import perform, perform_on_frame
from prefix_tui.modes.opening import watching
from prefix_tui.modes.watch.status import draw_status
from sweeps import sweep


def test_the_status_says_optimal_and_improper_only_when_true():
    for problem in [*random_problems(21, sweep(10, 25), most=14), Problem([1, 1, 2, 3, 5, 8], 30)]:
        run = list(trees(problem))
        least = min(tree.cost for tree in run if tree.proper)
        for scene in every_scene(problem):
            top = text_of(draw_status(scene, False, "", 80))
            whole = scene.k == 0 and scene.tree in run
            assert ("optimal" in top) == (whole and scene.tree.proper and scene.tree.cost == least)
            assert ("improper" in top) == (whole and not scene.tree.proper)
            assert ("in between" in top) == (scene.k > 0)


def test_the_status_counts_terminals_briefly_at_any_size():
    timeline = opening(Problem([2, 2, 5], 10**100)).timeline
    for m, k, count in (10**50, 1, "2e50"), (timeline.m_min, 1, "n−1"), (timeline.m_min, 3, "n"):
        assert f"in between: {count} words" in panes(watching(timeline.scene(m, k)))["status_line"]


@pytest.mark.parametrize("costs", [[2, 2, 5], [2_000_000, 2_000_000, 5_000_000], [0.2, 0.2, 0.5]])
def test_neighbouring_trees_can_be_told_apart(costs):
    view = view_of(Problem(costs, 10**100))
    tops = [panes(view := perform("next", view), (80, 24))["status_line"] for _ in range(5)]
    assert len({top.split()[1] for top in tops}) == 5


def test_the_status_gives_the_change_from_the_tree_before():
    view = view_of(Problem([2, 2, 5], 1000))
    assert "(the first try)" in panes(view)["status_line"]
    seen = set()
    for before, tree in list(pairwise(trees(view.mode.scene.problem)))[:-1:7]:
        status, change = panes(go(tree.m, view))["status_line"], tree.cost - before.cost
        if "optimal" not in status:
            assert (f"(up {change})" if change > 0 else f"(down {-change})") in status
            seen.add(change > 0)
    assert seen == {True, False}


@pytest.mark.parametrize("n", [10, 1000, 10**18])
def test_the_footer_always_offers_the_lesson_saving_and_the_help(n):
    view = view_of(Problem([2, 2, 5], n))
    for width in range(80, 201, sweep(40, 5)):
        footer = panes(view, (width, 24))["footer"]
        assert "n lesson" in footer
        assert "s save" in footer
        assert "? all keys" in footer
        assert len(footer.rstrip()) <= width


@pytest.mark.parametrize(
    "flags", ["", "-n 1000", "--preset huge", "--preset plateau", "-n 1", "--preset hints"]
)
def test_the_footer_shows_o_just_where_it_would_move(flags):
    rng, start = random.Random(flags), opened(flags)
    moves = "next next previous down up optimum end inspect open maximise focus_next"
    for mode in "", "why", "inspect", "build", "predict", "lesson":
        view = after(start, mode)
        for _ in range(sweep(10, 60)):
            size = rng.choice([(80, 24), (rng.randint(8, 210), rng.randint(2, 60))])
            would_move = not perform("optimum", view).notice
            assert ("o best" in panes(view, size)["footer"][: size[0]]) == would_move, (mode, size)
            view = perform_on_frame(rng.choice(moves.split()), (80, 24), view)


@pytest.mark.parametrize("n", [10, 1000, 10**18])
@pytest.mark.parametrize("costs", [[2, 2, 5], [1, 1, 2, 3, 5, 8], [1, 2]])
def test_the_timelines_star_is_lit_only_on_the_optimum(costs, n):
    timeline = opening(Problem(costs, n)).timeline
    best = timeline.optimum
    for m, k in (
        (timeline.m_min, 0),
        (best - 1, 0),
        (best - 1, 1),
        (best, 0),
        (best, 1),
        (best + 1, 0),
    ):
        spans = draw_status(timeline.scene(m, k), False, "", 80).line(0, 80)
        bar = "".join(text for text, _ in spans).split("▶")[1]
        assert any("lit" in style for _, style in spans) == ((m, k) == (best, 0))
        if (m, k) != (best, 0):
            assert (bar.index("●") < bar.index("★")) == (m < best)
