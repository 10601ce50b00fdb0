"""A poor code that a few exchanges, of both kinds, turn into a shallow one."""

from collections import Counter
from random import Random
from typing import NamedTuple

from prefix_engine.exact import Exact
from prefix_engine.progress import report

from ...model.draft import Draft
from ...model.exchanges import Exchange, Kind, draft_of, subtree_exchange, word_exchange
from ...model.timeline import Timeline

_TRIES = 120
_MOST_EXCHANGES = 3


class Repair(NamedTuple):
    drafts: list[Draft]  # the poor code, then the code after each exchange
    exchanges: list[Exchange]


def find_repair(timeline: Timeline) -> Repair | None:
    """Spoil a T_m at random, and keep the clearest case. It ends short of the optimum."""
    proper = range(timeline.m_min, timeline.m_max + 1)
    m = next((m for m in proper if timeline.cost(m) > timeline.least_cost), None)
    if m is None:
        return None
    start, rng, found = draft_of(timeline, m), Random(0), []
    for attempt in range(_TRIES):
        report("finding a poor code", attempt / _TRIES)
        if repair := _mended(_spoiled(start, rng), m):
            found.append(repair)
    return min(found, key=_clutter, default=None)


def _spoiled(draft: Draft, rng: Random) -> Draft:
    for _ in range(2 * _MOST_EXCHANGES):
        source = rng.choice([*draft.nonterminals[1:], *draft.terminals])
        target = rng.choice([*draft.terminals, *draft.unused])
        if draft.can_move(source, target) and _proper(moved := draft.moved(source, target)):
            draft = moved
    return draft


def _mended(draft: Draft, m: int) -> Repair | None:
    """None unless every code on the way is proper with m non-terminals, as the lesson says."""
    repair = Repair([draft], [])
    while _proper(draft) and len(draft.nonterminals) == m:
        exchange = subtree_exchange(draft) or word_exchange(draft)
        if exchange is None:
            kinds = [exchange.kind for exchange in repair.exchanges]
            return repair if kinds[:1] == [Kind.SUBTREE] and Kind.WORD in kinds else None
        onto_a_word = exchange.target in draft.words
        if len(repair.exchanges) == _MOST_EXCHANGES:
            return None
        if exchange.kind is Kind.SUBTREE and not onto_a_word:
            return None
        draft = exchange.apply(draft)
        repair.exchanges.append(exchange)
        repair.drafts.append(draft)
    return None


def _proper(draft: Draft) -> bool:
    children = Counter(node[:-1] for node in (*draft.below, *draft.words) if node)
    return min(children.values()) >= 2


def _clutter(repair: Repair) -> tuple[Exact, int, int]:
    """A low tree first, then more exchanges, then fewer places to draw."""
    poor = repair.drafts[0]
    places = {word for draft in repair.drafts for word in draft.words}
    return poor.depth(poor.terminals[-1]), -len(repair.exchanges), len(places)
