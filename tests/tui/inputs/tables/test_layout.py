"""The three ends of reading a table: in silence, with one line, or by asking for a flag."""

import random
import re
from contextlib import suppress
from fractions import Fraction

import pytest

from prefix_engine import ProblemError
from prefix_tui.export.csv import csv_text
from prefix_tui.inputs.form import read_fields
from prefix_tui.inputs.statement_reader import read_statement
from sweeps import sweep

COLOURS = {"red": 60, "tan": 30, "sky": 10}
HEAVIEST = "the heaviest of 3 items is 'red', at 60"
LANGUAGES = "Letter;French;German\na;7.6%;6.5%\nb;0.9%;1.9%\nc;3.3%;2.7%\n"
DICTIONARY = (
    "# demo\n---\nname: demo\nsort: by_weight\n...\n\n甲\tjia\t60\n乙\tyi\t30\n甲\tga\t10\n"
)
CHAPTERS = "chapter,word,count\n1,red,50\n1,tan,30\n2,red,10\n2,sky,10\n"
HISTORY = "     1\t60  60%   red\n     2\t30  30%   tan\n     3\t10  10%   sky\n"

PLAIN = {
    "a database shell": ("red|60\ntan|30\nsky|10\n", COLOURS),
    "tabs with quoting": ('the\t60\n"a ""b"""\t30\n', {"the": 60, 'a "b"': 30}),
    "adding up alone makes no total": (
        "word,count\nred,4\ntan,2\nsky,1\nfog,1\n",
        {"red": 4, "tan": 2, "sky": 1, "fog": 1},
    ),
    "all is a word too": ("all,9\nred,6\ntan,1\n", {"all": 9, "red": 6, "tan": 1}),
    "a frame's JSON": (
        '{"word":{"0":"red","1":"tan","2":"sky"},"count":{"0":60,"1":30,"2":10}}',
        COLOURS,
    ),
    "known headings among others": ("rank,word,count\n1,red,60\n2,tan,30\n3,sky,10\n", COLOURS),
    "a heading that is a comment": ("#word count\nred 60\ntan 30\nsky 10\n", COLOURS),
    "a list of names": ("git-push\nplay mp3\n;\n", {"git-push": 1, "play mp3": 1, ";": 1}),
    "a space before its count": ("e 30\n  60\nt 10\n", {"e": 30, " ": 60, "t": 10}),
    "a bare hash": ("the 60\n# 30\nof 10\n", {"the": 60, "#": 30, "of": 10}),
    "a printed dict": ("{'e': 60, '\\n': 30, \"'\": 10}\n", {"e": 60, "\n": 30, "'": 10}),
    "a printed Counter": ("Counter({'red': 60, 'tan': 30, 'sky': 10})", COLOURS),
    "printed pairs": ("[('red', 60), ('tan', 30), ('sky', 10)]", COLOURS),
    "a printed pair on each line": ("('red', 60)\n('tan', 30)\n('sky', 10)\n", COLOURS),
    "underlined headings": ("word  n\n----  --\nred   60\ntan   30\nsky   10\n", COLOURS),
    "a known heading over 1, 2, 3": ("count,word\n1,a\n2,b\n3,c\n", {"a": 1, "b": 2, "c": 3}),
    "those beside other numbers": (
        "item,weight,size\na,5,70\nb,4,10\nc,3,90\nd,2,20\ne,1,40\n",
        {"a": 5, "b": 4, "c": 3, "d": 2, "e": 1},
    ),
    "a year after known headings": ("item,weight,2020\na,5,70\nb,4,10\n", {"a": 5, "b": 4}),
    "known headings over semicolons": ("item,weight\na;5;x,2\nb;7;y,1\n", {"a;5;x": 2, "b;7;y": 1}),
    "a drawn rule in a quoted cell": ('item,weight\n"|\n|-|\n",2\nb,1\n', {"|\n|-|\n": 2, "b": 1}),
    "weights that rise by one": ("a,1\nb,2\nc,3\n", {"a": 1, "b": 2, "c": 3}),
}

