"""The pictures that go with the pages of a proof."""

from collections import deque
from collections.abc import Iterator
from fractions import Fraction
from itertools import zip_longest
from math import log

from rich.cells import cell_len

from prefix_engine.codebooks.proof import Condition
from prefix_engine.exact import Exact, write

from ....drawing.canvas import Box, Canvas, fit
from ....drawing.paragraph import paragraph
from ....drawing.pixels import bar
from ....explorer.view import PaintContext
from ....model.numerals import share_text, short, short_distinct
from ..costs_pane import costs_title, lengths
from .cases import CaseTree, is_open
from .pages import Explanation, ProofPage

_MARGIN = 3  # columns before a gap
_MOST_LEVELS = 8  # of the tree of cases
_NAME_CELLS = 12
_SAMPLE = 200  # items that decide the widths and the scale


def draw_text(page: ProofPage, context: PaintContext, width: int, height: int) -> Canvas:
    canvas = Canvas(page.title)
    paragraph(canvas, 1, 0, page.text.spans, width - 2)
    return canvas


def bounds_height(pages: int) -> int:
    """The rows that `draw_bounds` would like: two for each page, and a blank one between."""
    return 3 * pages - 1


def draw_bounds(
    explanation: Explanation, at: int, context: PaintContext, width: int, height: int
) -> Canvas:
    """Every page's value, and under each bound the gap that it leaves to the code's cost."""
    pages, cost = explanation.pages, explanation.book.cost
    assumed = explanation.comparison.assumed
    numbers = short_distinct(page.value for page in pages)
    gaps = [cost - page.value for page in pages]
    labels = [f"gap {short(gap, 8)} " for gap in gaps]
    left = _MARGIN + max(map(len, labels))
    _, eighths = lengths(0, gaps, width - left - 1)
    pitch = 3 if height >= bounds_height(len(pages)) else 2
    canvas = Canvas(costs_title(explanation.comparison, width))
    for k, page in enumerate(pages):
        y, style = pitch * k, "bold accent" if k == at else ""
        number = "" if assumed and not k else numbers[page.value]
        title = f"{'▶' if k == at else ' '}{k + 1} {page.title}"
        canvas.put(0, y, fit(title, max(width - len(number) - 2, 1)), style)
        canvas.put(max(width - 1 - len(number), 0), y, number, style)
        if page.is_bound:
            canvas.note = "gap = cost − bound"
        if page.is_proof:
            proved = "★ proved, given page 1" if assumed else "★ no gap: proved"
            canvas.put(_MARGIN, y + 1, proved, "bold good")
        elif page.is_bound:
            canvas.put(_MARGIN, y + 1, labels[k], "dim")
            canvas.put(left, y + 1, bar(eighths[gaps[k]]), "accent" if k == at else "dim")
        canvas.link(Box(0, y, width, pitch), f"page {k}")
        if k == at:
            canvas.keep_in_sight = [Box(0, y, 1, 2)]
    return canvas


def draw_counts(explanation: Explanation, context: PaintContext, width: int, height: int) -> Canvas:
    """The best code as the search sees it: at each depth, the nodes that branch and the words."""
    branching, forced = explanation.branching, explanation.forced
    assert branching is not None
    words = explanation.comparison.best.words_at
    depths = sorted({*branching, *forced, *words})
    columns = {"depth": _depth_labels(explanation, depths)}
    for heading, counts in ("branch", branching), ("forced", forced), ("words", words):
        if counts:
            columns[heading] = [_count(counts.get(depth, 0)) for depth in depths]
    canvas = Canvas(
        "The tree, counted by depth", f"● branches  {'○ forced  ' * bool(forced)}■ word"
    )
    left = _table(canvas, columns)
    for y, depth in enumerate(depths, 1):
        signs = [("●", "accent", branching.get(depth, 0)), ("○", "dim", forced.get(depth, 0))]
        _draw_signs(canvas, left, y, [*signs, ("■", "", words[depth])], width)
    return canvas


def draw_fractions(
    explanation: Explanation, context: PaintContext, width: int, height: int
) -> Canvas:
    fractions, whole = explanation.fractions, explanation.branching
    depths = sorted({*fractions, *(whole or ())})
    columns = {"depth": _depth_labels(explanation, depths)}
    if whole is not None and whole != fractions:
        columns["this code"] = [_count(whole.get(depth, 0)) for depth in depths]
    columns["with fractions"] = [_count(fractions.get(depth, 0)) for depth in depths]
    canvas = Canvas("Nodes that branch")
    left = _table(canvas, columns)
    for y, depth in enumerate(depths, 1):
        nodes, part = divmod(fractions.get(depth, 0), 1)
        _draw_signs(canvas, left, y, [("●", "accent", int(nodes)), ("◐", "bold", part > 0)], width)
        if part:
            canvas.note = "◐ a fraction of a node"
            canvas.keep_in_sight = canvas.keep_in_sight or [Box(0, y, 1, 1)]
    return canvas


