"""The chapter on weighted items. It can be read without the core."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from functools import cache

from .page import Chapter, Page, Picture
from .pictures import Example, table

# Huffman's code loses both by its words and by its shape, and the proof takes exactly two cases.
COSTS, WEIGHTS = (1, 4), (13, 12, 9, 2)

# Every tree with four words, cheapest first. Here and below, words go from shallow to deep.
CANDIDATES = [
    ["aaa", "b", "ab", "aab"],
    ["aa", "b", "aba", "abb"],
    ["aa", "ab", "ba", "bb"],
    ["a", "baa", "bb", "bab"],
    ["a", "ba", "bba", "bbb"],
]
# How many nodes branch at each depth.
Branching = Mapping[int, int | Fraction]
HALF = Fraction(1, 2)
WITH_FRACTIONS: Branching = {0: 1, 1: 1, 2: HALF, 6: HALF}  # no choice is cheaper

_EXAMPLE = Example(COSTS, len(WEIGHTS))
_DEPTHS = 11  # rows in every table of counts, so that two tables line up


@cache
def pages() -> list[Page]:
    best, dealt = CANDIDATES[:2]
    huffman = ["b", "aa", "aba", "abb"]
    room = huffman + best
    bound = _number(_place_items(WITH_FRACTIONS)[1])
    return [
        Page(
            "With weights, heavy items want cheap words",
            """Four items are used 13, 12, 9 and 2 times: those are their *weights*. Letter `a`
            costs 1 and `b` costs 4, so a word's cost is its *depth*. We want the least total of
            weight × depth. Golin and Young's algorithm cannot find it, as it takes all weights to
            be equal.""",
            _tree("A code", huffman, room),
            _bill(huffman),
        ),
        Page(
            "Huffman's method never looks at the letters' costs",
            f"""It merges the two lightest items, 9 and 2, as siblings, and repeats until one tree
            is left. That puts 13 on `b`, a short word but a costly one. Dealing the same words out
            again, cheapest to heaviest, brings {_total(huffman)} down to {_total(dealt)}. But the
            tree's shape is wrong too.""",
            _tree("Huffman's code", huffman, room),
            _tree("Dealt out again", dealt, room, look_at=dealt[:2]),
        ),
        Page(
            "Why merging fails: the two deepest words need not be siblings",
            f"""The two lightest items belong on the two deepest words. With equal letters, siblings
            are equally deep, so merging is safe. Here they are not, and the best code's deepest
            words are `ab` and `aab`. Any code with 9 and 2 as siblings costs at least
            {_total(dealt)}: the very first merge was a mistake.""",
            _tree("9 and 2 as siblings", dealt, room, look_at=dealt[2:]),
            _tree("The best code", best, room, look_at=best[2:]),
        ),
        Page(
            "A tree comes down to a count at each depth",
            """Only depths matter to the cost, so just count how many nodes *branch* at each depth.
            Each that does adds one node 1 deeper and one 4 deeper. The other nodes take the items,
            heaviest first. To search for a code is to choose these counts.""",
            _tree("A code", dealt, room),
            _counts("As counts", _branching(dealt)),
        ),
        Page(
            "There are too many candidates to try them all",
            """Four items have just these five trees, but 100 items have over 10^56. So we want a
            *lower bound*: a cost that no candidate can beat, found without trying them. A code that
            meets it must be the best.""",
            _candidates(),
        ),
        Page(
            "Allowing fractions gives a lower bound",
            f"""Pretend that half a node can branch, while its other half holds half an item. Every
            real code is still allowed, and more choice can only make the best cheaper. With
            fractions the cheapest counts cost {bound}, so no real code costs less.""",
            _counts("A real code", _branching(best)),
            _counts("With fractions", WITH_FRACTIONS),
        ),
        Page(
            "The fraction shows where to split the search",
            """With fractions, the cost is shaped like a bowl: it has no false bottom, so a solver
            just slides the counts downhill. But the bottom is no code, as ½ a node branches at
            depth 2. In a real code that count is 1 or 0. So split the search into those two
            *cases*.""",
            _bowl(),
        ),
        Page(
            "The two cases find the code and prove it",
            f"""Find each case's cheapest counts, again allowing fractions. Both come out whole, so
            they are real codes, of cost {_total(best)} and {_total(dealt)}. Every code is in one
            case or the other, so none beats {_total(best)}: that is what *Proved* means. Bigger
            problems split again, until no case's bound is below the best code found.""",
            _tree("If depth 2 branches", best, room, look_at=["aa"]),
            _tree("If it does not", dealt, room, look_at=["aa"]),
        ),
    ]


