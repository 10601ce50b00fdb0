"""What `w` says and draws for weighted items is true."""

import random
import re
from collections import Counter
from fractions import Fraction
from math import log

import pytest

import rule_oracles
from codebook_oracles import exact, least_cost, zipf
from driving import focused, panes
from openings import after, compared, every_code, opened, random_comparisons
from prefix_engine import codebook
from prefix_engine.codebooks.counting import incumbent
from prefix_engine.codebooks.counting import search as counting_search
from prefix_engine.codebooks.proof import Case, FoundBy
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.modes.actions import click, perform
from prefix_tui.modes.compare.proof.pages import METHODS
from sweeps import sweep

BRANCHING = "--costs 2,3 --weights a=9,b=7,c=5,d=3,e=1"
PRICED = "--costs 1,4 --weights 13,12,9,3"
ABBREVIATED = "--letters gst --costs 1,2,3 --mnemonic --weights git-stash=9,x=7,y=5,z=3,w=1"


def every_page(view):
    view = after(view, "why")
    return [after(view, "next " * k) for k in range(len(view.mode.explanation.pages))]


def text(view):
    return str(view.mode.narration(view))


def rows(view, pane, size=(120, 36)):
    return [line.split() for line in panes(view, size)[pane].splitlines()]


def entropy_bound(costs, weights):
    """By bisection on the x with Σ x^cost = 1."""
    low, high = 0.0, 1.0
    for _ in range(60):
        x = (low + high) / 2
        low, high = (x, high) if sum(x ** float(exact(c)) for c in costs) < 1 else (low, x)
    total = sum(map(exact, weights))
    return sum(float(w) * log(w / total) for w in map(exact, weights) if w) / log(low)


def test_a_proof_with_cases_page_by_page():
    code, fractions, cases = every_page(opened(BRANCHING))
    assert [row[:3] for row in rows(code, "counts")[4:7]] == [
        ["4", "0", "1"],
        ["5", "0", "2"],
        ["6", "1", "0"],
    ]
    # Several solutions with fractions tie, so the text is checked against the one in the picture.
    counts = {int(row[0]): float(row[2]) for row in rows(fractions, "fractions")[1:]}
    assert text(fractions).endswith("their bound is 128.")
    split = r"([\d.]+) nodes branch down to depth (\d+). A real tree has at most (\d+) or at least"
    total, depth, most = map(float, re.search(split, text(cases)).groups())
    assert total == pytest.approx(sum(counts[d] for d in counts if d <= depth), abs=0.02)
    assert most == int(total)
    ruled_out = [int(row[-2]) for row in rows(cases, "cases") if row[-1] == "✓"]
    assert len(ruled_out) > 1 and min(ruled_out) == least_cost([2, 3], [9, 7, 5, 3, 1]) == 129
    assert text(cases).endswith("The bound has met the cost: proved.")


@pytest.mark.parametrize(
    ("costs", "weights", "rules", "ending"),
    [
        ([1, 2], [8, 5, 3, 2], {}, "so none is under {}."),
        (
            [1, 1],
            [4, 2, 1, 1],
            {"max_length": 3},
            "be {}, the entropy bound, and no real code goes under it.",
        ),
    ],
)
def test_the_entropy_has_a_page_where_it_is_the_proof(costs, weights, rules, ending):
    _, entropy = every_page(compared(costs, weights, **rules))
    least = least_cost(costs, weights, **rules)
    assert f"{ending.format(least)} The bound has met the cost" in text(entropy)
    shown = float(re.search(r"then be ≈?([\d.]+),", text(entropy))[1])
    assert shown == pytest.approx(entropy_bound(costs, weights), rel=1e-4)
    canvas = draw_frame(entropy, 120, 36)["ideal"][1]
    drawn = {piece for y in range(canvas.height) for _, piece, _ in canvas.row(y)}
    assert ("○" in canvas.note) == ("○" in drawn) == (shown < least)


