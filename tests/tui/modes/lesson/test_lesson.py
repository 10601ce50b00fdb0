import random
import re

import pytest

from driving import EXAMPLE, ODD, panes, running, text_of, view_of
from openings import after, opened
from prefix_engine import Problem
from prefix_tui.explorer.frame import BARE, draw_frame
from prefix_tui.modes.actions import click, perform
from prefix_tui.modes.keys import ALL_KEYS
from prefix_tui.modes.lesson.mode import CHAPTERS, Lesson
from prefix_tui.modes.lesson.page import styled
from prefix_tui.modes.lesson.weights import WEIGHTED
from sweeps import sweep

SIZES = [(80, 24), (120, 36), (200, 50)]
CORE_PAGES = len(CHAPTERS[0].pages())
WEIGHTS = CHAPTERS.index(WEIGHTED)
EVERY_PAGE = [
    pytest.param(k, number, id=page.title)
    for k, chapter in enumerate(CHAPTERS)
    for number, page in enumerate(chapter.pages())
]


def at(chapter, number):
    view = view_of()
    return Lesson(view, chapter, number).show(view)


def place(view):
    return view.mode.chapter, view.mode.number


def chosen(title, view, key="down"):
    """Move the outline's cursor to the entry with this title."""
    for _ in range(30):
        view = perform(key, view)
        if re.search(rf"▸ +(\d+ +)?{re.escape(title)}", "\n".join(panes(view).values())):
            return view
    raise AssertionError(title)


def check_whole(view, size):
    frame = draw_frame(view, *size)
    for name in frame.keys() - BARE:
        box, canvas = frame[name]
        assert canvas.width <= box.width - 2 and canvas.height <= box.height - 2, (name, size)
        assert len(canvas.title) + 4 <= box.width and len(canvas.note) + 4 <= box.width
        assert "open" not in canvas.key_targets  # so every word of a tree is written out
        assert "not to scale" not in canvas.title
        if name != "extra" and re.search("■|All nodes", canvas.note + canvas.title):
            # The text may name any depth.
            depths = [int(depth) for depth in re.findall(r"(\d+)┤", text_of(canvas))]
            assert depths == [*range(len(depths))], (name, size)
    return frame


@pytest.mark.parametrize(("chapter", "number"), EVERY_PAGE)
def test_the_page_is_whole(chapter, number):
    view = at(chapter, number)
    page = view.mode.page
    for size in SIZES:
        box, text = check_whole(view, size)["narration"]
        assert text.width <= box.width and text.height <= box.height
        assert text_of(text).split() == f"{page.title} {styled(page.text)}".split()
        assert not set("`*~") & set(text_of(text))


@pytest.mark.parametrize("size", SIZES)
def test_the_outline_is_whole_and_names_everything(size):
    frame = check_whole(view_of(EXAMPLE, "lesson down"), size)
    for page in CHAPTERS[0].pages():
        assert page.title in text_of(frame["pages"][1])
    for chapter in CHAPTERS[1:]:
        assert chapter.title in text_of(frame["chapters"][1])
    for box, canvas in frame["pages"], frame["chapters"]:
        lines = [line.rstrip() for line in text_of(canvas).splitlines() if line.strip()]
        assert all(line[0] == " " and len(line) < box.width - 2 for line in lines)


def test_the_core_is_short():
    assert CORE_PAGES <= 12
    assert sum(len(page.text.split()) for page in CHAPTERS[0].pages()) <= 670


def test_the_whole_idea_comes_before_the_bookkeeping():
    titles = [page.title for page in CHAPTERS[0].pages()]
    stop = titles.index("Stop when a step does not pay")
    texts = [str(styled(page.text)) for page in CHAPTERS[0].pages()]
    assert not re.search(r"\bheap|\b[uw]\b|O\(", " ".join(texts[: stop + 1]))
    assert "proper" not in " ".join(texts)


def test_right_reads_the_core_and_opens_the_persons_problem():
    own = view_of(Problem([1, 2, 4], 500), "next down down focus_next")
    forward = [perform("lesson", own)]
    for _ in range(CORE_PAGES - 1):
        forward.append(perform("next", forward[-1]))
    assert [place(view) for view in forward] == [(0, number) for number in range(CORE_PAGES)]
    assert perform("next", forward[-1]) == own
    assert [perform("previous", view) for view in forward[1:]] == forward[:-1]
    assert "first page" in perform("previous", forward[0]).notice


@pytest.mark.parametrize("chapter", range(1, len(CHAPTERS)))
def test_keys_reach_each_chapter_from_either_end_of_the_core(chapter):
    for start, key in ("lesson end", "down"), ("lesson", "up"):
        view = chosen(CHAPTERS[chapter].title, view_of(EXAMPLE, start), key)
        assert place(perform("open", view)) == place(perform("next", view)) == (chapter, 0)


