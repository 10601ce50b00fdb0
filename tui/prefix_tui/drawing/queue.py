"""A queue in priority order: as a heap while that fits, else as a ranked list."""

from collections.abc import Collection

from prefix_engine import Child

from ..control.view import View
from ..model.atlas import Node, notation
from ..model.numerals import short
from ..model.run_sketch import WHOLE_N
from ..model.spans import Span, ink
from .canvas import Box, Canvas, width_of

_TITLES = {"low": "Low-queue: next to sprout", "high": "High-queue: next to go"}
_KEYS = {False: "node, depth", True: "node, depth, word"}


def heap_rows(entries: int) -> int:
    return 2 * entries.bit_length() - 1


def draw_queue(view: View, name: str, lit: Collection[Node], width: int, height: int) -> Canvas:
    scene = view.scene
    entries = scene.queues[name]
    canvas = Canvas(_TITLES[name])

    def label(entry: Child, word: bool) -> list[Span]:
        style = ink(entry.i) + " lit" * (entry in lit)
        spans = [(notation(entry, 6), style), (f" {short(entry.depth)}", "bold")]
        return [*spans, (f" {scene.atlas.label(entry)}", "dim")] if word else spans

    # Only a small tree shows its words, so only there do they help to find a node.
    words = scene.problem.n <= WHOLE_N
    if not entries:
        canvas.put(1, 0, "empty", "dim")
        return canvas
    if heap_rows(len(entries)) <= height:
        slot = width >> (len(entries).bit_length() - 1)
        for word in (words, False):
            labels = [label(entry, word) for entry in entries]
            if max(map(width_of, labels)) < slot:
                canvas.note = _KEYS[word]
                _heap(canvas, entries, labels, width, (height - heap_rows(len(entries))) // 2)
                return canvas

    def draw_row(k: int) -> None:
        x = canvas.put(0, k, f"{k + 1:>{len(str(len(entries))) + 1}} ", "dim")
        canvas.write(x, k, label(entries[k], words), entries[k])

    canvas.note = _KEYS[words]
    canvas.defer(len(entries), draw_row)
    chosen = entries.index(view.selected) if view.selected in entries else 0
    canvas.follow = [Box(0, chosen, 1, 1)]
    return canvas


def _heap(
    canvas: Canvas, entries: tuple[Child, ...], labels: list[list[Span]], width: int, top: int
) -> None:
    def centre(k: int) -> int:
        slots = 1 << (k.bit_length() - 1)
        return (2 * (k - slots) + 1) * width // (2 * slots)

    for k, (entry, label) in enumerate(zip(entries, labels, strict=True), 1):
        x, y = centre(k), top + 2 * (k.bit_length() - 1)
        canvas.write(x - width_of(label) // 2, y, label, entry)
        if 2 * k <= len(entries):
            left, right = centre(2 * k), centre(2 * k + 1)
            fork = "┴" + "─" * (right - x - 1) + "╮" if 2 * k < len(entries) else "╯"
            canvas.put(left, y + 1, "╭" + "─" * (x - left - 1) + fork, "dim")
