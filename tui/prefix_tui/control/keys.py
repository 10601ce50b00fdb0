"""Every key, once: the bindings, the help and the palette are all made from this table."""

from typing import NamedTuple


class Key(NamedTuple):
    action: str
    keys: str  # Textual's names
    shown: str
    does: str


KEYS = {
    "Move": [
        Key("next", "right,l", "→ l", "Next tree"),
        Key("previous", "left,h", "← h", "Previous tree"),
        Key("down", "down,j", "↓ j", "Next operation"),
        Key("up", "up,k", "↑ k", "Previous operation"),
        Key("optimum", "o", "o", "Go to the optimum"),
        Key("start", "home,g", "Home g", "Go to the start, T_1"),
        Key("end", "end,G", "End G", "Go to the end of the run"),
        Key("goto", "colon", ":", "Go to any tree"),
    ],
    "Play": [
        Key("play", "space", "space", "Play or pause"),
        Key("faster", "plus,equals_sign", "+", "Play faster"),
        Key("slower", "minus", "-", "Play slower"),
        Key("by", "b", "b", "Play by tree or operation"),
    ],
    "Understand": [
        Key("inspect", "i", "i", "Inspect nodes, by arrows"),
        Key("why", "w", "w", "Why it works"),
        Key("predict", "p", "p", "Predict the next step"),
        *(Key(f"answer{k}", str(k), str(k), f"Give answer {k}") for k in range(1, 5)),
    ],
    "Look": [
        Key("profile", "v", "v", "Tree or depth profile"),
        Key("zoom_in", "right_square_bracket", "]", "Chart: close in"),
        Key("zoom_out", "left_square_bracket", "[", "Chart: draw back"),
        Key("numbers", "f", "f", "Numbers in full"),
        Key("focus_next", "tab", "tab", "Focus the next pane"),
        Key("focus_previous", "shift+tab", "shift+tab", "Focus the previous pane"),
        Key("maximise", "z", "z", "Maximise that pane"),
        Key("pan_left", "shift+left,H", "shift+← H", "Pan left"),
        Key("pan_right", "shift+right,L", "shift+→ L", "Pan right"),
        Key("pan_up", "shift+up,K,pageup", "shift+↑ K", "Pan up"),
        Key("pan_down", "shift+down,J,pagedown", "shift+↓ J", "Pan down"),
        Key("theme", "t", "t", "Dark or light theme"),
    ],
    "Use": [
        Key("edit", "e", "e", "Edit the problem"),
        Key("words", "c", "c", "List the codewords"),
        Key("save", "s", "s", "Save or share"),
        Key("back", "escape", "esc", "Cancel, or leave a mode"),
        Key("help", "question_mark,f1", "? F1", "Help"),
        Key("palette", "ctrl+p", "ctrl+p", "Command palette"),
        Key("quit", "q,ctrl+c", "q", "Quit"),
    ],
}
ALL_KEYS = [key for group in KEYS.values() for key in group]