def test_the_outline_opens_on_this_page_and_left_closes_it():
    page = view_of(EXAMPLE, "lesson next next")
    assert "▸  3" in panes(perform("down", page), (80, 24))["pages"]
    assert after(page, "down down down previous") == page
    assert place(after(page, "down down open")) == (0, 3)


def test_a_chapter_ends_at_the_outline_with_the_next_one_chosen():
    view = after(at(1, 0), "end next")
    assert f"▸ {CHAPTERS[2].title}" in panes(view, (80, 24))["chapters"]
    assert place(perform("next", view)) == (2, 0)


def test_a_click_opens_a_chapter():
    view = view_of(EXAMPLE, "lesson down")
    canvas = draw_frame(view, 120, 36)["chapters"][1]
    lines = text_of(canvas).splitlines()
    y = next(y for y, line in enumerate(lines) if CHAPTERS[3].title in line)
    assert place(click(canvas.target_at(lines[y].index(CHAPTERS[3].title), y), view)) == (3, 0)


def test_the_key_that_opens_the_lesson_turns_its_pages():
    assert place(view_of(EXAMPLE, "lesson lesson")) == (0, 1)


@pytest.mark.parametrize("flags", ["--weights 5,3,1,1", "-n 6 --max-length 2"])
def test_weights_or_rules_open_the_chapter_on_weights(flags):
    own = opened(flags)
    assert place(perform("lesson", own)) == place(opened(f"{flags} --lesson")) == (WEIGHTS, 0)
    assert place(after(own, "lesson next back lesson")) == (WEIGHTS, 1)
    elsewhere = chosen("Reading the pseudocode", perform("lesson", own))
    assert place(after(elsewhere, "open next back lesson")) == (WEIGHTS, 0)
    assert after(own, "lesson end next") == own


def test_the_depth_profile_points_out_the_chapter_on_counting():
    own = opened("--preset huge")
    assert "▸ 10^18 words" in panes(perform("lesson", own), (80, 24))["chapters"]
    assert "count nodes" in after(own, "lesson open").mode.page.title
    assert after(own, "lesson open next back lesson") == after(own, "lesson open next")
    assert after(own, "lesson previous").mode.page is CHAPTERS[0].pages()[0]


@pytest.mark.parametrize("mode", ["build", "predict", "why"])
def test_other_modes_open_on_the_persons_own_problem(mode):
    problem = Problem([1, 2], 30)
    view = view_of(problem, f"lesson next next {mode}")
    assert view.at_home().mode.scene.problem == problem
    assert type(view.mode) is type(view_of(problem, mode).mode)


def test_a_mode_that_the_problem_does_not_allow_is_refused():
    view = after(opened("--weights 5,3,1,1"), "lesson build")
    assert isinstance(view.mode, Lesson) and view.notice


@pytest.mark.parametrize("away", ["back", "why back", "build back", "predict back"])
def test_the_lesson_reopens_where_it_was_left_unless_it_was_finished(away):
    assert place(view_of(EXAMPLE, f"lesson next next {away} next lesson")) == (0, 2)
    assert place(view_of(EXAMPLE, f"lesson next back lesson end {away} lesson")) == (0, 0)


def test_a_very_small_terminal_has_room_for_the_whole_text():
    for page in EVERY_PAGE:
        box, text = draw_frame(at(*page.values), 50, 16)["narration"]
        assert text.width <= box.width and text.height <= box.height, page.id


def test_a_picture_alone_keeps_its_text():
    view = view_of(EXAMPLE, "lesson focus_next")
    assert "Morse" in panes(view, (60, 20))["narration"]
    assert "Morse" in panes(perform("maximise", view), (80, 24))["narration"]


@pytest.mark.parametrize("seed", range(sweep(2, 20)))
def test_a_random_walk(seed):
    rng = random.Random(seed)
    start = view = view_of(rng.choice([EXAMPLE, *ODD]))
    elsewhere = "build", "predict", "why"
    names = [key.action for key in ALL_KEYS if key.action not in elsewhere]
    for _ in range(150):
        if not isinstance(view.mode, Lesson):
            assert view == start
            view = perform("lesson", view)
        size = rng.choice([*SIZES, (rng.randint(5, 130), rng.randint(5, 40))])
        frame = draw_frame(view, *size)
        assert view.focus in frame
        box, canvas = rng.choice(list(frame.values()))
        target = canvas.target_at(rng.randrange(box.width), rng.randrange(box.height))
        if target is not None:
            view = click(target, view)
        else:
            view = perform(rng.choice([rng.choice(names), "next", "next", "up"]), view)


async def test_the_app_teaches_and_comes_back():
    async with running() as session:
        opening = session.text
        await session.press("n right right")
        assert "the tree T_m" in session.text
        await session.press("down")
        await session.click("Why only n log r swaps")
        assert "To count a step's swaps" in session.text
        await session.press("escape")
        assert session.text == opening
