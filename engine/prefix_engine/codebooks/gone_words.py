"""Of the codes that cost the same, one that spares the words of items that are gone.

People may still type such a word, or have it in an old message. It is best if no new word clashes
with it. Next best is that it only starts other words, so that it leads to no item by itself.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from ..limits import ProblemError
from ..progress import report
from .clock import GRACE, Clock
from .rules.given_words import clash, topmost
from .task import Task
from .word_costs import rule_breakers, total
from .words import Packed

_MOST_TRIES = 40  # of each kind
_DOING = "avoiding the words of items that are gone"

_Code = Sequence[Packed]  # in item order


def sparing(
    gone: list[Packed], task: Task, words: _Code, solve: Callable[[Task], _Code], clock: Clock
) -> _Code:
    """A code that costs no more than these words. The task has no pinned words."""
    with clock.limit(at_least=GRACE):
        for other in _searched_again(gone, task, words, solve):
            words = other
        for other in _exchanged(gone, task, words):
            words = other
    return words


def _searched_again(
    gone: list[Packed], task: Task, words: _Code, solve: Callable[[Task], _Code]
) -> Iterator[_Code]:
    """Codes that clash with ever fewer gone words, from searches in which those are reserved.

    We try the dearest word that is in use, as it is the likeliest to have an equal, and then all
    the rest. If a group makes the code dearer, we halve it.
    """
    taken, cost = sorted(words), total(task, words)
    unused = [word for word in gone if clash(word, taken) is None]
    in_use = sorted(set(gone).difference(unused), key=lambda word: (task.pricing.depth(word), word))
    untried = [group for group in (in_use[:-1], in_use[-1:]) if group]
    for _ in range(_MOST_TRIES):
        if not untried:
            return
        report(_DOING)
        group = untried.pop()
        with suppress(ProblemError):  # they may leave too few words
            other = solve(task.reserving(unused + group))
            if (other_cost := total(task, other)) <= cost:
                words, cost, unused = other, other_cost, unused + group
                yield words
                continue
        if half := len(group) // 2:
            untried += [group[:half], group[half:]]
        elif group[0] in words:
            return  # no word as cheap as this one is free, and the untried ones are no dearer


def _exchanged(gone: list[Packed], task: Task, words: _Code) -> Iterator[_Code]:
    """Codes in which an item with a gone word changes places with a branch that starts as deep."""
    depth, all_gone = task.pricing.depth, topmost(gone)
    held: defaultdict[int, list[Packed]] = defaultdict(list)  # the gone words in use, by depth
    for word in sorted(set(gone).intersection(words)):
        held[depth(word)].append(word)
    if not held:
        return
    pairs = []
    for node in sorted({word[:end] for word in words for end in range(1, len(word))}):
        report(_DOING)
        if held[depth(node)] and clash(node, all_gone) is None and not task.rules.breach(node):
            pairs.append((held[depth(node)].pop(), node))
    for word, node in pairs[:_MOST_TRIES]:
        # This is empty if the node has moved with an earlier branch.
        below = {x: word + x.removeprefix(node) for x in words if x.startswith(node)}
        other = [node if x == word else below.get(x, x) for x in words]
        if below and not rule_breakers(task, other) and total(task, other) <= total(task, words):
            words = other
            yield words
