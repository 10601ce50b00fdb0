"""The lines of the answer dialog: what `solve` prints, in sentences and numbers that fit."""

from fractions import Fraction

from rich.cells import cell_len

from prefix_engine.exact import Exact

from ..drawing.canvas import fit
from ..export.txt import item_text
from ..model.numerals import counted, is_exact, percent_above, rough, short
from ..model.result import Result

_WIDTH, _LINES = 50, 3  # the room for the first words
_GAP = "  "
_ROUGH = 7  # characters
_IN_FULL = 40  # characters; `solve` prints longer numbers


def answer_lines(best: Result) -> dict[str, str]:
    """The name and the text of each line."""
    size, each = counted(best.count, "word"), "a word"
    if best.has_items:
        size = f"{counted(best.count, 'item')} of total weight {_in_full(best.total_weight)}"
        each = "per use"
    lines = {"total cost": f"{_in_full(best.cost)} for {size}"}
    if best.gap:
        excess = _excess(best.cost, best.lower_bound)
        doubt = f"not proved: it may cost up to {excess} more than the optimum"
        lines["optimal"] = best.assumed.qualify(doubt)
        lines["lower bound"] = best.assumed.qualify(_in_full(best.lower_bound))
    elif best.tree and is_exact(best.tree.m, _IN_FULL):
        lines["optimal"] = f"yes, proved: it is T_{_in_full(best.tree.m)}"
    else:
        lines["optimal"] = best.proved_answer
    lines["average"] = f"{_decimal(best.average)} {each}"
    for name, cost, broken in best.baselines():
        if broken:
            text = f"no answer: it {best.assumed.fault} in {counted(broken, 'word')}"
        elif cost == best.cost:
            text = "costs the same"
        elif cost < best.cost:  # saved words need not be the best
            text = f"costs {_in_full(cost)}, which is {_in_full(best.cost - cost)} less"
        else:
            text = f"costs {_in_full(cost)}, which is {_excess(cost, best.cost)} more"
        lines[f"{name} code"] = text
    bound, above = Fraction(best.entropy_bound), best.above_entropy
    lines["entropy bound"] = f"{rough(bound, _ROUGH)} {each}; no code can average less"
    distance = f"{_decimal(above)} {each}{percent_above(best.average, bound)}"
    lines["above it by"] = distance if above else "nothing"
    lines["first words"] = _first_words(best)
    return lines


def _first_words(best: Result) -> str:
    """As many of the cheapest words as fit a few lines, in columns."""
    texts: list[str] = []
    width = 0  # of a column
    while len(texts) < best.count and (row := best.row(len(texts), "cost")):
        word, _, item, _, _ = row
        text = f"{item_text(item)} → {word or 'ε'}" if best.has_items else word or "ε"
        wider = max(width, min(cell_len(text), _WIDTH))
        if len(texts) >= _LINES * _columns(wider):
            break
        texts.append(text)
        width = wider
    if not texts:
        return "too long to spell out"
    cells, columns = [fit(text, width) for text in texts], _columns(width)
    lines = [_GAP.join(cells[k : k + columns]).rstrip() for k in range(0, len(cells), columns)]
    if rest := best.count - len(texts):
        lines.append(f"and {short(rest)} more")
    return "\n".join(lines)


def _columns(width: int) -> int:
    return (_WIDTH + len(_GAP)) // (width + len(_GAP))


def _excess(cost: Exact, least: Exact) -> str:
    return _in_full(cost - least) + percent_above(cost, least)


def _decimal(value: Exact) -> str:
    """An average as a fraction would be hard to compare with its bound."""
    text = rough(value, _ROUGH)
    return rough(Fraction(float(value)), _ROUGH) if "/" in text else text


def _in_full(value: Exact) -> str:
    return short(value, _IN_FULL)