def draw_prices(explanation: Explanation, context: PaintContext, width: int, height: int) -> Canvas:
    """The price at each depth, and what an item of each weight would pay there."""
    table, weights = explanation.prices, sorted(explanation.task.weights, reverse=True)
    assert table
    least = table.least_payments
    lines = [["depth", "price", "≥ sum", *(f"×{short(weight)}" for weight in weights)]]
    lines += [list(map(write, (*row[:3], *row.payments))) for row in table.rows]
    lines.append(["least", "", "", *map(write, least)])
    sizes = [max(map(len, column)) for column in zip_longest(*lines, fillvalue="")]
    gap = 2 if sum(sizes) + 2 * len(sizes) <= width else 1
    canvas = Canvas("Prices, and weight × depth + price", "any deeper, the price is 0")
    for y, line in enumerate(lines):
        x = 0
        for k, text in enumerate(line):
            style = "bold accent" if k >= 3 and text == lines[-1][k] else ""
            x = canvas.put(x, y, text.rjust(sizes[k]), style if k and y else "dim") + gap
    canvas.header = 1
    return canvas


def _draw_signs(
    canvas: Canvas, x: int, y: int, signs: list[tuple[str, str, int]], width: int
) -> None:
    """One sign for each node. Each kind has a style and a count; what does not fit ends in "…"."""
    for sign, style, count in signs:
        for _ in range(count):
            if x + 2 >= width:
                canvas.put(x, y, "…", "dim")
                return
            x = canvas.put(x, y, sign, style) + 1


def draw_ideal(explanation: Explanation, context: PaintContext, width: int, height: int) -> Canvas:
    """Each item's ideal word cost beside its real one. Only the rows in sight are drawn."""
    comparison, task = explanation.comparison, explanation.task
    rows, total = task.heaviest_first, sum(task.whole_weights)
    sample = [*rows[:_SAMPLE], *rows[-_SAMPLE:]]

    def ideal(k: int) -> Exact:
        return Fraction((log(total) - log(task.whole_weights[k])) / explanation.rate) * task.unit

    def cells(k: int) -> list[str]:
        near = short(ideal(k), 5).removeprefix("≈") if task.whole_weights[k] else "any"
        return [share_text(task.whole_weights[k], total), near, short(comparison.best.depth(k), 7)]

    names = min(max(len("item"), *(cell_len(comparison.label(k)) for k in sample)), _NAME_CELLS)
    headings = ["share", "ideal", "real"]
    sizes = [max(map(len, column)) for column in zip(headings, *map(cells, sample), strict=True)]

    def line(name: str, texts: list[str]) -> str:
        return " ".join([fit(name, names), *map(str.rjust, texts, sizes)])

    canvas = Canvas("Word costs, ideal and real")
    left = canvas.put(0, 0, line("item", headings), "dim") + 2
    deepest = max(
        max(comparison.best.words_at) * task.unit,
        *(ideal(k) for k in sample if task.whole_weights[k]),
    )

    def column(depth: Exact) -> int:
        return left + round(Fraction(min(depth, deepest)) / deepest * max(width - left - 1, 0))

    def is_apart(k: int) -> bool:
        return task.whole_weights[k] > 0 and column(ideal(k)) != column(comparison.best.depth(k))

    def draw_row(y: int) -> None:
        k = rows[y - 1]
        canvas.put(0, y, line(comparison.label(k), cells(k)))
        real = column(comparison.best.depth(k))
        canvas.put(left, y, "·" * (real - left), "faint")
        if is_apart(k):
            canvas.put(column(ideal(k)), y, "○", "accent")
        canvas.put(real, y, "■")

    canvas.note = "○ ideal  " * any(map(is_apart, sample)) + "■ real"
    canvas.header = 1
    canvas.defer(len(rows) + 1, draw_row)
    return canvas


