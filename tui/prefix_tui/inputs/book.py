"""Reading a saved codebook."""

import json
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal, InvalidOperation
from functools import cached_property
from typing import Any
from zlib import crc32

from prefix_engine import Problem, ProblemError
from prefix_engine.codebooks.book import Codebook
from prefix_engine.codebooks.rules.definitions import RULES
from prefix_engine.codebooks.rules.given_words import GivenWords, clash
from prefix_engine.codebooks.rules.rules import Rules
from prefix_engine.codebooks.task import Task
from prefix_engine.codebooks.words import Words
from prefix_engine.limits import quote
from prefix_engine.progress import report

from ..model.numerals import listed
from ..model.spelling import letters_of
from .files import name_of, named, read_bytes
from .statement import UNITS, are_bytes

FORMAT = "prefix-tui codebook"
VERSION = 1
MAX_BOOK_BYTES = 120 * 10**6  # reading one takes up to eight times its size

FIELDS = {
    *("format", "version", "about", "by", "letters", "costs", "separator", *RULES),
    *("cost", "lower_bound", "optimal", "checksum", "n", "has_names", "words"),
}

_KINDS = {str: "text", int: "a whole number", list: "a list"}


class SavedBook:
    """All that a saved codebook says.

    Its letters, items and words are checked at once. The rest is checked when it is asked for, as
    `encode` and `decode` work with a book that has no more than those.
    """

    def __init__(self, path: str, data: bytes) -> None:
        self.path, self.name = path, name_of(path)
        self.fields = fields = _parse(data)  # all but "words", as the file has them
        if not isinstance(fields, dict) or fields.get("format") != FORMAT:
            raise ProblemError("this is not a codebook; `prefix-tui export -o book.json` makes one")
        if (version := self._field("version", int)) != VERSION:
            raise ProblemError(f"it is version {version}; this program reads version {VERSION}")
        self.text_unit: str = self._field("by", str)
        if self.text_unit not in UNITS:
            units = listed(list(UNITS), "or")
            raise ProblemError(f'"by" must be {units}, not {quote(self.text_unit)}')
        letters = self._field("letters", list)
        try:
            alphabet = Problem([1] * len(letters), 1, letters)
        except ProblemError as error:
            raise ProblemError(f'"letters": {error}') from None
        self.letters, self.separator = alphabet.letters, alphabet.separator
        if self._field("separator", str) != self.separator:
            raise ProblemError(f'"separator" must be {quote(self.separator)} for these letters')
        rows = self._field("words", list)
        del fields["words"]  # the rows are most of the memory
        self.words = _read_words(rows, alphabet)  # by item, as the file spells both
        self._weights = [row.get("weight", 1) for row in rows]
        self.item_without_weight = next((row["item"] for row in rows if "weight" not in row), None)

    @cached_property
    def problem(self) -> Problem:
        """Its letters and their costs."""
        with named(self.path, "code"):
            return Problem(self._field("costs", list), 1, self.letters)

    @cached_property
    def items(self) -> Sequence[Hashable]:
        """A book names every item in text. Bytes, and items without names, are numbers again."""
        names = list(self.words)
        if self.fields.get("mnemonic"):
            return names
        if are_positions(names) and not self.fields.get("has_names"):
            return range(len(names))
        if self.text_unit == "byte" and are_bytes(names):
            return list(map(int, names))
        return names

    @property
    def weights(self) -> list[Any] | dict[Hashable, Any]:
        """As `Task` takes them, which also checks them."""
        if isinstance(self.items, range):
            return self._weights
        return dict(zip(self.items, self._weights, strict=True))

    @cached_property
    def rules(self) -> Rules:
        """Its rules, apart from the old words that it kept."""
        problem = self.problem
        with named(self.path, "code"):
            arguments = {name: self._by_item(name) for name in RULES if name != "keep"}
            return Rules(problem, arguments | {"pairs": self._pairs()})

    @cached_property
    def task(self) -> Task:
        """The whole problem to which its words are the answer."""
        costs, rules = self.problem.costs, self.rules.arguments()
        with named(self.path, "code"):
            keep = self._by_item("keep")
            return Task(costs, self.weights, letters=self.letters, keep=keep, **rules)

    @cached_property
    def gone_words(self) -> dict[str, str]:
        """The words of items that it once had, unless they have been used again."""
        keep, end = self.fields.get("keep"), self.separator  # so that only whole letters match
        if not isinstance(keep, dict):
            return {}
        taken = sorted(word + end for word in self.words.values())
        gone = {x: word for x, word in keep.items() if x not in self.words and type(word) is str}
        return {item: word for item, word in gone.items() if clash(word + end, taken) is None}

    @property
    def forbidden_runs(self) -> list[tuple[str, ...]]:
        """The letters of each forbidden pair and avoided run.

        A book can be used without its rules, so any that are missing or malformed are skipped.
        """
        pairs, avoided = self.fields.get("pairs"), self.fields.get("avoid")
        runs: list[tuple[str, ...]] = []
        for pair in pairs if isinstance(pairs, list) else []:
            match pair:
                case {"letter": str(letter), "next": str(following), "extra": None}:
                    runs.append((letter, following))
        for run in avoided if isinstance(avoided, list) else []:
            if isinstance(run, str) and run:
                runs.append(tuple(letters_of(run, self.separator)))
        return runs

    @cached_property
    def for_messages(self) -> Codebook:
        """Its words with every cost and weight 1, which is all that `encode` and `decode` need."""
        with named(self.path, "code"):
            if (n := self._field("n", int)) != len(self.words):
                raise ProblemError(
                    f'"n" is {n:,}, but "words" has {len(self.words):,}; correct "n"'
                )
            task = Task([1] * len(self.letters), dict.fromkeys(self.words, 1), letters=self.letters)
            return Codebook.from_words(task, self.packed(task.problem))

    def packed(self, problem: Problem) -> Words:
        """Its words as the engine holds them, which depends on the order of the letters' costs."""
        return Words(tuple(GivenWords(self.words.values(), problem).all_packed()))

    def _field(self, key: str, kind: type) -> Any:
        return _field(self.fields, key, kind)

    def _by_item(self, rule: str) -> Any:
        value = self.fields.get(rule)
        return by_item(value, self.items) if isinstance(value, dict) else value

    def _pairs(self) -> dict[tuple[str, str], object]:
        pairs = {}
        for k, pair in enumerate(self._field("pairs", list) if "pairs" in self.fields else []):
            match pair:
                case {"letter": str(letter), "next": str(following), "extra": extra}:
                    pairs[letter, following] = extra
                case _:
                    expected = '{"letter": …, "next": …, "extra": …}'
                    raise ProblemError(f"pairs[{k}]: expected {expected}")
        return pairs


