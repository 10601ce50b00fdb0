"""The result: a word for each item, with its cost and how near that is to the least."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, Self

from ..exact import Exact, write
from ..limits import ProblemError, quote
from .decoding import Decoder
from .proof import Proof
from .rules.definitions import Keep
from .rules.forest import ROOT
from .task import Task
from .word_costs import total
from .words import Packed, Word, Words, count_of


class Change(NamedTuple):
    """An item that could not keep its old word."""

    item: Any
    old: str
    new: str
    reason: str  # completes "its old word ..."
    rule: str | None  # the argument that the old word was at odds with; None if it made room


@dataclass(frozen=True, eq=False, repr=False)
class Codebook(Mapping[Any, str]):
    """An immutable mapping from item to word, in the order the items were given.

    `task`, `words`, `proof`, `decoder`, `for_messages`, `from_words` and the constructor are
    internal.

    >>> book = Codebook.from_words(Task([1, 2], {"x": 5, "y": 1}), [(1,), (2,)])
    >>> dict(book), book.cost, book.encode("yx"), book.decode("ba")
    ({'x': 'a', 'y': 'b'}, 7, 'ba', ['y', 'x'])
    """

    task: Task
    words: Words  # the Word of each item, in item order
    cost: Exact  # Σ weight × word cost
    lower_bound: Exact  # no code under the same rules costs less
    proof: Proof | None = None  # how a search found and bounded it; never saved or compared

    @classmethod
    def from_words(cls, task: Task, words: Iterable[Word], lower_bound: Exact = 0) -> Self:
        """A book of given words, which must be prefix-free. Rules and the bound are not checked."""
        given = Words.of(words)
        _check(task, given)
        return cls(task, given, task.exact(total(task, given.packed)), lower_bound)

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no code costs less."""
        return self.cost == self.lower_bound

    @property
    def letters(self) -> tuple[str, ...]:
        return self.task.problem.letters

    @property
    def separator(self) -> str:
        return self.task.problem.separator

    def encode(self, items: Iterable[Any]) -> str:
        """The words of these items, run together."""
        book, words = self.for_messages(), []
        spelled: dict[Hashable, str] = {}
        for at, item in enumerate(items):
            try:
                if item not in spelled:
                    spelled[item] = book[item]
            except (KeyError, TypeError):
                raise ProblemError(f"{quote(item)} at position {at} is not an item") from None
            words.append(spelled[item])
        return self.separator.join(words)

    def decode(self, text: str) -> list[Any]:
        """The items whose words make up a text. The inverse of `encode`."""
        if not isinstance(text, str):
            raise ProblemError(f"the text must be a string, not {type(text).__name__}")
        return self.decoder.items(text)

    def for_messages(self) -> Self:
        """The book that `encode` and `decode` use, and that is saved: as a rule, this one.

        A lone item's word may be empty, and then no message could say how often the item came.
        It gets the cheapest other word that the rules allow instead.
        """
        task = self.task
        if self.words.packed[0]:
            return self
        forest = task.forest()
        if "fixed" in task.rules or not forest.usable_edges(ROOT, 0):
            raise ProblemError("the rules allow only the empty word, which cannot carry a message")
        words = (forest.cheapest_ending(ROOT, 0),)
        cost = task.exact(total(task, words))
        return type(self)(task, Words(words), cost, cost)

    @cached_property
    def changes(self) -> tuple[Change, ...]:
        """The items of `keep` that did not keep their words, heaviest first."""
        task, changes = self.task, []
        if not (keep := task.rules.find(Keep)):
            return ()
        for k in task.heaviest_first:
            item, word = task.items[k], self.words.packed[k]
            if keep.words.get(item, word) != word:
                rule, reason = task.pinning.given_up.get(k) or (None, "had to make room")
                old, new = keep.value[item], task.spell_packed(word)
                changes.append(Change(item, old, new, reason, rule))
        return tuple(changes)

    @cached_property
    def decoder(self) -> Decoder[Any]:
        return Decoder(self.task.problem, self.for_messages().words, self.task.items)

    def __getitem__(self, item: Any) -> str:
        return self.task.spell_packed(self.words.packed[self._indices[item]])

    def __iter__(self) -> Iterator[Any]:
        return iter(self.task.items)

    def __len__(self) -> int:
        return len(self.words)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Codebook):
            return (self.task, self.words) == (other.task, other.words)
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self.task)

    def __reduce__(self) -> tuple[Callable[..., "Codebook"], tuple[object, ...]]:
        task = self.task
        arguments: dict[str, object] = {
            "costs": task.problem.costs,
            "weights": task.weights,
            "letters": self.letters,
            **task.rules.arguments(),
        }
        if not isinstance(task.items, range):
            arguments["weights"] = dict(zip(task.items, task.weights, strict=True))
        return _unpickle, (arguments, self.words.packed, self.cost, self.lower_bound)

    def __repr__(self) -> str:
        proof = "optimal" if self.optimal else f"lower_bound={write(self.lower_bound)}"
        return f"<Codebook n={len(self)} cost={write(self.cost)} {proof}>"

    @cached_property
    def _indices(self) -> dict[Hashable, int]:
        return {item: k for k, item in enumerate(self.task.items)}


def _unpickle(
    arguments: dict[str, Any], packed: tuple[Packed, ...], cost: Exact, lower_bound: Exact
) -> Codebook:
    """Pickles name this function and hold only plain values, so the classes are free to change."""
    return Codebook(Task(**arguments), Words(packed), cost, lower_bound)


def _check(task: Task, words: Words) -> None:
    if len(words) != len(task.items):
        counts = f"{count_of(len(words), 'word')} for {count_of(len(task.items), 'item')}"
        raise ProblemError(f"the code has {counts}", "words")
    packed = words.packed
    if not set("".join(packed)) <= set(map(chr, task.alphabet)):
        raise ProblemError(f"a word has a letter outside 1 to {task.problem.r}", "words")
    for j, k in pairwise(sorted(range(len(packed)), key=packed.__getitem__)):
        if packed[k].startswith(packed[j]):
            short, long = (
                f"{quote(task.spell_packed(packed[x]))} of item {quote(task.items[x])}"
                for x in (j, k)
            )
            clash = "is also the word" if packed[j] == packed[k] else "is the start of"
            raise ProblemError(f"the word {short} {clash} {long}", "words")
