"""Every drawn tree has its true shape and labels: its cells are read back, and compared."""

import random
import re
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import pytest

from driving import text_of, view_of
from openings import compared, opened
from oracles import random_problems
from picture_reader import DOUBLE, LABEL, Picture, stands_alone
from prefix_engine import Child, Problem
from prefix_tui.drawing.canvas import width_of
from prefix_tui.drawing.tree import draw_tree
from prefix_tui.drawing.tree.plan import choose_plan, label, picture_size
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.model import parts
from prefix_tui.model.run_sketch import sketch_of_scene
from prefix_tui.model.timeline import opening
from prefix_tui.modes.actions import perform, perform_on_frame
from sweeps import sweep

WORDS = "■◆▣✗"
LETTERS_26 = [1] * 3 + [2] * 5 + [3] * 6 + [4] * 6 + [5] * 4 + [6] * 2


class Node(NamedTuple):
    """A node of the true tree."""

    letter: str
    depth: Fraction
    mark: str
    children: list
    words: int


def true_tree(problem, marks, depth):
    """From the mark of each leaf, by its word. A word is a tuple of letters, from 1."""
    below = {}
    for word in marks:
        for end in range(len(word)):
            below.setdefault(word[:end], set()).add(word[end])
    nodes = {}
    for word in sorted({*marks, *below}, key=len, reverse=True):
        letters = sorted(below.get(word, ()), key=lambda i: problem.order[i - 1])
        children = [nodes[*word, i] for i in letters]
        mark = "" if children else marks[word].strip("●◉")
        words = sum(child.words for child in children) + (mark != "" and mark in WORDS)
        letter = problem.letter(word[-1]) if word else ""
        nodes[word] = Node(letter, depth(word), mark, children, words)
    return nodes


def matches(picture, drawn, nodes):
    """Whether these drawn siblings are those true ones. Only a double line leads to several."""
    if not drawn or not nodes:
        return not drawn and not nodes
    first = drawn[0]
    if first.count is not None:
        return any(
            sum(node.words for node in nodes[:size]) == first.count
            and matches(picture, drawn[1:], nodes[size:])
            for size in range(1, len(nodes) - len(drawn) + 2)
            if first.double == (size > 1)
        )
    node = nodes[0]
    return (
        first.letter in node.letter
        and not first.double
        and is_at_depth(picture, first.y, node.depth)
        and first.mark in (node.mark, "?")
        and matches(picture, first.children, node.children)
        and matches(picture, drawn[1:], nodes[1:])
    ) or (
        # Only the number under it tells a wedge with a mark at its tip from a node over a wedge.
        [(child.x, child.y, child.count is None) for child in first.children]
        == [(first.x, first.y + 1, False)]
        and matches(picture, [replace(first.children[0], double=first.double), *drawn[1:]], nodes)
    )


def is_at_depth(picture, y, depth):
    """A row's label is its depth, or else ≤ and a depth that no row above has reached."""

    def value(label):
        return Fraction(label.lstrip("≤")) if re.fullmatch(r"≤?[\d./]+(e\d+)?", label) else None

    label, above = picture.axis[y], [value(label) for label in picture.axis[:y]]
    if value(label) is None:
        return bool(label)
    if label.startswith("≤"):
        return all(other is None or other <= depth for other in above) and depth <= value(label)
    return depth == value(label)


def check_scale(picture, title):
    if "not to scale" not in title:
        assert not any("≤" in label for label in picture.axis)
        rows = {y: Fraction(s) for y, s in enumerate(picture.axis) if re.fullmatch(r"[\d./]+", s)}
        if 0 in rows and (last := max(rows)):
            per_depth = last / (rows[last] - rows[0])
            assert all(abs((rows[y] - rows[0]) * per_depth - y) <= 1 for y in rows)


