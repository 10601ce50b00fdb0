import re
import subprocess
import sys
from html import unescape
from itertools import combinations, islice, pairwise
from xml.etree import ElementTree

import pytest

from openings import opened
from prefix_engine import LimitError, Problem, codebook, steps, tree_at, trees
from prefix_engine.codebooks.book import Codebook
from prefix_engine.codebooks.task import Task
from prefix_tui.export import dot, svg, tikz
from prefix_tui.export.figure import MAX_TERMINALS, figure_of, figure_of_tree, text_width
from prefix_tui.model.book_result import BookResult
from sweeps import sweep

EXAMPLE = Problem([2, 2, 5], 10)
T6 = figure_of_tree(tree_at(EXAMPLE, 6))
TEXTS = [
    "1",
    "2",
    "3",
    "4",
    "5",
    "6",
    "bb",
    "c",
    "aaa",
    "aab",
    "aba",
    "abb",
    "baa",
    "bab",
    "ac",
    "bc",
]
DEPTHS = [0, 2, 2, 4, 4, 4, 4, 5, 6, 6, 6, 6, 6, 6, 7, 7]
AWKWARD = ["[/]", "<", "&", "%", "\\", '"', "_", "=", "--", "&lt;", "\\N", "é", "漢"]


def best(*problem):
    return min(trees(Problem(*problem)), key=lambda tree: tree.cost)


def one_word_each(letters):
    return figure_of_tree(best([1] * len(letters), len(letters), letters))


def read_svg(figure):
    """The text and the y of each node."""
    groups = ElementTree.fromstring(svg.render(figure)).findall("{*}g/{*}g")
    return [("".join(g.itertext()), float(g.find("{*}text").get("y"))) for g in groups]


def read_tikz(figure):
    node = r"\\node\[\w*terminal.* at \(.*?,(.*?)\) \{(?:\\ttfamily\\word\{(.*)\}|(\d+))\};"
    return [(word or rank, float(y)) for y, word, rank in re.findall(node, tikz.render(figure))]


def read_dot(figure):
    node = r'n\d+ \[label="((?:[^"\\]|\\.)*)".*pos=".*,(.*?)"'
    found = re.findall(node, dot.render(figure))
    return [(unescape(re.sub(r'\\([\\"])', r"\1", text)), -float(y)) for text, y in found]


def assert_proportional(ys, depths):
    scale = (ys[-1] - ys[0]) / depths[-1]
    assert scale > 0
    assert [y - ys[0] for y in ys] == pytest.approx([scale * d for d in depths], abs=0.02)


@pytest.mark.parametrize("read", [read_svg, read_tikz, read_dot])
def test_each_format_has_the_example_to_scale(read):
    nodes = dict(read(T6))
    assert sorted(nodes) == sorted(TEXTS)
    assert_proportional([nodes[text] for text in TEXTS], DEPTHS)


def test_the_axis_caption_and_key():
    assert [label.text for label in T6.labels] == [
        *("depth", "0", "2", "4", "5", "6", "7"),
        "T₆, cost 59, 10 terminals",
        "letter costs:   a = 2   b = 2   c = 5",
    ]
    assert [start[1] for start, _ in T6.guides] == sorted({node.y for node in T6.nodes})


def test_each_format_has_every_edge():
    children = dict.fromkeys(range(6), "")
    for parent, child in sorted(T6.edges, key=lambda edge: T6.nodes[edge[1]].x):
        children[parent] += f" {T6.nodes[child].lines[0]}"
    assert list(children.values()) == [
        *(" 2 3 c", " 4 5 ac", " 6 bb bc", " aaa aab", " aba abb", " baa bab")
    ]
    edges = re.findall(r"n(\d+) -- n(\d+) \[pos=", dot.render(T6))
    assert [(int(a) - 1, int(b) - 1) for a, b in edges] == T6.edges
    assert tikz.render(T6).count(r"\draw (") == 15
    assert ElementTree.fromstring(svg.render(T6)).findall("{*}path")[1].get("d").count("M") == 15


