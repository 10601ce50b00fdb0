"""The bars, the table of items and the weight by depth."""

import random
import re
from itertools import pairwise

import pytest

from codebook_oracles import zipf
from driving import panes, text_of
from openings import after, compared, every_code, opened, random_comparisons
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.modes.compare.costs_pane import lengths
from prefix_tui.modes.compare.depths_pane import depth_bands
from sweeps import sweep

SIZES = [(80, 24), (120, 36), (200, 50)]
HOSTILE = ["a\nb", "\x1b[31mred", "[bold]x[/]", "漢字", " ", "", "\u202eabc", "{x}", "long" * 99]


def test_bars_start_at_zero_fit_and_keep_the_order_of_the_costs():
    rng = random.Random(3)
    for _ in range(500):
        bound, room = rng.choice([0, 1, 977, 10**400]), rng.randint(2, 120)
        spread = rng.choice([3, bound // 50 + 1, bound * 1000 + 9])
        costs = sorted(bound + rng.randrange(spread) for _ in range(4))
        thin, thick = lengths(bound, costs, room)
        eighths = {cost: 8 * thin + thick[cost] for cost in costs}
        longest = eighths[costs[-1]]
        assert longest <= 8 * room
        assert all(eighths[a] < eighths[b] for a, b in pairwise(costs) if a < b)
        assert all((thick[cost] == 0) == (cost == bound) for cost in costs)
        assert all(abs(eighths[c] * costs[-1] - longest * c) <= 8 * costs[-1] for c in costs)


@pytest.mark.parametrize("size", SIZES)
def test_a_code_that_breaks_a_rule_has_no_bar(size):
    lines = panes(opened("--preset hints"), size)["costs"].splitlines()
    assert sum("✗" in line for line in lines) == 3
    assert ["★" in line for line in lines if "━" in line and "bound" not in line] == [True]


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("preset", ["english", "hints", "dna"])
def test_the_costs_and_the_story_fit_whole(preset, size):
    for code in every_code(opened(f"--preset {preset}")):
        for view in code, after(code, "down"), after(code, "profile"):
            frame = draw_frame(view, *size)
            for name in frame.keys() & {"costs", "depths", "narration", "top"}:
                (_, _, width, height), canvas = frame[name]
                border = 2 if name in ("costs", "depths") else 0
                assert canvas.width <= width - border and canvas.height <= height - border, name


def test_the_english_tree_names_every_letter_in_the_smallest_terminal():
    for view in every_code(opened("--preset english")):
        assert (
            len(set(re.findall(r"(?<![a-z])[a-z](?![a-z])", panes(view, (80, 24))["tree"]))) == 26
        )


def test_the_table_has_each_item_with_its_word_and_marks_the_broken_ones():
    view = opened("--costs 1,2 --weights x=1,y=9,z=3 --max-length 2 --pairs ba=never --at huffman")
    rows = [line.split() for line in panes(view)["items"].splitlines()[1:]]
    assert rows == [["y", "9", "1", "a"], ["✗z", "3", "3", "ba"], ["x", "1", "4", "bb"]]


def test_the_depths_count_every_word_and_only_rows_in_sight_are_drawn():
    for view in every_code(compared([1, 1], zipf(5000))):
        frame = draw_frame(view, 80, 24)
        assert frame["items"][1].height == 5001 and len(frame["items"][1]._rows) == 1
        rows = [line.partition("┤")[2].split() for line in text_of(frame["depths"][1]).split("\n")]
        assert sum(int(row[0].replace(",", "")) for row in rows if row) == 5000
        shares = [float(row[1].strip("<>%")) for row in rows if row]
        assert sum(shares) == pytest.approx(100, abs=1)


@pytest.mark.parametrize("size", SIZES)
def test_any_text_stays_text(size):
    opening = compared([1, 2], dict(zip(HOSTILE, range(1, 10), strict=True)))
    for view in every_code(opening):
        for _ in HOSTILE:
            view = after(view, "down")
            assert all(text.replace("\n", "").isprintable() for text in panes(view, size).values())
    table = panes(opening, (200, 50))["items"]
    for shown in r'"a\nb"', r'"\u001b[31mred"', "[bold]x[/]", "漢字", '" "', '""', "{x}":
        assert shown in table


def test_each_word_lies_in_the_band_that_its_depth_says():
    for view, _ in random_comparisons(seed=4, count=sweep(8, 100)):
        comparison = view.mode.comparison
        task = comparison.task
        for rows in 2, 7, 40:
            bands = depth_bands(tuple(comparison.codes), rows)
            assert len(bands.edges) <= rows
            for code in comparison.codes:
                depths = [task.depth(word) for word in code.words]
                ends = [min(edge for edge in bands.edges if edge >= depth) for depth in depths]
                assert ends == depths or not bands.is_exact
                for edge, band in zip(bands.edges, bands.of[code], strict=True):
                    items = [k for k, end in enumerate(ends) if end == edge]
                    weight = sum(task.whole_weights[k] for k in items)
                    assert band == (len(items), weight, not code.broken.isdisjoint(items))


def test_an_item_on_a_leaf_is_not_shown_as_a_word():
    tree = draw_frame(opened("--costs 1,2 --weights b=3,a=2,c=1"), 80, 24)["tree"][1]
    spans = [span for y in range(tree.height) for span in tree.line(y, tree.width)]
    plain = [text for text, style in spans if not style]  # the branches' letters are in colour
    assert (tree.note, sorted("".join(plain).split())) == ("■ item", ["a", "b", "c"])
