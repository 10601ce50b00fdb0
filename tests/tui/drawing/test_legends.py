"""A legend names only the marks in its pane, and shows them as they are there."""

import random
import re

from driving import ODD, text_of, view_of
from openings import opened
from oracles import random_problems
from prefix_engine import Problem
from prefix_tui.drawing.canvas import Canvas
from prefix_tui.drawing.window import Window
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.modes.actions import perform
from sweeps import sweep

MARK = "[●■◆▣✗□◇▲▬★×·…┆║╓╥╖]"


def test_every_mark_in_a_legend_is_in_its_pane():
    rng, seen = random.Random(60), set()
    large = [Problem([2, 2, 5], n) for n in (10, 100, 10**18)]
    views = map(view_of, [*ODD, *large, *random_problems(61, sweep(15, 80), most=200)])
    for view in *views, opened("--preset hints --at huffman"):
        for action in "optimum", "start", *rng.choices(["next", "down", "end", "profile"], k=5):
            size = rng.choice([(80, 24), (120, 36)])
            for name, (_, canvas) in draw_frame(view, *size).items():
                if name in ("tree", "table", "cost"):
                    marks = set(re.findall(rf"(?:^| )({MARK}) (?!unused:)", canvas.note))
                    assert marks <= set(text_of(canvas)), (canvas.note, text_of(canvas))
                    seen |= marks
            view = perform(action, view)
    assert seen >= set("●■◆✗□▬★×·")


def test_a_mark_in_a_legend_has_its_colour_unless_it_has_several():
    canvas = Canvas("", "█ made  ■ word  ░ at most")
    canvas.write(0, 0, [("██", "letter0"), ("■", "letter1"), ("■", "letter2")])
    styles = dict(Window(canvas, (40, 3), framed=True).line(2))
    assert (styles["█"], styles["■"], styles["░"]) == ("letter0", "", "dim")
