"""What `solve` prints: the optimum, and what it gains."""

from decimal import Context
from fractions import Fraction

from prefix_engine import Code
from prefix_engine.bounds import balanced_cost, entropy_bound
from prefix_engine.exact import Exact, write

from .records import to_json


def summary(code: Code, form: str) -> str:
    problem = code.problem
    average, balanced = Fraction(code.cost, code.n), balanced_cost(problem)
    saving = balanced - code.cost
    bound = entropy_bound(problem)
    # Twelve digits of the bound are trustworthy; rounding may put it a hair above the average.
    above = average - Fraction(bound) if average > bound * (1 + 1e-12) else 0
    if form == "json":
        fields = {
            "n": code.n,
            "letters": problem.letters,
            "costs": problem.costs,
            "separator": problem.separator,
            "cost": code.cost,
            "average": average,
            "m": code.m,
            "m_min": code.m_min,
            "m_max": code.m_max,
            "balanced_cost": balanced,
            "saving": saving,
            "entropy_bound_approx": Fraction(_near(bound)),
            "entropy_gap_approx": Fraction(_near(above)),
        }
        return to_json(fields) + "\n"
    exact = write(average)
    rows = {
        "n": code.n,
        "cost": write(code.cost),
        "average": exact if len(exact) <= 12 and "/" not in exact else f"about {_near(average)}",
        "m": code.m,
        "m_min": code.m_min,
        "m_max": code.m_max,
        "balanced cost": write(balanced),
        "saving": write(saving) + _share(saving, balanced),
        "entropy bound": f"about {_near(bound)} a word",
        "above it by": f"about {_near(above)} a word{_share(above, Fraction(bound))}",
    }
    return "".join(f"{name:<15}{value}\n" for name, value in rows.items())


def _near(value: Exact | float) -> str:
    """Six significant digits."""
    top, bottom = value.as_integer_ratio()
    return format(Context(prec=6).divide(top, bottom), "g")


def _share(part: Exact, whole: Exact) -> str:
    return f" ({float(Fraction(part) / whole):.1%})" if whole else ""
