"""The paper's facts, each checked on the state on screen."""

from functools import partial
from itertools import pairwise
from typing import NamedTuple

from ..model.numerals import counted, short, signed
from ..model.timeline import Scene
from ..model.work import summed_degrees
from .prose import Prose, plain, say

MAX_SUMMED_N = 20_000


class Fact(NamedTuple):
    name: str
    holds: bool | None  # None where there is nothing to check
    witness: Prose
    reason: str


def facts(scene: Scene) -> list[Fact]:
    if not scene.tree.m:
        return [Fact("One word", True, plain("the bare root, at cost 0"), "Nothing costs less.")]
    return [*_shallow(scene), _proper(scene), _intervals(scene), _convex(scene), _work(scene)]


def _shallow(scene: Scene) -> list[Fact]:
    # Between operations the queues can lag behind, so the witnesses come from u and w.
    tree, atlas = scene.tree, scene.atlas
    ends = list(enumerate(zip(tree.u, tree.w, strict=True), 1))
    inner = atlas.node(tree.m)
    least = min(atlas.child(i, u) for i, (u, w) in ends if u <= w)
    greatest = max(atlas.child(i, w) for i, (u, w) in ends if u <= w)
    unused = min((atlas.child(i, w + 1) for i, (_, w) in ends if w < tree.m), default=None)
    tell = partial(say, atlas, inner=inner, least=least, greatest=greatest, unused=unused)
    above = Fact(
        "Shallow",
        inner.depth <= least.depth,
        tell(
            "deepest non-terminal {inner} ({inner.depth:cost})"
            " ≤ shallowest terminal {least} ({least.depth:cost})"
        ),
        "Otherwise moving that subtree up to the terminal would save cost."
        " So Sprout takes the least terminal.",
    )
    holds = unused is None or greatest.depth <= unused.depth
    template = "every child of every non-terminal is in the tree"
    if unused:
        template = "deepest terminal {greatest} ({greatest.depth:cost}) {sign}"
        template += " shallowest unused child {unused} ({unused.depth:cost})"
    reason = "Otherwise swapping the two would save cost. Level makes exactly those swaps."
    return [above, Fact("Shallow", holds, tell(template, sign="≤" if holds else ">"), reason)]


def _proper(scene: Scene) -> Fact:
    tree = scene.tree
    template = "node {m} has the fewest children: {degree} {sign} 2"
    sign = "≥" if tree.proper else "<"
    return Fact(
        "Proper",
        tree.proper,
        say(scene.atlas, template, m=tree.m, degree=tree.degree, sign=sign),
        "A node with one child never saves cost, and no later tree gives it another."
        " So the run may stop at the first such tree.",
    )


def _intervals(scene: Scene) -> Fact:
    tree = scene.tree
    used = [(i, u, w) for i, (u, w) in enumerate(zip(tree.u, tree.w, strict=True), 1) if u <= w]
    listed = [f"{scene.atlas.letter(i)} {short(u, 7)}–{short(w, 7)}" for i, u, w in used[:4]]
    count = sum(w - u + 1 for _, u, w in used)
    witness = f"{', '.join(listed)}{', …' * (len(used) > 4)}: {counted(count, 'terminal')}"
    return Fact(
        "Intervals",
        count == tree.terminal_count,
        plain(f"{witness}, {len(used)} per queue"),
        "Each letter's terminals are sorted like their parents, so only the ends can be least or"
        " greatest: r entries per queue suffice.",
    )


def _convex(scene: Scene) -> Fact:
    timeline = scene.timeline
    first = max(timeline.m_min, min(scene.m - 2, timeline.m_max - 4))
    costs = map(timeline.cost, range(first, min(first + 4, timeline.m_max) + 1))
    changes = [after - before for before, after in pairwise(costs)]
    template = "in cost, from T_{first}: {changes}; " if changes else "one proper tree only; "
    if timeline.optimum < timeline.m_max:
        template += "an early stop at T_{stop} returns T_{best}"
    else:
        template += "no early stop"
    witness = say(
        scene.atlas,
        template,
        first=first,
        changes=" ≤ ".join(map(signed, changes)),
        stop=timeline.optimum + 1,
        best=timeline.optimum,
    )
    return Fact(
        "Changes",
        changes == sorted(changes),
        witness,
        "Each Sprout costs c_1, and each Level wins back no more than the one before."
        " Once the cost stops falling, it never falls again.",
    )


def _work(scene: Scene) -> Fact:
    problem, timeline = scene.problem, scene.timeline
    reason = (
        "Node m's d_m children are at most the average, 1 + (n − 1)/m."
        " That makes O(n log r) swaps in all, at O(log r) each."
    )
    if problem.n > MAX_SUMMED_N:
        return Fact("Work", None, plain(f"Σ d_m is summed up to n = {MAX_SUMMED_N:,}"), reason)
    total, bound = summed_degrees(problem)
    template = "Σ d_m = {total} ≤ {bound} = Σ (1 + (n − 1)/m), for m = {first}…{last}"
    witness = say(
        scene.atlas,
        template,
        total=total,
        bound=f"{bound:.1f}",
        first=timeline.m_min,
        last=timeline.m_max,
    )
    return Fact("Work", total <= bound, witness, reason)
