"""Reading a saved codebook. Only its letters, items and words are checked."""

import json
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple
from zlib import crc32

from prefix_engine import Problem, ProblemError
from prefix_engine.codebooks.book import Codebook
from prefix_engine.codebooks.task import Task
from prefix_engine.codebooks.words import Packed, Words, packed_letters
from prefix_engine.limits import quote
from prefix_engine.progress import report

from ..model.numerals import listed
from ..model.spelling import letters_of
from .files import named, read_bytes
from .statement import UNITS

FORMAT = "prefix-tui codebook"
VERSION = 1
MAX_BOOK_BYTES = 120 * 10**6  # reading one takes up to eight times its size

_KINDS = {str: "text", int: "a whole number", list: "a list"}


class SavedBook(NamedTuple):
    book: Codebook  # every cost and weight is 1 here, as encoding does not depend on them
    text_unit: str
    fields: Mapping[str, Any]  # all but "words", unchecked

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
                runs.append(tuple(letters_of(run, self.book.separator)))
        return runs


def read_book(path: str) -> SavedBook:
    with named(path, "code"):
        return book_in(read_bytes(path, MAX_BOOK_BYTES))


def book_in(data: bytes, parse_float: Callable[[str], object] = float) -> SavedBook:
    fields = read_fields(data, parse_float)
    letters, n = fields["letters"], field(fields, "n", int)
    if (rows := len(field(fields, "words", list))) != n:
        raise ProblemError(f'"n" is {n:,}, but "words" has {rows:,}; correct "n"')
    problem = Problem([1] * len(letters), 1, letters)
    words = read_words(fields, problem)
    del fields["words"]  # the rows are most of the memory
    task = Task(problem.costs, dict.fromkeys(words, 1), letters=letters)
    return SavedBook(Codebook.from_words(task, Words(tuple(words.values()))), fields["by"], fields)


def read_fields(data: bytes, parse_float: Callable[[str], object]) -> dict[str, Any]:
    """All of a book's fields. Its format, version, "by", letters and separator are checked."""
    fields = _parse(data, parse_float)
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise ProblemError("this is not a codebook; `prefix-tui export -o book.json` makes one")
    if (version := field(fields, "version", int)) != VERSION:
        raise ProblemError(f"it is version {version}; this program reads version {VERSION}")
    if (text_unit := field(fields, "by", str)) not in UNITS:
        raise ProblemError(f'"by" must be {listed(list(UNITS), "or")}, not {quote(text_unit)}')
    letters = field(fields, "letters", list)
    try:
        separator = Problem([1] * len(letters), 1, letters).separator
    except ProblemError as error:
        raise ProblemError(f'"letters": {error}') from None
    if field(fields, "separator", str) != separator:
        raise ProblemError(f'"separator" must be {quote(separator)} for these letters')
    return fields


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


def _parse(data: bytes, parse_float: Callable[[str], object]) -> Any:
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise ProblemError(f"byte {error.start + 1:,} is not UTF-8") from None
    try:
        return json.loads(text, parse_float=parse_float)
    except json.JSONDecodeError as error:
        if text.lstrip()[:1] not in ("{", ""):
            return None  # it was never a codebook
        cause = error.msg.removesuffix(" at").removesuffix(" starting").lower()
        position = f"line {error.lineno:,}, column {error.colno:,}"
        raise ProblemError(f"the JSON is damaged at {position}: {cause}") from None
    except (RecursionError, ValueError):
        raise ProblemError("the JSON has a number too long, or is nested too deep") from None


def field(fields: dict[str, Any], key: str, kind: type) -> Any:
    if key not in fields:
        raise ProblemError(f'"{key}" is missing')
    if type(fields[key]) is not kind:
        raise ProblemError(f'"{key}" must be {_KINDS[kind]}')
    return fields[key]


def read_words(fields: dict[str, Any], problem: Problem) -> dict[str, Packed]:
    """Each item's word, packed as the engine packs words."""
    rows, codes = field(fields, "words", list), packed_letters(problem)
    words: dict[str, Packed] = {}
    for k, row in enumerate(rows):
        if not k % 1024:
            report("reading the codebook", k / len(rows))
        try:
            item, word = _entry(row, problem.separator, codes)
            if item in words:
                raise ProblemError(f"item {quote(item)} is repeated")
        except ProblemError as error:
            raise ProblemError(f"words[{k}]: {error}") from None
        words[item] = word
    return words


def _entry(row: object, separator: str, codes: dict[str, str]) -> tuple[str, Packed]:
    if not isinstance(row, dict):
        raise ProblemError('expected {"item": …, "word": …}')
    item, word = field(row, "item", str), field(row, "word", str)
    if not word:
        raise ProblemError(f"the word of item {quote(item)} is empty")
    try:
        item.encode()
        return item, "".join(map(codes.__getitem__, letters_of(word, separator)))
    except UnicodeEncodeError:
        raise ProblemError(f"item {quote(item)} has half of a surrogate pair") from None
    except KeyError as error:
        raise ProblemError(f"{quote(error.args[0])} in {quote(word)} is not a letter") from None
