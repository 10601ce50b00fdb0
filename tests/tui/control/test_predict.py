"""Rounds of predictions."""

import re
from collections import Counter
from functools import partial
from random import Random

import pytest
from rich.cells import cell_len

from driving import EXAMPLE, ODD, panes, running, text_of, view_of
from oracles import random_problems
from prefix_engine import Problem
from prefix_tui.control.actions import click, perform
from prefix_tui.control.keys import KEY_OF
from prefix_tui.drawing.frame import draw_frame
from prefix_tui.explain.predict.step import Topic


def answer(view, right=True):
    question = view.mode.question
    choice = question.answer if right else (question.answer + 1) % len(question.options)
    return perform(f"answer{choice + 1}", view)


def play(view, wrong=()):
    """Every view of a round: each question open, then answered, and at last the result."""
    views = [view]
    while view.mode.question:
        views.append(answer(view, view.mode.quiz.at not in wrong))
        views.append(view := perform("next", views[-1]))
    return views


def scoring(view):
    return {posed.step for posed in view.mode.quiz.round if not posed.known}


def test_a_round_covers_every_topic_moves_on_and_gives_the_problem_back():
    home = view_of()
    views = play(perform("predict", home), wrong={1, 7})
    posed = views[0].mode.quiz.round
    assert {each.question.topic for each in posed if not each.known} == set(Topic)
    assert min(Counter(each.step for each in posed).values()) >= 2
    assert posed[0].step == (EXAMPLE, 5) and views[-1].scene.problem != EXAMPLE
    assert "fresh problem" in panes(views[2 * 9])["quiz"]

    result = panes(views[-1], (80, 24))["result"]
    assert re.findall(r"(\d+)\. .*you said", result) in (["2", "8"], ["8", "2"])
    counted = sum(not each.known for each in posed)
    assert f"You predicted {counted - 2} of {counted}." in result
    assert "Question 8 " in draw_frame(perform("previous", views[-1]), 80, 24)["quiz"][1].title
    left = perform("back", views[-1])
    assert (left.scene, left.mode, left.seen) == (home.scene, home.mode, home.seen)


@pytest.mark.parametrize(
    ("watched", "steps"),
    [("", {5, 6, 7}), ("next previous", {6, 7}), ("down up", {6, 7}), ("end start", set())],
)
def test_a_step_that_was_watched_is_not_asked(watched, steps):
    view = view_of(actions=f"{watched} predict")
    assert {m for problem, m in scoring(view) if problem == EXAMPLE} == steps


def test_what_the_queues_and_the_chart_showed_is_only_practice():
    view = view_of(actions="predict")
    assert answer(view).mode.quiz.score() == (0, 0)
    for each in view.mode.quiz.round:
        if each.question.topic in (Topic.COST, Topic.STOPPING):
            assert bool(each.known) == (each.step[0] == EXAMPLE)


def test_no_question_scores_twice():
    view, met = view_of(actions="predict"), set()
    for again in "open", "back predict", "open":
        assert scoring(view) and not scoring(view) & met
        met |= scoring(view)
        view = play(view)[-1]
        for name in again.split():
            view = perform(name, view)
    missed = answer(view, right=False)
    back = perform("previous", perform("next", missed))
    assert answer(back).mode.quiz.score() == missed.mode.quiz.score() == (0, 1)


@pytest.mark.parametrize("problem", [EXAMPLE, *ODD[:7], *random_problems(26, 10, most=30)])
def test_everything_fits_in_80_by_24_and_nothing_tells(problem):
    for view in play(perform("predict", view_of(problem)), wrong=range(15))[:-1]:
        frame, question = draw_frame(view, 80, 24), view.mode.question
        box, canvas = frame["quiz"]
        assert canvas.width <= box.width - 2 and canvas.height <= box.height - 2
        assert all(str(option) in text_of(canvas) for option in question.options)
        assert len(set(map(str, question.options))) >= 3
        assert frame.keys() == {"top", "tree", "table", "score", "quiz", "keys"}
        if view.mode.quiz.open:
            screen = "\n".join(text_of(canvas) for _, canvas in frame.values())
            assert not re.search("★|×|optimal|best|proper", screen)
            if question.topic is not Topic.STOPPING:  # not even an empty place for what comes
                places = view.mode.sketch(view, ()).skeleton.nodes
                assert view.scene.m == view.mode.quiz.posed.step[1]
                assert (
                    not view.scene.k or len(places) == view.scene.tree.m + view.scene.problem.n + 1
                )


def test_keys_that_would_tell_are_refused():
    view = view_of(actions="predict")
    for name in "optimum", "end", "play", "why", "inspect", "words", "save", "answer", "goto":
        assert "give answers away" in perform(name, view).notice
    for name in "next", "up", "start", "profile":
        assert perform(name, view).scene == view.scene


@pytest.mark.parametrize("mode", ["build", "predict"])
@pytest.mark.parametrize("problem", [EXAMPLE, *ODD, Problem(range(1, 27), 100)])
def test_a_random_walk_at_random_sizes(problem, mode):
    rng, view = Random(f"{problem.c}{mode}"), view_of(problem, mode)
    often = {
        "build": "split remove move move move undo hint next previous up down",
        "predict": "answer1 answer2 answer3 down next next next next open previous",
    }
    moves = [partial(perform, name) for name in [*KEY_OF, *often[mode].split() * 25]]
    kind = type(view.mode)
    for _ in range(70):
        view = rng.choice(moves)(view)
        if not isinstance(view.mode, kind):
            view = perform(mode, view)
        width, height = rng.choice([(80, 24), (rng.randrange(210), rng.randrange(60))])
        frame = draw_frame(view, width, height)
        assert sum(box.width * box.height for box, _ in frame.values()) == width * height
        for box, canvas in frame.values():
            y = rng.randrange(canvas.height + 1)
            assert cell_len("".join(text for text, _ in canvas.line(y, box.width))) == box.width
            target = canvas.target_at(rng.randrange(box.width), y)
            if target is not None and rng.random() < 0.3:
                view = click(target, view)
    assert view.at_home().scene.problem == problem


async def test_both_modes_by_mouse_in_the_real_app():
    async with running() as app:
        await app.press("p")
        await app.click("] ba ")
        assert "Right." in app.text
        await app.click("next question")
        assert "Question 2 of 15" in app.text
        await app.press("r")
        for text in "hint", "m move", "m put down":
            await app.click(text)
        assert "cost 60" in app.top
        await app.press("y d y x")
        assert "optimal" in app.top and "T_6" in app.text
