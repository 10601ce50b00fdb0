import csv
import io
import json
import random
from fractions import Fraction

import pytest

from prefix_engine import LimitError, ProblemError
from prefix_tui.inputs.items import read_weights
from sweeps import sweep

PIECES = [*'ab ,;:="#|\t\n\r15', "\r\n", "```", "|-|", "[b]", "// ", "e\u0301", "\x1b", "{", "%"]


@pytest.mark.parametrize("seed", range(sweep(30, 300)))
def test_any_text_comes_back_from_csv_and_json(items, seed):
    rng = random.Random(seed)
    names = ["".join(rng.choices(PIECES, k=rng.randint(1, 5))) for _ in range(6)]
    expected = {name: rng.randint(0, 999) for name in names}
    writer = csv.writer(
        text := io.StringIO(), delimiter=rng.choice(",;\t"), quoting=csv.QUOTE_NONNUMERIC
    )
    writer.writerows([("item", "weight"), *expected.items()])
    assert list(items(text.getvalue()).items()) == list(expected.items())
    assert items(json.dumps(expected, indent=rng.choice([None, 1]))) == expected


@pytest.mark.parametrize(
    "text",
    [
        "open file,5\n#2,0.5",
        "Befehl;Anzahl\nopen file;5\n#2;0,5",
        "uses\tcommand\n5\topen file\n5e-1\t#2",
        "open file 5 // since May 2\n#2 0.5",
        "open file 5\n#2 0.5",
        "command count\nopen file  5 %\n#2 0.5%",
        '{"item": "open file", "count": 5}\r\n\n{"item": "#2", "count": 0.5}\n',
        "open file: 5\n#2: 1/2",
        '[{"name": "open file", "p": 5}, {"name": "#2", "p": 0.5}]',
    ],
)
def test_layouts(items, notes, text):
    assert (items(text), notes) == ({"open file": 5, "#2": Fraction(1, 2)}, [])


@pytest.mark.parametrize(
    "text",
    [
        '"Route 66"\r\n""\r\n"Hello, world"\r\n#tag\r\n',
        '["Route 66", "Hello, world", "#tag"]',
    ],
)
def test_a_bare_list(items, text):
    assert items(text) == {"Route 66": 1, "Hello, world": 1, "#tag": 1}


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("Route 66\n\nHi, all\n#tag", {"Route 66": 1, "Hi, all": 1, "#tag": 1}, "each whole line"),
        (
            'command,note\nRoute 66,a road\n"a, b",c',
            {"Route 66": 1, "a, b": 1},
            "leaving out 'note'",
        ),
        ("My list\nuses\tnote\tcommand\n5\tx\ta\n5e-1\t\t#2", {"a": 5, "#2": 0.5}, "above line 2"),
        ('a,5\n"b,3\nc",2', {"a": 5, "b,3\nc": 2}, "the quote that opens on line 2"),
        ("My keys 2\nsave 5\nquit 1", {"My keys": 2, "save": 5, "quit": 1}, "took the items"),
        ('"a b" 5\nc\nd', {'"a b" 5': 1, "c": 1, "d": 1}, "each whole line"),
        ("open,5\nquit", {"open": 5, "quit": 1}, "line 2, 'quit', has no weight and weighs 1"),
        ("name\nx\ny", {"x": 1, "y": 1}, "the items from column 'name'"),
        ("   5 git push\n   3 ls", {"git push": 5, "ls": 3}, "the weights from column 1"),
        ("     12 200\n      5 404", {"200": 12, "404": 5}, "the weights from column 1"),
        (
            "  12 Tab 1\n   5 a,5\n12345  ",
            {"Tab 1": 12, "a,5": 5, " ": 12345},
            "the weights from column 1",
        ),
        ("T 1\nT 2\nT 3\nx", {"T 1": 1, "T 2": 1, "T 3": 1, "x": 1}, "each whole line as one item"),
        ("5\n3", {"5": 1, "3": 1}, "as one item"),
        ("[0.5, 0.25]", {"0.5": 1, "0.25": 1}, "as one item"),
        ('a,"1,200"\nb,35', {"a": 1200, "b": 35}, "'1,200' was read as 1200"),
        ("a,33%\nb,66.5%\nTotal,100%", {"a": 33, "b": 66.5}, "taken as a total"),
        ("a,9\nb,8\nsum,2", {"a": 9, "b": 8, "sum": 2}, "taken as an item"),
        ("a,9\n# b,8", {"a": 9}, "line 2, '# b', was taken as a comment"),
        ("key,cost\nf,1\nj,2", {"f": 1, "j": 2}, "the weights from column 'cost'"),
    ],
)
def test_a_guess_is_never_silent(items, notes, text, expected, note):
    assert items(text) == expected
    assert [note in each for each in notes] == [True]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,1\nb,-2", "line 2: weight -2 is negative"),
        ("a,1\nb,many", "line 2: weight 'many' is not a number"),
        ("item,weight,size\na,high,7\nb,low,3", "line 2: weight 'high' is not a number"),
        ("a,many\nb,1", "line 1: weight 'many' is not a number"),
        ("x\ny\nx", "line 3: item 'x' is repeated"),
        ("x 9\nx 5\nx 2", "line 2: item 'x' is repeated"),
        ("a,12%\nb,0.3", "line 2: weight '0.3' is not written like '12%'"),
        ("a,1\n,2\nb,3", "line 2: a weight has no item"),
        ("a,1\nb,1e5000", "line 2: a weight is past the limit"),
        ('{"\\ud800": 1}', "entry 1: .* not valid Unicode"),
        ("uses\n5\n3\n3", "line 1: the column 'uses' has no items"),
        ("item,weight", "there are no items"),
    ],
)
def test_refusals(items, text, message):
    with pytest.raises(ProblemError, match=message):
        items(text)


def test_a_heading_tells_the_weights_from_items_that_are_numbers(items):
    assert items("count,status\n50,404\n30,200") == {"404": 50, "200": 30}


def test_columns_set_flush_right_keep_the_item_first(items):
    assert items("   1 100\n  20  30") == {"1": 100, "20": 30}


def test_rows_past_those_that_decide_the_layout(items, monkeypatch):
    expected = {f"w{k}": k for k in range(11_000)}
    text = "".join(f"{name},{weight}\n" for name, weight in expected.items())
    assert items(text) == expected
    monkeypatch.setattr("prefix_tui.inputs.items.MAX_ITEMS", 10_500)
    with pytest.raises(LimitError, match="the limit is 10,500 items"):
        items(text)


def test_typed_weights():
    assert read_weights('a b=1; ,=2; "x,""y"=3') == {"a b": "1", ",": "2", 'x,"y': "3"}


@pytest.mark.parametrize("item", ["open the list of recent files", "Go to: line", "Save it all."])
def test_a_last_item_without_a_weight_is_kept_however_it_reads(items, item):
    assert items(f"save,60\nopen,25\n{item}\n") == {"save": 60, "open": 25, item: 1}
