"""The first screen is calm, and the rest comes when it is asked for."""

import re

import pytest

from driving import focused, go, panes, text_of, view_of
from prefix_engine import Child, Problem, trees
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.modes.actions import perform

SIZES = [(80, 24), (120, 36), (200, 50)]


def all_text(view, size):
    borders = [f"{canvas.title} {canvas.note}" for _, canvas in draw_frame(view, *size).values()]
    return "\n".join([*panes(view, size).values(), *borders])


def boxes(view, size):
    return {name: box for name, (box, _) in draw_frame(view, *size).items()}


def test_the_first_screen_has_about_a_hundred_words():
    assert len(re.findall("[A-Za-z]{2,}", all_text(view_of(), (120, 36)))) <= 100


@pytest.mark.parametrize("size", SIZES, ids=str)
def test_the_first_screen_has_the_problem_five_panes_one_sentence_and_few_keys(size):
    shown = panes(view_of(), size)
    assert re.fullmatch(
        r" Find .*10 words, none .* of another.*a ?= ?2, .* c ?= ?5\.", shown["top"]
    )
    assert set(shown) - {"top", "status_line", "narration", "footer"} == {
        "tree",
        "table",
        "low",
        "high",
        "cost",
    }
    assert shown["narration"].count(".") == 1
    assert len(shown["footer"].strip().split("  ")) <= 9
    assert not re.search("child_|Sprout|Level|queue", all_text(view_of(), size))


@pytest.mark.parametrize("actions", ["", "next", "down", "down down down down down", "end"])
def test_no_pane_of_the_example_scrolls_in_a_small_terminal(actions):
    for name, (box, canvas) in draw_frame(view_of(actions=actions), 80, 24).items():
        border = 2 if canvas.title else 0
        assert canvas.width <= box.width - border, name
        assert canvas.height <= box.height - border, name


@pytest.mark.parametrize("size", SIZES, ids=str)
@pytest.mark.parametrize(
    "actions",
    ["down", "up", "up down", "pseudocode", "pseudocode next", "pseudocode pseudocode down"],
)
def test_the_pseudocode_takes_the_place_of_the_chart_and_nothing_moves(size, actions):
    before = boxes(view_of(), size)
    before["pseudocode"] = before.pop("cost")
    assert boxes(view_of(actions=actions), size) == before


@pytest.mark.parametrize(
    "actions", ["down next", "down pseudocode", "pseudocode pseudocode", "up down pseudocode"]
)
def test_the_chart_comes_back(actions):
    assert "cost" in panes(view_of(actions=actions))


def test_the_papers_names_for_nodes_are_in_the_pseudocode():
    assert "ba = child_1(3)" in panes(view_of(actions="down"))["pseudocode"]


@pytest.mark.parametrize("size", SIZES, ids=str)
@pytest.mark.parametrize("actions", ["why", "maximise"])
def test_levels_gain_shows_under_why_and_in_the_maximised_chart(size, actions):
    canvas = draw_frame(perform(actions, focused("cost", view_of())), *size)["cost"][1]
    assert re.search("Level saves", text_of(canvas) + canvas.note)


@pytest.mark.parametrize(
    "costs", [[2, 2, 5], [1, 1], [2, 3], [1, 4], [3, 4, 7], [1, 1.41, 1.73], range(1, 27)], ids=str
)
def test_forty_words_keep_their_labels(costs):
    view = view_of(Problem(costs, 40))
    for tree in trees(view.mode.scene.problem):
        there = go(tree.m, view)
        words = {
            there.mode.scene.node_index.label(Child(*node[1:]), 16) for node in tree.terminals()
        }
        assert len(words) == 40
        assert words <= set(re.split(r"[\s┊│╎]+", panes(there)["tree"])), f"T_{tree.m}"


def test_the_table_reads_out_the_row_that_is_being_updated():
    def reading(actions):
        return " ".join(panes(view_of(actions=actions))["table"].split("\n", 4)[4].split())

    assert reading("") == "Words ending in a have parents u = 3 to w = 5."
    assert reading("down " * 9) == "Words ending in c have parents u = 1 to w = 3."
