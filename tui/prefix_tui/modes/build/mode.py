"""Build's state, layout and actions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from prefix_engine import Child

from ...explorer.exportable import ExportableCode, exportable_of_words
from ...explorer.headline import Headline
from ...explorer.keys import ARROWS, KEY, LEAVE, LEFT_RIGHT, ON_THE_CODE, UP_DOWN, Hint, Key, shared
from ...explorer.layout import BARS, BORDER, PaneLayout, PaneSize, TerminalSize
from ...explorer.view import Action, Painter, TreeMode, View
from ...model.node_index import Node
from ...model.prose import Prose, plain
from ...model.sketch import Sketch
from ...model.timeline import Timeline
from ..watch.mode import Watch
from . import text
from .editor import Editor, sketch_of_draft
from .edits import Edit, EditKind, remove_or_join, split_or_add, suggest
from .keys import BUILD_KEYS, HINT, MOVE, REMOVE, SPLIT, UNDO
from .panes import draw_moves, draw_status

_MOST_SURPLUS = 30
_SCORE_ROWS = 9 + BORDER
_SIDE, _ROOMY_SIDE = 25, 34
_OTHER_MODES = "build", "predict", "lesson", "why"  # their keys leave this one
_ENTER = f"Enter does nothing here: {MOVE} moves a word, and {SPLIT} splits one."
_NOWHERE_ELSE = f"No other place would change the code; {KEY['back']} puts it back."
_WARNING = f"Press that key again to leave and lose your code, or {KEY['save']} to save it first."


@dataclass(frozen=True)
class Build(TreeMode):
    home: Watch  # the run of the person's own problem, to which esc goes back
    timeline: Timeline  # of the problem that is built, which may be a smaller one
    editor: Editor
    from_own_words: bool  # whether the first code was the person's, or the balanced one
    warned: bool = False  # that leaving drops the code

    def panes(self, view: View) -> list[str]:
        return ["tree", "yours", "moves"]

    def pane_layout(self, view: View, room: TerminalSize) -> PaneLayout:
        columns, narration_rows = (_ROOMY_SIDE, 3) if room.roomy else (_SIDE, 4)
        rest = room.height - BARS - narration_rows - _SCORE_ROWS
        side = [PaneSize("yours", _SCORE_ROWS), PaneSize("moves", rest)]
        return PaneLayout("tree", side, side_columns=columns, narration_rows=narration_rows)

    def painters(self) -> Mapping[str, Painter]:
        return {
            "tree": self.paint_tree,
            "yours": partial(draw_status, self.editor, self.timeline),
            "moves": partial(draw_moves, self.editor, self.timeline, self.from_own_words),
        }

    def keys_taken(self) -> Sequence[Key]:
        return [*shared("start build predict why edit"), *ON_THE_CODE, *BUILD_KEYS]

    def actions(self) -> Mapping[str, Action]:
        actions: dict[str, Action] = {
            **{name: partial(self._step, *way) for name, way in ARROWS.items()},
            "split": self._split,
            "remove": self._remove,
            "move": self._move,
            "undo": self._undo,
            "start": self._restart,
            "hint": self._hint,
            "open": lambda view: view.refused(_ENTER),
        }
        if self._must_warn:
            actions |= dict.fromkeys(_OTHER_MODES, self._warn)
        if self.editor.held is None:
            return actions
        put_back = partial(self._with, self.editor.put_back())
        return actions | {"open": self._move, "back": put_back, "undo": put_back}

    def hints(self, view: View) -> list[Hint]:
        if self.editor.held is not None:
            keys = [MOVE.hint("put down"), KEY["back"].hint("put back")]
            return [Hint(LEFT_RIGHT + UP_DOWN, "choose where", "next"), *keys]
        return [
            Hint(LEFT_RIGHT + UP_DOWN, "choose", "next"),
            HINT.hint("hint"),
            LEAVE,
            MOVE.hint("move"),
            SPLIT.hint("split"),
            REMOVE.hint("remove"),
            UNDO.hint("undo"),
            KEY["words"].hint("words"),
            KEY["save"].hint("save"),
        ]

    def headline(self, view: View, width: int) -> Headline:
        return text.headline(self.editor.draft, self.timeline)

    def narration(self, view: View) -> Prose:
        editor, timeline, node_index = self.editor, self.timeline, self.timeline.node_index
        if editor.held is not None:
            return text.moving(node_index, editor.draft, editor.held, editor.cursor)
        if editor.suggestion:
            return text.hint(node_index, editor.draft, editor.suggestion)
        if editor.history:
            news = text.edited(node_index, *editor.history[-1]) + text.comparison(
                editor.draft, timeline
            )
        else:
            news = text.opening(
                editor.draft, timeline, self.from_own_words, self.home.scene.problem.n
            )
        return news + plain("\n") + text.node(node_index, editor.draft, editor.cursor).styled("dim")

    def sketch(self, view: View, highlighted: Sequence[Node]) -> Sketch:
        editor = self.editor
        sketch = sketch_of_draft(self.timeline.node_index, editor.draft, editor.places)
        tags: dict[Node, str] = {editor.cursor: f"[{sketch.mark(editor.cursor)}]"}
        if editor.held is not None:
            tags[editor.held] = f"({sketch.mark(editor.held)})"
        return replace(sketch, title="Your tree", tags=tags)

    def highlighted(self, view: View, narration: Prose) -> Sequence[Node]:
        editor = self.editor
        if editor.held is not None:
            return [editor.held]
        if editor.suggestion and (exchange := editor.suggestion.exchange):
            return [exchange.source, exchange.target]
        return [editor.suggestion.edit.node] if editor.suggestion else []

    def exportable_code(self, view: View) -> ExportableCode:
        return exportable_of_words(self.timeline, self.editor.draft.terminals, "Your code")

    def selected(self) -> Node:
        return self.editor.cursor

    def refusal(self) -> str:
        return f"That key does nothing while you build; {KEY['back']} goes back to the run."

    def clicked(self, node: Node, view: View) -> View:
        if isinstance(node, Child) or not self.editor.shows(node):
            return view  # the click landed on a frame that was about to be replaced
        pointed = replace(self, editor=self.editor.at(node))
        view = view.with_mode(pointed)
        return view if self.editor.held is None else pointed._move(view)

    def leave(self, view: View) -> View:
        if self._must_warn:
            return self._warn(view)
        return replace(view, notice="").entering(self.home)

    @property
    def _must_warn(self) -> bool:
        return bool(self.editor.history) and not self.warned

    def _warn(self, view: View) -> View:
        return view.with_mode(replace(self, warned=True)).refused(_WARNING)

    def _with(self, editor: Editor, view: View) -> View:
        return view.with_mode(replace(self, editor=editor, warned=False))

    def _step(self, dx: int, dy: int, view: View) -> View:
        editor, sketch = self.editor, self.sketch(view, ())
        cursor, draft = editor.cursor, editor.draft
        nodes = [node for node in sketch.skeleton.nodes if not isinstance(node, Child)]
        node: Node
        if editor.held is not None:
            node = editor.next_target(sorted(nodes, key=draft.depth) if dy else nodes, dx + dy)
        elif dy:
            node = sketch.neighbour(cursor, 0, dy)
        else:  # sideways, from leaf to leaf or from one inner node to the next
            row = [node for node in nodes if (node in draft.below) == (cursor in draft.below)]
            node = row[(row.index(cursor) + dx) % len(row)]
        if node == cursor:
            held = editor.held is not None
            return view.refused(_NOWHERE_ELSE if held else "There is no node that way.")
        assert not isinstance(node, Child)
        return self._with(editor.at(node), view)

    def _split(self, view: View) -> View:
        draft = self.editor.draft
        if draft.surplus >= _MOST_SURPLUS:
            return view.refused(
                f"That is {draft.surplus} words too many already; {REMOVE} removes one."
            )
        edit = split_or_add(draft, self.editor.cursor)
        return self._edit(edit, "This node is split already. Choose a word ■.", view)

    def _remove(self, view: View) -> View:
        draft, cursor = self.editor.draft, self.editor.cursor
        why_not = "A code needs a word." if cursor in draft.words else "There is no word here."
        return self._edit(remove_or_join(draft, cursor), why_not, view)

    def _edit(self, edit: Edit | None, why_not: str, view: View) -> View:
        if self.editor.held is not None:
            return view.refused(
                f"First put down what you are moving ({MOVE}), or put it back ({KEY['back']})."
            )
        return self._with(self.editor.edited(edit), view) if edit else view.refused(why_not)

    def _move(self, view: View) -> View:
        editor, draft = self.editor, self.editor.draft
        if editor.held is None:
            if not draft.holds(editor.cursor):
                return view.refused("First choose the word to move, then this place.")
            if not editor.cursor:
                return view.refused("The root cannot move.")
            return self._with(editor.picked_up(), view)
        if editor.cursor == editor.held:
            return self._with(editor.put_back(), view)
        if reason := text.why_not_move(draft, editor.held, editor.cursor):
            return view.refused(reason)
        return self._with(editor.edited(Edit(EditKind.MOVE, editor.held, editor.cursor)), view)

    def _undo(self, view: View) -> View:
        if not self.editor.history:
            return view.refused("There is nothing to undo.")
        return self._with(self.editor.undone(), view)

    def _restart(self, view: View) -> View:
        editor = self.editor
        if not editor.history or editor.draft == editor.history[0].before:
            return view.refused("This is the first code already.")
        return self._with(editor.restarted(), view)

    def _hint(self, view: View) -> View:
        if not (suggestion := suggest(self.editor.draft, self.timeline)):
            return view.refused("No hint is needed: no code costs less than this one.")
        if (editor := self.editor.with_suggestion(suggestion)) == self.editor:
            return view.refused(
                f"The cursor is there already: press {text.HOW_TO[suggestion.edit.kind]}."
            )
        return self._with(editor, view)
