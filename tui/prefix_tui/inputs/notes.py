"""The notes on a code with kept words or abbreviations: what became of them, and what they cost."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import partial
from time import monotonic

from prefix_engine.codebooks.abbreviations import abbreviations_among
from prefix_engine.codebooks.book import Change, Codebook
from prefix_engine.codebooks.rules.given_words import clash, relation
from prefix_engine.codebooks.search import best
from prefix_engine.codebooks.words import count_of
from prefix_engine.limits import quote

from ..model.numerals import listed, short

_MOST_NAMED = 12  # items in one list


def notes_on(book: Codebook, deadline: float, enough: Callable[[], bool]) -> Iterator[str]:
    """Each note takes another search, and these share the time up to the deadline."""
    rules = [rule for rule in ("keep", "mnemonic") if rule in book.task.rules]
    for done, rule in enumerate(rules):
        seconds = max(deadline - monotonic(), 0) / (len(rules) - done)
        without = partial(best, book.task.without(rule), seconds, enough)
        sentences = _on_old_words if rule == "keep" else _on_abbreviations
        yield ". ".join(sentences(book, without)) + "."


def _on_old_words(book: Codebook, without: Callable[[], Codebook]) -> Iterator[str]:
    words, changes = book.task.rules["keep"], book.changes
    old = {item: word for item, word in words.items() if item in book}
    gone = {item: word for item, word in words.items() if item not in old}
    if not old:
        example = quote(next(iter(gone)))
        yield f"no word was kept, as none of the old items (such as {example}) is among these"
        return
    yield f"kept {len(old) - len(changes):,} of {count_of(len(old), 'old word')}"
    if gone:
        others = f" and {len(gone) - 1:,} more are" if len(gone) > 1 else " is"
        yield f"{quote(next(iter(gone)))}{others} gone"
        reused = list(_reused(book, gone))
        yield from reused[:_MOST_NAMED]
        if (more := len(reused) - _MOST_NAMED) > 0:
            yield f"Of the words of items that are gone, {more:,} more are in use again"
    yield from _changed(changes)
    fresh = without()
    saving = _saving("A fresh code", book, fresh)
    moved = count_of(sum(fresh[item] != word for item, word in old.items()), "old word")
    yield f"{saving}, and change {moved}" if fresh.cost < book.cost else saving


def _reused(book: Codebook, gone: Mapping[Hashable, str]) -> Iterator[str]:
    """Fingers remember a word that is gone, so say which item it now leads to."""
    end = book.separator  # so that only whole letters match
    owners = {word + end: item for item, word in book.items()}
    taken = sorted(owners)
    for item, word in gone.items():
        if (new := clash(word + end, taken)) is not None:
            now = f"{quote(owners[new])} now has {quote(new.removesuffix(end))}"
            yield f"{now}, which {relation(new, word + end)} the old word of {quote(item)}"


def _changed(changes: Sequence[Change]) -> Iterator[str]:
    """A sentence for each reason that words changed."""
    by_reason: dict[str, list[str]] = {}
    for item, old, new, reason, _ in changes[:_MOST_NAMED]:
        by_reason.setdefault(reason, []).append(f"{quote(item)} from {quote(old)} to {quote(new)}")
    for reason, named in by_reason.items():
        whose = "its" if len(named) == 1 else "each"
        yield f"Changed {', '.join(named)}, as {whose} old word {reason}"
    if (more := len(changes) - _MOST_NAMED) > 0:
        yield f'{more:,} more changed; a saved codebook has every old word under "keep"'


def _on_abbreviations(book: Codebook, without: Callable[[], Codebook]) -> Iterator[str]:
    task, pinning = book.task, book.task.pinning
    # An item that gave up one abbreviation to make room may have got another from the search.
    lucky = abbreviations_among(task, book.words.packed)
    unpinned = (k for k in task.heaviest_first if k not in pinning.words)
    others = [task.items[k] for k in unpinned if k not in lucky]
    done = len(pinning.abbreviated) + len(lucky)
    if not done and not others:
        yield "every item has a fixed or a kept word, so none was abbreviated"
        return
    noun = "item" if len(pinning.abbreviated) == len(pinning.words) else "other item"
    yield f"abbreviated {done:,} of {count_of(done + len(others), noun)}"
    if others:
        names = list(map(quote, others[:_MOST_NAMED]))
        names += [f"{len(others) - len(names):,} more"] if len(others) > len(names) else []
        yield f"Other words went to {listed(names, 'and')}"
    if not pinning.is_best_choice:
        yield "The choice was cut short, so a longer --time-limit may find better ones"
    yield _saving("A code without --mnemonic", book, without())


def _saving(other_code: str, book: Codebook, other: Codebook) -> str:
    if other.lower_bound >= book.cost:
        return f"{other_code} would save nothing"
    if other.cost >= book.cost:
        most = short(book.cost - other.lower_bound)
        return f"{other_code} would save at most {most}; none cheaper was found in time"
    saving = ("" if other.optimal else "at least ") + short(book.cost - other.cost)
    return f"{other_code} would save {saving} ({short(other.cost)} in place of {short(book.cost)})"