# Each is read without a fault, and may well be read wrongly.
ODD = {
    "an unknown heading": ("word,position\nred,1\ntan,2\n", {"red": 1, "tan": 2}),
    "row numbers": ("a,1\nb,2\nc,3\nd,4\ne,5\n", {"a": 1, "b": 2, "c": 3, "d": 4, "e": 5}),
    "printed names": ("'r'\t60\n' '\t30\n", {"'r'": 60, "' '": 30}),
    "those under a heading": ("char,count\n'r',60\n's',30\n", {"'r'": 60, "'s'": 30}),
    "two entries a line": ("a 2( 9) b 1( 4)\nc 5( 3) d 1( 1)\n", None),
    "those with bare numbers": ("a 2 b 1\nc 5 d 1\ne 1 f 1\n", None),
    "bullets": ("- save\n- quit\n", {"- save": 1, "- quit": 1}),
    "numbers in brackets": ("save(5)\nquit(1)\n", {"save(5)": 1, "quit(1)": 1}),
    "names and counts in turn": ("red\n60\ntan\n30\n", {"red": 1, "60": 1, "tan": 1, "30": 1}),
    "those with small counts": ("red\n6\ntan\n3\n", {"red": 1, "6": 1, "tan": 1, "3": 1}),
    "columns of words": ("save  file\nquit  app\n", {"save  file": 1, "quit  app": 1}),
    "names that end in numbers": ("Tab 1 50\nTab 2 30\n", {"Tab 1": 50, "Tab 2": 30}),
    "tabs without quoting": (
        'the\t60\n"so\t30\nof\t10\nit"\t5\nan\t2\n',
        {"the": 60, '"so': 30, "of": 10, 'it"': 5, "an": 2},
    ),
}

TOLD = {
    "a third column": ("red 60 n\ntan 30 v\nsky 10 n\n", "leaving out 3"),
    "line numbers": (HISTORY, "the items from column 4 and the weights from column 2"),
    "a rank first": ("1 red 60\n2 tan 30\n3 sky 10\n", "leaving out 1"),
    "a total first": ("word,count\nall,100\nred,60\ntan,30\nsky,10\n", "taken as a total"),
    "a count and its share": (
        "word,percent,count\nred,30,60\ntan,15,30\nsky,5,10\n",
        "leaving out 'percent'",
    ),
    "one heading names a weight": (
        "ngram,freq,cumshare,fr\nred,60,0.6,rouge\ntan,30,0.9,brun\nsky,10,1.0,ciel\n",
        "leaving out 'cumshare', 'fr'",
    ),
    "a rank by frequency": ("word,freq_rank,uses\nred,1,60\ntan,2,30\nsky,3,10\n", "'freq_rank'"),
    "a tag on some rows": ("red 60 n\ntan 30\nsky 10 v\n", "leaving out 3"),
    "a short heading": ("word,ipm\nred,60\ntan,30\nsky,10\n", "the weights from column 'ipm'"),
    "a series' CSV": (",0\nred,60\ntan,30\nsky,10\n", "above line 2"),
    "R's named vector": ('"","x"\n"red",60\n"tan",30\n"sky",10\n', "above line 2"),
    "a title": ("My colours\nword,count\nred,60\ntan,30\nsky,10\n", "above line 2"),
    "a printed data frame": ("  word   n\n2  red  60\n0  tan  30\n1  sky  10\n", "leaving out 1"),
    "a printed series": ("red  60\ntan  30\nsky  10\nName: count, dtype: int64\n", "a remark"),
    "prose below": ("red,60\ntan,30\nsky,10\n\nCounted in May.\nSource: a poll\n", "line 5"),
    "rows under a key": (
        '{"columns":["word","n"],"index":[0,1,2],"data":[["red",60],["tan",30],["sky",10]]}',
        "only 'data' was read",
    ),
    "records by row number": (
        '{"0":{"hue":"red","n":60},"1":{"hue":"tan","n":30},"2":{"hue":"sky","n":10}}',
        "leaving out 'index'",
    ),
    "units beside a rank": (
        "rank,word,spent\n1,red,60 ms\n2,tan,30 ms\n3,sky,10 ms\n",
        "the weights from column 'spent'",
    ),
    "a remark after a ranked row": ("1 red 60\n2 tan 30\n3 sky 10 # rare\n", "leaving out 1"),
    "a unit apart": ("word count\nred 60 ms\ntan 30 ms\nsky 10 ms\n", "leaving out 3"),
    "no last heading": ("count word\n60 red 0.6\n30 tan 0.3\n10 sky 0.1\n", "leaving out 3"),
    "a box": (
        "┌─────┬────┐\n│ word│ n  │\n├─────┼────┤\n"
        "│ red │ 60 │\n│ tan │ 30 │\n│ sky │ 10 │\n└─────┴────┘\n",
        "only lines 2 to 6",
    ),
    "a drawn table": (
        " word | n\n------+---\n red | 60\n tan | 30\n sky | 10\n(3 rows)\n",
        "only lines 1 to 5",
    ),
}

