"""Positions in the run."""

from itertools import pairwise

from driving import every_scene
from oracles import random_problems
from prefix_engine import steps


def test_the_timeline_is_the_stream_of_events_both_ways():
    for problem in random_problems(20, 40, most=14):
        scenes = list(every_scene(problem))
        assert [scene.event for scene in scenes] == list(steps(problem, 1))
        assert all(after.previous_operation() == before for before, after in pairwise(scenes))
        assert scenes[0].previous_operation() == scenes[0].previous_tree() == scenes[0]
