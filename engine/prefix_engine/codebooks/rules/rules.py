"""All the rules of a task, as one value."""

from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from copy import copy
from functools import cache, cached_property
from types import MappingProxyType
from typing import Any, NamedTuple, TypeVar

from ...exact import Exact
from ...limits import ProblemError, blaming, quote
from ...problem import Problem
from ..words import Packed
from .automaton import Automaton, explore
from .definitions import RULES, Avoid, Fixed, Keep, Mnemonic, Pairs, Reserved, Rule
from .given_words import spell
from .joins import Joins

R = TypeVar("R", bound=Rule)

# The rules that give items their words before the search, and what messages call such a word.
PINNED_WORDS = {Fixed.name: "fixed word", Keep.name: "old word", Mnemonic.name: "abbreviation"}


class Breach(NamedTuple):
    """A rule that a word breaks."""

    rule: str  # the name of its argument
    reason: str  # completes "the word ab, which ..."


class Rules(Mapping[str, Any]):
    """The rules in force, as an immutable mapping from argument name to plain value.

    >>> rules = Rules(Problem([1, 2], 4), {"max_length": "3", "pairs": {}, "keep_order": False})
    >>> dict(rules), rules.breach("\\1\\2\\1\\2")
    ({'max_length': 3}, Breach(rule='max_length', reason='is longer than 3 letters'))
    """

    def __init__(self, problem: Problem, arguments: Mapping[str, Any]) -> None:
        if unknown := arguments.keys() - RULES.keys():
            raise TypeError(f"there is no rule named {quote(min(unknown))}")
        self._problem = problem
        self._rules: dict[str, Rule] = {}
        for name, kind in RULES.items():
            if arguments.get(name) is None:
                continue
            with blaming(name):
                rule = kind(arguments[name], problem)
            if rule.value:
                self._rules[name] = rule
        if "keep_order" in self and len(self) > 1:
            message = "keeping the order cannot be combined with other rules; drop one or the other"
            raise ProblemError(message, "keep_order")
        if "across_words" in self and not self._runs:
            message = "no run is avoided and no pair is forbidden, so nothing can hold across words"
            raise ProblemError(f"{message}; add such a rule, or drop this one", "across_words")
        if "across_words" in self and "mnemonic" in self:
            message = "abbreviations cannot be combined with rules across words"
            raise ProblemError(f"{message}; drop one or the other", "across_words")
        if fixed := self.find(Fixed):
            for item, word in fixed.words.items():
                if breach := self.breach(word):
                    raise fixed.refusal(item, breach.reason)

    def __getitem__(self, name: str) -> Any:
        value = self._rules[name].value
        return MappingProxyType(value) if isinstance(value, dict) else value

    def __iter__(self) -> Iterator[str]:
        return iter(self._rules)

    def __len__(self) -> int:
        return len(self._rules)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return f"<Rules: {', '.join(self.summaries()) or 'none'}>"

    def arguments(self) -> dict[str, Any]:
        """A copy that can be pickled."""
        return {name: copy(rule.value) for name, rule in self._rules.items()}

    def check_items(self, items: Sequence[Hashable]) -> None:
        for rule in self._rules.values():
            rule.check_items(items)

    def find(self, kind: type[R]) -> R | None:
        """The rule of this kind, if it is in force."""
        rule = self._rules.get(kind.name)
        return rule if isinstance(rule, kind) else None

    def without(self, *names: str) -> "Rules":
        other = Rules(self._problem, {})
        other._rules = {name: rule for name, rule in self._rules.items() if name not in names}
        return other

    def reserving(self, words: Collection[Packed]) -> "Rules":
        """The rules for the other items, once the pinned ones have these words."""
        other = self.without(*PINNED_WORDS)
        if words:
            other._rules[Reserved.name] = Reserved.of([*self.reserved, *words], self._problem)
        vars(other)["automaton"] = self.automaton  # it is the same, and may be slow to make
        return other

    @property
    def forbid_words(self) -> bool:
        """Whether some code is ruled out. Pairs that only cost extra rule out none."""
        return any(rule.forbids_words for rule in self._rules.values())

    @property
    def extras(self) -> Mapping[Packed, Exact]:
        """The pairs that cost extra, each as a word of two letters."""
        pairs = self.find(Pairs)
        return pairs.extras if pairs else {}

    @property
    def reserved(self) -> list[Packed]:
        """The reserved words, prefix-free."""
        reserved = self.find(Reserved)
        return reserved.words if reserved else []

    @cached_property
    def automaton(self) -> Automaton:
        """The product of the rules' automata."""
        letters = [chr(i) for i in range(1, self._problem.r + 1)]
        product = None
        for name, rule in self._rules.items():
            with blaming(name):
                if automaton := rule.automaton(letters):
                    product = product & automaton if product else automaton
        return product or explore(0, lambda state: dict.fromkeys(letters, 0))

    @property
    def _runs(self) -> list[Packed]:
        """The forbidden pairs and the avoided runs."""
        pairs, avoid = self.find(Pairs), self.find(Avoid)
        return [*(pairs.never if pairs else ()), *(avoid.words if avoid else ())]

    @cached_property
    def joins(self) -> Joins:
        with blaming("across_words"):
            return Joins(self._runs, [chr(i) for i in range(1, self._problem.r + 1)])

    def breaches_at_joins(self, words: Collection[Packed]) -> dict[Packed, Breach]:
        """Those of a code's words that can break a rule in a message, if the rules hold there."""
        if "across_words" not in self:
            return {}

        @cache
        def breach(tail: Packed, start: Packed) -> Breach:
            run = next(run for run in sorted(self._runs) if run in tail + start)
            made, before = (quote(spell(text, self._problem)) for text in (run, tail))
            return Breach("across_words", f"makes {made} when it follows {before} in a message")

        longest = max(map(len, self._runs))
        return {w: breach(tail, w[:longest]) for w, tail in self.joins.unsafe(words).items()}

    def summaries(self) -> list[str]:
        """Short phrases for a heading, such as "no repeats" and "length ≤ 3"."""
        return [phrase for rule in self._rules.values() for phrase in rule.summaries()]

    def breach(self, word: Packed) -> Breach | None:
        """The first rule that this word breaks, whichever item has it."""
        for name, rule in self._rules.items():
            if reason := rule.fault(word):
                return Breach(name, reason)
        return None
