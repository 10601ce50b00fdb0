"""Rounds of predictions."""

import re
from collections import Counter
from itertools import islice

import pytest

from driving import EXAMPLE, ODD, panes, text_of, view_of
from oracles import defined_trees, random_problems
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.modes.actions import perform
from prefix_tui.modes.predict.step import Topic
from sweeps import sweep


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


def steps_asked(view):
    return {entry.step for entry in view.mode.quiz.round}


def test_a_round_covers_every_topic_moves_on_and_gives_the_problem_back():
    home = view_of()
    views = play(perform("predict", home), wrong={1, 7})
    entries = views[0].mode.quiz.round
    assert {each.question.topic for each in entries} == set(Topic)
    assert min(Counter(each.step for each in entries).values()) >= 2
    assert entries[0].step == (EXAMPLE, 5) and views[-2].mode.scene.problem != EXAMPLE
    assert panes(views[2 * 6])["quiz"].startswith(" New problem: ")

    result = panes(views[-1], (80, 24))["result"]
    assert re.findall(r"(\d+)\. .*you said", result) in (["2", "8"], ["8", "2"])
    assert "You predicted 13 of 15." in result
    assert "Question 8 " in draw_frame(perform("previous", views[-1]), 80, 24)["quiz"][1].title
    left = perform("back", views[-1])
    assert left.mode == home.mode


@pytest.mark.parametrize(
    ("watched", "steps"),
    [("", {5, 6}), ("next previous", {6}), ("down up", {6}), ("end start", set())],
)
def test_a_step_that_was_watched_is_not_asked(watched, steps):
    view = view_of(actions=f"{watched} predict")
    assert {m for problem, m in steps_asked(view) if problem == EXAMPLE} == steps


@pytest.mark.parametrize("problem", [EXAMPLE, *ODD, *random_problems(29, sweep(60, 400), most=20)])
def test_the_first_question_needs_no_rule_for_ties(problem):
    entry = view_of(problem, "predict").mode.quiz.round[0]
    (asked, m), question = entry.step, entry.question
    assert entry.announcement or asked == problem
    assert "equal depth" not in str(question.reason) or question.topic is Topic.COST
    _, words = next(islice(defined_trees(asked), m - 1, None))
    depths = [word[0] for word in words]
    if question.topic is Topic.SPROUT:
        assert depths[0] < depths[1]
    elif question.topic is Topic.LEVEL:
        offered = depths[0] + sorted(asked.costs)[1]
        *_, second, deepest = sorted([*depths[1:], depths[0] + min(asked.costs)])
        assert offered > deepest or max(offered, second) < deepest
    else:
        assert question.topic is Topic.COST


def test_every_question_scores():
    views = play(view_of(actions="predict"), wrong={0})
    for k, view in enumerate(views[1::2]):
        assert f"score {k} of {k + 1}" in panes(view, (80, 24))["top"]


def test_the_answer_on_stopping_is_sometimes_yes_and_sometimes_no():
    questions = [entry.question for entry in view_of(actions="predict").mode.quiz.round]
    right = [str(q.options[q.answer]) for q in questions if q.topic is Topic.STOPPING]
    assert {text.split(",")[0] for text in right} == {"yes", "no"}


def test_no_question_scores_twice():
    view, met = view_of(actions="predict"), set()
    for again in "open", "back predict", "open":
        assert steps_asked(view) and not steps_asked(view) & met
        met |= steps_asked(view)
        view = play(view)[-1]
        for name in again.split():
            view = perform(name, view)
    missed = answer(view, right=False)
    back = perform("previous", perform("next", missed))
    assert answer(back).mode.quiz.score() == missed.mode.quiz.score() == (0, 1)


@pytest.mark.parametrize(
    "problem", [EXAMPLE, *ODD[:7], *random_problems(26, sweep(3, 10), most=30)]
)
def test_everything_fits_in_80_by_24_and_nothing_tells(problem):
    for view in play(perform("predict", view_of(problem)), wrong=range(15))[:-1]:
        frame, question = draw_frame(view, 80, 24), view.mode.question
        box, canvas = frame["quiz"]
        assert canvas.width <= box.width - 2 and canvas.height <= box.height - 2
        assert all(str(option) in text_of(canvas) for option in question.options)
        assert len(set(map(str, question.options))) >= 3
        assert frame.keys() == {"top", "tree", "table", "quiz", "footer"}
        if view.mode.quiz.awaits_answer:
            screen = "\n".join(text_of(canvas) for _, canvas in frame.values())
            assert not re.search("★|×|optimal|best|proper", screen)
            if question.topic is not Topic.STOPPING:  # not even an empty place for what comes
                places = view.mode.sketch(view, ()).skeleton.nodes
                assert view.mode.scene.m == view.mode.quiz.entry.step[1]
                assert (
                    not view.mode.scene.k
                    or len(places) == view.mode.scene.tree.m + view.mode.scene.problem.n + 1
                )


def test_keys_that_would_tell_are_refused():
    view = view_of(actions="predict")
    for name in "optimum", "end", "play", "why", "inspect", "words", "save", "answer", "goto":
        assert "give answers away" in perform(name, view).notice
    for name in "next", "up", "start", "profile":
        assert perform(name, view).mode.scene == view.mode.scene
