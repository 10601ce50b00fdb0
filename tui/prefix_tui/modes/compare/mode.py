"""Comparing codes: the explorer's home for weighted items and rules on words."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from prefix_engine import Child, LimitError
from prefix_engine.codebooks.book import Codebook

from ...explorer.exportable import ExportableCode
from ...explorer.headline import Headline
from ...explorer.keys import KEY, LEAVE, LEFT_RIGHT, ON_THE_CODE, UP_DOWN, Hint, Key, shared
from ...explorer.layout import PaneLayout, TerminalSize
from ...explorer.view import Action, Painter, TreeMode, View
from ...export.txt import item_text
from ...inputs.request import Request
from ...model.book_result import BookResult
from ...model.node_index import Node
from ...model.prose import Prose
from ...model.sketch import Sketch
from . import text
from .compared_code import ComparedCode
from .comparison import Comparison
from .costs_pane import draw_costs
from .depths_pane import draw_depths
from .items_pane import draw_items
from .keys import FIND
from .layout import lay_out
from .proof.mode import ReadProof
from .proof.pages import Explanation

_PAGE = 10  # rows


def comparing(request: Request, enough: Callable[[], bool] = lambda: False) -> View:
    """Solve, and open on the best code. Once `enough` is true, the best so far will do."""
    result = request.search(enough)
    request = replace(request, notes=(*request.notes, *result.notes))
    comparison = Comparison(result, item_text)
    mode = CompareCodes(comparison, len(comparison.codes) - 1, not comparison.is_drawable)
    return View(mode, request).entering(mode)


def go_to_code(code_id: str, view: View) -> View:
    mode = view.mode_as(CompareCodes)
    ids = [code.id for code in mode.comparison.codes]
    if code_id not in ids:
        raise LimitError(f"the words of the {code_id} code are too long to hold")
    return view.with_mode(replace(mode, at=ids.index(code_id)))


def go_to_row(row: int, view: View) -> View:
    return view.with_mode(replace(view.mode_as(CompareCodes), row=row))


@dataclass(frozen=True)
class CompareCodes(TreeMode):
    comparison: Comparison
    at: int  # which code
    by_depth: bool  # whether the weight at each depth is shown in place of the tree
    row: int | None = None  # of the table, once the cursor has entered it

    @property
    def code(self) -> ComparedCode:
        return self.comparison.codes[self.at]

    def panes(self, view: View) -> list[str]:
        return ["depths" if self.by_depth else "tree", "items", "costs"]

    def pane_layout(self, view: View, room: TerminalSize) -> PaneLayout:
        return lay_out(self.comparison, self.panes(view)[0], room)

    def painters(self) -> Mapping[str, Painter]:
        return {
            "tree": self.paint_tree,
            "costs": partial(draw_costs, self.comparison, self.at),
            "depths": partial(draw_depths, self.comparison, self.code),
            "items": partial(draw_items, self.comparison, self.at, self.row),
        }

    def keys_taken(self) -> Sequence[Key]:
        return [*shared("optimum start end inspect why profile edit"), *ON_THE_CODE, FIND]

    def actions(self) -> Mapping[str, Action]:
        last_code, last_row = len(self.comparison.codes) - 1, len(self.comparison.rows) - 1
        actions: dict[str, Action] = {
            "next": partial(self._to_code, self.at + 1),
            "previous": partial(self._to_code, self.at - 1),
            "optimum": partial(self._to_code, last_code),
            "start": partial(self._to_code, 0),
            "end": partial(self._to_code, last_code),
            "down": partial(self._move, 1),
            "up": partial(self._move, -1),
            "pan_down": partial(self._move, _PAGE),
            "pan_up": partial(self._move, -_PAGE),
            "profile": self._switch_picture,
            "why": self._explain,
        }
        if self.by_depth:
            actions["inspect"] = lambda view: view.refused(text.NO_TREE)
        if self.row is not None:
            actions["start"] = partial(self._move, -last_row - 1)
            actions["end"] = partial(self._move, last_row + 1)
        return actions | {f"code {at}": partial(self._to_code, at) for at in range(last_code + 1)}

    def hints(self, view: View) -> list[Hint]:
        hints = [Hint(LEFT_RIGHT, "code", "previous"), Hint(UP_DOWN, "item", "down")]
        if view.maximised or view.focus != self.panes(view)[0]:
            hints.append(KEY["maximise"].hint("restore" if view.maximised else "maximise"))
        if self.row is not None:
            hints += [LEAVE, FIND.hint("find")]
        if self.by_depth and self.comparison.is_drawable:
            hints.append(KEY["profile"].hint("tree"))
        return [
            *hints,
            KEY["why"].hint("why"),
            KEY["lesson"].hint("lesson"),
            KEY["save"].hint("save"),
            KEY["edit"].hint("edit"),
        ]

    def headline(self, view: View, width: int) -> Headline:
        return Headline(text.statement(self.comparison))

    def narration(self, view: View) -> Prose:
        comparison = self.comparison
        if self.row is None:
            return text.verdict(comparison, self.code)
        return text.describe_item(comparison, self.code, comparison.rows[self.row])

    def highlighted(self, view: View, narration: Prose) -> Sequence[Node]:
        """Only the first word that is named: a later one may be from another code."""
        return narration.nodes[:1]

    def sketch(self, view: View, highlighted: Sequence[Node]) -> Sketch:
        return self.code.sketch

    def exportable_code(self, view: View) -> ExportableCode:
        comparison, code, command = self.comparison, self.code, view.request.command_line()
        best = ExportableCode(comparison.best.title, comparison.result, command)
        if code is comparison.best:
            return best
        book = Codebook(comparison.task, code.words, code.cost, comparison.bound)
        result = BookResult(book, f"{code.heading} code", code.broken)
        command += f" --at {code.id}"
        return ExportableCode(code.title, result, command, best)

    def refusal(self) -> str:
        return f"That key needs equal weights and no rules; {KEY['edit']} edits the problem."

    def clicked(self, node: Node, view: View) -> View | None:
        k = self.code.item_of(node)
        return None if k is None else go_to_row(self.comparison.rows.index(k), view)

    def is_off_the_best(self) -> bool:
        return self.code is not self.comparison.best

    def leave(self, view: View) -> View:
        """Esc takes the cursor out of the table."""
        return view if self.row is None else view.entering(replace(self, row=None))

    def describe(self, view: View, node: Node) -> Prose:
        assert not isinstance(node, Child)
        return text.describe_node(self.comparison, self.code, node)

    def first_node(self, view: View) -> Node:
        return () if self.row is None else self.code.words[self.comparison.rows[self.row]]

    def _to_code(self, at: int, view: View) -> View:
        last = len(self.comparison.codes) - 1
        if min(at, last) == self.at == last:
            best = self.exportable_code(view).best_name
            return view.refused(f"This is {best}; {KEY['previous']} shows the simpler ones.")
        if max(at, 0) == self.at == 0:
            return view.refused(f"This is the simplest code; {KEY['optimum']} goes to the best.")
        return replace(view, mode=replace(self, at=at), part=None)

    def _move(self, offset: int, view: View) -> View:
        """The cursor enters the table at its first row."""
        row = (
            0 if self.row is None else min(max(self.row + offset, 0), len(self.comparison.rows) - 1)
        )
        if row == self.row:
            return view.refused(f"This is the {'last' if offset > 0 else 'first'} item.")
        return go_to_row(row, view)

    def _switch_picture(self, view: View) -> View:
        if not self.comparison.is_drawable:
            return view.refused("These trees are too large to draw.")
        return view.entering(replace(self, by_depth=not self.by_depth))

    def _explain(self, view: View) -> View:
        """The proof is about the best code, so that is also what it leads back to."""
        home = replace(self, at=len(self.comparison.codes) - 1, row=None)
        return view.entering(ReadProof(home, Explanation(self.comparison)))
