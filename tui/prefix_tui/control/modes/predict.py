"""The way into predicting. The mode itself is loaded on first use."""

from ..view import View


def toggle(view: View) -> View:
    from .predicting import Predict, begin

    return view.at_home() if isinstance(view.mode, Predict) else begin(view)
