"""Every speed target, as a ratio or rate measured in this one run: `make bench`.

Give section names to run only those: solve, paper, words, explorer.
"""

import compileall
import heapq
import random
import statistics
import subprocess
import sys
import time
import tracemalloc
from pathlib import Path

from terminal import Terminal

from prefix_engine import Problem, solve

APP = [str(Path(sys.executable).with_name("prefix-tui"))]
MINIMAL = [
    sys.executable,
    "-c",
    "from textual.app import App; from textual.widgets import Static\n"
    "class A(App):\n def compose(self): yield Static('q quit')\nA().run()",
]
RIGHT, DOWN = "\x1b[C", "\x1b[B"


def row(work, measured, target="", met=None):
    verdict = {True: "met", False: "MISSED", None: ""}[met]
    print(f"| {work} | {measured} | {target} | {verdict} |", flush=True)


def at_most(work, seconds, base, limit):
    ratio = seconds / base
    measured = f"{ratio:.3g}× ({seconds * 1e3:,.1f} ms against {base * 1e3:,.1f} ms)"
    row(work, measured, f"≤ {limit}×", ratio <= limit)


def clock(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def solving(costs, n, method, repeats=1):
    """A new problem each time, so that no census is reused."""
    return min(clock(lambda: solve(Problem(costs, n), method)) for _ in range(repeats))


def process(*arguments):
    return clock(lambda: subprocess.run([*APP, *arguments], stdout=subprocess.DEVNULL, check=True))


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
        times = [(process("solve", *flags), process("solve")) for _ in range(9)]
        work = f"`solve` process, costs {name}, n = {n}, against n = 10"
        at_most(work, *map(min, zip(*times, strict=True)), limit)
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
    small, large = (solving([2, 2, 5], n, "paper", 3) for n in (30_000, 300_000))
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


def first_frames(*commands):
    def first_frame(command):
        with Terminal(command, 120, 36) as terminal:
            return terminal.first_frame

    return map(min, zip(*([first_frame(c) for c in commands] for _ in range(7)), strict=True))


def key_to_frame(flags, key, size=(120, 36), before=""):
    with Terminal([*APP, *flags], *size) as terminal:
        for other in before:
            terminal.press(other)
        return statistics.median(terminal.press(key) for _ in range(40))


def bench_explorer():
    minimal, ten, huge = first_frames(MINIMAL, APP, [*APP, "-n", "1e18"])
    at_most("first frame against a minimal Textual app", ten, minimal, 1.5)
    at_most("first frame, n = 10^18 against 10", huge, ten, 2)
    for work, seconds in [
        ("n = 1,000, next tree", key_to_frame(["-n", "1000"], RIGHT)),
        ("n = 1,000, tree view", key_to_frame(["-n", "1000"], RIGHT, before="v")),
        ("n = 1,000, every pane, 200×50", key_to_frame(["-n", "1000"], RIGHT, (200, 50), "vw")),
        ("n = 100, whole tree, every pane", key_to_frame(["-n", "100"], RIGHT, (200, 50), "gw")),
        (
            "n = 1,000, every pane, by operation",
            key_to_frame(["-n", "1000"], DOWN, (200, 50), "vw"),
        ),
    ]:
        row(f"key to frame, {work}", f"{seconds * 1e3:.1f} ms", "< 16 ms", seconds < 0.016)
    with Terminal(APP, 120, 36) as terminal:
        ten = statistics.median(terminal.press(key) for key in "lllhhh" * 7)
    at_most("key to frame, n = 10^18 against 10", key_to_frame(["-n", "1e18"], RIGHT), ten, 2)
    with Terminal([*APP, "-n", "1e18"], 200, 50) as terminal:
        lag = terminal.hold(RIGHT, per_second=100, seconds=3)
    row("last frame after 100 keys a second for 3 s", f"{lag * 1e3:.0f} ms", "< 50 ms", lag < 0.05)


if __name__ == "__main__":
    for source in "engine", "tui":  # an installed package is compiled, as Textual is
        compileall.compile_dir(Path(__file__).parents[2] / source, quiet=1)
    print("| work | measured | target | |\n|---|---|---|---|")
    for section in sys.argv[1:] or ["solve", "paper", "words", "explorer"]:
        globals()[f"bench_{section}"]()
