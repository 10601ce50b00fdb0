"""The algorithm in a few short lines, and which of them is running."""

from typing import NamedTuple

from prefix_engine import AddTerminal, Compare, Delete, NewBest, Sprout, UpdateQueues

from ..model.numerals import short
from ..model.timeline import Scene

LINES = {
    "compute": "Compute-Trees",
    "test": " while mDeg ≥ 2:",
    "do sprout": "  Sprout",
    "do fill": "  Add-Terminal, up to n",
    "do level": "  Level, if n are there",
    "best": "  if C < C_min: keep T_m",
    "sprout": "Sprout",
    "least": " least terminal → node m",
    "first": " Update-Qs; Add-Terminal",
    "level": "Level",
    "compare": " while m's next < greatest:",
    "swap": "  Add-Terminal",
    "delete": "  drop greatest; Update-Qs",
    "add": "Add-Terminal",
    "child": " give m its next child",
    "then": " Update-Qs",
    "update": "Update-Qs(i)",
    "ends": " queue child_i of u_i, w_i",
    "none": " or nothing, if u_i > w_i",
}


class Running(NamedTuple):
    line: str
    callers: list[str]
    values: list[str]


def running(scene: Scene) -> Running:
    tree = scene.tree

    def value(name: str, number: int) -> str:
        return f"{name}={short(number, 7)}"

    m, deg = value("m", tree.m), value("mDeg", tree.degree)
    C = f"C={short(tree.cost, unit=scene.problem.unit)}"
    if not scene.k or not scene.step:
        return Running("test", [], [deg, m, C])
    done = [operation[0] for operation in scene.step.operations[: scene.k + 1]]
    if Compare in done:
        adding = ["do level", "swap"]
    else:
        adding = ["do fill"] if done.count(AddTerminal) > 1 else ["do sprout", "first"]
    match scene.event:
        case Sprout(node=node):
            u = value(f"u_{node.i}", tree.u[node.i - 1])
            return Running("least", ["do sprout"], [m, f"D[m]={short(node.depth)}", u, C])
        case AddTerminal(node=node):
            return Running("child", adding, [deg, value(f"w_{node.i}", tree.m), C])
        case Compare(candidate=candidate, rival=rival) as event:
            if candidate is None:
                return Running("compare", ["do level"], ["mDeg=r:", "no next"])
            sign = "=" if candidate.depth == rival.depth else "<" if event.swap else ">"
            depths = f"{short(candidate.depth)} {sign} {short(rival.depth)}:"
            return Running("compare", ["do level"], [depths, "swap" if event.swap else "stop"])
        case Delete(node=node):
            return Running("delete", ["do level"], [value(f"w_{node.i}", tree.w[node.i - 1]), C])
        case UpdateQueues(i=i, low=low):
            callers = {Sprout: ["do sprout", "first"], Delete: ["do level", "delete"]}
            ends = [value(f"u_{i}", tree.u[i - 1]), value(f"w_{i}", tree.w[i - 1])]
            return Running(
                "ends" if low else "none",
                callers.get(done[-2], [*adding, "then"]),
                [f"i={i}", *ends],
            )
        case event:
            assert isinstance(event, NewBest)
            return Running("best", [], [C.replace("C", "C_min")])