ASKED = {
    "a rank is no weight": ("Rank,Word\n1,red\n2,tan\n3,sky\n", "--columns Word", [1, 1, 1]),
    "nor without a heading": ("1 red\n2 tan\n3 sky\n", "--columns 2", [1, 1, 1]),
    "nor in second place": ("word,rank\nred,1\ntan,2\n", "--columns word", [1, 1]),
    "nor is n if it counts the rows": ("n,word\n1,a\n2,b\n3,c\n", "--columns word", [1, 1, 1]),
    "ids with gaps are the last choice": (
        "1\t!\t12\n2\t,\t400\n4\t.\t900\n101\tred\t700\n102\ttan\t300\n",
        "--columns 2,3",
        [12, 400, 900, 700, 300],
    ),
    "a column for each language": (LANGUAGES, "--columns Letter,French", ["7.6", "0.9", "3.3"]),
    "an object for each": (
        '{"en": {"a": 8, "b": 1, "n": 3}, "de": {"a": 6, "b": 2, "n": 9}}',
        "--columns item,en",
        [8, 1, 3],
    ),
    "a list for each item": ("{'a': [5, 1], 'b': [2, 7]}", "--columns 1,2", [5, 2]),
    "a column for each year": ("word,2019,2020\na,5,1\nb,2,7\n", "--columns 1,2", [5, 2]),
    "spaces in a heading": ("name,in May,in June\na,5,1\nb,2,7", "--columns 1,2", [5, 2]),
    "an item in several rows": (CHAPTERS, "--sum-repeats", [60, 30, 10]),
    "an input method's dictionary": (DICTIONARY, "--sum-repeats", [70, 30]),
}


def cases(named):
    return [pytest.param(*case, id=name) for name, case in named.items()]


@pytest.mark.parametrize(("text", "expected"), cases(PLAIN))
def test_a_plain_table_is_read_in_silence(items, notes, text, expected):
    assert (items(text), notes) == (expected, [])


@pytest.mark.parametrize(("text", "guess"), cases(TOLD))
def test_a_guess_is_told_in_one_line(items, notes, text, guess):
    assert items(text) == COLOURS
    (note,) = notes
    assert guess in note
    assert note.endswith(HEAVIEST)


@pytest.mark.parametrize(("text", "expected"), cases(ODD))
def test_a_reading_that_is_not_certain_is_told(items, notes, text, expected):
    try:
        weights = items(text)
    except ProblemError as refusal:
        assert not expected and "add --columns" in str(refusal)
    else:
        assert weights == (expected or weights)
        assert [note.startswith("file: took ") for note in notes] == [True]


@pytest.mark.parametrize("rows", ["open file\nsave all\n", "9 save\n4 quit\n", "save,9\nquit,4\n"])
def test_a_comment_that_does_not_fit_the_rows_is_no_heading(items, rows):
    assert items("# command count\n" + rows) == items(rows)


@pytest.mark.parametrize("columns", [None, "1,3"])
def test_comments_with_numbers_above_a_heading_that_is_a_comment(items, columns):
    text = "#Rows: 50\n#Share of A 51.8%\n#Name Kind Number\nred A 60\ntan B 30\nsky B 10\n"
    assert items(text, columns=columns) == COLOURS


