"""Comparing codes, in the explorer's pure core."""

import random
import subprocess
import sys

import pytest

from codebook_oracles import least_cost
from driving import panes
from openings import after, compared, every_code, opened, random_comparisons
from prefix_engine import ProblemError
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.modes.actions import click, perform, perform_on_frame
from prefix_tui.modes.keys import ALL_KEYS
from sweeps import sweep

ENGLISH = "--preset english"


def test_it_opens_on_the_optimum_and_steps_through_the_simpler_codes():
    view = opened(ENGLISH)
    assert "add up to 603.697" in panes(view)["narration"]
    for name in "Optimum", "Golin and Young", "Huffman", "Balanced":
        assert f"▶{name}" in panes(view)["costs"]
        assert draw_frame(view, 80, 24)["tree"][1].title.startswith(name)
        view = perform("previous", view)
    assert "simplest" in view.notice
    assert "best code" in after(view, "optimum next").notice


def test_each_code_has_the_command_that_reopens_it():
    for view in every_code(opened("--costs 1,2,2 --weights 'a b=3,c=1,d=1,e=9' --no-repeats")):
        command = view.mode.exportable_code(view).command
        assert panes(opened(command.removeprefix("prefix-tui"))) == panes(view)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--at 5", "balanced, huffman, golin-young or optimum, not '5'"),
        ("--op 1", "--op is for equally likely words"),
        ("--words a,b", "--words is for equally likely words"),
    ],
)
def test_flags_of_the_plain_problem_are_refused(flags, cause):
    with pytest.raises(ProblemError, match=cause):
        opened(f"{ENGLISH} {flags}")


def test_the_cursor_follows_an_item_through_the_codes_until_esc():
    view = opened(ENGLISH, "down down")
    for each in every_code(view):
        assert panes(each)["narration"].strip().startswith("“t”, of weight 9.056")
    assert "“z”" in panes(after(view, "end"))["narration"]
    assert panes(after(view, "previous back")) == panes(opened(ENGLISH, "previous"))


def test_a_click_on_a_word_finds_its_item_and_one_on_a_branch_inspects():
    view = opened(ENGLISH)
    assert "“e”" in panes(click((1, 1, 1, 1), view))["narration"]
    assert click((1, 1), view).selected == (1, 1)


def test_every_key_that_does_nothing_says_why():
    view = opened(ENGLISH)
    for action in "build", "predict", "play", "faster", "zoom_in", "split":
        refused = perform(action, view)
        assert refused.mode is view.mode
        assert refused.notice and "does nothing" not in refused.notice


def test_the_lesson_comes_back_to_the_codes():
    assert panes(opened(f"{ENGLISH} --at huffman --lesson", "back")) == panes(
        opened(f"{ENGLISH} --at huffman")
    )


def test_a_tree_too_large_to_sketch_gives_way_to_the_depths():
    view = compared([1, 1], range(1, 2502))
    assert "tree" not in panes(view) and "depths" in panes(view)
    assert "too large" in perform("profile", view).notice
    assert "no tree" in perform("inspect", view).notice
    assert "sketch" not in vars(after(view, "down previous end").mode.code)


def test_any_keys_on_any_task_keep_a_frame_with_the_focus_in_it():
    rng, actions = random.Random(2), [key.action for key in ALL_KEYS]
    actions += ["next", "previous", "down", "inspect", "profile", "open", "why"] * 5
    for view, _ in random_comparisons(seed=2, count=sweep(10, 100)):
        size = rng.choice([(80, 24), (120, 36), (78, 22), (40, 12)])
        for action in rng.choices(actions, k=30):
            view = perform_on_frame(action, size, view)
            assert view.focus in draw_frame(view, *size)


def test_nothing_in_the_view_is_about_the_problem_without_weights():
    view = compared([1, 2], [9, 3, 1, 1])
    for each in view, after(view, "why"), after(view, "inspect"):
        assert not hasattr(each, "scene") and not hasattr(each.mode, "scene")
        assert each.mode.exportable_code(each).result.cost == least_cost([1, 2], [9, 3, 1, 1])
        assert click(3, each) == each  # where a run would go to T_3


def test_the_plain_problem_loads_no_slow_library(tmp_path):
    script = """
import sys
from prefix_tui.cli import main
assert main(["screenshot", "-o", "x.svg", "--keys", "n esc a esc c b esc e enter s enter"]) == 0
print(*{"numpy", "highspy", "openpyxl", "chardet"} & sys.modules.keys())
"""
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert (run.stdout.strip(), run.stderr) == (b"", b"")
    assert (tmp_path / "words.txt").exists()