def check(canvas, sketch, part=None):
    """Compare the picture with the leaves of the sketch, or with those in the opened part."""
    text = text_of(canvas)
    try:
        picture = Picture(text.splitlines())
        trees = picture.trees()
        check_scale(picture, canvas.title)
        if sketch.title == "Around the change":
            return trees
        skeleton, index = sketch.skeleton, sketch.skeleton.node_index
        words = [index.word(node) if isinstance(node, Child) else node for node in skeleton.nodes]
        depths = dict(zip(words, map(skeleton.exact, skeleton.depth), strict=True))
        kept, top = range(len(words)), ()
        if part:
            kept, top = part_of(words, skeleton.nodes, part)
        marks = {words[k]: sketch.marks[k] for k in kept if sketch.marks[k] != " "}
        for y in range(len(picture.axis)) if sketch.unplaced else ():
            clicked = {canvas.target_at(x, y) for x in range(canvas.width)}
            for node in clicked & {child.node for child in sketch.unplaced}:
                marks[index.word(node)], depths[index.word(node)] = "◇", node.depth
        nodes = true_tree(index.problem, marks, depths.__getitem__)
        assert matches(picture, trees, [nodes[top]]), "the shapes differ"
    except AssertionError as error:
        raise AssertionError(f"{error}\n{canvas.title}\n{text}") from None


def check_labels(canvas, sketch, width, height, part=None):
    """No text covers another, no labels touch, and each word that has room is under its mark."""
    lines = text_of(canvas).splitlines()
    picture = "\n".join(["", *lines])
    for y in range(canvas.height):
        texts = sorted((x, text) for x, text, _ in canvas.row(y) if text)
        for (x, text), (next_x, next_text) in pairwise(texts):
            are_labels = all(re.search(LABEL, each) and each != "…" for each in (text, next_text))
            assert next_x >= x + width_of([(text, "")]) + are_labels, (text, next_text, picture)

    sketch = parts.opened(sketch, part) if part else sketch
    sketch, plan = choose_plan(sketch, *picture_size(sketch.skeleton, width, height))
    several = {s.start for s in plan.slots if sketch.skeleton.end[s.start] < s.stop}
    for index in plan.x.keys() - several if plan.has_words else ():
        if sketch.marks[index] not in " ●◉…" and (word := label(sketch.skeleton, index)):
            below = lines[plan.scale.rows[index] + 1 :]
            assert any(stands_alone(word, line, plan.x[index]) for line in below), (word, picture)


def part_of(words, nodes, part):
    """The indexes of a part's nodes and their ancestors, and the word that it hangs from."""
    first, last = nodes.index(part.first), nodes.index(part.last)
    under = [k for k, word in enumerate(words) if word[: len(words[last])] == words[last]]
    top = words[first]
    while words[last][: len(top)] != top or (under[-1] == first and top == words[first]):
        top = top[:-1]
    above = [k for k in range(first) if words[first][: len(words[k])] == words[k]]
    return [*above, *range(first, under[-1] + 1)], top


@pytest.fixture
def drawn(monkeypatch):
    """Checks every tree that any mode draws, and lists their pictures."""
    pictures = []

    def checked(sketch, width, height, highlighted=(), selected=None, part=None):
        # A word in place of a node's mark would be read as the letter of a branch.
        tags = {node: tag for node, tag in sketch.tags.items() if not tag.isalpha()}
        rest = width, height, highlighted, selected, part
        part = parts.shown_part(sketch, part, selected)
        check(draw_tree(replace(sketch, tags=tags), *rest), sketch, part)
        check_labels(canvas := draw_tree(sketch, *rest), sketch, width, height, part)
        pictures.append(text_of(canvas))
        return canvas

    perform("lesson", view_of())  # to load its modules
    for name, module in list(sys.modules.items()):
        if name.startswith("prefix_tui") and getattr(module, "draw_tree", None) is draw_tree:
            monkeypatch.setattr(module, "draw_tree", checked)
    return pictures


def random_size(rng):
    return rng.choice([(80, 24), (120, 36), (rng.randint(50, 220), rng.randint(14, 60))])


def walk(view, actions, rng, steps):
    size = random_size(rng)
    for action in rng.choices(actions.split(), k=steps):
        view = perform_on_frame(action, size, view)
    draw_frame(view, *size)
    return view


TALL = [Problem([1, 4], 20), Problem([0, 1], 30), Problem([0, 0, 1], 90), Problem([1, 100], 150)]
TALL += [Problem([1, 10**8], 25), Problem([0, 3, 3, 7], 200)]
WIDE = [Problem([2, 2, 5], 1000), Problem(LETTERS_26, 100), Problem([1, 1.41421, 1.73205], 60)]
WIDE += [Problem([1, 3, 4], 30, ["dot", "dash", "漢字"])]


