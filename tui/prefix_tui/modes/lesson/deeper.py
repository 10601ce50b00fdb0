"""The deeper chapters on Golin and Young's method. They build on the core's terms."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import count
from math import log2

from prefix_engine import Problem

from ...model.degrees import degrees
from ...model.sketch import Mark
from ..watch.pseudocode import draw_code
from .core import EXAMPLE, FEW_SWAPS_TITLE, MANY_LETTERS, SPROUTED, after_sprout
from .page import Chapter, Page, Picture
from .pictures import Example, table


@cache
def _pointers() -> list[Page]:
    ex = EXAMPLE
    t3, t4 = ex.scene(3), ex.scene(4)
    return [
        Page(
            "Sprout moves u; the min-heap refills",
            """Watch the step from T_3 again. Sprout takes `aa` from the min-heap, so u moves right
            in row `a`. The word there, `ba`, refills the heap. The new word `aaa` moves that row's
            w right, so it replaces `ba` in the max-heap.""",
            ex.rows("After Sprout", SPROUTED, before=t3),
            ex.heap("low", t3, "before Sprout"),
            ex.heap("low", SPROUTED, "after Sprout", new=["ba"]),
            extra=after_sprout({"aaa": Mark.NEW}, look_at=["ba"]),
        ),
        Page(
            "Level moves w; the max-heap refills",
            """The swap adds `aab`, so w moves right in row `b`. It drops the max-heap's top, `bc`,
            so w moves left in row `c`. The words now at w, `aab` and `ac`, refill the heap. Only
            the rows' ends ever change, so we store just u, w and the inner nodes' depths.""",
            ex.rows("After Level: T_4", t4, before=SPROUTED),
            ex.heap("high", SPROUTED, "before Level"),
            ex.heap("high", t4, "after Level", new=["aab", "ac"]),
            extra=ex.tree(
                4, {"aab": Mark.NEW, "bc": Mark.GONE}, look_at=["aab", "ac"], room_for=ex.places(4)
            ),
        ),
    ]


@cache
def _few_swaps() -> list[Page]:
    ex = Example([2, 3, 4, 8], 10)  # its first step makes two swaps
    marks = {"ca": Mark.NEW, "cb": Mark.NEW, "cc": Mark.NEW, "ad": Mark.GONE, "bd": Mark.GONE}
    children = [sum(w >= rank for w in ex.scene(4).tree.w) for rank in range(1, 5)]
    return [
        Page(
            "To count a step's swaps, count the new node's children",
            """Take four letters that cost 2, 3, 4 and 8, and n = 10. Sprout gives node 4 its first
            child, `ca`. Each swap gives it one more: `cb`, then `cc`. So a step's swaps are node
            m's children less one. That could be r − 1 in every step. Why is it far fewer?""",
            ex.tree(3, look_at=["c"], room_for=ex.places(4)[:-1]),
            ex.tree(4, marks, look_at=["ca", "cb", "cc"]),
        ),
        Page(
            "Node m has the fewest children",
            """Each column holds one node's children. No row gets shallower to the right, and the
            tree fills each from the left. So if node m, the last column, has a child by some
            letter, every node before it has one too.""",
            ex.rows("T_4: children by last letter", ex.scene(4)),
            extra=ex.tree(4, look_at=["c"]),
        ),
        Page(
            "The fewest is at most the average",
            """Every node but the root is a child, so the m inner nodes share m − 1 + n children:
            here 13 among 4. Node m has at most the average, which is under 1 + n/m. One of them
            came from Sprout, so the step makes fewer than n/m swaps.""",
            ex.tree(4, look_at=["c"], room_for=ex.places(4)[:-1]),
            table(
                "Children in T_4",
                ["node", "children"],
                [*enumerate(children, 1), ["*average*", f"*{sum(children) / 4}*"]],
            ),
        ),
        Page(
            "Each doubling of m adds at most n swaps",
            """We would stop at m = 17, but count the paper's longer loop too. The bounds n/10 +
            n/11 + … make a *harmonic sum*. From m = 10 until m doubles there are 10 steps, each
            of under n/10 swaps: under n in all. From m = 20 there can be twice as many steps, but
            of half the size: under n again.""",
            MANY_LETTERS.swaps(doublings=True),
        ),
        Page(
            "And m doubles only log r times",
            """A node has at most r children, so m starts near n/r. It stops by n at the latest, as
            a useful inner node adds a word or more. That is at most log₂ r doublings, so at most
            n log₂ r swaps. At O(log r) each, they take O(n log² r) time. The first tree and the
            Sprouts take only O(n log r).""",
            table(
                "Swaps in the paper's loop, with n = 1,000 and letters that cost 1, 2, …, r",
                ["r", "steps", "if each made\nr − 1 swaps", "our bound,\nn log₂ r", "swaps\nmade"],
                [_swaps_row(Problem(range(1, r + 1), 1000)) for r in (16, 64, 256)],
            ),
        ),
    ]


