"""A saved codebook's words as the answer to its problem, and whether its bound still holds."""

from contextlib import suppress
from dataclasses import replace

from prefix_engine.codebooks.book import Codebook
from prefix_engine.codebooks.classic.simpler import simpler_codes
from prefix_engine.codebooks.limits import FEW_ITEMS
from prefix_engine.codebooks.search import first_bound, reopened
from prefix_engine.exact import read, simplest
from prefix_engine.limits import N_DIGITS

from .book import SavedBook, checksum
from .files import named
from .statement import Warn

_COST_DIGITS = 3 * N_DIGITS  # more than any Σ weight × cost can have


def reopen(saved: SavedBook, warn: Warn) -> Codebook:
    """Its words, checked and priced afresh. Its bound holds only if nothing was edited."""
    task = saved.task
    with named(saved.path, "code"):
        book = reopened(task, saved.packed(task.problem))
    with suppress(ValueError, OverflowError):  # a total that is no number was edited too
        bound = simplest(read(saved.fields.get("lower_bound"), _COST_DIGITS))
        if _is_as_saved(claimed := replace(book, lower_bound=bound), saved):
            return claimed
    warn(f"{saved.name} was edited, so its old lower bound no longer counts")
    task = task.keeping(saved.gone_words)  # the edit may have changed a word that was kept
    return replace(book, task=task, lower_bound=first_bound(task))


def _is_as_saved(book: Codebook, saved: SavedBook) -> bool:
    """Without a checksum, an edit shows only in the totals or in a plainly false bound."""
    fields = saved.fields
    totals = fields.get("n"), read(fields.get("cost"), _COST_DIGITS), fields.get("optimal")
    if totals != (len(book), book.cost, book.optimal) or book.lower_bound > book.cost:
        return False
    if "checksum" in fields:
        return bool(fields["checksum"] == checksum(book))
    others = simpler_codes(book.task) if 1 < len(book) <= FEW_ITEMS else ()
    return all(code.broken or code.cost >= book.lower_bound for code in others)
