"""The build mode."""

from ..view import View


def toggle(view: View) -> View:
    return view
