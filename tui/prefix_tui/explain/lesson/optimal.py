"""Why the best T_m beats every other code."""

from collections.abc import Iterator, Mapping

from ...model.atlas import Word
from ...model.draft import Draft
from ...model.exchanges import Kind
from ...model.numerals import short, signed
from ...model.sketch import Mark, Sketch
from ..prose import Prose, plain
from .example import Example
from .page import Ledger, Page
from .pictures import marks_of, shared_frame
from .repair import Repair

_NUMBER = {Kind.SUBTREE: 1, Kind.WORD: 2}
_RULE = {
    Kind.SUBTREE: "Exchange 1: an inner node moves up, with all that hangs under it.",
    Kind.WORD: "Exchange 2: a word moves up to an unused place.",
}
_CHANCE = {
    Kind.SUBTREE: "Take any code, such as this poor one. Inner node {source} lies at depth {deep},"
    " yet the word {target} is at depth {high}. Swap them: {size} words rise by {rise}, and only"
    " one sinks by {rise}. (Onto a shallower unused place, nothing would sink.)",
    Kind.WORD: "The word {source} lies at depth {deep}, while ◇ {target}, a child of an inner node,"
    " stands unused at depth {high}. Moving there saves {rise}.",
}
_OUTCOME = {
    Kind.SUBTREE: "Inner node {source} and the word {target} have traded places.",
    Kind.WORD: "The word {source} at depth {deep} has moved up to {target} at depth {high}.",
}
_ALWAYS_PAYS = (
    " This always pays, as an inner node has two words or more under it. (One with a single child"
    " is useless, and we would just cut it out.)"
)


def exchanges(example: Example) -> Iterator[Page]:
    repair = example.repair
    assert repair
    met = set()
    for k, (kind, source, target, saving) in enumerate(repair.exchanges):
        before, after = repair.drafts[k : k + 2]
        deep, high = before.depth(source), before.depth(target)
        values = {"source": source, "target": target, "deep": deep, "high": high}
        values |= {"rise": deep - high, "size": before.size(source), "saving": saving}
        values |= {"old": before.cost, "new": after.cost, "m": len(after.nonterminals)}
        outcome = _OUTCOME[kind] + " There are still {n} words and {m} inner nodes."
        claim = f"Exchange {_NUMBER[kind]} helps again: the cost falls from {{old}} to {{new}}."
        if kind not in met:
            met.add(kind)
            claim = "The cost falls from {old} to {new}."
            if kind is Kind.SUBTREE:
                outcome += _ALWAYS_PAYS
            free = {target: Mark.UNUSED} if kind is Kind.WORD else {}
            yield example.page(
                _RULE[kind],
                _CHANCE[kind],
                values,
                sketch=_picture(example, repair, k, free, source),
                lit=[source, target],
                ledger=_account(repair, k),
            )
        moved = dict.fromkeys(after.words - before.words, Mark.NEW)
        if kind is Kind.WORD:
            moved[source] = Mark.GONE
        yield example.page(
            claim,
            outcome,
            values,
            sketch=_picture(example, repair, k + 1, moved, target),
            lit=[source, target],
            ledger=_account(repair, k + 1),
        )


def best_of_all(example: Example) -> Iterator[Page]:
    repair, timeline = example.repair, example.timeline
    assert repair
    end, count = repair.drafts[-1], len(repair.exchanges)
    m = len(end.nonterminals)
    yield example.page(
        "When no exchange helps, the code costs the same as a T_m.",
        "If exchange 1 is stuck, the inner nodes are the shallowest of all nodes. If exchange 2"
        " is stuck, the words fill the shallowest places. Such a code is called shallow, and but"
        " for ties that is the very recipe for T_m. This one has {m} inner nodes and costs {cost},"
        " just as T_{m} does.",
        {"m": m, "cost": end.cost},
        sketch=_picture(example, repair, count, {}, None),
        ledger=_account(repair, count),
    )
    yield example.page(
        "So no code can beat the best T_m.",
        "Take any code at all, and improve it until it is stuck. Its cost only falls, and ends at"
        " that of some T_m. So every code costs at least as much as some T_m, and the"
        " cheapest T_m, itself a code, is the cheapest of all codes.",
        scene=example.still(timeline.optimum),
        ledger=costs(example, timeline.m_max, timeline.optimum),
    )
    yield example.page(
        "But the exchanges do not choose m, so we must try each m.",
        "Ours stuck at m\xa0=\xa0{m} and cost {cost}, yet T_{best} costs only {least}."
        " So the algorithm builds the trees T_m in turn and keeps the cheapest. Endlessly many"
        " codes have become one short list; we shall soon see why it may end.",
        {"m": m, "cost": end.cost},
        scene=example.still(m),
        ledger=costs(example, timeline.m_max, m),
    )


def costs(example: Example, through: int, current: int) -> Ledger:
    """The cost of each tree of the run up to T_through."""
    timeline, rows = example.timeline, []
    for m in range(timeline.m_min, through + 1):
        remark = Prose()
        if m > timeline.m_max:
            remark = plain("improper", "bad")
        elif timeline.cost(m) == timeline.least_cost:
            remark = plain("★ best", "good")
        rows.append([plain(f"T_{m}"), plain(short(timeline.cost(m))), remark])
    return Ledger("The short list", ["tree", "cost", ""], rows, current - timeline.m_min)


def _picture(
    example: Example, repair: Repair, k: int, marks: Mapping[Word, Mark], named: Word | None
) -> Sketch:
    """The code after k exchanges. An inner node that is `named` shows its letters."""
    draft, atlas = repair.drafts[k], example.atlas
    frame = shared_frame(atlas, _all_words(repair.drafts), [*draft.words, *marks])
    tags = {named: atlas.label(named)} if named and named in draft.below else {}
    title = f"A code of cost {short(draft.cost)}"
    return frame.sketch(title, {**marks_of(draft.nonterminals, draft.terminals), **marks}, tags)


def _all_words(drafts: list[Draft]) -> list[Word]:
    return [word for draft in drafts for word in draft.words]


def _account(repair: Repair, done: int) -> Ledger:
    rows = [[plain("poor code"), Prose(), plain(short(repair.drafts[0].cost))]]
    for exchange, draft in zip(repair.exchanges[:done], repair.drafts[1:], strict=False):
        name = plain(f"exchange {_NUMBER[exchange.kind]}")
        rows.append([name, plain(signed(-exchange.saving), "good"), plain(short(draft.cost))])
    return Ledger("Exchanges so far", ["", "", "cost"], rows, done)