@pytest.mark.parametrize(
    "flags",
    [
        "--preset hints",
        "--preset dna",
        "--costs 1,1 -n 8 --max-length 3",
        "--costs 1,1 -n 120 --keep-order",
        "--costs 1,2,3 -n 9 --max-length 9",
        "--costs 1,9 -n 2 --max-length 3",
        "--costs 0,1 --weights 2,2,2",
    ],
)
def test_with_equal_weights_no_item_is_called_heavy(flags):
    codes = every_code(opened(flags))
    inspected = [after(view, "inspect down") for view in codes]
    for view in *codes, *inspected, after(codes[0], "profile"), *every_page(codes[0]):
        titles = [canvas.title for _, canvas in draw_frame(view, 120, 36).values()]
        assert not re.search(r"(?i)heav|light|rarer|weights?\b", " ".join([text(view), *titles]))


def test_no_bound_is_above_the_optimum_and_only_a_proof_says_proved():
    titles = set()
    for opening, (costs, weights, rules) in random_comparisons(seed=5, count=sweep(25, 100)):
        case, book = (costs, weights, rules), opening.mode.comparison.book
        least, views = least_cost(costs, weights, **rules), every_page(opening)
        first, *bounds = [view.mode.page for view in views]
        assert first.value == book.cost, case
        assert all(page.value <= least for page in bounds), case
        assert ("Not proved" in text(views[-1])) == (not book.optimal), case
        for view in views:
            page = view.mode.page
            titles.add(page.title)
            assert view.focus in draw_frame(view, 80, 24), case
            if "has met the cost" in text(view):
                assert page.value == least == book.cost, case
            if page.title == "Entropy bound":
                assert page.value == book.lower_bound, case
            if step := re.search(r"multiples of ([\d./]+?)[.,] ", text(view)):
                assert least % Fraction(step[1]) == 0, case
    assert {"The code found", "Bound with fractions"} <= titles


@pytest.mark.parametrize(
    ("costs", "weights", "rules", "reason"),
    [
        ([1, 2], [5], {}, "Only one item needs a word"),
        ([1, 2], [5, 1], {"fixed": {0: "b"}}, "Only one item needs a word"),
        ([1, 2], [5, 1], {"fixed": {0: "b", 1: "a"}}, "Every item's word was fixed"),
        ([0, 0, 1], [3, 2, 1], {}, "At least two letters cost nothing"),
        ([0, 1], [3, 2, 1], {}, "One letter costs nothing"),
        ([1, 2], [4, 4, 4], {}, "All items weigh the same"),
        ([2, 2], [3, 2, 1], {}, "All letters cost the same"),
        ([1, 1], [4, 1, 6, 2] * 30, {"keep_order": True}, "Garsia and Wachs"),
        ([1, 2], [4, 1, 6, 2], {"keep_order": True}, "run of neighbouring items"),
    ],
)
def test_a_classic_method_is_named_with_why_it_applies(costs, weights, rules, reason):
    assert reason in text(compared(costs, weights, "why", **rules))


def test_a_long_kept_order_is_bounded_by_the_code_in_any_order():
    weights = random.Random(1).choices(range(1, 100), k=1500)
    code, any_order, left = every_page(compared([1, 2], weights, keep_order=True, time_limit=0))
    assert "quicker methods" in text(code) and "Not proved" in text(left)
    assert any_order.mode.page.value <= codebook([1, 2], weights).cost


@pytest.mark.parametrize("seed", range(sweep(25, 300)))
def test_the_recorded_bounds_hold_under_any_mix_of_rules(seed):
    """The pages never show a bound above the book's, so this looks at the record itself."""
    least = None
    while least is None:  # some rules leave too few words
        costs, weights, rules = rule_oracles.random_ruled_task(seed := seed + 1000, most=4)
        least = rule_oracles.least_cost(costs, weights, rules)
    views = every_page(compared(costs, weights, **rules))
    explanation = views[0].mode.explanation
    proof, cases = explanation.proof, explanation.cases
    recorded = proof.first_bound, proof.fractional_bound, proof.rounded_bound
    assert all(explanation.task.exact(bound or 0) <= least for bound in recorded)
    assert cases is None or (cases.least <= least and not cases.open)
    assert sum(view.mode.page.is_proof for view in views) == 1
    assert all(panes(view, (80, 24))["narration"].split() == text(view).split() for view in views)


