"""--code: a saved codebook as the statement of a problem, with its words as the answer."""

from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import Any

from prefix_engine import Problem
from prefix_engine.codebooks.book import Codebook
from prefix_engine.codebooks.classic.simpler import simpler_codes
from prefix_engine.codebooks.limits import FEW_ITEMS
from prefix_engine.codebooks.rules.definitions import RULES
from prefix_engine.codebooks.rules.given_words import respell
from prefix_engine.codebooks.search import first_bound, reopened
from prefix_engine.codebooks.task import Task
from prefix_engine.codebooks.words import Words
from prefix_engine.exact import read, simplest
from prefix_engine.limits import N_DIGITS, ProblemError, quote

from ..model.spelling import letters_of
from .book import MAX_BOOK_BYTES, checksum, field, read_fields, read_words
from .files import name_of, named, read_bytes
from .keep import OldWords, by_item
from .letters import write_letters
from .statement import FLAGS, Statement, Warn, flag
from .text import write_costs

_COST_DIGITS = 3 * N_DIGITS  # more than any Σ weight × cost can have


class SavedProblem:
    """The letters, costs, items, weights and rules of a saved codebook, and its words."""

    def __init__(self, path: str, warn: Warn) -> None:
        self._path, self.name = path, name_of(path)
        with named(path, "code"):
            self._fields = fields = read_fields(read_bytes(path, MAX_BOOK_BYTES), Decimal)
            problem = Problem(field(fields, "costs", list), 1, fields["letters"])
            words, rows = read_words(fields, problem), fields.pop("words")
            if missing := [row["item"] for row in rows if "weight" not in row]:
                warn(f"{self.name}: an item with no weight, such as {quote(missing[0])}, weighs 1")
            items = _items(list(words), fields)
            weights = [row.get("weight", 1) for row in rows]
            has_names = not isinstance(items, range)
            self.weights = dict(zip(items, weights, strict=True)) if has_names else weights
            rules = _rules(fields, items)
            self._task = Task(problem.costs, self.weights, letters=problem.letters, **rules)
        self._words, self.text_unit = Words(tuple(words.values())), str(fields["by"])

    @property
    def flags(self) -> Statement:
        """What it says in the way of a preset. `rules` has the rest."""
        problem, pairs = self._task.problem, self._task.rules.get("pairs", {})
        flags = {"costs": write_costs(problem)}
        if letters := write_letters(problem.letters):
            flags["letters"] = letters
        if all(pairs.get((letter, letter), 0) is None for letter in problem.letters):
            flags["no_repeats"] = ""  # so that it holds for a new letter too
        return flags

    def is_changed_by(self, statement: Statement) -> bool:
        own, others = self.flags, statement.keys() & FLAGS.keys() - {"code", "time_limit"}
        return any(statement[name] != own.get(name) for name in others)

    def codebook(self, warn: Warn) -> Codebook:
        """Its words, checked and priced afresh. Its bound holds only if nothing was edited."""
        with named(self._path, "code"):
            book = reopened(self._task, self._words)
        with suppress(ValueError, OverflowError):  # a total that is no number was edited too
            bound = simplest(read(self._fields.get("lower_bound"), _COST_DIGITS))
            if self._is_as_saved(claimed := replace(book, lower_bound=bound)):
                return claimed
        warn(f"{self.name} was edited, so its old lower bound no longer counts")
        task = self._task.without("keep")  # the edit may have overtaken those words
        return replace(book, task=task, lower_bound=first_bound(task))

    def _is_as_saved(self, book: Codebook) -> bool:
        """Without a checksum, an edit shows only in the totals or in a plainly false bound."""
        fields = self._fields
        totals = fields.get("n"), read(fields.get("cost"), _COST_DIGITS), fields.get("optimal")
        if totals != (len(book), book.cost, book.optimal) or book.lower_bound > book.cost:
            return False
        if "checksum" in fields:
            return bool(fields["checksum"] == checksum(book))
        others = simpler_codes(book.task) if 1 < len(book) <= FEW_ITEMS else ()
        return all(code.broken or code.cost >= book.lower_bound for code in others)

    def old_words(self) -> OldWords:
        task = self._task
        words = dict(zip(map(str, task.items), task.spell_many(self._words.packed), strict=True))
        fields = {"by": self.text_unit, "separator": task.problem.separator}
        return OldWords(self.name, words, fields)

    def rules(self, problem: Problem, items: Iterable[Hashable]) -> dict[str, Any]:
        """Its rules, without what they say of letters and items that are gone."""
        rules = self._task.rules.without("keep").arguments()
        old, new = self._task.problem.separator, problem.separator
        letters = set(problem.letters)
        avoid, reserved = rules.get("avoid", ()), rules.get("reserved", ())
        avoid = [run for run in avoid if letters.issuperset(letters_of(run, old))]
        reserved = [word for word in reserved if letters_of(word, old)[0] in letters]
        rules["avoid"] = [respell(run, old, new) for run in avoid]
        rules["reserved"] = [respell(word, old, new) for word in reserved]
        fixed = {str(item): word for item, word in rules.get("fixed", {}).items()}
        rules["fixed"] = {x: respell(fixed[str(x)], old, new) for x in items if str(x) in fixed}
        pairs = rules.get("pairs", {})
        rules["pairs"] = {pair: extra for pair, extra in pairs.items() if letters.issuperset(pair)}
        return rules

    def note_replaced_rules(self, statement: Statement, task: Task, warn: Warn) -> None:
        """Someone who gives --reserve may think that it adds to the reserved words."""
        old = self._task.rules.without("keep")
        for name, each in FLAGS.items():
            is_replaced = each.rule in old and old[each.rule] != task.rules.get(each.rule)
            if is_replaced and name in statement and name != "no_repeats":
                stays = each.rule == "pairs" and "no_repeats" in self.flags
                but = ", but repeats stay ruled out" if stays else ""
                warn(f"{flag(name)} takes the place of that rule in {self.name}{but}")


def _items(names: list[str], fields: dict[str, Any]) -> Sequence[Hashable]:
    """A book names every item in text. Bytes, and items that had no names, are numbers again."""
    if fields.get("mnemonic"):
        return names
    if all(name == str(k) for k, name in enumerate(names)):
        return range(len(names))
    if fields["by"] == "byte" and set(names) <= set(map(str, range(256))):
        return list(map(int, names))
    return names


def _rules(fields: dict[str, Any], items: Iterable[Hashable]) -> dict[str, Any]:
    """The arguments of `codebook`, which checks them."""
    rules = {name: fields.get(name) for name in RULES}
    for name in "fixed", "keep":
        if isinstance(words := rules[name], dict):
            rules[name] = by_item(words, items)
    rules["pairs"] = pairs = {}
    for k, pair in enumerate(field(fields, "pairs", list) if "pairs" in fields else []):
        match pair:
            case {"letter": str(letter), "next": str(following), "extra": extra}:
                pairs[letter, following] = extra
            case _:
                raise ProblemError(f'pairs[{k}]: expected {{"letter": …, "next": …, "extra": …}}')
    return rules