@pytest.mark.parametrize(
    ("text", "cure"),
    [
        (LANGUAGES, "from column 'French', so that the heaviest of 3 items is 'a', at 7.6;"),
        ("red\n5\ntan\n5\n", "each whole line as one item, so that the heaviest of 3 items is '5'"),
        ("a,1,2\nb,7,4\na,9,3\n", "add --columns 1,2 --sum-repeats to take .* is 'a', at 10"),
        ("a,1,2\nb,7,4\nc,-9,3\n", "save it as CSV .*line 3: weight -9 is negative"),
    ],
)
def test_a_suggested_flag_comes_with_what_it_would_read(items, text, cure):
    with pytest.raises(ProblemError, match=cure):
        items(text)


def test_a_last_item_without_a_weight_is_no_remark(items):
    assert items("save,5\nopen a new file\n") == {"save": 5, "open a new file": 1}


def test_naming_the_columns_keeps_a_first_row_called_all(items, notes):
    assert items("all,9\nred,6\ntan,3\n", columns="1,2") == {"all": 9, "red": 6, "tan": 3}
    assert "adds up like a total" in notes[0]


def test_a_short_heading_over_the_costs(costs):
    assert costs('"symbol";"ms" # timed\nj;21\ne;3\n') == {"j": 21, "e": 3}


def test_ranks_in_a_table_that_is_sorted_by_name(items):
    text = "a,2,8.5\nb,5,1.5\nc,4,2\nd,3,4\ne,1,11\n"
    assert items(text) == {"a": 8.5, "b": 1.5, "c": 2, "d": 4, "e": 11}


@pytest.mark.parametrize(
    "text", ['"",\n[1,', '""\r""0-:1.5', "1 " * 3000, "x" + " #1" * 3000], ids=range(4)
)
def test_odd_files_are_read_or_refused(items, costs, text):
    for read in items, costs:
        with suppress(ProblemError):
            assert all(read(text))


def test_a_space_among_counted_characters(items):
    assert items("60  \n30 e\n10 t\n") == {" ": 60, "e": 30, "t": 10}


@pytest.mark.parametrize(("text", "flag", "weights"), cases(ASKED))
def test_a_refusal_spells_out_the_flag_that_works(items, text, flag, weights):
    with pytest.raises(ProblemError, match=f"add {re.escape(flag)} .*the columns are 1 "):
        items(text)
    name, *value = flag.split()
    flags = {"columns": value[0]} if name == "--columns" else {"sum_repeats": True}
    assert list(items(text, **flags).values()) == list(map(Fraction, weights))


def test_a_refusal_lists_the_columns_with_their_first_values(items):
    with pytest.raises(ProblemError) as refusal:
        items(LANGUAGES)
    listed = "1 'Letter' ('a', 'b'), 2 'French' ('7.6%', '0.9%'), 3 'German' ('6.5%', '1.9%')"
    assert str(refusal.value).endswith(listed)


def test_an_object_has_no_heading(items):
    with pytest.raises(ProblemError, match="entry 1: weight 'null' is not a number"):
        items('{"red": null, "tan": 30, "sky": 10}')


@pytest.mark.parametrize(
    ("text", "columns", "expected"),
    [
        ("red 60 n\ntan 30 v\nsky 10 n\n", "1,2", COLOURS),
        ("red n 60\ntan v 30\nsky n 10\n", "1,3", COLOURS),
        (HISTORY, "4,2", COLOURS),
        ("1 60 git push\n2 30 ls\n", "3,2", {"git push": 60, "ls": 30}),
        (LANGUAGES, "letter, GERMAN", {"a": 6.5, "b": Fraction("1.9"), "c": Fraction("2.7")}),
        ("word,2019,2020\na,5,1\nb,2,7\n", "word,2020", {"a": 1, "b": 7}),
        ('w,"a, b",c\nx,5,1\ny,2,7\n', 'w,"a, b"', {"x": 5, "y": 2}),
        ("de,fr\nrot,rouge\nblau,bleu\n", "fr", {"rouge": 1, "bleu": 1}),
        ("save,Save a file\nquit,Leave", "1", {"save": 1, "quit": 1}),
        ('"word","n"\n"1","red",60\n"2","tan",30', "2,3", {"red": 60, "tan": 30}),
        ("1,red\n2,tan\n3,sky\n", "2,1", {"red": 1, "tan": 2, "sky": 3}),
        ('{"de": ["rot", "blau"], "a": [1, 2], "b": [7, 5]}', "de,b", {"rot": 7, "blau": 5}),
    ],
)
def test_named_columns_are_read_in_silence(items, notes, text, columns, expected):
    assert (items(text, columns=columns), notes) == (expected, [])