def test_the_prices_on_screen_prove_the_bound():
    """Reads the table back, and checks it as a person would."""
    rng, tables = random.Random(2), 0
    for _ in range(sweep(40, 400)):
        costs = rng.choices([1, 1.5, 2, 3, 4], k=rng.randint(2, 3))
        weights = rng.choices([0, 0.5, *range(1, 20)], k=rng.randint(3, 6))
        views = every_page(compared(costs, [1, *weights[1:]]))
        pages = {view.mode.page.picture: view for view in views}
        if "fractions" in pages:
            assert ("not shown" in text(pages["fractions"])) == ("prices" not in pages)
        if "prices" not in pages:
            continue
        tables += 1
        costs, weights = list(map(exact, costs)), sorted(map(exact, [1, *weights[1:]]))[::-1]
        _, *lines, (_, *least) = rows(pages["prices"], "prices")
        lines = [list(map(Fraction, line)) for line in lines]
        price = {depth: price for depth, price, *_ in lines}
        assert price[max(price)] == 0
        for depth, own, below, *payments in lines:
            assert all(depth + c in price or depth + c > max(price) for c in costs)
            assert own >= below == sum(price.get(depth + c, 0) for c in costs)
            assert payments == [weight * depth + own for weight in weights if depth]
        least = list(map(Fraction, least))
        assert least == [min(w * depth + price[depth] for depth in price if depth) for w in weights]
        shown = Fraction(re.search(r"cost is at least ([\d.]*\d)", text(pages["prices"]))[1])
        bound, step = pages["prices"].mode.page.value, views[0].mode.explanation.task.exact(1)
        assert bound - step < shown == sum(least) - price[0] <= bound <= least_cost(costs, weights)
    assert tables >= 5


def test_a_bound_that_the_last_round_inherited_is_not_credited_to_fractions():
    view = opened(BRANCHING)
    proof = view.mode.comparison.book.proof
    proof.cases = [Case(None, None, 129)]
    *_, fractions, last = every_page(view)
    assert (fractions.mode.page.value, last.mode.page.value) == (128, 129)
    assert "An earlier round" in text(last) and "proved" not in text(fractions)


def test_every_method_has_its_explanation():
    assert {*METHODS, FoundBy.COUNTING} == set(FoundBy)


def test_the_counts_are_those_of_the_words():
    view = opened("--preset english", "why")
    words = list(view.mode.explanation.book.values())
    starts = {word[:k] for word in words for k in range(len(word))}
    branching, leaves = (Counter(len(w) + w.count("-") for w in ws) for ws in (starts, words))
    shown = [tuple(map(int, row[:3])) for row in rows(view, "counts")[1:]]
    assert shown == [(d, branching[d], leaves[d]) for d in sorted({*branching, *leaves})]
    fractions = after(view, "end")
    assert "come out whole anyway, and are this code's" in text(fractions)
    assert {int(row[0]): int(row[1]) for row in rows(fractions, "fractions")[1:]} == branching


@pytest.mark.parametrize(
    "rules",
    [{"match": ".*b"}, {"reserved": ["aab"]}, {"fixed": {0: "aba"}}, {"min_length": 3}],
    ids=str,
)
def test_nodes_that_a_rule_forces_to_branch_are_left_out_as_the_search_does(rules, monkeypatch):
    searched, build = Counter(), incumbent.build

    def counting(tree, *arguments):
        for level, nodes in zip(tree.classes.level, tree.y, strict=True):
            searched[tree.classes.depths[level]] += nodes
        return build(tree, *arguments)

    monkeypatch.setattr(incumbent, "build", counting)
    view = compared([1, 2], zipf(30, 100), "why", **rules)
    assert "forces some nodes to branch" in text(view) and "○" in panes(view)["counts"]
    assert view.mode.explanation.branching == +searched


