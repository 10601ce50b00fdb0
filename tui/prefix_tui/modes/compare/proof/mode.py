"""The mode that pages through a proof."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ....drawing.paragraph import wrap
from ....explorer.exportable import ExportableCode
from ....explorer.headline import Headline
from ....explorer.keys import KEY, LEAVE, LEFT_RIGHT, ON_THE_CODE, PAN_DOWN_UP, Hint, Key, shared
from ....explorer.layout import BARS, BORDER, PaneLayout, PaneSize, TerminalSize
from ....explorer.view import Action, Mode, Painter, TreeMode, View
from ....model.node_index import Node
from ....model.numerals import short
from ....model.prose import Prose, plain
from ....model.sketch import Sketch
from ..depths_pane import draw_depths
from .pages import Explanation, ProofPage
from .panes import (
    bounds_height,
    draw_bounds,
    draw_cases,
    draw_counts,
    draw_fractions,
    draw_ideal,
    draw_prices,
    draw_text,
)

_SIDE_BUT_NUMBERS, _WIDEST_SIDE = 28, 60  # columns
_LEAST_TREE_ROWS = 14


@dataclass(frozen=True)
class ReadProof(TreeMode):
    home: Mode  # the comparison, at the best code
    explanation: Explanation
    at: int = 0  # which page

    @property
    def page(self) -> ProofPage:
        return self.explanation.pages[self.at]

    def panes(self, view: View) -> list[str]:
        return [self.page.picture, *["bounds"] * self._has_bounds, "text"]

    def pane_layout(self, view: View, room: TerminalSize) -> PaneLayout:
        """The text goes under the panes or, in a large terminal, beside the picture."""
        pages = self.explanation.pages
        least = _SIDE_BUT_NUMBERS + max(len(short(self.explanation.book.cost)), 8)
        columns = min(max(room.width * 2 // 5, least), _WIDEST_SIDE)
        bounds = [PaneSize("bounds", bounds_height(len(pages)) + BORDER)] * self._has_bounds
        if view.focus == "text" and (view.maximised or not room.roomy):
            return PaneLayout("text", bounds, side_columns=columns, narration_rows=0)
        if view.maximised or not room.roomy:
            # Every page gets the rows that the longest needs, so that the panes stay put.
            rows = max(len(wrap(page.text.spans, room.width - 2)) for page in pages) + 1
            return PaneLayout(self.page.picture, bounds, side_columns=columns, narration_rows=rows)
        side = [*bounds, PaneSize("text")]
        spare = self._rows_for_tree(room)
        below = [PaneSize("tree")] if spare >= _LEAST_TREE_ROWS else []
        return PaneLayout(self.page.picture, side, below, spare, columns, narration_rows=0)

    def painters(self) -> Mapping[str, Painter]:
        explanation, comparison = self.explanation, self.explanation.comparison
        return {
            "tree": self.paint_tree,
            "bounds": partial(draw_bounds, explanation, self.at),
            "counts": partial(draw_counts, explanation),
            "ideal": partial(draw_ideal, explanation),
            "fractions": partial(draw_fractions, explanation),
            "prices": partial(draw_prices, explanation),
            "cases": partial(draw_cases, explanation),
            "text": partial(draw_text, self.page),
            "depths": partial(draw_depths, comparison, comparison.best),
        }

    def keys_taken(self) -> Sequence[Key]:
        return [*shared("optimum start end why edit"), *ON_THE_CODE]

    def actions(self) -> Mapping[str, Action]:
        last = len(self.explanation.pages) - 1
        targets = {f"page {at}": at for at in range(last + 1)} | {"start": 0, "end": last}
        targets |= {"next": self.at + 1, "down": self.at + 1}
        targets |= {"previous": self.at - 1, "up": self.at - 1}
        turns: dict[str, Action] = {name: partial(self._turn, at) for name, at in targets.items()}
        return turns | {"why": self.leave, "optimum": self.leave}

    def hints(self, view: View) -> list[Hint]:
        return [
            *[Hint(LEFT_RIGHT, "page", "next")] * self._has_bounds,
            LEAVE,
            KEY["lesson"].hint("lesson"),
            Hint(PAN_DOWN_UP, "scroll", "pan_down"),
            KEY["maximise"].hint("restore" if view.maximised else "maximise"),
        ]

    def headline(self, view: View, width: int) -> Headline:
        result = self.explanation.comparison.result
        start = "could a" if result.gap else "why does no"
        question = f"{start} {result.any_code} cost less than {short(result.cost)}?"
        line = plain(result.assumed.introduce(question), "bold")
        if result.assumed:
            line = line.or_briefly(plain(f"Given {result.assumed.names[-1]}, {question}", "bold"))
        where = f"  page {self.at + 1} of {len(self.explanation.pages)}" if self._has_bounds else ""
        return Headline(line + plain(where, "dim"))

    def narration(self, view: View) -> Prose:
        return self.page.text

    def sketch(self, view: View, highlighted: Sequence[Node]) -> Sketch:
        return self.explanation.comparison.best.sketch

    def exportable_code(self, view: View) -> ExportableCode:
        return self.home.exportable_code(view)

    def refusal(self) -> str:
        return f"That key does nothing in the proof; {KEY['back']} goes back to the codes."

    def is_off_the_best(self) -> bool:
        return True

    def leave(self, view: View) -> View:
        return view.entering(self.home)

    @property
    def _has_bounds(self) -> bool:
        return len(self.explanation.pages) > 1

    def _rows_for_tree(self, room: TerminalSize) -> int:
        """The rows that this page's picture leaves free, in which the code's tree can be shown."""
        explanation = self.explanation
        if not explanation.comparison.is_drawable:
            return 0
        inner = {*(explanation.branching or ())}
        needed = {
            "counts": len({*inner, *explanation.forced, *explanation.comparison.best.words_at}) + 1,
            "fractions": len({*inner, *explanation.fractions}) + 1,
            "prices": len(explanation.prices.rows) + 2 if explanation.prices else 0,
            "ideal": explanation.task.problem.n + 1,
            "cases": 2 * explanation.cases.tips if explanation.cases else 0,
        }
        return room.height - BARS - BORDER - needed.get(self.page.picture, room.height)

    def _turn(self, at: int, view: View) -> View:
        if at == self.at:
            return view
        if at < 0:
            return view.refused(f"This is the first page; {KEY['next']} goes on.")
        if at == len(self.explanation.pages):
            return view.refused(f"This is the last page; {KEY['back']} goes back to the codes.")
        turned = replace(self, at=at)
        focus = turned.page.picture if view.focus == self.page.picture else view.focus
        return replace(view, mode=turned, focus=focus, part=None)