def test_a_column_that_starts_far_down(items, notes):
    text = "".join(f"w{k}\tx\n" for k in range(1200)) + "red\ty\t60\n"
    assert items(text, columns="1,3")["red"] == 60
    assert "like 1,199 more" in notes[0]


def test_named_columns_and_repeats(items):
    assert items(DICTIONARY, columns="1,3", sum_repeats=True) == {"甲": 70, "乙": 30}
    assert items("x\ny\nx\n", sum_repeats=True) == {"x": 2, "y": 1}


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ("Letter,Dutch", "there is no column 'Dutch' for --columns; the columns are 1 'Letter'"),
        ("0,1", "there is no column '0'"),
        ("1,4", "there is no column '4'"),
        ("1,Letter", "names one column twice"),
        ("", "--columns takes the columns of item and weight"),
        ("1,2,3,4", "--columns takes the columns of item and weight"),
        ("2,1", "line 2: weight 'a' is not a number"),
    ],
)
def test_columns_that_cannot_be_read(items, columns, message):
    with pytest.raises(ProblemError, match=message):
        items(LANGUAGES, columns=columns)


def test_alphabet_columns(costs):
    text = "key,left,right\nf,1,3\nj,4,2\n"
    with pytest.raises(ProblemError, match="add --alphabet-columns key,left "):
        costs(text)
    assert costs(text, columns="key,right") == {"f": 3, "j": 2}
    assert costs(text, columns="1") == {"f": 1, "j": 1}
    assert costs("letter,count\nf,1\nj,2", columns="1,2") == {"f": 1, "j": 2}


def test_a_third_column_fixes_words_and_outlasts_an_edit(saved):
    path = saved("command,uses,key\nsave,60,\nopen,30,\nquit,1,a\n")
    request = read_statement({"costs": "1,1,1", "items": path, "columns": "command,uses,key"})
    assert request.task.rules["fixed"] == {"quit": "a"}
    request = read_fields({"costs": "1,2,3"}, request)
    assert request.task.rules["fixed"] == {"quit": "a"}
    request = read_fields({"fix": "quit=b,open=ca"}, request)
    assert request.task.rules["fixed"] == {"quit": "b", "open": "ca"}
    assert read_fields({"fix": ""}, request).task.rules["fixed"] == {"quit": "a"}


def test_the_flags_are_fields_of_the_edit_dialog(saved):
    before = read_statement({"costs": "1,2", "n": "6"})
    fields = {"items": saved(CHAPTERS, "a.csv"), "alphabet": saved("k,l,r\nf,1,3\nj,4,2", "b.csv")}
    with pytest.raises(ProblemError, match="add --alphabet-columns") as refusal:
        read_fields(fields, before)
    assert refusal.value.field == "alphabet"
    request = read_fields(fields | {"alphabet_columns": "k,r", "sum_repeats": "yes"}, before)
    assert (request.problem.costs, request.task.weights) == ((3, 2), (60, 30, 10))
    request = read_fields({"columns": "chapter,count"}, request)
    assert (request.task.weights, request.notes) == ((80, 20), ())
    assert request.command_line().endswith("--columns chapter,count --sum-repeats")


def test_an_item_has_one_fixed_word(items):
    with pytest.raises(ProblemError, match="line 2: item 'x' has two words, 'a' and 'b'"):
        items("x,1,a\nx,2,b\n", columns="1,2,3", sum_repeats=True)


@pytest.mark.parametrize("seed", range(sweep(30, 1000)))
def test_our_own_csv_gives_the_same_items(items, seed):
    rng = random.Random(seed)
    pieces = [*"a1 ,;=+-@'\"#|\t\n\r", "total", "```", "\uff1d"]
    names = ["".join(rng.choices(pieces, k=rng.randint(0, 5))) for _ in range(8)]
    expected = {name: Fraction(rng.randint(0, 9), 3) for name in names}
    rows = [f'0,"ab",2,{csv_text(name)},{weight}\n' for name, weight in expected.items()]
    assert items("index,word,cost,item,weight\n" + "".join(rows)) == expected
