"""The run as one streamed row per tree."""

from collections.abc import Iterator

from prefix_engine import Child, Problem, Tree, solve, trees
from prefix_engine.exact import write
from prefix_engine.progress import report

from .records import to_json


def trace_lines(problem: Problem, form: str, first: int, last: int) -> Iterator[str]:
    best = solve(problem).cost
    widths = len(str(last)), max(4, len(write(best)) + 1)
    if form == "csv":
        yield "m,cost,proper,u,w,low_queue,high_queue\n"
    elif form == "text":
        yield f"{'m':>{widths[0]}}  {'cost':>{widths[1]}}  {'':8}  u | w\n"
    for tree in trees(problem, first):
        if form == "jsonl":
            yield to_json(_fields(tree)) + "\n"
        elif form == "csv":
            queues = f"{_queue(tree.low_queue)},{_queue(tree.high_queue)}"
            cells = tree.m, write(tree.cost), to_json(tree.proper), _ranks(tree.u), _ranks(tree.w)
            yield f"{','.join(map(str, cells))},{queues}\n"
        else:
            note = "optimal" * (tree.cost == best) if tree.proper else "improper"
            note = "growing" if tree.m < problem.m_min else note
            start = f"{tree.m:>{widths[0]}}  {write(tree.cost):>{widths[1]}}  {note:8}"
            yield f"{start}  {_ranks(tree.u)} | {_ranks(tree.w)}\n"
        if tree.m == last:
            return
        report("writing trees", (tree.m - first) / (last - first))


def _fields(tree: Tree) -> dict[str, object]:
    return {
        "m": tree.m,
        "cost": tree.cost,
        "proper": tree.proper,
        "u": tree.u,
        "w": tree.w,
        "low_queue": [entry._asdict() for entry in tree.low_queue],
        "high_queue": [entry._asdict() for entry in tree.high_queue],
    }


def _ranks(ranks: tuple[int, ...]) -> str:
    return " ".join(map(str, ranks))


def _queue(entries: tuple[Child, ...]) -> str:
    return " ".join(f"child_{i}({parent}):{write(depth)}" for depth, parent, i in entries)
