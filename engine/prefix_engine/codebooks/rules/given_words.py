"""Words that a rule is given: how they are read, and how to find the ones that clash."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from itertools import islice
from typing import TypeVar

from ...limits import LimitError, ProblemError, quote
from ...problem import Problem
from ..limits import MAX_ITEMS
from ..words import Packed, packed_letters

K = TypeVar("K", bound=Hashable)


class GivenWords:
    """Each word as it is spelled, and packed. A word with a letter that is unknown packs to None.

    A word is given as a book spells it, or as a list of its letters.

    >>> words = GivenWords(["dot.dash", ["dash"], "dit"], Problem([1, 3], 2, ["dot", "dash"]))
    >>> words.spelled, words.packed
    (['dot.dash', 'dash', 'dit'], ['\\x01\\x02', '\\x02', None])
    """

    def __init__(self, words: Iterable[object], problem: Problem) -> None:
        self._separator, self._given_letters = problem.separator, problem.letters
        self._letters = packed_letters(problem)
        few = islice(words, MAX_ITEMS + 1)
        self.spelled = [word if isinstance(word, str) else self._joined(word) for word in few]
        if len(self.spelled) > MAX_ITEMS:
            raise LimitError(f"the limit is {MAX_ITEMS:,} words")
        self.packed = self._pack_at_once() or list(map(self._pack, self.spelled))

    def all_packed(self) -> list[Packed]:
        """The packed words. One with an unknown letter is refused."""
        if None in self.packed:
            word = self.spelled[self.packed.index(None)]
            name = self.unknown_letter(word)
            where = "" if name == word else f" in {quote(word)}"
            raise ProblemError(f"{quote(name)}{where} is not a letter{self._hint()}")
        return [word for word in self.packed if word is not None]

    def unknown_letter(self, spelled: str) -> str:
        """The first part of a word that is not a letter. There is one if it packs to None."""
        return next(name for name in self._names(spelled) if name not in self._letters)

    def _hint(self) -> str:
        joined = f"; a word's letters are joined by {quote(self._separator)}"
        return the_letters_are(self._given_letters) + (joined if self._separator else "")

    def _joined(self, word: object) -> str:
        if not isinstance(word, list | tuple) or not all(isinstance(name, str) for name in word):
            raise ProblemError(f"a word must be a string or a list of letters, not {quote(word)}")
        return self._separator.join(word)

    def _names(self, spelled: str) -> Iterable[str]:
        return spelled.split(self._separator) if self._separator and spelled else spelled

    def _pack(self, spelled: str) -> Packed | None:
        try:
            return "".join(map(self._letters.__getitem__, self._names(spelled)))
        except KeyError:
            return None

    def _pack_at_once(self) -> Sequence[Packed | None]:
        """Ten times as quick as a word at a time, if all the letters are known characters."""
        if self._separator or not self.spelled:
            return []
        if "".join(self.spelled).translate(dict.fromkeys(map(ord, self._letters))):
            return []
        table = str.maketrans({**self._letters, "\n": "\0"})
        return "\n".join(self.spelled).translate(table).split("\0")


def topmost(words: Iterable[Packed]) -> list[Packed]:
    """The words that start with no other, sorted and without repeats.

    >>> topmost(["ba", "abb", "ab", "ba"])
    ['ab', 'ba']
    """
    ordered = sorted(words)
    found = ordered[:1]
    for word in ordered:
        if not word.startswith(found[-1]):
            found.append(word)
    return found


def clash(word: Packed, prefix_free: Sequence[Packed]) -> Packed | None:
    """One of these sorted words that starts with this word, or that this word starts with."""
    k = bisect_right(prefix_free, word)
    if k and word.startswith(prefix_free[k - 1]):
        return prefix_free[k - 1]
    if k < len(prefix_free) and prefix_free[k].startswith(word):
        return prefix_free[k]
    return None


def starting_with(start: Packed, ordered: Sequence[Packed]) -> Sequence[Packed]:
    """Those of these sorted words that start in this way."""
    first = bisect_left(ordered, start)
    return ordered[first : bisect_right(ordered, start, key=lambda word: word[: len(start)])]


def relation(word: Packed, other: Packed) -> str:
    """The verb between two words that clash."""
    if word == other:
        return "is"
    return "starts with" if len(word) > len(other) else "is the start of"


def the_letters_are(letters: Collection[str]) -> str:
    """The end of a message on an unknown letter: the known ones, if they are few."""
    return f"; the letters are {', '.join(letters)}" if len(letters) <= 12 else ""


def as_typed(text: str) -> str:
    """A pattern or word for a message. `quote` would double a pattern's backslashes."""
    if not text.isprintable():
        text = repr(text)[1:-1]
    return text if len(text) <= 40 else text[:39] + "…"


def respell(word: str, old_separator: str, new_separator: str) -> str:
    """A word of an earlier book, as it is spelled now. Adding a long letter changes the separator.

    >>> respell("ab", "", "."), respell("a.b", ".", "")
    ('a.b', 'ab')
    """
    return new_separator.join(word.split(old_separator) if old_separator else word)


def respelled(words: Mapping[K, str], old_separator: str, problem: Problem) -> Mapping[K, str]:
    """The words of an earlier book, as this problem spells them.

    If the separator has changed, a word with a letter that is gone is left out. It could not be
    told from a word of other letters.

    >>> respelled({"undo": "u.p", "back": "up"}, ".", Problem([1, 1], 2, "up"))
    {'undo': 'up'}
    """
    if old_separator == problem.separator:
        return words
    return still_spelled(words, old_separator, problem)


def still_spelled(words: Mapping[K, str], old_separator: str, problem: Problem) -> dict[K, str]:
    """Those words of an earlier book whose letters all remain, as this problem spells them."""
    letters = set(problem.letters)
    split = {x: word.split(old_separator) if old_separator else word for x, word in words.items()}
    return {x: problem.separator.join(old) for x, old in split.items() if letters.issuperset(old)}


def spell(word: Packed, problem: Problem) -> str:
    return problem.separator.join(problem.letter(ord(letter)) for letter in word)
