"""What `solve` knows of the best code, as named lines."""

from fractions import Fraction
from typing import TYPE_CHECKING

from prefix_engine.exact import Exact

from ..model.answer import Answer
from ..model.numerals import counted, rough, short
from ..model.timeline import Timeline
from .standing import percent

if TYPE_CHECKING:
    from ..model.comparison import Comparison

Lines = dict[str, str]

_ROUGH = 7  # characters
_IN_FULL = 40  # characters; `solve` prints longer numbers


def run_answer(timeline: Timeline) -> Lines:
    answer, words = Answer(timeline.problem, timeline.least_cost), timeline.problem.n
    tree = f"T_{_in_full(timeline.optimum)}"
    return {
        "total cost": f"{_in_full(answer.cost)} for {counted(words, 'word')}",
        "optimal": f"yes: no code costs less than {tree}",
        "average": f"{_decimal(answer.average)} a word",
        "saving": f"{_saving(answer.cost, answer.balanced)} on the balanced code's"
        f" {_in_full(answer.balanced)}",
        **_entropy(answer.bound, answer.above, "a word"),
    }


def book_answer(comparison: "Comparison") -> Lines:
    from ..model.book_answer import BookAnswer
    from .comparison import breakers

    book, answer = comparison.book, BookAnswer(comparison.book)
    items = f"{counted(len(book), 'item')} of total weight {_in_full(answer.total_weight)}"
    lines = {"total cost": f"{_in_full(book.cost)} for {items}"}
    if book.optimal:
        lines["optimal"] = "yes, proved"
    else:
        gap = f"{_in_full(answer.gap)}{percent(answer.gap, book.cost)}"
        lines["optimal"] = f"not proved: another code could save up to {gap}"
        lines["lower bound"] = _in_full(book.lower_bound)
    lines["average"] = f"{_decimal(answer.average)} for each use of an item"
    for code in comparison.codes[:-1]:
        if code.broken:
            lines[code.name] = f"no answer: {breakers(code)}"
        else:
            lines[code.name] = (
                f"costs {_in_full(code.cost)}; the best saves {_saving(book.cost, code.cost)}"
            )
    return lines | _entropy(answer.bound, answer.above, "a use")


def _saving(cost: Exact, other: Exact) -> str:
    return f"{_in_full(other - cost)}{percent(other - cost, other)}" if other > cost else "nothing"


def _entropy(bound: float, above: Exact, each: str) -> Lines:
    distance = f"{_decimal(above)} {each}{percent(above, bound)}"
    return {
        "entropy bound": f"{rough(Fraction(bound), _ROUGH)} {each}; no code can average less",
        "above it by": distance if above else "nothing",
    }


def _decimal(value: Exact) -> str:
    """An average as a fraction would be hard to compare with its bound."""
    text = rough(value, _ROUGH)
    return rough(Fraction(float(value)), _ROUGH) if "/" in text else text


def _in_full(value: Exact) -> str:
    return short(value, _IN_FULL)
