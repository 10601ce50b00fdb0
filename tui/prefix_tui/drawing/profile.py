"""The tree as counts per depth, for when it is too large to read."""

from bisect import bisect_left
from itertools import pairwise

from prefix_engine.direct import counter

from ..numerals import rough, short, signed
from ..timeline import Scene
from .canvas import Box, Canvas

_KINDS = (("●", "non-terminals", "dim"), ("■", "terminals", "accent"), ("·", "unused", "dim"))


def draw_profile(scene: Scene, width: int, height: int) -> Canvas:
    canvas = Canvas("Depth profile", "  ".join(f"{glyph} {name}" for glyph, name, _ in _KINDS))
    if not scene.tree.m:
        canvas.put(1, 0, "Only the root, a terminal at depth 0.")
        return canvas
    rows = _rows(scene, max(height - 1, 4))
    edges = [edge for edge, _ in rows]
    counts = _counts(scene, edges)
    changes = [[0, 0, 0] for _ in rows]
    moves = (scene.sprouted, 1, 0), (scene.arrived, 2, 1), (scene.left, 1, 2)
    for nodes, source, sink in moves:
        for node in nodes:
            k = bisect_left(edges, scene.atlas.units(node))
            changes[k][sink] += 1
            changes[k][source] -= source == 1  # what arrives was not there to count before

    kept = [k for k in range(len(rows)) if any(counts[k]) or any(changes[k])]
    size = 6 if width < 110 else 12
    table = [["depth", *(glyph for glyph, _, _ in _KINDS)]]
    table += [[rows[k][1], *(rough(x, size) if x else "" for x in counts[k])] for k in kept]
    widths = [max(len(row[column]) for row in table) for column in range(4)]
    room = width - sum(widths) - 12
    most = max(sum(counts[k]) for k in kept if rows[k][1][0] not in "≤≥" or len(kept) < 4)
    for y, cells in enumerate(table):
        x = canvas.put(0, y, cells[0].rjust(widths[0]) + ("┤" if y else " "), "dim")
        for kind, (_, _, style) in enumerate(_KINDS):
            x = canvas.put(x, y, cells[kind + 1].rjust(widths[kind + 1] + 1), "" if y else style)
            if y and (change := changes[kept[y - 1]][kind]):
                canvas.put(x, y, signed(change), "bold lit")
                canvas.follow.append(Box(0, y, 1, 1))
            x += 2
        if y:
            _bar(canvas, x + 1, y, counts[kept[y - 1]], most, room)
    canvas.header = 1
    return canvas


def _bar(canvas: Canvas, x: int, y: int, counts: list[int], most: int, room: int) -> None:
    scale = max(most, sum(counts), room // 3, 1)
    for count, (glyph, _, style) in zip(counts, _KINDS, strict=True):
        if count and room > 2:
            x = canvas.put(x, y, glyph * max(count * (room - 1) // scale, 1), style)


def _rows(scene: Scene, room: int) -> list[tuple[int, str]]:
    """The greatest depth of each row, and its label."""
    problem, census, m = scene.problem, scene.atlas.census, scene.tree.m

    def name(depth: int) -> str:
        return short(problem.exact(depth), 7)

    if m * len(census.groups) <= 300:
        parents = {census.depth(p) for p in range(1, m + 1)}
        depths = {0} | {depth + group.c for depth in parents for group in census.groups}
        return [(depth, name(depth)) for depth in sorted(depths)]
    # Terminals lie in a band below node m. Rows cover it evenly; the two ends sum up the rest.
    top = census.depth(m)
    bottom = max(map(scene.atlas.units, [*scene.tree.high_queue[:1], *scene.left, *scene.arrived]))
    step = max(-((top - bottom) // max(room - 4, 1)), 1)
    floor = top + problem.c[-1]
    last = min(-(-floor // step), -(-bottom // step) + room // 3, top // step + room - 2)
    edges = [k * step for k in range(max(last - room + 1, 0), last + 1)]
    rows = [(edges[0], "≤" * bool(edges[0]) + name(edges[0]))]
    rows += [(b, name(b) if step == 1 else f"…{name(b)}") for _, b in pairwise(edges)]
    if edges[-1] < floor:
        rows[-1] = floor, "≥" + name(edges[-2] + 1)
    return rows


def _counts(scene: Scene, edges: list[int]) -> list[list[int]]:
    """Non-terminals, terminals and unused children in each row."""
    census, tree = scene.atlas.census, scene.tree
    used, offered = counter(census, tree.w), counter(census, [tree.m] * len(tree.w))
    deepest = census.depth(tree.m)
    totals = [(0, 0, 0)]
    for t in edges:
        inner, children = tree.m if t >= deepest else census.N(t), sum(used(t))
        totals.append((inner, children - (inner - 1), sum(offered(t)) - children))
    return [[b - a for a, b in zip(*pair, strict=True)] for pair in pairwise(totals)]
