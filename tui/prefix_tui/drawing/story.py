"""The text under the panes."""

from ..explain.prose import Prose
from .canvas import Canvas
from .paragraph import paragraph, wrap


def draw_story(prose: Prose, width: int, height: int) -> Canvas:
    spans = prose.spans
    if len(wrap(spans, width - 2)) > height:  # line breaks are a luxury
        spans = tuple((text.replace("\n", " "), style) for text, style in spans)
    if len(wrap(spans, width - 2)) > height:  # and so are asides
        spans = tuple(span for span in spans if span[1] != "dim")
    canvas = Canvas()
    paragraph(canvas, 1, 0, spans, width - 2)
    return canvas
