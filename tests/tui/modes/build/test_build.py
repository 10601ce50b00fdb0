"""Building a code by hand."""

import re
from fractions import Fraction
from itertools import islice
from random import Random

import pytest

from drafts import inner, prefix_free, random_draft, total, unused
from driving import EXAMPLE, ODD, panes, view_of
from oracles import defined_trees, least_cost, random_problems
from prefix_engine import LimitError, Problem
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.model.spelling import write_words
from prefix_tui.modes.actions import click, perform
from prefix_tui.modes.build.start import count_words, start_from
from sweeps import sweep

KEYS = {"Press m": "move move", "Press d": "split", "Press x": "remove"}


def do(view, actions):
    for name in actions.split():
        view = perform(name, view)
    return view


def narration(view):
    return str(view.mode.narration(view))


def words(view):
    return view.mode.editor.draft.words


def spelt(view):
    return set(write_words(view.mode.timeline.problem, words(view)).split(","))


def terminals_of(problem, m):
    return next(islice(defined_trees(problem), m - 1, None))[1] if m else [(0, 0, 0, ())]


def cost_of(problem, m):
    return sum(node[0] for node in terminals_of(problem, m))


def check_hint(problem, view, after):
    """Each claim of the hint on show, against the definitions."""
    text, before = narration(view), words(view)
    node = view.mode.highlighted(view, None)[0]

    def depths(nodes):
        return [total(problem, [node]) for node in nodes]

    if saves := re.search(r"saves (\d\S*)\.", text):
        assert Fraction(saves[1]) == total(problem, before) - total(problem, after) > 0
        assert len(view.mode.highlighted(view, None)) == 2
    if trees := re.search(r"what T_(\d+) does. But T_(\d+)", text):
        this, better = (cost_of(problem, int(m)) for m in trees.groups())
        assert total(problem, before) == this > better
    claims = {
        "saves nothing": total(problem, before) == total(problem, after),
        "none costs more": depths([node]) == [max(depths(before))],
        "cheaper": depths([node]) == [min(depths(before))],
        "No branch is deeper": depths([node]) == [max(depths(inner(before)), default=0)],
        "no unused place": depths([node]) == [min(depths(unused(problem, before)), default=0)],
    }
    assert all(true for claim, true in claims.items() if claim in text), text


def test_doing_what_the_hints_say_reaches_the_optimum_from_any_code():
    rng, said = Random(1), set()
    for k, problem in enumerate(random_problems(5, sweep(40, 90), most=16)):
        view = view_of(problem, "build")
        if k % 3:
            count = rng.choice([problem.n, rng.randint(1, problem.n + 3)])
            from_own_words = random_draft(problem, rng, count).words
            view = start_from(view_of(problem), write_words(problem, from_own_words))
        for _ in range(10 * problem.n + 30):
            solved = len(words(view)) == problem.n
            solved = solved and total(problem, words(view)) == least_cost(problem)
            assert ("★" in narration(view)) == solved
            assert ("★" in str(view.mode.headline(view, 80).left)) == solved
            if solved:
                break
            hinted = perform("hint", view)
            view = do(
                hinted, next(keys for text, keys in KEYS.items() if text in narration(hinted))
            )
            assert not view.notice and prefix_free(words(view))
            check_hint(problem, hinted, words(view))
            said.update(
                re.findall("too many|too few|once more|once less|only child", narration(hinted))
            )
        assert solved and "No hint is needed" in perform("hint", view).notice
        m = int(re.search(r"T_(\d+)", narration(view))[1])
        assert cost_of(problem, m) == least_cost(problem)
        same = spelt(view) == {"".join(node[3]) for node in terminals_of(problem, m)}
        assert ("very words" in narration(view)) == same
    assert len(said) == 5


@pytest.mark.parametrize("problem", [*ODD, Problem([3, 1], 30, ["dash", "dot"])])
def test_the_story_fits_80_by_24(problem):
    view = view_of(problem, "build")
    actions = "start hint move move hint split hint remove hint move next"
    for name in actions.split():
        box, canvas = draw_frame(view := perform(name, view), 80, 24)["narration"]
        assert canvas.height <= box.height and canvas.width <= box.width


