"""Problems worth a look, written as a user would type them."""

from typing import NamedTuple

from prefix_engine import Problem

from .text import read_problem


class Preset(NamedTuple):
    about: str
    costs: str
    n: str
    letters: str = ""

    def problem(self) -> Problem:
        return read_problem(self.costs, self.n, self.letters)


PRESETS = {
    "paper": Preset("the paper's example: the cost falls, then rises", "2,2,5", "10"),
    "morse": Preset("a dash lasts two dots, so the tree leans", "1,2", "6", ".-"),
    "binary": Preset("equal costs give Huffman's balanced tree", "1,1", "10", "01"),
    "plateau": Preset("nine trees in a row share the least cost", "1,1,2,3,5,8", "30"),
    "search-tree": Preset("branch i is found after i comparisons", "1,2,3,4", "20", "1234"),
    "keyboard": Preset(
        "home-row hint labels; the effort costs are illustrative",
        "1,1,1.2,1.2,1.5,1.5,2,2",
        "26",
        "fjdksla;",
    ),
    "huge": Preset("10^18 words, reached as quickly as ten", "2,2,5", "1e18"),
}
