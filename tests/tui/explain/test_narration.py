"""What is said of each step."""

import re
from fractions import Fraction
from itertools import pairwise

from driving import every_scene, view_of
from oracles import random_problems
from prefix_engine import Compare
from prefix_tui.explain.narration import change, narrate
from prefix_tui.explain.pseudocode import running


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
