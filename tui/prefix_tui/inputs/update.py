"""--code and --keep: a problem that is made from an earlier one, and keeps its words.

The book of --code gives all that no flag states. The file of --keep gives only words, and a book
there also gives its letters, its costs and its unit of text where nothing else does.
"""

from collections.abc import Callable, Hashable, Iterable
from functools import partial
from typing import Any, NamedTuple

from prefix_engine import Problem, ProblemError
from prefix_engine.codebooks.rules.given_words import respelled, still_spelled
from prefix_engine.codebooks.task import Task
from prefix_engine.limits import blaming, quote

from .book import MAX_BOOK_BYTES, SavedBook, by_item, is_book, read_book
from .files import name_of, named, read_bytes
from .losses import (
    lost_costs,
    lost_fields,
    lost_items,
    lost_letters,
    lost_rules,
    lost_spellings,
    lost_words,
)
from .pairs import rules_out_repeats
from .statement import SOURCES, Statement, Warn, are_bytes
from .text import read_letters_for_old_costs, read_problem, read_whole
from .word_table import read_word_table


class _Table(NamedTuple):
    """A table of words. Only the new items and letters can tell which columns are meant."""

    name: str
    read: Callable[[set[str], Problem], dict[str, str]]


class Update:
    """The files that --code and --keep name, each read once, and how the other flags apply."""

    def __init__(self, statement: Statement, warn: Warn) -> None:
        self._warn = warn
        self.books: dict[str, SavedBook] = {}  # by flag, with that of --code first
        self._table: _Table | None = None
        if "code" in statement:
            self.books["code"] = book = read_book(statement["code"])
            if book.item_without_weight is not None and statement.keys().isdisjoint(SOURCES):
                example = quote(book.item_without_weight)
                warn(f"{book.name}: an item with no weight, such as {example}, weighs 1")
        if "keep" in statement:
            self._read_keep(statement["keep"], statement.get("encoding"))
        self.code = self.books.get("code")
        self._book = next(iter(self.books.values()), None)  # it gives letters and the unit of text
        self.statement = self._counted_as_before(statement)

    def _read_keep(self, path: str, encoding: str | None) -> None:
        with named(path, "keep"):
            data = read_bytes(path, MAX_BOOK_BYTES)
            if is_book(data):
                self.books["keep"] = SavedBook(path, data)
            else:
                read = partial(read_word_table, path, data, encoding, self._warn)
                self._table = _Table(name_of(path), read)

    def _counted_as_before(self, statement: Statement) -> Statement:
        """Unless --by says otherwise, a text is counted as it was for the book."""
        book = self._book
        if "text" not in statement or "by" in statement or not book or book.text_unit == "char":
            return statement
        self._warn(f"the text was counted by {book.text_unit}, as for {book.name}")
        return {**statement, "by": book.text_unit}

    def problem(self) -> Problem:
        """The book's letters and costs, but for what --letters and --costs say."""
        statement, book = self.statement, self._book
        n, letters = statement.get("n", "1"), statement.get("letters", "")
        if "costs" in statement:
            old_letters = book.letters if book and "preset" not in statement else ()
            return read_problem(statement["costs"], n, letters, old_letters)
        old = self.code.problem if self.code else self._problem_of_keep()
        names = read_letters_for_old_costs(letters, old.r) if letters else old.letters
        return Problem(old.costs, read_whole(n, "n"), names)

    def _problem_of_keep(self) -> Problem:
        name = name_of(self.statement["keep"])
        refusal = ProblemError(f"{name} has no usable costs; give --costs or --alphabet", "keep")
        if not self._book:
            raise refusal
        try:
            problem = self._book.problem
        except ProblemError:
            raise refusal from None
        self._warn(f"the letters and their costs were taken from {name}")
        return problem

    @property
    def no_repeats(self) -> bool:
        """Whether the book rules out repeats. That then holds for new letters and pairs too."""
        return self.code is not None and rules_out_repeats(self.code.rules, self.code.letters)

    def rules(self, problem: Problem, items: Iterable[Hashable]) -> dict[str, Any]:
        """The rules of --code, without what they say of letters and items that are gone."""
        if not self.code:
            return {}
        rules = self.code.rules.arguments()
        letters, old = set(problem.letters), self.code.separator
        for name in "avoid", "reserved":
            words = dict(enumerate(rules.get(name, ())))
            rules[name] = list(still_spelled(words, old, problem).values())
        fixed = {str(x): w for x, w in still_spelled(rules.get("fixed", {}), old, problem).items()}
        rules["fixed"] = {item: fixed[str(item)] for item in items if str(item) in fixed}
        pairs = rules.get("pairs", {})
        rules["pairs"] = {pair: extra for pair, extra in pairs.items() if letters.issuperset(pair)}
        return rules

    def changes_nothing(self, task: Task) -> bool:
        """Whether this task, which has no old words yet, is the one that --code has solved."""
        if not self.code or "keep" in self.statement:
            return False
        return task == self.code.task.without("keep")

    def text_unit(self, task: Task) -> str | None:
        """What one item of a text is for the book, if that can still hold."""
        book = self._book
        if book and book.text_unit == "byte" and not are_bytes(task.items):
            cause = f"these items are not bytes as those of {book.name} were"
            self._warn(f"{cause}, so encode will read lines")
            return None
        return book.text_unit if book else None

    def with_old_words(self, task: Task) -> tuple[Task, list[str]]:
        """The task with the words that it is to keep, and a note on each thing that it lacks."""
        losses: list[str] = []
        for name, book in self.books.items():
            losses += lost_letters(book, task.problem, self.statement)
            losses += lost_rules(book, task, self.statement if name == "code" else None)
        if self.code:
            losses += lost_costs(self.code, task.problem, self.statement)
            losses += lost_fields(self.code)
        if self.code and task.keep_order and "keep" not in self.statement:
            cause = "as that cannot go with a kept order"
            return task, [*losses, f"the words of {self.code.name} were not kept, {cause}"]
        words = self._old_words(set(map(str, task.items)), task.problem, losses)
        return task.keeping(by_item(words, task.items)), losses

    def _old_words(self, items: set[str], problem: Problem, losses: list[str]) -> dict[str, str]:
        """The old word of each item, also of those that are gone. Notes are added to `losses`."""
        gone: dict[str, str] = {}
        files = []  # each one's name and its words by item, with that of --keep last
        for book in self.books.values():
            gone |= respelled(book.gone_words, book.separator, problem)
            files.append((book.name, usable := respelled(book.words, book.separator, problem)))
            losses += lost_items(book.name, book.words, items)
            losses += lost_spellings(book, usable, items, problem)
        if self._table:
            with blaming("keep"):
                files.append((self._table.name, table := self._table.read(items, problem)))
            losses += lost_items(self._table.name, table, items)
        words: dict[str, str] = {}
        for name, more in files:
            if words:  # --keep overrules --code, but not on what word a gone item had
                remembered = (gone.keys() | words.keys()) - items
                more = {item: word for item, word in more.items() if item not in remembered}
                losses += lost_words(name, more, words)
            words |= more
        return gone | words
