"""Every sentence about a compared code is true."""

import random
import re
from itertools import pairwise, permutations

import pytest

from codebook_oracles import exact, least_cost
from driving import panes
from openings import after, compared, every_code, opened, random_comparisons
from prefix_engine.codebooks.search import reopened
from prefix_engine.codebooks.task import Task
from prefix_engine.codebooks.words import Words
from prefix_tui.explorer.answer import answer_lines
from prefix_tui.inputs.request import Request
from prefix_tui.model.numerals import share_text
from prefix_tui.modes.opening import open_on
from sweeps import sweep


def narration(view):
    return str(view.mode.narration(view))


def bar(view):
    """The line of the costs pane for the code on screen."""
    return next(line for line in panes(view)["costs"].splitlines() if "▶" in line)


def priced(words, costs, pairs):
    price = dict(zip("abcd", map(exact, costs), strict=False))
    extras = {pair: exact(extra or 0) for pair, extra in pairs.items()}
    return [sum(map(price.get, w)) + sum(extras.get(p, 0) for p in pairwise(w)) for w in words]


def keeps(words, pairs=(), max_length=99, keep_order=False):
    never = ["".join(pair) for pair in pairs if pairs[pair] is None]
    fine = all(len(word) <= max_length and not any(p in word for p in never) for word in words)
    return fine and (not keep_order or words == sorted(words))


def test_what_is_said_of_each_code_holds_against_a_search_over_all_trees():
    seen = set()
    for opening, (costs, weights, rules) in random_comparisons(seed=1, count=sweep(30, 100)):
        least, pairs = least_cost(costs, weights, **rules), rules.get("pairs", {})
        best = priced(
            opening.mode.exportable_code(opening).result.codebook().values(), costs, pairs
        )
        for view in every_code(opening):
            exportable_code, text = view.mode.exportable_code(view), narration(view)
            words = list(exportable_code.result.codebook().values())
            depths = priced(words, costs, pairs)
            cost = sum(exact(w) * depth for w, depth in zip(weights, depths, strict=True))
            valid = keeps(words, **rules)
            assert exportable_code.result.cost == cost
            assert ("no answer" in text) == ("✗" in bar(view)) == (not valid)
            assert ("no answer" in exportable_code.verdict) == (not valid)
            if (
                "★" in bar(view)
                or "Proved" in text
                or "no code costs less" in exportable_code.verdict
            ):
                assert valid and cost == least
                seen.add("optimal")
            if not valid:
                assert "%" not in bar(view) and "more than" not in text
                seen.add("broken")
            elif loser := re.search(r"loses most on item (\d+)", text):
                losses = [exact(w) * (a - b) for w, a, b in zip(weights, depths, best, strict=True)]
                assert losses[int(loser[1])] == max(losses) > 0
                assert cost > least
                seen.add("dearer")
            if "ignores the weights" in text:
                assert len(set(weights)) > 1
            if "the letters' costs" in text:
                assert len(set(costs)) > 1
    assert seen == {"optimal", "broken", "dearer"}


def test_each_simpler_code_is_faulted_for_its_own_blind_spot():
    balanced, huffman, golin, best = map(narration, every_code(compared([1, 3], [1, 2, 9, 3])))
    assert "ignores the weights and the letters' costs, and costs 21 (48.8%) more" in balanced
    assert "item 2, of weight 9 (60.0%), whose word ba costs 4" in balanced
    assert "ignores the letters' costs, and costs 1 (2.3%) more" in huffman
    assert "ignores the weights, and costs 6 (14.0%) more" in golin
    assert "Proved optimal" in best and "add up to 43," in best
    assert "Huffman ignores the letters' costs; Golin and Young ignore the weights." in best


@pytest.mark.parametrize(
    ("flags", "fault"),
    [
        ("--preset hints --at golin", "item 4 the word “ff”, which has 'f' straight after 'f'"),
        ("--costs 1,1 --weights 8,4,2,1 --max-length 2 --at huffman", "longer than 2 letters"),
        ("--costs 1,1 --weights x=1,y=9 --keep-order --at huffman", "'b', the word of 'x'"),
    ],
)
def test_a_broken_rule_is_shown_by_an_example(flags, fault):
    assert fault in narration(opened(flags))


def test_a_code_that_is_not_proved_is_given_its_gap():
    view = compared([2, 3, 7], [k * k + 1 for k in range(60)], time_limit=0)
    book = view.mode.comparison.book
    assert book.cost > book.lower_bound
    assert bar(view).startswith("▶Best found") and "★" not in bar(view)
    for text in (
        narration(view),
        view.mode.exportable_code(view).verdict,
        answer_lines(view.mode.comparison.result)["optimal"],
    ):
        assert "not proved" in text.lower()
        assert f"up to {book.cost - book.lower_bound}" in text
    assert "optimum" not in narration(after(view, "start"))


def test_an_item_and_a_node_are_told_with_their_sums():
    view = opened("--costs 1,2 --weights x=5,y=3,z=2 --pairs ab=0.5 --at balanced", "down down")
    assert "“y”, of weight 3 (30.0%), has the word ab" in narration(view)
    assert "1 + 2 + 0.5 for pairs = 3.5" in narration(view)
    assert "start of 2 words, of weight 8 (80.0%)" in narration(after(view, "inspect up"))