def stopped_after(most_cases):
    """A search that needs hundreds of cases, stopped as soon as it has examined so many."""
    weights, examined = [2**k for k in range(16)], []
    examine = counting_search.Branching._examine

    def counting(self, *arguments):
        examined.append(self)
        return examine(self, *arguments)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(counting_search.Branching, "_examine", counting)
        return compared([1, 2], weights, enough=lambda: len(examined) > most_cases)


def test_an_unproved_code_shows_the_cases_that_are_left():
    *_, cases, left = every_page(stopped_after(40))
    book = left.mode.explanation.book
    parents = {case.parent for case in book.proof.cases}
    tips = [case.bound for k, case in enumerate(book.proof.cases) if k not in parents]
    still_open = sum(bound is not None and bound < book.cost for bound in tips)
    assert f"Of {len(tips)} cases, {still_open} could not be ruled out" in text(cases)
    assert f"between {book.lower_bound} and {book.cost}" in text(left)
    assert f"at most {book.cost - book.lower_bound} " in text(left)
    assert "★" not in panes(left)["bounds"]
    marked = [row[-2:] for row in rows(left, "cases") if row[-1] in "✓?" and row[-2].isdigit()]
    assert all((mark == "?") == (int(bound) < book.cost) for bound, mark in marked)
    assert marked


def test_a_bound_from_rounded_costs_says_so(monkeypatch):
    monkeypatch.setattr(counting_search, "MAX_DEPTHS", 30)
    code, *_, rounded, left = every_page(compared([1, 2.001], zipf(60, 1000)))
    assert "with the letters' costs rounded" in text(code)
    assert "rounded letter costs" in text(rounded)
    assert rounded.mode.page.value == left.mode.page.value


@pytest.mark.parametrize("size", [(80, 24), (120, 36), (200, 50)])
@pytest.mark.parametrize(
    "flags", ["--preset english", "--preset hints", "--preset dna", BRANCHING, PRICED, ABBREVIATED]
)
def test_the_text_and_the_bounds_fit_whole(flags, size):
    for view in every_page(opened(flags)):
        frame = draw_frame(view, *size)
        told, margin = ("narration", 0) if "narration" in frame else ("text", 2)
        assert panes(view, size)[told].split() == text(view).split()
        for name, border in (told, margin), ("bounds", 2):
            box, canvas = frame[name]
            assert canvas.width <= box.width - border and canvas.height <= box.height - border
        box, canvas = frame[view.focus]
        assert canvas.width <= box.width - 2


def test_a_very_small_terminal_has_the_whole_text_in_a_tab():
    view = after(focused("text", opened(BRANCHING, "why")), "end")
    assert panes(view, (50, 16))["text"].split() == text(view).split()


def test_each_bound_has_its_gap_and_a_smaller_gap_has_a_shorter_bar():
    *_, cases, left = every_page(stopped_after(200))
    shown, cost = panes(left)["bounds"], left.mode.explanation.book.cost
    bounds = [int(x) for x in re.findall(r"(?:Bound|remains).* (\d+) *$", shown, re.MULTILINE)]
    gaps = [(int(gap), bar.rstrip()) for gap, bar in re.findall(r"gap (\d+) +(.+)", shown)]
    assert [gap for gap, _ in gaps] == [cost - bound for bound in bounds]
    assert gaps[0][0] > gaps[1][0] and gaps[0][1].count("█") > gaps[1][1].count("█")
    assert ("✓" in draw_frame(cases, 80, 24)["cases"][1].note) == (
        "✓" in panes(cases, (80, 24))["cases"]
    )
    proved = panes(opened("--costs 2,5 --weights 26,25,19,11,4,1", "why"))["bounds"]
    assert proved.rstrip().endswith("★ no gap: proved")


def test_the_proof_opens_from_any_code_and_leads_back_to_the_best():
    best = opened(BRANCHING)
    view = after(best, "previous down inspect why")
    assert "first page" in perform("previous", view).notice
    assert "last page" in after(view, "end next").notice
    assert click("page 1", view).mode.page.title == "Bound with fractions"
    assert panes(after(best, "lesson why")) == panes(after(best, "why"))
    assert panes(after(view, "next back")) == panes(after(view, "why")) == panes(best)
