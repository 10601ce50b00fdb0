import random
import zipfile
from fractions import Fraction
from io import BytesIO

import openpyxl
import pytest

from prefix_engine import LimitError, ProblemError
from prefix_tui.inputs.items import read_items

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


def altered(data, old, new):
    with zipfile.ZipFile(BytesIO(data)) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    assert old in parts[SHEET]
    parts[SHEET] = parts[SHEET].replace(old, new)
    with zipfile.ZipFile(result := BytesIO(), "w", zipfile.ZIP_DEFLATED) as target:
        for name, part in parts.items():
            target.writestr(name, part)
    return result.getvalue()


def test_cells_read_as_they_are_shown(costs, notes):
    rows = [("My keys",), (), ("Key", "Effort"), (0, 0.1 + 0.2), ("# d", 1), ("é", "1,5")]
    assert costs(workbook(a=rows)) == {"0": Fraction(3, 10), "é": Fraction(3, 2)}
    assert notes == []


def test_percentages(saved):
    data = workbook("0.0%", a=[("e", 0.127), ("t", 0.091)])
    assert read_items(saved(data)) == {"e": Fraction("12.7"), "t": Fraction("9.1")}


@pytest.mark.parametrize(
    ("sheets", "title"),
    [
        ({"cover": [("Hello",)], "b": KEYS}, "b"),
        ({"a": [("x", 5), ("y", 6)], "Costs": KEYS}, "Costs"),
    ],
)
def test_which_sheet(costs, notes, sheets, title):
    assert costs(workbook(**sheets)) == {"f": 1, "j": 2}
    assert notes == [f"file: only the sheet '{title}' was read"]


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
    for _ in range(60):
        at = rng.randrange(4, len(data))
        try:
            assert costs(data[:at] + rng.randbytes(3) + data[at + 3 :]) == {"f": 1, "j": 2}
        except ProblemError:
            refused += 1
    assert refused > 10
    with pytest.raises(ProblemError, match=r"no sound \.xlsx"):
        costs(altered(data, b"</sheetData>", b"</sheet"))
