"""Items and their weights, typed or from a table."""

import re
import unicodedata
from fractions import Fraction
from itertools import compress
from typing import NamedTuple

from prefix_engine.codebooks.limits import MAX_ITEMS, WEIGHT_DIGITS
from prefix_engine.exact import Exact, read, simplest, write
from prefix_engine.limits import LimitError, ProblemError, quote

from .files import LineError
from .letters import compose
from .limits import MAX_TABLE_BYTES
from .statement import Warn, unheard
from .tables.entries import Entries, read_entries
from .tables.json_text import Null
from .tables.layout import TableLayout, assign_columns, find_columns, read_column_names
from .tables.numbers import is_amount, read_numbers
from .tables.reading import read_table
from .tables.table import InputTable, NeedsFlag, Schema
from .text import NAME, QUOTED, VALUE, read_list, read_named, unquoted
from .vocabulary import ITEM, OUR_HEADINGS, TOTAL, WEIGHT

ITEM_SCHEMA = Schema(
    "item", "weight", ITEM, WEIGHT, MAX_TABLE_BYTES, "--columns", holds_items=True, hash_names=True
)
_INNER_GUARD = re.compile(r"""(?<=[;\t\r\n])'(?=(?:[^\S\t\r\n]|["'])*+(.))""")
_ENTRY = rf"\s*({QUOTED}|{NAME}){VALUE}"
_DECIMAL = re.compile(r"([0-9]{1,30})(?:\.([0-9]{1,30}))?(?:[eE]-([0-9]{1,2}))?")
_PROSE = re.compile(r"\w: |\w\.$")  # a label or a full stop
_PANDAS_FOOTER = re.compile(r"\bdtype: \w+$")
_SURROGATE = re.compile("[\ud800-\udfff]")


def read_weights(text: str) -> list[str] | dict[str, str]:
    """Weights as typed, with their items if they are named.

    >>> read_weights("60%,40%"), read_weights('e=12.7 " "=18')
    (['60', '40'], {'e': '12.7', ' ': '18'})
    """
    if _SURROGATE.search(text):
        raise ProblemError("the weights are not valid UTF-8", "weights")
    if "=" not in text:
        return _without_percent(read_list(text, "weight"))
    weights = {}
    for name, weight in read_named(text, _ENTRY, "item=weight", "weights"):
        if (item := unquoted(name)) in weights:
            raise ProblemError(f"item {quote(item)} is repeated", "weights")
        weights[item] = weight
    return dict(zip(weights, _without_percent(list(weights.values())), strict=True))


def _without_percent(weights: list[str]) -> list[str]:
    if len({weight.endswith("%") for weight in weights if weight != "0"}) > 1:
        raise ProblemError("write every weight as a percentage, or none", "weights")
    return [weight.removesuffix("%") for weight in weights]


class Items(NamedTuple):
    weights: dict[str, Exact]  # in file order
    words: dict[str, str]  # the fixed words, if `columns` names a third column


def read_items(
    path: str,
    encoding: str | None = None,
    warn: Warn = unheard,
    columns: str | None = None,
    sum_repeats: bool = False,
) -> Items:
    """The items in a table. One without a weight weighs 1. `columns` is the text of --columns."""
    schema = read_column_names(columns, ITEM_SCHEMA, most=3)._replace(sum_repeats=sum_repeats)
    return read_table(path, encoding, schema, warn, items_in)


def items_in(table: InputTable, schema: Schema) -> Items:
    layout = assign_columns(table, find_columns(table, schema), schema)
    if not schema.columns and len(layout.columns) == 1:
        _check_not_weights_alone(table)
    entries = read_entries(table, layout, schema)
    is_ours = layout.headings == OUR_HEADINGS
    if is_ours and table.separator:
        for texts in entries.names, entries.words:
            texts[:] = map(_unguarded, texts)
    _drop_remarks(entries, table)
    _check_items(entries, may_be_empty=is_ours)
    weights = _by_item(entries, _weights(entries, table), layout, schema)
    if not is_ours and layout.number is not None:
        _drop_total(weights, entries, table, keeps_all=bool(schema.columns))
    if len(weights) > MAX_ITEMS:
        raise LimitError(f"the limit is {MAX_ITEMS:,} items")
    table.check = _heaviest(weights)
    return Items(weights, _fixed_words(entries))


def _check_not_weights_alone(table: InputTable) -> None:
    first, *others = (row.filled[0] for row in table.top)
    if others and all(map(is_amount, others)) and WEIGHT.search(first.lower()):
        advice = "put an item before each weight, or give them to --weights"
        raise LineError(table.top[0].line, f"the column {quote(first)} has no items; {advice}")


def _unguarded(text: str) -> str:
    """Undo `export.csv.csv_text`, which puts an apostrophe where a formula could start."""

    def inner(guard: re.Match[str]) -> str:
        return "" if unicodedata.normalize("NFKC", guard[1]) in ("=", "+", "-", "@") else "'"

    return _INNER_GUARD.sub(inner, text.removeprefix("'")) if "'" in text else text


