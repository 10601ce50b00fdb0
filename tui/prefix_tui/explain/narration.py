"""What just happened, and why, with the actual nodes and numbers.

Each sentence has a brief form too, for when long words or numbers leave it no room.
"""

from prefix_engine import AddTerminal, Child, Compare, Delete, NewBest, Sprout, UpdateQueues
from prefix_engine.exact import Exact

from ..model.names import rank_name, tree_name
from ..model.numerals import counted, exact, short
from ..model.timeline import Scene
from .opening import introduce
from .prose import Prose, plain, say


def narrate(scene: Scene, verdict: bool = True) -> Prose:
    """Without the `verdict`, nothing is said of where this tree stands in the run."""
    if scene.k:
        return _operation(scene)
    if not verdict:
        return change(scene)
    if scene.fresh and scene.m:
        return introduce(scene)
    return change(scene) + plain("\n") + _stop_test(scene).styled("dim")


def change(scene: Scene) -> Prose:
    """One sentence on how the whole tree on screen came from the one before."""
    tree, step = scene.tree, scene.step
    if not step:
        if not tree.m:
            return plain("A single word needs no letters: it is the empty word ε, at cost 0.")
        return plain(f"The root and its {_children(tree.degree)}.")
    arrived, left = step.nodes(AddTerminal), step.nodes(Delete)
    kept = len(arrived) - len(left)
    saved = sum(node.depth for node in arrived[kept:]) - sum(node.depth for node in left)
    prose = _tell(
        scene,
        "Node {m} sprouted{children} ({added:+})",
        children=f" {_children(kept)}" if kept > 1 else "",
        added=tree.cost - step.before.cost - saved,
    )
    if left:
        prose += _tell(
            scene,
            ", then {new} at depth {new.depth} replaced {old} at depth {old.depth}{more}"
            " ({saved:+})",
            ", then Level made {swaps} ({saved:+})",
            new=arrived[kept],
            old=left[0],
            more=f", with {counted(len(left) - 1, 'more swap')}" if left[1:] else "",
            swaps=counted(len(left), "swap"),
            saved=saved,
        )
    elif not scene.growing:
        prose += plain(", and Level found no swap")
    if _both_exact(step.before.cost, tree.cost):
        return prose + _tell(scene, ": {before}\xa0→\xa0{cost}.", before=step.before.cost)
    return prose + plain(f": the cost {_trend(tree.cost - step.before.cost)}.")


def comparison(scene: Scene, candidate: Child, rival: Child) -> Prose:
    """Level's reason to swap, or to end."""
    if candidate < rival:
        side, outcome = "before", "They swap, which changes the cost by {change:+}."
        briefly = "They swap ({change:+})."
    else:
        side, outcome = "after", "No swap: later children are no shallower, so Level ends."
        briefly = "No swap."
    return _tell(
        scene,
        "{new} at depth {new.depth} comes {side} the dearest word, {old} at depth {old.depth}"
        "{tie}. " + outcome,
        "{new} comes {side} the dearest word, {old}{tie}. " + briefly,
        new=candidate,
        old=rival,
        side=side,
        tie=tie(candidate, rival),
        change=candidate.depth - rival.depth,
    )


def tie(first: Child, second: Child) -> str:
    """Why one node comes before another of the same depth."""
    if first.depth != second.depth:
        return ""
    rule = "earlier letter" if first.parent == second.parent else "earlier parent"
    return f" (at equal depth, the {rule} comes first)"


def _stop_test(scene: Scene) -> Prose:
    """What the algorithm decides, from what it can see; and then what only we can."""
    tree, timeline = scene.tree, scene.timeline
    if not tree.m:
        return plain("There is nothing to step through. Press e to ask for more words.")
    if scene.growing:
        return _tell(
            scene,
            "Only {count} of {n} words so far, so the cheapest one sprouts next.",
            "Too few words so far.",
        )
    if not tree.proper:
        return _tell(
            scene,
            "Node {m} has one child, which never pays, and no later tree gives it more."
            " The algorithm stops and returns the cheapest it saw, {best}.",
            "One child never pays, so the algorithm stops and returns {best}.",
            best=tree_name(timeline, timeline.optimum),
        )
    prose = _tell(
        scene,
        "Node {m} has {children}, so the algorithm goes on.",
        "The algorithm goes on.",
        children=_children(tree.degree),
    )
    if scene.optimal:
        prose += _tell(
            scene,
            " We have looked ahead: it will find nothing cheaper.",
            " We know it will find nothing cheaper.",
        )
    return prose