def test_the_worked_example_by_mouse():
    def press(view, text, size=(80, 24)):
        for _, canvas in draw_frame(view, *size).values():
            for y in range(canvas.height):
                line = "".join(text for text, _ in canvas.line(y, canvas.width))
                found = re.search(rf"\b{text}\b", line)
                if found and (target := canvas.target_at(found.start(), y)) is not None:
                    return click(target, view)
        raise AssertionError(text)

    view = view_of(actions="build")
    for text in "cc", "move", "aac":
        view = press(view, text)
    assert "aac" in spelt(view) and "62 → 61" in narration(view)
    for text in "ab", "split", "aac", "remove":
        view = press(view, text)
    assert spelt(view) == {"aaa", "aab", "aba", "abb", "ac", "ba", "bb", "bc", "ca", "cb"}
    assert "11 of 10" in panes(press(view, "undo"))["yours"]


def test_too_few_words_are_never_called_cheaper():
    view = view_of(actions="build remove")
    assert total(EXAMPLE, words(view)) < least_cost(EXAMPLE)
    screen = "\n".join(panes(view).values())
    assert "1 word too few" in screen and not re.search(r"★|above the best|best [+−-]", screen)
    assert not view.mode.exportable_code(view).is_best


def test_undo_goes_back_through_every_edit_and_esc_first_puts_back():
    home = view_of()
    start = perform("build", home)
    view = do(start, "split remove remove up remove")
    assert len(view.mode.editor.history) == 4
    assert words(do(view, "undo " * 4)) == words(do(view, "start")) == words(start)
    assert perform("undo", start).notice == "There is nothing to undo."
    assert do(start, "move next back") == start
    assert do(start, "back") == home
    assert "lose your code" in do(view, "back").notice
    assert do(view, "back back") == home


def test_home_can_be_undone():
    start = view_of(actions="build")
    mine = do(start, "split remove")
    again = perform("start", mine)
    assert words(again) == words(start) != words(mine)
    assert "u brings back yours" in narration(again) and "start again" in panes(again)["moves"]
    assert words(perform("undo", again)) == words(mine)
    assert "first code already" in perform("start", again).notice


@pytest.mark.parametrize("action", ["back", "build", "predict", "lesson", "why"])
def test_every_key_that_leaves_warns_once_if_there_is_work_to_lose(action):
    untouched = view_of(actions="build")
    mine = perform("split", untouched)
    warned = perform(action, mine)
    assert words(warned) == words(mine) and "Press that key again to leave" in warned.notice
    assert type(perform(action, warned).mode) is type(perform(action, untouched).mode)
    assert type(perform(action, warned).mode) is not type(mine.mode)


def test_enter_points_to_the_keys_that_edit():
    assert "m moves a word, and d splits one" in view_of(actions="build open").notice


def reached_by(view, arrows):
    reached, waiting = {view.selected}, [view]
    while waiting:
        here = waiting.pop()
        for there in (perform(name, here) for name in arrows):
            if there.selected not in reached:
                reached.add(there.selected)
                waiting.append(there)
    return reached


def test_the_arrows_reach_every_node_on_show():
    view = view_of(Problem([3, 1, 2], 8), "build remove")
    shown = words(view) | inner(words(view)) | unused(view.mode.timeline.problem, words(view))
    assert reached_by(view, ["next", "previous", "up", "down"]) == shown


@pytest.mark.parametrize("arrow", ["next", "previous", "up", "down"])
@pytest.mark.parametrize("pick_up", ["move", "up move", "split move"])
@pytest.mark.parametrize("problem", [EXAMPLE, Problem([3, 1, 2], 8), Problem([1, 2], 5)], ids=str)
def test_after_m_the_arrows_visit_just_the_places_that_change_the_code(problem, pick_up, arrow):
    view = view_of(problem, f"build {pick_up}")
    nodes = words(view) | inner(words(view)) | unused(problem, words(view))
    changing = {node for node in nodes if words(click(node, view)) != words(view)}
    assert reached_by(view, [arrow]) - {view.selected} == changing


def test_a_large_n_gives_way_to_a_small_one_and_comes_back():
    home = view_of(Problem([2, 2, 5], 10**18), "next")
    view = perform("build", home)
    assert len(
        words(view)
    ) == view.mode.timeline.problem.n == 12 and "too many to move" in narration(view)
    assert perform("back", view) == home


def test_brought_words_need_not_number_n():
    assert count_words(EXAMPLE, "aa,ab,b") == 3
    view = start_from(view_of(), "aa,ab,b")
    assert spelt(view) == {"aa", "ab", "b"} and "7 words too few" in narration(view)
    with pytest.raises(LimitError, match="without -n"):
        start_from(view_of(Problem([1, 2], 10**9)), "a,b")
