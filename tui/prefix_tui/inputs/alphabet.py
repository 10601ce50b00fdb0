"""A file of letters and their costs."""

from prefix_engine.exact import Exact, write
from prefix_engine.limits import MAX_LETTERS, LimitError, ProblemError, quote
from prefix_engine.problem import check_letter, read_cost

from .files import LineError, on_line
from .grid import check_not_a_grid, read_grid
from .letters import compose
from .limits import MAX_ALPHABET_BYTES
from .statement import Warn, unheard
from .tables.entries import Entries, read_entries
from .tables.layout import TableLayout, assign_columns, find_columns, read_column_names
from .tables.numbers import read_numbers
from .tables.reading import read_table
from .tables.table import InputTable, NeedsFlag, Schema
from .vocabulary import COST, COUNT, LETTER, TOTAL, WEIGHT

_SCHEMA = Schema("letter", "cost", LETTER, COST, MAX_ALPHABET_BYTES, "--alphabet-columns")


def read_alphabet(
    path: str,
    encoding: str | None = None,
    warn: Warn = unheard,
    keys: str | None = None,
    columns: str | None = None,
) -> tuple[list[str], list[Exact]]:
    """The letters and their costs, in file order. "-" is standard input.

    With `keys`, the text of --letters, the file is a bare grid of their costs. `columns` is the
    text of --alphabet-columns. `warn` hears of what was guessed or left out.
    """
    if keys is not None and columns is not None:
        raise ProblemError("--alphabet-columns says where the letters are; drop --letters")

    def alphabet(table: InputTable, schema: Schema) -> tuple[list[str], list[Exact]]:
        letters, costs = _read_costs(table, schema) if keys is None else read_grid(table, keys)
        if len(costs) > MAX_LETTERS:
            raise LimitError(f"the limit is {MAX_LETTERS:,} letters; drop the dearest ones")
        if len(costs) < 2:
            raise ProblemError(f"a code needs at least two letters, not {len(costs)}")
        cheapest = f"{quote(letters[costs.index(min(costs))])}, at {write(min(costs))}"
        table.check = f"the cheapest of {len(costs):,} letters is {cheapest}"
        return letters, costs

    return read_table(path, encoding, read_column_names(columns, _SCHEMA, most=2), warn, alphabet)


def _read_costs(table: InputTable, schema: Schema) -> tuple[list[str], list[Exact]]:
    if not schema.columns:
        check_not_a_grid(table)
    layout = find_columns(table, schema)
    if not schema.columns:
        _check_not_counts(table, layout)
    layout = assign_columns(table, layout, schema)
    entries = read_entries(table, layout, schema)
    is_equal = schema.columns and layout.number is None
    cells = entries.numbers or ["1" if is_equal else ""] * len(entries.names)
    for line, name, cell in zip(entries.lines, entries.names, cells, strict=True):
        if not (name and cell):
            between = f" with {quote(table.separator)} between" if table.separator else ""
            raise LineError(
                line, f"expected a letter and a cost{between}, not {quote(name or cell)}"
            )
    numbers = read_numbers(cells, entries.lines, table.separator, "cost", read_cost)
    costs: dict[str, Exact] = {}
    for line, name, cost in zip(entries.lines, entries.names, numbers, strict=True):
        with on_line(line):
            letter = check_letter(compose(name))
            if letter in costs:
                raise ProblemError(f"letter {quote(letter)} is repeated")
        costs[letter] = cost
    _drop_total(costs, entries, table)
    return list(costs), list(costs.values())


def _check_not_counts(table: InputTable, layout: TableLayout) -> None:
    """Frequencies read as costs would make the rarest letter the best."""
    body = [row for row in table.top if row.line >= layout.start]
    headings = layout.headings
    if not headings and body and not any(map(_SCHEMA.is_value, body[0].cells)):
        headings = body[0].filled  # letter,p looks as much like a mistyped row
    titles = [*headings, table.title]
    if cost_words := [title for title in titles if COST.search(title.lower())]:
        if all(WEIGHT.search(title.lower()) for title in cost_words):
            table.notes.append("its weights were taken as costs (counts go to --items)")
        return
    counts = [f"{quote(title)} says" for title in titles if COUNT.search(title.lower())]
    if body and all(row.filled[-1].endswith("%") for row in body):
        counts.append("percentages say")
    if counts:
        numeric = [column.position + 1 for column in layout.columns if column.is_numeric] or [2]
        texts = [column.position + 1 for column in layout.columns if not column.is_numeric] or [1]
        fault = (
            f"{counts[0]} how often, not how dear; give the file to --items, unless they are costs"
        )
        raise NeedsFlag(0, fault, _SCHEMA._replace(columns=(str(texts[0]), str(numeric[-1]))))
    for row in table.top:
        title = " ".join(row.filled)
        if (
            row.line < layout.start
            and COUNT.search(title.lower())
            and not COST.search(title.lower())
        ):
            table.note(row.line, title, "speaks of counts (those go to --items)")


def _drop_total(costs: dict[str, Exact], entries: Entries, table: InputTable) -> None:
    """A last row that is called a total, and adds up, is no letter."""
    whole = sum(costs.values())
    for line, (letter, cost) in zip(entries.lines, list(costs.items()), strict=True):
        if not TOTAL.fullmatch(letter.lower()):
            continue
        is_last, adds_up = line == entries.lines[-1], 2 * cost == whole
        if is_last and adds_up:
            del costs[letter]
            table.note(line, letter, "was taken as a total, not a letter")
        elif is_last or adds_up:
            raise LineError(line, f"{quote(letter)} may be a total; delete or rename it")