def _swaps_row(problem: Problem) -> list[object]:
    _, *children = degrees(problem).values()  # no step leads to the first tree
    steps, bound = len(children), round(problem.n * log2(problem.r))
    worst, made = steps * (problem.r - 1), sum(children) - steps
    return [problem.r, steps, f"{worst:,}", f"{bound:,}", f"*{made:,}*"]


@cache
def _pseudocode() -> list[Page]:
    ex = EXAMPLE
    t3, taken, refilled, added = (ex.scene(3, operations) for operations in range(4))
    compared, dropped = ex.scene(3, operations=5), ex.scene(3, operations=8)
    return [
        Page(
            "Compute-Trees is the main loop",
            """Outside the lesson, ↓ runs one operation and shows this pane, with ▶ at the line that
            just ran. This is the paper's longer loop: it goes on while the tree is proper, whether
            or not steps pay. It calls *Add-Terminal*, which adds a word, only at the start, while
            the tree is short of n words.""",
            partial(draw_code, t3),
            ex.tree(3, look_at=["b"]),
        ),
        Page(
            "Sprout takes the top of the min-heap",
            """› marks the line that called Sprout. `aa` has become node 4, and u has moved on in
            its row. The paper numbers the letters from the cheapest, so that is *u_1*. It calls
            `aa` *child_1(2)*: the child of node 2 by letter 1.""",
            partial(draw_code, taken),
            ex.rows("By last letter", taken, before=t3),
        ),
        Page(
            "Update-Qs refills the heaps",
            """The Qs are the two heaps, which the paper calls *queues*. Whenever u or w has moved
            in the row of letter i, Update-Qs puts that row's two end words into them. Here `ba`
            replaces `aa`. A row with no words left drops out of both heaps.""",
            partial(draw_code, refilled),
            ex.heap("low", taken, "before"),
            ex.heap("low", refilled, "after", new=["ba"]),
        ),
        Page(
            "Add-Terminal gives node m its next child",
            """*Terminal* is the paper's term for a word, and *non-terminal* for an inner node. Node
            m gets its children in order of cost, so the first is `aaa`. To make it a word,
            Add-Terminal only has to set that row's w to m.""",
            partial(draw_code, added),
            ex.rows("By last letter", added, before=refilled),
        ),
        Page(
            "Level compares, adds and drops",
            """Node m's next child, `aab` at depth 7, beats the max-heap's top, `bc` at 10. So Level
            calls Add-Terminal, drops `bc` by moving w left, and compares again. Once the child
            loses, Level ends: the later children are no shallower.""",
            partial(draw_code, compared),
            ex.rows("After the swap", dropped, before=SPROUTED),
        ),
    ]


