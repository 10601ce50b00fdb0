"""Reads a drawn tree back from its characters, as a person would. It shares no code with the app.

Letters and items must not be numbers, which are taken for ranks and counts.
"""

import re
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from rich.cells import cell_len

LEFT, RIGHT = "─━╌╮╯┬┴┤┼╖╥", "─━╌╭╰┬┴├┼╓╥"  # the lines that leave a cell in each direction
UP, DOWN = "│┃╎┆║╯╰┴├┤┼", "│┃╎┆║╭╮┬├┤┼╓╥╖"
LINES = LEFT + RIGHT + UP + DOWN
DOUBLE = "║╓╥╖"
LABEL = rf"[^\s┊{LINES}▬⠀-⣿■◆▣✗□◇▲●◉]"  # a character of a word, a name, a number or a tag
THINGS = re.compile(
    rf"""(?P<tag>\[[0-9]\])
    | (?P<inner>\([0-9]+\) | [0-9]+ | [\[(][●◉][\])] | [●◉])
    | (?P<leaf>[\[(][■◆□◇][\])] | [■◆▣✗□◇▲] | (?<!\w)…(?!\w))
    | (?P<wedge>[▬⠀-⣿])
    | (?P<line>[{LINES}])
    | (?P<letters>[^\s┊{LINES}▬⠀-⣿■◆▣✗□◇▲●◉0-9\[\]()]+)""",
    re.VERBOSE,
)


class Thing(NamedTuple):
    kind: str
    text: str
    columns: range
    y: int


NOTHING = Thing("", " ", range(0), -1)


@dataclass
class Drawn:
    x: int
    y: int
    letter: str = ""  # a character of the letter on the branch that leads here
    mark: str = ""  # of a leaf; "?" if a tag hides it
    count: int | None = None  # of a wedge
    children: list = field(default_factory=list)
    double: bool = False  # whether the branch that leads here starts as a double line


def stands_alone(text, line, x):
    """Whether the line has this text over column x, with nothing that could be read as more of it.

    One space does not end a text that has spaces of its own.
    """
    before, after = f"(?<!{LABEL})", f"(?!{LABEL})"
    if " " in text:
        before, after = f"{before}(?<!{LABEL} )", f"(?! ?{LABEL})"
    return any(
        cell_len(line[: found.start()]) <= x < cell_len(line[: found.end()])
        for found in re.finditer(f"{before}◌?{re.escape(text)}{after}", line)
    )


