"""The explorer's pure core: views, frames and explanations, without Textual."""

import random
import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise

import pytest
from rich.cells import cell_len

from driving import EXAMPLE, ODD, every_scene, panes, text_of, view_of
from oracles import random_problems
from prefix_engine import Child, Compare, Problem, steps, trees
from prefix_tui import actions
from prefix_tui.actions import ACTIONS
from prefix_tui.drawing.canvas import Canvas
from prefix_tui.drawing.chart import window
from prefix_tui.drawing.frame import draw_frame
from prefix_tui.drawing.profile import draw_profile
from prefix_tui.drawing.tree import draw_tree
from prefix_tui.explain.facts import facts
from prefix_tui.explain.inspection import describe
from prefix_tui.explain.narration import change, narrate
from prefix_tui.explain.pseudocode import running
from prefix_tui.explain.quiz import Quiz
from prefix_tui.numerals import short
from prefix_tui.timeline import opening
from prefix_tui.view import View


def glyphs(view, size=(400, 200)):
    """Where each node's mark or rank is drawn, found by clicking everywhere on its pane."""
    canvas, found = draw_tree(view, (), *size), {}
    for y in range(canvas.height):
        for x, text, _ in canvas.row(y):
            if isinstance(node := canvas.target_at(x, y), Child) and text.strip("─│╎╭╮┬"):
                found.setdefault(node, (x + (len(text) - 1) // 2, y, text))
    return found


def test_the_timeline_is_the_stream_of_events_both_ways():
    for problem in random_problems(20, 40, most=14):
        scenes = list(every_scene(problem))
        assert [scene.event for scene in scenes] == list(steps(problem, 1))
        assert all(after.previous_operation() == before for before, after in pairwise(scenes))
        assert scenes[0].previous_operation() == scenes[0].previous_tree() == scenes[0]


def test_the_top_line_says_optimal_and_improper_only_when_true():
    for problem in [*random_problems(21, 25, most=14), Problem([1, 1, 2, 3, 5, 8], 30)]:
        run = list(trees(problem))
        least = min(tree.cost for tree in run if tree.proper)
        for scene in every_scene(problem):
            top = panes(View(scene), (80, 5))["top"]
            whole = scene.k == 0 and scene.tree in run
            assert ("optimal" in top) == (whole and scene.tree.proper and scene.tree.cost == least)
            assert ("improper" in top) == (whole and not scene.tree.proper)
            assert ("in between" in top) == (scene.k > 0)


def test_the_top_line_counts_terminals_briefly_at_any_size():
    timeline = opening(Problem([2, 2, 5], 10**100)).timeline
    for m, k, count in (10**50, 1, "2e50"), (timeline.m_min, 1, "n−1"), (timeline.m_min, 3, "n"):
        assert f"in between: {count} terminals" in panes(View(timeline.scene(m, k)))["top"]


def test_the_tree_is_to_scale_and_nothing_jumps():
    timeline, columns = opening(EXAMPLE).timeline, {}
    for m in range(1, 9):
        for node, (x, y, _) in glyphs(View(timeline.scene(m)), (48, 11)).items():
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


def test_the_table_never_clips_a_number():
    box, canvas = draw_frame(view_of(Problem(range(1, 10_001), 10**6), "optimum"), 80, 24)["table"]
    assert "".join(text for text, _ in canvas.line(1, box.width - 2)).split()[4] == "…2144"


def test_changes_are_marked_by_shape():
    marks = {node[1:]: text for node, (_, _, text) in glyphs(view_of(actions="next")).items()}
    assert (marks[3, 1], marks[6, 2], marks[4, 3], marks[1, 3]) == ("(6)", "◆", "□", "■")


def test_no_node_hides_another():
    for problem in random_problems(22, 60, most=25):
        scene = opening(problem).next_tree()
        found = glyphs(View(scene))
        nodes = {n[1:] for n in (*scene.tree.nonterminals(), *scene.tree.terminals())}
        assert set(found) == nodes | set(scene.left)
        assert all(
            a[1] < b[1]
            for (p, a), (q, b) in combinations(sorted(found.items()), 2)
            if p.depth < q.depth
        )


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


def test_the_chart_closes_in_on_the_current_tree():
    view = view_of(Problem([2, 2, 5], 10**100), "optimum")
    timeline, spans = view.scene.timeline, []
    assert window(view) == (timeline.m_min, timeline.last)
    for _ in range(6):
        first, last = window(view := ACTIONS["zoom_in"](view))
        assert first < view.scene.m < last
        spans.append(last - first)
    assert spans == sorted(set(spans), reverse=True)
    assert spans[-1] == 10


@pytest.mark.parametrize("costs", [[2, 2, 5], [2_000_000, 2_000_000, 5_000_000], [0.2, 0.2, 0.5]])
def test_neighbouring_trees_can_be_told_apart(costs):
    view = view_of(Problem(costs, 10**100))
    tops = [panes(view := ACTIONS["next"](view), (80, 24))["top"].split() for _ in range(5)]
    assert len({top[0] for top in tops}) == len({top[2] for top in tops}) == 5


def test_the_sentence_for_t6():
    assert str(change(view_of(actions="next").scene)) == (
        "Node 6 sprouted (+2), then bab at depth 6 replaced aac at depth 9 (−3): 60 → 59."
    )


def test_the_narration_and_pseudocode_match_the_states():
    def number(text):
        return Fraction(text.replace("−", "-").replace("±", ""))

    checked = 0
    for problem in random_problems(23, 60, most=12):
        price = dict(zip(problem.letters, problem.costs, strict=True))
        for before, scene in pairwise(every_scene(problem)):
            text = str(narrate(scene) if scene.k else change(scene))
            start = before.tree if scene.k else before.whole_tree
            for old, new in re.findall(r"([\d./]+) → ([\d./]*\d)", text):
                assert (number(old), number(new)) == (start.cost, scene.tree.cost)
                changes = re.findall(r"\(([+−±][\d./]+)\)", text)
                assert sum(map(number, changes)) == scene.tree.cost - start.cost
                checked += 1
            for word, depth in re.findall(r"\b([a-h]+) at depth ([\d./]*\d)", text):
                assert sum(price[letter] for letter in word) == number(depth)
            if isinstance(scene.event, Compare):
                assert ("They swap" in text) == scene.event.swap
            values = dict(v.split("=") for v in running(scene).values if re.match("[Cm]=", v))
            assert number(values.get("C", str(scene.tree.cost))) == scene.tree.cost
            assert int(values.get("m", scene.tree.m)) == scene.tree.m
    assert checked > 500


def test_the_facts_for_t6():
    assert [str(fact.witness) for fact in facts(view_of(actions="optimum").scene)] == [
        "deepest non-terminal ba (4) ≤ shallowest terminal bb (4)",
        "deepest terminal bc (7) ≤ shallowest unused child aac (9)",
        "node 6 has the fewest children: 2 ≥ 2",
        "a 4–6, b 3–6, c 1–3: 10 terminals, 3 per queue",
        "in cost, from T_5: −1 ≤ +1; an early stop at T_7 returns T_6",
        "Σ d_m = 6 ≤ 7.6 = Σ (1 + (n − 1)/m), for m = 5…7",
    ]


def test_the_facts_hold_on_proper_trees_and_fail_where_they_should():
    for problem in random_problems(24, 60):
        timeline = opening(problem).timeline
        for m in range(timeline.m_min, timeline.last):
            assert all(fact.holds for fact in facts(timeline.scene(m)))
    timeline = opening(EXAMPLE).timeline
    assert [fact.holds for fact in facts(timeline.scene(8))][:3] == [True, True, False]
    assert not facts(timeline.scene(5, 4))[1].holds  # sprouted, but not yet levelled


def test_inspection():
    scene = view_of(actions="optimum").scene
    assert str(describe(scene, Child(7, 3, 3))) == (
        "bc is child_3(3): terminal, rank 18, high-queue entry 1.\n"
        "Depth 2 + 5 = 7. Its parent is node 3, b."
    )
    free = opening(Problem([0, 5], 10**18))
    assert "rank beyond counting" in str(describe(free, free.tree.high_queue[0]))
    assert "999999999×0 + 1×5 = 5" in str(describe(free, free.atlas.child(2, 10**9)))


def test_arrows_reach_every_node():
    view, seen, todo = view_of(actions="inspect"), set(), []
    todo.append(view.selected)
    while todo:
        if (node := todo.pop()) not in seen:
            seen.add(node)
            at = replace(view, selected=node)
            todo += [ACTIONS[key](at).selected for key in ("up", "down", "next")]
    assert len(seen) == 15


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
        assert actions.perform(name, view) == view
    for _ in view.panes:
        shown = panes(view := ACTIONS["focus_next"](view), size)
        assert not {"low", "high", "code", "why", "bar"} & shown.keys()
        assert not re.search("★|×|optimal|T_7|T_8|best|62", "\n".join(shown.values()))


def test_wide_characters_never_break_a_line():
    canvas = Canvas()
    canvas.put(0, 0, "漢字e\u0301👍\u0301x")
    canvas.put(3, 0, "|")
    for width in range(10):
        for scroll in range(10):
            assert cell_len("".join(text for text, _ in canvas.line(0, width, scroll))) == width
    assert text_of(canvas).startswith("漢 |e\u0301")


def test_shortened_numbers_keep_their_value():
    rng = random.Random(26)
    for _ in range(300):
        value = rng.randrange(10 ** rng.randint(13, 1100))
        lead, _, rest = short(value).partition("…")
        tail, exponent = rest.split("e")
        assert str(value).startswith(lead.replace(".", ""))
        assert (str(value)[-4:], len(str(value)) - 1) == (tail, int(exponent))


@pytest.mark.parametrize("problem", [EXAMPLE, *ODD, *random_problems(27, 12, most=400)])
def test_any_actions_at_any_size_give_a_sound_frame(problem):
    rng, view = random.Random(28), view_of(problem)
    moves = [
        *(partial(actions.perform, name) for name in ACTIONS),
        *(partial(actions.perform, name) for name in ("down", "next") * 5),
        actions.tick,
    ]
    for _ in range(120):
        view = rng.choice(moves)(view)
        width, height = rng.choice([(80, 24), (120, 36), (rng.randrange(210), rng.randrange(60))])
        frame = draw_frame(view, width, height)
        cells = sum(box.width * box.height for box, _ in frame.values())
        assert cells == width * height
        for box, canvas in frame.values():
            y = rng.randrange(canvas.height + 1)
            assert cell_len("".join(text for text, _ in canvas.line(y, box.width))) == box.width
            target = canvas.target_at(rng.randrange(box.width), y)
            if isinstance(target, Child | int) and rng.random() < 0.2:
                click = actions.select if isinstance(target, Child) else actions.go
                view = partial(click, target)(view)