@cache
def _huge() -> list[Page]:
    ex, huge = Example([2, 2, 5], 6), Example([2, 2, 5], 10**18)  # as in the preset
    census, best = huge.timeline.node_index.census, huge.timeline.optimum
    enough = next(depth for depth in count() if census.N(depth) >= huge.problem.n)
    first, probes = huge.problem.m_min, list(_binary_search(huge))
    deep = ["aac"]  # with room for this, a small pane gives each depth one row and a label
    with_words = [[d, places, words] for d, _, places, words in _by_depth(huge, first)[-6:]]
    return [
        Page(
            "For n = 10^18, count nodes instead of visiting them",
            """So many steps would take years. But a tree's cost depends only on how many words lie
            at each depth, and nodes are easy to count. Take the costs of the preset “huge”: 2, 2
            and 5. A node at depth 7 adds `a` or `b` to one at depth 5, or `c` to one at depth 2. So
            there are 1 + 1 + 2 = 4 of them.""",
            ex.nodes_down_to(7, room_for=deep),
            table(
                "Nodes at each depth",
                ["depth", "ending in\na + b + c", "nodes"],
                [[0, "~the root~", 1]]
                + [
                    [d, " + ".join(str(census.at(d - c)) for c in ex.problem.c), census.at(d)]
                    for d in range(1, 8)
                ],
            ),
        ),
        Page(
            "The table of counts is short",
            f"""Each count is the sum of three earlier ones, so they grow exponentially, like
            Fibonacci numbers. By depth {enough} we have counted more than 10^18 nodes, at two
            additions a row. For given letters, the table has only O(log n) rows.""",
            table(
                "The same table, carried on",
                ["depth", "nodes at that depth", "nodes down to that depth"],
                [
                    [d, f"{census.at(d):,}", f"{census.N(d):,}"]
                    for d in (*range(20, enough, 20), enough)
                ],
            ),
        ),
        Page(
            "The counts give the cost of any T_m",
            f"""Try it on T_3, with n = 6. Take the first 3 nodes as inner. Count their children by
            the same sum, and leave out the inner ones: those are the places. Fill the shallowest
            with the words. They cost 4×4 + 1×5 + 1×7 = {ex.cost(3)}, and we never named a node.""",
            ex.tree(3, unused=True, room_for=deep),
            table("T_3 by depth", ["depth", "inner", "places", "words"], _by_depth(ex, 3)),
        ),
        Page(
            "A huge T_m is no harder",
            f"""Now take n = 10^18, and the first tree, m = {first:,}. The numbers are longer, but
            the rows are few: the explorer's depth profile shows these same ones. Adding up depth ×
            words gives the exact cost, {huge.cost(first):,}. But which m is best?""",
            table("That tree by depth", ["depth", "places", "words"], with_words),
        ),
        Page(
            "Binary search finds the first step that does not pay",
            f"""The best m lies between the first tree's m and n, so try the middle. Work out the
            cost of T_m and of the next tree. If that step pays, the best m is larger; if not, it is
            no larger. Each try halves the range, and {len(probes)} tries find m = {best:,}.""",
            table(
                "Binary search for the best m, with n = 10^18",
                ["try", "m", "the next tree costs", "so the best m is"],
                [*probes[:5], ["⋮", "", "", ""], *probes[-5:]],
                align=">><<",
            ),
        ),
    ]


def _by_depth(ex: Example, m: int) -> list[list[str]]:
    """For each depth of T_m: its inner nodes, its places and its words, by counting alone."""
    census, costs = ex.timeline.node_index.census, ex.problem.c

    def inner(depth: int) -> int:
        return min(census.N(depth), m) - min(census.N(depth - 1), m)

    rows, left = [], ex.problem.n
    for depth in range(census.depth(m) + costs[-1] + 1):
        places = sum(inner(depth - c) for c in costs) - inner(depth) if depth else 0
        words = min(places, left)
        left -= words
        rows.append(
            [str(depth), *(f"{k:,}" if k else "~·~" for k in (inner(depth), places, words))]
        )
    return rows


def _binary_search(ex: Example) -> Iterator[list[object]]:
    """A row for each m that is tried, between the first tree's m and n."""
    low, high, tries = ex.problem.m_min, ex.problem.n, count(1)
    while low < high:
        m = (low + high) // 2
        change = ex.cost(m + 1) - ex.cost(m)
        pays = change < 0
        outcome = f"{-change} less" if pays else f"{change} more" if change else "the same"
        yield [next(tries), f"{m:,}", outcome, "*larger*" if pays else "no larger"]
        low, high = (m + 1, high) if pays else (low, m)


