"""Watching the run: the explorer's home for equally likely words."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Any, Self, TypeVar

from prefix_engine import Child

from ...drawing.canvas import Canvas
from ...drawing.chart import draw_chart
from ...drawing.chart.curve import zoom_levels
from ...drawing.profile import draw_profile
from ...drawing.queue import draw_queue
from ...drawing.table import draw_table
from ...explorer.exportable import ExportableCode, exportable_of_scene
from ...explorer.headline import Headline, problem_statement
from ...explorer.keys import KEY, LEFT_RIGHT, ON_THE_CODE, UP_DOWN, Hint, Key, shared
from ...explorer.layout import BORDER, PaneLayout, PaneSize, TerminalSize
from ...explorer.view import Action, PaintContext, Painter, TreeMode, View
from ...model.node_index import ROOT, Node, Role, role
from ...model.prose import Prose
from ...model.run_sketch import WHOLE_N, sketch_of_scene
from ...model.sketch import Sketch
from ...model.timeline import Scene
from .keys import GO_TO, LOOK_KEYS, PLAY_KEYS, PSEUDOCODE
from .narration import narrate
from .nodes import describe, neighbour
from .pseudocode import draw_code
from .status import draw_status

_SPEEDS = (0.5, 1, 2, 4, 8, 16)  # steps a second
_USUAL_SPEED = 1  # an index into _SPEEDS

HEAP_ROWS = 3 + BORDER  # enough for a heap of three entries
_BOTTOM_ROWS = 7 + BORDER  # enough for the longest procedure of the pseudocode, and its values
_TABLE_COLUMNS, _CHART_COLUMNS = 30, 43  # at the least

_AT_START = "This is the start of the run."
_AT_END = f"This is the end of the run; {KEY['optimum']} goes to the optimum."

W = TypeVar("W", bound="Watch")


@dataclass(frozen=True)
class Watch(TreeMode):
    scene: Scene
    profile: bool = False  # whether the depth profile stands in for the tree
    zoom: int = 0  # how many times the chart has been zoomed in
    playing: bool = False
    speed: int = _USUAL_SPEED
    plays_by_operation: bool = False  # whether playing goes by operations, or by whole trees
    moved_by_operation: bool = False  # whether the last move was by one operation
    trees_seen: frozenset[int] = frozenset()  # each m whose tree, or the step to it, was shown

    def carried_into(self, kind: type[W]) -> W:
        """The same run at the same place, in another mode that watches it."""
        return kind(**{field.name: getattr(self, field.name) for field in fields(Watch)})

    def paused(self) -> Self:
        return replace(self, playing=False)

    # What is on screen

    def panes(self, view: View) -> list[str]:
        return ["tree", "table", "low", "high", "cost", "pseudocode"]

    def pane_layout(self, view: View, room: TerminalSize) -> PaneLayout:
        """A roomy terminal gives its whole width to the tree, and the other panes go under it."""
        if not room.roomy:
            heaps = [PaneSize("low"), PaneSize("high")]
            rows = HEAP_ROWS if self.scene.problem.r <= 3 else max(room.height // 5, HEAP_ROWS)
            side = self.column(view)
            return PaneLayout("tree", side, heaps, rows, timeline=True, tall_side=True)
        table = max(room.width // 4, _TABLE_COLUMNS)
        chart = max(room.width // 3, _CHART_COLUMNS)
        heap = (room.width - table - chart) // 2
        below = [
            PaneSize("table", table),
            PaneSize("low", heap),
            PaneSize("high", heap),
            PaneSize(self._chart_or_pseudocode(view)),
        ]
        return PaneLayout("tree", (), below, max(room.height // 4, _BOTTOM_ROWS), timeline=True)

    def column(self, view: View) -> list[PaneSize]:
        """The table over the chart, to stand beside the tree."""
        table_rows = self.scene.problem.r + 1 + BORDER
        return [PaneSize("table", table_rows), PaneSize(self._chart_or_pseudocode(view))]

    def _chart_or_pseudocode(self, view: View) -> str:
        """The pseudocode comes while the person steps by operation, or when they ask for it.

        It takes the chart's place, so that no other pane moves.
        """
        if view.focus in ("cost", "pseudocode"):
            return view.focus
        return "pseudocode" if self.moved_by_operation or self.scene.k else "cost"

    def painters(self) -> Mapping[str, Painter]:
        return {
            "status_line": self._paint_status,
            "tree": self.paint_tree,
            "table": lambda context, w, h: draw_table(self.scene, w, h, context.view.selected),
            "low": partial(self._paint_queue, "low"),
            "high": partial(self._paint_queue, "high"),
            "cost": self.paint_chart,
            "pseudocode": lambda _, *size: draw_code(self.scene, *size),
        }

    def paint_tree(self, context: PaintContext, width: int, height: int) -> Canvas:
        if self.profile:
            return draw_profile(self.scene, width, height)
        return super().paint_tree(context, width, height)

    def _paint_status(self, context: PaintContext, width: int, height: int) -> Canvas:
        speed = ""
        if self.playing or self.plays_by_operation or self.speed != _USUAL_SPEED:
            unit = ("op" if self.plays_by_operation else "tree") + "s" * (_SPEEDS[self.speed] != 1)
            speed = f"{_SPEEDS[self.speed]:g} {unit}/s"
        return draw_status(self.scene, self.playing, speed, width)

    def _paint_queue(self, name: str, context: PaintContext, width: int, height: int) -> Canvas:
        view, _, highlighted = context
        return draw_queue(self.scene, name, width, height, highlighted, view.selected)

    def paint_chart(
        self, context: PaintContext, width: int, height: int, gains: bool = False
    ) -> Canvas:
        """With `gains`, or when maximised, it also shows Level's gain against Sprout's cost."""
        gains = gains or context.view.maximised
        return draw_chart(self.scene, width, height, self.zoom, gains=gains)

    def hints(self, view: View) -> list[Hint]:
        """The first screen has few keys. Others come when they are of use."""
        hints = [Hint(LEFT_RIGHT, "tree", "next"), Hint(UP_DOWN, "operation", "down")]
        if view.maximised or view.focus != "tree":
            hints.append(KEY["maximise"].hint("restore" if view.maximised else "maximise"))
        if self._chart_or_pseudocode(view) == "pseudocode":
            hints.append(PSEUDOCODE.hint("chart"))
        hints += [KEY["lesson"].hint("lesson"), KEY["save"].hint("save")]
        if self.profile or self.scene.problem.n > WHOLE_N:
            hints.append(KEY["profile"].hint("tree" if self.profile else "profile"))
        hints += [KEY["edit"].hint("edit"), KEY["why"].hint("why")]
        if not self.scene.fresh:
            hints += [KEY["predict"].hint("predict"), KEY["build"].hint("build")]
        return hints

    def headline(self, view: View, width: int) -> Headline:
        return Headline(problem_statement(self.scene.node_index))

    def narration(self, view: View) -> Prose:
        return narrate(self.scene)

    def sketch(self, view: View, highlighted: Sequence[Node]) -> Sketch:
        named = [node for node in highlighted if isinstance(node, Child)]
        return sketch_of_scene(self.scene, named)

    def exportable_code(self, view: View) -> ExportableCode:
        return exportable_of_scene(self.scene)

    # What keys and clicks do

    def keys_taken(self) -> Sequence[Key]:
        others = shared("optimum start end inspect why predict build profile edit")
        return [*others, *ON_THE_CODE, GO_TO, *PLAY_KEYS, *LOOK_KEYS]

    def actions(self) -> Mapping[str, Action]:
        timeline = self.scene.timeline

        def to(m: int) -> Callable[[Scene], Scene]:
            return lambda _: timeline.scene(m)

        return {
            "next": partial(self._move, Scene.next_tree, _AT_END),
            "previous": partial(self._move, Scene.previous_tree, _AT_START),
            "down": partial(self._move, Scene.next_operation, _AT_END),
            "up": partial(self._move, Scene.previous_operation, _AT_START),
            "optimum": partial(self._move, to(timeline.optimum), "This is the optimum."),
            "start": partial(self._move, to(timeline.start), _AT_START),
            "end": partial(self._move, to(timeline.end), _AT_END),
            "play": self._play,
            "faster": partial(self._change_speed, 1),
            "slower": partial(self._change_speed, -1),
            "play_unit": partial(self._with, plays_by_operation=not self.plays_by_operation),
            "profile": lambda view: self._with(replace(view, part=None), profile=not self.profile),
            "pseudocode": self._toggle_pseudocode,
            "zoom_in": partial(self._zoom, 1),
            "zoom_out": partial(self._zoom, -1),
        }

    def at(self, scene: Scene) -> Self:
        """At another scene of the same run."""
        trees_seen = self.trees_seen | {self.scene.tree.m, scene.tree.m}
        playing = self.playing and not scene.at_end
        return replace(self, scene=scene, trees_seen=trees_seen, playing=playing)

    def go_to_tree(self, m: int, view: View) -> View:
        return view.with_mode(self.at(self.scene.timeline.scene(m)))

    def is_off_the_best(self) -> bool:
        return not self.scene.at_optimum

    def _with(self, view: View, **changes: Any) -> View:
        return view.with_mode(replace(self, **changes))

    def _move(self, move: Callable[[Scene], Scene], refusal: str, view: View) -> View:
        """Move to another scene, or give the `refusal` if the move leads nowhere."""
        scene = move(self.scene)
        if (scene.m, scene.k) == (self.scene.m, self.scene.k):
            return view.with_mode(self.paused()).refused(refusal)
        by_operation = move in (Scene.next_operation, Scene.previous_operation)
        return self.at(scene)._with(view, playing=False, moved_by_operation=by_operation)

    def _play(self, view: View) -> View:
        """At the end of the run, playing starts again from the first tree with n words."""
        timeline = self.scene.timeline
        mode = self.at(timeline.scene(timeline.m_min)) if self.scene.at_end else self
        if mode.scene.at_end:
            return view.refused("One word takes no steps, so there is nothing to play.")
        return mode._with(view, playing=not self.playing)

    def _change_speed(self, offset: int, view: View) -> View:
        if not 0 <= self.speed + offset < len(_SPEEDS):
            return view.refused(f"That is the {'fastest' if offset > 0 else 'slowest'} speed.")
        return self._with(view, speed=self.speed + offset)

    def _zoom(self, offset: int, view: View) -> View:
        if self.zoom + offset < 0:
            return view.refused("The chart shows the whole run already.")
        if self.zoom + offset > zoom_levels(self.scene.timeline):
            return view.refused("The chart shows single trees already.")
        return self._with(view, zoom=self.zoom + offset)

    def _toggle_pseudocode(self, view: View) -> View:
        if self._chart_or_pseudocode(view) == "cost":
            return replace(view, focus="pseudocode")
        # In the middle of a step, or with one pane maximised, the chart needs the focus to show.
        focus = "cost" if self.scene.k or view.maximised else "tree"
        return self._with(replace(view, focus=focus), moved_by_operation=False)

    # A run's tree may be too large to sketch whole, so inspecting asks the run itself.

    def under_inspection(self) -> Self:
        return replace(self, playing=False, profile=False)

    def describe(self, view: View, node: Node) -> Prose:
        assert isinstance(node, Child)
        return describe(self.scene, node)

    def has_node(self, view: View, node: Node) -> bool:
        if not isinstance(node, Child) or node.i > self.scene.problem.r:
            return False
        return role(self.scene.tree, node) is not Role.OUTSIDE

    def first_node(self, view: View) -> Node:
        queue = self.scene.queues.get(view.focus, self.scene.tree.low_queue)
        return queue[0] if queue else ROOT

    def neighbour(self, view: View, node: Node, dx: int, dy: int) -> Node:
        assert isinstance(node, Child)
        if queue := self.scene.queues.get(view.focus):
            at = queue.index(node) + dx + dy if node in queue else 0
            return queue[at % len(queue)]
        return neighbour(self.scene, node, dx, dy)


def tick(view: View) -> View:
    """What the clock does. It may strike just after playing has stopped."""
    mode = view.mode
    if not (isinstance(mode, Watch) and mode.playing):
        return view
    scene = mode.scene.next_operation() if mode.plays_by_operation else mode.scene.next_tree()
    return view.with_mode(replace(mode.at(scene), moved_by_operation=mode.plays_by_operation))


def seconds_per_tick(view: View) -> float | None:
    """None unless a run is playing."""
    mode = view.mode
    return 1 / _SPEEDS[mode.speed] if isinstance(mode, Watch) and mode.playing else None
