"""released.pickle holds `values()` as release 0.1.0 pickled it. Never remake it."""

import pickle
from pathlib import Path

from prefix_engine import Problem, solve, steps, tree_at


def values():
    example, named = Problem([2, 2, 5], 10), Problem(["1/3", 0.5], 10**30, ["dot", "dash"])
    events = {type(event).__name__: event for event in steps(example)}
    node = next(solve(named).terminals())
    return [solve(example), solve(named), named, tree_at(example, 7), node, events]


def test_released_pickles_open_as_equal_values():
    released = pickle.loads(Path(__file__).with_name("released.pickle").read_bytes())
    assert released == values()
    code, large, *_, events = released
    assert (code[0], code.m_max, large.index(large[-5])) == ("bb", 7, 10**30 - 5)
    assert repr(events["Sprout"]).startswith("Sprout(state=Tree(m=8, ") and len(events) == 7
