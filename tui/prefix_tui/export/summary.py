"""What `solve` prints: the optimum, and what it gains."""

from collections.abc import Mapping
from decimal import Context
from fractions import Fraction

from prefix_engine import Code
from prefix_engine.exact import Exact, write

from ..model.answer import Answer, share
from .records import to_json


def summary(code: Code, form: str) -> str:
    problem = code.problem
    answer = Answer(problem, code.cost)
    if form == "json":
        fields = {
            "n": code.n,
            "letters": problem.letters,
            "costs": problem.costs,
            "separator": problem.separator,
            "cost": code.cost,
            "average": answer.average,
            "m": code.m,
            "m_min": code.m_min,
            "m_max": code.m_max,
            "balanced_cost": answer.balanced,
            "saving": answer.saving,
            **entropy_fields(answer.bound, answer.above),
        }
        return to_json(fields) + "\n"
    rows = {
        "n": code.n,
        "cost": write(code.cost),
        "average": short(answer.average),
        "m": code.m,
        "m_min": code.m_min,
        "m_max": code.m_max,
        "balanced cost": write(answer.balanced),
        "saving": write(answer.saving) + percent(answer.saving, answer.balanced),
        **entropy_rows(answer.bound, answer.above),
    }
    return columns(rows)


def entropy_fields(bound: float, above: Exact) -> dict[str, Fraction]:
    return {
        "entropy_bound_approx": Fraction(near(bound)),
        "entropy_gap_approx": Fraction(near(above)),
    }


def entropy_rows(bound: float, above: Exact) -> dict[str, str]:
    return {
        "entropy bound": f"about {near(bound)} a word",
        "above it by": f"about {near(above)} a word{percent(above, bound)}",
    }


def columns(rows: Mapping[str, object]) -> str:
    """Names on the left, and their values in line."""
    width = max(map(len, rows)) + 2
    return "".join(f"{name:<{width}}{value}\n" for name, value in rows.items())


def near(value: Exact | float) -> str:
    """Six significant digits."""
    top, bottom = value.as_integer_ratio()
    return format(Context(prec=6).divide(top, bottom), "g")


def short(value: Exact) -> str:
    """A short decimal as it is, and any other number rounded.

    >>> short(Fraction(59, 10)), short(Fraction(2, 3))
    ('5.9', 'about 0.666667')
    """
    exact = write(value)
    return exact if len(exact) <= 12 and "/" not in exact else f"about {near(value)}"


def percent(part: Exact, whole: Exact | float) -> str:
    """The share in brackets, to follow a number."""
    ratio = share(part, whole)
    return "" if ratio is None else f" ({ratio:.1%})"
