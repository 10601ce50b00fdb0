"""What each page of the lesson says, checked against oracles.

A page's check asserts its claims, and yields phrases that it builds from the oracles. Each phrase
must be on the page, and together they must cover every number and every word that its text names.
"""

import re
from collections import Counter
from functools import cache
from itertools import count, islice, pairwise, permutations
from math import log2

import highspy
import pytest

import codebook_oracles
from driving import text_of
from openings import opened
from oracles import defined_trees, least_cost, random_problems
from prefix_engine import Problem, solve, trees
from prefix_tui.inputs.presets import PRESETS
from prefix_tui.modes.keys import ALL_KEYS
from prefix_tui.modes.lesson import core, deeper, weights
from prefix_tui.modes.lesson.mode import CHAPTERS
from prefix_tui.modes.lesson.page import styled
from sweeps import sweep

PAGES = {page.title: page for chapter in CHAPTERS for page in chapter.pages()}
CHECKS = {}


def checks(title):
    return lambda check: CHECKS.setdefault(title, check)


def shown(page):
    """The page's text and pictures, with runs of spaces made single."""
    canvases = [picture(38 if page.pictures[1:] else 78, 14) for picture in page.pictures]
    parts = [str(styled(page.text)), *(f"{c.title} | {text_of(c)} | {c.note}" for c in canvases)]
    return " ".join(" | ".join(parts).split())


@pytest.mark.parametrize("title", PAGES)
def test_the_page_is_true(title):
    page = PAGES[title]
    phrases = list(CHECKS[title]())
    for phrase in phrases:
        assert phrase in shown(page)
    text = unchecked = str(styled(page.text))
    for phrase in sorted(phrases, key=len, reverse=True):
        unchecked = unchecked.replace(phrase, "|")
    assert re.findall(r"\d+|\b(?!add\b)(?:[a-d]{2,}|[b-d])\b(?!')", unchecked) == [], text


def test_every_check_has_a_page_and_titles_differ():
    assert list(CHECKS) == [page.title for chapter in CHAPTERS for page in chapter.pages()]


class Defined:
    """T_m from its definition. Nodes are strings, and every list is in the paper's order."""

    def __init__(self, costs, n, m):
        inner, places = next(islice(defined_trees(Problem(costs, m * len(costs))), m - 1, None))
        self.costs, self.n, self.m = costs, n, m
        self.inner, self.places = (["".join(node[3]) for node in part] for part in (inner, places))
        self.words, self.unused = self.places[:n], self.places[n:]
        self.cost = self.total(self.words)

    def depth(self, node):
        return sum(self.costs["abcdefgh".index(letter)] for letter in node)

    def total(self, words):
        return sum(map(self.depth, words))

    def children(self, node):
        return [child for child in self.inner[1:] + self.words if child[:-1] == node]

    def row(self, letter):
        return [word for word in self.words if word[-1] == letter]

    def u(self, letter):
        return self.inner.index(self.row(letter)[0][:-1]) + 1

    def w(self, letter):
        return self.inner.index(self.row(letter)[-1][:-1]) + 1

    @property
    def proper(self):
        return all(len(self.children(node)) >= 2 for node in self.inner)


def is_code(words):
    return not any(first.startswith(second) for first, second in permutations(words, 2))


# The core

COSTS, N = (2, 3, 7), 7
T = {m: Defined(COSTS, N, m) for m in range(2, 7)}
depth, total = T[3].depth, T[3].total
SPROUTED = T[3].words[0]
FIRST, SECOND, THIRD = (SPROUTED + letter for letter in "abc")
DROPPED = T[3].words[-1]


@checks("Letters have costs")
def _():
    yield f"r = {len(COSTS)}"
    yield "a costs {}, b costs {} and c costs {}".format(*COSTS)
    yield f"ac costs {depth('ac')}"
    usual = PRESETS["paper"].request().problem.costs
    assert len(set(usual)) < len(usual) and len(set(COSTS)) == len(COSTS)
    yield "other costs, {}, {} and {}".format(*usual)


@checks("The problem: the cheapest n words")
def _():
    assert is_code(core.POOR)
    yield f"n = {len(core.POOR)} words"
    yield f"add up to {total(core.POOR)}"


