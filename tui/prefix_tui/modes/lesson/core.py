"""The core of the lesson: one example, from the problem to the running time."""

from functools import cache, partial

from ...drawing.chart import draw_chart
from ...explorer.keys import KEY
from ...model.sketch import Mark
from .page import Chapter, Page, Picture
from .pictures import Example, numbered, table

# The first step makes one swap and pays, the second makes one and does not, and the third leaves
# an improper tree. No tie decides what is sprouted or dropped in the first step.
EXAMPLE = Example([2, 3, 7], 7)
MANY_LETTERS = Example(range(1, 9), 64)

# A poor code, the same after an inner node has moved up, and after a word has too. That is T_4.
POOR = ["aa", "ab", "ac", "ba", "bba", "bbb", "bc"]
BETTER = ["aaa", "aab", "ab", "ac", "ba", "bb", "bc"]
BEST = ["aaa", "aab", "ab", "ac", "ba", "bb", "c"]

FEW_SWAPS_TITLE = "Why only n log r swaps"  # of a deeper chapter, to which a page here points

_WHERE_NEXT = [
    [
        f"*{KEY['next']}*",
        f"watch a run in the explorer, where *{KEY['edit']}* enters your own problem",
    ],
    [f"*{KEY['predict']}*", "Predict: say what each step will do"],
    [f"*{KEY['build']}*", "Build: make a code by hand, and try to reach the optimum"],
    [f"*{KEY['down']}*", "choose a deeper chapter from the outline"],
]

SPROUTED = EXAMPLE.scene(3, operations=4)
after_sprout = partial(
    EXAMPLE.code,
    f"After Sprout: cost {SPROUTED.tree.cost}",
    [node.word for node in SPROUTED.tree.terminals()],
    tags=numbered(EXAMPLE.inner(4)),
    room_for=EXAMPLE.places(4),
)


