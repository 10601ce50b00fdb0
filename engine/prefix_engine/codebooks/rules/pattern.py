"""From a regular expression to an automaton that accepts exactly what `re.fullmatch` does.

Python's own parser reads the pattern, and `re` itself says which letters each character class
holds, so flags, escapes and Unicode mean just what they mean there. The parser is private to `re`,
and the tests compare the result with `re.fullmatch`. Libraries that build automata have their own
dialects, and cannot be stopped at a limit.
"""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterable, Mapping
from re import _compiler, _parser  # type: ignore[attr-defined]
from typing import Any

from ...limits import LimitError, ProblemError, quote
from ..limits import MAX_PATTERN
from ..words import Packed
from .automaton import Automaton, explore, past_the_limit
from .given_words import as_typed, the_letters_are

_MAX_NODES = 50_000  # in the pattern with its repeats written out
_MAX_WORK = 1_500_000  # nodes visited, or letters tested: about a second
_FEWER_REPEATS = "shorten the pattern, or use smaller counts in its repeats"

# Splits a pattern into escapes, classes, comments, the openings of special groups, and the rest.
_TOKEN = re.compile(
    r"\\.|\[\^?\]?(?:\\.|[^\\\]])*\]|\(\?#[^)]*\)|\(\?(?:<[=!]|P=|[=!>(])|[*+?}]\+|.", re.DOTALL
)
# What is refused, by the parser's name for it: what we call it, and the tokens that write it.
_LOOKAROUND = ("a lookahead or lookbehind", r"\(\?<?[=!]")
_UNSUPPORTED = {
    "GROUPREF": ("a back-reference", r"\\[1-9]|\(\?P="),
    "GROUPREF_EXISTS": ("a conditional group", r"\(\?\("),
    "ASSERT": _LOOKAROUND,
    "ASSERT_NOT": _LOOKAROUND,
    "FAILURE": _LOOKAROUND,
    "ATOMIC_GROUP": ("an atomic group", r"\(\?>"),
    "POSSESSIVE_REPEAT": ("a possessive repeat", r"[*+?}]\+"),
    "AT_BOUNDARY": ("a word boundary", r"\\b"),
    "AT_NON_BOUNDARY": ("a word boundary", r"\\B"),
}
# No letter is a line break, so a word is one line.
_ANCHORS = {"AT_BEGINNING": "^", "AT_BEGINNING_STRING": "^", "AT_END": "$", "AT_END_STRING": "$"}


def pattern_automaton(pattern: str, letters: Mapping[str, Packed]) -> Automaton:
    """`letters` maps each letter, which must be one character, to its packed form.

    >>> pattern_automaton(".*b", {"a": "a", "b": "b"}).moves
    [{'a': 0, 'b': 1}, {'a': 0, 'b': 1}]
    """
    if len(pattern) > MAX_PATTERN:
        raise LimitError(f"the pattern is past the limit of {MAX_PATTERN:,} characters")
    try:
        nfa = _Nfa(pattern, letters, _parse(pattern))
    except RecursionError:
        raise LimitError("the pattern's groups are nested past Python's limit") from None
    return nfa.deterministic()


def _parse(pattern: str) -> Any:
    try:
        with warnings.catch_warnings(action="ignore"):  # about what a later Python may change
            return _parser.parse(pattern)
    except re.error as error:
        raise _fault(pattern, error.msg, error.pos) from None
    except (OverflowError, ValueError) as error:  # a vast count, or flags that exclude each other
        raise _fault(pattern, str(error), None) from None


def _fault(pattern: str, cause: str, position: int | None) -> ProblemError:
    where = "" if position is None else f" at position {position}"
    return ProblemError(f"pattern '{as_typed(pattern)}'{where}: {cause}")


