"""Textual's screenshot, redrawn to need no particular font and nothing from the network."""

import re
from collections import defaultdict
from collections.abc import Sequence
from html import escape
from itertools import groupby
from xml.etree import ElementTree

from rich.cells import split_graphemes

from .glyphs import HEIGHT, WIDTH, Shapes, is_shape

_SVG = "{http://www.w3.org/2000/svg}"
# The size of one character in Textual's picture, by the attribute that it is to divide.
_RICH_CELL = {"x": 12.2, "width": 12.2, "y": 24.4, "height": 24.4}
_MARGIN = 12
_FONT = "'DejaVu Sans Mono',Menlo,Consolas,'Liberation Mono',monospace"


def self_contained(exported: str) -> str:
    """One picture, from the result of `App.export_screenshot`."""
    body, size = _redraw(exported)
    return _document(body, size)


def animation(exported: Sequence[str], seconds: float) -> str:
    """The pictures in an endless loop. A viewer that cannot animate shows the first."""
    frames = [_redraw(picture) for picture in exported]
    total = seconds * len(frames)
    body = (
        f"<style>@keyframes turn{{0%{{opacity:1}}{100 / len(frames):.3f}%,100%{{opacity:0}}}}"
        f".frame{{opacity:0;animation:turn {total:g}s step-end infinite}}</style>\n{frames[0][0]}"
    )
    for k, (frame, _) in enumerate(frames[1:], 1):
        body += f'<g class="frame" style="animation-delay:{k * seconds:g}s">\n{frame}</g>\n'
    return _document(body, frames[0][1])


def _document(body: str, size: tuple[int, int]) -> str:
    width, height = size[0] + 2 * _MARGIN, size[1] + 2 * _MARGIN
    return (
        f'<svg xmlns="{_SVG[1:-1]}" viewBox="{-_MARGIN} {-_MARGIN} {width} {height}"'
        f' font-family="{_FONT}" font-size="20" xml:space="preserve">\n{body}</svg>\n'
    )


def _redraw(exported: str) -> tuple[str, tuple[int, int]]:
    root = ElementTree.fromstring(exported)
    styles = dict(re.findall(r"\.(\S+-r\d+) \{ (.*?) \}", root.findtext(f"{_SVG}style", "")))
    screen = root.findall(f"{_SVG}g[@clip-path]")[-1]

    def cells(element: ElementTree.Element, name: str) -> int:
        return round(float(element.attrib[name]) / _RICH_CELL[name])

    fills: dict[str, list[tuple[int, int, int]]] = defaultdict(list)
    for rect in screen.iter(f"{_SVG}rect"):
        fills[rect.attrib["fill"]].append(
            (cells(rect, "x"), cells(rect, "y"), cells(rect, "width"))
        )
    extent = root.findall(f"{_SVG}defs/{_SVG}clipPath/{_SVG}rect")[0]
    columns, rows = cells(extent, "width"), cells(extent, "height")
    width, height = columns * WIDTH, rows * HEIGHT
    areas = {colour: sum(size for _, _, size in runs) for colour, runs in fills.items()}
    if sum(areas.values()) < columns * rows / 2:  # the theme has no background of its own
        background = root.findall(f"{_SVG}rect")[0].attrib["fill"]
    else:
        background = max(areas, key=areas.__getitem__)
    parts = [
        f'<rect x="{-_MARGIN}" y="{-_MARGIN}" width="{width + 2 * _MARGIN}"'
        f' height="{height + 2 * _MARGIN}" rx="{_MARGIN}" fill="{background}"/>'
    ]
    for colour, runs in fills.items():
        if colour != background:
            boxes = "".join(_box(x * WIDTH, y * HEIGHT, size * WIDTH) for x, y, size in runs)
            parts.append(f'<path fill="{colour}" d="{boxes}" shape-rendering="crispEdges"/>')

    shapes = Shapes()
    for text in screen.iter(f"{_SVG}text"):
        characters = (text.text or "").replace("\xa0", " ").rstrip("\n")
        x, y = cells(text, "x") * WIDTH, (cells(text, "y") - 1) * HEIGHT
        parts += _run(characters, x, y, styles[text.attrib["class"]], shapes)
    parts += shapes.elements()
    return "".join(part + "\n" for part in parts), (width, height)


def _box(x: int, y: int, width: int) -> str:
    return f"M{x} {y}h{width}v{HEIGHT}h{-width}z"


def _run(text: str, x: int, y: int, style: str, shapes: Shapes) -> list[str]:
    """Text elements with every character at its own cell. Shapes go to `shapes` instead."""
    colour = style.partition(";")[0].removeprefix("fill: ")
    graphemes = [(text[start:stop], size) for start, stop, size in split_graphemes(text)[0]]
    pieces: list[list[tuple[int, str]]] = [[]]
    for (char, size), same in groupby(graphemes):
        positions = [x + k * size * WIDTH for k, _ in enumerate(same)]
        if is_shape(char):
            shapes.add(char, len(positions), x, y, colour)
            pieces.append([])
        elif len(char) > 1 or ord(char) > 0xFFFF:  # an x list would count it as several
            pieces += [[(position, char)] for position in positions]
            pieces.append([])
        elif char != " ":
            pieces[-1] += [(position, char) for position in positions]
        elif pieces[-1]:
            pieces[-1].append((x, " "))
        x += len(positions) * size * WIDTH
    return [
        f'<text x="{" ".join(str(x) for x, _ in piece)}" y="{y + 19}" style="{style}">'
        f"{escape(''.join(char for _, char in piece), quote=False)}</text>"
        for piece in pieces
        if piece
    ]
