"""Every picture in the manual, taken from the running app: `make docs`."""

import os
from pathlib import Path

from prefix_engine import solve
from prefix_tui.control.opening import watching
from prefix_tui.export.formats import figure_text
from prefix_tui.export.screenshot import animation, self_contained
from prefix_tui.inputs.presets import PRESETS
from prefix_tui.model.timeline import opening
from prefix_tui.ui.headless import capture

FOLDER = Path(__file__).with_name("pictures")

# name: (preset, size, keys). Several groups of keys make an animation.
SHOTS = {
    "stepping": ("paper", "80x24", ["", "j", "j j", "j j", "j", "j j", "l", "l", "l"]),
    "t5": ("paper", "80x24", [""]),
    "sprout": ("paper", "80x24", ["j"]),
    "compare": ("paper", "80x24", ["j j j j j"]),
    "t6": ("paper", "80x24", ["l"]),
    "t7": ("paper", "80x24", ["l l"]),
    "t8": ("paper", "80x24", ["l l l"]),
    "panes": ("paper", "120x36", ["j j j j j j"]),
    "why": ("paper", "80x24", ["o w z"]),
    "inspect": ("paper", "80x24", ["o tab tab tab i"]),
    "predict": ("paper", "80x24", ["p 1 l"]),
    "edit": ("paper", "80x24", ["e 1 , - 2"]),
    "profile": ("huge", "120x36", ["o"]),
    "excerpt": ("huge", "120x36", ["o v ] ] ] ] ] ]"]),
    "words": ("paper", "80x24", ["o c"]),
    "save": ("paper", "80x24", ["j j j s"]),
    "keyboard": ("keyboard", "120x36", ["o t"]),
}
FIGURES = {"figure": "paper"}


def picture(name: str) -> str:
    if name in FIGURES:
        return figure_text(solve(PRESETS[FIGURES[name]].problem()).tree, f"{name}.svg")
    preset, size, stages = SHOTS[name]
    frames = capture(watching(opening(PRESETS[preset].problem())), stages, size)
    return animation(frames, seconds=3) if frames[1:] else self_contained(frames[0])


if __name__ == "__main__":
    os.environ.pop("NO_COLOR", None)
    for name in SHOTS | FIGURES:
        (FOLDER / f"{name}.svg").write_text(picture(name), encoding="utf-8", newline="")
