"""The cost chart, read back from its cells."""

import random
import re
from collections import defaultdict
from itertools import pairwise

import pytest

from driving import EXAMPLE, ODD, go, text_of, view_of
from oracles import random_problems
from prefix_engine import Problem, trees
from prefix_tui.drawing.chart import draw_chart
from prefix_tui.drawing.chart.curve import curve_of, tree_range
from prefix_tui.drawing.chart.plot import cost_scale
from prefix_tui.modes.actions import perform
from sweeps import sweep

ALPHABET = Problem([1] * 3 + [2] * 5 + [3] * 6 + [4] * 6 + [5] * 4 + [6] * 2, 60)
SIZES = [(28, 5), (76, 9), (136, 10)]
DOT_ROWS = [0x09, 0x12, 0x24, 0xC0]


def choices(seed, count, most=300):
    """Problems with several proper trees."""
    found = (p for p in random_problems(seed, 10 * count, most) if len(list(trees(p))) > 2)
    return [next(found) for _ in range(count)]


def lines_of(view, size):
    canvas = draw_chart(view.mode.scene, *size, view.mode.zoom, gains=True)
    return text_of(canvas).splitlines()


def axis_row(lines):
    return next(y for y, line in enumerate(lines) if "┤" not in line and "│" not in line)


def lowest_dots(lines):
    """For each column, how far down the curve reaches."""
    dots = defaultdict(int)
    for y, line in enumerate(lines[: axis_row(lines)]):
        for x, char in enumerate(line):
            if "⠁" <= char <= "⣿":
                dots[x] = 4 * y + max(k for k, bits in enumerate(DOT_ROWS) if ord(char) & bits)
    return dict(sorted(dots.items()))


def test_plotted_heights_keep_the_order_of_the_costs():
    rng = random.Random(40)
    for problem in [ALPHABET, *choices(41, sweep(15, 40))]:
        timeline = view_of(problem).mode.scene.timeline
        curve = curve_of(timeline, timeline.m_min, timeline.end)
        scale = cost_scale(curve, problem.unit, rng.randint(2, 30), rng.randint(20, 150))
        costs = sorted({tree.cost for tree in trees(problem)})
        dots = [scale.dot(cost) for cost in costs]
        assert dots == sorted(dots, reverse=True)
        assert dots.count(dots[0]) == 1 or scale.low != costs[0]


def test_the_current_tree_is_drawn_no_lower_than_a_cheaper_one():
    rng = random.Random(42)
    for problem in [ALPHABET, *choices(43, sweep(6, 15), most=120)]:
        view, size, places = view_of(problem), (rng.randint(24, 140), rng.randint(4, 30)), []
        for tree in trees(problem):
            canvas = draw_chart(go(tree.m, view).mode.scene, *size)
            (place,) = [
                (x, y)
                for y in range(size[1])
                for x, _, style in canvas.row(y)
                if style.startswith("bold accent")
            ]
            places.append((tree.cost, *place))
        assert [x for _, x, _ in places] == sorted(x for _, x, _ in places)
        assert all(a[2] >= b[2] for a, b in pairwise(sorted(places)))


@pytest.mark.parametrize("size", SIZES)
def test_a_long_gentle_fall_after_a_cliff_looks_like_a_fall(size):
    lines = lines_of(view_of(ALPHABET), size)
    rows = axis_row(lines)
    star = lines[rows].index("★")
    dots = lowest_dots(lines)
    gentle = [dot for x, dot in dots.items() if min(dots) + (star - min(dots)) // 4 <= x <= star]
    assert gentle == sorted(gentle)
    assert gentle[-1] - gentle[0] >= 4 * rows // 3
    assert "off scale" in lines[0]


@pytest.mark.parametrize("size", SIZES)
def test_a_fall_shows_though_the_rise_is_far_larger(size):
    lines = lines_of(view_of(Problem([2, 2, 5], 10**18)), size)
    start = next(y for y, line in enumerate(lines) if "●" in line)
    assert start <= axis_row(lines) // 2
    assert re.search("↑ (off scale|clipped)", lines[0])


def test_level_wins_more_than_sprout_costs_just_up_to_the_optimum():
    for problem in [*choices(44, sweep(15, 40)), *choices(45, sweep(2, 5), most=3000)]:
        timeline, run = view_of(problem).mode.scene.timeline, list(trees(problem))
        best = min(run[:-1], key=lambda tree: tree.cost).m
        costs, sprout = {tree.m: tree.cost for tree in run}, min(problem.costs)
        gains = curve_of(timeline, run[0].m, run[-1].m).gains(sprout)
        for gain in gains:
            steps = [sprout + costs[m] - costs[m + 1] for m in range(gain.start, gain.stop)]
            assert sum(steps) == gain.amount * len(steps)
            assert (gain.amount > sprout) == (gain.stop <= best)


def test_the_crossing_is_drawn_under_the_optimum():
    for problem in [EXAMPLE, ALPHABET, Problem([2, 2, 5], 10**18), *choices(46, sweep(10, 25))]:
        view = view_of(problem, "optimum")
        if view.mode.scene.m == view.mode.scene.timeline.m_min:
            assert ">" not in lines_of(view, (28, 5))[-1]
            continue
        for size in SIZES:
            lines = lines_of(view, size)
            star = min(line.index("★") for line in lines if "★" in line)
            assert ">" in lines[-1][: star + 1]
            assert ">" not in lines[-1][star + 1 :]
            assert "<" not in lines[-1][:star]


@pytest.mark.parametrize("size", SIZES)
def test_each_step_of_a_short_run_says_what_level_saves(size):
    assert lines_of(view_of(), size)[-1].split() == ["pays?┤", "3>2", "1<2", "0<2"]


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("problem", [Problem([1, 2], 26), Problem([1, 1, 1], 27), ODD[5]])
def test_one_proper_tree_shows_its_growth_and_says_why(problem, size):
    lines = lines_of(view_of(problem), size)
    assert "no choice" in " ".join(lines).lower()
    assert lines[axis_row(lines)].split("tree")[1].replace("m", "").split()[0] == "1"


def test_the_chart_fits_its_pane():
    rng = random.Random(48)
    for problem in [*ODD, ALPHABET, *random_problems(49, sweep(8, 30), most=2000)]:
        view = view_of(problem)
        for size in *SIZES, (rng.randint(28, 200), rng.randint(3, 50)):
            view = perform(rng.choice(["next", "previous", "optimum", "end", "zoom_in"]), view)
            canvas = draw_chart(view.mode.scene, *size, view.mode.zoom, gains=rng.random() < 0.5)
            assert canvas.width <= size[0]
            assert canvas.height <= size[1]


def test_the_chart_closes_in_on_the_current_tree():
    view = view_of(Problem([2, 2, 5], 10**100), "optimum")
    timeline, spans = view.mode.scene.timeline, []
    assert tree_range(view.mode.scene, 0)[:2] == (timeline.m_min, timeline.end)
    for _ in range(6):
        view = perform("zoom_in", view)
        first, last, _ = tree_range(view.mode.scene, view.mode.zoom)
        assert first < view.mode.scene.m < last
        spans.append(last - first)
    assert spans == sorted(set(spans), reverse=True)
    assert spans[-1] == 10


def test_a_click_in_a_long_run_finds_a_round_tree_in_that_column():
    view = view_of(Problem([2, 2, 5], 10**18))
    m = draw_chart(view.mode.scene, 76, 9, gains=True).target_at(40, 0)
    assert m % 10**15 == 0
    assert any(line[40] in "●★▲" for line in lines_of(go(m, view), (76, 9)))
