"""What the chart shows: a range of trees, their costs, and Level's gain at each step."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from prefix_engine.exact import Exact
from prefix_engine.progress import report

from ...model.timeline import Scene, Timeline

_WORK_BUDGET = 20_000  # for one curve, in census steps
_FEWEST_SAMPLES, _MOST_SAMPLES = 10, 32
_SAMPLES_OF_FALL = 4  # extra ones before the optimum, which may come very early in the run
_STEEP = Fraction(2, 5)  # a start is steep if less of the fall is left a quarter of the way on
_HEADROOM = Fraction(3, 2)  # the height of the scale, as a multiple of the fall
_WORTH_CLIPPING = 2  # the curve is clipped only if it is this many times too high
_CLOSEST = 10  # trees across the chart at the last zoom level
_MOST_LEVELS = 6  # so that a few keys get from the whole run to single trees


class TreeRange(NamedTuple):
    first: int
    last: int
    growth: bool  # whether it is of the growth from T_1, rather than of trees with all n words


def tree_range(scene: Scene, zoom: int) -> TreeRange:
    """The trees in the chart."""
    first, last, growth = whole = _whole_range(scene)
    levels = _zoom_levels(last - first)
    if not zoom or not levels:
        return whole
    doublings = ((last - first) // _CLOSEST).bit_length() * max(levels - zoom, 0) // levels
    span = _CLOSEST << doublings
    # The window moves by halves, so that most steps reuse its samples.
    start = first + (scene.m - first - span // 4) // (span // 2) * (span // 2)
    start = max(first, min(start, last - span))
    return TreeRange(start, min(start + span, last), growth)


def zoom_levels(timeline: Timeline) -> int:
    """How many times the chart can close in."""
    first = timeline.start if timeline.one_choice else timeline.m_min
    return _zoom_levels(timeline.end - first)


def _whole_range(scene: Scene) -> TreeRange:
    timeline = scene.timeline
    if timeline.one_choice:
        return TreeRange(timeline.start, timeline.end, growth=True)
    if scene.growing:
        return TreeRange(timeline.start, timeline.m_min, growth=True)
    return TreeRange(timeline.m_min, timeline.end, growth=False)


def _zoom_levels(steps: int) -> int:
    return min((steps // (_CLOSEST + 1)).bit_length(), _MOST_LEVELS)


class Gain(NamedTuple):
    """What Level wins back in each step from T_start to T_stop, on average."""

    start: int
    stop: int
    amount: Exact


@dataclass(frozen=True)
class Curve:
    """The cost of every tree in a short range, or of samples in a long one."""

    costs: dict[int, Exact]  # by rising m

    @property
    def complete(self) -> bool:
        """Whether every tree of the range is here, and not only samples."""
        return len(self.costs) == max(self.costs) - min(self.costs) + 1

    def ceiling(self, levels: int) -> Exact:
        """The cost to put at the top of a scale with this many levels.

        A steep start or a long rise would squash the fall flat, so it is left off the scale.
        """
        low, high = min(self.costs.values()), max(self.costs.values())
        first, bottom = min(self.costs), min(self.costs, key=self.costs.__getitem__)
        if bottom == first:
            return high
        fall = self.costs[first] - low
        quarter = max(m for m in self.costs if 4 * (m - first) <= bottom - first)
        rest = self.costs[quarter] - low
        steep = rest < _STEEP * fall
        height: Exact = _HEADROOM * (rest if steep else fall)
        if high - low <= height * (_HEADROOM if steep else _WORTH_CLIPPING):
            return high
        step = self.costs[bottom - 1] - low if self.complete else rest
        if self.complete:  # the smallest step needs only one level, so do not clip further
            height = max(height, step * (levels - 1))
        return min(low + ceil(height / Fraction(step)) * step, high)

    def corners(self) -> list[int]:
        """The trees between which the curve is straight."""
        return [min(self.costs), *(gain.stop for gain in self.gains(0))]

    def gains(self, sprout: Exact) -> list[Gain]:
        """Each gain is Sprout's cost less the curve's rise. Equal neighbours are joined."""
        gains: list[Gain] = []
        for start, stop in pairwise(self.costs):
            won = sprout - Fraction(self.costs[stop] - self.costs[start], stop - start)
            if gains and gains[-1].amount == won:
                start = gains.pop().start
            gains.append(Gain(start, stop, won))
        return gains


def curve_of(timeline: Timeline, first: int, last: int) -> Curve:
    ms = sorted(_sampled(timeline, first, last))
    costs: dict[int, Exact] = {}
    for m in ms:
        report("sampling the costs", len(costs) / len(ms))
        costs[m] = timeline.cost(m)
    return Curve(costs)


def _sampled(timeline: Timeline, first: int, last: int) -> set[int]:
    """The m to sample: fewer if each takes much work, but always the ends and the optimum."""
    census = timeline.node_index.census
    affordable = _WORK_BUDGET // (len(census.groups) * census.lookup_work)
    count = min(max(affordable, _FEWEST_SAMPLES), _MOST_SAMPLES)
    if last - first <= 2 * count:
        return set(range(first, last + 1))
    # A power of two, so that most samples stay the same when the range grows.
    stride = 1 << ((last - first) // count).bit_length()
    ms = {*range(first, last, stride), first + 1, last - 1, last}
    if first < (best := timeline.optimum) < last:
        parts = range(1, _SAMPLES_OF_FALL + 1)
        ms.update(first + (best - first) * k // _SAMPLES_OF_FALL for k in parts)
    return ms
