"""A figure in the format that its file's name asks for."""

from os.path import splitext

from prefix_engine import ProblemError

from . import dot, svg, tikz
from .figure import Figure

_RENDERERS = {".svg": svg.render, ".tex": tikz.render, ".dot": dot.render}


def figure_text(figure: Figure, name: str) -> str:
    if not (render := _RENDERERS.get(splitext(name)[1].lower())):
        raise ProblemError("a figure's file name must end in .svg, .tex or .dot")
    return render(figure)
