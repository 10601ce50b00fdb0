"""Every rule that a task can have, each declared once.

To add a rule, write a subclass of `Rule`, list it in `RULES`, and give `codebook` its argument.
Tasks, pickles, the search and the explanation of a broken word all follow from that.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from itertools import pairwise
from operator import add, itemgetter
from typing import Any, ClassVar, Self

from ...exact import Exact, read, write
from ...limits import N_DIGITS, LimitError, ProblemError, quote
from ...problem import Problem, read_cost
from ..limits import MAX_PAIRS, MAX_STATES
from ..words import Packed, count_of, packed_letters
from .automaton import Automaton, explore
from .given_words import GivenWords, as_typed, clash, relation, respell, respelled, spell, topmost
from .joins import tails_after
from .pattern import pattern_automaton

_NAMED = 3  # a summary names up to this many words, and only counts more


class Rule(ABC):
    """One argument of `codebook`, validated. The constructor refuses bad input."""

    name: ClassVar[str]
    value: Any  # in plain types, as it is pickled and saved; false if it asks for nothing
    forbids_words = True

    @abstractmethod
    def __init__(self, given: Any, problem: Problem) -> None: ...

    def check_items(self, items: Sequence[Hashable]) -> None:  # noqa: B027
        """Refuse items that the rule cannot go with."""

    @abstractmethod
    def summaries(self) -> list[str]:
        """The rule in a few words, for a heading."""

    @abstractmethod
    def fault(self, word: Packed) -> str | None:
        """How a word breaks the rule, or None if it does not."""

    @abstractmethod
    def automaton(self, letters: list[Packed]) -> Automaton | None:
        """The automaton that accepts exactly the words with no fault.

        A rule that returns None must be enforced by the search in some other way.
        """


class _ItemRule(Rule):
    """A rule on which item has which word. No word breaks it alone; see `Task.breach`."""

    def fault(self, word: Packed) -> None:
        return None

    def automaton(self, letters: list[Packed]) -> None:
        return None


class _Switch(Rule):
    """A rule that is only on or off."""

    summary: ClassVar[str]

    def __init__(self, given: Any, problem: Problem) -> None:
        self.value = bool(given)

    def summaries(self) -> list[str]:
        return [self.summary]


class Pairs(Rule):
    """A letter may cost extra after another, or be forbidden there."""

    name = "pairs"

    def __init__(self, given: Any, problem: Problem) -> None:
        if not isinstance(given, Mapping):
            raise ProblemError(f"pairs must be a mapping, not {type(given).__name__}")
        if len(given) > MAX_PAIRS:
            raise LimitError(f"the limit is {MAX_PAIRS:,} pairs")
        packed = packed_letters(problem)
        named = {pair: _read_extra(pair, extra, packed) for pair, extra in given.items()}
        self.extras = {packed[a] + packed[b]: extra for (a, b), extra in named.items() if extra}
        self.never = {packed[a] + packed[b] for (a, b), extra in named.items() if extra is None}
        self.value = named if self.extras or self.never else {}
        self.forbids_words = bool(self.never)
        self._problem = problem

    def summaries(self) -> list[str]:
        r, others = self._problem.r, len(self.extras) + len(self.never)
        if not all(chr(i) * 2 in self.never for i in range(1, r + 1)):
            return [count_of(others, "pair rule")]
        return ["no repeats", count_of(others - r, "pair rule")] if others > r else ["no repeats"]

    def fault(self, word: Packed) -> str | None:
        if pair := next(filter(self.never.__contains__, map(add, word, word[1:])), None):
            first, second = (quote(self._problem.letter(ord(letter))) for letter in pair)
            return f"has {second} straight after {first}"
        return None

    def automaton(self, letters: list[Packed]) -> Automaton:
        """A state is the letters that may not come next."""
        followers: dict[Packed, list[Packed]] = {letter: [] for letter in letters}
        for pair in self.never:
            followers[pair[0]].append(pair[1])
        banned_after = {letter: frozenset(banned) for letter, banned in followers.items()}
        return explore(
            start=frozenset[Packed](),
            moves_from=lambda banned: {x: banned_after[x] for x in letters if x not in banned},
        )


class Pattern(Rule):
    """Every word matches a regular expression in full."""

    name = "match"

    def __init__(self, given: Any, problem: Problem) -> None:
        if not isinstance(given, str):
            raise ProblemError(f"the pattern must be a string, not {type(given).__name__}")
        if not given:
            raise ProblemError("the pattern is empty; '.*' matches every word")
        if problem.separator:
            long = next(letter for letter in problem.letters if len(letter) > 1)
            cause = f"a pattern needs letters of one character, unlike {quote(long)}"
            raise ProblemError(f"{cause}; give the letters shorter names")
        self.value = given
        self._automaton = pattern_automaton(given, packed_letters(problem))

    def summaries(self) -> list[str]:
        return [f"matches {as_typed(self.value)}"]

    def fault(self, word: Packed) -> str | None:
        if self._automaton.accepts(word):  # `re` could take exponential time to say no
            return None
        return f"does not match {as_typed(self.value)}"

    def automaton(self, letters: list[Packed]) -> Automaton:
        return self._automaton


class _WordList(Rule):
    """A rule that is given some words. One string is one word, and not a list of letters."""

    def __init__(self, given: Any, problem: Problem) -> None:
        if isinstance(given, Mapping | bytes) or not isinstance(given, Iterable):
            raise ProblemError(f"{self.name} must be a list of words, not {type(given).__name__}")
        words = GivenWords([given] if isinstance(given, str) else given, problem)
        if "" in words.spelled:
            raise ProblemError("one of the words is empty")
        spelled = sorted(words.spelled) if isinstance(given, Set) else words.spelled
        self.value = tuple(dict.fromkeys(spelled))
        self.words = topmost(words.all_packed())  # one that starts with another adds nothing
        self._problem = problem

    def _listed(self, noun: str) -> str:
        if len(self.value) > _NAMED:
            return count_of(len(self.value), noun)
        return ", ".join(map(as_typed, self.value))


class Avoid(_WordList):
    """No word holds one of these runs of letters."""

    name = "avoid"

    def summaries(self) -> list[str]:
        return [f"avoids {self._listed('run')}"]

    def fault(self, word: Packed) -> str | None:
        run = next(filter(word.__contains__, self.words), None)
        return run and f"holds the avoided run {quote(spell(run, self._problem))}"

    def automaton(self, letters: list[Packed]) -> Automaton:
        """A state is the word's longest end that starts some run."""
        return explore("", tails_after(self.words, letters))


