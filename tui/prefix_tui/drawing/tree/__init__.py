"""Draws any tree whole in any pane: with its words, as bare marks, or folded and counted.

`plan` decides how much detail fits and where each node goes. `branches` draws the lines on a
`grid`, `labels` and `letters` write over them, and `pane` adds the title and the click targets.
"""

from .pane import draw_tree

__all__ = ["draw_tree"]
