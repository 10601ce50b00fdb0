"""The painter of each pane, by the name that modes ask for it by."""

from importlib import import_module

from .bars import draw_tabs, draw_timeline, draw_top
from .canvas import Canvas
from .chart import draw_chart
from .profile import draw_profile
from .pseudocode import draw_code
from .queue import draw_queue
from .story import draw_story
from .subject import Painter, Subject
from .table import draw_table
from .tree import draw_tree


def _tree(subject: Subject, width: int, height: int) -> Canvas:
    view = subject.view
    if view.profile:
        return draw_profile(view.scene, width, height)
    sketch = view.mode.sketch(view, subject.lit)
    return draw_tree(sketch, width, height, subject.lit, view.selected, view.part)


_COMMON: dict[str, Painter] = {
    "top": lambda subject, width, _: draw_top(subject.view, width),
    "tabs": lambda subject, width, _: draw_tabs(subject.view, width),
    "bar": lambda subject, width, _: draw_timeline(subject.view, width),
    "story": lambda subject, *size: draw_story(subject.story, *size),
    "tree": _tree,
    "table": lambda subject, *size: draw_table(subject.view, *size),
    "low": lambda subject, *size: draw_queue(subject.view, "low", subject.lit, *size),
    "high": lambda subject, *size: draw_queue(subject.view, "high", subject.lit, *size),
    "cost": lambda subject, *size: draw_chart(subject.view, *size),
    "code": lambda subject, *size: draw_code(subject.view.scene, *size),
}


def painter(pane: str) -> Painter:
    """A mode's own pane is `draw` in `modes/<pane>.py`, loaded when it is first shown."""
    if pane in _COMMON:
        return _COMMON[pane]
    draw: Painter = import_module(f".modes.{pane}", __package__).draw
    return draw