@cache
def pages() -> list[Page]:
    ex = EXAMPLE
    poor, better, best = (sum(map(ex.depth, code)) for code in (POOR, BETTER, BEST))
    t3, t4 = ex.scene(3), ex.scene(4)

    # Pictures that are compared share a layout, so that only the change moves.
    code = partial(ex.code, room_for=POOR + BETTER + BEST)
    tree = partial(ex.tree, room_for=ex.places(4))
    return [
        Page(
            "Letters have costs",
            """In Morse code a dash takes longer than a dot. Our r = 3 letters differ too: `a` costs
            2, `b` costs 3 and `c` costs 7. So the word `ac` costs 9. In this tree each branch is as
            long as its letter costs, so a word's cost is its *depth*. (The explorer's example has
            other costs, 2, 2 and 5. They make many ties, which would distract us here.)""",
            ex.code("Five words", ["aa", "ab", "ac", "b", "c"], look_at=["ac"]),
        ),
        Page(
            "The problem: the cheapest n words",
            f"""We need n = 7 words, all used equally often. None may be the start of another, or a
            reader could not tell where it ends. So words ■ are leaves, under *inner nodes* ●. The
            depths of this *code* add up to {poor}. Which code is cheapest?""",
            ex.code(f"A code of cost {poor}", POOR),
        ),
        Page(
            "A good guess: the tree T_m",
            """Golin and Young's idea: number all possible nodes, shallowest first. At equal depth,
            go by the parent's number. Make nodes 1 to m inner. Their other children are the
            *places* for words. Put the n words in the shallowest places: that is the code *T_m*.
            T_4 leaves 2 places unused.""",
            ex.nodes_down_to(7, numbers=True, room_for=ex.places(4)),
            ex.tree(4, unused=True),
        ),
        Page(
            "Why T_m? Inner nodes can move up",
            """The inner node `bb` is 2 deeper than the word `aa`, so exchange them. Two words rise
            and one sinks, saving 2 + 2 − 2. This works in any code, as a useful inner node has at
            least two words under it. So a best code's inner nodes are the shallowest nodes.""",
            code(f"Before: cost {poor}", POOR, look_at=["aa", "bb"], tags={"bb": "bb"}),
            code(f"After: cost {better}", BETTER, look_at=["aa", "bb"], tags={"aa": "aa"}),
        ),
        Page(
            "Words can too, so the best T_m wins",
            """Moving `bc` up to the unused place `c` saves 3. In a best code neither move can help,
            so its inner nodes and its words are as shallow as can be: it is a T_m, apart from ties.
            So the cheapest T_m is *optimal*. We only have to find its m.""",
            code(f"Before: cost {better}", BETTER, {"c": Mark.UNUSED}, look_at=["bc", "c"]),
            code(f"After: T_4, cost {best}", BEST, look_at=["c"]),
        ),
        Page(
            "Sprout starts the next tree",
            """A larger m offers more places, but uses up shallow ones. So try each m, from T_3, the
            first with 7 places. Its shallowest word, `aa`, is node 4. *Sprout* makes it inner, and
            makes its cheapest child, `aaa`, a word. That always adds the cheapest letter's cost,
            2.""",
            tree(3, look_at=["aa"]),
            after_sprout({"aaa": Mark.NEW}, look_at=["aaa"]),
        ),
        Page(
            "Level finishes the step",
            """Only node 4's children are new places. *Level* takes each in turn and *swaps* it for
            the deepest word while that saves: `aab` at depth 7 replaces `bc` at 10, but `aac` at 11
            is too deep. Now no unused place beats a word, so this *step* has made exactly T_4.""",
            after_sprout({"aab": Mark.UNUSED, "aac": Mark.UNUSED}, look_at=["aab", "bc"]),
            tree(4, {"aab": Mark.NEW, "bc": Mark.GONE}, look_at=["aab"]),
        ),
        Page(
            "Stop when a step does not pay",
            """A step *pays* if Level saves more than Sprout adds. Level never saves more than last
            time, as the children on offer never get shallower and the deepest word never gets
            deeper. So once a step does not pay, no later one will. The step to T_5 does not, so we
            stop: T_4 is optimal. That is the whole method.""",
            _steps_table(),
            extra=partial(draw_chart, t4),
        ),
        Page(
            "How to do a step quickly: u and w",
            """A step needs the shallowest and the deepest word. Must we search all n? No: list the
            words by parent, in one row for each last letter. A later parent is never shallower, so
            each row is in order and has no gaps. Its shallowest word is under its first parent,
            *u*, and its deepest under its last, *w*.""",
            tree(3),
            ex.rows("T_3: children by last letter", t3),
        ),
        Page(
            "Two heaps hold the ends of the rows",
            """A *min-heap* holds each row's word at u, so its top, `aa`, is the shallowest of all.
            A *max-heap* holds the words at w, so its top, `bc`, is the deepest. When a word comes
            or goes, its row's u or w just moves by one. A heap has at most r words, not n, so a
            Sprout or a swap takes only O(log r) time.""",
            ex.rows("T_3: children by last letter", t3),
            ex.heap("low", t3),
            ex.heap("high", t3),
            extra=tree(3, look_at=["aa", "bc"]),
        ),
        Page(
            "Swaps dwindle, so the run is quick",
            f"""With 8 letters, each step could make 7 swaps. But as the run goes on, the new node
            lies deeper, and fewer of its children beat a word. The last step here, to T_17, does
            not pay, so we stop. With so few swaps, a run takes only O(n log² r) time. The chapter
            “{FEW_SWAPS_TITLE}” adds them up.""",
            MANY_LETTERS.swaps(),
        ),
        Page(
            "Now try it yourself",
            """Sprout and Level from one T_m to the next, for as long as it pays. To make that
            stick, predict some steps, or build a code yourself. The explorer lets you step on past
            the best tree, so that you can see the cost rise again.""",
            table("Where next", ["press", "to"], _WHERE_NEXT, align="^<"),
        ),
    ]


def _steps_table() -> Picture:
    sprout, rows = EXAMPLE.problem.cost(1), []
    for m in range(EXAMPLE.timeline.m_min, EXAMPLE.timeline.end):
        tree, after = EXAMPLE.scene(m).tree, EXAMPLE.cost(m + 1)
        depths = tree.high_queue[0].depth, tree.low_queue[0].depth + EXAMPLE.problem.cost(2)
        level, cost = f"*{tree.cost + sprout - after}*", f"{tree.cost} → {after}"
        pays = "pays" if after < tree.cost else "~does not~"
        rows.append([f"T_{m} → T_{m + 1}", *depths, level, sprout, cost, pays])
    heads = [
        "depth of the\ndeepest word",
        "depth of the\nchild on offer",
        "Level\nsaves",
        "Sprout\nadds",
    ]
    return table("Every step", ["\nstep", *heads, "\ncost", ""], rows, align="<^^^^^<")


CORE = Chapter("The lesson", "", pages)
