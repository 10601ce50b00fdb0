"""The pseudocode, with the running line and its values."""

from ..explain.pseudocode import LINES, running
from ..model.timeline import Scene
from .canvas import Box, Canvas
from .paragraph import paragraph

_CODE_WIDTH = max(map(len, LINES.values())) + 1


def draw_code(scene: Scene, width: int, height: int) -> Canvas:
    canvas, now, y = Canvas("Pseudocode"), running(scene), 0
    values = " ".join(now.values)
    for name, line in LINES.items():
        top = y
        if name != now.line:
            style = "bold" if line[0] != " " else "accent" if name in now.callers else "dim"
            canvas.write(0, y, [("›" if name in now.callers else " ", "accent"), (line, style)])
        else:
            x = canvas.put(0, y, f"▶{line}".ljust(_CODE_WIDTH), "accent lit") + 1
            x, y = (x, y) if x + len(values) <= width else (3, y + 1)  # beside it, or beneath
            y = paragraph(canvas, x, y, [(values, "bold")], width - x) - 1
        y += 1
        if line[0] != " ":
            heading = Box(0, top, 1, 1)
        if name == now.line:
            canvas.follow = [Box(0, top, 1, y - top), heading, Box(0, heading.y + height - 1, 1, 1)]
    return canvas
