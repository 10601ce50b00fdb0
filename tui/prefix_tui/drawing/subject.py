"""What every pane is drawn from."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..control.view import View
from ..explain.prose import Prose
from ..model.atlas import Node
from .canvas import Canvas


class Subject(NamedTuple):
    view: View
    story: Prose
    lit: Sequence[Node]


Painter = Callable[[Subject, int, int], Canvas]  # given the width and height inside the frame


def subject_of(view: View) -> Subject:
    story = view.mode.story(view)
    return Subject(view, story, view.mode.lit(view, story))