def read_book(path: str) -> SavedBook:
    with named(path, "code"):
        return SavedBook(path, read_bytes(path, MAX_BOOK_BYTES))


def is_book(data: bytes) -> bool:
    """Whether a file is meant to be a codebook, even if it is damaged."""
    return bool(re.search(rb'"format"\s*:\s*"prefix-tui', data))


def by_item(words: Mapping[str, str], items: Iterable[Hashable]) -> dict[Hashable, str]:
    """Flags and files name items in text, so their "7" is taken for the item 7 if there is one."""
    numbered = {str(item): item for item in items if isinstance(item, int)}
    return {numbered.get(name, name): word for name, word in words.items()}


def are_positions(items: Iterable[Hashable]) -> bool:
    """Whether the items read 0, 1, 2 and so on, as those without names do."""
    return all(str(item) == str(k) for k, item in enumerate(items))


def checksum(book: Codebook) -> str:
    """Of all that a book's lower bound rests on, so that an edit by hand shows."""
    task = book.task
    facts: list[object] = [book.lower_bound, *book.letters, *task.problem.costs]
    facts += *task.items, *task.weights, *book.words.packed
    for name, rule in sorted(task.rules.items()):
        entries = rule.items() if isinstance(rule, Mapping) else [(name, rule)]
        facts += name, *sorted(f"{key}={value}" for key, value in entries)
    text = "\0".join(map(str, facts))
    return f"{crc32(text.encode(errors='surrogatepass')):08x}"


def _parse(data: bytes) -> Any:
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise ProblemError(f"byte {error.start + 1:,} is not UTF-8") from None
    try:
        return json.loads(text, parse_float=Decimal)
    except json.JSONDecodeError as error:
        if text.lstrip()[:1] not in ("{", ""):
            return None  # it was never a codebook
        cause = error.msg.removesuffix(" at").removesuffix(" starting").lower()
        position = f"line {error.lineno:,}, column {error.colno:,}"
        raise ProblemError(f"the JSON is damaged at {position}: {cause}") from None
    except (RecursionError, ValueError, InvalidOperation):
        raise ProblemError("the JSON has a number too long, or is nested too deep") from None


def _field(fields: dict[str, Any], key: str, kind: type) -> Any:
    if key not in fields:
        raise ProblemError(f'"{key}" is missing')
    if type(fields[key]) is not kind:
        raise ProblemError(f'"{key}" must be {_KINDS[kind]}')
    return fields[key]


def _read_words(rows: list[object], alphabet: Problem) -> dict[str, str]:
    letters = set(alphabet.letters)
    words: dict[str, str] = {}
    for k, row in enumerate(rows):
        if not k % 1024:
            report("reading the codebook", k / len(rows))
        try:
            item, word = _entry(row, letters, alphabet.separator)
            if item in words:
                raise ProblemError(f"item {quote(item)} is repeated")
        except ProblemError as error:
            raise ProblemError(f"words[{k}]: {error}") from None
        words[item] = word
    return words


def _entry(row: object, letters: set[str], separator: str) -> tuple[str, str]:
    if not isinstance(row, dict):
        raise ProblemError('expected {"item": …, "word": …}')
    item, word = _field(row, "item", str), _field(row, "word", str)
    if not word:
        raise ProblemError(f"the word of item {quote(item)} is empty")
    try:
        item.encode()
    except UnicodeEncodeError:
        raise ProblemError(f"item {quote(item)} has half of a surrogate pair") from None
    if not letters.issuperset(names := letters_of(word, separator)):
        unknown = next(name for name in names if name not in letters)
        raise ProblemError(f"{quote(unknown)} in {quote(word)} is not a letter")
    return item, word