class AcrossWords(_Switch):
    """The avoided runs and forbidden pairs hold in whole messages.

    Of a word alone, this asks only that it is not empty. `joins` has the rest.
    """

    name = "across_words"
    summary = "across words"

    def fault(self, word: Packed) -> str | None:
        return None if word else "is empty, so no message could show it"

    def automaton(self, letters: list[Packed]) -> Automaton:
        return explore(False, lambda has_letters: dict.fromkeys(letters, True), bool)


class MinLength(Rule):
    """No word has fewer letters than this."""

    name = "min_length"

    def __init__(self, given: Any, problem: Problem) -> None:
        self.value = _read_length(given, "the shortest word's length")
        if self.value >= MAX_STATES:  # its automaton has a state for each length from 0
            raise LimitError(f"the shortest word's length is past the limit of {MAX_STATES - 1:,}")

    def summaries(self) -> list[str]:
        return [f"length ≥ {as_typed(str(self.value))}"]

    def fault(self, word: Packed) -> str | None:
        if len(word) < self.value:
            return f"is shorter than {count_of(self.value, 'letter')}"
        return None

    def automaton(self, letters: list[Packed]) -> Automaton:
        """A state is the number of letters that are still lacking."""
        return explore(
            start=self.value,
            moves_from=lambda lacking: dict.fromkeys(letters, max(lacking - 1, 0)),
            is_end=lambda lacking: lacking == 0,
        )


class MaxLength(Rule):
    """No word has more letters than this."""

    name = "max_length"

    def __init__(self, given: Any, problem: Problem) -> None:
        self.value = _read_length(given, "the longest word's length")

    def summaries(self) -> list[str]:
        return [f"length ≤ {as_typed(str(self.value))}"]

    def fault(self, word: Packed) -> str | None:
        if len(word) > self.value:
            return f"is longer than {count_of(self.value, 'letter')}"
        return None

    def automaton(self, letters: list[Packed]) -> None:
        """It would multiply the states by the length, so `Forest` counts the letters itself."""


class Reserved(_WordList):
    """These words are taken: no word starts with one, or is the start of one."""

    name = "reserved"

    @classmethod
    def of(cls, words: Iterable[Packed], problem: Problem) -> Self:
        """A rule from packed words. Only the search sees it, so its `value` stays empty."""
        rule = cls((), problem)
        rule.words = topmost(words)
        return rule

    def summaries(self) -> list[str]:
        return [f"{self._listed('word')} reserved"]

    def fault(self, word: Packed) -> str | None:
        if (other := clash(word, self.words)) is None:
            return None
        return f"{relation(word, other)} the reserved word {quote(spell(other, self._problem))}"

    def automaton(self, letters: list[Packed]) -> None:
        """It could be huge, so `Forest` cuts the reserved branches out itself."""