@cache
def _longer_loop() -> list[Page]:
    room = EXAMPLE.places(6)[:10]
    # T_5 is the run's last tree. The new node's first child gets a word in T_6, but not in T_7.
    ex = Example([2, 3], 5)
    tree = partial(ex.tree, room_for=ex.places(5) + ex.places(6) + ex.places(7))
    return [
        Page(
            "Golin and Young's loop runs on",
            """The lesson stopped as soon as a step did not pay, a shortcut that Golin and Young
            mention. Their own loop keeps the best tree so far, and runs on to the first *improper*
            one, where an inner node has only one child, like node 6. The explorer shows those trees
            too. Either way the answer is T_4.""",
            EXAMPLE.tree(5, room_for=room),
            EXAMPLE.tree(6, look_at=["ba", "baa"], room_for=room),
        ),
        Page(
            "An improper tree is never the best",
            """Now take two letters: `a` costs 2, `b` costs 3 and n = 5. T_5 is improper: node 5,
            `ab`, has only one child. That node is wasted, as `ab` itself would be a cheaper word
            than `aba`. So the paper's loop stops here. But could some later tree be proper
            again?""",
            tree(5, look_at=["ab", "aba"]),
            tree(4, look_at=["ab"]),
        ),
        Page(
            "Think of the places as standing in line",
            """Line up the places by depth, and at equal depth by their parent's number. The first n
            become words, and the rest wait. Node 5 lacks its second child because `abb` is waiting.
            For a later tree to be proper, `abb` has to get in.""",
            tree(5, unused=True, look_at=["abb"]),
            _line(ex, [5], "abb"),
        ),
        Page(
            "If the new node's child gets in, the old one still waits",
            """The run is over, so we make T_6 by the definition. The front of the line, `ba`,
            leaves to become node 6, which frees one spot among the first n. But its children join
            the line, and `baa` takes that spot. So `abb` still waits, and node 5 still has only one
            child.""",
            tree(6, {"baa": Mark.NEW}, unused=True, look_at=["abb"]),
            _line(ex, [5, 6], "abb"),
        ),
        Page(
            "If the old one gets in, the new node has no child",
            """Now make T_7. The new node is `bb`. Its children line up behind `abb`, which gets in
            at last, so node 7 has no child. These are the only two cases, and in both an improper
            tree leads to another. So no later tree is proper. (Sprout always gives a node one
            child, so a run's last tree can differ from this definition.)""",
            tree(7, {"abb": Mark.NEW}, unused=True, look_at=["bb"]),
            _line(ex, [6, 7], "abb"),
        ),
    ]


def _line(ex: Example, trees: list[int], watched: str) -> Picture:
    """The places of each of these trees in order, with a rule under the first n."""
    n, lines = ex.problem.n, [ex.places(m) for m in trees]

    def cell(line: list[str], k: int) -> str:
        if k >= len(line):
            return ""
        place = line[k]
        return f"{f'[{place}]' if place == watched else f'`{place}`'} {ex.depth(place)}"

    rows = [
        ["word" if k < n else "~waits~", *(cell(line, k) for line in lines)]
        for k in range(len(lines[-1]))
    ]
    rows.insert(n, ["~──────~"] * (len(trees) + 1))
    return table("The line of places, with depths", ["", *(f"T_{m}" for m in trees)], rows)


POINTERS = Chapter("A step, pointer by pointer", "How u, w and the heaps move", _pointers)
FEW_SWAPS = Chapter(FEW_SWAPS_TITLE, "A harmonic sum", _few_swaps)
PSEUDOCODE = Chapter("Reading the pseudocode", "The paper's names explained", _pseudocode)
HUGE = Chapter("10^18 words at once", "Counting and binary search", _huge)
LONGER_LOOP = Chapter("The paper's longer loop", "Why it may end where it does", _longer_loop)
