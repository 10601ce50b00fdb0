"""The flags that state a problem, each declared once.

The command line's flags and help, the edit dialog's fields and the command line that reopens a
problem all follow from `GROUPS`. To offer a new rule of the engine, add a row to its last group.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from prefix_engine import ProblemError
from prefix_engine.limits import TooFewWordsError, quote

from ..model.numerals import listed

Statement = Mapping[str, str]  # the text of each flag that is given, by name; a switch's is empty
Warn = Callable[[str], object]

# What a flag can take. The help shows these, and `inputs/task` picks a rule's reader by them.
SWITCH = ""
FILE = "FILE"
LIST = "LIST"
PAIRS = "PAIR=COST"
LENGTH = "L"
PATTERN = "REGEX"
WORDS = "WORDS"
ITEM_WORDS = "ITEM=WORD"

UNITS = ("char", "byte", "word", "line")  # what one item of a text can be
_WEIGHTED = ("items", "weights", "text")


class Flag(NamedTuple):
    """One flag of the command line, which is also one field of the edit dialog."""

    name: str
    takes: str
    about: str  # shown by --help, and in the dialog while the field has the focus
    blank: str = ""  # what an empty field shows, if that is not usual for what it takes
    choices: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()  # flags of which one must be given too, such as its file
    rule: str = ""  # the argument of `codebook` that it gives, if it is a rule on words

    @property
    def placeholder(self) -> str:
        return self.blank or {SWITCH: "no", FILE: "no file"}.get(self.takes, "")


GROUPS = {
    "problem": [
        Flag("costs", LIST, "such as 2,2,5 or 0.5,1/3 or dot=1,dash=2; or equal, or rising"),
        Flag("letters", LIST, "such as xyz or dot,dash", blank="a, b, c, …"),
        Flag("n", "N", "the number of words, such as 10, 1e18 or 2^20", blank="one for each item"),
        Flag("weights", LIST, "in place of n, such as 5,3,1 or e=12.7,t=9.1", blank="all alike"),
    ],
    "files": [
        Flag("code", FILE, "a saved codebook: its words, and all that no other flag states"),
        Flag("items", FILE, "in place of n, a table of items and their weights"),
        Flag(
            "columns",
            "ITEM,WEIGHT",
            "by heading or number, such as 1,3; one column means equal weights, "
            "and a third holds fixed words",
            blank="detected",
            needs=("items",),
        ),
        Flag("sum_repeats", SWITCH, "the rows of a repeated item are added up", needs=("items",)),
        Flag("text", FILE, "in place of n, a file whose items are to be counted"),
        Flag(
            "by",
            "UNIT",
            "what one item of the text is: char, byte, word or line",
            blank="char",
            choices=UNITS,
            needs=("text",),
        ),
        Flag("alphabet", FILE, "in place of costs, a table of letters and their costs"),
        Flag(
            "alphabet_columns",
            "LETTER,COST",
            "by heading or number, such as 1,3; one means equal costs",
            blank="detected",
            needs=("alphabet",),
        ),
        Flag(
            "pairs_file", FILE, "in place of pairs, a table of them: rows or a square", rule="pairs"
        ),
        Flag(
            "encoding",
            "NAME",
            "of the tables, such as cp1252, where it cannot be detected",
            blank="detected",
            needs=("alphabet", "items", "pairs_file", "keep"),
        ),
    ],
    "rules": [
        Flag(
            "pairs",
            PAIRS,
            "extra costs of one letter after another, such as ff=0.5,fd=never",
            blank="no extra costs",
            rule="pairs",
        ),
        Flag("no_repeats", SWITCH, "no letter comes twice running", rule="pairs"),
        Flag("min_length", LENGTH, "the fewest letters in a word", blank="any", rule="min_length"),
        Flag("max_length", LENGTH, "the most letters in a word", blank="any", rule="max_length"),
        Flag(
            "match",
            PATTERN,
            "every word matches this in full, such as [fj].* or .*1",
            blank="any word",
            rule="match",
        ),
        Flag(
            "avoid",
            WORDS,
            "no word holds one of these runs, such as AAA,GGG",
            blank="nothing",
            rule="avoid",
        ),
        Flag(
            "across_words",
            SWITCH,
            "avoided runs and forbidden pairs hold where words meet, too",
            rule="across_words",
        ),
        Flag(
            "reserve",
            WORDS,
            "keep these words and their branches free, such as q,gg",
            blank="nothing",
            rule="reserved",
        ),
        Flag(
            "fix",
            ITEM_WORDS,
            "these items get these words, such as save=s,quit=q",
            blank="nothing",
            needs=(*_WEIGHTED, "code"),
            rule="fixed",
        ),
        Flag(
            "keep",
            FILE,
            "a codebook, or a table of item and word: the items keep their words where they can",
            needs=(*_WEIGHTED, "code"),
            rule="keep",
        ),
        Flag(
            "mnemonic",
            SWITCH,
            "items get abbreviations of their names, such as gs for git-status",
            rule="mnemonic",
        ),
        Flag("keep_order", SWITCH, "the words sort as the items do", rule="keep_order"),
        Flag(
            "time_limit",
            "S",
            "settle for the best code found in this many seconds; default 10",
            blank="10 s",
        ),
    ],
}

FLAGS = {flag.name: flag for group in GROUPS.values() for flag in group}
FILES = [flag.name for flag in FLAGS.values() if flag.takes == FILE]
RULES = [flag.name for flag in FLAGS.values() if flag.rule]
SOURCES = (*_WEIGHTED, "n")  # each says what the words are for

# Flags that give the same thing, so that only one of them may be given.
ALTERNATIVES = {
    "the items": SOURCES,
    "the pairs": ("pairs_file", "pairs"),
    "the letters and costs": ("alphabet", "costs"),
}


def flag(name: str) -> str:
    """A flag as it is typed: `max_length` is --max-length."""
    return "-n" if name == "n" else "--" + name.replace("_", "-")


def one_value(name: str, values: Sequence[str], warn: Warn) -> str:
    """What a flag says that may have been given more than once. No value is dropped in silence.

    >>> one_value("reserve", ["q", "gg"], print)
    'q,gg'
    """
    if len(set(values)) == 1:
        return values[0]
    if name in RULES and FLAGS[name].takes in (PAIRS, WORDS, ITEM_WORDS):
        return ",".join(values)
    if name in RULES and FLAGS[name].takes != LENGTH:
        what = "file" if name in FILES else "pattern"
        raise ProblemError(f"{flag(name)} is given twice; give one {what} that covers both")
    warn(f"{flag(name)} is given more than once, so the last value counts: {quote(values[-1])}")
    return values[-1]


def says_what_for(statement: Statement) -> bool:
    """Whether it says what the words are for: how many, or which items."""
    return "code" in statement or not statement.keys().isdisjoint(SOURCES)


def names_letters(statement: Statement) -> bool:
    """Whether it says what the letters are, and not only how many."""
    flags = statement.keys() & {"letters", "alphabet", "preset"}
    return bool(flags) or "=" in statement.get("costs", "")


def is_plain(statement: Statement) -> bool:
    """Whether this is Golin and Young's problem: n equally likely words, and no rules."""
    return "n" in statement and not statement.keys() & {*RULES, "code"}


