"""The dialog for each action that opens one."""

from textual.app import App

from ...explorer.view import View
from .answer import AnswerDialog
from .dialog import Dialog
from .edit import EditDialog
from .find import FindDialog
from .goto import GotoDialog
from .help import HelpDialog
from .numbers import NumbersDialog
from .save import SaveDialog
from .words import WordsDialog

_DIALOGS = {
    "answer": AnswerDialog,
    "edit": EditDialog,
    "find": FindDialog,
    "goto": GotoDialog,
    "help": HelpDialog,
    "numbers": NumbersDialog,
    "words": WordsDialog,
}


def dialog(name: str, view: View, app: App[object]) -> Dialog:
    if name == "save":  # the screen is captured now, before the dialog covers it
        return SaveDialog(view, app.export_screenshot(simplify=True))
    return _DIALOGS[name](view)
