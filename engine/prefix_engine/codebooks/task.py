"""Letters, weighted items and rules on words: validated once and scaled to integers."""

from array import array
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from operator import ge
from typing import Any, NamedTuple

from ..exact import Exact, Number, simplest
from ..limits import LimitError, ProblemError, TooFewWordsError, quote
from ..problem import Problem
from .pricing import Pricing
from .rules.automaton import Automaton
from .rules.definitions import Keep
from .rules.forest import Forest
from .rules.pinning import Pinning, leaving_room, pin_words
from .rules.rules import PINNED_WORDS, Breach, Rules
from .weights import Weights, read_weights, scale
from .words import Packed, Word, Words, count_of, pack


class SetAside(NamedTuple):
    """The pinned items that `Task.unpinned_part` has left out."""

    words: tuple[Packed, ...] = ()
    cost: int = 0  # in whole units


@dataclass(frozen=True, init=False)
class Task:
    """Find a prefix-free word for each item, with the least Σ weight × depth that the rules allow.

    The arguments are those of `codebook`.

    >>> task = Task([2, 1], {"x": 3, "y": 0.5}, pairs={("a", "a"): None, ("b", "a"): 0.5})
    >>> task.spell((1, 2, 2)), task.depth((1, 2, 2)), task.rules.summaries()
    ('baa', Fraction(11, 2), ['2 pair rules'])
    """

    problem: Problem  # the plain one, with n the number of items
    items: Sequence[Hashable] = field(repr=False)  # a `range` exactly where they have no names
    weights: tuple[Exact, ...] = field(repr=False)
    rules: Rules

    whole_weights: tuple[int, ...] = field(repr=False, compare=False)  # in `weight_unit`s
    weight_unit: Exact = field(repr=False, compare=False)
    pricing: Pricing = field(repr=False, compare=False)
    set_aside: SetAside = field(repr=False, compare=False)

    def __init__(
        self,
        costs: Iterable[Number],
        weights: Weights,
        *,
        letters: Iterable[str] | None = None,
        **rule_arguments: Any,
    ) -> None:
        items, given = read_weights(weights)
        problem = Problem(costs, len(items), letters)
        rules = Rules(problem, rule_arguments)
        whole_weights, weight_unit = scale(given)
        vars(self).update(
            problem=problem,
            items=items,
            weights=given,
            rules=rules,
            whole_weights=whole_weights,
            weight_unit=weight_unit,
            pricing=Pricing(problem, rules.extras),
            set_aside=SetAside(),
        )
        rules.check_items(items)

    def __hash__(self) -> int:
        return hash((self.problem, self.whole_weights[:100], self.rules))

    @property
    def c(self) -> tuple[int, ...]:
        return self.pricing.c

    @property
    def unit(self) -> Exact:
        return self.pricing.unit

    @property
    def keep_order(self) -> bool:
        return "keep_order" in self.rules

    @cached_property
    def alphabet(self) -> tuple[int, ...]:
        """The letters i in the order they were given."""
        order = self.problem.order
        return tuple(sorted(range(1, len(order) + 1), key=lambda i: order[i - 1]))

    @cached_property
    def heaviest_first(self) -> Sequence[int]:
        """The indices of the items by falling weight, ties in the given order.

        It is a `range` if the items came in that order, as those of most frequency tables do.
        """
        weights, indices = self.whole_weights, range(len(self.whole_weights))
        if all(map(ge, weights, weights[1:])):
            return indices
        order = sorted(indices, key=weights.__getitem__, reverse=True)
        return array("I", order)  # smaller than a list

    @property
    def pinned(self) -> Mapping[int, Packed]:
        """The fixed and the kept words and the abbreviations, by their items' indices."""
        return self.pinning.words

    @cached_property
    def pinning(self) -> Pinning:
        return pin_words(self.rules, self.items, self.whole_weights, self._forest_around)

    @cached_property
    def unpinned(self) -> tuple[int, ...]:
        """The indices of the other items."""
        pinned = self.pinned
        return tuple(k for k in range(self.problem.n) if k not in pinned)

    @cached_property
    def gone_words(self) -> list[Packed]:
        """The old words of items that are gone. People may still remember them."""
        if not (keep := self.rules.find(Keep)):
            return []
        items = set(self.items)
        return [word for item, word in keep.words.items() if word and item not in items]

    def pinned_by(self, k: int) -> str:
        """The rule that gave pinned item k its word."""
        if k in self.pinning.abbreviated:
            return "mnemonic"
        return "fixed" if self.items[k] in self.rules.get("fixed", ()) else "keep"

    def abbreviated(self, words: Mapping[int, Packed], is_best_choice: bool = True) -> "Task":
        """The same task with these abbreviations pinned, but for any that have to make room."""
        words = leaving_room(words, self.pinned, self.whole_weights, self._forest_around)
        given_up = self.pinning.given_up
        pinning = Pinning({**self.pinned, **words}, given_up, frozenset(words), is_best_choice)
        return self._changed(pinning=pinning)

    def giving_up(self, indices: Collection[int]) -> "Task":
        """The same task, in which these items give up their kept words to make room."""
        given_up = self.pinning.given_up | dict.fromkeys(indices)
        words = dict(self.pinned)
        for k in indices:
            del words[k]
        return self._changed(pinning=Pinning(words, given_up))

    def _forest_around(self, words: Collection[Packed]) -> Forest:
        rules, safe = self.rules.reserving(words), None
        if "across_words" in rules:
            for word, breach in rules.breaches_at_joins(words).items():
                cause = f"the fixed word {quote(self.spell_packed(word))} {breach.reason}"
                raise ProblemError(f"{cause}; choose another word", breach.rule)
            safe = rules.joins.automaton(rules.joins.left_by(words), rules.joins.every_tail)
        return self._forest(rules, self.problem.n, safe)

    def without(self, *rules: str) -> "Task":
        """The same task without some of its rules, none of which may be `pairs`."""
        return self._changed(rules=self.rules.without(*rules))

    def keeping(self, words: Mapping[Any, str]) -> "Task":
        """The same task with these old words, in place of any that it had."""
        return self._changed(rules=Rules(self.problem, self.rules.arguments() | {"keep": words}))

    def reserving(self, words: Collection[Packed]) -> "Task":
        """The same task with more reserved words. It must have no pinned ones."""
        return self._changed(rules=self.rules.reserving(words))

    def unpinned_part(self, pinned_cost: int = 0) -> "Task":
        """The task for the items that are not pinned, in which the pinned words are reserved.

        Its items are their indices in this task. There must be at least one.
        """
        indices = self.unpinned
        return self._changed(
            problem=Problem(self.problem.costs, len(indices), self.problem.letters),
            items=indices,
            weights=tuple(map(self.weights.__getitem__, indices)),
            whole_weights=tuple(map(self.whole_weights.__getitem__, indices)),
            rules=self.rules.reserving(self.pinned.values()),
            set_aside=SetAside(tuple(self.pinned.values()), pinned_cost),
        )

    def _changed(self, **changes: object) -> "Task":
        other = object.__new__(Task)
        vars(other).update({f.name: getattr(self, f.name) for f in fields(self)}, **changes)
        return other

    def forest(self) -> Forest:
        """The nodes that the rules allow. Refuses rules that leave too few words."""
        n = self.problem.n
        forest = self._forest(self.rules, n)
        if forest.total_room == n:
            return forest
        raise self._too_few_words(forest.total_room)

    def forest_within(self, automaton: Automaton) -> Forest:
        """The nodes that this automaton allows too. They may be too few."""
        return self._forest(self.rules, self.problem.n, automaton)

    def _too_few_words(self, room: int) -> ProblemError:
        n, rule = self.problem.n, self._tightest_rule()
        on_one_word = self.rules.without("reserved", *PINNED_WORDS)
        if not room and not self._forest(on_one_word, 1).total_room:
            listed = ", ".join(on_one_word.summaries())
            message = f"no word of these letters meets the rules ({listed}); change or drop one"
            return ProblemError(message, rule)
        words = f"only {count_of(room, 'word')}" if room else "no words"
        left = f"the rules leave {words}"
        if self.set_aside.words:
            others = "the other item" if n == 1 else f"the other {n:,} items"
            message = f"beside the fixed words, {left} for {others}"
        else:
            message = f"{left} for {count_of(n, 'item')}"
        if rule == "match" and room:
            message += ", since no word may be the start of another"
        return TooFewWordsError(message, self._as_given(rule))

    def _forest(self, rules: Rules, n: int, also: Automaton | None = None) -> Forest:
        automaton, max_length = rules.automaton, rules.get("max_length")
        try:
            automaton = automaton & also if also else automaton
            return Forest(automaton, self.pricing, n, max_length, rules.reserved)
        except LimitError as error:
            error.field = self._as_given(list(self.rules)[-1]) if self.rules else None
            raise

    def _tightest_rule(self) -> str:
        """Take rules away, the last first, until there are enough words. Returns the last taken."""
        names, n = list(self.rules), self.problem.n + len(self.set_aside.words)
        for kept in reversed(range(len(names))):
            if self._forest(self.rules.without(*names[kept:]), n).total_room == n:
                break
        return names[kept]

    def _as_given(self, rule: str) -> str:
        """The argument behind a rule. `unpinned_part` turns fixed words into reserved ones."""
        return "fixed" if rule == "reserved" and self.set_aside.words else rule

    def exact(self, total: int) -> Exact:
        """A Σ weight × depth in whole units, in the user's units."""
        return simplest(Fraction(total) * self.unit * self.weight_unit)

    def depth(self, word: Word) -> Exact:
        """A word's cost in the user's units. A forbidden pair adds nothing."""
        depth = self.pricing.depth(pack(word)) * self.unit
        return depth if isinstance(depth, int) else simplest(depth)

    def breach(self, words: Words, k: int) -> Breach | None:
        """The first rule that item k's word breaks in this code, if any."""
        word = words.packed[k]
        if self.keep_order and k:
            before = words.packed[k - 1]
            if self.sort_key(word) < self.sort_key(before):
                spelled, item = quote(self.spell_packed(before)), quote(self.items[k - 1])
                return Breach("keep_order", f"sorts before {spelled}, the word of {item}")
        if breach := self.rules.breach(word):
            return breach
        if (pinned := self.pinned.get(k, word)) != word:
            rule, spelled = self.pinned_by(k), quote(self.spell_packed(pinned))
            return Breach(rule, f"is not its {PINNED_WORDS[rule]} {spelled}")
        return self.rules.breaches_at_joins(words.packed).get(word)

    def sort_key(self, word: Packed) -> str:
        """Sorts words alphabetically, with the letters in the order they were given."""
        return word.translate(self._given_order)

    @cached_property
    def _given_order(self) -> list[int]:
        return [0, *self.problem.order]

    def spell(self, word: Word) -> str:
        return self.spell_packed(pack(word))

    def spell_packed(self, word: Packed) -> str:
        return word.translate(self._tokens).removesuffix(self.problem.separator)

    def spell_many(self, words: Iterable[Packed]) -> list[str]:
        """Several times quicker than one by one. No letter has a NUL, so that can end each word."""
        spelled = self.spell_packed("\0".join([*words, ""]))
        return spelled.replace(self.problem.separator + "\0", "\0").split("\0")[:-1]

    @cached_property
    def _tokens(self) -> list[str]:
        problem = self.problem
        return ["\0", *(problem.letters[k] + problem.separator for k in problem.order)]