def _operation(scene: Scene) -> Prose:
    match scene.event:
        case Sprout(node=node):
            prose = _tell(
                scene,
                "{node} headed the low-queue: at depth {node.depth}, no word is cheaper to branch"
                " from. It stops being a word (a terminal) and becomes inner node {m}.",
                "{node}, the cheapest word, becomes inner node {m}.",
                node=node,
            )
            return _named("Sprout", prose + _price(scene, -node.depth))
        case AddTerminal(node=node):
            return _named("Add-Terminal", _addition(scene, node) + _price(scene, node.depth))
        case Delete(node=node):
            prose = _tell(
                scene,
                "{node} headed the high-queue: at depth {node.depth}, no word costs more."
                " It leaves, and {n} words remain.",
                "{node}, the dearest word, leaves.",
                node=node,
            )
            return _named("Delete", prose + _price(scene, -node.depth))
        case Compare(candidate=None):
            prose = _tell(scene, "node {m} has all its children, so none is left to offer.")
            return _named("Level", prose)
        case Compare(candidate=Child() as candidate, rival=rival):
            return _named("Level", comparison(scene, candidate, rival))
        case UpdateQueues() as update:
            return _named("Update-Qs", _update(scene, update))
        case event:
            assert isinstance(event, NewBest)
            return _named("New best", _new_best(scene))


def _addition(scene: Scene, node: Child) -> Prose:
    if scene.tree.terminal_count > scene.problem.n:
        reason = ". That makes {count} words, one too many."
    elif node.i == 1:
        reason = ", in place of the word that sprouted: Sprout's net cost is {net:+}."
    else:
        reason = ", as the tree was short of {n} words; now it has {count}."
    start = "node {m} gets its next child, {node}"
    full = start + " at depth {node.depth}" + reason
    return _tell(scene, full, start + ".", node=node, net=scene.problem.cost(1))


def _update(scene: Scene, update: UpdateQueues) -> Prose:
    low, high = update.low, update.high
    if not low or not high:
        template = "no word ends in {i:letter} any more, so it leaves both queues."
        return _tell(scene, template, i=update.i)
    if low == high:
        template = "{low} is the only word that ends in {i:letter}, so both queues hold it."
        return _tell(scene, template, i=update.i, low=low)
    parents = "parents {low.parent}…{high.parent}"
    if not _both_exact(low.parent, high.parent):
        parents = "parents u_{i}…w_{i}"
    return _tell(
        scene,
        "the words that end in {i:letter} have " + parents + ", in order of depth. Only the ends"
        " can be cheapest or dearest, so the low-queue holds {low} and the high-queue {high}.",
        "of the words that end in {i:letter}, the low-queue holds the cheapest, {low}, and the"
        " high-queue the dearest, {high}.",
        i=update.i,
        low=low,
        high=high,
    )


def _new_best(scene: Scene) -> Prose:
    if scene.growing:
        template = "this is the first tree with {n} words, so the least cost so far (C_min) is"
        return _tell(scene, template + " {cost}.")
    before = scene.whole_tree.cost
    if _both_exact(before, scene.tree.cost):
        template = "{cost} beats {before}, the least so far, so this tree is the one to remember."
    else:
        template = "this tree costs {gain} less than any so far, so it is the one to remember."
    return _tell(scene, template, before=before, gain=before - scene.tree.cost)


def _price(scene: Scene, change: Exact) -> Prose:
    before = scene.tree.cost - change
    trend = plain(f" The cost {_trend(change)}.")
    if not _both_exact(before, scene.tree.cost):
        return trend
    template = " Cost\xa0{before}\xa0→\xa0{cost}\xa0({change:+})."
    return _tell(scene, template, before=before, change=change).or_briefly(trend)


def _tell(scene: Scene, template: str, briefly: str = "", **values: object) -> Prose:
    """`say`, which also knows the tree's m, its cost, its count of words, and n."""
    tree = scene.tree
    values |= {"n": scene.problem.n, "cost": tree.cost, "count": tree.terminal_count}
    values["m"] = rank_name(tree, tree.m)
    prose = say(scene.atlas, template, **values)
    return prose.or_briefly(say(scene.atlas, briefly, **values)) if briefly else prose


def _trend(change: Exact) -> str:
    if change == 0:
        return "stays the same"
    return f"rises by {short(change)}" if change > 0 else f"falls by {short(-change)}"


def _both_exact(first: Exact, second: Exact) -> bool:
    return exact(first) and exact(second)


def _children(count: int) -> str:
    return counted(count, "child", "children")


def _named(operation: str, prose: Prose) -> Prose:
    return plain(f"{operation}: ", "bold accent") + prose
