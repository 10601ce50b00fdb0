"""The best codebook for a task, by the simplest method that is exact for it."""

from collections.abc import Iterable

from ..exact import Number
from .book import Codebook
from .limits import TIME_LIMIT
from .pricing import assign, total
from .rules import Rules
from .simpler import simpler_codes
from .splitting import split
from .task import Pairs, Task, Weights
from .words import Words


def codebook(
    costs: Iterable[Number],
    weights: Weights,
    *,
    letters: Iterable[str] | None = None,
    pairs: Pairs | None = None,
    max_length: Number | None = None,
    keep_order: bool = False,
    time_limit: Number | None = TIME_LIMIT,
) -> Codebook:
    """The prefix-free words of least Σ weight × word cost that the rules allow."""
    task = Task(
        costs, weights, letters=letters, pairs=pairs, max_length=max_length, keep_order=keep_order
    )
    return best(task, time_limit)


def best(task: Task, time_limit: Number | None = TIME_LIMIT) -> Codebook:
    """The best code found within the time limit, in seconds. None is no limit."""
    rules = Rules(task)
    rules.check()
    if task.keep_order:
        words = split(rules, task.w, task.alphabet)
    else:
        words = assign(task, split(rules, sorted(task.w, reverse=True)))
    codes = [(code.cost, code.words) for code in simpler_codes(task) if not code.broken]
    codes.append((task.exact(total(task, words)), Words(tuple(words))))
    cost, chosen = min(codes, key=lambda code: code[0])
    return Codebook(task, chosen, cost, 0)