class Picture:
    def __init__(self, lines):
        gutter = re.search("[┤│]", lines[0]).end()
        on_axis = [line for line in lines if re.fullmatch(r" *\S*[┤│]", line[:gutter])]
        self.axis = [line[: gutter - 1].strip() for line in on_axis]
        self.things, self.chars, self.counts, self.seen = {}, {}, {}, set()
        for y, line in enumerate(on_axis):
            for found in THINGS.finditer(line, gutter):
                x = cell_len(line[: found.start()])
                thing = Thing(found.lastgroup, found[0], range(x, x + cell_len(found[0])), y)
                chars = [char for char in thing.text for _ in range(cell_len(char))]
                for column, char in zip(thing.columns, chars, strict=True):
                    self.things[column, y], self.chars[column, y] = thing, char
        under = "".join(lines[len(on_axis) :][:1]).replace("┊", " ")
        for found in re.finditer(r"(?<!\S)[0-9]+(?!\S| [^\s0-9])", under):  # not as in "5 aab"
            x = cell_len(under[: found.start()])
            count = Thing("count", found[0], range(x, x + len(found[0])), len(on_axis))
            self.counts |= dict.fromkeys(count.columns, count)

    def at(self, x, y):
        return self.things.get((x, y), NOTHING)

    def char(self, x, y):
        return self.chars.get((x, y), " ")

    def trees(self):
        """The tree in the top row, then those that hang from dotted lines. No line is left over."""
        top = [x for x, y in self.chars if y == 0]
        root = [x for x in top if self.at(x, 0).kind in ("inner", "leaf", "tag")]
        root = root or [x for x in top if self.char(x, 0) != "┆"]
        trees = [self.node(root[0], 0)] if root else []
        trees += [self.follow(x, 0) for x in top if self.char(x, 0) == "┆"]
        for thing in self.things.values():
            assert thing.kind != "line" or thing in self.seen, f"stray: {thing}"
        assert self.seen.issuperset(self.counts.values()), "a count has no branch"
        return trees

    def follow(self, x, y, letter=""):
        """Go down a stem to the node at its end."""
        while self.char(x, y) in "│┃╎┆║" or self.at(x, y).kind == "letters":
            letter = self.char(x, y) if self.at(x, y).kind == "letters" else letter
            self.seen.add(self.at(x, y))
            y += 1
        assert self.at(x, y).kind, f"a branch leads to nothing at {x}, {y}"
        return self.node(x, y, letter)

    def node(self, x, y, letter=""):
        thing = self.at(x, y)
        self.seen.add(thing)
        if thing.kind not in ("leaf", "wedge") and (children := self.children(x, y)):
            return Drawn(x, y, letter, children=children)
        if x in self.counts:  # a mark may stand at the tip of a wedge
            self.seen.add(self.counts[x])
            return Drawn(x, y, letter, count=int(self.counts[x].text))
        assert thing.kind in ("leaf", "inner", "tag"), f"no node ends the branch: {thing}"
        if thing.kind == "leaf":
            self.check_apart(thing)
        marks = {"leaf": thing.text.strip("[]()"), "inner": "", "tag": "?"}
        return Drawn(x, y, letter, mark=marks[thing.kind])

    def check_apart(self, leaf):
        """Nothing may seem to lead on from a leaf."""
        for x, step, arriving in (leaf.columns[0], -1, RIGHT), (leaf.columns[-1], 1, LEFT):
            beside = self.at(x + step, leaf.y)
            if beside.kind == "inner":
                x += step * len(beside.columns)
            assert self.char(x + step, leaf.y) not in arriving, f"fused to a bar: {leaf}"

    def bar(self, x, y):
        """The columns of the horizontal line through a cell, with all that is written on it."""

        def end(x, step, leaving, arriving):
            while True:
                here, beyond = self.at(x, y), self.at(x + step, y)
                if self.char(x, y) in leaving:
                    if not beyond.kind:  # a letter, with a space on either side
                        letters = self.at(x + 2 * step, y)
                        assert letters.kind == "letters", f"a bar leads to nothing: {here}"
                        x += step * (len(letters.columns) + 2)
                    assert beyond.kind != "leaf", f"fused to a bar: {beyond}"
                elif here.kind == "line" or (
                    beyond != here and self.char(x + step, y) not in arriving
                ):
                    return x
                x += step

        return range(end(x, -1, LEFT, RIGHT), end(x, 1, RIGHT, LEFT) + 1)

    def children(self, x, y):
        bar = self.bar(x, y)
        things = {self.at(column, y) for column in bar}
        self.seen |= things
        assert sum(thing.kind == "inner" for thing in things) <= 1, f"two nodes on a bar in row {y}"
        ways_in = [column for column in bar if self.char(column, y) in UP]
        assert ways_in in ([], [x]), f"two branches lead into a bar in row {y}"
        children = []
        for column in bar:
            if self.char(column, y) in DOWN:
                child = self.follow(column, y + 1, self.letter_beside(column, y, x))
                children.append(replace(child, double=self.char(column, y) in DOUBLE))
            elif self.at(column, y).kind == "letters" and not self.is_spaced(self.at(column, y)):
                children.append(self.follow(column, y + 1, self.char(column, y)))
        for column in bar:  # a node's own text may hide a corner
            if self.at(column, y).kind in ("inner", "tag") and self.is_orphan(column, y + 1):
                children.append(self.follow(column, y + 1))
        return sorted(children, key=lambda child: child.x)

    def is_orphan(self, x, y):
        """Whether something here needs a branch from above, and has no other."""
        thing = self.at(x, y)
        if thing.kind == "wedge":
            return x in self.counts and self.counts[x] not in self.seen
        if thing.kind == "letters" and "…" in thing.text:  # these hang from a double line
            return False
        if thing.kind == "letters":
            on_bar = self.char(thing.columns[0] - 1, y) in RIGHT
            on_bar = on_bar or self.char(thing.columns[-1] + 1, y) in LEFT
            below = self.at(x, y + 1)
            return (
                not on_bar and not self.is_spaced(thing) and below.kind and below not in self.seen
            )
        fed = any(self.char(column, y - 1) in DOWN for column in thing.columns)
        starts = thing.kind in ("leaf", "inner", "tag") or thing.text in UP
        return starts and thing not in self.seen and not fed

    def is_spaced(self, letters):
        """Whether these letters stand in a gap of a bar."""
        left, y = letters.columns[0], letters.y
        return self.char(left - 1, y) == " " and self.char(left - 2, y) in RIGHT

    def letter_beside(self, x, y, parent_x):
        step = 1 if x < parent_x else -1
        is_gap = self.char(x, y) in (RIGHT if step > 0 else LEFT) and self.char(x + step, y) == " "
        return self.char(x + 2 * step, y) if is_gap else ""
