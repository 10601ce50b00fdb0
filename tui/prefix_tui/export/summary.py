"""What `solve` prints: the cost, what is proved of it, and what it gains on simpler codes."""

from collections.abc import Mapping
from decimal import Context
from fractions import Fraction

from prefix_engine.exact import Exact, write

from ..model.numerals import percent_above, share_text
from ..model.result import Baseline, Result
from .json import to_json


def summary(result: Result, form: str) -> str:
    """As "text" or "json"."""
    if form == "text":
        return _columns(_rows(result))
    return to_json(_fields(result)) + "\n"


def doubt(result: Result) -> str:
    """The note on a code that is not proved optimal."""
    verdict = f"this code, at cost {write(result.cost)}, is not proved optimal"
    advice = "; a longer --time-limit may help" if result.ran_out_of_time else ""
    return f"{verdict}: {_gap(result)}{advice}"


def _fields(result: Result) -> dict[str, object]:
    problem, simpler = result.problem, [_baseline_fields(result, b) for b in result.baselines()]
    fields = {
        "n": problem.n,
        "letters": problem.letters,
        "costs": problem.costs,
        "separator": problem.separator,
        "total_weight": result.total_weight,
        "cost": result.cost,
        "average": result.average,
        **result.solver_fields(),
        "balanced_cost": simpler[0]["cost"],
        "saving": simpler[0]["saving"],
        "simpler_codes": simpler,
        "entropy_bound_approx": Fraction(_six_digits(result.entropy_bound)),
        "entropy_gap_approx": Fraction(_six_digits(result.above_entropy)),
    }
    if result.task is None:  # these would only repeat n and the balanced code
        del fields["total_weight"], fields["simpler_codes"]
    return fields


def _baseline_fields(result: Result, baseline: Baseline) -> dict[str, object]:
    """A code that breaks a rule is no answer, however little it costs, so it has no saving."""
    name, cost, broken = baseline
    saving = None if broken else cost - result.cost
    return {"name": name, "cost": cost, "broken_words": broken, "saving": saving}


def _rows(result: Result) -> dict[str, object]:
    bound, above = result.entropy_bound, result.above_entropy
    rows: dict[str, object] = {
        "n": result.problem.n,
        "total weight": write(result.total_weight),
        "cost": write(result.cost),
        "average": _readable(result.average),
    }
    if result.task is None:
        _, balanced, _ = result.baselines()[0]
        del rows["total weight"]
        rows |= result.solver_fields()
        rows["balanced cost"] = write(balanced)
        rows["saving"] = _saving(result.cost, balanced)
    else:
        given = f" (given {result.assumed})" if result.assumed else ""
        rows["lower bound"] = write(result.lower_bound) + given
        rows["optimal"] = f"not proved; {_gap(result)}" if result.gap else result.proved_answer
        for name, cost, broken in result.baselines():
            saving = f"cost {write(cost)}, saving {_saving(result.cost, cost)}"
            rows[name] = f"{result.assumed.fault} in {broken:,} of its words" if broken else saving
    share = percent_above(Fraction(bound) + above, bound)
    rows["entropy bound"] = f"about {_six_digits(bound)} a word"
    rows["above it by"] = f"about {_six_digits(above)} a word{share}"
    return rows


def _saving(cost: Exact, other: Exact) -> str:
    """What is saved on another code, and what share of that code's cost it is."""
    if other < cost:  # a saved code need not be the best
        return f"none; it is cheaper by {write(cost - other)}"
    return write(other - cost) + (f" ({share_text(other - cost, other)})" if other else "")


def _gap(result: Result) -> str:
    share = percent_above(result.cost, result.lower_bound)
    gap = f"it may cost up to {_readable(result.gap)}{share} more than the optimum"
    return result.assumed.qualify(gap)


def _columns(rows: Mapping[str, object]) -> str:
    """Names on the left, and their values in line."""
    width = max(map(len, rows)) + 2
    return "".join(f"{name:<{width}}{value}\n" for name, value in rows.items())


def _six_digits(value: Exact | float) -> str:
    top, bottom = value.as_integer_ratio()
    return format(Context(prec=6).divide(top, bottom), "g")


def _readable(value: Exact) -> str:
    """A short decimal as it is, and any other number rounded.

    >>> _readable(Fraction(59, 10)), _readable(Fraction(2, 3))
    ('5.9', 'about 0.666667')
    """
    exact = write(value)
    return exact if len(exact) <= 12 and "/" not in exact else f"about {_six_digits(value)}"
