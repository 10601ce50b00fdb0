"""A file of pairs: rows of a pair and its extra cost, or a square table."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice, zip_longest
from typing import NamedTuple

from prefix_engine.codebooks.limits import MAX_PAIRS
from prefix_engine.limits import LimitError, ProblemError, quote
from prefix_engine.problem import read_cost

from .files import LineError, on_line
from .letters import compose
from .limits import MAX_TABLE_BYTES
from .pairs import NEVER, Pair, Pairs, readings, split_pair
from .statement import Warn, unheard
from .tables.numbers import read_numbers
from .tables.reading import read_table
from .tables.table import InputTable, Schema, TableRow
from .vocabulary import COUNT, EXTRA, FIRST, PAIR, SECOND


class _Entry(NamedTuple):
    line: int
    names: list[str]  # a pair, or its two letters
    cell: str


def read_pairs_file(
    path: str, letters: Sequence[str], encoding: str | None = None, warn: Warn = unheard
) -> Pairs:
    """In a square table a row is the first letter, a column the next, and a blank no extra."""
    known = set(letters)
    schema = Schema(
        "pair",
        "cost",
        PAIR,
        EXTRA,
        MAX_TABLE_BYTES,
        hash_names="#" in known,
        in_place_of_numbers=NEVER,
    )

    def read_pairs(table: InputTable, schema: Schema) -> Pairs:
        table.check_columns(table.faults)
        usable = _of_known_letters(_entries(table, letters, schema), known, table)
        entries = list(islice(usable, MAX_PAIRS + 1))
        if len(entries) > MAX_PAIRS:
            raise LimitError(f"the limit is {MAX_PAIRS:,} pairs")
        if not entries:
            raise ProblemError("there are no pairs; write rows like f,j,0.5 or fd,never")
        priced = [entry for entry in entries if entry.cell.lower() not in NEVER]
        cells, lines = [entry.cell for entry in priced], [entry.line for entry in priced]
        costs = iter(read_numbers(cells, lines, table.separator, "cost", read_cost))
        pairs: Pairs = {}
        for line, names, cell in entries:
            with on_line(line):
                pair = _pair(names, known)
                if pair in pairs:
                    raise ProblemError(f"pair {quote(' '.join(names))} is repeated")
            pairs[pair] = None if cell.lower() in NEVER else next(costs)
        table.check = f"{len(pairs):,} of its pairs {'was' if len(pairs) == 1 else 'were'} read"
        return pairs

    return read_table(path, encoding, schema, warn, read_pairs)


def _of_known_letters(
    entries: Iterable[_Entry], letters: Collection[str], table: InputTable
) -> Iterator[_Entry]:
    """Leave out the pairs of other letters, so that a whole keyboard's file serves a few keys."""
    first_other, others, has_any = None, 0, False
    for entry in entries:
        if not _is_of_other_letters([compose(name) for name in entry.names], letters):
            has_any = True
            yield entry
        else:
            first_other, others = first_other or entry, others + 1
    if first_other:
        if not has_any:
            with on_line(first_other.line):
                _pair(first_other.names, letters)  # refuses, and says which letter is unknown
        more = f", like {others - 1:,} more" if others > 1 else ""
        pair = " ".join(first_other.names)
        table.note(first_other.line, pair, f"is not two of the letters and was left out{more}")


def _is_of_other_letters(names: list[str], letters: Collection[str]) -> bool:
    """False also for a row that may be cut wrongly, such as f,1, so that it is refused."""
    is_pair = any(readings(names[0], letters))
    if len(names) == 1:
        return not is_pair and names[0] not in letters
    return not is_pair and not all(name in letters for name in names)


def _pair(names: list[str], letters: Collection[str]) -> Pair:
    names = [compose(name) for name in names]
    if len(names) == 1:
        return split_pair(names[0], letters)
    for name in names:
        if name not in letters:
            raise ProblemError(f"{quote(name)} is not one of the letters")
    return names[0], names[1]


def _entries(table: InputTable, letters: Sequence[str], schema: Schema) -> Iterator[_Entry]:
    """Look down the top rows for the start of a square, or of rows of pairs."""
    top = [table.heading, *table.top] if table.heading and table.heading.cells else table.top
    known = set(letters)
    for k, row in enumerate(top):
        sides = {below.filled[0] for below in top[k + 1 :]}
        keys = known | (sides & set(row.cells))  # a square may have keys that are not letters
        if k + 1 < len(top) and _heads_a_square(row, top[k + 1], keys):
            return _of_square(row, top[k + 1], _from_line(table, row.line + 1))
        if row is table.heading or not _is_data(row, known, schema):
            continue
        if _is_bare_square(top[k:], letters, schema):
            table.notes.append("its rows and columns were taken in the letters' order")
            return _of_bare_square(top[k:], letters)
        heading = top[k - 1] if k else None
        if heading and len(heading.filled) == len(row.filled):
            _check_heading(heading, table)
        return _of_rows(heading, _from_line(table, row.line), known, schema)
    return iter(())


