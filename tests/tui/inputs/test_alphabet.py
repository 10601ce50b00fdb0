import csv
import io
import subprocess
import sys
from fractions import Fraction
from itertools import product
from types import SimpleNamespace

import pytest

from prefix_engine import LimitError, ProblemError
from prefix_tui.inputs.alphabet import read_alphabet
from prefix_tui.inputs.limits import MAX_ALPHABET_BYTES


@pytest.fixture
def read(saved):
    return lambda content, encoding=None: read_alphabet(saved(content, "costs.csv"), encoding)


@pytest.mark.parametrize(
    "text",
    [
        "a,2\nb,0.5\nc,5",
        "a;2\r\nb;0,5\r\nc;5\r\n",
        "a\t2\rb\t\t1/2\rc\t5\r",
        "  a   2\n  b 0,5 \n  c   5\n",
        "Costs of May 2024\na, 2\nb, .5\nc, 5\n",
        "a ; 2\nb ; 0,5\nc ; 5\n",
        "a,\t2\nb,\t0.5\nc,\t5\n",
        'Symbol,Time (ms),n\na,2,0\nb,"0,5",1\nc,5,2\n',
        '"letter", "cost"\n"a" , "2"\n"b", "0,5" \n"c", "5"\n',
        'Letter,"Cost\n(ms)"\na,2\nb,0.5\nc,5\n',
        "Cost (ms) Letter\n2 a\n0,5 b\n5 c\n",
        "Taste;Aufwand\na;2\nb;0,5\nc;5\n",
        "Aufwand;Taste\n2;a\n0,5;b\n5;c\n",
        "Morse;\n;\nletter;cost\n\na;2\n;\nb;0,5\nc;5\n \n",
        "Keyboard layout 2\nletter cost\na 2\nb 0.5\nc 5\n",
        "My little table\na 2\nb 0.5\nc 5\n",
        "My table,\na,2\nb,0.5\nc,5\n",
        "sep=|\na|2\nb|0.5\nc|5\n",
        ",,,\n,letter,cost,\n,a,2,\n,b,0.5,\n,c,5,\n",
        ",letter,cost\n0,a,2\n1,b,0.5\n2,c,5\n",
        'length,cost,name,letter,note\n1,2,x,a,"one;\ntwo"\n1,0.5,y,b\n1,5,z,c,\n',
        'letter,cost,note\na,2,x\nb,0.5,"never closed\nc,5,z',
        "letter;cost\na;2\nb;0,5\nc;5\nTotal;7,5\n",
    ],
)
def test_layouts(read, text):
    assert read(text) == (["a", "b", "c"], [2, Fraction(1, 2), 5])


@pytest.mark.parametrize("letter", [";", ",", '"', " ", "0", "#", "短", "dot", "key", "left key"])
def test_odd_letters_in_every_place_and_dialect(read, letter):
    headers = [None, ("letter", "cost"), ("cost", "letter")]
    for separator, header, place, bare in product(",;\t ", headers, range(3), (False, True)):
        if bare and separator == " " and " " in letter:
            continue
        letters = ["1", "2"]
        letters.insert(place, letter)
        step = -1 if header == ("cost", "letter") else 1
        rows = [header] * bool(header) + [row[::step] for row in zip(letters, "789", strict=True)]
        quoted = io.StringIO()
        csv.writer(quoted, delimiter=separator).writerows(rows)
        text = "\n".join(map(separator.join, rows)) if bare else quoted.getvalue()
        assert read(text) == (letters, [7, 8, 9]), text


@pytest.mark.parametrize(
    ("text", "letters", "costs"),
    [
        ("a;1,5\nb;2,5", "a b", "1.5 2.5"),
        ("a 1,5\nb 2,5", "a b", "1.5 2.5"),
        ("letter cost\ndot 1,5\ndash 2,5", "dot dash", "1.5 2.5"),
        ("a;1,234\nb;0,5", "a b", "1.234 0.5"),
        ("a,1.234\nb,1/3", "a b", "1.234 1/3"),
        ("a;1.234,5\nb;1 234\nc;1,5e2", "a b c", "1234.5 1234 150"),
        ('a,"1,234.5"\nb,"1,234,567"', "a b", "1234.5 1234567"),
        (',,1\n;,2\n",3', ', ; "', "1 2 3"),
        (",,,1,\n,b,2,", ", b", "1 2"),
        ("e\u0301,1\nb,2", "é b", "1 2"),
        ("a,1\nsum,5\nb,2", "a sum b", "1 5 2"),
    ],
)
def test_values(read, text, letters, costs):
    assert read(text) == (letters.split(), list(map(Fraction, costs.split())))


