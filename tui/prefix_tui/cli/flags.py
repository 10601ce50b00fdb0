"""The command line's grammar."""

import argparse
import re
from collections.abc import Sequence
from functools import partial
from typing import NoReturn

from prefix_engine import ProblemError

from .. import __version__
from ..inputs.presets import PRESETS
from ..inputs.statement import FILE, FLAGS, GROUPS, SWITCH, UNITS, flag, one_value
from ..inputs.text import read_whole
from ..model.numerals import listed
from .terminal import tell

Flags = dict[str, str]

_ABOUT = """Find prefix-free words of least total cost, for letters of unequal cost:
n equally likely words by Golin and Young's algorithm, or a word for each
weighted item. With no command, explore the problem step by step."""

_EXAMPLES = """examples:
  prefix-tui                                   explore the paper's example
  prefix-tui --costs dot=1,dash=2 -n 6 --at optimum
  prefix-tui --preset huge                     10^18 words
  prefix-tui solve --costs 1,4 -n 1e9          the least cost, and what it saves
  prefix-tui words --alphabet keys.csv -n 50   the codewords
  prefix-tui words -n 50 -o labels.csv         codewords in a file
  prefix-tui export -n 12 -o tree.svg          a figure
  prefix-tui export --alphabet keys.csv --items commands.csv --mnemonic -o book.json
  prefix-tui words --code book.json --template 'map {word} :{item}'
  prefix-tui export --costs 1,2 --text story.txt -o book.json
  prefix-tui encode --code book.json < story.txt

presets:
""" + "".join(f"  {name:<13}{preset.about}\n" for name, preset in PRESETS.items())


_ABOUT_GROUP = {
    "problem": "With none of these, it is the paper's example: --costs 2,2,5 -n 10.",
    "files": "A FILE of - is standard input.",
    "rules": "These go with -n or with weighted items.",
}


class _Parser(argparse.ArgumentParser):
    def __init__(
        self, prog: str, description: str, usage: str | None = None, epilog: str | None = None
    ) -> None:
        super().__init__(
            prog,
            usage,
            description,
            epilog,
            formatter_class=partial(argparse.RawDescriptionHelpFormatter, width=80),
            argument_default=argparse.SUPPRESS,  # so a flag may stand before the command or after
            allow_abbrev=False,
        )
        self.given: dict[str, list[str]] = {}  # every value of each flag that states the problem

    def error(self, message: str) -> NoReturn:
        if re.search(r"(unrecognized arguments:|COMMAND: invalid choice:) '?\d", message):
            message += "; quote a value that has spaces"
        raise ProblemError(message)

    def flag(self, *names: str, to: str, about: str, required: bool = False) -> None:
        self.add_argument(*names, metavar=to, help=about, required=required)

    def switch(self, name: str, about: str) -> None:
        self.add_argument(name, action="store_const", const="", help=about)

    def choice(self, name: str, *choices: str) -> None:
        self.add_argument(name, choices=choices, default=choices[0], help=f"default {choices[0]}")


class _Collect(argparse.Action):
    """Keep all the values of a flag. argparse's "append" loses those before the command."""

    def __call__(
        self, parser: argparse.ArgumentParser, namespace: object, value: object, name: object = None
    ) -> None:
        assert isinstance(parser, _Parser)
        text = "--" if value == [] else str(value)  # older Pythons drop that, a word in Morse code
        parser.given.setdefault(self.dest, []).append(text)


def _add_problem_flags(parser: _Parser) -> None:
    for title, group in GROUPS.items():
        add = parser.add_argument_group(title, _ABOUT_GROUP[title]).add_argument
        for each in group:
            if each.takes == SWITCH:
                add(flag(each.name), action="store_const", const="", help=each.about)
            else:
                add(flag(each.name), action=_Collect, metavar=each.takes, help=each.about)
        if title == "problem":
            add(
                "--preset",
                action=_Collect,
                metavar="NAME",
                choices=PRESETS,
                help=", ".join(PRESETS),
            )


def _add_position_flags(parser: _Parser, default: str) -> None:
    codes = "With weights or rules the explorer takes balanced, huffman or golin-young"
    parser.flag("--at", to="M|optimum", about=f"the tree T_M; default {default}. {codes}")
    parser.flag("--op", to="K", about="go K operations on from that tree")


def _add_explorer_flags(parser: _Parser) -> None:
    _add_problem_flags(parser)
    _add_position_flags(parser, "the first with n terminals")
    parser.flag("--theme", to="NAME", about="dark (the default), light or any Textual theme")
    parser.switch("--lesson", "open the lesson")
    parser.flag("--words", to="WORDS", about="build your own code, from words such as aa,ab,b")


def _add_solve_flags(parser: _Parser) -> None:
    _add_problem_flags(parser)
    parser.choice("--format", "text", "json")
    parser.choice("--method", "auto", "paper", "direct")


def _add_words_flags(parser: _Parser) -> None:
    from ..export.words import STREAMS, WORD_FORMATS  # late, as `commands` explains

    endings = listed([known.ending for known in WORD_FORMATS.values()], "or")
    _add_problem_flags(parser)
    parser.add_argument("--format", choices=STREAMS, help="default text")
    parser.choice("--order", "cost", "alphabetical", "item")
    about = "a line for each word, with the fields {word}, {item}, {weight}, {cost} and {index}"
    parser.flag("--template", to="TEXT", about=about)
    parser.flag("--start", to="K", about="skip the first K words")
    parser.flag("--count", to="N", about="stop after N words")
    parser.flag("-o", "--output", to="FILE", about=f"save as {endings}")