def test_a_share_is_never_rounded_to_nothing_or_to_all():
    shares = [share_text(part, 10**400) for part in (0, 1, 10**400 - 1, 10**400, 10**800)]
    assert shares == ["0%", "<0.1%", ">99.9%", "100%", "1e402%"]


def test_huffmans_loss_is_split_into_the_dealing_and_the_shape():
    rng, seen = random.Random(1), set()
    for _ in range(sweep(30, 500)):
        case = costs, weights = [1, rng.randint(2, 5)], rng.sample(range(1, 30), k=5)
        view = compared(costs, weights, "previous previous")
        depths = priced(map(view.mode.code.task.spell, view.mode.code.words), costs, {})
        totals = [sum(map(int.__mul__, weights, order)) for order in permutations(depths)]
        cost, dealt, least = totals[0], min(totals), least_cost(costs, weights)
        if cost == least:
            expected = "costs the same"
        elif cost == dealt:
            expected = "all of it is the tree's shape"
        elif dealt == least:
            expected = "wins back all of it"
        else:
            expected = f"wins back {cost - dealt}. The other {dealt - least} is the tree's shape."
        assert expected in narration(view), case
        seen.add(re.sub(r"\d+", "", expected))
    assert len(seen) == 4


def test_words_are_not_dealt_again_against_a_rule():
    free = compared([1, 4], [9, 8, 7, 3, 2, 1], "previous previous")
    words = dict(enumerate(map(free.mode.code.task.spell, free.mode.code.words)))
    del words[4], words[5]
    fixed = compared([1, 4], [9, 8, 7, 3, 2, 1], "previous previous", fixed=words)
    assert "Dealing" in narration(free)
    assert fixed.mode.comparison.dealt_again(fixed.mode.code) is None


@pytest.mark.parametrize(
    ("rules", "fault"),
    [
        ({"match": ".*b"}, "match"),
        ({"avoid": ["aa"]}, "'aa'"),
        ({"min_length": 3}, "shorter than 3"),
        ({"reserved": ["ab"]}, "reserved"),
        ({"fixed": {"x": "bbb"}}, "fixed word 'bbb'"),
        ({"keep": {"x": "bbb"}}, "old word 'bbb'"),
    ],
    ids=str,
)
def test_any_broken_rule_is_marked_and_explained(rules, fault):
    best = compared([1, 2], {"x": 9, "y": 5, "z": 3, "t": 1}, **rules)
    balanced = after(best, "start")
    claim = "given the 1 kept word" if "keep" in rules else "no code within the rules costs less"
    assert claim in narration(best)
    assert fault in narration(balanced) and "no answer" in narration(balanced)
    assert "★" not in bar(balanced) and "✗" in panes(balanced)["items"]


def test_fixed_words_are_marked_and_a_lost_old_word_is_explained():
    old = {"x": "ba", "y": "aaaa"}
    view = compared([1, 2], {"x": 9, "y": 5, "z": 3}, "down", keep=old, max_length=3)
    assert [line[:2] for line in panes(view)["items"].splitlines()[1:]] == ["▣x", " y", " z"]
    assert panes(view)["tree"].count("▣") == 1
    assert "has the word ba, which was kept from before" in narration(view)
    fixed = compared([1, 2], {"x": 9, "y": 5, "z": 3}, "down", keep=old, fixed={"x": "ba"})
    assert "has the word ba, which was fixed in advance" in narration(fixed)
    assert "Its old word is longer than 3 letters." in narration(after(view, "down"))


def test_the_chart_and_the_text_give_a_gap_the_same_base():
    view = opened("--preset english --at golin")
    share = f"{(637.669 - 603.697) / 603.697:.1%}"
    assert share in bar(view) and share in narration(view)


def test_the_lower_bound_is_shown_only_where_it_differs_from_the_cost():
    assert "bound" not in panes(opened("--preset english"))["costs"]
    view = compared([2, 3, 7], [k * k + 1 for k in range(60)], time_limit=0)
    assert re.search(rf"Lower bound +{view.mode.comparison.bound} ", panes(view)["costs"])


def test_a_simpler_code_that_is_unsafe_only_at_a_join_breaks_a_rule():
    within, across = (compared([1, 1], 2, avoid=["aa"], across_words=x) for x in (False, True))
    assert "no answer" not in narration(every_code(within)[0])
    assert "a, which makes 'aa' when it follows 'a'" in narration(every_code(across)[0])
    assert "no table that is safe in every message costs under 3" in narration(after(across, "why"))


def test_an_abbreviation_is_called_so():
    view = compared([1, 1], {"ab": 2, "aa": 1}, "down", mnemonic=True)
    assert "the word ab, which abbreviates its name" in narration(view)


def test_saved_words_may_cost_more_than_a_simpler_code():
    task = Task([1, 2], {"x": 9, "y": 1})
    view = open_on(Request(task.problem, task, saved=reopened(task, Words.of([(2,), (1,)]))))
    assert "Huffman's code costs 8 less than the saved code." in narration(every_code(view)[1])
    assert answer_lines(view.mode.comparison.result)["Huffman code"] == "costs 11, which is 8 less"
    assert "there was no search" in narration(after(view, "why"))
    assert "between 0 and 19" in narration(after(view, "why next"))
