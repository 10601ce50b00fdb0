"""Two ways to drive the explorer: the real app, and its pure core, which is far quicker."""

from contextlib import asynccontextmanager
from xml.etree import ElementTree

from prefix_engine import Problem
from prefix_tui.drawing.canvas import Tab
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.model.timeline import opening
from prefix_tui.modes.actions import click, perform
from prefix_tui.modes.opening import watching
from prefix_tui.ui.app import PrefixApp
from prefix_tui.ui.headless import settle

EXAMPLE = Problem([2, 2, 5], 10)
ODD = [
    Problem([2, 3], 1),
    Problem([1, 1], 2),
    Problem([1, 1, 100], 3),
    Problem([0, 5], 10),
    Problem([0, 0, 0], 12),
    Problem([0, 7], 10**18),
    Problem([5, "1/3", 0.25], 25, ["[/]", "漢", "{x}"]),
    Problem([1, 2, 3], 7, [" ", "\u0301", "👍"]),
    Problem([1, 10**8], 10**8),
    Problem([1, 10**90, 10**99], 9),
    Problem(range(1, 41), 9),
    Problem([1.41421356, 1, 3.14159], 500),
    Problem([2, 2, 5], 10**1000),
]


class Session:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    async def press(self, keys):
        for key in keys.split():
            await self.pilot.press(key)
            await settle(self.pilot)

    async def type(self, text):
        await self.pilot.press(*text)
        await settle(self.pilot)

    async def press_until(self, key, arrived):
        for _ in range(60):
            if arrived():
                return
            await self.press(key)
        raise AssertionError(f"{key} never gets there:\n{self.text}")

    async def choose(self, text):
        """Go down the dialog's list to the option that has this text."""
        options = self.app.screen.query_one("OptionList")
        await self.press_until(
            "down", lambda: text in str(getattr(options.highlighted_option, "prompt", ""))
        )

    async def focus(self, name):
        """Tab to a dialog's field, or to a pane of the explorer."""
        app = self.app
        await self.press_until(
            "tab", lambda: name == (app.focused.id if app.focused else app.explorer.view.focus)
        )

    async def save(self, example, keys="enter"):
        """In the save dialog, choose the format whose file is named so by default."""
        await self.press_until("down", lambda: self.app.screen.value("file") == example)
        await self.press(keys)

    async def click(self, text, row=None):
        """Click the first place, in the given row if any, where the screen shows this text."""
        await self.pilot.click(offset=self.find(text, row))
        await settle(self.pilot)

    def find(self, text, row=None):
        lines = self.lines
        rows = range(len(lines)) if row is None else [row]
        return next((lines[y].index(text), y) for y in rows if text in lines[y])

    @property
    def lines(self):
        rows = {}
        picture = ElementTree.fromstring(self.app.export_screenshot())
        for text in picture.findall("{*}g[@clip-path]")[-1].iterfind(".//{*}text"):
            row, x = round(float(text.get("y")) / 24.4) - 1, round(float(text.get("x")) / 12.2)
            rows[row] = rows.get(row, "").ljust(x) + text.text.replace("\xa0", " ").rstrip("\n")
        return [rows.get(y, "") for y in range(self.app.size.height)]

    @property
    def text(self):
        return "\n".join(self.lines)

    @property
    def notice(self):
        """What the screen shows of the notice or the notes, as one line without their border."""
        shown = self.app.explorer.panes
        region, lines = shown.get("notes", shown["notice"]).region, self.lines
        rows = [lines[y] for y in region.line_range]
        return " ".join(row.strip("│• ") for row in (rows[1:-1] if "notes" in shown else rows))

    @property
    def top(self):
        """The top line, led by the tree's status where that has a line of its own."""
        first, second = (line.strip() for line in self.lines[:2])
        return f"{second}  {first}" if second.startswith("Tree ") else first


@asynccontextmanager
async def running(problem=EXAMPLE, size=(80, 24)):
    async with PrefixApp(view_of(problem)).run_test(size=size, notifications=True) as pilot:
        await settle(pilot)
        yield Session(pilot)


def view_of(problem=EXAMPLE, actions=""):
    view = watching(opening(problem))
    for name in actions.split():
        view = perform(name, view)
    return view


def focused(pane, view):
    assert pane in view.panes
    return click(Tab(pane), view)


def go(m, view):
    return click(m, view)


def text_of(canvas):
    lines = (canvas.line(y, canvas.width) for y in range(canvas.height))
    return "\n".join("".join(text for text, _ in line) for line in lines)


def panes(view, size=(120, 36)):
    return {name: text_of(canvas) for name, (_, canvas) in draw_frame(view, *size).items()}


def every_scene(problem):
    scene = opening(problem).timeline.scene(0)
    yield scene
    while not scene.at_end:
        yield (scene := scene.next_operation())
