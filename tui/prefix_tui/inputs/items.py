"""Items and their weights, typed or from a table."""

import re
from fractions import Fraction

from prefix_engine.codebooks.limits import MAX_ITEMS, WEIGHT_DIGITS
from prefix_engine.exact import Exact, read, simplest
from prefix_engine.limits import LimitError, ProblemError, quote

from .files import LineError
from .limits import MAX_TABLE_BYTES
from .statement import Warn, unheard
from .tables.entries import Entries, is_total, read_entries
from .tables.headings import Layout, find_layout
from .tables.numbers import is_amount
from .tables.reading import open_table
from .tables.table import Meaning, Table
from .text import NAME, QUOTED, VALUE, read_list, read_named, unquoted
from .vocabulary import COST, ITEM, WEIGHT

_MEANING = Meaning("item", "weight", ITEM, WEIGHT, MAX_TABLE_BYTES, any_text=True, hash_names=True)
_ENTRY = rf"\s*({QUOTED}|{NAME}){VALUE}"
_DECIMAL = re.compile(r"([0-9]{1,30})(?:\.([0-9]{1,30}))?(?:[eE]-([0-9]{1,2}))?")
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


def read_items(path: str, encoding: str | None = None, warn: Warn = unheard) -> dict[str, Exact]:
    """Each item's weight, in file order. An item without one weighs 1."""
    with open_table(path, encoding, _MEANING, warn) as table:
        entries = read_entries(table, _layout(table), _MEANING, MAX_ITEMS)
        if not entries.names:
            raise ProblemError("there are no items")
        _check_text(entries)
        values = iter(entries.values(table, _MEANING, _read_weight))
        weights = [next(values) if cell else 1 for cell in entries.cells]
        if any(entries.cells):
            _note_unweighted(entries, table)
        items = dict(zip(entries.names, weights, strict=True))
        _drop_total(items, entries, table)
        return items


def _layout(table: Table) -> Layout:
    """A bare list has no titles that could be told from its items, but for one such as "item"."""
    first = table.top[0]
    if table.header or any(len(row.filled) > 1 for row in table.top):
        layout = find_layout(table, _MEANING)
        headings = [cell.lower() for cell in layout.header.filled] if layout.header else []
        if any(map(COST.search, headings)) and not any(map(WEIGHT.search, headings)):
            table.notes.append("its costs were taken as weights; letters go to --alphabet")
        return layout
    if len(table.top) > 1 and ITEM.fullmatch(first.filled[0].lower()) and table.place != "entry":
        table.note(first.line, f"{quote(first.filled[0])}, was taken as a heading")
        return Layout(None, first.line + 1, 1)
    _check_not_weights(table)
    return Layout(None, first.line, 1)


def _check_not_weights(table: Table) -> None:
    """A lone column of numbers may be weights that lack their items."""
    first, *others = (row.filled[0] for row in table.top)
    if not others or not all(map(is_amount, others)):
        return
    advice = "put an item before each weight, or give them to --weights"
    if WEIGHT.search(first.lower()):
        raise LineError(table.top[0].line, f"the column {quote(first)} has no items; {advice}")
    if is_amount(first):
        table.notes.append(f"each number was taken as an item; if they are weights, {advice}")


def _check_text(entries: Entries) -> None:
    """An escape in JSON can name half a character, which no output could hold."""
    for line, name in zip(entries.lines, entries.names, strict=True):
        if not name.isascii() and _SURROGATE.search(name):
            raise LineError(line, f"item {quote(name)} is not valid Unicode")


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


def _note_unweighted(entries: Entries, table: Table) -> None:
    if missing := entries.cells.count(""):
        k = entries.cells.index("")
        others = f", like {missing - 1:,} more" if missing > 1 else ""
        table.note(
            entries.lines[k], f"{quote(entries.names[k])}, has no weight and weighs 1{others}"
        )


def _drop_total(items: dict[str, Exact], entries: Entries, table: Table) -> None:
    """A last row that is called a total and adds up, but for rounding. It may also be a word."""
    line, name = entries.lines[-1], entries.names[-1]
    if len(items) < 3 or not is_total(name) or not entries.cells[-1]:
        return
    total = items[name]
    others = sum(items.values()) - total
    if 99 * total <= 100 * others <= 101 * total:
        del items[name]
        table.note(line, f"{quote(name)}, was taken as a total, not an item")
    else:
        table.note(line, f"{quote(name)}, was taken as an item, as it does not add up")
