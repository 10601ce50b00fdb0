"""A grid of cells for a tree. Lines that meet are joined, and labels are kept apart."""

from ..canvas import Box, Canvas, text_width

_LEFT, _RIGHT, _UP, _DOWN = 1, 2, 4, 8
_ACROSS, _UPRIGHT = _LEFT | _RIGHT, _UP | _DOWN

# The character for each sum of the directions in which lines leave a cell.
Pen = str
SOLID = " ───│╯╰┴│╮╭┬│┤├┼"
DASHED = " ──╌│╯╰┴│╮╭┬╎┤├┼"
HEAVY = " ──━│╯╰┴│╮╭┬┃┤├┼"
DOUBLE = " ───║╜╙╨║╖╓╥║╢╟╫"  # only for lines that go down
BAR = "─╌━"  # a horizontal line in each pen

# The background of a cell that has text over it.
_UNDER_LABEL, _UNDER_MARK = "#", "*"


class Grid:
    """Draw the lines before the texts near them."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self._chars = [[" "] * width for _ in range(height)]
        self._styles = [[""] * width for _ in range(height)]
        self._joins = [[0] * width for _ in range(height)]
        self._texts: list[tuple[int, int, str, str]] = []

    def across(self, left: int, right: int, y: int, style: str, pen: Pen = SOLID) -> None:
        if left >= right:
            return
        chars, styles, joins = self._chars[y], self._styles[y], self._joins[y]
        for x in range(left, right + 1):
            joins[x] = join = joins[x] | (_RIGHT if x == left else _LEFT if x == right else _ACROSS)
            chars[x], styles[x] = pen[join], style

    def down(self, x: int, top: int, bottom: int, style: str, pen: Pen = SOLID) -> None:
        chars, styles, joins = self._chars, self._styles, self._joins
        for y in range(top, bottom + 1):
            join = joins[y][x] | (_DOWN if y == top else _UP if y == bottom else _UPRIGHT)
            joins[y][x], chars[y][x], styles[y][x] = join, pen[join], style

    def bar(self, x: int, y: int) -> range:
        """The columns of the horizontal line through a cell."""
        left = right = x
        while self._joins[y][left] & _LEFT:
            left -= 1
        while self._joins[y][right] & _RIGHT:
            right += 1
        return range(left, right + 1)

    def char(self, x: int, y: int) -> str:
        return self._chars[y][x]

    def dotted(self, x: int, top: int, stop: int) -> None:
        """Draw a faint line from a mark down to its word, which is in row `stop`."""
        for y in range(top, stop):
            if self.is_free(x, y):
                self.paint(x, y, "┊", "faint")

    def paint(self, x: int, y: int, chars: str, style: str) -> None:
        """Draw one-cell characters as background. Text may be written over them."""
        self._chars[y][x : x + len(chars)] = chars
        self._styles[y][x : x + len(chars)] = [style] * len(chars)

    def write(self, x: int, y: int, text: str, style: str, is_mark: bool = False) -> Box | None:
        """Write a text, unless it would leave the grid, cover a text or touch a label.

        A mark, such as ■, cannot be read as part of a word, so it may touch anything.
        """
        width = text_width(text)
        if x < 0 or x + width > self.width or self.has_text(x, y, width):
            return None
        if not is_mark and _UNDER_LABEL in self._chars[y][max(x - 1, 0) : x + width + 1]:
            return None
        self._texts.append((x, y, text, style))
        self.paint(x, y, (_UNDER_MARK if is_mark else _UNDER_LABEL) * width, "")
        return Box(x, y, width, 1)

    def is_free(self, x: int, y: int, width: int = 1, over: str = " ") -> bool:
        """Whether the cells hold no text, and no background but the characters in `over`."""
        if x < 0 or x + width > self.width:
            return False
        return not "".join(self._chars[y][x : x + width]).strip(over)

    def is_free_around(self, x: int, y: int, left: int, width: int) -> bool:
        """Whether the cells from `left` are blank, but for the one at x."""
        return self.is_free(left, y, x - left) and self.is_free(x + 1, y, left + width - x - 1)

    def has_text(self, x: int, y: int, width: int = 1) -> bool:
        cells = self._chars[y][max(x, 0) : x + width]
        return _UNDER_LABEL in cells or _UNDER_MARK in cells

    def marks(self) -> set[str]:
        """The characters of the background, and the texts without their brackets."""
        return {text.strip("[]()") for _, _, text, _ in self._texts}.union(*self._chars)

    def draw_on(self, canvas: Canvas) -> None:
        for y, (chars, styles) in enumerate(zip(self._chars, self._styles, strict=True)):
            if any(styles):
                canvas.set_background(y, chars, styles)
        for x, y, text, style in self._texts:
            canvas.put(x, y, text, style)
