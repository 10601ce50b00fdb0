"""How far the chart can close in."""

from ..model.timeline import Timeline

CLOSEST = 10  # trees across the chart at the last zoom level


def zoom_levels(timeline: Timeline) -> int:
    """Few enough that a few keys get from the whole run to single trees."""
    return min(((timeline.last - timeline.m_min) // (CLOSEST + 1)).bit_length(), 6)
