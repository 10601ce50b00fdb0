"""Any tree, whole, in any pane: with its words, as bare marks, or folded and counted."""

from .pane import draw_tree

__all__ = ["draw_tree"]
