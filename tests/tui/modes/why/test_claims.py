"""Why it works."""

from itertools import pairwise

import pytest

from driving import EXAMPLE, every_scene, panes, view_of
from oracles import random_problems
from prefix_engine import AddTerminal, Compare, Delete, UpdateQueues, trees
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.model.timeline import opening
from prefix_tui.modes.actions import perform
from prefix_tui.modes.why.claims import claims
from sweeps import sweep


def test_the_claims_for_t6():
    assert [str(claim.evidence) for claim in claims(view_of(actions="optimum").mode.scene)] == [
        "the deepest inner node, ba, is at depth 4; the shallowest word, bb, at 4.",
        "the deepest word, bc, is at depth 7; the shallowest unused place, aac, at 9.",
        "T_6 is the cheapest of T_5 to T_7, so no code costs less.",
        "from T_5 on, the cost falls by 1, then rises by 1."
        " The step to T_7 is the first that does not pay, so T_6 is optimal.",
        "no node has fewer than node 6, which has 2 children.",
        "3 entries in each heap, for 10 words.",
        "the whole run makes 2 swaps, and the limit is 15.",
    ]


def test_the_claims_hold_on_proper_trees_and_fail_where_they_should():
    for problem in random_problems(24, sweep(20, 60)):
        timeline = opening(problem).timeline
        for m in range(timeline.m_min, timeline.end):
            assert all(claim.holds is not False for claim in claims(timeline.scene(m)))
        if problem.n > 1:
            run = list(trees(problem))
            steps = (timeline.step(tree.m) for tree in run[:-1])
            swaps = sum(len(step.nodes(Delete)) for step in steps)
            assert f"makes {swaps} swap" in str(claims(timeline.scene(timeline.m_min))[-1].evidence)
            before, after = next((a, b) for a, b in pairwise(run) if b.cost >= a.cost)
            assert before.cost == min(tree.cost for tree in run)
            assert str(claims(timeline.scene(timeline.m_min))[3].evidence).endswith(
                f"T_{after.m} is the first that does not pay, so T_{before.m} is optimal."
            )
    timeline = opening(EXAMPLE).timeline
    assert [claim.holds for claim in claims(timeline.scene(8))][:5] == [
        True,
        True,
        None,
        True,
        False,
    ]
    assert claims(timeline.scene(5, 4))[1].outlook == "Level will put this right."


def test_a_false_claim_names_the_operation_that_puts_it_right():
    mends = set()
    for problem in random_problems(29, sweep(40, 80), most=12):
        scenes = list(every_scene(problem))
        known = [claims(scene) for scene in scenes]
        for at, index in ((at, k) for at, now in enumerate(known) for k in range(len(now))):
            claim = known[at][index]
            assert bool(claim.outlook) == (claim.holds is False)
            if claim.holds is not False:
                continue
            mends.add(claim.outlook)
            later = [k for k in range(at, len(scenes)) if known[k][index].holds]
            if "loop ends" in claim.outlook:
                assert scenes[at].tree.m == scenes[-1].m
                assert known[-1][index].holds is False
                continue
            done = [type(s.event) for s in scenes if s.m == scenes[at].m and s.k]
            mender = scenes[later[0]]
            if "Update-Qs" in claim.outlook:
                assert isinstance(mender.event, UpdateQueues)
            elif "Level" in claim.outlook:
                assert Delete in done[scenes[at].k :]
            else:
                assert isinstance(mender.event, AddTerminal)
                assert Compare not in done[: mender.k]
    assert len(mends) == 5


@pytest.mark.parametrize("size", [(80, 24), (120, 36), (200, 50)])
def test_down_reaches_every_claim_with_its_reason_in_sight(size):
    view = view_of(actions="optimum why")
    shown = []
    for claim in claims(view.mode.scene):
        box, canvas = draw_frame(view, *size)["why"]
        assert canvas.height <= box.height - 2
        text = " ".join(panes(view, size)["why"].split())
        assert f"{claim.statement} {claim.reason} Here: {claim.evidence}" in text
        shown.append(text)
        view = perform("down", view)
    assert size != (80, 24) or all(a != b for a, b in pairwise(shown))


def test_after_the_optimum_it_opens_on_the_reason_to_stop():
    assert "never falls again" in panes(view_of(actions="next next why"), (80, 24))["why"]
