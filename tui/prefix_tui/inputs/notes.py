"""The notes on a code with kept words or abbreviations: what became of them, and what they cost."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from time import monotonic

from prefix_engine.codebooks.abbreviations import abbreviations_among
from prefix_engine.codebooks.book import Change, Codebook
from prefix_engine.codebooks.rules.given_words import clash, relation, starting_with
from prefix_engine.codebooks.search import best
from prefix_engine.codebooks.words import count_of
from prefix_engine.limits import quote

from ..model.assumed import AssumedWords
from ..model.numerals import listed_briefly, short

_MOST_LINES = 8  # on one subject


def notes_on(book: Codebook, deadline: float, enough: Callable[[], bool]) -> Iterator[str]:
    """A line for each fact. What a rule costs takes another search, up to the deadline."""
    rules = [rule for rule in ("keep", "mnemonic") if rule in book.task.rules]
    for done, rule in enumerate(rules):
        seconds = max(deadline - monotonic(), 0) / (len(rules) - done)
        without = partial(best, book.task.without(rule), seconds, enough)
        yield from (_on_old_words if rule == "keep" else _on_abbreviations)(book, without)


def _on_old_words(book: Codebook, without: Callable[[], Codebook]) -> Iterator[str]:
    words, changes = book.task.rules["keep"], book.changes
    old = {item: word for item, word in words.items() if item in book}
    if old:
        yield f"kept {len(old) - len(changes):,} of {count_of(len(old), 'old word')}"
    yield from _changed(changes)
    reused = _reused(book, {item: word for item, word in words.items() if item not in old})
    yield from islice(reused, _MOST_LINES)
    if more := sum(1 for _ in reused):
        yield f"words of items that are gone are in use again in {count_of(more, 'more place')}"
    if old:
        with_flag = " with --mnemonic" if "mnemonic" in book.task.rules else ""
        yield _saving(f"a fresh code{with_flag}", book, without())


def _reused(book: Codebook, gone: Mapping[Hashable, str]) -> Iterator[str]:
    """People remember a word that is gone, so say which items it now leads to."""
    if not gone:
        return
    end = book.separator  # so that only whole letters match
    owners = {word + end: item for item, word in book.items()}
    taken = sorted(owners)
    former_owners: defaultdict[str, list[Hashable]] = defaultdict(list)  # by the word in use
    for item, word in gone.items():
        if (new := clash(word + end, taken)) is None:
            continue
        if len(new) <= len(word + end):
            former_owners[new].append(item)
            continue
        below = starting_with(word + end, taken)
        now = listed_briefly([f"{quote(x.removesuffix(end))} of {quote(owners[x])}" for x in below])
        yield f"{quote(word)}, the old word of {quote(item)}, is now the start of {now}"
    for new, items in former_owners.items():
        now = f"{quote(owners[new])} now has {quote(new.removesuffix(end))}"
        verb = relation(new, max((gone[item] + end for item in items), key=len))
        noun = "word" if len(items) == 1 else "words"
        yield f"{now}, which {verb} the old {noun} of {listed_briefly(list(map(quote, items)))}"


def _changed(changes: Sequence[Change]) -> Iterator[str]:
    """A line for each reason that words changed."""
    by_reason: defaultdict[str, list[str]] = defaultdict(list)
    for item, old, new, reason, _ in changes:
        by_reason[reason].append(f"{quote(item)} from {quote(old)} to {quote(new)}")
    for reason, named in islice(by_reason.items(), _MOST_LINES):
        whose = "its" if len(named) == 1 else "each"
        yield f"changed {listed_briefly(named)}, as {whose} old word {reason}"
    if more := sum(map(len, islice(by_reason.values(), _MOST_LINES, None))):
        yield f'{more:,} more changed; a saved codebook has every old word under "keep"'


def _on_abbreviations(book: Codebook, without: Callable[[], Codebook]) -> Iterator[str]:
    task, pinning = book.task, book.task.pinning
    # An item that gave up one abbreviation to make room may have got another from the search.
    lucky = abbreviations_among(task, book.words.packed)
    unpinned = (k for k in task.heaviest_first if k not in pinning.words)
    others = [quote(task.items[k]) for k in unpinned if k not in lucky]
    done = len(pinning.abbreviated) + len(lucky)
    if not done and not others:
        yield "every item has a fixed or a kept word, so none was abbreviated"
        return
    noun = "item" if len(pinning.abbreviated) == len(pinning.words) else "other item"
    but = f", but not {listed_briefly(others)}" if others else ""
    yield f"abbreviated {done:,} of {count_of(done + len(others), noun)}{but}"
    if not pinning.is_best_choice:
        yield "the choice of abbreviations was cut short; a longer --time-limit may improve it"
    other = without()
    kept = AssumedWords.of(other.task)
    other_code = f"a code with {kept} but" if kept else "a code"
    yield _saving(f"{other_code} without --mnemonic", book, other)


def _saving(other_code: str, book: Codebook, other: Codebook) -> str:
    if other.lower_bound >= book.cost:
        return f"{other_code} would save nothing"
    if other.cost >= book.cost:
        most = short(book.cost - other.lower_bound)
        return f"{other_code} would save at most {most}; none cheaper was found in time"
    saving = ("" if other.optimal else "at least ") + short(book.cost - other.cost)
    return f"{other_code} would save {saving} ({short(other.cost)} in place of {short(book.cost)})"
