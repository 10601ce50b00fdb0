"""The chart: cost against m, and under it what each Sprout costs against what Level wins back."""

from .pane import draw_chart

__all__ = ["draw_chart"]
