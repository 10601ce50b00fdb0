"""The command line's grammar."""

import argparse
import re
from collections.abc import Sequence
from typing import NoReturn

from prefix_engine import ProblemError

from .. import __version__
from ..inputs.presets import PRESETS

Flags = dict[str, str]

_ABOUT = """Find n equally likely prefix-free words of least total cost, for letters of unequal
cost. With no command, explore Golin and Young's algorithm step by step."""

_EXAMPLES = """examples:
  prefix-tui                                   explore the paper's example
  prefix-tui --costs dot=1,dash=2 -n 6 --at optimum
  prefix-tui --preset huge                     10^18 words
  prefix-tui solve --costs 1,4 -n 1e9          the least cost, and what it saves
  prefix-tui words --alphabet keys.csv -n 50   the codewords
  prefix-tui export -n 12 -o tree.svg          a figure

presets:
""" + "".join(f"  {name:<13}{preset.about}\n" for name, preset in PRESETS.items())


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        split = re.search(r"(unrecognized arguments:|COMMAND: invalid choice:) '?\d", message)
        raise ProblemError(message + "; quote a value that has spaces" * bool(split))

    def flag(self, *names: str, to: str, about: str) -> None:
        self.add_argument(*names, metavar=to, help=about)

    def switch(self, name: str, about: str) -> None:
        self.add_argument(name, action="store_const", const="", help=about)

    def choice(self, name: str, *choices: str) -> None:
        self.add_argument(name, choices=choices, default=choices[0], help=f"default {choices[0]}")

    def problem_flags(self) -> None:
        add = self.add_argument_group("problem").add_argument
        add("--costs", help="such as 2,2,5 (the default), 0.5,1/3 or a=2,b=3")
        add("-n", help="the number of words, such as 10 (the default), 1e18 or 2^20")
        add("--letters", help="such as abc or dot,dash; default a, b, c, ...")
        add("--alphabet", metavar="FILE", help="rows of letter and cost; - reads standard input")
        add("--encoding", metavar="NAME", help="of that file, where it cannot be detected")
        add("--preset", metavar="NAME", choices=PRESETS, help=", ".join(PRESETS))

    def position_flags(self, default: str) -> None:
        self.flag("--at", to="M|optimum", about=f"the tree T_M; default {default}")
        self.flag("--op", to="K", about="go K operations on from that tree")

    def screen_flags(self) -> None:
        self.position_flags("the first with n terminals")
        self.flag("--theme", to="NAME", about="dark (the default), light or any Textual theme")
        self.switch("--lesson", "open the lesson")
        self.flag("--words", to="WORDS", about="build your own code, from words such as aa,ab,b")


def parse(argv: Sequence[str]) -> Flags:
    """The flags that were given or have a default, and "command" unless it is the explorer."""
    # Suppressing defaults lets a problem flag stand before the command as well as after it.
    top = _Parser(
        prog="prefix-tui",
        usage="%(prog)s [COMMAND] [flags]",
        description=_ABOUT,
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        argument_default=argparse.SUPPRESS,
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    top.problem_flags()
    top.screen_flags()
    commands = top.add_subparsers(
        dest="command", title="commands", metavar="COMMAND", prog="prefix-tui"
    )

    def command(name: str, about: str) -> _Parser:
        parser = commands.add_parser(
            name,
            help=about,
            description=about.capitalize() + ".",
            argument_default=argparse.SUPPRESS,
            allow_abbrev=False,
        )
        parser.problem_flags()
        return parser

    solve = command("solve", "print the least cost and what it gains")
    solve.choice("--format", "text", "json")
    solve.choice("--method", "auto", "paper", "direct")

    words = command("words", "stream the optimal codewords")
    words.choice("--format", "text", "csv", "json")
    words.choice("--order", "cost", "alphabetical")
    words.flag("--start", to="K", about="skip the first K words")
    words.flag("--count", to="N", about="stop after N words")

    trace = command("trace", "stream one row per tree")
    trace.choice("--format", "text", "csv", "jsonl")
    trace.flag("--from", to="M", about="default m_min; 1 includes the growing trees")
    trace.flag("--to", to="M", about="default the improper tree that ends the run")

    export = command("export", "draw a tree as a figure")
    export.position_flags("the optimum")
    export.add_argument("-o", "--output", metavar="FILE", required=True, help=".svg, .tex or .dot")

    screenshot = command("screenshot", "capture the explorer without a terminal")
    screenshot.screen_flags()
    screenshot.flag("--keys", to="KEYS", about="keys to press first, such as 'right down w'")
    screenshot.flag("--size", to="WxH", about="in characters; default 120x36")
    screenshot.switch("--animate", "write one frame for each key, as an animated SVG")
    screenshot.add_argument("-o", "--output", metavar="FILE.svg", required=True)

    flags = vars(top.parse_args(_attach(argv)))
    given = {name: value or "" for name, value in flags.items() if value is not None}
    _refuse_strays(given)
    return given


def _refuse_strays(flags: Flags) -> None:
    """The explorer's flags parse before any command, but few commands can honour them."""
    command = flags.get("command")
    if command in ("solve", "words", "trace") and {"at", "op"} & flags.keys():
        raise ProblemError(f"{command} takes neither --at nor --op")
    for name in "theme", "lesson", "words":
        if name in flags and command not in (None, "screenshot"):
            raise ProblemError(f"--{name} is for the explorer and screenshot, not for {command}")
    if {"lesson", "words"} <= flags.keys():
        raise ProblemError("--lesson and --words open different screens; give one of them")


_DASHED = {"--costs", "--letters", "-n", "--at", "--op", "--start", "--count", "--keys", "--words"}


def _attach(argv: Sequence[str]) -> list[str]:
    """Join values such as "-1,2" and "-." to their flag, or argparse takes them for flags."""
    words: list[str] = []
    for word in argv:
        # Any letters may look like a flag; no other value does.
        is_flag = re.fullmatch(r"--[a-z]+(=.*)?|-[hno]", word) and words[-1:] != ["--letters"]
        if words and words[-1] in _DASHED and word.startswith("-") and not is_flag:
            words[-1] += "=" + word
        else:
            words.append(word)
    return words