def _add_trace_flags(parser: _Parser) -> None:
    _add_problem_flags(parser)
    parser.choice("--format", "text", "csv", "jsonl")
    parser.flag("--from", to="M", about="default m_min; 1 includes the growing trees")
    parser.flag("--to", to="M", about="default the improper tree that ends the run")


def _add_export_flags(parser: _Parser) -> None:
    _add_problem_flags(parser)
    _add_position_flags(parser, "the optimum")
    about = "a figure (.svg, .tex or .dot) or a codebook (.json)"
    parser.flag("-o", "--output", to="FILE", about=about, required=True)


def _add_message_flags(parser: _Parser) -> None:
    parser.flag("--code", to="FILE", about="a codebook saved by export", required=True)
    about = "what one item of the text is; default as the codebook says"
    parser.add_argument("--by", choices=UNITS, help=about)


def _add_screenshot_flags(parser: _Parser) -> None:
    _add_explorer_flags(parser)
    parser.flag("--keys", to="KEYS", about="keys to press first, such as 'right down w'")
    parser.flag("--size", to="WxH", about="in characters; default 120x36")
    parser.switch("--animate", "write one frame for each key, as an animated SVG")
    parser.flag("-o", "--output", to="FILE.svg", about="the picture to write", required=True)


_COMMANDS = {
    "solve": (_add_solve_flags, "print the best code's cost and what it saves"),
    "words": (_add_words_flags, "print or save the codewords"),
    "trace": (_add_trace_flags, "print one row for each tree of the run"),
    "export": (_add_export_flags, "draw a tree as a figure, or save a codebook"),
    "encode": (_add_message_flags, "turn the text on standard input into a message"),
    "decode": (_add_message_flags, "turn the message on standard input back into text"),
    "screenshot": (_add_screenshot_flags, "capture the explorer without a terminal"),
}


def parse(argv: Sequence[str]) -> Flags:
    """The flags that were given or have a default, and "command" unless it is the explorer."""
    argv = _attach(argv)
    _check_output_flag(argv)
    parser = _grammar(argv)
    parsed = vars(parser.parse_args(argv))
    flags = {name: value or "" for name, value in parsed.items() if value is not None}
    flags |= {name: one_value(name, values, tell) for name, values in parser.given.items()}
    _check_flags_suit_command(flags)
    return flags


def _grammar(argv: Sequence[str]) -> _Parser:
    top = _Parser("prefix-tui", _ABOUT, "%(prog)s [COMMAND] [flags]", _EXAMPLES)
    top.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    _add_explorer_flags(top)
    commands = top.add_subparsers(
        dest="command", title="commands", metavar="COMMAND", prog="prefix-tui"
    )
    for name, (add_flags, about) in _COMMANDS.items():
        command = commands.add_parser(name, help=about, description=about.capitalize() + ".")
        command.given = top.given
        if name in argv:
            add_flags(command)
    return top


def _check_output_flag(argv: Sequence[str]) -> None:
    """Someone who gives -o to a command that has none is told which commands write files."""
    has_output = any(word.partition("=")[0] in ("-o", "--output") for word in argv)
    if has_output and not {"words", "export", "screenshot"} & set(argv):
        raise ProblemError(
            "-o needs another command: `prefix-tui words -o` saves the words, and `export -o` a"
            " figure or a codebook; to keep what is printed, put > FILE after the command"
        )


def _check_flags_suit_command(flags: Flags) -> None:
    """The explorer's flags are accepted before any command, so refuse those that it ignores."""
    command = flags.get("command")
    if command in ("encode", "decode"):
        if others := sorted(flags.keys() - {"command", "code", "by"}):
            raise ProblemError(
                f"{command} reads the letters and words from --code; drop {flag(others[0])}"
            )
    elif command in ("solve", "words", "trace") and {"at", "op"} & flags.keys():
        raise ProblemError(f"{command} takes neither --at nor --op")
    for name in "theme", "lesson", "words":
        if name in flags and command not in (None, "screenshot"):
            raise ProblemError(f"--{name} is for the explorer and screenshot, not for {command}")
    if {"lesson", "words"} <= flags.keys():
        raise ProblemError("--lesson and --words open different screens; give one of them")


# The flags whose value may start with a dash, as Morse's letters and a negative number do.
_DASHED = {flag(name) for name in FLAGS if FLAGS[name].takes not in (SWITCH, FILE)}
_DASHED |= {"--at", "--op", "--start", "--count", "--keys", "--words", "--template"}


def _attach(argv: Sequence[str]) -> list[str]:
    """Join values such as "-1,2" and "-." to their flag, or argparse takes them for flags."""
    words: list[str] = []
    for word in argv:
        if words and words[-1] in _DASHED and word.startswith("-") and _is_value(words[-1], word):
            words[-1] += "=" + word
        else:
            words.append(word)
    return words


def _is_value(flag: str, word: str) -> bool:
    """Whether a word that starts with a dash is the flag's value. After --letters it always is."""
    return flag == "--letters" or not re.fullmatch(r"--[a-z][a-z-]*(=.*)?|-[hno]", word)


def read_count(flags: Flags, name: str) -> int:
    if (number := read_whole(flags.get(name, "0"), f"--{name}")) < 0:
        raise ProblemError(f"--{name} must not be negative")
    return number
