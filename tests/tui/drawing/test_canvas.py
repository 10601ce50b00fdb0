"""Text on cells."""

from rich.cells import cell_len

from driving import text_of
from prefix_tui.drawing.canvas import Canvas


def test_wide_characters_never_break_a_line():
    canvas = Canvas()
    canvas.put(0, 0, "漢字e\u0301👍\u0301x")
    canvas.put(3, 0, "|")
    for width in range(10):
        for scroll in range(10):
            assert cell_len("".join(text for text, _ in canvas.line(0, width, scroll))) == width
    assert text_of(canvas).startswith("漢 |e\u0301")