def _drop_remarks(entries: Entries, table: InputTable) -> None:
    """Leave out prose under a table of weights, such as `Source: the 2020 census`.

    An item may lack its weight too, so prose counts only if a blank line sets it apart.
    """
    if "" not in entries.numbers:
        return
    end = entries.numbers.index("")
    if not end or any(entries.numbers[end:]) or any(entries.words[end:]):
        return
    most_words = max(len(name.split()) for name in entries.names[:end])
    is_apart = entries.lines[end] > entries.lines[end - 1] + 1
    is_prose = all(len(t.split()) > most_words and _PROSE.search(t) for t in entries.names[end:])
    if (is_apart and is_prose) or _PANDAS_FOOTER.search(entries.names[end]):
        guess = "starts a remark that was left out (give it a weight to keep it)"
        table.note(entries.lines[end], entries.names[end], guess)
        for column in entries:
            del column[end:]


def _check_items(entries: Entries, may_be_empty: bool) -> None:
    if not entries.names:
        raise ProblemError("there are no items")
    if not may_be_empty and not all(entries.names):
        noun = "weight" if entries.numbers else "row"
        advice = 'delete the row, or write " " if the item is a space'
        raise LineError(entries.lines[entries.names.index("")], f"a {noun} has no item; {advice}")
    # An escape in JSON can name half a character, which no output could hold.
    if not (text := "".join(entries.names)).isascii() and _SURROGATE.search(text):
        k = next(k for k, name in enumerate(entries.names) if _SURROGATE.search(name))
        raise LineError(entries.lines[k], f"item {quote(entries.names[k])} is not valid Unicode")


def _weights(entries: Entries, table: InputTable) -> list[Exact]:
    """Each row's weight, which is 1 if it has none."""
    lines, cells = entries.lines, entries.numbers
    if not cells:
        return [1] * len(lines)
    if missing := cells.count(""):
        k, others = cells.index(""), f", like {missing - 1:,} more" if missing > 1 else ""
        table.note(lines[k], entries.names[k], f"has no weight and weighs 1{others}")
        cells, lines = list(filter(None, cells)), list(compress(lines, cells))
    weights = read_numbers(cells, lines, table.separator, "weight", _read_weight, table.notes)
    given = iter(weights)
    return [next(given) if cell else 1 for cell in entries.numbers] if missing else weights


def _by_item(
    entries: Entries, numbers: list[Exact], layout: TableLayout, schema: Schema
) -> dict[str, Exact]:
    weights = dict(zip(entries.names, numbers, strict=True))
    if len(weights) == len(entries.names):
        return weights
    weights.clear()
    for line, item, weight in zip(entries.lines, entries.names, numbers, strict=True):
        if item not in weights:
            weights[item] = weight
        elif schema.sum_repeats:
            weights[item] = simplest(Fraction(weights[item] + weight))
        else:
            detail = layout.describe() if len(layout.columns) > 2 else ""
            fault = f"item {quote(item)} is repeated"
            raise NeedsFlag(line, fault, schema._replace(sum_repeats=True), detail)
    return weights


def _fixed_words(entries: Entries) -> dict[str, str]:
    words: dict[str, str] = {}
    for line, item, word in zip(entries.lines, entries.names, entries.words, strict=False):
        if not word or isinstance(word, Null):
            continue
        if words.setdefault(item, compose(word)) != compose(word):
            both = f"{quote(words[item])} and {quote(word)}"
            raise LineError(line, f"item {quote(item)} has two words, {both}; keep one")
    return words


def _heaviest(weights: dict[str, Exact]) -> str:
    item = max(weights, key=weights.__getitem__)
    weight = write(weights[item])
    if len(weights) == 1:
        return f"the one item is {quote(item)}, at {weight}"
    if weights[item] == min(weights.values()):
        return f"all {len(weights):,} items weigh {weight}, and the first is {quote(item)}"
    return f"the heaviest of {len(weights):,} items is {quote(item)}, at {weight}"


def _read_weight(text: str) -> Exact:
    if decimal := _DECIMAL.fullmatch(text):  # the usual case, several times faster
        whole, decimals, shift = decimal.groups("")
        places = len(decimals) + int(shift or 0)
        return simplest(Fraction(int(whole + decimals), 10**places)) if places else int(whole)
    try:
        weight = simplest(read(text, WEIGHT_DIGITS))
    except OverflowError:
        raise LimitError(f"a weight is past the limit of {WEIGHT_DIGITS} digits") from None
    except ValueError as error:
        raise ProblemError(f"weight {error}") from None
    if weight < 0:
        raise ProblemError(f"weight {text} is negative")
    return weight


def _drop_total(
    weights: dict[str, Exact], entries: Entries, table: InputTable, keeps_all: bool
) -> None:
    """Leave out a first or last row that is called a total and adds up, but for rounding."""
    for k in -1, 0:
        line, item = entries.lines[k], entries.names[k]
        is_called_so = bool(TOTAL.fullmatch(item.lower()))
        is_first_and_all = k == 0 and item.lower() == "all"  # too common a word to remark on
        if len(weights) < 3 or item not in weights or not (is_called_so or is_first_and_all):
            continue
        total = weights[item]
        if not 99 * total <= 100 * (sum(weights.values()) - total) <= 101 * total:
            if is_called_so:
                table.note(line, item, "was taken as an item, as it does not add up")
        elif is_first_and_all and keeps_all:
            table.note(line, item, "was taken as an item, though it adds up like a total")
        else:
            del weights[item]
            cure = " (--columns keeps it)" if is_first_and_all else ""
            table.note(line, item, f"was taken as a total, not an item{cure}")
