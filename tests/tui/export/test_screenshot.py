import io
import re
import unicodedata
from xml.etree import ElementTree

import pytest
from rich.console import Console

from prefix_tui.export.screenshot import self_contained

EIGHTHS = {"ONE EIGHTH": 1, "ONE QUARTER": 2, "THREE EIGHTHS": 3, "HALF": 4, "FIVE EIGHTHS": 5}
EIGHTHS |= {"THREE QUARTERS": 6, "SEVEN EIGHTHS": 7}


def picture(text):
    console = Console(record=True, width=300, file=io.StringIO())
    console.print(text, markup=False, highlight=False)
    return ElementTree.fromstring(self_contained(console.export_svg()))


def path_of(text):
    (path,) = picture(text).iterfind("{*}path")
    return path.get("d")


def test_lines_blocks_and_braille_need_no_font():
    shapes = "─│├┼┊┄╱╲└┘┌┐━┃┏╋" + "".join(map(chr, range(0x2580, 0x25A0))) + "⠀⠁⣿"
    (text,) = picture(f"{shapes}a  b").iterfind("{*}text")
    assert text.text == "a b"
    assert [int(x) // 12 - len(shapes) for x in text.get("x").split()] == [0, 1, 3]


@pytest.mark.parametrize("char", "⠁⠂⠄⠈⠐⠠⡀⢀⢕⣿")
def test_braille_dots_are_where_their_numbers_say(char):
    grid = ["14", "25", "36", "78"]
    dots = re.findall(r"M(\d+) (\d+)h0", path_of(char))
    numbers = sorted(grid[int(y) // 6][int(x) // 6] for x, y in dots)
    assert unicodedata.name(char) == "BRAILLE PATTERN DOTS-" + "".join(numbers)


@pytest.mark.parametrize("char", "▁▂▃▄▅▆▇▏▎▍▌▋▊▉▀▔▐▕")
def test_blocks_fill_what_their_names_say(char):
    side, share = re.fullmatch(r"(\w+) (.*) BLOCK", unicodedata.name(char)).groups()
    width, height = EIGHTHS[share] * 1.5, EIGHTHS[share] * 3
    assert [float(number) for number in re.findall(r"[\d.]+", path_of(char))[:4]] == {
        "LOWER": [0, 24 - height, 12, height],
        "UPPER": [0, 0, 12, height],
        "LEFT": [0, 0, width, 24],
        "RIGHT": [12 - width, 0, width, 24],
    }[side]


def test_a_long_bar_or_rule_is_one_shape():
    assert path_of("█" * 100) == "M0 0h1200v24h-1200z"
    assert path_of("─" * 100) == "M0 12h1200"


def test_a_screen_in_the_terminals_own_colours_keeps_its_size():
    console = Console(record=True, width=30, file=io.StringIO())
    console.print("[reverse]a[/]\nb\nc")
    root = ElementTree.fromstring(self_contained(console.export_svg()))
    assert root.get("viewBox") == f"-12 -12 {32 * 12} {4 * 24}"
    assert root.find("{*}rect").get("fill") != root.find("{*}path").get("fill")