class Fixed(_ItemRule):
    """These items get these words."""

    name = "fixed"

    def __init__(self, given: Any, problem: Problem) -> None:
        items, words = _read_item_words(given, problem, self.name)
        self.value = dict(zip(items, words.spelled, strict=True))
        self.words = dict(zip(items, words.all_packed(), strict=True))
        ordered = sorted(self.words.items(), key=itemgetter(1))
        for (first, short), (second, long) in pairwise(ordered):
            if long.startswith(short):
                verb = "is also" if long == short else "is the start of"
                raise self.refusal(first, f"{verb} {self._describe(second)}")

    def summaries(self) -> list[str]:
        return [count_of(len(self.value), "fixed word")]

    def check_items(self, items: Sequence[Hashable]) -> None:
        known = set(filter(self.words.__contains__, items))
        for item in self.words:
            if item not in known:
                raise ProblemError(f"{quote(item)} has a fixed word but is not an item", self.name)

    def refusal(self, item: Hashable, reason: str) -> ProblemError:
        return ProblemError(f"{self._describe(item)} {reason}; choose another word", self.name)

    def _describe(self, item: Hashable) -> str:
        return f"the fixed word {quote(self.value[item])} of {quote(item)}"


class Keep(_ItemRule):
    """Old items keep these words where they can. `pinning` decides where."""

    name = "keep"

    def __init__(self, given: Any, problem: Problem) -> None:
        if isinstance(given, Mapping) and hasattr(given, "separator"):  # an earlier book
            given = respelled(given, given.separator, problem)
        items, self._given = _read_item_words(given, problem, self.name)
        self.value = dict(zip(items, self._given.spelled, strict=True))
        self.words = dict(zip(items, self._given.packed, strict=True))

    def summaries(self) -> list[str]:
        return ["old words given"]

    def unknown_letter(self, item: Hashable) -> str:
        return self._given.unknown_letter(self.value[item])


class Mnemonic(_Switch, _ItemRule):
    """Items get abbreviations of their names where they can. `abbreviations` chooses them."""

    name = "mnemonic"
    summary = "abbreviations"

    def check_items(self, items: Sequence[Hashable]) -> None:
        if not all(isinstance(item, str) for item in items):
            cure = "give each item a name with its weight, as in save=5,quit=1"
            raise ProblemError(f"only names can be abbreviated; {cure}", self.name)


class KeepOrder(_Switch, _ItemRule):
    """The words rise as the items do, with the alphabet in the given order."""

    name = "keep_order"
    summary = "order kept"


# In the order in which rules are listed to people, and checked.
_ON_WORDS = Pairs, Pattern, Avoid, AcrossWords, MinLength, MaxLength, Reserved
_ON_ITEMS = Fixed, Keep, Mnemonic, KeepOrder
RULES: dict[str, type[Rule]] = {rule.name: rule for rule in (*_ON_WORDS, *_ON_ITEMS)}


def _read_item_words(given: Any, problem: Problem, name: str) -> tuple[list[Hashable], GivenWords]:
    if not hasattr(given, "keys"):
        kind = type(given).__name__
        raise ProblemError(f"{name} must be a mapping from item to word, not {kind}")
    mapping = given if isinstance(given, Mapping) else dict(given)
    words: Iterable[Any] = mapping.values()
    if (separator := getattr(mapping, "separator", problem.separator)) != problem.separator:
        words = [respell(word, separator, problem.separator) for word in words]
    return list(mapping), GivenWords(words, problem)


def _read_extra(pair: object, extra: object, letters: Mapping[str, Packed]) -> Exact | None:
    if not isinstance(pair, tuple) or len(pair) != 2:
        raise ProblemError(f"pair {quote(pair)} is not (letter, next letter)")
    for letter in pair:
        if letter not in letters:
            raise ProblemError(f"{quote(letter)} is in a pair but is not a letter")
    try:
        return None if extra is None else read_cost(extra)
    except ProblemError as error:
        first, second = map(quote, pair)
        raise type(error)(f"{first} then {second}: {error}") from None


def _read_length(value: object, noun: str) -> int:
    try:
        length = read(value, N_DIGITS)
    except OverflowError:
        raise LimitError(f"{noun} is past the limit of {N_DIGITS} digits") from None
    except ValueError as error:
        raise ProblemError(f"{noun} {error}") from None
    if length.denominator != 1 or length < 1:
        raise ProblemError(f"{noun} must be a whole number from 1, not {quote(write(length))}")
    return int(length)