def are_bytes(items: Iterable[Hashable]) -> bool:
    """Whether the items are numbers from 0 to 255, as those of --by byte must be."""
    numbers = set(map(str, range(256)))
    return all(str(item) in numbers for item in items)


def unheard(_: str) -> None:
    """A `Warn` for a caller that has nowhere to show a note."""


@contextmanager
def in_terms_of_flags(statement: Statement) -> Iterator[None]:
    """The engine blames a rule by its argument, such as `reserved`. Name the flag that gave it."""
    try:
        yield
    except ProblemError as error:
        names = [name for name in RULES if name in statement and FLAGS[name].rule == error.field]
        is_rule = any(FLAGS[name].rule == error.field for name in RULES)
        if error.field == "fixed" and statement.get("columns", "").count(",") > 1:
            names.append("columns")  # its third column fixes words too
        if names:
            message = f"{' and '.join(map(flag, names))}: {error}"
            if isinstance(error, TooFewWordsError):
                message += "; loosen the rules, add a letter, or ask for fewer words"
            error.args, error.field = (message,), names[0]
        if "code" in statement and (error.field == "across_words" or (is_rule and not names)):
            cure = "to be rid of the book's rules or words, state the problem without --code"
            error.args, error.field = (f"{error} ({cure})",), "code"
        raise


def file_flags(name: str) -> list[str]:
    """The flag that names a file, and those that say how it is read."""
    names = [
        name,
        *(other.name for other in FLAGS.values() if name in other.needs and not other.rule),
    ]
    return [*names, "letters"] if name == "alphabet" else names  # a grid of costs needs --letters


def lacks_what_it_needs(name: str, statement: Statement) -> bool:
    """Whether this flag goes with others, none of which is given."""
    if (name, statement[name]) == ("by", "byte"):
        return False  # it can also say that the items 0 to 255 stand for bytes
    needs = FLAGS[name].needs
    return bool(needs) and not statement.keys() & needs


def check_conflicts(statement: Statement) -> None:
    """Refuse flags that contradict each other, or that need another."""
    for what, names in ALTERNATIVES.items():
        if len(given := [name for name in names if name in statement]) > 1:
            first, second = given[:2]
            raise ProblemError(f"{flag(first)} gives {what} already; drop {flag(second)}", second)
    for name in filter(statement.__contains__, FLAGS):
        if lacks_what_it_needs(name, statement):
            others = listed([flag(other) for other in FLAGS[name].needs], "or")
            raise ProblemError(f"{flag(name)} goes with {others}", name)
        if (choices := FLAGS[name].choices) and statement[name] not in choices:
            raise ProblemError(f"{flag(name)} takes {listed(list(choices), 'or')}", name)
    if statement.get("letters") == "":
        raise ProblemError("--letters is empty", "letters")
