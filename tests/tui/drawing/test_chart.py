"""The cost chart."""

from driving import view_of
from prefix_engine import Problem
from prefix_tui.control.actions import perform
from prefix_tui.drawing.chart import window


def test_the_chart_closes_in_on_the_current_tree():
    view = view_of(Problem([2, 2, 5], 10**100), "optimum")
    timeline, spans = view.scene.timeline, []
    assert window(view) == (timeline.m_min, timeline.last)
    for _ in range(6):
        first, last = window(view := perform("zoom_in", view))
        assert first < view.scene.m < last
        spans.append(last - first)
    assert spans == sorted(set(spans), reverse=True)
    assert spans[-1] == 10
