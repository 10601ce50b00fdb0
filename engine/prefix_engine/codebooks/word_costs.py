"""What given words cost, and which rules they break. Each takes one pass over the letters."""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from operator import mul

from ..progress import report
from .task import Task
from .words import Label, Packed

_BATCH = 512


def depths(task: Task, words: Sequence[Packed]) -> list[int]:
    """Each word's depth, in whole units."""
    batches = _batches(words, "pricing the words")
    return list(chain.from_iterable(map(task.pricing.depths, batches)))


def total(task: Task, words: Sequence[Packed]) -> int:
    """Σ weight × depth, in whole units, for words in item order."""
    return sum(map(mul, task.whole_weights, depths(task, words)))


def assign(task: Task, cheapest_first: Sequence[Label]) -> list[Label]:
    """The words, or their depths, in item order. The heavier of two items has the earlier one."""
    labels = list(cheapest_first)
    if task.heaviest_first != range(len(labels)):
        for k, label in zip(task.heaviest_first, cheapest_first, strict=True):
            labels[k] = label
    return labels


def rule_breakers(task: Task, words: Sequence[Packed]) -> frozenset[int]:
    """The indices of the items whose words break a rule. `Task.breach` says which."""
    if not task.rules.forbid_words:
        return frozenset()
    checked = chain.from_iterable(_batches(words, "checking the rules"))
    if task.keep_order:
        keys = pairwise(map(task.sort_key, checked))
        return frozenset(k for k, (before, key) in enumerate(keys, 1) if key < before)
    breach, pinned = task.rules.breach, task.pinned
    unsafe = task.rules.breaches_at_joins([*words, *task.set_aside.words])
    if not unsafe.keys().isdisjoint(task.set_aside.words):
        # A pinned word cannot follow some of these. It may not change, so they all count as broken.
        return frozenset(range(len(words)))
    return frozenset(
        k
        for k, word in enumerate(checked)
        if pinned.get(k, word) != word or word in unsafe or breach(word)
    )


def _batches(words: Sequence[Packed], doing: str) -> Iterator[Sequence[Packed]]:
    for start in range(0, len(words), _BATCH):
        report(doing, start / len(words))
        yield words[start : start + _BATCH]
