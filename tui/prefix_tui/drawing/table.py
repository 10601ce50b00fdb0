"""u and w for each letter, with the interval lemma drawn as a strip."""

from rich.cells import cell_len

from prefix_engine import UpdateQueues

from ..control.view import View
from ..model.atlas import last_letter
from ..model.numerals import rough, short
from ..model.spans import Span, ink
from .canvas import Box, Canvas, fit


def draw_table(view: View, width: int, height: int) -> Canvas:
    scene = view.scene
    tree, problem, atlas = scene.tree, scene.problem, scene.atlas
    canvas = Canvas("Terminals by letter")
    # Widths follow the last tree, so that the columns stay put; in a quiz that would tell.
    widest = tree.m if not view.mode.foresees else scene.timeline.last
    pad = " " if width < 36 else "  "
    i_width, some = len(str(problem.r)), range(1, problem.r + 1, problem.r // 50 + 1)
    letter_width = min(max(cell_len(atlas.letter(i)) for i in (*some, problem.r)), width // 7)
    cost_width = max(3, *(len(rough(problem.cost(i))) for i in (*some, problem.r)))
    spare = width - i_width - letter_width - cost_width - 4 * len(pad)
    most = min(24 if width > 70 else 12 if width > 48 else 6, spare // 2)
    digits = max(min(len(str(widest)), most), 3)
    column = max(digits, len(short(widest, digits)))  # an exponent may need more

    def cells(i: str, letter: str, cost: str, u: str, w: str) -> list[str]:
        start = f"{pad[1:]}{i:>{i_width}} {fit(letter, letter_width)}{pad}{cost:>{cost_width}}"
        return [start, u.rjust(column), w.rjust(column)]

    x = canvas.put(0, 0, pad.join(cells("i", "", "c_i", "u_i", "w_i")), "dim") + len(pad)
    room = width - x
    stride = 2 if 2 * widest <= room else 1 if tree.m <= room else 0
    if stride:
        canvas.put(x, 0, "".join(str(p % 10).ljust(stride) for p in range(1, tree.m + 1)), "dim")
    elif room > 3:
        canvas.put(x, 0, "1" + "m".rjust(room - 1), "dim")

    moved_u = {node.i for node in scene.sprouted}
    moved_w = {node.i for node in (*scene.arrived, *scene.left)}
    event = scene.event
    lit = (
        last_letter(view.selected)
        if view.selected
        else event.i
        if isinstance(event, UpdateQueues)
        else 0
    )

    def draw_row(i: int) -> None:
        u, w = tree.u[i - 1], tree.w[i - 1]
        numbers = rough(problem.cost(i)), short(u, digits), short(w, digits)
        start, u_text, w_text = cells(str(i), atlas.letter(i), *numbers)
        spans = [(start, ink(i) + " lit" * (i == lit))]
        for text, moved in (u_text, moved_u), (w_text, moved_w):
            number = text.lstrip()
            spans.append((pad + text.removesuffix(number), ""))
            spans.append((number, "bold underline" if i in moved else "dim" * (u > w)))
        canvas.write(0, i, spans)
        canvas.write(x, i, _strip(i, u, w, tree.m, stride, room))

    canvas.defer(problem.r + 1, draw_row)
    canvas.header = 1
    canvas.follow = [Box(0, i, 1, 1) for i in ([lit] if lit else [*moved_u, *moved_w])[:3]]
    canvas.note = f"● {'non-terminal' if width > 34 else 'inner'}  ■ terminal"
    return canvas


def _strip(i: int, u: int, w: int, m: int, stride: int, room: int) -> list[Span]:
    """For each parent, or in proportion: is its i-th child a non-terminal, a terminal or absent?"""
    counts = [u - 1, w - u + 1, m - w]
    if not stride:
        if room <= 3:
            return []
        counts = [max(count * room // m, 1) if count else 0 for count in counts]
        counts[counts.index(max(counts))] += room - sum(counts)
    kinds = zip("●■·", counts, ("dim", ink(i), "dim"), strict=True)
    return [((glyph.ljust(stride) * count), style) for glyph, count, style in kinds]
