"""The chapter on weighted items. It can be read without the core."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from functools import cache

from .page import Chapter, Page, Picture
from .pictures import Example, table

# Huffman's code loses both by its words and by its shape.
COSTS, WEIGHTS = (1, 4), (13, 12, 9, 3)
PRICES = 100, 72, 54, 41, 28, 18, 13, 10, 7, 4, 1, 0  # by depth; the last holds from there on
HARDER_WEIGHTS = 13, 12, 9, 2  # no prices prove the best code for these, without two cases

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
WITH_FRACTIONS: Branching = {0: 1, 1: 1, 2: HALF, 6: HALF}  # cheapest for HARDER_WEIGHTS

_EXAMPLE = Example(COSTS, len(WEIGHTS))
_DEPTHS = 11  # rows in every table of counts, so that two tables line up


@cache
def pages() -> list[Page]:
    best, dealt = CANDIDATES[:2]
    huffman = ["b", "aa", "aba", "abb"]
    room = huffman + best
    least = [min(_payments(weight)) for weight in WEIGHTS]
    return [
        Page(
            "With weights, heavy items want cheap words",
            """Four items are used 13, 12, 9 and 3 times: those are their *weights*. Letter `a`
            costs 1, `b` costs 4, and a word's cost is its *depth*. We want the least total of
            weight × depth. Golin and Young's algorithm cannot find it, as it takes all weights to
            be equal.""",
            _tree("A code", huffman, room),
            _bill(huffman),
        ),
        Page(
            "Huffman's method never looks at the letters' costs",
            f"""It merges the two lightest items, 9 and 3, as siblings, and repeats until one tree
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
            words are `ab` and `aab`. Any code with 9 and 3 as siblings costs at least
            {_total(dealt)}: the very first merge was a mistake.""",
            _tree("9 and 3 as siblings", dealt, room, look_at=dealt[2:]),
            _tree("The best code", best, room, look_at=best[2:]),
        ),
        Page(
            "A tree comes down to a count at each depth",
            """Only depths matter to the cost, so just count how many nodes *branch* at each depth.
            Each that does adds one node 1 deeper and one 4 deeper. The other nodes take the items,
            heaviest first. To search for a code is to choose these counts.""",
            _tree("A code", dealt, room),
            _counts("As counts", _branching(dealt), WEIGHTS),
        ),
        Page(
            "There are too many candidates to try them all",
            """Four items have just these five lists of counts, but 30 items have over 10^12. So we
            want a *lower bound*: a cost that no candidate can beat, found without trying them. A
            code that meets it must be the best.""",
            _candidates(),
        ),
        Page(
            "Prices set a limit that holds for every code",
            f"""A solver proposes a *price* for a node at each depth. We need not trust it. We only
            check that no node's price is less than those of its two children together. Then
            branching never raises the total price of the leaves. So in *any* code, like this one,
            the words' prices add up to at most the root's, {PRICES[0]}.""",
            _priced_tree(dealt, room),
            _prices(),
        ),
        Page(
            "The prices give a bound that you can check",
            f"""Make each item pay weight × depth, plus the price at that depth. Wherever it is, it
            pays no less than the least in its row, so any code pays at least
            {" + ".join(map(str, least))} = {sum(least)}. At most {PRICES[0]} of that is prices. The
            rest is the code's cost, so that is at least {sum(least) - PRICES[0]}. Our best code
            costs just that, so it is optimal. The program checks its own prices in the same
            way.""",
            _check(),
        ),
        Page(
            "If the prices fall short, the solver splits into cases",
            """The solver gets its prices from an easier problem, where *fractions* of nodes may
            branch. With the weight 2 in place of 3, fractions beat every real code, so no prices
            can give a bound of 144. It then makes two *cases*: the node at depth 2 branches, or it
            does not. Each gets its own prices, and their bounds are 144 and 146. So no code beats
            144.""",
            _counts("The best code", _branching(best), HARDER_WEIGHTS),
            _counts("With fractions", WITH_FRACTIONS, HARDER_WEIGHTS),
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


def _counts(title: str, branching: Branching, weights: Sequence[int]) -> Picture:
    """Put the items, heaviest first, on the nodes that do not branch."""
    left = dict.fromkeys(weights, Fraction(1))  # how much of each item still needs a node
    rows, cost = [], Fraction()
    for depth in range(_DEPTHS):
        nodes = sum(branching.get(depth - c, 0) for c in COSTS) if depth else 1
        branch = branching.get(depth, 0)
        free, items = Fraction(nodes - branch), []
        for weight in weights:
            if part := min(free, left[weight]):
                free, left[weight] = free - part, left[weight] - part
                cost += part * weight * depth
                items.append(f"{weight}" if part == 1 else f"half of {weight}")
        branches = f"*{_number(branch)}*" if branch else "~·~"
        rows.append([depth, _number(nodes) if nodes else "~·~", branches, ", ".join(items)])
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


def _price(depth: int) -> int:
    return PRICES[min(depth, len(PRICES) - 1)]


def _priced_tree(words: list[str], room: list[str]) -> Picture:
    prices = {w[:k]: _price(_EXAMPLE.depth(w[:k])) for w in words for k in range(len(w) + 1)}
    names = {w: str(prices[w]) for w in words}
    tags = {node: str(price) for node, price in prices.items() if node not in words}
    title = f"Prices: {' + '.join(names.values())} = {sum(prices[w] for w in words)}"
    return _EXAMPLE.code(title, words, tags=tags, names=names, room_for=room)


def _prices() -> Picture:
    rows = [
        [depth, f"*{price}*", "≥ " + " + ".join(str(_price(depth + c)) for c in COSTS)]
        for depth, price in enumerate(PRICES)
    ]
    heads = ["depth", "price", "its children"]
    return table("The prices, checked", heads, rows, "any deeper, the price is 0", align=">><")


def _payments(weight: int) -> list[int]:
    return [weight * depth + price for depth, price in enumerate(PRICES)]


def _check() -> Picture:
    rows: list[list[object]] = [["~price~", *(f"~{price}~" for price in PRICES)]]
    for weight in WEIGHTS:
        paid = _payments(weight)
        rows.append([f"weight {weight}", *(f"*{x}*" if x == min(paid) else x for x in paid)])
        rows[-1].append(f"*{min(paid)}*")
    rows[0].append("")
    heads = ["depth", *range(len(PRICES)), "least"]
    note = "any deeper, an item only pays more"
    return table("What an item pays: weight × depth + price", heads, rows, note, align="<>")


def _number(value: int | Fraction) -> str:
    """
    >>> _number(HALF), _number(Fraction(5, 2)), _number(3)
    ('½', '2½', '3')
    """
    whole, part = divmod(value, 1)
    return f"{whole or ''}½" if part == HALF else str(value)


WEIGHTED = Chapter("Weights", "Why Huffman fails; “Proved”", pages)
