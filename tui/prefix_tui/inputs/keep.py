"""--keep: the words that items had before, from a saved codebook or from a table."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

from prefix_engine import Problem, ProblemError
from prefix_engine.codebooks.rules.given_words import respell
from prefix_engine.codebooks.task import Task
from prefix_engine.limits import blaming

from .book import MAX_BOOK_BYTES, book_in
from .files import name_of, named, read_bytes
from .statement import FLAGS, Warn, flag
from .word_table import read_word_table

_BOOK = re.compile(rb'"format"\s*:\s*"prefix-tui')  # also in one that is damaged


class OldWords(NamedTuple):
    name: str  # of their file
    words: Mapping[str, str]  # by item, as the file spells both
    fields: Mapping[str, Any]  # all else that a saved codebook says; a table says nothing
    read_table: Callable[[set[str], Problem], dict[str, str]] | None = None

    @property
    def text_unit(self) -> str | None:
        return self.fields.get("by")

    def alphabet(self, warn: Warn) -> Problem:
        """The old letters and costs, for a statement that gives none."""
        try:
            problem = Problem(self.fields["costs"], 1, self.fields["letters"])
        except (KeyError, TypeError, ProblemError):
            message = f"{self.name} has no usable costs; give --costs or --alphabet"
            raise ProblemError(message, "keep") from None
        warn(f"the letters and their costs were taken from {self.name}")
        return problem

    def to_keep(self, items: Iterable[Hashable], problem: Problem) -> dict[Hashable, str]:
        """Each old item's word, spelled as `problem` spells words."""
        words, old, new = self.words, self.fields.get("separator"), problem.separator
        if self.read_table:
            with blaming("keep"):
                words = self.read_table(set(map(str, items)), problem)
        if old not in (None, new):
            words = {item: respell(word, old, new) for item, word in words.items()}
        return by_item(words, items)

    def note_lost_rules(self, task: Task, warn: Warn) -> None:
        """Rules are not carried over. One that is forgotten could give away a reserved key."""
        flags = {each.rule: flag(each.name) for each in FLAGS.values() if each.rule}
        flags["pairs"] = "pair rules"  # three flags give them
        if lost := [flags[x] for x in flags if self.fields.get(x) and x not in task.rules]:
            made = f"{self.name} was made with {', '.join(lost)}"
            warn(f"{made}; only the rules that are given now apply, unless --code names it")


def read_old_words(path: str, encoding: str | None, warn: Warn) -> OldWords:
    with named(path, "keep"):
        data = read_bytes(path, MAX_BOOK_BYTES)
        if _BOOK.search(data):
            book, _, fields = book_in(data, Decimal)  # its costs may be used again
            words = dict(zip(book, book.task.spell_many(book.words.packed), strict=True))
            return OldWords(name_of(path), words, fields)
    return OldWords(name_of(path), {}, {}, partial(read_word_table, path, data, encoding, warn))


def by_item(words: Mapping[str, str], items: Iterable[Hashable]) -> dict[Hashable, str]:
    """Flags and files name items in text, so their "7" is taken for the item 7 if there is one."""
    numbered = {str(item): item for item in items if isinstance(item, int)}
    return {numbered.get(name, name): word for name, word in words.items()}
