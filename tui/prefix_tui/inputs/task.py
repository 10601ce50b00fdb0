"""The items, weights and rules of a statement. The plain problem never loads this module."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

from prefix_engine import Problem
from prefix_engine.codebooks.limits import MAX_ITEMS, TIME_LIMIT
from prefix_engine.codebooks.task import Task
from prefix_engine.limits import blaming

from .corpus import count_items
from .items import read_items, read_weights
from .keep import OldWords, by_item
from .letters import compose
from .pairs import Pairs, forbid_repeats, read_pairs
from .pairs_file import read_pairs_file
from .saved_problem import SavedProblem
from .statement import (
    FLAGS,
    ITEM_WORDS,
    LENGTH,
    PATTERN,
    SOURCES,
    SWITCH,
    WORDS,
    Statement,
    Warn,
    in_terms_of_flags,
)
from .text import read_seconds, read_whole
from .word_lists import read_fixed_words, read_word_list

# A rule's text to its value, by what its flag takes. Pairs and files are read apart.
_READERS: dict[str, Callable[[str], object]] = {
    SWITCH: lambda text: True,
    LENGTH: lambda text: read_whole(text, "the length"),
    PATTERN: compose,
    WORDS: read_word_list,
    ITEM_WORDS: read_fixed_words,
}

_Weights = int | list[str] | Mapping[Any, Any]


def read_time_limit(statement: Statement) -> float:
    return read_seconds(statement.get("time_limit", str(TIME_LIMIT)))


def read_task(
    problem: Problem,
    statement: Statement,
    warn: Warn,
    before: Task | None,
    old: OldWords | None,
    saved: SavedProblem | None,
) -> Task:
    """`problem` has the letters and costs. `before` has the items, if their file was read.

    `saved` has the items and rules that no flag gives.
    """
    # What is typed comes first, so that a slip in it is told before a long file is read.
    rules: dict[str, Any] = {}
    for name, flag in FLAGS.items():
        if name in statement and flag.rule not in ("", "pairs", "keep"):
            with in_terms_of_flags(statement), blaming(flag.rule):
                rules[flag.rule] = _READERS[flag.takes](statement[name])
    if pairs := _pairs(problem, statement, warn):
        rules["pairs"] = pairs
    weights, words = _weights(problem, statement, warn, before, saved)
    items = _items(weights)
    own = saved.rules(problem, items) if saved else {}
    if fixed := by_item(words | rules.get("fixed", {}), items):  # --fix overrides the table
        rules["fixed"] = fixed if "fix" in statement else own.get("fixed", {}) | fixed
    rules = own | rules
    if "no_repeats" in statement:
        rules["pairs"] = forbid_repeats(rules.get("pairs", {}), problem.letters)
    if old and rules.get("keep_order") and "keep" not in statement:
        warn(f"the words of {old.name} were not kept, as that cannot go with a kept order")
    elif old:
        files = [saved.old_words(), old] if saved and "keep" in statement else [old]
        rules["keep"] = {x: w for each in files for x, w in each.to_keep(items, problem).items()}
    with in_terms_of_flags(statement):
        task = Task(problem.costs, weights, letters=problem.letters, **rules)
    if old:
        old.note_lost_rules(task, warn)
    if saved:
        saved.note_replaced_rules(statement, task, warn)
    return task


def _items(weights: _Weights) -> Iterable[Hashable]:
    """Items without names are numbers, as bytes are, though flags and books name them in text."""
    if isinstance(weights, Mapping):
        return weights
    count = weights if isinstance(weights, int) else len(weights)
    return range(min(count, MAX_ITEMS))  # `Task` will refuse more


def _weights(
    problem: Problem,
    statement: Statement,
    warn: Warn,
    before: Task | None,
    saved: SavedProblem | None,
) -> tuple[_Weights, dict[str, str]]:
    """The weights, and the words that a column of their table fixes."""
    if saved and statement.keys().isdisjoint(SOURCES):
        return saved.weights, {}
    if "n" in statement:
        return problem.n, {}
    if "weights" in statement:
        return read_weights(statement["weights"]), {}
    if before:
        words = before.rules.get("fixed", {}) if "columns" in statement else {}
        return dict(zip(before.items, before.weights, strict=True)), dict(words)
    if "text" in statement:
        return count_items(statement["text"], statement.get("by", "char"), warn), {}
    path, encoding, columns = (
        statement["items"],
        statement.get("encoding"),
        statement.get("columns"),
    )
    with blaming("items"):
        return read_items(path, encoding, warn, columns, "sum_repeats" in statement)


def _pairs(problem: Problem, statement: Statement, warn: Warn) -> Pairs:
    if "pairs" in statement:
        return read_pairs(statement["pairs"], problem.letters, "no_repeats" in statement)
    if "pairs_file" in statement:
        path, encoding = statement["pairs_file"], statement.get("encoding")
        with blaming("pairs_file"):
            return read_pairs_file(path, problem.letters, encoding, warn)
    return {}
