"""The Textual application: themes, the palette and the explorer."""

import sys
from collections.abc import Iterable, Sequence
from functools import partial

from textual.app import SystemCommand
from textual.driver import Driver
from textual.filter import LineFilter, NoColor
from textual.screen import Screen

from ..explorer.view import View
from ..inputs.presets import PRESETS, Preset
from ..modes.keys import ALL_KEYS
from ..modes.opening import open_on, switch
from .screens.explorer import Explorer
from .terminal import TerminalApp
from .theme import DARK, LIGHT, theme_named

_NO_COLOUR = NoColor()


class PrefixApp(TerminalApp):
    TITLE = "prefix-tui"
    CSS_PATH = "app.tcss"
    # With no colours at all, only effects can show where one is.
    CSS = """
    Input:ansi:nocolor > .input--cursor { text-style: reverse; }
    Input:ansi:nocolor > .input--selection { text-style: underline; }
    OptionList:ansi:nocolor > .option-list--option-highlighted { text-style: bold underline; }
    """
    ALLOW_SELECT = False  # dragging pans; and Textual can crash selecting a widget that just left

    def __init__(self, view: View, theme: str = "dark") -> None:
        super().__init__()
        self.register_theme(DARK)
        self.register_theme(LIGHT)
        self.theme = theme_named(theme)
        self.explorer = Explorer(view)

    def get_driver_class(self) -> type[Driver]:
        if sys.platform == "win32":
            return super().get_driver_class()
        from .driver import PosixDriver  # Windows cannot import it

        return PosixDriver

    def get_default_screen(self) -> Screen[None]:
        return self.explorer

    def get_line_filters(self) -> Sequence[LineFilter]:
        if self.no_color and self.native_ansi_color:
            return [_NO_COLOUR]  # Textual's greys would make the terminal's own colours both black
        return super().get_line_filters()

    def action_command_palette(self) -> None:
        if self.screen is self.explorer:  # its commands would act behind a dialog
            super().action_command_palette()

    def get_system_commands(self, screen: Screen[object]) -> Iterable[SystemCommand]:
        for key in ALL_KEYS:
            if key.action != "palette":
                keys = key.shown.replace("[", "\\[")
                yield SystemCommand(key.does, keys, partial(self.explorer.action_do, key.action))
        for name, preset in PRESETS.items():
            yield SystemCommand(f"Preset: {name}", preset.about, partial(self._load, preset))
        yield SystemCommand("Choose another theme", "Textual's own", self.action_change_theme)

    def _load(self, preset: Preset) -> None:
        self.explorer.act(lambda view: switch(open_on(preset.request()), view))