def _check_heading(heading: TableRow, table: InputTable) -> None:
    """Counts of bigrams, or a column of 1 for "allowed", would make the best pairs the dearest."""
    if any(EXTRA.search(cell.lower()) for cell in heading.filled):
        return
    title = heading.filled[-1]
    if COUNT.search(title.lower()):
        fault = f"the column {quote(title)} says how often, not how dear"
        raise LineError(heading.line, f"{fault}; if it holds extra costs, call it cost")
    table.notes.append(f"the column {quote(title)} was taken as extra costs")


def _from_line(table: InputTable, line: int) -> Iterator[TableRow]:
    return (TableRow(*row) for row in table.rows_from(line))


def _is_data(row: TableRow, letters: Collection[str], schema: Schema) -> bool:
    """A row with a mistyped cost counts too, so that it is refused rather than skipped."""
    first, *others = row.filled
    if first in letters or (len(first) == 2 and set(first) <= set(letters) and first != "to"):
        return True
    return bool(others) and any(map(schema.is_value, row.filled))


def _heads_a_square(row: TableRow, below: TableRow, letters: Collection[str]) -> bool:
    """Whether a row lists letters over columns, with no letter of its own in the corner."""
    if len(row.filled) < 2 or below.filled[0] not in letters:
        return False
    if _indent(row) > _indent(below):
        return True
    if row.filled[0] not in letters:
        return sum(cell in letters for cell in row.cells) > 1
    lacks_corner = len(below.filled) == len(row.filled) + 1 and row.filled[-1] in letters
    return lacks_corner and not (below.filled[1].isalpha() and below.filled[1] in letters)


def _indent(row: TableRow) -> int:
    return row.cells.index(row.filled[0])


def _of_square(heading: TableRow, first: TableRow, body: Iterable[TableRow]) -> Iterator[_Entry]:
    side = _indent(first)  # the column of first letters
    has_corner = _indent(heading) > side or len(heading.filled) != len(first.filled) - 1
    seconds = heading.cells[side + 1 :] if has_corner else heading.filled
    for row in body:
        for second, cell in zip_longest(seconds, row.cells[side + 1 :], fillvalue=""):
            if cell and not second:
                raise LineError(row.line, f"no letter heads the column of {quote(cell)}")
            if cell not in ("", "-"):
                yield _Entry(row.line, [row.cells[side], second], cell)


def _is_bare_square(rows: list[TableRow], letters: Sequence[str], schema: Schema) -> bool:
    cells = [cell for row in rows for cell in row.filled]
    is_square = len(rows) == len(letters) and all(len(row.filled) == len(rows) for row in rows)
    # Two or three digit letters give rows that look the same.
    may_be_rows = len(letters) < 4 and any(map(schema.is_value, letters))
    return is_square and not may_be_rows and all(map(schema.is_value, cells))


def _of_bare_square(body: Iterable[TableRow], letters: Sequence[str]) -> Iterator[_Entry]:
    for first, row in zip(letters, body, strict=True):
        for second, cell in zip(letters, row.filled, strict=True):
            yield _Entry(row.line, [first, second], cell)


def _of_rows(
    heading: TableRow | None, body: Iterable[TableRow], letters: Collection[str], schema: Schema
) -> Iterator[_Entry]:
    columns = _named_columns(heading, schema) if heading else None
    for row in body:
        if columns:
            cells = [row.cells[i] for i in columns if i < len(row.cells) and row.cells[i]]
        else:
            cells = row.filled
            _check_no_extra_cells(row, letters)
        if len(cells) not in ([len(columns)] if columns else [2, 3]):
            expected = "two letters and a cost or never"
            raise LineError(row.line, f"expected {expected}, not {quote(' '.join(row.filled))}")
        yield _Entry(row.line, cells[:-1], cells[-1])


def _check_no_extra_cells(row: TableRow, letters: Collection[str]) -> None:
    """As in fj,120,9 or f,j,120,9. Without known headings, any of them could be the cost."""
    first, *others = map(compose, row.filled)
    is_pair = first not in letters and any(readings(first, letters))
    if extra := others[1:] if is_pair else others[2:]:
        fault = f"there are extra columns after the pair and its cost, from {quote(extra[0])} on"
        headings = "pair and cost" if is_pair else "first, next and cost"
        cure = f"delete them, or give the headings {headings} to those that are to be read"
        may_be_decimal = len(extra) == 1 and (others[-2] + extra[0]).isdecimal()
        hint = "; quote a cost that has a decimal comma" if may_be_decimal else ""
        raise LineError(row.line, f"{fault}; {cure}{hint}")


def _named_columns(heading: TableRow, schema: Schema) -> list[int] | None:
    """Those of the pair, or of its letters, and then that of the cost."""
    words = [cell.lower() for cell in heading.cells]
    firsts = [i for i, word in enumerate(words) if FIRST.fullmatch(word)]
    seconds = [i for i, word in enumerate(words) if SECOND.fullmatch(word)]
    pairs, costs = schema.headed(heading.cells)
    if len(costs) != 1:
        return None
    if len(firsts) == len(seconds) == 1:
        return [*firsts, *seconds, *costs]
    return None if len(pairs) != 1 or firsts else [*pairs, *costs]
