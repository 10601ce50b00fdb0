import random
import zipfile
from fractions import Fraction
from io import BytesIO

import openpyxl
import pytest
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS

from prefix_engine import LimitError, ProblemError
from sweeps import sweep

SHEET = "xl/worksheets/sheet1.xml"
KEYS = [("letter", "cost"), ("f", 1), ("j", 2)]


def workbook(number_format="General", **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell in sheet["B"]:
            cell.number_format = number_format
    book.save(data := BytesIO())
    return data.getvalue()


def altered(data, old, new, part=SHEET):
    with zipfile.ZipFile(BytesIO(data)) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with zipfile.ZipFile(result := BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name, content in parts.items():
            target.writestr(name, content)
    return result.getvalue()


def test_cells_read_as_they_are_shown(costs, notes):
    rows = [("My keys",), (), ("Key", "Effort"), (0, 0.1 + 0.2), ("# d", 1), ("é", "1,5")]
    assert costs(workbook(a=rows)) == {"0": Fraction(3, 10), "é": Fraction(3, 2)}
    assert notes[0].startswith("file: what stands above row 3 was left out; the cheapest")


def test_percentages(items):
    data = workbook("0.0%", a=[("e", 0.127), ("t", 0.091)])
    assert items(data) == {"e": Fraction("12.7"), "t": Fraction("9.1")}


@pytest.mark.parametrize(
    ("sheets", "title"),
    [
        ({"cover": [("Hello",)], "b": KEYS}, "b"),
        ({"a": [("x", 5), ("y", 6)], "Costs": KEYS}, "Costs"),
    ],
)
def test_which_sheet(costs, notes, sheets, title):
    assert costs(workbook(**sheets)) == {"f": 1, "j": 2}
    assert notes == [
        f"file: only the sheet '{title}' was read; the cheapest of 2 letters is 'f', at 1"
    ]


def test_a_formula_gives_its_saved_value(costs):
    data = workbook(a=[("f", 1), ("j", "=B1*3")])
    with pytest.raises(ProblemError, match="the formula in B2 has no value"):
        costs(data)
    assert costs(altered(data, b"</f><v />", b"</f><v>3</v>")) == {"f": 1, "j": 3}


def test_a_fault_names_its_row(costs):
    with pytest.raises(ProblemError, match="row 4: cost -1 is negative"):
        costs(workbook(a=[*KEYS, ("k", -1)]))


def test_work_is_bounded(costs, monkeypatch):
    data = workbook(a=KEYS)
    with pytest.raises(LimitError, match="unpacked, the workbook is past the limit"):
        costs(altered(data, b"<sheetData>", b"<sheetData>" + b" " * 21_000_000))
    monkeypatch.setattr("prefix_tui.inputs.tables.workbook.MAX_CELLS", 1000)
    with pytest.raises(LimitError, match="past the limit of 1,000 cells"):
        costs(altered(data, b'<row r="3"', b'<row r="999999999"'))


def test_damage_is_refused_or_harmless(costs):
    data, rng = workbook(a=KEYS), random.Random(0)
    refused = 0
    for _ in range(sweep(20, 200)):
        at = rng.randrange(4, len(data))
        try:
            assert costs(data[:at] + rng.randbytes(3) + data[at + 3 :]) == {"f": 1, "j": 2}
        except ProblemError:
            refused += 1
    assert refused > 3
    with pytest.raises(ProblemError, match=r"as an \.xlsx"):
        costs(altered(data, b"</sheetData>", b"</sheet"))


def with_shared_strings(*texts):
    """Items of weights 1, 2, … whose texts are kept as Excel keeps them: once, and escaped."""
    data = workbook(a=[(900 + k, k + 1) for k in range(len(texts))])
    for k in range(len(texts)):
        data = altered(data, b't="n"><v>%d<' % (900 + k), b't="s"><v>%d<' % k)
    strings = "".join(f'<si><t xml:space="preserve">{text}</t></si>' for text in texts)
    entry = f'<Override PartName="/xl/strings.xml" ContentType="{SHARED_STRINGS}"/></Types>'
    data = BytesIO(altered(data, b"</Types>", entry.encode(), "[Content_Types].xml"))
    with zipfile.ZipFile(data, "a") as archive:
        archive.writestr("xl/strings.xml", f'<sst xmlns="{SHEET_MAIN_NS}">{strings}</sst>')
    return data.getvalue()


def test_an_escape_is_undone_once(items):
    data = with_shared_strings("First_x005F_x0020_Name", "cr_x000D_\nlf", "plain")
    assert items(data) == {"First_x0020_Name": 1, "cr\r\nlf": 2, "plain": 3}


def test_the_halves_of_an_escaped_emoji_are_joined(items, costs):
    data = with_shared_strings("_xD83D__xDE00_", "a_xd83d__xde01_b")
    assert items(data) == costs(data) == {"😀": 1, "a😁b": 2}
    with pytest.raises(ProblemError, match=r"row 1: .* not valid Unicode"):
        items(with_shared_strings("_xD83D_", "b"))


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ([" the", "ing ", " ", "x"], [" the", "ing ", " ", "x"]),
        ([" the", "the", "x "], [" the", "the", "x "]),
        ([" the", "ing ", "x"], ["the", "ing", "x"]),
    ],
)
def test_outer_spaces_stay_where_they_tell_items_apart(items, cells, expected):
    rows = [("item", "weight"), *((cell, " 5") for cell in cells)]
    assert items(workbook(a=rows)) == dict.fromkeys(expected, 5)


@pytest.mark.parametrize("number_format", ["0\\%", '0"%"'])
def test_a_percent_sign_that_is_only_shown(items, number_format):
    rows = [("a", 60), ("b", 30), ("c", 10)]
    assert items(workbook(number_format, a=rows)) == dict(rows)


def test_a_zero_that_was_never_computed(items):
    rows = [("item", "weight", "half"), ("save", 60, "=B2/2"), ("open", 25, 12.5)]
    data = altered(workbook(a=rows), b"</f><v />", b"</f><v>0</v>")
    assert items(data) == {"save": 60, "open": 25}
    with pytest.raises(ProblemError, match="the formula in C2 has no value"):
        items(data, columns="item,half")
    computed = altered(data, b'fullCalcOnLoad="1"', b"", "xl/workbook.xml")
    assert items(computed, columns="item,half") == {"save": 0, "open": 12.5}