@pytest.mark.parametrize(
    ("encoding", "header", "letters"),
    [
        *((f"utf-{bits}", "", "é 短") for bits in ("8", "8-sig", "16", "16-le", "16-be", "32")),
        ("cp1252", "", "é ü ñ"),
        ("cp1252", "Lettre;Coût", "é è à ç"),
        ("cp1252", "Zeichen;Länge", "kurz Rücktaste ß"),
        ("cp1251", "Буква;Стоимость", "а б в"),
        ("cp1251", "", "точка тире"),
        ("shift-jis", "letter;cost", "あ い う"),
        ("shift-jis", "文字;コスト", "短 長"),
        ("cp1250", "Litera;Długość", "a b"),
    ],
)
def test_encodings(read, encoding, header, letters):
    text = header + "".join(f"\r\n{letter};1" for letter in letters.split())
    assert read(text.encode(encoding))[0] == letters.split()


@pytest.mark.parametrize(
    ("encoding", "letters"), [("cp1251", "абв"), ("cp1250", "č"), ("cp1253", "αβ"), ("cp850", "é")]
)
def test_an_unclear_code_page_needs_its_name(read, encoding, letters):
    data = "".join(f"{letter},1\n" for letter in "x" + letters).encode(encoding)
    with pytest.raises(ProblemError, match=r"line 2: the code page .* --encoding"):
        read(data)
    assert read(data, encoding)[0] == ["x", *letters]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("letter,cost\n\na,1\nb,-1", ", line 4: cost -1 is negative"),
        ("a,nan\nb,1\nc,2", ", line 1: cost 'nan' is NaN"),
        ("a,1\nb,inf", ", line 2: cost 'inf' is infinite"),
        ("a;1,5\nb;x,5", ", line 2: cost 'x,5' is not a number"),
        ("a;1,5\na;2,5", ", line 2: letter 'a' is repeated"),
        ("a,1\n\x1b,2", ", line 2: letter '\\x1b' has a control character"),
        ("a;1,234\nb;2", ", line 1: cost '1,234' is ambiguous; write 1234 or 1,2340"),
        ("a;1.234\nb;2,5", ", line 1: cost '1.234' is ambiguous"),
        ("dot 1,5\ndash 2,5", ", line 1: the comma may be decimal"),
        ("letter,cost,\na,1,5,\nb,2,5,", ", line 2: too many cells"),
        ("cost letter\n1 a\n2 left key", ", line 3: too many cells"),
        ("letter,cost\na,1,5\nb,2,5", ", line 2: too many cells"),
        ("letter,cost,note\na,,5\nb,2,", ", line 2: expected a letter and a cost"),
        ("letter,cost\n,1\nb,2", ", line 2: expected a letter and a cost"),
        ("a: 1\nb: 2\nc 3", ", line 3: expected a letter and a cost"),
        ("letter,time,weight\na,1,2\nb,3,4", ": it is unclear which columns"),
        ("left,right\n0,1\n1,2", ": it is unclear which columns"),
        ("a,1\nb,2\nTotal,4", ", line 3: 'Total' may be a total"),
        ("Total,3\na,1\nb,2", ", line 1: 'Total' may be a total"),
        pytest.param("a,1\n" + "b" * 200_001, ", line 2: the line is past the limit", id="long"),
        (b"\xef\xbb\xbfa,1\n\xff,2", ", line 2: the text is not valid utf-8"),
        ("letter,cost\na,1", ": a code needs at least two letters, not 1"),
        ("Letter costs", ": a code needs at least two letters, not 0"),
        (" \n\n", ": the file is empty"),
        (b"PK\x03\x04\x14\0\0\0\x08\0\xff", ": the file is binary"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(ProblemError) as refusal:
        read(content)
    assert str(refusal.value).startswith("costs.csv" + message)


@pytest.mark.parametrize(
    "row",
    ["a,1O", "a,three", "a,", "a", "a1", "a; 1", "a = 1", "space,", "space,two or so", "key,l"],
)
@pytest.mark.parametrize("header", ["", "letter,cost"])
def test_a_mistyped_first_row_is_not_taken_for_a_heading(read, header, row):
    with pytest.raises(ProblemError, match="line 2: "):
        read(f"{header}\n{row}\nb,2\nc,3\n")


@pytest.mark.parametrize("encoding", ["klingon", "hex", ""])
def test_unknown_encodings(read, encoding):
    with pytest.raises(ProblemError, match=f"encoding '{encoding}' is unknown"):
        read("a,1\nb,2", encoding)


def test_paths_that_are_no_file(tmp_path):
    with pytest.raises(ProblemError, match=r"missing\.csv: no such file"):
        read_alphabet(str(tmp_path / "missing.csv"))
    with pytest.raises(ProblemError, match="is a directory"):
        read_alphabet(str(tmp_path))


def test_reading_stops_at_the_limit(monkeypatch):
    stream = io.BytesIO(b"a,1\n" * MAX_ALPHABET_BYTES)
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=stream))
    with pytest.raises(LimitError, match="standard input: the file is past the limit of 1 MB"):
        read_alphabet("-")
    assert stream.tell() == MAX_ALPHABET_BYTES + 1