def draw_cases(explanation: Explanation, context: PaintContext, width: int, height: int) -> Canvas:
    """The tree of cases from the top, as far as it fits. A case that is cut off is summed up."""
    assert explanation.cases
    cost = explanation.book.cost
    rows = list(_case_rows(explanation.cases, _unfolded(explanation.cases, height - 1), "", ""))
    bounds = [case.bound if is_split else case.least for _, case, is_split in rows]
    numbers = short_distinct([cost, *(bound for bound in bounds if bound is not None)])
    results = ["no code" if bound is None else numbers[bound] for bound in bounds]
    size = max(len("bound"), *map(len, results))
    for is_brief in False, True:
        labels = [
            lines + _case_label(explanation, case, is_split, is_brief)
            for lines, case, is_split in rows
        ]
        if (left := max(len("nodes that branch"), *map(len, labels)) + 1) + size + 2 <= width:
            break

    tips = {is_open(case.least, cost) for _, case, is_split in rows if not is_split}
    canvas = Canvas("Cases", "  ".join("? open" if tip else "✓ ruled out" for tip in sorted(tips)))
    if any(case.condition and case.condition.is_partial for _, case, _ in rows):
        canvas.note += "  * some kinds"
    if is_brief and any(case.halves and not is_split for _, case, is_split in rows):
        canvas.note += "  (cases inside)"
    canvas.put(0, 0, f"{'nodes that branch':<{left}}{'bound':>{size}}", "dim")
    canvas.header = 1
    for y, (lines, case, is_split) in enumerate(rows):
        style = "dim" if is_split else ""
        canvas.put(0, y + 1, labels[y].ljust(left) + results[y].rjust(size), style)
        canvas.put(0, y + 1, lines, "dim")
        if not is_split:
            mark = ("?", "bold bad") if is_open(case.least, cost) else ("✓", "bold good")
            canvas.put(left + size + 1, y + 1, *mark)
    return canvas


def _unfolded(top: CaseTree, rows: int) -> set[CaseTree]:
    """The cases whose halves are shown, level by level while there are rows for them."""
    unfolded: set[CaseTree] = set()
    waiting = deque([(top, 0)])
    while waiting and (not unfolded or 2 * len(unfolded) + 3 <= rows):
        case, level = waiting.popleft()
        if case.halves and level < _MOST_LEVELS:
            unfolded.add(case)
            waiting += [(half, level + 1) for half in case.halves]
    return unfolded


def _case_rows(
    case: CaseTree, unfolded: set[CaseTree], lines: str, below: str
) -> Iterator[tuple[str, CaseTree, bool]]:
    """For each row, the lines that join it to the tree, its case, and whether its halves follow."""
    yield lines, case, case in unfolded
    if case in unfolded:
        lower, upper = case.halves
        yield from _case_rows(lower, unfolded, below + "├ ", below + "│")
        yield from _case_rows(upper, unfolded, below + "└ ", below + " ")


def _case_label(explanation: Explanation, case: CaseTree, is_split: bool, is_brief: bool) -> str:
    if case.condition is None:
        return "any number"
    label = _condition_text(case.condition, explanation.task.unit, is_brief)
    if case.halves and not is_split:
        label += f" ({case.tips:,})" if is_brief else f" (split into {case.tips:,} cases)"
    return label


def _condition_text(condition: Condition, unit: Exact, is_brief: bool) -> str:
    if condition.is_weighted:
        sign = "≤" if condition.is_upper else "≥"
        return f"{'' if is_brief else 'a weighted '}sum {sign} {short(condition.nodes)}"
    if is_brief:
        limit, where = "≤" if condition.is_upper else "≥", "to" if condition.is_total else "at"
    else:
        limit = "at most " if condition.is_upper else "at least "
        where = "down to" if condition.is_total else "at"
    star = "*" if condition.is_partial else ""
    return f"{limit}{condition.nodes:,}{star} {where} depth {short(condition.depth * unit, 7)}"


def _table(canvas: Canvas, columns: dict[str, list[str]]) -> int:
    """Draw columns of numbers under their headings, and return the first free column."""
    x = 0
    for heading, texts in columns.items():
        size = max(map(len, [heading, *texts]))
        canvas.put(x, 0, heading.rjust(size), "dim")
        for y, text in enumerate(texts, 1):
            canvas.put(x, y, text.rjust(size), "" if x else "dim")
        x += size + 2
    canvas.header = 1
    return x


def _depth_labels(explanation: Explanation, depths: list[int]) -> list[str]:
    return list(short_distinct([depth * explanation.task.unit for depth in depths], 7).values())


def _count(nodes: float) -> str:
    return f"{nodes:,.2f}".rstrip("0").rstrip(".")