class _Nfa:
    """Thompson's construction: a graph in which each path from node 0 to `final` spells a match."""

    def __init__(self, pattern: str, letters: Mapping[str, Packed], tree: Any) -> None:
        self._pattern, self._letters = pattern, letters
        self._work = 0
        self._classes: dict[tuple[str, int], frozenset[Packed]] = {}
        self._reads: dict[int, tuple[frozenset[Packed], int]] = {}  # letters, and the next node
        self._skips: list[list[int]] = [[]]  # the nodes that are reached without a letter
        self._anchors: dict[int, tuple[str, int]] = {}  # "^" or "$", and the next node
        self.final = self._sequence(tree, 0, tree.state.flags)

    def deterministic(self) -> Automaton:
        """The subset construction. A state is the nodes that read next, and whether it matches."""
        sets = set(self._classes.values())
        # Letters that are in the same classes move alike, so one of them stands for the others.
        alike: dict[tuple[bool, ...], Packed] = {}
        stand_in = {
            letter: alike.setdefault(tuple(letter in members for members in sets), letter)
            for letter in self._letters.values()
        }

        def state(nodes: Iterable[int], anchors: str = "") -> tuple[frozenset[int], bool]:
            here = self._closure(nodes, anchors)
            at_end = self._closure(here, anchors + "$") if self._anchors else here
            return frozenset(filter(self._reads.__contains__, here)), self.final in at_end

        def moves(at: tuple[frozenset[int], bool]) -> dict[Packed, tuple[frozenset[int], bool]]:
            self._spend(len(at[0]) * len(alike))
            targets = defaultdict(list)
            for members, target in map(self._reads.__getitem__, at[0]):
                for letter in members.intersection(alike.values()):
                    targets[letter].append(target)
            after = {letter: state(nodes) for letter, nodes in targets.items()}
            return {letter: after[same] for letter, same in stand_in.items() if same in after}

        return explore(state([0], "^"), moves, lambda at: at[1])

    def _closure(self, nodes: Iterable[int], anchors: str) -> set[int]:
        """The nodes that these lead to without a letter, passing only the given anchors."""
        found, stack = set(), list(nodes)
        while stack:
            if (node := stack.pop()) not in found:
                found.add(node)
                stack += self._skips[node]
                if node in self._anchors and self._anchors[node][0] in anchors:
                    stack.append(self._anchors[node][1])
        self._spend(len(found))
        return found

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work > _MAX_WORK:
            raise past_the_limit(f"{_MAX_WORK:,} steps to build", _FEWER_REPEATS)

    def _node(self, *after: int) -> int:
        """A new node, which these nodes lead to without a letter."""
        node = len(self._skips)
        if node > _MAX_NODES:
            raise past_the_limit(
                f"{_MAX_NODES:,} parts, with the pattern's repeats written out", _FEWER_REPEATS
            )
        self._skips.append([])
        for earlier in after:
            self._skips[earlier].append(node)
        return node

    def _sequence(self, parts: Any, start: int, flags: int) -> int:
        """Add the paths that spell these parts in turn. Returns the node where they end."""
        node = self._node(start)
        for operator, argument in parts:
            node = self._part(operator, argument, node, flags)
        return node

    def _part(self, operator: Any, argument: Any, start: int, flags: int) -> int:
        match operator.name:
            case "CATEGORY":  # later Pythons leave \d bare, where earlier ones put it in a class
                return self._part(_parser.IN, [(operator, argument)], start, flags)
            case "LITERAL" | "NOT_LITERAL" | "ANY" | "IN":
                end = self._node()
                self._reads[start] = self._members(operator, argument, flags), end
                return end
            case "BRANCH":
                return self._node(*(self._sequence(way, start, flags) for way in argument[1]))
            case "SUBPATTERN":
                _, added, removed, parts = argument
                return self._sequence(parts, start, _compiler._combine_flags(flags, added, removed))
            case "MAX_REPEAT" | "MIN_REPEAT":  # greedy or not, the same words match in full
                return self._repeat(*argument, start=start, flags=flags)
            case "AT" if argument.name in _ANCHORS:
                end = self._node()
                self._anchors[start] = _ANCHORS[argument.name], end
                return end
        name = argument.name if operator.name == "AT" else operator.name
        if name not in _UNSUPPORTED:  # a later Python may add syntax
            cause = f"the part that Python calls {name} is not supported; write it another way"
            raise _fault(self._pattern, cause, None)
        what, written = _UNSUPPORTED[name]
        tokens = _TOKEN.finditer(self._pattern)
        position = next((token.start() for token in tokens if re.match(written, token[0])), None)
        raise _fault(self._pattern, f"{what} is not supported", position)

    def _repeat(self, least: int, most: int, parts: Any, *, start: int, flags: int) -> int:
        node = start
        for _ in range(least):
            node = self._sequence(parts, node, flags)
        if most == _parser.MAXREPEAT:
            loop = self._node(node)
            self._skips[self._sequence(parts, loop, flags)].append(loop)
            return self._node(loop)
        exits = [node]
        for _ in range(most - least):
            exits.append(self._sequence(parts, exits[-1], flags))
        return self._node(*exits)

    def _members(self, operator: Any, argument: Any, flags: int) -> frozenset[Packed]:
        """The letters that one character or class matches. Each that it names must be a letter."""
        key = repr((operator, argument)), flags
        if key not in self._classes:
            for kind, code in argument if operator.name == "IN" else [(operator, argument)]:
                if "LITERAL" in kind.name and chr(code) not in self._letters:
                    self._refuse_unless_in_other_case(chr(code), flags)
            self._classes[key] = self._matching(operator, argument, flags)
        return self._classes[key]

    def _refuse_unless_in_other_case(self, char: str, flags: int) -> None:
        if not self._matching(_parser.LITERAL, ord(char), flags):
            tokens = (token for token in _TOKEN.finditer(self._pattern) if char in token[0])
            position = next((token.start() + token[0].rindex(char) for token in tokens), None)
            cause = f"{quote(char)} is not a letter{the_letters_are(sorted(self._letters))}"
            raise _fault(self._pattern, cause, position)

    def _matching(self, operator: Any, argument: Any, flags: int) -> frozenset[Packed]:
        self._spend(len(self._letters))
        alone = _compiler.compile(
            _parser.SubPattern(_parser.State(), [(operator, argument)]), flags
        )
        return frozenset(packed for name, packed in self._letters.items() if alone.match(name))
