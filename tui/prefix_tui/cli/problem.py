"""Flags to a problem."""

from prefix_engine import Problem, ProblemError

from ..inputs.presets import PRESETS
from ..inputs.text import read_costs, read_problem, read_whole
from .flags import Flags
from .terminal import tell


def problem_of(flags: Flags) -> Problem:
    preset = PRESETS[flags.get("preset", "paper")]
    n = flags.get("n", preset.n)
    if flags.get("letters") == "":
        raise ProblemError("--letters is empty")
    if "alphabet" not in flags:
        if "encoding" in flags:
            raise ProblemError("--encoding goes with --alphabet")
        values, names = read_costs(costs := flags.get("costs", preset.costs))
        fits = not names and len(values) == len(preset.letters)
        return read_problem(costs, n, flags.get("letters", preset.letters if fits else ""))
    if {"costs", "letters"} & flags.keys():
        raise ProblemError("--alphabet gives the letters and costs; drop --costs and --letters")
    if flags["alphabet"] == "-" and "command" not in flags:
        raise ProblemError("the explorer reads keys from standard input; give --alphabet a file")
    from ..inputs.alphabet import read_alphabet

    letters, prices = read_alphabet(flags["alphabet"], flags.get("encoding"), tell)
    return Problem(prices, read_whole(n, "n"), letters)


def count_of(flags: Flags, name: str) -> int:
    if (number := read_whole(flags.get(name, "0"), f"--{name}")) < 0:
        raise ProblemError(f"--{name} must not be negative")
    return number
