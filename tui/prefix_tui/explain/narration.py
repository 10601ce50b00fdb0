"""What just happened, and why, with the actual nodes and numbers."""

from functools import partial

from prefix_engine import AddTerminal, Child, Compare, Delete, NewBest, Sprout, UpdateQueues

from ..model.numerals import counted, signed
from ..model.timeline import Scene
from .prose import Prose, plain, say


def narrate(scene: Scene, verdict: bool = True) -> Prose:
    """Without the `verdict`, nothing is said of where this tree stands in the run."""
    if scene.k:
        return _operation(scene)
    if not verdict:
        return change(scene)
    if scene.fresh and scene.m:
        opening = "T_{m} is the first tree with all {n} terminals, the ■ that spell the words.\n"
        hint = "Press → for the next tree, ↓ to go one operation at a time, or ? for help."
        if scene.m == scene.timeline.m_max > 1:
            hint = "It is the answer already. Press Home, then → to watch it grow, or ? for help."
        return say(scene.atlas, opening, m=scene.m, n=scene.problem.n) + plain(hint, "bold")
    return change(scene) + plain("\n") + _stop_test(scene).styled("dim")


def change(scene: Scene) -> Prose:
    """One sentence on how the whole tree on screen came from the one before."""
    tell, tree = partial(say, scene.atlas), scene.tree
    if not scene.step:
        if not tree.m:
            return tell("A single word needs no letters: it is the empty word ε, at cost 0.")
        return tell("The root and its {children}.", children=_children(tree.degree))
    before = scene.step.before.cost
    swaps = list(zip(scene.arrived[::-1], scene.left[::-1], strict=False))[::-1]
    saved = sum(new.depth - old.depth for new, old in swaps)
    kept = len(scene.arrived) - len(swaps)
    prose = tell(
        "Node {m} sprouted{children} ({added:+})",
        m=tree.m,
        children=f" {_children(kept)}" if kept > 1 else "",
        added=tree.cost - before - saved,
    )
    if swaps:
        prose += tell(
            ", then {new} at depth {new.depth:cost} replaced {old} at depth {old.depth:cost}"
            "{more} ({saved:+})",
            new=swaps[0][0],
            old=swaps[0][1],
            more=f", with {counted(len(swaps) - 1, 'more swap')}" if swaps[1:] else "",
            saved=saved,
        )
    elif not scene.growing:
        prose += tell(", and Level found no swap")
    return prose + tell(": {before:cost}\xa0→\xa0{after:cost}.", before=before, after=tree.cost)


def tie(first: Child, second: Child) -> str:
    """Why one node comes before another of the same depth."""
    if first.depth != second.depth:
        return ""
    rule = "earlier letter" if first.parent == second.parent else "earlier parent"
    return f" (at equal depth, the {rule} comes first)"


def _children(count: int) -> str:
    return counted(count, "child", "children")


def _stop_test(scene: Scene) -> Prose:
    tree = scene.tree
    if not tree.m:
        return plain("There is nothing to step through. Press e to ask for more words.")
    if scene.growing:
        template = "Only {count} of {n} terminals so far, so the least one sprouts next."
    elif tree.proper:
        template = "Node {m} has {children}, so the run goes on. "
        if scene.optimal:
            template += "No tree costs less."
    else:
        template = (
            "Node {m} has one child, which never pays, and no later tree gives it more."
            " The run stops: the answer is T_{best}."
        )
    return say(
        scene.atlas,
        template,
        count=tree.terminal_count,
        n=scene.problem.n,
        m=tree.m,
        children=_children(tree.degree),
        best=scene.timeline.optimum,
    )


def _operation(scene: Scene) -> Prose:
    tree, n = scene.tree, scene.problem.n
    tell = partial(say, scene.atlas, m=tree.m, n=n, cost=tree.cost, count=tree.terminal_count)

    def priced(name: str, template: str, node: Child, sign: int) -> Prose:
        template += " Cost\xa0{before:cost}\xa0→\xa0{cost:cost}\xa0({change:+})."
        change = sign * node.depth
        return _named(name, tell(template, node=node, before=tree.cost - change, change=change))

    match scene.event:
        case Sprout(node=node):
            template = (
                "{node} heads the low-queue: at depth {node.depth:cost}, no terminal is cheaper"
                " to branch from. It stops being a word and becomes non-terminal {m}."
            )
            return priced("Sprout", template, node, -1)
        case AddTerminal(node=node):
            template = "node {m} gets its next child, {node} at depth {node.depth:cost}"
            if tree.terminal_count > n:
                template += ". That makes {count} terminals, one too many."
            elif node.i == 1:
                net = signed(scene.problem.cost(1))
                template += f", in place of the word that sprouted: Sprout's net cost is {net}."
            else:
                template += ", as the tree was short of {n} terminals; now it has {count}."
            return priced("Add-Terminal", template, node, 1)
        case Delete(node=node):
            template = (
                "{node} heads the high-queue: at depth {node.depth:cost}, no terminal costs"
                " more. It leaves, and {n} terminals remain."
            )
            return priced("Delete", template, node, -1)
        case Compare(candidate=None):
            return _named("Level", tell("node {m} has all its children, so none is left to offer."))
        case Compare(candidate=Child() as candidate, rival=rival):
            return _named("Level", comparison(scene, candidate, rival))
        case UpdateQueues(i=i, low=low, high=high):
            template = "no terminal ends in {letter} any more, so it leaves both queues."
            if low and low == high:
                template = "{low} is the only terminal that ends in {letter}: both queues hold it."
            elif low:
                template = (
                    "the terminals that end in {letter} have parents {low.parent}…{high.parent},"
                    " in order of depth. Only the ends can be least or greatest, so the low-queue"
                    " holds {low} and the high-queue {high}."
                )
            letter = scene.atlas.letter(i)
            return _named("Update-Qs", tell(template, letter=letter, low=low, high=high))
        case event:
            assert isinstance(event, NewBest)
            template = "this is the first tree with {n} terminals, so C_min starts at {cost:cost}."
            if not scene.growing:
                template = "{cost:cost} beats {best:cost}, so T_{m} is the one to remember."
            return _named("New best", tell(template, best=scene.timeline.cost(scene.m)))


def comparison(scene: Scene, candidate: Child, rival: Child) -> Prose:
    """Level's reason to swap, or to end."""
    template = "{new} at depth {new.depth:cost} comes "
    if candidate < rival:
        template += "before the greatest terminal, {old} at depth {old.depth:cost}{tie}."
        template += " They swap, which changes the cost by {change:+}."
    else:
        template += "after the greatest terminal, {old} at depth {old.depth:cost}{tie}."
        template += " No swap: later children are no shallower, so Level ends."
    return say(
        scene.atlas,
        template,
        new=candidate,
        old=rival,
        tie=tie(candidate, rival),
        change=candidate.depth - rival.depth,
    )


def _named(operation: str, prose: Prose) -> Prose:
    return plain(f"{operation}: ", "bold accent") + prose