def problems(seed, most):
    return [*TALL, *WIDE, *random_problems(seed, sweep(25, 200), most)]


def test_the_reader_sees_a_false_shape():
    (root,) = Picture(["0┤╭─┬─1─╮", "1┤■ ■   ■"]).trees()
    assert len(root.children) == 3
    with pytest.raises(AssertionError, match="fused"):
        Picture(["0┤╭●╮", "1┤│ ╰╮", "2┤│ ╭┴╮", "3┤■ ■●─╮"]).trees()


def test_a_run_shows_the_words_of_the_engines_tree():
    rng = random.Random(1)
    for problem in problems(2, most=120):
        timeline = opening(problem).timeline
        for _ in range(3):
            m = rng.randint(rng.choice([timeline.start, timeline.m_min]), timeline.end)
            scene = timeline.scene(m, rng.randrange(timeline.operations(m)))
            sketch = sketch_of_scene(scene)
            words = zip(sketch.skeleton.nodes, sketch.marks, strict=True)
            assert {node for node, mark in words if mark in WORDS} == {
                node[1:] for node in scene.tree.terminals()
            }
            check(draw_tree(sketch, rng.randint(24, 200), rng.randint(1, 40)), sketch)


@pytest.mark.parametrize(
    ("mode", "actions"),
    [
        ("", "next previous down down up optimum start end"),
        ("optimum", "open open open close pan_left pan_right"),
        ("inspect", "next down down up"),
        ("why", "next previous"),
        ("predict", "down next"),
        ("build", "next down split remove move hint"),
    ],
)
def test_each_mode_of_a_run(drawn, mode, actions):
    rng = random.Random(mode)
    for problem in problems(mode, most=60):
        walk(view_of(problem, mode), actions, rng, steps=6)
    assert len(set(drawn)) > 30


def test_weighted_codes_and_their_proofs(drawn):
    rng = random.Random(3)
    views = [opened(f"--preset {name}") for name in ("english", "hints", "dna")]
    views.append(opened("--costs 1,2,2 -n 30 --min-length 9"))
    for problem in random_problems(4, sweep(10, 60), most=70):
        skew = rng.choice([1, 1.1, 2])
        weights = {f"w{k}": int(rng.randint(1, 9) * skew**k) for k in range(problem.n)}
        views.append(compared(problem.costs, weights, enough=lambda: True))
    for view in views:
        draw_frame(perform("why", view), 120, 36)
        walk(view, "previous previous next down open", rng, steps=8)
    assert any("▬" in picture for picture in drawn)


@pytest.mark.parametrize("size", [(80, 24), (120, 36), (200, 50)])
def test_the_lesson(drawn, size):
    view, before = view_of(actions="lesson"), None
    while view.mode != before:
        draw_frame(view, *size)
        view, before = perform("next", view), view.mode
    assert len(set(drawn)) > 8


def test_the_part_around_the_change():
    """Too large to spell out, its nodes are known by clicking on them."""
    rng = random.Random(5)

    def check_family(canvas, scene, drawn):
        if not drawn.children:
            return
        rank = scene.node_index.rank(canvas.target_at(drawn.x, drawn.y))
        true = {i for i, w in enumerate(scene.tree.w, 1) if rank <= w}
        children = {canvas.target_at(child.x, child.y): child for child in drawn.children}
        assert {child.parent for child in children} == {rank}
        shown = {child.i for child in children if children[child].mark not in ("□", "◇")}
        assert shown < true if "…" in [child.mark for child in drawn.children] else shown == true
        for child in drawn.children:
            check_family(canvas, scene, child)

    for costs in [2, 2, 5], [1, 2], [0, 7], [1, 1000], [1, 2, 3, 4, 5], LETTERS_26:
        timeline = opening(Problem(costs, 10**18)).timeline
        for m in 1, 2, 3, 7, timeline.m_min, timeline.optimum, timeline.end:
            for operations in 0, rng.randrange(timeline.operations(m)):
                scene = timeline.scene(m, operations)
                sketch = sketch_of_scene(scene, scene.tree.high_queue[:1])
                canvas = draw_tree(sketch, rng.randint(24, 120), rng.randint(3, 24))
                for tree in check(canvas, sketch):
                    check_family(canvas, scene, tree)


