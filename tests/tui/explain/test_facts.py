"""Why it works."""

from driving import EXAMPLE, view_of
from oracles import random_problems
from prefix_tui.explain.facts import facts
from prefix_tui.model.timeline import opening


def test_the_facts_for_t6():
    assert [str(fact.witness) for fact in facts(view_of(actions="optimum").scene)] == [
        "deepest non-terminal ba (4) ≤ shallowest terminal bb (4)",
        "deepest terminal bc (7) ≤ shallowest unused child aac (9)",
        "node 6 has the fewest children: 2 ≥ 2",
        "a 4–6, b 3–6, c 1–3: 10 terminals, 3 per queue",
        "in cost, from T_5: −1 ≤ +1; an early stop at T_7 returns T_6",
        "Σ d_m = 6 ≤ 7.6 = Σ (1 + (n − 1)/m), for m = 5…7",
    ]


def test_the_facts_hold_on_proper_trees_and_fail_where_they_should():
    for problem in random_problems(24, 60):
        timeline = opening(problem).timeline
        for m in range(timeline.m_min, timeline.last):
            assert all(fact.holds for fact in facts(timeline.scene(m)))
    timeline = opening(EXAMPLE).timeline
    assert [fact.holds for fact in facts(timeline.scene(8))][:3] == [True, True, False]
    assert not facts(timeline.scene(5, 4))[1].holds  # sprouted, but not yet levelled
