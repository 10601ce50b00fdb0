"""Word wrap for styled text. Rich's own takes a millisecond a paragraph, too long for a key."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from ..model.prose import Prose, Span
from .canvas import Canvas, width_of

_MARGIN = 1


@lru_cache(256)
def wrap(spans: tuple[Span, ...], width: int) -> list[list[Span]]:
    """Break at spaces and newlines. A word longer than a line is left to overflow."""
    words: list[list[Span]] = [[]]  # each with the spaces that follow it
    for text, style in spans:
        for piece in re.findall(r"\n|[^ \n]+ *| +", text):
            if piece == "\n":
                words += [[(piece, style)], []]
                continue
            words[-1].append((piece, style))
            if piece.endswith(" "):
                words.append([])
    lines: list[list[Span]] = [[]]
    used = 0
    for word in filter(None, words):
        size = width_of(word)
        if word[0][0] == "\n" or (used and used + size - word[-1][0].endswith(" ") > width):
            lines.append([])
            used = 0
        if word[0][0] != "\n":
            lines[-1] += word
            used += size
    return [_joined(line) for line in lines]


def paragraph(canvas: Canvas, x: int, y: int, spans: Iterable[Span], width: int) -> int:
    """Draw wrapped text, and return the row after it."""
    for line in wrap(tuple(spans), width):
        canvas.write(x, y, line)
        y += 1
    return y


def _joined(line: Iterable[Span]) -> list[Span]:
    spans: list[Span] = []
    for text, style in line:
        text = text.replace("\xa0", " ")  # it has done its work of holding words together
        spans.append((spans.pop()[0] + text if spans and spans[-1][1] == style else text, style))
    return [*spans[:-1], *((text.rstrip(" "), style) for text, style in spans[-1:])]


def draw_narration(prose: Prose, width: int, height: int) -> Canvas:
    """Draw the fullest version of the text that fits."""
    room = width - 2 * _MARGIN
    for spans in _versions(prose):
        lines = wrap(spans, room)
        if len(lines) <= height and max(map(width_of, lines)) <= room:
            break
    canvas = Canvas()
    paragraph(canvas, _MARGIN, 0, spans, room)
    return canvas


def _versions(prose: Prose) -> Iterator[tuple[Span, ...]]:
    """The text in ever shorter versions: without line breaks, in brief, without dim asides."""
    spans = prose.spans
    yield spans
    for k, (text, style) in enumerate(prose.spans):
        if "\n" in text:
            spans = (*spans[:k], (text.replace("\n", " "), style), *spans[k + 1 :])
            yield spans
    if prose.briefer:
        yield from _versions(prose.briefer)
    else:
        yield tuple(span for span in spans if span[1] != "dim")
