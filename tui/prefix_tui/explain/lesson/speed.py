"""Why the method is fast."""

from collections.abc import Iterator
from fractions import Fraction

from prefix_engine import Child, Problem

from ...model.definition import defined
from ...model.numerals import counted, rough, short
from ...model.work import degrees, effort, summed_degrees
from ..prose import plain
from .example import Example
from .page import Ledger, Page, Race
from .pictures import infinite_tree, marks_of

_GROWING_N = 50, 100, 200, 400, 800
_GROWING_R, _FIXED_N = (4, 8, 16, 32, 64), 200
_HUGE_N = 10**18
_COUNTED_DEPTHS, _COUNTED_NODES = 7, 36  # what a small pane can show


def heaps(example: Example) -> Iterator[Page]:
    scene, atlas = example.still(example.timeline.optimum), example.atlas
    tree = scene.tree
    i = max(range(1, example.problem.r + 1), key=lambda i: tree.w[i - 1] - tree.u[i - 1])
    u, w = tree.u[i - 1], tree.w[i - 1]
    group: list[Child] = [atlas.child(i, parent) for parent in range(u, w + 1)]
    yield example.page(
        "To find the shallowest or the deepest word, we need not search all n.",
        "Group the words by last letter. Those that end in {i:letter} hang from nodes {u} to {w},"
        " an unbroken interval u_i…w_i, since a shallower parent has a shallower child. So no word"
        " of the group is shallower than {first} at one end, or deeper than {last} at the other.",
        {"i": i, "u": u, "w": w, "first": group[0], "last": group[-1]},
        scene=scene,
        side=["table"],
        lit=group,
    )
    yield example.page(
        "The shallowest word is at the low end of one of the r = {r} intervals.",
        "So a heap, the low-queue, holds just those ends: one word for each letter at most. Its"
        " top, {top}, is the next to sprout. (The paper's name for the child of node p"
        " by letter i is child_i(p).)",
        {"top": tree.low_queue[0]},
        scene=scene,
        side=["table", "low"],
        lit=tree.low_queue,
    )
    yield example.page(
        "A second heap holds the high ends, so a Sprout or swap takes log r time.",
        "The top of this high-queue, {top}, is the deepest word, the next to be swapped out. A"
        " Sprout or a swap moves two interval ends by one and mends the heaps, which never hold"
        " more than r\xa0=\xa0{r} words, even if n is a million.",
        {"top": tree.high_queue[0]},
        scene=scene,
        side=["table", "low", "high"],
        lit=tree.high_queue,
    )


def few_swaps(example: Example, wide: Example) -> Iterator[Page]:
    m, n = example.timeline.optimum, example.problem.n
    scene, tree = example.still(m), defined(example.problem, m)
    rows = [
        [plain(str(rank)), plain(str(len(tree.children(node))))]
        for rank, node in enumerate(tree.inner, 1)
    ]
    yield example.page(
        "How many swaps can a step make? Fewer than the new node has children.",
        "Each swap gives node m one child. Being the deepest inner node, it has the fewest"
        " children, d_m, so at most the average. In T_{m}, {m} inner nodes share"
        " m\xa0+\xa0n\xa0−\xa01\xa0=\xa0{shared} children, {average} each, and node {m} has {d}.",
        {"m": m, "shared": m + n - 1, "average": _about(m + n - 1, m), "d": scene.tree.degree},
        scene=scene,
        lit=[example.atlas.node(m)],
        ledger=Ledger("Children", ["inner node", "children"], rows, m - 1),
    )
    yield wide.page(
        "That average, 1 + (n − 1)/m, shrinks like 1/m: a harmonic curve.",
        wide.tell("This shows best with many letters, so here ")
        + wide.prices()
        + wide.tell(
            " and n\xa0=\xa0{n}. Each bar is one tree's d_m. It might have been r\xa0=\xa0{r} every"
            " time, but no bar can rise above the curve."
        ),
        main="swaps",
    )
    total, bound = summed_degrees(wide.problem)
    trees = len(degrees(wide.problem))
    yield wide.page(
        "So the whole run makes at most about n log r swaps, not n × r.",
        "m runs from about n/r to at most n, and over that range n/m adds up to about"
        " n\xa0ln\xa0r. Here the bars add up to {total} and the curve to {bound}; r for each tree"
        " would make {worst}. At log\xa0r for each swap, the run takes O(n\xa0log²\xa0r) time.",
        {"total": total, "bound": round(bound), "worst": trees * wide.problem.r},
        main="swaps",
    )