def test_costs_with_many_digits_stay_to_scale():
    tree = best(["2.5", "1/3", "1.41421356237"], 12)
    depths = [float(node.depth) for node in (*tree.nonterminals(), *tree.terminals())]
    assert_proportional([node.y for node in figure_of_tree(tree).nodes], depths)


@pytest.mark.parametrize(("costs", "axis"), [([0, 5], "0 0 0 5"), ([1, 1000], "0 1 2 1000 1001")])
def test_rows_are_labelled_where_scale_is_impossible(costs, axis):
    figure = figure_of_tree(best(costs, 3))
    assert figure.caption.endswith("not to scale")
    assert [label.text for label in figure.labels if label.flush_right][1:] == axis.split()


def test_captions_say_what_kind_of_state_it_is():
    run = [figure_of_tree(tree).caption for tree in trees(EXAMPLE, 1)]
    assert run[0] == "T₁, cost 9, 3 of 10 terminals"
    assert run[-1] == "T₈ (improper), cost 62, 10 terminals"
    sprout = next(islice(steps(EXAMPLE), 1, None))
    assert figure_of_tree(sprout.state).caption.startswith("On the way to T₆")
    bare = figure_of_tree(best([0, 1], 1))
    assert (bare.caption, bare.nodes[0].lines) == ("T₀, cost 0, 1 terminal", ("ε",))


def test_long_words_run_downwards():
    tree = best([1, 2], 10, ["dot", "dash"])
    words = [".".join(node.lines) for node in figure_of_tree(tree).nodes if node.terminal]
    assert words == [node.word for node in tree.terminals()]


def test_the_key_leaves_out_unused_letters_of_a_large_alphabet():
    assert figure_of_tree(best(range(1, 1001), 4)).labels[-1].text.endswith("and 992 unused")


def assert_nothing_collides(figure):
    def meet(a, b):
        return a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]

    boxes = [
        (n.x - n.width / 2, n.middle - n.height / 2, n.x + n.width / 2, n.middle + n.height / 2)
        for n in figure.nodes
    ]
    assert all(min(b) > 0 and b[2] < figure.width and b[3] < figure.height for b in boxes)
    assert not any(meet(a, b) for a, b in combinations(boxes, 2))
    for edge in figure.edges:
        for ends in pairwise(figure.route(*edge)):
            stretch = (*min(ends), *max(ends))
            assert {k for k, box in enumerate(boxes) if meet(stretch, box)} <= set(edge)


@pytest.mark.parametrize(
    "costs", [[2, 2, 5], [0, 5], [0, 0, 1], [1, 1000], [5, "1/2", 2], [8, 1, 3, 1, 5, 2]]
)
def test_nothing_collides_in_any_state(costs):
    for n in (1, 2, sweep(7, 13)):
        for tree in {event.state for event in steps(Problem(costs, n), 1)}:
            assert_nothing_collides(figure_of_tree(tree))
    assert_nothing_collides(figure_of_tree(best(costs, sweep(40, 120))))


def test_the_limit_is_on_the_tree_and_not_on_n():
    assert_nothing_collides(figure_of_tree(best([2, 2, 5], MAX_TERMINALS)))
    with pytest.raises(LimitError, match="200 terminals and this tree has 201; lower n"):
        figure_of_tree(best([2, 2, 5], MAX_TERMINALS + 1))
    huge = Problem([1, 1], 10**1000)
    assert figure_of_tree(next(trees(huge, 1))).caption == "T₁, cost 2, 2 of 1e1000 terminals"
    with pytest.raises(LimitError, match="has 1e1000"):
        figure_of_tree(next(trees(huge)))


def test_a_figure_too_large_for_a_page_is_refused():
    with pytest.raises(LimitError, match="14,000 points"):
        figure_of_tree(best([1] * 100, 100, [f"{k:040}" for k in range(100)]))
    with pytest.raises(LimitError, match="8,000 characters"):
        figure_of_tree(best([0, 5], 127))


