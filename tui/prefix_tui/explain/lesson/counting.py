"""Why n = 10^18 is instant: the direct method of docs/algorithm.md."""

from collections import Counter
from collections.abc import Iterator

from prefix_engine import Problem

from ...model.definition import defined
from ...model.numerals import counted, rough, short
from ..prose import Prose, plain
from .example import Example
from .page import Ledger, Page
from .pictures import infinite_tree, marks_of

_HUGE_N = 10**18
_COST_ROWS = 11  # enough for the inner nodes and words of any tree that is drawn
_COUNTED_DEPTHS, _COUNTED_NODES = 7, 36  # what a small pane can show


def by_depth(example: Example, borrowed: bool = False) -> Iterator[Page]:
    lead = "Take the paper's letters, whose depths are easy to list. " if borrowed else ""
    yield _census(example, lead)
    yield _cost(example)
    yield _search(Example.of(Problem(example.problem.costs, _HUGE_N, example.problem.letters)))


def _census(example: Example, lead: str) -> Page:
    problem, atlas = example.problem, example.atlas
    census = atlas.census
    first = _depths(example, _COUNTED_DEPTHS * problem.c[0])[:_COUNTED_DEPTHS]
    depths = [depth for depth in first if census.N(depth) <= _COUNTED_NODES]
    depth = depths[-1]
    above = [depth - cost for cost in problem.c if cost <= depth]
    inner = defined(problem, census.N(depth)).inner
    level = [node for node in inner if atlas.depth(node) == problem.exact(depth)]
    rows = [[plain(short(problem.exact(d))), plain(short(census.at(d)))] for d in depths]
    return example.page(
        "A short cut beyond the paper: nodes of one depth are alike, so count them.",
        lead
        + "By its last letter, a node at depth {depth} has its parent at depth {above}. Add the"
        " counts there: {terms}\xa0=\xa0{count} nodes ●.",
        {
            "depth": problem.exact(depth),
            "above": _listed([short(problem.exact(d)) for d in above]),
            "terms": "\xa0+\xa0".join(short(census.at(d)) for d in above),
            "count": census.at(depth),
        },
        sketch=infinite_tree(atlas, level).sketch("The infinite tree", marks_of(level, [])),
        ledger=Ledger("Nodes by depth", ["depth", "nodes"], rows, len(rows) - 1),
    )


def _cost(example: Example) -> Page:
    """The optimum's cost, from a table in which each column follows from the one before."""
    problem, census, m = example.problem, example.atlas.census, example.timeline.optimum
    inner = _shallowest({d: census.at(d) for d in _depths(example, census.depth(m))}, m)
    places: Counter[int] = Counter()
    for depth, count in inner.items():
        for cost in problem.c:
            places[depth + cost] += count
    places -= inner
    words = _shallowest(places, problem.n)

    rows = []
    for depth in sorted(inner | places)[:_COST_ROWS]:
        counts = census.at(depth), inner[depth], places[depth], words[depth]
        rows.append([plain(short(problem.exact(depth))), *map(_cell, counts)])
    terms = [f"{count}×{short(problem.exact(depth))}" for depth, count in words.items()]
    return example.page(
        "The counts alone give the cost of any T_m.",
        "For T_{best}, the first {best} nodes are inner ●. Add up their children in the same way;"
        " those not inner are the places ◇. The first {n} places are the words ■, which cost"
        " {terms}\xa0=\xa0{least}.",
        {"terms": " + ".join(terms)},
        scene=example.still(m),
        ledger=Ledger(f"T_{m} by depth", ["depth", "nodes", "●", "◇", "■"], rows),
    )


def _shallowest(counts: dict[int, int], wanted: int) -> Counter[int]:
    taken: Counter[int] = Counter()
    for depth in sorted(counts):
        if wanted > taken.total():
            taken[depth] = min(counts[depth], wanted - taken.total())
    return taken


def _cell(count: int) -> Prose:
    return plain(short(count)) if count else plain("·", "dim")


def _search(huge: Example) -> Page:
    scene = huge.still(huge.timeline.optimum)
    deepest = huge.atlas.units(scene.tree.high_queue[0])
    gap = _break_even(huge.problem)
    which = "that tree, as here, or the one before"
    if deepest > huge.atlas.census.depth(scene.m) + gap:
        which = "that tree or, as here, the one before"
    return huge.page(
        "So n = 10^18 is instant: a table of {depths} replaces {trees} trees.",
        "Counts grow exponentially, so the table stays short. With these letters, Level cannot beat"
        " Sprout once no word lies more than {gap} below node m. A binary search of the depths"
        " finds the first such T_m, and the best is {which}.",
        {
            "trees": rough(huge.timeline.last),
            "depths": counted(len(_depths(huge, deepest)), "depth"),
            "gap": huge.problem.exact(gap),
            "which": which,
        },
        scene=scene,
        profile=True,
    )


def _break_even(problem: Problem) -> int:
    """The most that words can lie below the new node, if Level is to win no more than c_1."""
    c_1, *others = problem.c
    gaps = range(others[0], others[0] + c_1 + 1)
    return max(gap for gap in gaps if sum(gap - c for c in others if c < gap) <= c_1)


def _depths(example: Example, deepest: int) -> list[int]:
    """The depths that have a node, in whole units."""
    return [depth for depth in range(deepest + 1) if example.atlas.census.at(depth)]


def _listed(texts: list[str]) -> str:
    *others, last = texts
    return f"{', '.join(others)} or {last}" if others else last
