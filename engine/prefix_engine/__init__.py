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

from .code import Code
from .events import AddTerminal, Compare, Delete, Event, NewBest, Sprout, StopTest, UpdateQueues
from .limits import LimitError, ProblemError
from .problem import Problem
from .run import steps, tree_at, trees
from .solver import solve
from .tree import Child, Node, Tree

__all__ = [
    "AddTerminal",
    "Child",
    "Code",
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
    "solve",
    "steps",
    "tree_at",
    "trees",
]
