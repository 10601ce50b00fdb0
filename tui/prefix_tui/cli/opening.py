"""Flags to the view that the explorer opens in."""

from dataclasses import replace

from prefix_engine import Problem

from ..control.opening import watching
from ..control.view import View
from .flags import Flags
from .screens import scene_of


def view_of(problem: Problem, flags: Flags) -> View:
    scene = scene_of(problem, flags, str(problem.m_min))
    return watching(replace(scene, fresh=(scene.m, scene.k) == (problem.m_min, 0)))
