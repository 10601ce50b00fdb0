"""Inspecting nodes."""

from driving import view_of
from prefix_engine import Child, Problem
from prefix_tui.model.timeline import opening
from prefix_tui.modes.actions import perform
from prefix_tui.modes.inspect.mode import select
from prefix_tui.modes.watch.nodes import describe


def test_inspection():
    scene = view_of(actions="optimum").mode.scene
    assert str(describe(scene, Child(7, 3, 3))) == (
        "bc is child_3(3): a word (terminal), rank 18, max-heap entry 1.\n"
        "Depth 2 + 5 = 7. Its parent is node 3, b."
    )
    free = opening(Problem([0, 5], 10**18))
    assert "too far down to rank" in str(describe(free, free.tree.high_queue[0]))
    assert "999999999×0 + 1×5 = 5" in str(describe(free, free.node_index.child(2, 10**9)))


def test_arrows_reach_every_node():
    view, seen, todo = view_of(actions="inspect"), set(), []
    todo.append(view.selected)
    while todo:
        if (node := todo.pop()) not in seen:
            seen.add(node)
            at = select(node, view)
            todo += [perform(key, at).selected for key in ("up", "down", "next")]
    assert len(seen) == 15
