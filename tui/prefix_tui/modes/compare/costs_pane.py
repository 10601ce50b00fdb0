"""The codes' costs as bars from zero, thin as far as the bound and thick past it."""

from collections.abc import Iterable

from prefix_engine.codebooks.classic.simpler import GOLIN_YOUNG, SIMPLER_METHODS
from prefix_engine.exact import Exact

from ...drawing.canvas import Box, Canvas, border_text, fit
from ...drawing.pixels import EIGHTHS, bar
from ...explorer.view import PaintContext
from ...model.numerals import share_above, short_distinct
from ...model.prose import Span
from .compared_code import ComparedCode
from .comparison import Comparison
from .text import breakers

_NAME = max(len(method.name) for method in SIMPLER_METHODS)
_BRIEF_NAMES = {GOLIN_YOUNG.id: "Golin–Young"}
_REMARK = len(" +100.0%")
_LEAST_BAR = 8  # cells
_THIN = "━"


def draw_costs(
    comparison: Comparison, shown: int, context: PaintContext, width: int, height: int
) -> Canvas:
    """A code that breaks a rule gets no bar, since a short bar would make it look better."""
    codes, bound = comparison.codes, comparison.bound
    is_proved = comparison.book.optimal  # then the bound is the best code's cost
    numbers = short_distinct([comparison.best.cost, bound, *(code.cost for code in codes)])
    label = 1 + _NAME + 1 + max(map(len, numbers.values()))  # the cursor, the name and the cost
    stacked = width < label + 1 + _LEAST_BAR + _REMARK or height >= 2 * len(codes) + 2
    if stacked:  # each bar goes under its name
        label, left, pitch = min(label + _REMARK, width), 1, 2
    else:
        left, pitch = label + 1, 1
    valid = [code.cost for code in codes if not code.broken]
    thin, thick = lengths(bound, valid, width - left - _REMARK)

    canvas = Canvas(
        costs_title(comparison, width), "" if is_proved else f"{_THIN} bound {numbers[bound]}"
    )
    for at, code in enumerate(codes):
        top, row, is_shown = pitch * at, pitch * (at + 1) - 1, at == shown
        style, cost = "bold accent" if is_shown else "", numbers[code.cost]
        x = canvas.put(0, top, "▶" if is_shown else " ", style)
        x = canvas.put(x, top, _name(code, label - len(cost) - 2), style)
        canvas.put(x + 1, top, cost, "dim strike" if code.broken else style)
        if code.broken:
            text = f"✗ {breakers(code)}"
            canvas.put(left, row, text if left + len(text) <= width else "✗ breaks a rule", "bad")
        else:
            colour = "accent" if is_shown else "dim"
            x = canvas.put(left, row, _THIN * thin + bar(thick[code.cost]), colour)
            canvas.write(x, row, [_remark(comparison, code)])
        canvas.link(Box(0, top, width, pitch), f"code {at}")
        if is_shown:
            canvas.keep_in_sight = [Box(0, top, 1, pitch)]
    if not is_proved and not stacked and height > len(codes):
        text = f" {'Lower bound':<{_NAME}}{numbers[bound]:>{label - _NAME - 1}} {_THIN * thin}"
        canvas.put(0, len(codes), text, "dim")
        canvas.note = ""
    return canvas


def costs_title(comparison: Comparison, width: int) -> str:
    """For a pane with a star or a bound, which may hold only given some words."""
    if not comparison.assumed:
        return "Total cost"
    full, brief = comparison.assumed.names
    titles = f"Total cost, given {full}", f"Given {full}", f"Given {full.removeprefix('the ')}"
    return border_text(width, *titles, f"Given {brief}")


def lengths(bound: Exact, costs: Iterable[Exact], room: int) -> tuple[int, dict[Exact, int]]:
    """The cells that the bound takes, and the eighths of a cell by which each cost passes it.

    The scale puts the bound on a cell's edge. A dearer cost always gets a longer bar.

    >>> lengths(100, [100, 150, 100.001], 16)
    (10, {100: 0, 100.001: 1, 150: 40})
    """
    rising = sorted({bound, *costs})
    if not rising[-1]:
        return 0, {0: 0}
    room = max(room - 1, 1)  # for the eighths that keep near costs apart
    thin = int(room * bound // rising[-1])
    cells, worth = (thin, bound) if thin else (room, rising[-1])
    thick, least = {}, 0
    for cost in rising:
        thick[cost] = max(int((cost - bound) * EIGHTHS * cells // worth), least)
        least = thick[cost] + 1
    return thin, thick


def _name(code: ComparedCode, width: int) -> str:
    name = code.heading
    return fit(name if len(name) <= width else _BRIEF_NAMES.get(code.id, name), max(width, 1))


def _remark(comparison: Comparison, code: ComparedCode) -> Span:
    """A star, or how much dearer the code is than the best one."""
    if comparison.is_optimal(code):
        return " ★", "good"
    least = comparison.best.cost
    if code.cost <= least or not least:
        return "", ""
    text = share_above(code.cost, least)
    return f" {text}" if text.startswith("<") else f" +{text}", "dim"
