"""The two themes, and the styles that drawings ask for by name."""

from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.theme import BUILTIN_THEMES, Theme
from textual.widget import Widget

from prefix_engine import ProblemError
from prefix_engine.limits import quote

# Which of a theme's colours each name takes. Any Textual theme has them all.
_COLOURS = {
    "letter0": "text-primary",
    "letter1": "text-warning",
    "letter2": "text-success",
    "letter3": "text-secondary",
    "letter4": "text-error",
    "letter5": "text-accent",
    "accent": "text-accent",
    "good": "text-success",
    "bad": "text-error",
}
_EFFECTS = {"bold": "bold", "lit": "reverse", "underline": "underline", "strike": "strike"}


def _theme(name: str, background: str, surface: str, foreground: str, colours: str) -> Theme:
    roles = ("primary", "warning", "success", "secondary", "error", "accent")
    named = dict(zip(roles, colours.split(), strict=True))
    return Theme(
        f"prefix-{name}",
        primary=named["primary"],
        secondary=named["secondary"],
        warning=named["warning"],
        error=named["error"],
        success=named["success"],
        accent=named["accent"],
        foreground=foreground,
        background=background,
        surface=surface,
        dark=name == "dark",
        variables={f"text-{role}": colour for role, colour in named.items()},
    )


DARK = _theme(
    "dark", "#14171f", "#1e222d", "#dde1ea", "#6cb6ff #f2b661 #7bd88f #c9a0ff #ff8a8a #5fd7d0"
)
LIGHT = _theme(
    "light", "#fbfaf7", "#efede7", "#23262e", "#0b5fc4 #a35400 #1b7436 #7439c6 #bd2436 #08717a"
)


def theme_named(name: str) -> str:
    """Textual's name for the theme that a person asks for."""
    known = {"dark": DARK.name, "light": LIGHT.name} | {n: n for n in sorted(BUILTIN_THEMES)}
    wanted = name.strip().lower().removeprefix("prefix-")
    if wanted not in known:
        raise ProblemError(f"there is no theme {quote(name)}; choose from {', '.join(known)}")
    return known[wanted]


class Palette(dict[str, Style]):
    """Styles for names such as "bold letter2", each made when first asked for."""

    def __init__(self, widget: Widget) -> None:
        _, _, background, foreground = widget.colors
        variables = widget.app.theme_variables
        self.background, self.filters = background, widget.get_line_filters()
        self.base = Style(color=foreground.rich_color, bgcolor=background.rich_color)
        self.parts = {name: Style.parse(effect) for name, effect in _EFFECTS.items()}
        for name, variable in _COLOURS.items():
            self.parts[name] = Style(color=Color.parse(variables[variable]).rich_color)
        for name, strength in ("dim", 0.62), ("faint", 0.3):
            faded = Style(color=background.blend(foreground, strength).rich_color)
            self.parts[name] = faded if foreground.ansi is None else Style(dim=True)

    def __missing__(self, names: str) -> Style:
        sample = [Segment(" ", Style.chain(self.base, *(self.parts[n] for n in names.split())))]
        for line_filter in self.filters:  # such as the one for NO_COLOR
            sample = line_filter.apply(sample, self.background)
        self[names] = sample[0].style or self.base
        return self[names]
