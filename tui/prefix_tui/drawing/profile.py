"""The tree as counts per depth, for when it is too large to read."""

from bisect import bisect_left
from itertools import pairwise

from ..model.numerals import rough, short, signed
from ..model.timeline import Scene
from .canvas import Box, Canvas

_KINDS = (("●", "inner", "dim"), ("■", "terminal", "accent"), ("·", "unused", "dim"))


def draw_profile(scene: Scene, width: int, height: int) -> Canvas:
    canvas = Canvas("Depth profile", "v for the tree")
    if not scene.tree.m:
        canvas.put(1, 0, "Only the root, a terminal at depth 0.")
        return canvas
    labels = _rows(scene, max(height - 1, 4))
    edges = list(labels)
    rows = zip(labels.values(), _counts(scene, edges), _changes(scene, edges), strict=True)
    shown = [(label, counts, changes) for label, counts, changes in rows if any(counts + changes)]

    size = 7 if width < 110 else 12
    left = canvas.put(0, 0, "depth".rjust(max(len(row[0]) for row in shown)), "dim")
    for kind, (glyph, name, style) in enumerate(_KINDS):
        canvas.put(left + 1 + kind * (size + 4), 0, f"{glyph} {name}".rjust(size), style)
    bars = left - 1 + 3 * (size + 4)
    # The two end rows can sum up many depths, and would dwarf the rest.
    most = max(sum(counts) for _, counts, _ in (shown[1:-1] or shown))
    for y, (label, counts, changes) in enumerate(shown, 1):
        canvas.put(0, y, label.rjust(left) + "┤", "dim")
        x, room = bars, width - bars - 2
        for kind, (glyph, _, style) in enumerate(_KINDS):
            count = rough(counts[kind], size) if counts[kind] else ""
            end = canvas.put(left + 1 + kind * (size + 4), y, count.rjust(size))
            if changes[kind]:
                canvas.put(end + 1, y, signed(changes[kind]), "bold lit")
                canvas.follow.append(Box(0, y, 1, 1))
            if counts[kind] and room > 0:
                cells = counts[kind] * room // max(most, sum(counts), room // 3)
                x = canvas.put(x, y, glyph * max(cells, 1), style)
    canvas.header = 1
    return canvas


def _rows(scene: Scene, room: int) -> dict[int, str]:
    """The greatest depth of each row, and its label."""
    problem, census, m = scene.problem, scene.atlas.census, scene.tree.m

    def name(depth: int) -> str:
        return short(problem.exact(depth), 7 if depth % 1000 == 0 else 12)

    if m * len(census.groups) <= 300:
        parents = {census.depth(p) for p in range(1, m + 1)}
        depths = {0} | {depth + group.c for depth in parents for group in census.groups}
        return {depth: name(depth) for depth in sorted(depths)}
    # Terminals lie in a band below node m. Rows cover it evenly; the two ends sum up the rest.
    top = census.depth(m)
    bottom = max(map(scene.atlas.units, [*scene.tree.high_queue[:1], *scene.left, *scene.arrived]))
    step = _round_up(-((top - bottom) // max(room - 4, 1)))
    floor = top + problem.c[-1]
    last = min(-(-floor // step), -(-bottom // step) + room // 3, top // step + room - 2)
    edges = [k * step for k in range(max(last - room + 1, 0), last + 1)]
    rows = {t: "≤" * (t > 0 and (step > 1 or t == edges[0])) + name(t) for t in edges}
    if last * step < floor:
        rows[floor] = ">" + name(edges[-2])
        del rows[edges[-1]]
    return rows


def _round_up(step: int) -> int:
    """The next of 1, 2, 5, 10, 20, ..."""
    power: int = 10 ** (len(str(max(step, 1))) - 1)
    return next(k * power for k in (1, 2, 5, 10) if k * power >= step)


def _counts(scene: Scene, edges: list[int]) -> list[list[int]]:
    """Non-terminals, terminals and unused children in each row."""
    census, tree = scene.atlas.census, scene.tree
    used, offered = scene.atlas.counter(tree.w), scene.atlas.counter([tree.m] * len(tree.w))
    deepest = census.depth(tree.m)
    totals = [(0, 0, 0)]
    for t in edges:
        inner, children = tree.m if t >= deepest else census.N(t), sum(used(t))
        totals.append((inner, children - (inner - 1), sum(offered(t)) - children))
    return [[b - a for a, b in zip(*pair, strict=True)] for pair in pairwise(totals)]


def _changes(scene: Scene, edges: list[int]) -> list[list[int]]:
    """What the step did to the non-terminals and terminals of each row."""
    changes = [[0, 0, 0] for _ in edges]
    for nodes, inner, terminal in (
        (scene.sprouted, 1, -1),
        (scene.arrived, 0, 1),
        (scene.left, 0, -1),
    ):
        for node in nodes:
            row = changes[bisect_left(edges, scene.atlas.units(node))]
            row[0] += inner
            row[1] += terminal
    return changes