@checks("A good guess: the tree T_m")
def _():
    yield "nodes 1 to m"
    yield f"T_4 leaves {len(T[4].unused)} places unused"
    nodes = Defined(COSTS, N, 20).inner
    assert nodes[1:] == sorted(nodes[1:], key=lambda node: (depth(node), nodes.index(node[:-1])))
    drawn = text_of(PAGES["A good guess: the tree T_m"].pictures[0](38, 14))
    numbers = sorted(map(int, re.findall(r"\d+(?![\d┤])", drawn)))
    assert numbers == [rank for rank, node in enumerate(nodes, 1) if depth(node) <= 7]
    yield f"T_4 costs {T[4].cost}"


@checks("Why T_m? Inner nodes can move up")
def _():
    moved = {"aa": "bb", "bba": "aaa", "bbb": "aab"}
    assert sorted(moved.get(word, word) for word in core.POOR) == core.BETTER
    assert sorted(depth(new) < depth(old) for old, new in moved.items()) == [False, True, True]
    by = depth("bb") - depth("aa")
    assert total(core.POOR) - total(core.BETTER) == by + by - by
    yield f"inner node bb is {by} deeper than the word aa"
    yield f"saving {by} + {by} − {by}"
    yield f"Before: cost {total(core.POOR)}"
    yield f"After: cost {total(core.BETTER)}"


@checks("Words can too, so the best T_m wins")
def _():
    (old,), (new,) = set(core.BETTER) - set(core.BEST), set(core.BEST) - set(core.BETTER)
    assert sorted(T[4].words) == core.BEST and T[4].cost == least_cost(Problem(COSTS, N))
    yield f"Moving {old} up to the unused place {new} saves {depth(old) - depth(new)}"


@checks("Sprout starts the next tree")
def _():
    assert len(T[2].places) < N <= len(T[3].places) and T[4].inner == [*T[3].inner, SPROUTED]
    yield f"from T_3, the first with {N} places"
    yield f"shallowest word, {SPROUTED}, is node {T[4].m}"
    yield f"cheapest child, {FIRST}"
    yield f"cheapest letter's cost, {min(COSTS)}"
    yield f"After Sprout: cost {T[3].cost + min(COSTS)}"


@checks("Level finishes the step")
def _():
    assert set(T[4].words) ^ set(T[3].words) == {SPROUTED, FIRST, SECOND, DROPPED}
    assert depth(THIRD) > depth(T[4].words[-1])
    assert set(T[4].places) - set(T[3].places) == {FIRST, SECOND, THIRD}
    yield f"Only node {T[4].m}'s children"
    yield f"{SECOND} at depth {depth(SECOND)} replaces {DROPPED} at {depth(DROPPED)}"
    yield f"{THIRD} at {depth(THIRD)} is too deep"
    yield f"exactly T_{T[4].m}"


@checks("Stop when a step does not pay")
def _():
    for m in 3, 4, 5:
        old, new = T[m], T[m + 1]
        deepest, offered = depth(old.words[-1]), depth(old.words[0] + "b")
        saves = old.cost + min(COSTS) - new.cost
        assert saves == deepest - offered
        yield (
            f"T_{m} → T_{m + 1} {deepest} {offered} {saves} {min(COSTS)}"
            f" {old.cost} → {new.cost} {'pays' if saves > min(COSTS) else 'does not'}"
        )
    offers = [depth(T[m].words[0] + "b") for m in (3, 4, 5)]
    assert offers == sorted(offers)
    yield "the children on offer never get shallower"
    best = next(m for m in count(3) if T[m + 1].cost >= T[m].cost)
    assert T[best].cost == least_cost(Problem(COSTS, N))
    yield f"The step to T_{best + 1} does not, so we stop: T_{best} is optimal"


@checks("How to do a step quickly: u and w")
def _():
    for letter in "abc":
        words = " ".join(f"{word} {depth(word)}" for word in T[3].row(letter))
        yield f"{words} u={T[3].u(letter)} w={T[3].w(letter)}"


@checks("Two heaps hold the ends of the rows")
def _():
    yield f"its top, {T[3].words[0]}, is the shallowest"
    yield f"its top, {T[3].words[-1]}, is the deepest"


def swaps_by_definition(problem):
    """For each step between proper trees, how many words go besides the one that sprouts."""
    run = islice(enumerate(defined_trees(problem), 1), problem.m_min - 1, None)
    swaps = {}
    for (_, (_, old)), (m, (_, new)) in pairwise(run):
        if sum(parent == m for _, parent, _, _ in new) < 2:
            break
        swaps[m] = len(set(old) - set(new)) - 1
    return swaps