def test_utf8_on_standard_input_loads_nothing_slow():
    code = (
        "import sys; from prefix_tui.inputs.alphabet import read_alphabet;"
        "assert read_alphabet('-')[1] == [1, 2];"
        "assert not {'chardet', 'openpyxl', 'prefix_engine.codebooks'} & sys.modules.keys()"
    )
    subprocess.run([sys.executable, "-c", code], input="é,1\nb,2".encode(), check=True)


@pytest.mark.parametrize(
    ("data", "letters", "warning"),
    [
        (b"letter,cost\na,1\nb,2\n", ["a", "b"], ""),
        (b"letter,weight\na,1\nb,2\n", ["a", "b"], "its weights were taken as costs"),
        (b"Morse\n.,1\n-,2\n", [".", "-"], "what stands above line 2 was left out"),
        (b"foo,three\na,1\nb,2\n", ["a", "b"], "the costs from column 'three'"),
        (b"Table 1\na 1\nb 2\n", ["Table", "a", "b"], "took the letters from column 1"),
        ("a,1\nñ,2\n".encode("cp1252"), ["a", "ñ"], "--encoding names another"),
    ],
)
def test_a_guess_is_never_silent(tmp_path, data, letters, warning):
    (tmp_path / "a.csv").write_bytes(data)
    warnings = []
    assert read_alphabet(str(tmp_path / "a.csv"), warn=warnings.append)[0] == letters
    assert [warning in text for text in warnings] == [True] * bool(warning)


@pytest.mark.parametrize(
    "text",
    [
        "letter,frequency\ne,12.7\nt,9.1\nz,0.1",
        "Count;Letter\n127;e\n91;t",
        "letter\tp\ne\t0.127\nt\t0.091",
        "rank,letter,Relative frequency (%)\n1,e,12.7\n2,t,9.1",
        "Buchstabe;Häufigkeit\ne;17,4\nn;9,8",
        "# letter,probability\ne,0.127\nt,0.091",
        "e,12.7%\nt,9.1%",
        "[frequencies]\ne = 12.7\nt = 9.1",
        '{"counts": {"e": 127, "t": 91}}',
        "| letter | likelihood |\n|-|-|\n| e | 0.1 |\n| t | 0.2 |",
    ],
)
def test_how_often_is_not_how_dear(read, text):
    with pytest.raises(ProblemError, match=r"how often, not how dear; .* --items"):
        read(text)


@pytest.mark.parametrize("text", ["letter,count,cost\na,9,1\nb,8,2", "key,effort\na,1%\nb,2%"])
def test_a_column_of_costs_is_believed(read, text):
    assert read(text) == (["a", "b"], [1, 2])