@pytest.mark.parametrize(
    ("costs", "size"), [([1, 2, 3], (120, 36)), ([1, 2, 3], (200, 50)), (LETTERS_26, (80, 24))]
)
def test_a_wedge_of_several_subtrees_has_a_double_line_that_the_legend_names(drawn, costs, size):
    canvas = draw_frame(view_of(Problem(costs, 1000), "next"), *size)["tree"][1]
    (mark,) = re.findall(f"([{DOUBLE}]) several", canvas.note)
    assert mark in drawn[-1]


def test_wedges_of_several_subtrees_are_marked_in_the_smallest_panes():
    for problem in Problem([1, 2, 3], 1000), Problem(LETTERS_26, 200), Problem([1] * 7, 60):
        sketch = sketch_of_scene(opening(problem))
        for width in range(10, 40, sweep(3, 1)):
            for height in 4, 5, 9:
                check(draw_tree(sketch, width, height), sketch)


def test_a_word_that_will_sprout_has_room_though_its_children_are_written_shorter(drawn):
    draw_frame(view_of(Problem([1, 3], 40)), 120, 36)
    assert {"aaaaaaaa", "aaaaaba"} <= set(re.findall("[ab]+", drawn[-1]))


@pytest.mark.parametrize(
    "letters", ["abc", "012", "漢字語", ["dot", "long dash", "x"], ["\u0301", " ", "👍"]]
)
def test_labels_stay_apart_all_through_a_run(letters):
    rng = random.Random(str(letters))
    for _ in range(sweep(30, 400)):
        costs = rng.choice([[1, 3], [5, 1], [1, 9], [1, 100], [0, 1], [1, 1, 1], [1, 4, 6]])
        n = rng.choice([*range(8, 70, 3), 200, 10**18])
        timeline = opening(Problem(costs, n, list(letters[: len(costs)]))).timeline
        for m in rng.randint(timeline.start, min(timeline.end, 12)), timeline.m_min, timeline.end:
            scene = timeline.scene(m, rng.randrange(timeline.operations(m)))
            sketch = sketch_of_scene(scene, named := scene.tree.high_queue[:1])
            size = rng.randint(24, 200), rng.randint(4, 40)
            check_labels(draw_tree(sketch, *size, named), sketch, *size)


def test_the_names_of_items_stay_apart():
    rng = random.Random(6)
    stems = ["e", "go to ", "漢字", "a long name, number ", "👍", "e\u0301", "\u0301", "7"]
    for problem in random_problems(7, sweep(15, 100), most=45):
        weights = {f"{rng.choice(stems)}{k}": rng.randint(1, 99) for k in range(problem.n)}
        view = compared(problem.costs, weights, "down", enough=lambda: True)
        sketch = view.mode.sketch(view, ())
        for _ in range(5):
            size = rng.randint(24, 200), rng.randint(4, 40)
            check_labels(draw_tree(sketch, *size, list(sketch.skeleton.names)[:3]), sketch, *size)


@pytest.mark.parametrize("size", [(80, 24), (120, 36), (200, 50)])
def test_the_branches_of_26_keys_have_their_letters(size):
    view = compared(LETTERS_26, {f"item{k}": 1000 // (k + 2) for k in range(40)})
    (root,) = Picture(text_of(draw_frame(view, *size)["tree"][1]).splitlines()).trees()
    assert "".join(child.letter for child in root.children) == "abcdefghijklmnopqrst"
    assert "".join(child.letter for child in root.children[0].children).startswith("abcdefgh")


def test_long_and_wide_letters_are_written_whole():
    view = opened("--costs 1,3,4 --letters dot,dash,漢字 --weights e=9,t=7,a=5,o=4,i=3,n=2,s=1")
    lines = text_of(draw_frame(view, 80, 24)["tree"][1]).splitlines()
    assert lines[1].split() == ["│", "dot", "dash", "漢字"]
