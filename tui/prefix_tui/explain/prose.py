"""Sentences that know which nodes they mention."""

from dataclasses import dataclass
from fractions import Fraction
from string import Formatter

from ..model.atlas import Atlas, Node, last_letter
from ..model.numerals import short, signed
from ..model.spans import Span, ink


@dataclass(frozen=True)
class Prose:
    spans: tuple[Span, ...] = ()
    nodes: tuple[Node, ...] = ()

    def __add__(self, other: "Prose") -> "Prose":
        return Prose(self.spans + other.spans, self.nodes + other.nodes)

    def __str__(self) -> str:
        return "".join(text for text, _ in self.spans).replace("\xa0", " ")

    def styled(self, style: str) -> "Prose":
        return Prose(tuple((text, own or style) for text, own in self.spans), self.nodes)


def plain(text: str, style: str = "") -> Prose:
    return Prose(((text, style),))


def say(atlas: Atlas, template: str, **values: object) -> Prose:
    """Fill in a template. A node becomes its word, a number is shortened, and {x:+} is signed.

    Users' text must come in through `values`, never in the template.
    """
    formatter, prose = Formatter(), Prose()
    for literal, name, spec, _ in formatter.parse(template):
        prose += plain(literal)
        if name is None:
            continue
        value = formatter.get_field(name, (), values)[0]
        if isinstance(value, tuple):
            prose += Prose(((atlas.label(value), f"bold {ink(last_letter(value))}"),), (value,))
        elif isinstance(value, int | Fraction):
            unit = atlas.problem.unit if spec == "cost" else 1
            prose += plain(signed(value) if spec == "+" else short(value, unit=unit))
        else:
            prose += plain(str(value))
    return prose
