"""Which panes a terminal of some size shows, and where."""

from ..control.view import View
from ..explain.pseudocode import LINES
from .canvas import Box
from .queue import heap_rows


def arrange(view: View, width: int, height: int) -> dict[str, Box]:
    screen = Box(0, 0, width, height)
    top, rest = _rows(screen, 1)
    rest, keys = _rows(rest, -1)
    # A quiz has no timeline: its length alone would tell when the run ends.
    rest, bar = _rows(rest, -(height >= 10 and not view.quiz) or rest.height)
    body, story = _rows(
        rest, -min(3 if width < 110 or height > 38 else 2, height // 6) or rest.height
    )
    boxes = {"top": top, "keys": keys, "bar": bar, "story": story}
    if view.maximised or width < 78 or height < 22:
        if view.focus in ("why", "quiz"):  # these have words enough of their own
            body, boxes["story"] = body.union(story), story._replace(height=0)
        tabs, pane = _rows(body, 1)
        boxes |= {"tabs": tabs, view.focus: pane}
    elif width < 110 or height < 32:
        boxes |= _compact(view, body, story)
    else:
        boxes |= _roomy(view, body)
    return {name: box for name, box in boxes.items() if box.width > 0 and box.height > 0}


def _compact(view: View, body: Box, story: Box) -> dict[str, Box]:
    """Tree, table and chart over the two queues. The other panes borrow a place."""
    r = view.scene.problem.r
    extra = min(max(body.height - 18, 0), 4) // 2 * 2 * (r > 3)
    upper, lower = _rows(body, -5 - extra - bool(view.quiz))
    tree, side = _columns(upper, -max(30, body.width * 3 // 8))
    table, chart = _rows(side, min(r + 3, max(side.height // 2, 6)))
    boxes = {"tree": tree, "table": table}
    if "code" in view.panes and chart.height >= 18:
        boxes["cost"], boxes["code"] = _rows(chart, chart.height // 2)
    else:
        wanted = view.focus == "code" or (view.scene.k and view.focus != "cost")
        boxes["code" if wanted else "cost"] = chart
    if view.quiz or (view.why and view.focus not in ("low", "high") and not view.selected):
        if not view.scene.k:  # an operation's narration is worth its rows
            lower, boxes["story"] = lower.union(story), story._replace(height=0)
        boxes["quiz" if view.quiz else "why"] = lower
    else:
        boxes["low"], boxes["high"] = _columns(lower, lower.width // 2)
    return boxes


def _roomy(view: View, body: Box) -> dict[str, Box]:
    """The tree over the chart; beside them the table, the queues and the pseudocode."""
    r = view.scene.problem.r
    main, side = _columns(body, -min(max(body.width // 3, 44), 62))
    table, side = _rows(side, min(r + 3, body.height * 3 // 8))
    boxes = {"table": table}
    if view.quiz and side.height > 22:
        boxes["quiz"], boxes["cost"] = _rows(side, 16)
        return boxes | {"tree": main}
    if view.quiz:
        boxes["quiz"] = side
    else:
        queue = min((heap_rows(r) if r < 4 else r) + 2, (side.height - 7) // 2)
        queue = max(queue, (side.height - len(LINES) - 3) // 2)
        boxes["low"], side = _rows(side, queue)
        boxes["high"], boxes["code"] = _rows(side, queue)
    if not view.why:
        boxes["tree"], boxes["cost"] = _rows(main, -max(main.height // 4, 9))
        return boxes
    boxes["tree"], lower = _rows(main, -min(main.height - 13, 20))
    if lower.width >= 130:
        boxes["why"], boxes["cost"] = _columns(lower, -36)
    else:
        boxes["why"] = lower
        if view.focus == "cost" or not (view.scene.k or view.focus == "code"):
            boxes["cost"] = boxes.pop("code")
    return boxes


def _rows(box: Box, first: int) -> tuple[Box, Box]:
    """Cut a box across. As in a slice, a negative count is from the far side."""
    cut = len(range(box.height)[:first])
    return box._replace(height=cut), box._replace(y=box.y + cut, height=box.height - cut)


def _columns(box: Box, first: int) -> tuple[Box, Box]:
    cut = len(range(box.width)[:first])
    return box._replace(width=cut), box._replace(x=box.x + cut, width=box.width - cut)
