"""The table of intervals."""

from driving import view_of
from prefix_engine import Problem
from prefix_tui.drawing.frame import draw_frame


def test_the_table_never_clips_a_number():
    box, canvas = draw_frame(view_of(Problem(range(1, 10_001), 10**6), "optimum"), 80, 24)["table"]
    assert "".join(text for text, _ in canvas.line(1, box.width - 2)).split()[4] == "…2144"
