"""The built-in problems, each written as the flags that a person would type."""

from prefix_engine import ProblemError

from .request import Request
from .statement import SOURCES, Statement, Warn, unheard
from .statement_reader import read_statement
from .text import ADD_COSTS, SCALES, read_costs, read_letters_for_old_costs


class Preset:
    def __init__(self, about: str, **flags: str) -> None:
        self.about = about
        self.flags: Statement = flags

    def request(self) -> Request:
        return read_statement(self.flags)


_HOME_ROW = {"costs": "1,1,1.2,1.2,1.5,1.5,2,2", "letters": "fjdksla;"}

# In percent, from Robert Edward Lewand's table of English plain text.
_ENGLISH = (
    "a=8.167,b=1.492,c=2.782,d=4.253,e=12.702,f=2.228,g=2.015,h=6.094,i=6.966,j=0.153,k=0.772,"
    "l=4.025,m=2.406,n=6.749,o=7.507,p=1.929,q=0.095,r=5.987,s=6.327,t=9.056,u=2.758,v=0.978,"
    "w=2.36,x=0.15,y=1.974,z=0.074"
)

PRESETS = {
    "paper": Preset("the paper's example: the cost falls, then rises", costs="2,2,5", n="10"),
    "morse": Preset("a dash lasts two dots, so the tree leans", costs="1,2", n="6", letters=".-"),
    "binary": Preset("equal costs give Huffman's balanced tree", costs="1,1", n="10", letters="01"),
    "plateau": Preset("nine trees in a row share the least cost", costs="1,1,2,3,5,8", n="30"),
    "search-tree": Preset(
        "branch i is found after i comparisons", costs="1,2,3,4", n="20", letters="1234"
    ),
    "keyboard": Preset(
        "home-row hint labels; the effort costs are illustrative", **_HOME_ROW, n="26"
    ),
    "huge": Preset("10^18 words, reached as quickly as ten", costs="2,2,5", n="1e18"),
    "english": Preset(
        "English letters, by frequency, in dots and dashes",
        costs="1,2",
        letters=".-",
        weights=_ENGLISH,
    ),
    "hints": Preset("hint labels with no key twice running", **_HOME_ROW, n="26", no_repeats=""),
    "dna": Preset(
        "a word for each byte, with no base twice running",
        costs="1,1,1,1",
        letters="ACGT",
        n="256",
        no_repeats="",
    ),
}


def with_preset(flags: Statement, warn: Warn = unheard) -> Statement:
    """Add the preset's flags to those that were given, which override them.

    With no --preset, the paper's example supplies the defaults.

    >>> with_preset({"preset": "morse", "costs": "1,3", "weights": "5,3,1"})["letters"]
    '.-'
    """
    if "code" in flags:
        if "preset" in flags:
            raise ProblemError("--code and --preset each state a whole problem; drop one")
        return flags
    preset = dict(PRESETS[flags.get("preset", "paper")].flags)
    if "keep" in flags and not flags.keys() & {"preset", "letters", "alphabet"}:
        del preset["costs"]  # the old codebook's are a better default than the paper's
    if "letters" in flags and not flags.keys() & {"preset", "costs", "alphabet"}:
        warn(f"--letters has no costs, so the paper's {preset['costs']} are used; {ADD_COSTS}")
    return _with_defaults(flags, preset)


def _with_defaults(flags: Statement, defaults: Statement) -> Statement:
    """Add the flags of a preset. Its letters stay while they match the costs."""
    kept = dict(defaults)
    if flags.keys() & SOURCES:
        kept = {name: text for name, text in kept.items() if name not in SOURCES}
    if "costs" not in defaults:
        return kept | dict(flags)
    r, letters = len(read_costs(defaults["costs"])[0]), flags.get("letters")
    if "alphabet" in flags:
        del kept["costs"]
        kept.pop("letters", None)
    elif "costs" in flags and flags["costs"] not in SCALES:
        costs, names = read_costs(flags["costs"])
        if names or len(costs) != r:
            kept.pop("letters", None)
    elif "costs" not in flags and letters:
        read_letters_for_old_costs(letters, r)  # it refuses too many or too few
    return kept | dict(flags)
