"""Textual's screenshot, redrawn to need no particular font and nothing from the network."""

import re
from collections import defaultdict
from collections.abc import Sequence
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from rich.cells import split_graphemes

_SVG = "{http://www.w3.org/2000/svg}"
_RICH_CELL = 12.2, 24.4  # the cell of the picture we are given
_WIDTH, _HEIGHT, _MARGIN = 12, 24, 12
_FONT = "'DejaVu Sans Mono',Menlo,Consolas,'Liberation Mono',monospace"

# Lines are paths from a cell's centre: as glyphs they would not meet in most fonts.
_LEFT, _RIGHT, _UP, _DOWN = "h-6m6 0", "h6m-6 0", "v-12m0 12", "v12m0-12"
_LINES = {
    "─": "m-6 0h12",
    "│": "m0-12v24",
    "╌": "m-5 0h4m2 0h4",
    "╎": "m0-9v6m0 6v6",
    "┬": _LEFT + _RIGHT + _DOWN,
    "┴": _LEFT + _RIGHT + _UP,
    "┤": _UP + _DOWN + _LEFT,
    "╭": "m6 0q-6 0-6 6v6",
    "╮": "m-6 0q6 0 6 6v6",
    "╰": "m6 0q-6 0-6-6v-6",
    "╯": "m-6 0q6 0 6-6v-6",
}
_HEAVY = {"━": _LINES["─"], "┃": _LINES["│"], "┣": _UP + _DOWN + _RIGHT, "┫": _LINES["┤"]}


def self_contained(exported: str) -> str:
    """One picture, from the result of `App.export_screenshot`."""
    body, size = _redraw(exported)
    return _document(body, size)


def animation(exported: Sequence[str], seconds: float) -> str:
    """The pictures in turn, for ever. Where nothing animates, the first one stays."""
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
        return round(float(element.attrib[name]) / _RICH_CELL[name == "y"])

    fills: dict[str, list[tuple[int, int, int]]] = defaultdict(list)
    for rect in screen.iter(f"{_SVG}rect"):
        fills[rect.attrib["fill"]].append(
            (cells(rect, "x"), cells(rect, "y"), cells(rect, "width"))
        )
    width = _WIDTH * max(x + size for runs in fills.values() for x, _, size in runs)
    height = _HEIGHT * (1 + max(y for runs in fills.values() for _, y, _ in runs))
    paper = max(fills, key=lambda colour: sum(size for _, _, size in fills[colour]))
    parts = [
        f'<rect x="{-_MARGIN}" y="{-_MARGIN}" width="{width + 2 * _MARGIN}"'
        f' height="{height + 2 * _MARGIN}" rx="{_MARGIN}" fill="{paper}"/>'
    ]
    for colour, runs in fills.items():
        if colour != paper:
            boxes = "".join(_box(x * _WIDTH, y * _HEIGHT, size * _WIDTH) for x, y, size in runs)
            parts.append(f'<path fill="{colour}" d="{boxes}" shape-rendering="crispEdges"/>')

    strokes: dict[tuple[str, float], str] = defaultdict(str)
    for text in screen.iter(f"{_SVG}text"):
        style = styles[text.attrib["class"]]
        colour = style.partition(";")[0].removeprefix("fill: ")
        x, y = cells(text, "x") * _WIDTH, (cells(text, "y") - 1) * _HEIGHT
        parts += _run((text.text or "").replace("\xa0", " "), x, y, style, strokes, colour)
    for (colour, weight), path in strokes.items():
        parts.append(f'<path fill="none" stroke="{colour}" stroke-width="{weight}" d="{path}"/>')
    return "".join(part + "\n" for part in parts), (width, height)


def _box(x: int, y: int, width: int) -> str:
    return f"M{x} {y}h{width}v{_HEIGHT}h{-width}z"


def _run(
    text: str, x: int, y: int, style: str, strokes: dict[tuple[str, float], str], colour: str
) -> list[str]:
    """Text elements with every character at its own cell. Lines go to `strokes` instead."""
    pieces: list[list[tuple[int, str]]] = [[]]
    for start, stop, size in split_graphemes(text.rstrip("\n"))[0]:
        char = text[start:stop]
        if line := _LINES.get(char) or _HEAVY.get(char):
            key, here = (colour, 3 if char in _HEAVY else 1.5), f"M{x + 6} {y + 12}{line}"
            going_on = start and char in "─━" and text[start - 1] == char
            strokes[key] += f"h{_WIDTH}" if going_on else here
            pieces.append([])
        elif len(char) > 1 or ord(char) > 0xFFFF:  # an x list would count it as several
            pieces += [[(x, char)], []]
        elif char != " " or (pieces[-1] and pieces[-1][-1][1] != " "):
            pieces[-1].append((x, char))
        x += size * _WIDTH
    return [
        f'<text x="{" ".join(str(x) for x, _ in piece)}" y="{y + 19}" style="{style}">'
        f"{escape(''.join(char for _, char in piece))}</text>"
        for piece in pieces
        if piece
    ]