@pytest.mark.parametrize("read", [read_svg, read_dot])
def test_awkward_letters_stay_text(read):
    assert [text for text, _ in read(one_word_each(AWKWARD))] == ["1", *AWKWARD]


def test_awkward_letters_stay_text_in_tikz():
    def unescaped(text):
        assert re.fullmatch(r"([a-zA-Z/=]|\{\\char\d+\}|\\glyph(\{\w+\}){3})+", text)
        text = re.sub(r"\\glyph\{(.)\}.*", r"\1", text)
        return re.sub(r"\{\\char(\d+)\}", lambda match: chr(int(match[1])), text)

    figure = one_word_each(AWKWARD)
    assert [unescaped(text) for text, _ in read_tikz(figure)[1:]] == AWKWARD
    picture = tikz.render(figure).partition(r"\begin{tikzpicture}")[2]
    assert r"\def\glyph" in picture
    assert r"\glyph{漢}{6F}{22}" in picture


def test_tikz_spells_greek_and_spaces():
    words = [text for text, _ in read_tikz(one_word_each(["α", "ω", "a b"]))[1:]]
    assert words == [r"$\alpha$", r"$\omega$", r"a\ b"]


def test_svg_refers_to_nothing_outside():
    assert re.findall(r"http[^\"]*|url\(|href|@import", svg.render(T6)) == [
        "http://www.w3.org/2000/svg"
    ]


def test_figures_do_not_load_textual():
    code = (
        "import sys; from prefix_tui.export import dot, svg, tikz; exit('textual' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def boxes(figure):
    return {node.lines for node in figure.nodes if node.terminal}


def test_items_stay_text_and_an_unproved_code_is_not_called_optimal():
    task = Task([1, 2], {"</text>": 3, "\x00\n": 2, "x" * 99: 1})
    figure = figure_of(BookResult(Codebook.from_words(task, [(1,), (2, 1), (2, 2)])))
    assert figure.caption == "Best code found, not proved optimal, cost 13, 3 items"
    assert boxes(figure) == {("</text>",), (r'"\u0000\n"',), ("x" * 19 + "…",)}
    assert "</text>" in ElementTree.fromstring(svg.render(figure)).itertext()


@pytest.mark.parametrize(
    ("costs", "letters"), [([1, 2], ".-"), ([0, 1, 9], ["dot", "dash", "漢字"]), ([1] * 8, None)]
)
def test_the_letters_beside_the_edges_spell_each_items_word(costs, letters):
    book = codebook(costs, {f"w{k}": 2**k // 3 + k + 1 for k in range(14)}, letters=letters)
    figure = figure_of(BookResult(book))
    assert_nothing_collides(figure)
    words, stems = {0: []}, [figure.route(*edge)[1:] for edge in figure.edges]
    for (parent, child), ((x, top), (_, bottom)) in sorted(
        zip(figure.edges, stems, strict=True), key=lambda pair: pair[1][0][1]
    ):
        (label,) = [a for a in figure.labels if 0 < a.x - x < 3 and top < a.y < bottom]
        words[child] = [*words[parent], label.text]
        right = label.x + text_width([label.text])
        assert not any(label.x < a < right and b < label.y < c for (a, b), (_, c) in stems)
    separator = book.task.problem.separator
    leaves = {n.lines: separator.join(words[k]) for k, n in enumerate(figure.nodes) if n.terminal}
    assert leaves == {(item,): word for item, word in book.items()}


def test_a_word_that_breaks_a_rule_is_marked():
    view = opened("--costs 1,1 -n 3 --pairs aa=never --at balanced")
    figure = figure_of(view.mode.exportable_code(view).result)
    assert figure.caption == "Balanced code, breaking a rule at (!), cost 5, 3 words"
    assert boxes(figure) == {("aa", "(!)"), ("ab",), ("b",)}
