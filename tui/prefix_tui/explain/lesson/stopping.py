"""Why the run may stop: at the first improper tree, or sooner."""

from collections.abc import Iterator

from ...model.definition import defined
from ...model.exchanges import draft_of
from ...model.numerals import short, signed
from ...model.sketch import Mark
from ..prose import Prose, plain
from .example import Example
from .optimal import costs
from .page import Ledger, Page
from .pictures import marks_of, numbered, shared_frame

_NEXT_TREE = (
    "Could a later tree be proper? In T_{m}, node {m} gets no second child either.",
    "The second child of node {last} lost out because {n} places came before it. Node {m} is no"
    " shallower, so its second child comes later still, behind as many rivals. (One of them has"
    " sprouted, but its first child takes its turn.)",
)
_EVERY_LATER_TREE = (
    "The same goes for every later tree, so the run may stop.",
    "An older node may catch up, but the newest, here node {m}, never gets a second child. So the"
    " proper trees, T_{first} to T_{final}, have all been seen, and the cheapest of them, T_{best},"
    " is the answer.",
)


def improper_end(example: Example) -> Iterator[Page]:
    """The first improper tree is what Sprout and Level leave; later ones follow the definition."""
    problem, atlas, last = example.problem, example.atlas, example.timeline.last
    inner, words = defined(problem, last).inner, draft_of(example.timeline, last).terminals
    later = {m: defined(problem, m) for m in (last + 1, last + 2)}
    idle = inner[-1]
    only, second = (*idle, 1), (*idle, 2)
    everything = [second, *words]
    for tree in later.values():
        everything += [*tree.inner, *tree.words]
    cost = example.timeline.cost(last)
    values = {"m": last, "only": only, "second": second, "idle": idle, "cost": cost}
    values |= {"depth": atlas.depth(second), "cut": cost - problem.cost(1)}

    frame, marks = shared_frame(atlas, everything, [second, *words]), marks_of(inner, words)
    ledger = costs(example, last, last)
    yield example.page(
        "The run stops when the new node gets no second child.",
        "Node {m} has sprouted {only}. But its second child, ◇ {second} at depth {depth}, is no"
        " shallower than any word, so Level makes no swap. A tree is proper if every inner node"
        " has two children or more; T_{m} is the first improper one.",
        values,
        sketch=frame.sketch(f"T_{last}", marks | {second: Mark.UNUSED}, numbered(inner)),
        lit=[idle, only, second],
        ledger=ledger,
    )
    marks |= {idle: Mark.NEW, only: Mark.GONE}
    yield example.page(
        "An improper tree is never needed, because such a node is wasted.",
        "Cut it out: let {idle} be the word in place of {only}. There are still {n} words, and the"
        " cost falls from {cost} to {cut}. No code beats the best T_m, so we need only look for it"
        " among the proper trees.",
        values,
        sketch=frame.sketch(f"T_{last} without node {last}", marks, numbered(inner[:-1])),
        lit=[idle],
        ledger=ledger,
    )
    for (m, tree), texts in zip(later.items(), (_NEXT_TREE, _EVERY_LATER_TREE), strict=True):
        newest = tree.inner[-1]
        marks = marks_of(tree.inner, tree.words) | {(*newest, 2): Mark.UNUSED}
        frame = shared_frame(atlas, [*everything, *marks], list(marks))
        cost = sum(map(atlas.depth, tree.words))
        rows = [*ledger.rows, [plain(f"T_{m}"), plain(short(cost)), plain("improper", "bad")]]
        ledger = ledger._replace(rows=rows, current=len(rows) - 1)
        yield example.page(
            *texts,
            {"m": m, "last": last, "first": example.proper[0], "final": example.proper[-1]},
            sketch=frame.sketch(f"T_{m}", marks, numbered(tree.inner)),
            lit=[newest, (*newest, 2)],
            ledger=ledger,
        )


def turning_point(example: Example) -> Iterator[Page]:
    timeline, best = example.timeline, example.timeline.optimum
    c1 = example.problem.cost(1)
    won = {m: timeline.cost(m - 1) + c1 - timeline.cost(m) for m in example.proper[1:]}

    def balance(through: int) -> Ledger:
        rows = [[plain(f"T_{example.proper[0]}"), Prose(), Prose()]]
        for m in range(example.proper[1], through + 1):
            rows.append([plain(f"T_{m}"), plain(signed(c1), "bad"), plain(signed(-won[m]), "good")])
        for m, row in enumerate(rows, example.proper[0]):
            row.append(plain(short(timeline.cost(m))))
        return Ledger("Seen so far", ["", "Sprout", "Level", "cost"], rows, len(rows) - 1)

    values = {"next": best + 1, "won": won[best], "then": won[best + 1], "last": timeline.last}
    yield example.page(
        "At T_{best} the algorithm does not yet know that it holds the best tree.",
        "We know, because we have looked ahead. All it has seen is that Sprout cost {c1} and Level"
        " won back {won}, so the cost was still falling. It has to try T_{next}.",
        values,
        scene=timeline.scene(best),
        ledger=balance(best),
    )
    yield example.page(
        "Sprout always costs the same, but Level never wins back more than last time.",
        "Each new node is at least as deep as the last, and so are the children it offers, while"
        " the deepest words have already been swapped away. Level won {won} for T_{best}, but only"
        " {then} for T_{next}, which does not beat Sprout's {c1}.",
        values,
        scene=timeline.scene(best + 1),
        ledger=balance(best + 1),
    )
    yield example.page(
        "So once the cost stops falling, it never falls again: it is convex in m.",
        "On seeing that T_{next} is no cheaper than T_{best}, the run could already stop and"
        " answer T_{best}. That is a short cut. The paper's loop, which this app follows, goes on"
        " to the improper T_{last} and gives the same answer. The chart shows that whole run.",
        values,
        scene=timeline.scene(best + 1),
        main="cost",
        ledger=balance(best + 1),
    )
