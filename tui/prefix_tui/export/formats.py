"""A figure in the format that its file's name asks for."""

from os.path import splitext

from prefix_engine import ProblemError, Tree

from . import dot, svg, tikz
from .figure import Figure, figure_of

_RENDERERS = {".svg": svg.render, ".tex": tikz.render, ".dot": dot.render}


def figure_text(tree: Tree | Figure, name: str) -> str:
    if not (render := _RENDERERS.get(splitext(name)[1].lower())):
        raise ProblemError("a figure's file name must end in .svg, .tex or .dot")
    return render(figure_of(tree) if isinstance(tree, Tree) else tree)
