"""Why the run may stop: at the first improper tree, or sooner."""

from collections.abc import Iterator

from ...model.atlas import Node, Word
from ...model.definition import defined
from ...model.exchanges import draft_of
from ...model.numerals import short, signed
from ...model.sketch import Mark, Sketch, sketch_of_words
from ..prose import Prose, plain
from .example import Example
from .optimal import costs
from .page import Ledger, Page
from .pictures import Backdrop, marks_of, numbered, shared_frame


def improper_end(example: Example) -> Iterator[Page]:
    """The tree that ends the run, and then a count that holds for every later one."""
    problem, last = example.problem, example.timeline.last
    inner, words = defined(problem, last).inner, draft_of(example.timeline, last).terminals
    idle = inner[-1]
    only, second = (*idle, 1), (*idle, 2)
    marks = marks_of(inner, words) | {second: Mark.UNUSED}
    frame = shared_frame(example.atlas, [second, *words])
    yield example.page(
        "The run stops when the new node gets no second child.",
        "Node {m} has sprouted {only}, but ◇\xa0{second} beats no word. An inner node with fewer"
        " than two children is wasted: {idle} itself would be a cheaper word than {only}. Such a"
        " tree is called improper, and is never the best.",
        {"m": last, "idle": idle, "only": only, "second": second},
        sketch=frame.sketch(f"T_{last}", marks, numbered(inner)),
        lit=[idle, only, second],
        ledger=costs(example, last, last),
    )

    ahead, later = _ahead(example, last), _ahead(example, last + 1)
    sprouted = ahead[0]
    heir = (*sprouted, 1)
    # Each place keeps its number from one picture to the next, so that none is seen to be lost.
    kept = [heir, *ahead[1:]]
    later = [*kept, *(place for place in later if place not in kept)]
    backdrop = _room_for(example, [*later, (*sprouted, 2)], [heir, second, (*sprouted, 2)])
    aside = ""
    if only not in ahead[: problem.n]:
        aside = " (Even {only} is too late; Sprout added it unchecked.)"
    yield example.page(
        "Could a later tree be proper? Count the places ahead of that second child.",
        "With m\xa0=\xa0{m}, these {count} places come before ✗\xa0{second}: they are shallower, or"
        " win the tie. Only the first {n} places become words, so ✗ is left out whenever the count"
        " is {n} or more." + aside,
        {"m": last, "count": len(ahead), "second": second, "only": only},
        sketch=_counted(example, backdrop, last, ahead),
        ledger=_counts(example, last),
    )
    yield example.page(
        "The count never drops, so every later tree is improper: the run may stop.",
        "With m\xa0=\xa0{m}, place 1 ({sprouted}) turns inner, but its first child {heir} counts"
        " instead. The new ✗\xa0{new} has a later parent, so it comes after {second}, and all the"
        " other places are still ahead: {count} in all. The same happens at every m.",
        {"m": last + 1, "count": len(later), "second": second}
        | {"sprouted": sprouted, "heir": heir, "new": (*sprouted, 2)},
        sketch=_counted(example, backdrop, last + 1, later),
        ledger=_counts(example, last + 1),
    )


def _ahead(example: Example, m: int) -> list[Word]:
    """The places before the second child of node m. T_m is proper if they are fewer than n."""
    tree = defined(example.problem, m)
    return tree.ahead_of((*tree.inner[-1], 2))


def _room_for(example: Example, places: list[Word], named: list[Word]) -> Backdrop:
    """Where their words do not all fit, all but the `named` get just the room for a number."""
    nameless: dict[Node, str] = {
        place: " " * len(number) for place, number in numbered(places).items() if place not in named
    }
    choices = [sketch_of_words(example.atlas, places, names=names) for names in ({}, nameless)]
    return Backdrop([choice.skeleton for choice in choices], Mark.ABSENT)


def _counted(example: Example, backdrop: Backdrop, m: int, ahead: list[Word]) -> Sketch:
    inner = defined(example.problem, m).inner
    second = (*inner[-1], 2)
    marks = marks_of(inner, []) | dict.fromkeys([*ahead, second], Mark.UNUSED)
    tags = numbered(ahead) | {inner[-1]: "m", second: "✗"}
    return backdrop.sketch(f"m = {m}: the places ahead of ✗", marks, tags)


def _counts(example: Example, through: int) -> Ledger:
    rows = []
    for m in range(example.timeline.m_min, through + 1):
        count = len(_ahead(example, m))
        verdict = plain("proper") if count < example.problem.n else plain("improper", "bad")
        rows.append([plain(str(m)), plain(str(count)), verdict])
    return Ledger("Places ahead", ["m", "count", "T_m is"], rows, len(rows) - 1)


def turning_point(example: Example) -> Iterator[Page]:
    timeline, best = example.timeline, example.timeline.optimum
    c1 = example.problem.cost(1)
    won = {m: timeline.cost(m - 1) + c1 - timeline.cost(m) for m in example.proper[1:]}

    rows = [[plain(f"T_{timeline.m_min}"), Prose(), Prose()]]
    for m in range(timeline.m_min + 1, best + 2):
        rows.append([plain(f"T_{m}"), plain(signed(c1), "bad"), plain(signed(-won[m]), "good")])
    for m, row in enumerate(rows, timeline.m_min):
        row.append(plain(short(timeline.cost(m))))
    ledger = Ledger("Seen so far", ["", "Sprout", "Level", "cost"], rows, len(rows) - 1)

    values = {"next": best + 1, "won": won[best], "then": won[best + 1], "last": timeline.last}
    yield example.page(
        "Among the proper trees, Level never wins back more than last time.",
        "Each new node offers children at least as deep as the last did, and the deepest words have"
        " already been swapped away. Level won {won} for T_{best}, but only {then} for T_{next},"
        " which does not beat the {c1} that every Sprout costs.",
        values,
        scene=timeline.scene(best + 1),
        ledger=ledger,
    )
    yield example.page(
        "So their costs are convex: once they stop falling, they never fall again.",
        "At T_{best} the algorithm cannot know that it holds the best tree. On seeing that T_{next}"
        " is no cheaper than T_{best}, it could stop. The paper's loop, charted here, goes on to"
        " the improper T_{last} and gives the same answer.",
        values,
        scene=timeline.scene(best + 1),
        main="cost",
        ledger=ledger,
    )
