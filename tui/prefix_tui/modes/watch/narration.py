"""The sentences under the panes: what just happened and why, with the actual words and costs.

Most sentences also have a brief form, for when long words or numbers leave too little room.
"""

from dataclasses import replace

from prefix_engine import AddTerminal, Child, Compare, Delete, NewBest, Sprout, UpdateQueues
from prefix_engine.exact import Exact

from ...explorer.keys import KEY
from ...model.names import rank_name, tree_name
from ...model.numerals import counted, is_exact
from ...model.prose import Prose, format_prose, plain
from ...model.run_sketch import WHOLE_N
from ...model.timeline import Scene


def narrate(scene: Scene) -> Prose:
    if scene.k:
        return _operation(scene)
    if scene.fresh and scene.m:
        return _welcome(scene)
    return step_summary(scene) + plain("\n") + verdict(scene)


def _welcome(scene: Scene) -> Prose:
    """The one sentence of the first screen, which says what to press."""
    lesson = _key("lesson", "for a short lesson.")
    if scene.problem.n > WHOLE_N:
        start = plain("This tree is too big to draw whole, but we can count its nodes: press ")
        if scene.optimal:
            return start + _key("lesson", "to see how we know that it is the best.")
        return (
            start + _key("optimum", "to jump to the best tree, or ") + _key("lesson", "to see how.")
        )
    if scene.timeline.one_choice:
        start = plain("No other tree is worth trying, so this is the best: press ")
        if scene.m == 1:
            return start + _key("edit", "to ask for more words, or ") + lesson
        return start + _key("start", f"then {KEY['next']} to watch it grow, or ") + lesson
    if scene.optimal:
        start = plain("This first try is already the best: press ")
        return start + _key("next", "to see the next tree, or ") + lesson
    start = plain("The leaves of this tree are a first try: press ")
    return start + _key("next", "to look for a cheaper tree, or ") + lesson


def _key(action: str, purpose: str) -> Prose:
    return plain(str(KEY[action]), "bold accent") + plain(f" {purpose}")


# After a whole step


def step_summary(scene: Scene) -> Prose:
    """How the tree on screen came from the one before."""
    tree, step = scene.tree, scene.step
    if not step:
        if not tree.m:
            return plain("A single word needs no letters: it is the empty word ε, at cost 0.")
        return plain(f"The run starts from the root and its {_children(tree.degree)}.")
    sprouted, added, deleted = step.nodes(Sprout)[0], step.nodes(AddTerminal), step.nodes(Delete)
    if scene.m <= scene.timeline.m_min:
        full = "To make room for more words, {node} became node {m}, with {children}."
        brief = "Node {m} got {children}."
        return _sentence(scene, full, brief, node=sprouted, children=_children(tree.degree))

    letter = scene.problem.cost(1)
    full = "Sprout turned {node} into node {m}, adding {letter}."
    prose = _sentence(scene, full, "Sprout added {letter}.", node=sprouted, letter=letter)
    prose = replace(prose, nodes=())  # only the swap is highlighted
    if deleted:
        prose += _sentence(
            scene,
            " Level swapped {old} (depth {old.depth}) for {new} (depth {new.depth}){more},"
            " saving\xa0{saved}.",
            " Level saved {saved}.",
            new=added[1],
            old=deleted[0],
            more=f" and made {counted(len(deleted) - 1, 'more swap')}" if deleted[1:] else "",
            saved=step.before.cost + letter - tree.cost,
        )
    else:
        prose += plain(" Level found no swap.")
    return prose + _cost_since(scene, step.before.cost)


def verdict(scene: Scene) -> Prose:
    """Whether the search goes on. It ends at the first step that does not lower the cost."""
    m, timeline = scene.m, scene.timeline
    if not m:
        return plain(
            f"There is nothing to step through. Press {KEY['edit']} to ask for more words."
        )
    brief = ""
    if scene.growing:
        full = "That is only {count} of {n} words, so the shallowest word sprouts next."
        brief = "Too few words so far."
    elif m == timeline.m_min:
        full = "This is the first tree with all {n} words, so the search starts here."
        brief = "The search starts here."
    elif m < timeline.optimum:
        full = "This step paid, so the search goes on."
    elif m == timeline.optimum:
        full = "This step paid. The next one will not, which is why this tree is optimal."
        brief = "This tree is optimal."
    elif m == timeline.optimum + 1:
        full = f"This step did not pay, and no later one will ({KEY['why']} shows why),"
        full += " so {best} is optimal."
        brief = "That did not pay, so {best} is optimal."
    elif m < timeline.end:
        full = "We already know that {best} is optimal; the paper's loop simply runs on."
        brief = "{best} is optimal; the loop runs on."
    else:
        full = "Node {m} has only one child, which ends the paper's loop; {best} is optimal."
        brief = "The loop ends; {best} is optimal."
    if scene.optimal and m > timeline.optimum:
        full += " This tree ties with it."
        brief = "This tree only ties with {best}, which is optimal."
    return _sentence(scene, full, brief, best=tree_name(timeline, timeline.optimum))


# After one operation


def tie(first: Child, second: Child) -> str:
    """Why one node comes before another of the same depth."""
    if first.depth != second.depth:
        return ""
    rule = "earlier letter" if first.parent == second.parent else "earlier parent"
    return f" (at equal depth, the {rule} comes first)"


