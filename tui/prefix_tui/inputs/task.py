"""The items, weights and rules of a statement. The plain problem never loads this module."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

from prefix_engine import Problem
from prefix_engine.codebooks.limits import MAX_ITEMS, TIME_LIMIT
from prefix_engine.codebooks.task import Task
from prefix_engine.limits import blaming

from .book import by_item
from .corpus import count_items
from .items import read_items, read_weights
from .letters import compose
from .pairs import Pairs, forbid_repeats, read_pairs
from .pairs_file import read_pairs_file
from .request import Request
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
from .update import Update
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
    before: Request | None,
    update: Update | None,
) -> Task:
    """`problem` has the letters and costs. An update's book has what no flag gives."""
    # What is typed comes first, so that a slip in it is told before a long file is read.
    rules: dict[str, Any] = {}
    for name, flag in FLAGS.items():
        if name in statement and flag.rule not in ("", "pairs", "keep"):
            with in_terms_of_flags(statement), blaming(flag.rule):
                rules[flag.rule] = _READERS[flag.takes](statement[name])
    no_repeats = "no_repeats" in statement or bool(update and update.no_repeats)
    if pairs := _pairs(problem, statement, warn, no_repeats):
        rules["pairs"] = pairs
    weights, words = _weights(problem, statement, warn, before, update)
    items = _items(weights)
    rules = (update.rules(problem, items) if update else {}) | rules
    if "fix" in statement:  # it overrides the table, and both replace the book's fixed words
        rules["fixed"] = by_item(words | rules["fixed"], items)
    elif words:
        rules["fixed"] = rules.get("fixed", {}) | by_item(words, items)
    if no_repeats:
        rules["pairs"] = forbid_repeats(rules.get("pairs", {}), problem.letters)
    with in_terms_of_flags(statement):
        return Task(problem.costs, weights, letters=problem.letters, **rules)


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
    before: Request | None,
    update: Update | None,
) -> tuple[_Weights, dict[str, str]]:
    """The weights, and the words that a column of their table fixes."""
    if update and update.code and statement.keys().isdisjoint(SOURCES):
        return update.code.weights, {}
    if "n" in statement:
        return problem.n, {}
    if "weights" in statement:
        return read_weights(statement["weights"]), {}
    if task := _task_with_same_items(statement, before):
        words = task.rules.get("fixed", {}) if "columns" in statement else {}
        return dict(zip(task.items, task.weights, strict=True)), dict(words)
    if "text" in statement:
        return count_items(statement["text"], statement.get("by", "char"), warn), {}
    path, encoding, columns = (
        statement["items"],
        statement.get("encoding"),
        statement.get("columns"),
    )
    with blaming("items"):
        return read_items(path, encoding, warn, columns, "sum_repeats" in statement)


def _task_with_same_items(statement: Statement, before: Request | None) -> Task | None:
    """The earlier task, if its items can be used in place of reading their file again."""
    if not before or not any(before.read_alike(statement, file) for file in ("items", "text")):
        return None
    if "columns" in statement and before.flags.get("fix") != statement.get("fix"):
        return None  # that task does not say which fixed words came from the table
    return before.task


def _pairs(problem: Problem, statement: Statement, warn: Warn, no_repeats: bool) -> Pairs:
    if "pairs" in statement:
        return read_pairs(statement["pairs"], problem.letters, no_repeats)
    if "pairs_file" in statement:
        path, encoding = statement["pairs_file"], statement.get("encoding")
        with blaming("pairs_file"):
            return read_pairs_file(path, problem.letters, encoding, warn)
    return {}
