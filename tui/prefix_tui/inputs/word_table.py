"""The table of --keep: the word that each item has today.

Columns headed item and word settle how it is read. Failing those, one column must name the items
and one other must be spelled with the letters.
"""

import json
import re
from collections.abc import Collection, Iterable
from functools import partial
from typing import NamedTuple

from prefix_engine import Problem, ProblemError
from prefix_engine.codebooks.words import count_of
from prefix_engine.limits import quote

from ..model.spelling import letters_of
from .items import ITEM_SCHEMA, items_in
from .letters import compose
from .statement import Warn
from .tables.delimited import read_delimited
from .tables.entries import read_entries
from .tables.json_text import Null
from .tables.layout import Column, TableLayout, find_columns
from .tables.markdown import read_markdown
from .tables.reading import Cut, read_declared, read_table
from .tables.settings import read_settings
from .tables.spaced import read_spaced
from .tables.table import InputTable, Schema, TableRow, top_of
from .vocabulary import COST, ITEM, OUR_HEADINGS, RANK, WEIGHT

_SCHEMA = ITEM_SCHEMA._replace(flag="--keep", columns=("item", "", "word"), sum_repeats=True)
_MOST_ITEM_COLUMNS = 5  # that are tried against every other column
_JSON_STRING = r'"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-f]{4})*+"'
_SECTION = re.compile(r"\s*\[+[^\[\]]+\]+\s*")
_OUR_LINE = re.compile(rf'([^\t]+)\t({_JSON_STRING}|[^\t"][^\t]*)\t([0-9][0-9./e-]*)\s*')


class _Known:
    """The items and the letters, by which the cells are recognised."""

    def __init__(self, items: Collection[str], problem: Problem) -> None:
        self.items = items
        self._letters, self._separator = set(problem.letters), problem.separator
        self._by_folded: dict[str, str | None] = {}
        for item in items:
            folded = item.casefold()
            self._by_folded[folded] = None if folded in self._by_folded else item

    def item(self, cell: str) -> str | None:
        """The item of this name, or else the only one that differs from it just in case."""
        return cell if cell in self.items else self._by_folded.get(cell.casefold())

    def is_word(self, cell: str) -> bool:
        word = compose(cell)
        letters = letters_of(word, self._separator)
        return bool(word) and not isinstance(cell, Null) and self._letters.issuperset(letters)


class _Choice(NamedTuple):
    """Two columns that could hold the items and their words."""

    item: Column
    word: Column
    size: int  # how many different words it gives to items


def read_word_table(
    path: str,
    data: bytes,
    encoding: str | None,
    warn: Warn,
    items: Collection[str],
    problem: Problem,
) -> dict[str, str]:
    """The words by item, with those of items that are gone. `data` is the file's content."""
    known = _Known(items, problem)
    schema = _SCHEMA._replace(word_letters=frozenset(problem.letters))
    return read_table(
        path, encoding, schema, warn, partial(_words, known), data, partial(_cut, known)
    )


def _cut(known: _Known, lines: list[str], schema: Schema) -> InputTable:
    """A text's cells, in the format that shows the headings, or else the most items with words."""
    table = _read_our_text(known, lines) or read_declared(lines, schema) or read_markdown(lines)
    if table:
        return table

    def between(separator: str) -> Cut:
        return lambda lines, schema: read_delimited(lines, separator, schema)

    def score(cut: Cut) -> tuple[int, ...]:
        table = cut(top_of(lines), schema)
        if heading := _known_heading(table):
            return 1, -heading.line
        columns = _columns(table) if table.top else []
        most = max((choice.size for choice in _choices(known, columns)), default=0)
        return 0, most, len(_item_columns(known, columns)), len(columns) > 1

    table = max([*map(between, "\t;,|"), read_settings, read_spaced], key=score)(lines, schema)
    if sum(bool(_SECTION.fullmatch(line)) for line in lines) > 1:  # [keys.g] may mean "after g"
        table.notes.append("a key in the title of a section was not taken as part of any word")
    return table


def _read_our_text(known: _Known, lines: list[str]) -> InputTable | None:
    """What `export.txt` writes: a word, its item and a weight, between tabs and with no heading."""
    rows = []
    for number, line in enumerate(lines, 1):
        if match := _OUR_LINE.fullmatch(line):
            word, item, weight = match.groups()
            item = json.loads(item) if item[0] == '"' else item
            rows.append(TableRow(number, ["", word, "", item, weight]))
        elif line.strip():
            return None
    table = InputTable(rows, heading=TableRow(0, OUR_HEADINGS))
    choices = _choices(known, _columns(table)) if rows else []
    if not any((each.item.heading, each.word.heading) == ("item", "word") for each in choices):
        return None
    table.notes.append("took each line as a word, its item and a weight, as `words` writes them")
    return table


def _known_heading(table: InputTable) -> TableRow | None:
    for row in [table.heading] if table.heading else table.top:
        if {"item", "word"} <= {cell.strip().lower() for cell in row.cells}:
            return row
    return None


