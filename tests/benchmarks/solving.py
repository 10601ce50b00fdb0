"""The plain problem: both methods, and streaming the words."""

import heapq
import random
import tracemalloc
from functools import partial

from measure import at_most, clock, paired, process, row

from prefix_engine import Problem, solve


def solving(costs, n, method, repeats=1):
    """A new problem each time, so that no census is reused."""
    return min(clock(lambda: solve(Problem(costs, n), method)) for _ in range(repeats))


def bench_solve():
    direct, paper = solving([2, 2, 5], 10**6, "direct", 9), solving([2, 2, 5], 10**6, "paper")
    measured = f"{paper / direct:,.0f}× ({direct * 1e3:.2f} ms against {paper:.1f} s)"
    row("direct against paper, costs 2,2,5, n = 10^6", measured, "≥ 500×", paper / direct >= 500)
    rng = random.Random(1)
    for name, costs, n, limit in [
        ("2,2,5", [2, 2, 5], "10^18", 1.5),
        ("2,2,5", [2, 2, 5], "10^100", 2),
        ("1,100000000", [1, 10**8], "10^8", 3),
        ("1,10000", [1, 10**4], "10^8", 3),
        ("26 in 100..300", rng.sample(range(100, 301), 26), "10^18", 3),
        ("1..1000", range(1, 1001), "10^18", 15),
    ]:
        flags = "--costs", ",".join(map(str, costs)), "-n", n
        times = paired(partial(process, "solve", *flags), partial(process, "solve"))
        work = f"`solve` process, costs {name}, n = {n}, against n = 10"
        at_most(work, *times, limit)
    costs = rng.sample(range(10**5, 10**6), 1000)
    times = solving(costs, 10**6, "auto"), solving(costs, 10**6, "paper")
    at_most("auto against paper, 1,000 unrelated costs, n = 10^6", *times, 1.5)


def simple_variant(c, n):
    """The paper's O(rn log n) outline: every terminal in two heaps. Returns the least cost."""
    low, high, alive, cost, best = [(0, 0, 0)], [], {(0, 0, 0)}, 0, None
    for m in range(1, n + 1):
        while (node := heapq.heappop(low)) not in alive:
            pass
        alive.remove(node)
        cost -= node[0]
        for i, c_i in enumerate(c, 1):  # offer every child, then drop the greatest terminals
            alive.add(child := (node[0] + c_i, m, i))
            heapq.heappush(low, child)
            heapq.heappush(high, (-child[0], -m, -i))
            cost += child[0]
        while len(alive) > n:
            if (greatest := tuple(-x for x in heapq.heappop(high))) in alive:
                alive.remove(greatest)
                cost -= greatest[0]
        if (node[0] + c[1], m, 2) not in alive:
            break
        if len(alive) == n:
            best = cost if best is None else min(best, cost)
    return best


def bench_paper():
    large, small = paired(*(partial(solving, [2, 2, 5], n, "paper") for n in (300_000, 30_000)), 5)
    at_most("paper, n = 300,000 against 30,000", large, small, 13)
    n = 10_000
    for r in 2, 4, 16, 64, 256, 1024:
        costs, answers = range(1, r + 1), []
        simple = clock(lambda: answers.append(simple_variant(costs, n)))  # noqa: B023
        assert answers == [solve(Problem(costs, n)).cost]
        paper = solving(costs, n, "paper", 3)
        measured = f"{paper * 1e3:,.0f} ms; simple variant {simple * 1e3:,.0f} ms"
        row(f"paper, costs 1..{r}, n = 10,000", measured)


def bench_words():
    for flags in [], ["--order", "alphabetical"], ["--format", "csv"]:
        rate = 10**6 / min(process("words", "-n", "1e6", *flags) for _ in range(3))
        work = f"`{' '.join(['words', *flags])}` process, n = 10^6"
        row(work, f"{round(rate, -3):,.0f} words/s", "≥ 300,000", rate >= 300_000)
    tracemalloc.start()
    letters = sum(map(len, solve(Problem([2, 2, 5], 10**6))))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    row(
        "peak memory to stream those words",
        f"{peak / 1e6:.1f} MB for {letters / 1e6:.1f} MB of text",
    )