def _operation(scene: Scene) -> Prose:
    match scene.event:
        case Sprout(node=node):
            name = "Sprout"
            prose = _sentence(
                scene,
                "the shallowest word is on top of the min-heap: {node} at depth {node.depth}."
                " It becomes inner node {m}, so for a moment there is one word fewer.",
                "{node}, the shallowest word, becomes inner node {m}.",
                node=node,
            )
        case AddTerminal(node=node):
            name, prose = "Add-Terminal", _addition(scene, node)
        case Delete(node=node):
            name, saved = "Level", node.depth - scene.added[-1].depth
            prose = _sentence(
                scene,
                "the deepest word is on top of the max-heap: {node} at depth {node.depth}."
                " It is dropped, so this swap has saved {saved}.",
                "{node}, the deepest word, is dropped. This swap has saved {saved}.",
                node=node,
                saved=saved,
            ) + _cost_since(scene, scene.tree.cost + saved)
        case Compare(candidate=Child() as candidate, rival=rival):
            name, prose = "Level", _comparison(scene, candidate, rival)
        case Compare():
            name, prose = "Level", _sentence(scene, "node {m} has all its children, so Level ends.")
        case UpdateQueues() as update:
            name, prose = "Update-Qs", _update(scene, update)
        case event:
            assert isinstance(event, NewBest)
            name, prose = "New best", _new_best(scene)
    return plain(f"{name}: ", "bold accent") + prose


def _addition(scene: Scene, node: Child) -> Prose:
    if node.i == 1:
        letter = scene.problem.cost(1)
        return _sentence(
            scene,
            "node {m} gets its first child, {node} at depth {node.depth}. That replaces the word"
            " that sprouted and is one letter longer, so Sprout has added {letter}.",
            "node {m} gets its first child, {node}. Sprout has added {letter}.",
            node=node,
            letter=letter,
        ) + _cost_since(scene, scene.tree.cost - letter)
    if scene.tree.terminal_count > scene.problem.n:
        count = "That makes {count} words, one too many."
    else:
        count = "That makes {count} of the {n} words wanted."
    return _sentence(
        scene,
        "node {m} gets its next child, {node} at depth {node.depth}. " + count,
        "node {m} gets its next child, {node}.",
        node=node,
    )


def _comparison(scene: Scene, candidate: Child, rival: Child) -> Prose:
    if candidate < rival:
        relation, outcome, brief = "beats", "So they will swap.", "They will swap."
    else:
        relation, brief = "does not beat", "No swap."
        outcome = "Later children are no shallower, so Level ends."
    return _sentence(
        scene,
        "node {m}'s next child, {new} at depth {new.depth}, {relation} the deepest word,"
        " {old} at depth {old.depth}{tie}. " + outcome,
        "{new} {relation} the deepest word, {old}{tie}. " + brief,
        new=candidate,
        old=rival,
        relation=relation,
        tie=tie(candidate, rival),
    )


def _update(scene: Scene, update: UpdateQueues) -> Prose:
    low, high = update.low, update.high
    if not low or not high:
        template = "no word ends in {i:letter} any more, so neither heap has one."
        return _sentence(scene, template, i=update.i)
    if low == high:
        template = "{low} is the only word that ends in {i:letter}, so both heaps hold it."
        return _sentence(scene, template, i=update.i, low=low)
    parents = "u\xa0=\xa0{low.parent} to w\xa0=\xa0{high.parent}"
    if not (is_exact(low.parent) and is_exact(high.parent)):
        parents = "u to w"
    return _sentence(
        scene,
        "the words that end in {i:letter} now have parents " + parents + ". The min-heap holds"
        " the word under u, {low}, and the max-heap the word under w, {high}.",
        "of the words that end in {i:letter}, the min-heap holds {low} and the max-heap {high}.",
        i=update.i,
        low=low,
        high=high,
    )


def _new_best(scene: Scene) -> Prose:
    if scene.growing:
        return _sentence(scene, "this is the first tree with {n} words, so it is the best so far.")
    before = scene.whole_tree.cost
    if is_exact(before) and is_exact(scene.tree.cost):
        template = "{cost} is less than {before}, so this tree is the best so far."
    else:
        template = "this tree costs {gain} less than the last, so it is the best so far."
    return _sentence(scene, template, before=before, gain=before - scene.tree.cost)


# For both


def _sentence(scene: Scene, full: str, brief: str = "", **values: object) -> Prose:
    """Fill in a template and its brief form. Both may also use {m}, {n}, {cost} and {count}."""
    tree = scene.tree
    values |= {"n": scene.problem.n, "cost": tree.cost, "count": tree.terminal_count}
    values["m"] = rank_name(tree, tree.m)
    prose = format_prose(scene.node_index, full, **values)
    return prose.or_briefly(format_prose(scene.node_index, brief, **values)) if brief else prose


def _cost_since(scene: Scene, before: Exact) -> Prose:
    """The cost then and now, unless they would be rounded or there is no room."""
    if not (is_exact(before) and is_exact(scene.tree.cost)):
        return Prose()
    return _sentence(scene, " Cost\xa0{before}\xa0→\xa0{cost}.", before=before).or_briefly(Prose())


def _children(count: int) -> str:
    return counted(count, "child", "children")
