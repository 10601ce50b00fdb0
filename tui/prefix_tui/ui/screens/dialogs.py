"""The dialog for each action that opens one."""

from textual.app import App

from ...model.timeline import Scene
from .dialog import Dialog
from .edit import EditDialog
from .goto import GotoDialog
from .help import HelpDialog
from .numbers import NumbersDialog
from .save import SaveDialog
from .words import WordsDialog

_PLAIN = {
    "edit": EditDialog,
    "goto": GotoDialog,
    "help": HelpDialog,
    "numbers": NumbersDialog,
    "words": WordsDialog,
}


def dialog(name: str, scene: Scene, app: App[object]) -> Dialog:
    if name == "save":  # the screen is captured now, before the dialog covers it
        return SaveDialog(scene, app.export_screenshot(simplify=True))
    return _PLAIN[name](scene)
