"""Every picture in the manual, taken from the running app: `make docs`."""

import os
import shlex
from pathlib import Path

from prefix_tui.cli.flags import parse
from prefix_tui.cli.opening import view_of
from prefix_tui.cli.problem import request_of
from prefix_tui.export.formats import figure_text
from prefix_tui.export.screenshot import animation, self_contained
from prefix_tui.modes.lesson.core import CORE
from prefix_tui.ui.headless import capture

FOLDER = Path(__file__).with_name("pictures")
SMALL, ROOMY = "80x24", "120x36"


def to_page(title: str) -> str:
    """The keys that turn the lesson to a page."""
    return "l " * [page.title for page in CORE.pages()].index(title)


# name: (flags, size, keys). Several groups of keys make an animation.
SHOTS = {
    "stepping": ("", SMALL, ["", "j", "j j", "j j", "j", "j j", "l", "l", "l"]),
    "t5": ("", SMALL, [""]),
    "sprout": ("", SMALL, ["j"]),
    "level": ("", SMALL, ["j j j j j"]),
    "t6": ("", SMALL, ["l"]),
    "t7": ("", SMALL, ["l l"]),
    "t8": ("", SMALL, ["l l l"]),
    "panes": ("", ROOMY, [""]),
    "folded": ("-n 1000", ROOMY, ["l", "enter", "enter"]),
    "profile": ("--preset huge", SMALL, ["o"]),
    "inspect": ("", SMALL, ["o tab tab tab i"]),
    "answer": ("", SMALL, ["a"]),
    "edit": ("", SMALL, ["e 1 , - 2"]),
    "english": ("--preset english", SMALL, [""]),
    "proof": ("--costs 2,5 --weights 26,25,19,11,4,1", SMALL, ["w G"]),
    "rules": ("--preset hints", ROOMY, ["h"]),
    "lesson": ("--lesson", SMALL, [to_page("Two heaps hold the ends of the rows")]),
    "swaps": ("--lesson", SMALL, [to_page("Swaps dwindle, so the run is quick")]),
    "why": ("", SMALL, ["j j j j w"]),
    "build": ("", SMALL, ["r y"]),
    "predict": ("", SMALL, ["p"]),
    "keyboard": ("--preset keyboard --theme light", ROOMY, ["o"]),
}
FIGURES = {"figure": "--at optimum"}


def picture(name: str) -> str:
    flags = parse(shlex.split(FIGURES.get(name) or SHOTS[name][0]))
    view = view_of(request_of(flags), flags)
    if name in FIGURES:
        return figure_text(view.mode.exportable_code(view).result, "svg")
    _, size, stages = SHOTS[name]
    frames = capture(view, stages, size, flags.get("theme", "dark"))
    return animation(frames, seconds=3) if frames[1:] else self_contained(frames[0])


if __name__ == "__main__":
    os.environ.pop("NO_COLOR", None)
    for name in SHOTS | FIGURES:
        (FOLDER / f"{name}.svg").write_text(picture(name), encoding="utf-8", newline="")
