"""A word for each item, in little memory."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Self, TypeVar, overload

from ..problem import Problem

Word = tuple[int, ...]

# A word with chr(i) for each letter i: a third of a tuple's size, and quick to extend and to sort.
Packed = str

# What a tree's builder adds up along a path: letters make a word, and costs make a depth.
Label = TypeVar("Label", Packed, int)


def pack(word: Word) -> Packed:
    return "".join(map(chr, word))


def unpack(packed: Packed) -> Word:
    return tuple(map(ord, packed))


def packed_letters(problem: Problem) -> dict[str, Packed]:
    """Each letter's packed form, by its name."""
    return {problem.letter(i): chr(i) for i in range(1, problem.r + 1)}


def count_of(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


@dataclass(frozen=True)
class Words(Sequence[Word]):
    """The `Word` of each item, in item order.

    >>> list(Words.of([(1, 2), (2,)]))
    [(1, 2), (2,)]
    """

    packed: tuple[Packed, ...]

    @classmethod
    def of(cls, words: Iterable[Word]) -> Self:
        return words if isinstance(words, cls) else cls(tuple(map(pack, words)))

    def __len__(self) -> int:
        return len(self.packed)

    def __iter__(self) -> Iterator[Word]:
        return map(unpack, self.packed)

    @overload
    def __getitem__(self, k: int) -> Word: ...
    @overload
    def __getitem__(self, k: slice) -> "Words": ...
    def __getitem__(self, k: int | slice) -> "Word | Words":
        return Words(self.packed[k]) if isinstance(k, slice) else unpack(self.packed[k])
