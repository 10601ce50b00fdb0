"""Flags to the view that the explorer opens in."""

from dataclasses import replace

from prefix_engine import Problem

from ..control.modes import build, lesson
from ..control.opening import watching
from ..control.view import View
from .flags import Flags
from .screens import scene_of


def view_of(problem: Problem, flags: Flags) -> View:
    if "words" in flags and "n" not in flags:
        n = build.count_words(problem, flags["words"])
        problem = Problem(problem.costs, n, problem.letters)
    scene = scene_of(problem, flags, str(problem.m_min))
    view = watching(replace(scene, fresh=(scene.m, scene.k) == (problem.m_min, 0)))
    if "words" in flags:
        return build.start_from(view, flags["words"])
    if "lesson" in flags:
        return lesson.toggle(view)
    return view