def first_step_that_does_not_pay(costs, n):
    first = Problem(costs, n).m_min
    return next(
        m + 1 for m in count(first) if Defined(costs, n, m + 1).cost >= Defined(costs, n, m).cost
    )


STOP = first_step_that_does_not_pay(tuple(range(1, 9)), 64)


def check_bars(title, has_bound):
    problem = Problem(range(1, 9), 64)
    swaps = {m: made for m, made in swaps_by_definition(problem).items() if has_bound or m <= STOP}
    *rows, axis = text_of(PAGES[title].pictures[0](78, 14)).splitlines()
    rows = [row for row in rows if "┤" in row]  # one for each swap
    for label in re.finditer(r"\d+", axis):
        column, m = [row[label.start()] for row in rows], int(label[0])
        made = swaps.pop(m)
        assert column.count("█") == made < problem.n / m
        assert column.count("█") + column.count("░") == (problem.n // m if has_bound else made)
    assert not swaps
    return f"{problem.r} letters and {problem.n} words"


@checks("Swaps dwindle, so the run is quick")
def _():
    yield check_bars("Swaps dwindle, so the run is quick", has_bound=False)
    yield "With 8 letters, each step could make 7 swaps"
    yield f"The last step here, to T_{STOP}, does not pay"
    yield f"The chapter “{deeper.FEW_SWAPS.title}”"


@checks("Now try it yourself")
def _():
    for action, does in ("predict", "Predict"), ("build", "Build"), ("edit", "enters"):
        (key,) = (key for key in ALL_KEYS if key.action == action)
        yield f"{key.shown} {does}"


# A step, pointer by pointer


@checks("Sprout moves u; the min-heap refills")
def _():
    letter = SPROUTED[-1]
    assert FIRST[-1] == letter and T[4].row(letter)[-1] == FIRST
    yield f"the step from T_{T[3].m}"
    yield f"takes {SPROUTED} from the min-heap, so u moves right in row {letter}"
    yield f"The word there, {T[4].row(letter)[0]}, refills"
    yield f"The new word {FIRST}"
    yield f"replaces {T[3].row(letter)[-1]} in the max-heap"
    yield f"→ u={T[3].u(letter) + 1} → w={T[3].w(letter) + 1}"


@checks("Level moves w; the max-heap refills")
def _():
    grew, shrank = SECOND[-1], DROPPED[-1]
    yield f"adds {SECOND}, so w moves right in row {grew}"
    yield f"top, {DROPPED}, so w moves left in row {shrank}"
    yield f"now at w, {T[4].row(grew)[-1]} and {T[4].row(shrank)[-1]}"
    yield f"→ w={T[4].w(grew)}"
    yield f"w={T[4].w(shrank)} ←"


# Why only n log r swaps

FOUR = Defined((2, 3, 4, 8), 10, 4)
CHILDREN = [len(FOUR.children(node)) for node in FOUR.inner]


@checks("To count a step's swaps, count the new node's children")
def _():
    before = Defined(FOUR.costs, FOUR.n, 3)
    assert set(before.words) - set(FOUR.words) == {FOUR.inner[-1], "ad", "bd"}
    yield "cost {}, {}, {} and {}, and n = {}".format(*FOUR.costs, FOUR.n)
    first, second, third = FOUR.children(FOUR.inner[-1])
    yield f"node {FOUR.m} its first child, {first}. Each swap"
    yield f"one more: {second}, then {third}"
    yield "r − 1"


@checks("Node m has the fewest children")
def _():
    assert sorted(CHILDREN, reverse=True) == CHILDREN
    for letter in "abcd":
        yield " ".join(f"{word} {FOUR.depth(word)}" for word in FOUR.row(letter))


@checks("The fewest is at most the average")
def _():
    assert sum(CHILDREN) == FOUR.m - 1 + FOUR.n and sum(CHILDREN) / FOUR.m < 1 + FOUR.n / FOUR.m
    yield f"m − 1 + n children: here {sum(CHILDREN)} among {FOUR.m}"
    yield "under 1 + n/m"
    rows = " ".join(f"{rank} {children}" for rank, children in enumerate(CHILDREN, 1))
    yield f"{rows} average {sum(CHILDREN) / FOUR.m}"


@checks("Each doubling of m adds at most n swaps")
def _():
    yield check_bars("Each doubling of m adds at most n swaps", has_bound=True)
    m = min(swaps_by_definition(Problem(range(1, 9), 64)))
    yield f"From m = {m} until m doubles there are {m} steps, each of under n/{m} swaps"
    yield f"n/{m} + n/{m + 1} + …"
    yield f"From m = {2 * m} there"
    yield f"would stop at m = {STOP}"


@checks("And m doubles only log r times")
def _():
    for r in sweep([16], [16, 64, 256]):
        swaps = swaps_by_definition(Problem(range(1, r + 1), 1000))
        made, bound = sum(swaps.values()), round(1000 * log2(r))
        assert made <= bound
        yield f"{r} {len(swaps)} {len(swaps) * (r - 1):,} {bound:,} {made:,}"


# The paper's longer loop

LATE = {m: Defined((2, 3), 5, m) for m in range(4, 8)}
LONELY = LATE[5].inner[-1]
WAITING = LONELY + "b"


@checks("Golin and Young's loop runs on")
def _():
    last = next(m for m in count(3) if not T[m].proper)
    *_, end = trees(Problem(COSTS, N))
    assert [node.word for node in end.terminals()] == T[last].words
    assert len(T[last].children(T[last].inner[-1])) == 1
    yield f"like node {last}"
    yield f"the answer is T_{solve(Problem(COSTS, N)).m}"


@checks("An improper tree is never the best")
def _():
    *_, end = trees(Problem([2, 3], 5))
    assert [node.word for node in end.terminals()] == LATE[5].words
    assert LATE[4].proper and LATE[4].cost < LATE[5].cost
    (child,) = LATE[5].children(LONELY)
    yield "a costs 2, b costs 3 and n = 5"
    yield f"T_{end.m} is improper: node {end.m}, {LONELY}, has only one child"
    yield f"{LONELY} itself would be a cheaper word than {child}"


@checks("Think of the places as standing in line")
def _():
    (waiting,) = LATE[5].unused
    yield f"Node {LATE[5].inner.index(waiting[:-1]) + 1} lacks its second child because {waiting}"
    yield f"{waiting} has to get in"
    yield " ".join(f"word {word} {depth(word)}" for word in LATE[5].words)


@checks("If the new node's child gets in, the old one still waits")
def _():
    (new,) = set(LATE[6].words) - set(LATE[5].words)
    assert new[:-1] == LATE[6].inner[-1] and len(LATE[6].children(LONELY)) == 1
    yield "make T_6 by the definition"
    yield f"{WAITING} still waits"
    yield f"The front of the line, {LATE[5].words[0]}, leaves to become node 6"
    yield f"{new} takes that spot"
    yield f"node {LATE[6].inner.index(LONELY) + 1} still has only one child"


@checks("If the old one gets in, the new node has no child")
def _():
    new = LATE[7].inner[-1]
    assert set(LATE[7].words) - set(LATE[6].words) == {WAITING} and not LATE[7].children(new)
    assert LATE[7].depth(WAITING) > LATE[6].depth(LATE[6].words[-1])
    yield "make T_7"
    yield f"The new node is {new}"
    yield f"behind {WAITING}, which gets in"
    yield "node 7 has no child"


# Reading the pseudocode


def running_procedure(title):
    """The procedure that holds the line marked ▶."""
    lines = text_of(PAGES[title].pictures[0](38, 14)).splitlines()
    at = next(y for y, line in enumerate(lines) if line.startswith("▶"))
    return next(line.split()[0] for line in reversed(lines[:at]) if re.match(r" \S", line))


@checks("Compute-Trees is the main loop")
def _():
    assert running_procedure("Compute-Trees is the main loop") == "Compute-Trees"
    yield f"T_3 costs {T[3].cost}"


@checks("Sprout takes the top of the min-heap")
def _():
    assert running_procedure("Sprout takes the top of the min-heap") == "Sprout"
    parent, i = T[4].inner.index(SPROUTED[:-1]) + 1, "abc".index(SPROUTED[-1]) + 1
    yield f"{SPROUTED} has become node {T[4].inner.index(SPROUTED) + 1}"
    yield f"that is u_{i}"
    yield f"{SPROUTED} child_{i}({parent}): the child of node {parent} by letter {i}"


@checks("Update-Qs refills the heaps")
def _():
    assert running_procedure("Update-Qs refills the heaps").startswith("Update-Qs")
    yield f"{T[4].row(SPROUTED[-1])[0]} replaces {SPROUTED}"


@checks("Add-Terminal gives node m its next child")
def _():
    assert running_procedure("Add-Terminal gives node m its next child") == "Add-Terminal"
    yield f"the first is {T[4].children(SPROUTED)[0]}"
    yield f"→ w={T[4].m}"


@checks("Level compares, adds and drops")
def _():
    assert running_procedure("Level compares, adds and drops") == "Level"
    yield f"{SECOND} at depth {depth(SECOND)}, beats"
    yield f"the max-heap's top, {DROPPED} at {depth(DROPPED)}"
    yield f"drops {DROPPED}"


# 10^18

PRESET = PRESETS["huge"].request().problem
HUGE = PRESET.n


@cache
def nodes_at(d):
    return sum(nodes_at(d - cost) for cost in PRESET.costs) if d > 0 else int(d == 0)


def words_by_depth(m, n):
    """T_m, from counts of nodes."""
    inner, words = Counter(), Counter()
    for d in range(200):
        nodes = sum(inner[d - cost] for cost in PRESET.costs) if d else 1
        inner[d] = min(nodes, m - inner.total())
        words[d] = min(nodes - inner[d], n - words.total())
    return +words


def counted_cost(m):
    return sum(d * words for d, words in words_by_depth(m, HUGE).items())


@checks("For n = 10^18, count nodes instead of visiting them")
def _():
    nodes, costs = Defined(PRESET.costs, N, 40), PRESET.costs
    listed = Counter(map(nodes.depth, nodes.inner))
    for d in range(1, 8):
        yield f"{d} {' + '.join(str(listed[d - cost]) for cost in costs)} {listed[d]}"
    yield "“huge”: {}, {} and {}".format(*costs)
    a, b, c = (7 - cost for cost in costs)
    assert a == b
    yield f"at depth 7 adds a or b to one at depth {a}, or c to one at depth {c}"
    yield f"{listed[a]} + {listed[b]} + {listed[c]} = {listed[7]} of them"


@checks("The table of counts is short")
def _():
    within = [sum(map(nodes_at, range(d + 1))) for d in range(200)]
    enough = next(d for d, nodes in enumerate(within) if nodes > HUGE)
    yield f"By depth {enough} we have counted more than 10^18"
    for d in 20, 60, enough:
        yield f"{d} {nodes_at(d):,} {within[d]:,}"


@checks("The counts give the cost of any T_m")
def _():
    tree = Defined(PRESET.costs, 6, 3)
    inner, places, words = (
        Counter(map(tree.depth, x)) for x in (tree.inner, tree.places, tree.words)
    )
    assert words == words_by_depth(tree.m, tree.n)
    yield f"Try it on T_{tree.m}, with n = {tree.n}. Take the first {tree.m} nodes"
    yield " + ".join(f"{k}×{d}" for d, k in words.items()) + f" = {tree.cost}"
    yield " ".join(f"{d} {inner[d] or '·'} {places[d] or '·'} {words[d] or '·'}" for d in range(8))


@checks("A huge T_m is no harder")
def _():
    m = opened("--preset huge").mode.scene.m
    yield f"n = 10^18, and the first tree, m = {m:,}"
    yield f"exact cost, {counted_cost(m):,}"
    places, rows = words_by_depth(m, 2 * m + 1), words_by_depth(m, HUGE)  # 2m + 1 uses every place
    yield "words " + " ".join(f"{d} {places[d]:,} {words:,}" for d, words in rows.items()) + " |"


@checks("Binary search finds the first step that does not pay")
def _():
    low, high, rows = HUGE // 2, HUGE, []
    while low < high:
        m = (low + high) // 2
        saving = counted_cost(m) - counted_cost(m + 1)
        outcome = f"{abs(saving)} {'less' if saving > 0 else 'more'}" if saving else "the same"
        rows.append(f"{len(rows) + 1} {m:,} {outcome} {'larger' if saving > 0 else 'no larger'}")
        low, high = (m + 1, high) if saving > 0 else (low, m)
    assert low == solve(PRESET).m
    yield " ".join([*rows[:5], "⋮", *rows[-5:]])
    yield f"{len(rows)} tries find m = {low:,}"


# Weights

WEIGHTS, HARDER = (13, 12, 9, 3), (13, 12, 9, 2)
LEAST = codebook_oracles.least_cost((1, 4), WEIGHTS)
HUFFMAN = ["b", "aa", "aba", "abb"]  # 9 + 3, then 12 + 12, then 24 + 13; the heavier side gets a


def weighted_depth(word):
    return word.count("a") + 4 * word.count("b")


def weighted_cost(words):
    return sum(weight * weighted_depth(word) for weight, word in zip(WEIGHTS, words, strict=True))


def shapes(n):
    """Every binary tree with n leaves."""
    if n == 1:
        yield [""]
    for k in range(1, n):
        for left in shapes(k):
            for right in shapes(n - k):
                yield ["a" + word for word in left] + ["b" + word for word in right]


EVERY_CODE = [code for shape in shapes(len(WEIGHTS)) for code in permutations(shape)]


def bound_with_fractions(branch_at_depth_2=(0, 1)):
    """Karp's programme for the harder weights, with a variable for each item at each depth."""
    model, depths = highspy.Highs(), range(20)
    model.silent()
    branch = [model.addVariable(*(branch_at_depth_2 if d == 2 else (0, 9))) for d in depths]
    at = {weight: [model.addVariable(0, 1) for _ in depths] for weight in HARDER}
    for item in at.values():
        model.addConstr(sum(item) == 1)
    for d in depths:
        offered = sum(branch[d - cost] for cost in (1, 4) if cost <= d)
        model.addConstr(branch[d] + sum(item[d] for item in at.values()) - offered <= int(d == 0))
    model.minimize(sum(weight * d * item[d] for weight, item in at.items() for d in depths))
    return round(model.getObjectiveValue(), 6)


@checks("With weights, heavy items want cheap words")
def _():
    yield "used {}, {}, {} and {} times".format(*WEIGHTS)
    yield f"a costs {weighted_depth('a')}, b costs {weighted_depth('b')}"
    yield f"total {weighted_cost(HUFFMAN)}"


@checks("Huffman's method never looks at the letters' costs")
def _():
    lengths = sum(weight * len(word) for weight, word in zip(WEIGHTS, HUFFMAN, strict=True))
    assert lengths == codebook_oracles.huffman_cost(WEIGHTS)
    dealt = min(map(weighted_cost, permutations(HUFFMAN)))
    assert dealt > LEAST
    yield "lightest items, {} and {}".format(*WEIGHTS[-2:])
    yield f"puts {WEIGHTS[0]} on {HUFFMAN[0]}"
    yield f"brings {weighted_cost(HUFFMAN)} down to {dealt}"


@checks("Why merging fails: the two deepest words need not be siblings")
def _():
    (best,) = [code for code in EVERY_CODE if weighted_cost(code) == LEAST]
    assert best[2][:-1] != best[3][:-1]
    merged = min(weighted_cost(code) for code in EVERY_CODE if code[2][:-1] == code[3][:-1])
    yield f"deepest words are {best[2]} and {best[3]}"
    yield f"with {WEIGHTS[2]} and {WEIGHTS[3]} as siblings costs at least {merged}"
    yield f"The best code: cost {LEAST}"


def branching(words):
    return sorted(map(weighted_depth, {word[:k] for word in words for k in range(len(word))}))


@checks("A tree comes down to a count at each depth")
def _():
    yield f"one node {weighted_depth('a')} deeper and one {weighted_depth('b')} deeper"
    items = dict(zip(sorted(map(weighted_depth, HUFFMAN)), WEIGHTS, strict=True))
    rows = dict.fromkeys(branching(HUFFMAN), "1 1")
    rows |= {d: f"1 · {item}" for d, item in items.items()}
    yield " ".join(f"{d} {rows.get(d, '· ·')}" for d in range(max(rows) + 1))


@checks("There are too many candidates to try them all")
def _():
    assert sorted(map(sorted, weights.CANDIDATES)) == sorted(map(sorted, shapes(4)))
    assert len(weights.CANDIDATES) == 5
    for shape in shapes(4):
        products = zip(WEIGHTS, sorted(map(weighted_depth, shape)), strict=True)
        bill = " + ".join(f"{weight}×{d}" for weight, d in products)
        cost = min(map(weighted_cost, permutations(shape)))
        yield f"{', '.join(map(str, branching(shape)))} {bill} {cost}"

    @cache
    def lists(nodes, to_branch):
        """`nodes` has the number of nodes at this depth and at the next three."""
        if not (to_branch and any(nodes)):
            return int(not to_branch)
        here, second, *rest = nodes
        choices = range(min(here, to_branch) + 1)
        return sum(lists((second + y, *rest, y), to_branch - y) for y in choices)

    assert lists((1, 0, 0, 0), 3) == 5
    yield f"30 items have over 10^{len(str(lists((1, 0, 0, 0), 29))) - 1}"


def numbers_in(title, picture=0):
    """The whole numbers in each line of a page's picture, as a reader would take them down."""
    lines = text_of(PAGES[title].pictures[picture](78, 14)).splitlines()
    return [row for line in lines if (row := [int(x) for x in re.findall(r"\d+", line)])]


PRICED = "Prices set a limit that holds for every code"


def price(d):
    """Read off the page, which says that deeper nodes are free."""
    return {row[0]: row[1] for row in numbers_in(PRICED, 1)}.get(d, 0)


@checks(PRICED)
def _():
    rows = numbers_in(PRICED, 1)
    assert rows == [[d, price(d), price(d + 1), price(d + 4)] for d in range(len(rows))]
    assert all(own >= a + b for _, own, a, b in rows)
    for n in range(1, 7):
        assert all(sum(price(weighted_depth(w)) for w in shape) <= price(0) for shape in shapes(n))
    prices = [price(d) for d in sorted(map(weighted_depth, HUFFMAN))]
    yield f"Prices: {' + '.join(map(str, prices))} = {sum(prices)}"
    yield "any deeper, the price is 0"
    yield f"the root's, {price(0)}"


@checks("The prices give a bound that you can check")
def _():
    depths, prices, *rows = numbers_in("The prices give a bound that you can check")
    assert depths == [*range(len(depths))] and prices == [*map(price, depths)]
    least = [min(weight * d + price(d) for d in range(50)) for weight in WEIGHTS]
    for weight, row, each in zip(WEIGHTS, rows, least, strict=True):
        assert row == [weight, *(weight * d + price(d) for d in depths), each]
    assert sum(least) - price(0) == LEAST == min(map(weighted_cost, EVERY_CODE))
    yield f"{' + '.join(map(str, least))} = {sum(least)}"
    yield f"At most {price(0)} of that"
    yield f"at least {LEAST}"


@checks("If the prices fall short, the solver splits into cases")
def _():
    """The best prices give just the bound with fractions, by the duality of linear programmes."""
    bound, least = bound_with_fractions(), codebook_oracles.least_cost((1, 4), HARDER)
    assert bound <= least - 1 and bound % 1 == 0.5
    assert {branching(code).count(2) for code in EVERY_CODE} == {0, 1}
    one, none = bound_with_fractions((1, 1)), bound_with_fractions((0, 0))
    assert min(one, none) == least
    yield f"the weight {HARDER[-1]} in place of {WEIGHTS[-1]}"
    yield f"The best code: cost {least}"
    yield f"With fractions: cost {int(bound)}½"
    yield f"a bound of {least}"
    yield "the node at depth 2 branches"
    yield f"bounds are {one:g} and {none:g}. So no code beats {least}"


# What the pages claim of every problem


@pytest.mark.parametrize(
    "problem", [p for p in random_problems(16, sweep(25, 400), most=25) if p.n > 1], ids=repr
)
def test_the_general_claims_hold(problem):
    run = list(islice(defined_trees(problem), problem.m_min - 1, problem.n + 3))
    children = [Counter(node[1] for node in inner[1:] + words) for inner, words in run]
    proper = [
        min(children[k][rank] for rank in range(1, len(inner) + 1)) >= 2
        for k, (inner, _) in enumerate(run)
    ]
    assert proper == sorted(proper, reverse=True), "no later tree is proper"

    costs = [sum(word[0] for word in words) for _, words in run[: proper.count(True)]]
    changes = [new - old for old, new in pairwise(costs)]
    assert changes == sorted(changes), "Level never saves more than last time"
    deepest = [words[-1][0] for _, words in run[: len(costs)]]
    assert deepest == sorted(deepest, reverse=True), "the deepest word only gets shallower"
    stop = next((k for k, change in enumerate(changes) if change >= 0), len(changes))
    assert costs[stop] == least_cost(problem), "the tree before the first step that does not pay"

    swaps = swaps_by_definition(problem)
    assert [*swaps.values()] == sorted(swaps.values(), reverse=True), "swaps dwindle"
    assert all(made < problem.n / m for m, made in swaps.items())
    assert sum(swaps.values()) <= problem.n * log2(problem.r)
