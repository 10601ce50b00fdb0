"""The notes on what an update does not carry over: letters, rules, items and words."""

from collections.abc import Collection, Hashable, Iterator, Mapping

from prefix_engine import Problem, ProblemError
from prefix_engine.codebooks.rules.rules import Rules
from prefix_engine.codebooks.task import Task
from prefix_engine.exact import write
from prefix_engine.limits import quote

from ..model.numerals import listed_briefly
from ..model.spelling import letters_of
from .book import FIELDS, SavedBook
from .pairs import rules_out_repeats
from .statement import FLAGS, LENGTH, PATTERN, Statement, flag, names_letters

_FLAG_OF = {each.rule: flag(each.name) for each in FLAGS.values() if each.rule}
_FLAG_OF |= {"pairs": "--pairs", "no_repeats": "--no-repeats"}


def letters_slipped(book: SavedBook, problem: Problem, statement: Statement) -> bool:
    """Whether another number of costs has put a, b, c, … in place of the book's letters."""
    return not names_letters(statement) and problem.letters[: len(book.letters)] != book.letters


def lost_letters(book: SavedBook, problem: Problem, statement: Statement) -> Iterator[str]:
    gone = [quote(letter) for letter in book.letters if letter not in problem.letters]
    if gone or letters_slipped(book, problem, statement):
        without = f", without {listed_briefly(gone)} of {book.name}" if gone else ""
        yield f"the letters are now {listed_briefly(list(map(quote, problem.letters)))}{without}"


def lost_costs(book: SavedBook, problem: Problem, statement: Statement) -> Iterator[str]:
    """The letters that get a new cost because --letters, with no costs, has moved them."""
    if "letters" in statement and not statement.keys() & {"costs", "alphabet"}:
        old = dict(zip(book.letters, book.problem.costs, strict=True))
        new = zip(problem.letters, problem.costs, strict=True)
        if moved := [f"{quote(x)} {write(cost)}" for x, cost in new if old.get(x, cost) != cost]:
            cause = f"--letters takes the costs of {book.name} in their order"
            yield f"{cause}, so some letters have a new cost: {listed_briefly(moved)}"


def lost_items(name: str, words: Mapping[str, str], items: Collection[str]) -> Iterator[str]:
    """The items that have `words` in the file with this name, but are not among `items` now."""
    gone = [quote(item) for item in words if item not in items]
    if len(gone) == len(words):
        example = f" (such as {gone[0]})" if gone else ""
        yield f"no word of {name} was kept, as none of its items{example} is among these"
    elif gone:
        verb = "is" if len(gone) == 1 else "are"
        yield f"of the items of {name}, {listed_briefly(gone)} {verb} gone"


def lost_spellings(
    book: SavedBook, usable: Collection[str], items: Collection[str], problem: Problem
) -> Iterator[str]:
    """A new separator, and the words that it cannot spell. `usable` has the other words' items."""
    if book.separator == problem.separator:
        return
    joint = quote(problem.separator) if problem.separator else "nothing"
    yield f"the letters of a word are now joined by {joint}"
    lost = (item for item in book.words if item in items and item not in usable)
    if named := [f"{quote(book.words[item])} of {quote(item)}" for item in lost]:
        yield f"words with a letter that is gone no longer count: {listed_briefly(named)}"


def lost_fields(book: SavedBook) -> Iterator[str]:
    if others := [quote(key) for key in book.fields if key not in FIELDS]:
        yield f"a saved update leaves out what was added to {book.name}: {listed_briefly(others)}"


def lost_words(name: str, words: Mapping[str, str], before: Mapping[str, str]) -> Iterator[str]:
    """The words of --code that the file of --keep, which has this name, overrules."""
    changes = [
        f"{quote(item)} from {quote(old)} to {quote(words[item])}"
        for item, old in before.items()
        if words.get(item, old) != old
    ]
    if changes:
        yield f"{name} asks to change {listed_briefly(changes)}"


def lost_rules(book: SavedBook, task: Task, flags: Statement | None) -> Iterator[str]:
    """What the task lacks of the book's rules.

    `flags` are those that were given with --code. They are None for the book of --keep.
    """
    try:
        lost = _dropped(book, task)
    except ProblemError:  # --keep needs no more of a book than its words
        yield f"the rules of {book.name} cannot be read; only those that are given now apply"
        return
    if flags is None:
        rules = [
            f"{_FLAG_OF[rule]} {listed_briefly(texts)}".strip() for rule, texts in lost.items()
        ]
        if rules:
            cause = f"--keep takes no rules from {book.name} (--code does)"
            yield f"{cause}, so these are dropped: {'; '.join(rules)}"
        return
    for rule, texts in lost.items():
        given = (x for x in flags if x in FLAGS and FLAGS[x].rule == rule and x != "no_repeats")
        if name := next(given, None):
            cause = f"{flag(name)} takes the place of that rule"
            verb = "was" if FLAGS[name].takes in (LENGTH, PATTERN) else "drops"
            yield f"{cause} in {book.name}, which {verb} {listed_briefly(texts)}"
        else:
            yield f"the update drops {listed_briefly(texts)} from {_FLAG_OF[rule]} of {book.name}"


def _dropped(book: SavedBook, task: Task) -> dict[str, list[str]]:
    """For each rule of the book that the task does not have in full, the entries that it lacks."""
    old, new = _entries(book.rules, book.problem), _entries(task.rules, task.problem)
    if "no_repeats" in old:  # that is one rule to a person, whatever the letters are
        for letter in book.letters:
            del old["pairs"][letter, letter, None]
    dropped = {
        rule: [text for key, text in entries.items() if key not in new.get(rule, ())]
        for rule, entries in old.items()
    }
    return {rule: texts for rule, texts in dropped.items() if texts}


def _entries(rules: Rules, problem: Problem) -> dict[str, dict[Hashable, str]]:
    """Each rule's entries as a person would type them, by a key that no separator affects."""
    separator = problem.separator
    entries: dict[str, dict[Hashable, str]] = {}
    for rule, value in rules.items():
        if rule == "pairs":
            entries[rule] = {}
            for (a, b), extra in value.items():
                cost = "never" if extra is None else write(extra)
                entries[rule][a, b, extra] = quote(f"{a}{separator}{b}={cost}")
        elif rule == "fixed":
            entries[rule] = {
                (str(item), *letters_of(word, separator)): quote(f"{item}={word}")
                for item, word in value.items()
            }
        elif isinstance(value, tuple):
            entries[rule] = {tuple(letters_of(word, separator)): quote(word) for word in value}
        else:
            entries[rule] = {value: "" if value is True else quote(value)}
    if rules_out_repeats(rules, problem.letters):
        entries["no_repeats"] = {True: ""}
    return entries
