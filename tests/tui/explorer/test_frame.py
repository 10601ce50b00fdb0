"""Whole frames."""

import random
from functools import partial

import pytest
from rich.cells import cell_len

from driving import EXAMPLE, ODD, view_of
from oracles import random_problems
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.modes import actions
from prefix_tui.modes.actions import perform_on_frame
from prefix_tui.modes.keys import KEY_OF
from prefix_tui.modes.watch.mode import tick
from sweeps import sweep


@pytest.mark.parametrize("problem", [EXAMPLE, *ODD, *random_problems(27, sweep(3, 12), most=400)])
def test_any_actions_at_any_size_give_a_sound_frame(problem):
    rng, view = random.Random(28), view_of(problem)
    moves = [
        *(partial(actions.perform, name) for name in KEY_OF),
        *(partial(actions.perform, name) for name in ("down", "next") * 5),
        tick,
        *[lambda view: view.with_notes(["漢字 " * rng.randint(1, 50)] * rng.randint(1, 15))] * 5,
        *(partial(perform_on_frame, name, (80, 24)) for name in ("open", "open", "pan_left")),
    ]
    for _ in range(sweep(30, 120)):
        view = rng.choice(moves)(view)
        width, height = rng.choice([(80, 24), (120, 36), (rng.randrange(210), rng.randrange(60))])
        frame = draw_frame(view, width, height)
        cells = sum(box.width * box.height for box, _ in frame.values())
        assert cells - width * height in (0, width * ("notice" in frame))  # that may cover a border
        clicks = []
        for box, canvas in frame.values():
            y = rng.randrange(canvas.height + 1)
            assert cell_len("".join(text for text, _ in canvas.line(y, box.width))) == box.width
            target = canvas.target_at(rng.randrange(box.width), y)
            if target is not None and rng.random() < 0.2:
                clicks.append(target)
        if clicks:
            view = actions.click(rng.choice(clicks), view)
