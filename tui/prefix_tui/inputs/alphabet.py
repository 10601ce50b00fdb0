"""A file of letters and their costs."""

from prefix_engine.exact import Exact
from prefix_engine.limits import MAX_LETTERS, LimitError, ProblemError, quote
from prefix_engine.problem import check_letter, read_cost

from .files import LineError, on_line
from .grid import check_not_a_grid, read_grid
from .letters import compose
from .limits import MAX_ALPHABET_BYTES
from .statement import Warn, unheard
from .tables.entries import Entries, is_total, read_entries
from .tables.headings import Layout, find_layout
from .tables.reading import open_table
from .tables.table import Meaning, Table
from .vocabulary import COST, COUNT, LETTER, WEIGHT

_MEANING = Meaning("letter", "cost", LETTER, COST, MAX_ALPHABET_BYTES)
_USE_ITEMS = "to weight items by these numbers give the file to --items; if they are costs, "


def read_alphabet(
    path: str, encoding: str | None = None, warn: Warn = unheard, keys: str | None = None
) -> tuple[list[str], list[Exact]]:
    """The letters and their costs, in file order. "-" is standard input.

    With `keys`, the text of --letters, the file is a bare grid of their costs.
    `warn` hears of each likely reading that the file does not settle.
    """
    with open_table(path, encoding, _MEANING, warn) as table:
        if keys is not None:
            return read_grid(table, keys)
        check_not_a_grid(table)
        costs = _read_costs(table)
        if len(costs) > MAX_LETTERS:
            raise LimitError(f"the limit is {MAX_LETTERS:,} letters; drop the dearest ones")
        if len(costs) < 2:
            raise ProblemError(f"a code needs at least two letters, not {len(costs)}")
        return list(costs), list(costs.values())


def _read_costs(table: Table) -> dict[str, Exact]:
    layout = find_layout(table, _MEANING)
    _check_not_counts(table, layout)
    entries = read_entries(table, layout, _MEANING, MAX_LETTERS)
    costs: dict[str, Exact] = {}
    values = entries.values(table, _MEANING, read_cost)
    for line, name, cost in zip(entries.lines, entries.names, values, strict=True):
        with on_line(line):
            letter = check_letter(compose(name))
            if letter in costs:
                raise ProblemError(f"letter {quote(letter)} is repeated")
        costs[letter] = cost
    _drop_total(costs, entries)
    return costs


def _check_not_counts(table: Table, layout: Layout) -> None:
    """Frequencies read as costs would make the rarest letter the best."""
    body = [row for row in table.top if row.line >= layout.start]
    header = layout.header
    if not header and body and not any(map(_MEANING.is_value, body[0].cells)):
        header = body[0]  # letter,p looks as much like a mistyped row
    headings = header.filled if header else []
    cost_words = [text for text in [*headings, table.title] if COST.search(text.lower())]
    if cost_words:
        if all(WEIGHT.search(text.lower()) for text in cost_words):
            table.notes.append(
                "its weights were taken as costs; if they say how often, use --items"
            )
        return
    for heading in headings:
        if header and COUNT.search(heading.lower()):
            fault = f"the column {quote(heading)} says how often, not how dear"
            raise LineError(header.line, f"{fault}; {_USE_ITEMS}call it cost")
    if COUNT.search(table.title.lower()):
        fault = f"{quote(table.title)} says how often, not how dear"
        raise ProblemError(f"{fault}; {_USE_ITEMS}call them so")
    if body and all(row.filled[-1].endswith("%") for row in body):
        fault = "percentages say how often, not how dear"
        raise LineError(body[0].line, f"{fault}; {_USE_ITEMS}add the header letter,cost")
    for row in table.top:
        title = " ".join(row.filled).lower()
        if row.line < layout.start and COUNT.search(title) and not COST.search(title):
            table.note(row.line, "the title speaks of counts; those go to --items")


def _drop_total(costs: dict[str, Exact], entries: Entries) -> None:
    """A last row that is called a total, and adds up, is no letter."""
    whole = sum(costs.values())
    for line, (letter, cost) in zip(entries.lines, list(costs.items()), strict=True):
        if not is_total(letter):
            continue
        is_last, adds_up = line == entries.lines[-1], 2 * cost == whole
        if is_last and adds_up:
            del costs[letter]
        elif is_last or adds_up:
            raise LineError(line, f"{quote(letter)} may be a total; delete or rename it")