def _about(total: int, parts: int) -> str:
    tenths = Fraction(round(Fraction(10 * total, parts)), 10)
    return short(tenths) if tenths * parts == total else f"about {short(tenths)}"


def races(example: Example) -> Iterator[Page]:
    problem = example.problem
    by_n = [effort(Problem(problem.costs, n, problem.letters)) for n in _GROWING_N]
    small, large = by_n[0], by_n[-1]
    yield example.page(
        "Sprout and Level do about the same work for each word, whatever n is.",
        "We just ran two methods on letters costing {costs}, and counted each comparison of two"
        " nodes. With {times} times the words, Sprout and Level do {stepping} times the work."
        " Building every T_m from nothing does {rebuilding} times the work.",
        {
            "costs": ", ".join(map(short, problem.costs)),
            "times": large.problem.n // small.problem.n,
            "stepping": round(large.stepping / small.stepping),
            "rebuilding": round(large.rebuilding / small.rebuilding),
        },
        main="race",
        race=Race("n", by_n),
    )
    by_r = [effort(Problem(range(1, r + 1), _FIXED_N)) for r in _GROWING_R]
    small, large = by_r[0], by_r[-1]
    wide = Example.of(large.problem)
    yield wide.page(
        "More letters add little work.",
        "Here n\xa0=\xa0{n} and the letters cost 1, 2, …, r. With {times} times the letters,"
        " log²\xa0r is {bound} times as large, and Sprout and Level do {stepping} times the work."
        " The heaps stay small, and the swaps stay few.",
        {
            "times": large.problem.r // small.problem.r,
            "stepping": _about(large.stepping, small.stepping),
            "bound": _about(_log(large.problem.r) ** 2, _log(small.problem.r) ** 2),
        },
        main="race",
        race=Race("r", by_r),
    )


def _log(power_of_two: int) -> int:
    return power_of_two.bit_length() - 1


def counting(example: Example, borrowed: bool = False) -> Iterator[Page]:
    lead = "Take the paper's letters, whose depths are easy to list. " if borrowed else ""
    problem, atlas = example.problem, example.atlas
    census = atlas.census
    first = _depths(example, _COUNTED_DEPTHS * problem.c[0])[:_COUNTED_DEPTHS]
    depths = [depth for depth in first if census.N(depth) <= _COUNTED_NODES]
    depth = depths[-1]
    above = [depth - cost for cost in problem.c if cost <= depth]
    inner = defined(problem, census.N(depth)).inner
    level = [node for node in inner if atlas.depth(node) == problem.exact(depth)]
    rows = [[plain(short(problem.exact(d))), plain(short(census.at(d)))] for d in depths]
    yield example.page(
        "A short cut beyond the paper: nodes of one depth are alike, so count them.",
        lead
        + "By its last letter, a node at depth {depth} has its parent at depth {above}. Add the"
        " counts there: {terms}\xa0=\xa0{count} nodes ●. The cost of T_m depends only on such"
        " counts, not on which node is which.",
        {
            "depth": problem.exact(depth),
            "above": _listed([short(problem.exact(d)) for d in above]),
            "terms": "\xa0+\xa0".join(short(census.at(d)) for d in above),
            "count": census.at(depth),
        },
        sketch=infinite_tree(atlas, level).sketch("The infinite tree", marks_of(level, [])),
        ledger=Ledger("Nodes by depth", ["depth", "nodes"], rows, len(rows) - 1),
    )
    huge = Example.of(Problem(problem.costs, _HUGE_N, problem.letters))
    scene = huge.still(huge.timeline.optimum)
    deepest = huge.atlas.units(scene.tree.high_queue[0])
    yield huge.page(
        "That is why n = 10^18 is instant.",
        "Stepping would pass through {trees} trees. But the counts grow exponentially, so the"
        " best tree has only {depths}, with one count for each. The cost of any T_m follows from"
        " those, and as the costs are convex, a short search finds where they turn.",
        {
            "trees": rough(huge.timeline.last),
            "depths": counted(len(_depths(huge, deepest)), "different depth"),
        },
        scene=scene,
        profile=True,
    )


def _depths(example: Example, deepest: int) -> list[int]:
    """The depths that have a node, in whole units."""
    return [depth for depth in range(deepest + 1) if example.atlas.census.at(depth)]


def _listed(texts: list[str]) -> str:
    *others, last = texts
    return f"{', '.join(others)} or {last}" if others else last
