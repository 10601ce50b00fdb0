"""A whole screenful: every pane's place and picture, from a View and a size."""

from collections.abc import Callable
from functools import partial

from prefix_engine import Child

from ..control.view import View
from ..explain.facts import facts
from ..explain.inspection import describe
from ..explain.narration import narrate
from .arrangement import arrange
from .bars import draw_hints, draw_tabs, draw_timeline, draw_top, hints
from .canvas import Box, Canvas
from .chart import draw_chart
from .lessons import draw_code, draw_facts, draw_quiz, draw_story
from .profile import draw_profile
from .queue import draw_queue
from .table import draw_table
from .tree import draw_tree

FRAMED = ("tree", "table", "low", "high", "cost", "code", "why", "quiz")
BARE = ("top", "tabs", "story", "bar", "keys")

Frame = dict[str, tuple[Box, Canvas]]


def draw_frame(view: View, width: int, height: int) -> Frame:
    scene = view.scene
    story = describe(scene, view.selected) if view.selected else narrate(scene, not view.quiz)
    known = facts(scene) if view.why else []
    # What the words on screen mention is marked in the tree and the queues.
    lit: tuple[Child, ...] = story.nodes
    if view.selected:
        lit = (view.selected,)
    elif view.quiz and view.quiz.question:
        question = view.quiz.question
        lit = (question.prompt if view.quiz.open else question.reason).nodes
    elif known and not scene.k:
        lit = tuple(node for fact in known for node in fact.witness.nodes)

    always = ("?", "help", "help"), ("q", "quit", "quit")
    painters: dict[str, Callable[[int, int], Canvas]] = {
        "tree": partial(draw_profile, scene) if view.profile else partial(draw_tree, view, lit),
        "table": partial(draw_table, view),
        "low": partial(draw_queue, view, "low", lit),
        "high": partial(draw_queue, view, "high", lit),
        "cost": partial(draw_chart, view),
        "code": partial(draw_code, scene),
        "why": partial(draw_facts, scene, known),
        "story": partial(draw_story, story),
        "top": lambda width, _: draw_top(view, width),
        "tabs": lambda width, _: draw_tabs(view, width),
        "bar": lambda width, _: draw_timeline(view, width),
        "keys": lambda width, _: draw_hints(hints(view), width, always),
    }
    if view.quiz:
        painters["quiz"] = partial(draw_quiz, view.quiz)
    frame = {}
    for name, box in arrange(view, width, height).items():
        border = 2 * (name in FRAMED)
        frame[name] = box, painters[name](max(box.width - border, 1), max(box.height - border, 1))
    return frame
