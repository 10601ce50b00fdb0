"""The keys that modes share. Hints, sentences and dialogs take their letters from here.

No mode may give one of these another meaning. Any other key is free for a mode to declare as its
own, even if another mode uses it too.
"""

from typing import NamedTuple


class Hint(NamedTuple):
    """One entry of the footer."""

    key: str
    does: str
    action: str = ""  # what a click on it does


class Key(NamedTuple):
    """The keys for one action. In a sentence or a hint, the first of them stands for all.

    >>> f"Press {KEY['next']}.", KEY["save"].hint("keep")
    ('Press →.', Hint(key='s', does='keep', action='save'))
    """

    action: str  # its name in `Mode.actions`
    keys: str  # Textual's names for the keys, with commas between them
    shown: str  # the keys as the help shows them, with spaces between them
    does: str
    idle: str = ""  # what to say when the key does nothing

    def __str__(self) -> str:
        return self.shown.split()[0]

    @property
    def names(self) -> list[str]:
        return self.keys.split(",")

    def hint(self, does: str) -> Hint:
        return Hint(str(self), does, self.action)


_NO_PART = "There is no part of the tree to open: no words are hidden here."
_QUIT = Key("quit", "q", "q", "Quit")
_NO_MODE = f"There is nothing to leave; {_QUIT} quits."
_NO_MORE = "There is nothing more to see on that side."

SHARED_KEYS = {
    "Move": [
        Key("next", "right,l", "→ l", "Next tree or code"),
        Key("previous", "left,h", "← h", "Previous tree or code"),
        Key("down", "down,j", "↓ j", "Next operation of a step"),
        Key("up", "up,k", "↑ k", "Previous operation"),
        Key("optimum", "o", "o", "Go to the optimum"),
        Key("start", "home,g", "Home g", "Go to the start, T_1"),
        Key("end", "end,G", "End G", "Go to the end of the run"),
    ],
    "Understand": [
        Key("lesson", "n", "n", "The lesson"),
        Key("inspect", "i", "i", "Inspect a node"),
        Key("why", "w", "w", "Why it works"),
        Key("predict", "p", "p", "Predict the next step"),
    ],
    "Build": [Key("build", "r", "r", "Build your own code")],
    "Look": [
        Key("open", "enter", "enter", "Open a part of the tree", _NO_PART),
        Key("close", "backspace", "⌫", "Back out of that part", "No part of the tree is open."),
        Key("profile", "v", "v", "Tree or depth profile"),
        Key("focus_next", "tab", "tab", "Focus the next pane"),
        Key("focus_previous", "shift+tab", "shift+tab", "Focus the previous pane"),
        Key("maximise", "z", "z", "Maximise that pane"),
        Key("pan_left", "shift+left,H", "shift+← H", "Pan left", _NO_MORE),
        Key("pan_right", "shift+right,L", "shift+→ L", "Pan right", _NO_MORE),
        Key("pan_up", "shift+up,K,pageup", "shift+↑ K", "Pan up", _NO_MORE),
        Key("pan_down", "shift+down,J,pagedown", "shift+↓ J", "Pan down", _NO_MORE),
        Key("theme", "t", "t", "Dark or light theme"),
    ],
    "Use": [
        Key("answer", "a", "a", "The answer"),
        Key("edit", "e", "e", "Edit the problem"),
        Key("words", "c", "c", "List the codewords"),
        Key("save", "s", "s", "Save or share"),
        Key("back", "escape", "esc", "Cancel, or leave a mode", _NO_MODE),
        Key("help", "question_mark,f1", "? F1", "Help"),
        Key("palette", "ctrl+p", "ctrl+p", "Command palette"),
        _QUIT,
    ],
}
KEY = {key.action: key for group in SHARED_KEYS.values() for key in group}


def shared(actions: str) -> list[Key]:
    return [KEY[action] for action in actions.split()]


IN_EVERY_MODE = shared(
    "next previous down up open close focus_next focus_previous maximise"
    " pan_left pan_right pan_up pan_down lesson theme back help palette quit"
)
ON_THE_CODE = shared("answer words save")  # for a mode that has an `exportable_code`

ARROWS = {"next": (1, 0), "previous": (-1, 0), "down": (0, 1), "up": (0, -1)}  # as (dx, dy)

LEAVE = KEY["back"].hint("leave")

# Pairs of keys that share a hint. Panning is shown by its letters, which are shorter than shift+←.
LEFT_RIGHT = f"{KEY['previous']}{KEY['next']}"
UP_DOWN = f"{KEY['up']}{KEY['down']}"
PAN_SIDEWAYS = " ".join(KEY[action].shown.split()[-1] for action in ("pan_left", "pan_right"))
PAN_DOWN_UP = " ".join(KEY[action].shown.split()[-1] for action in ("pan_down", "pan_up"))
