"""Building and predicting under random keys and clicks, and in the real app."""

from functools import partial
from random import Random

import pytest
from rich.cells import cell_len

from driving import EXAMPLE, ODD, running, view_of
from prefix_engine import Problem
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.modes.actions import click, perform
from prefix_tui.modes.keys import KEY_OF
from sweeps import sweep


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
    for _ in range(sweep(15, 50)):
        view = rng.choice(moves)(view)
        if not isinstance(view.mode, kind):
            view = perform(mode, view)
        width, height = rng.choice([(80, 24), (rng.randrange(210), rng.randrange(60))])
        frame = draw_frame(view, width, height)
        boxes = [box for name, (box, _) in frame.items() if name != "notice"]  # that is on a border
        assert sum(box.width * box.height for box in boxes) == width * height
        for box, canvas in frame.values():
            y = rng.randrange(canvas.height + 1)
            assert cell_len("".join(text for text, _ in canvas.line(y, box.width))) == box.width
            target = canvas.target_at(rng.randrange(box.width), y)
            if target is not None and rng.random() < 0.3:
                view = click(target, view)
    assert view.at_home().mode.scene.problem == problem


async def test_both_modes_by_mouse_in_the_real_app():
    async with running() as app:
        await app.press("p")
        await app.click("it replaces aac")
        assert "Right." in app.text
        await app.click("next question")
        assert "Question 2 of 15" in app.text
        await app.press("r")
        for text in "hint", "m move", "m put down":
            await app.click(text)
        assert "cost 60" in app.top
        await app.press("y d y x")
        assert "optimal" in app.top and "T_6" in app.text