def _words(known: _Known, table: InputTable, schema: Schema) -> dict[str, str]:
    if heading := _known_heading(table):
        table.heading = heading
        if not all(column.heading for column in find_columns(table, schema).columns):
            table.notes.append("a column with no heading was left out")
        words = items_in(table, schema).words
    else:
        words = _words_by_contents(known, table, schema)
    if not words:
        raise ProblemError("no item has a word")
    if not (heading and heading.cells == OUR_HEADINGS):
        words = _in_the_items_case(known, words, table)
    table.check = f"it has {count_of(len(words), 'old word')}"
    if not table.is_certain:
        item = next(filter(known.items.__contains__, words))
        table.check += f", such as {quote(words[item])} for {quote(item)}"
    return words


def _words_by_contents(known: _Known, table: InputTable, schema: Schema) -> dict[str, str]:
    if not table.heading:
        choices = _choices(known, _columns(table))
        table.heading = _heading_above(known, table, choices[0]) if choices else TableRow(0, [])
    layout = find_columns(table, schema)
    choices = _choices(known, layout.columns)
    if len(choices) != 1:
        raise _unsettled(known, layout, choices)
    ((item, word, _),) = choices
    entries = read_entries(table, layout._replace(name=item.position, word=word.position), schema)
    table.reading = f"the items from column {item} and the words from column {word}"
    table.is_certain = False
    rows = zip(entries.lines, entries.names, entries.words, strict=True)
    return _one_word_each(known, rows, table)


def _columns(table: InputTable) -> list[Column]:
    """The columns of the top rows, with any heading among the values unless the format marks it."""
    heading = table.heading or TableRow(0, [])
    return find_columns(InputTable(table.top, table.separator, heading), _SCHEMA).columns


def _item_columns(known: _Known, columns: list[Column]) -> list[Column]:
    """The one that names the most items, and any that names over half as many."""
    counts = [len(set(map(known.item, c.values)) - {None, ""}) for c in columns]
    most = max(counts, default=0)
    return [column for column, count in zip(columns, counts, strict=True) if 2 * count > most]


def _choices(known: _Known, columns: list[Column]) -> list[_Choice]:
    """Each column of items, with each other in which most of them have a word of their own."""
    choices = []
    others = [column for column in columns if not _is_headed_as_numbers(column)]
    for item in _item_columns(known, columns)[:_MOST_ITEM_COLUMNS]:
        rows = [k for k, name in enumerate(item.values) if name and known.item(name)]
        for word in others:
            cells = [word.values[k] for k in rows if word.values[k]]
            size = len(set(filter(known.is_word, cells)))
            if word is not item and 2 * size > len(cells):
                choices.append(_Choice(item, word, size))
    return choices


def _is_headed_as_numbers(column: Column) -> bool:
    """Where the letters are digits, counts and row numbers would pass for words."""
    heading = column.heading.lower()
    return column.is_numeric and any(words.search(heading) for words in (WEIGHT, COST, RANK))


def _unsettled(known: _Known, layout: TableLayout, choices: list[_Choice]) -> ProblemError:
    if choices:
        cause = "it is unclear which columns hold the items and their words"
    elif _item_columns(known, layout.columns):
        cause = "no column beside the items is spelled with the letters"
    else:
        cause = "this is no codebook, and no column names the items"
    cure = "add the headings item and word above the two columns"
    return ProblemError(f"{cause}; {cure}; {layout.describe()}")


def _heading_above(known: _Known, table: InputTable, choice: _Choice) -> TableRow:
    """The first row that fills both columns, if it looks like a heading. If not, an empty one."""
    item, word, _ = choice
    k = next(k for k, cells in enumerate(zip(item.values, word.values, strict=True)) if all(cells))
    name, cell = item.values[k], word.values[k]
    is_item, is_word = known.item(name) is not None, known.is_word(cell)
    signs = [
        not is_item,
        not is_word or all(len(cell) > len(below) for below in word.values[k + 1 :]),
        any(ITEM.fullmatch(title.lower()) for title in (name, cell)),
    ]
    if sum(signs) > 1 and not (is_item and is_word):
        return table.top[k]
    return TableRow(table.top[k].line - 1, [])


def _one_word_each(
    known: _Known, rows: Iterable[tuple[int, str, str]], table: InputTable
) -> dict[str, str]:
    """A keymap may give a command several keys. The first that the letters spell is taken."""
    words: dict[str, str] = {}
    repeats = []
    for line, item, cell in rows:
        if not item or not cell or isinstance(cell, Null):
            continue
        if words.setdefault(item, word := compose(cell)) != word:
            repeats.append((line, item))
            if known.is_word(word) and not known.is_word(words[item]):
                words[item] = word
    if repeats:
        line, item = repeats[0]
        more = f", like {len(repeats) - 1:,} more" if repeats[1:] else ""
        table.note(line, item, f"comes again{more}, and only its word {quote(words[item])} counts")
    return words


def _in_the_items_case(known: _Known, words: dict[str, str], table: InputTable) -> dict[str, str]:
    """The table's A stands for the item a, unless A is an item too or the table has both."""
    names = {known.item(name): name for name in words}
    items = {name: item for item, name in names.items() if item is not None and item not in words}
    if items:
        name, item = next(iter(items.items()))
        more = f", and likewise {len(items) - 1:,} more" if len(items) > 1 else ""
        table.notes.append(f"{quote(name)} was taken for the item {quote(item)}{more}")
    return {items.get(name, name): word for name, word in words.items()}