def _items(words: Sequence[str]) -> dict[str, int]:
    """The weight on each word."""
    return dict(zip(words, WEIGHTS, strict=True))


def _total(words: Sequence[str]) -> int:
    return sum(weight * _EXAMPLE.depth(w) for w, weight in _items(words).items())


def _branching(words: Sequence[str]) -> Counter[int]:
    return Counter(map(_EXAMPLE.depth, {w[:k] for w in words for k in range(len(w))}))


def _tree(title: str, words: list[str], room: list[str], look_at: Collection[str] = ()) -> Picture:
    """Each leaf shows its word and its item's weight."""
    names = {w: f"{w}:{weight}" for w, weight in _items(words).items()}
    names = dict.fromkeys(room, "     ") | names  # empty places as wide as full ones
    title = f"{title}: cost {_total(words)}"
    return _EXAMPLE.code(title, words, look_at=look_at, names=names, room_for=room)


def _bill(words: list[str]) -> Picture:
    rows = [
        [f"`{w}`", weight, _EXAMPLE.depth(w), weight * _EXAMPLE.depth(w)]
        for weight, w in zip(WEIGHTS, words, strict=True)
    ]
    total = ["", "", "*total*", f"*{_total(words)}*"]
    return table("Its cost", ["word", "weight", "depth", "product"], [*rows, total])


def _place_items(branching: Branching) -> tuple[list[list[object]], Fraction]:
    """Put the items, heaviest first, on the nodes that do not branch.

    Returns a row for each depth, and the cost.
    """
    left = dict.fromkeys(WEIGHTS, Fraction(1))  # how much of each item still needs a node
    rows: list[list[object]] = []
    cost = Fraction()
    for depth in range(_DEPTHS):
        nodes = sum(branching.get(depth - c, 0) for c in COSTS) if depth else 1
        branch = branching.get(depth, 0)
        free, items = Fraction(nodes - branch), []
        for weight in WEIGHTS:
            if part := min(free, left[weight]):
                free, left[weight] = free - part, left[weight] - part
                cost += part * weight * depth
                items.append(f"{weight}" if part == 1 else f"half of {weight}")
        branches = f"*{_number(branch)}*" if branch else "~·~"
        rows.append([depth, _number(nodes) if nodes else "~·~", branches, ", ".join(items)])
    return rows, cost


def _counts(title: str, branching: Branching) -> Picture:
    rows, cost = _place_items(branching)
    heads = ["depth", "nodes", "branch", "item"]
    return table(f"{title}: cost {_number(cost)}", heads, rows, align="^^^<")


def _candidates() -> Picture:
    rows = [
        [
            ", ".join(map(str, sorted(_branching(words)))),
            " + ".join(f"{weight}×{_EXAMPLE.depth(w)}" for w, weight in _items(words).items()),
            _total(words),
        ]
        for words in CANDIDATES
    ]
    heads = ["one node branches\nat each of depths", "\nweight × depth", "\ncost"]
    return table("Every candidate", heads, rows, align="^<>")


def _bowl() -> Picture:
    """The cheapest counts with none, half and all of the node at depth 2 branching."""
    choices = _branching(CANDIDATES[1]), WITH_FRACTIONS, _branching(CANDIDATES[0])
    rows = [
        [
            _number(choice.get(2, 0)),
            _number(_place_items(choice)[1]),
            "*the bottom*" if choice is WITH_FRACTIONS else "",
        ]
        for choice in choices
    ]
    heads = ["nodes that branch\nat depth 2", "least cost\nwith fractions", ""]
    return table("Across the bowl", heads, rows, align="^^<")


def _number(value: int | Fraction) -> str:
    """
    >>> _number(HALF), _number(Fraction(5, 2)), _number(3)
    ('½', '2½', '3')
    """
    whole, part = divmod(value, 1)
    return f"{whole or ''}½" if part == HALF else str(value)


WEIGHTED = Chapter("Weights", "Why Huffman fails; “Proved”", pages)
