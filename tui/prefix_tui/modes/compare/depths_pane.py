"""A whole code of any size: how much of the weight lies at each depth."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import count
from math import ceil
from typing import NamedTuple

from prefix_engine.exact import Exact

from ...drawing.canvas import Canvas
from ...drawing.pixels import EIGHTHS, bar
from ...explorer.view import PaintContext
from ...model.numerals import share_text, short_distinct
from .compared_code import ComparedCode
from .comparison import Comparison

_SHARE = len("weight")
_DEPTH = 7  # cells
_GAPS = 4  # cells of a row, the one for ✗ among them
_TALLEST = 3  # rows to a band
_ROUND = (1, 2, 5)  # times a power of ten


def draw_depths(
    comparison: Comparison, code: ComparedCode, context: PaintContext, width: int, height: int
) -> Canvas:
    bands = depth_bands(comparison.sharing_scales(code), height - 1)
    heaviest = max(band.weight for each in bands.of.values() for band in each)
    total = sum(band.weight for band in bands.of[code])
    labels = list(short_distinct(bands.edges, _DEPTH).values())
    title = "depth" if bands.is_exact else "up to"
    left = max(len(title), *map(len, labels))
    count = max(len("words"), len(f"{len(code.words):,}"))
    room = max(width - left - count - _SHARE - _GAPS, 1)
    pitch = min(max((height - 1) // len(labels), 1), _TALLEST)

    note = "✗ some break a rule" if code.broken else "depth = a word's cost"
    what, share = ("words", "share") if comparison.weighs_alike else ("weight", "weight")
    canvas = Canvas(f"{code.heading} · {what} by depth", note)
    canvas.put(0, 0, f"{title:>{left}} {'words':>{count}} {share:>{_SHARE}}", "dim")
    for y in range(len(labels) * pitch - pitch):
        canvas.put(left, y + 1, "│", "dim")
    for k, (label, band) in enumerate(zip(labels, bands.of[code], strict=True)):
        y = 1 + k * pitch
        x = canvas.put(0, y, f"{label:>{left}}┤", "dim")
        if not band.words:
            continue
        share = share_text(band.weight, total or 1)
        x = canvas.put(x, y, f"{band.words:>{count},} {share:>{_SHARE}}")
        x = canvas.put(x, y, "✗" if band.broken else " ", "bold bad")
        if band.weight:
            canvas.put(x + 1, y, bar(max(band.weight * room * EIGHTHS // heaviest, 1)), "accent")
    return canvas


class DepthBand(NamedTuple):
    """What one code has in a stretch of depths."""

    words: int
    weight: int  # in whole units
    broken: bool  # whether any of those words breaks a rule


class DepthBands(NamedTuple):
    """Band k holds the depths d with edges[k − 1] < d ≤ edges[k]."""

    edges: list[Exact]
    is_exact: bool  # whether a band has only the depth at its edge
    of: dict[ComparedCode, list[DepthBand]]


@lru_cache(1)
def depth_bands(codes: tuple[ComparedCode, ...], rows: int) -> DepthBands:
    """The codes' depths, gathered into as many bands as there are rows, with the same edges."""
    unit = codes[0].task.unit
    top = min(min(code.words_at) for code in codes) * unit
    bottom = max(max(code.words_at) for code in codes) * unit
    step = next(
        step for step in _steps(unit) if ceil(bottom / step) - ceil(top / step) < max(rows, 2)
    )
    band_numbers, scale = range(ceil(top / step), ceil(bottom / step) + 1), unit / step

    def band_of(depth: int) -> int:
        return -(-depth * scale.numerator // scale.denominator)

    def bands(code: ComparedCode) -> list[DepthBand]:
        words, weight = Counter[int](), Counter[int]()
        for depth, number in code.words_at.items():
            words[band_of(depth)] += number
            weight[band_of(depth)] += code.weight_at[depth]
        broken = {band_of(code.units[k]) for k in code.broken}
        return [DepthBand(words[k], weight[k], k in broken) for k in band_numbers]

    return DepthBands(
        [k * step for k in band_numbers], step == unit, {code: bands(code) for code in codes}
    )


def _steps(unit: Exact) -> Iterator[Fraction]:
    """The unit, then ever larger round numbers."""
    yield Fraction(unit)
    for power in count(len(str(unit.numerator)) - len(str(unit.denominator)) - 1):
        steps = (first * Fraction(10) ** power for first in _ROUND)
        yield from (step for step in steps if step > unit)
