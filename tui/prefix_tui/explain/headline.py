"""The top line: where we are, and what the problem is."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model.numerals import counted, rough, short, signed
from ..model.timeline import Scene
from .prose import Prose, plain


class Headline(NamedTuple):
    left: Prose
    right: Sequence[str] = ()  # the problem, told ever more briefly; the first that fits is shown


def run_headline(scene: Scene, width: int, instead: Prose | None = None) -> Headline:
    """With something to say `instead`, it tells nothing of how the run goes on."""
    tree, problem, timeline = scene.tree, scene.problem, scene.timeline
    size = 24 if width >= 140 else 12
    name = f"T_{short(scene.m, size)}"
    if scene.k:
        name += f" → T_{short(tree.m, 7)}"
    left = plain(name, "bold") + plain(f"  cost {short(tree.cost, size, problem.unit)}  ")
    costs = " ".join(rough(cost) for cost in problem.costs[:9])
    about = [f"costs {costs}" if problem.r < 9 else f"r = {problem.r}", f"n = {short(problem.n)}"]
    if not instead and timeline.m_min == timeline.m_max:
        about.append("one proper tree")
    elif not instead:
        about.append(f"proper trees T_{short(timeline.m_min)}…T_{short(timeline.m_max)}")
    right = [" · ".join(parts) for parts in (about, about[:2], about[1:2])]
    return Headline(left + (instead or _standing(scene)), right)


def _standing(scene: Scene) -> Prose:
    count = scene.tree.terminal_count
    if scene.k:
        extra = count - scene.problem.n
        terminals = counted(count, "terminal")
        if count >= 10**6 > abs(extra):  # the difference from n says more, in less room
            terminals = f"n{signed(extra) if extra else ''} terminals"
        return plain(f"in between: {terminals}", "bold accent")
    if scene.growing:
        return plain(f"growing: {short(count)} of {short(scene.problem.n)} terminals", "dim")
    if not scene.tree.proper:
        return plain("× improper", "bold bad")
    if scene.optimal:
        return plain("★ optimal", "bold good")
    return plain(f"(best + {short(scene.tree.cost - scene.timeline.least_cost)})", "dim")
