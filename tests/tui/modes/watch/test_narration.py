"""What is said of each step."""

import re
from fractions import Fraction
from itertools import pairwise

import pytest

from driving import EXAMPLE, every_scene, view_of
from oracles import random_problems
from prefix_engine import Compare, Problem, trees
from prefix_tui.model.timeline import opening
from prefix_tui.modes.watch.narration import narrate, step_summary, verdict
from prefix_tui.modes.watch.pseudocode import call_stack
from sweeps import sweep


def test_the_sentence_for_t6():
    assert str(step_summary(view_of(actions="next").mode.scene)) == (
        "Sprout turned ba into node 6, adding 2. Level swapped aac (depth 9) for bab (depth 6),"
        " saving 3. Cost 60 → 59."
    )


def test_the_narration_and_pseudocode_match_the_states():
    def numbers(pattern, text):
        return [Fraction(found) for found in re.findall(pattern + r" ([\d./]*\d)", text)]

    checked = 0
    for problem in random_problems(23, sweep(25, 60), most=12):
        price = dict(zip(problem.letters, problem.costs, strict=True))
        costs = {}  # of the last tree that had each number of words
        for before, scene in pairwise(every_scene(problem)):
            text = str(narrate(scene) if scene.k else step_summary(scene))
            costs[before.tree.terminal_count] = before.tree.cost
            if new := numbers("→", text):
                old = costs[scene.tree.terminal_count] if scene.k else before.whole_tree.cost
                assert (numbers("Cost", text), new) == ([old], [scene.tree.cost])
                added, saved = numbers("add(?:ing|ed)", text), numbers("sav(?:ing|ed)", text)
                assert sum(added) - sum(saved) == scene.tree.cost - old
                checked += 1
            for word, depth in re.findall(r"\b([a-h]+) (?:at |\()depth ([\d./]*\d)", text):
                assert sum(price[letter] for letter in word) == Fraction(depth)
            if isinstance(scene.event, Compare):
                assert ("will swap" in text) == scene.event.swap
            values = call_stack(scene).values
            assert Fraction(values.get("best cost", str(scene.tree.cost))) == scene.tree.cost
            assert int(values.get("m", scene.tree.m)) == scene.tree.m
    assert checked > sweep(60, 150)


@pytest.mark.parametrize(
    "problem", [p for p in random_problems(24, 30, most=25) if p.n > 1], ids=str
)
def test_the_search_ends_at_the_first_step_that_does_not_pay(problem):
    run, timeline = list(trees(problem)), opening(problem).timeline
    best = min(run[:-1], key=lambda tree: tree.cost)
    assert "search starts here" in str(verdict(timeline.scene(run[0].m)))
    ended = False
    for before, tree in pairwise(run):
        text, paid = str(verdict(timeline.scene(tree.m))), tree.cost < before.cost
        assert ("This step paid" in text) == paid
        assert ("this tree is optimal" in text) == (tree is best)
        assert ("did not pay" in text) == (not paid and not ended) == (before is best)
        assert (f"T_{best.m} is optimal" in text) == (not paid)
        assert ("ends the paper's loop" in text) == (ended and not tree.proper)
        assert ("ties" in text) == (tree.proper and not paid and tree.cost == best.cost)
        assert not (ended and paid)
        ended = not paid


@pytest.mark.parametrize("problem", [p for p in random_problems(25, 20) if p.n > 1], ids=str)
def test_the_first_sentence_calls_a_tree_the_best_only_if_it_is(problem):
    run, text = list(trees(problem))[:-1], str(narrate(opening(problem)))
    assert ("the best" in text) == (run[0].cost == min(tree.cost for tree in run))
    assert ("No other tree" in text) == (len(run) == 1)


def test_only_a_step_that_adds_the_cheapest_letter_is_called_a_sprout():
    assert str(step_summary(opening(EXAMPLE).timeline.scene(5))) == (
        "To make room for more words, ab became node 5, with 2 children."
    )
    for problem in (p for p in random_problems(26, 40, most=14) if p.n > 1):
        timeline = opening(problem).timeline
        for m in range(2, timeline.end + 1):
            found = re.search(
                r"Sprout turned .*?, adding (\S+)\. ", str(step_summary(timeline.scene(m)))
            )
            assert bool(found) == (m > problem.m_min)
            assert not found or Fraction(found[1]) == min(problem.costs)


def test_a_huge_step_tells_its_exact_change():
    scene = opening(Problem([2, 2, 5], 10**18)).next_tree()
    assert scene.tree.cost == scene.step.before.cost - 1
    assert str(step_summary(scene)).endswith("saving 3.")
    assert "adding 2." in str(step_summary(scene))


@pytest.mark.parametrize(("costs", "jumps"), [([2, 2, 5], True), ([1, 2], False)])
def test_a_huge_problem_explains_its_picture_and_leads_to_the_best_tree(costs, jumps):
    text = str(narrate(opening(Problem(costs, 10**18))))
    assert "count its nodes" in text
    assert ("o to jump" in text, "it is the best" in text) == (jumps, not jumps)
