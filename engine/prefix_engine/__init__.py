"""Golin and Young's algorithm: n equally likely prefix-free words over r letters of unequal cost.

The notation is the paper's ("Prefix Codes: Equiprobable Words, Unequal Letter Costs"):

    c_i          the cost of the i-th cheapest letter
    node         a word; its depth is the word's cost
    rank         a node's place, from 1, in the order (depth, parent's rank, i)
    child_i(p)   the node of rank p followed by letter i
    T_m          nodes 1..m as non-terminals, their n least other children as terminals
    u_i, w_i     child_i(p) is a terminal exactly for p in u_i..w_i
    proper       every non-terminal has at least two children

The names in `__all__` are the stable API. The submodules are internal.
"""

from typing import TYPE_CHECKING

from .code import Code
from .events import AddTerminal, Compare, Delete, Event, NewBest, Sprout, StopTest, UpdateQueues
from .limits import LimitError, ProblemError
from .problem import Problem
from .run import steps, tree_at, trees
from .solver import solve
from .tree import Child, Node, Tree

if TYPE_CHECKING:
    from .codebooks.book import Codebook
    from .codebooks.search import codebook
else:

    def __getattr__(name: str) -> object:
        """Load codebooks on first use, since the plain problem needs none of them."""
        if name not in ("Codebook", "codebook"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from .codebooks.book import Codebook
        from .codebooks.search import codebook

        return Codebook if name == "Codebook" else codebook


__all__ = [
    "AddTerminal",
    "Child",
    "Code",
    "Codebook",
    "Compare",
    "Delete",
    "Event",
    "LimitError",
    "NewBest",
    "Node",
    "Problem",
    "ProblemError",
    "Sprout",
    "StopTest",
    "Tree",
    "UpdateQueues",
    "codebook",
    "solve",
    "steps",
    "tree_at",
    "trees",
]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
