from fractions import Fraction

import pytest

from prefix_engine import ProblemError
from prefix_tui.inputs.pairs import read_pairs
from prefix_tui.inputs.pairs_file import read_pairs_file

EXPECTED = {("f", "j"): Fraction(1, 2), ("j", "f"): None}


@pytest.mark.parametrize("text", ["fj=0.5,jf=never", "f j = 1/2; j>f=NEVER", '"fj"=.5 jf=inf'])
def test_typed_pairs(text):
    assert read_pairs(text, "fj") == EXPECTED


def test_any_two_signs_can_be_typed():
    signs = ",;=.-#a"
    expected = {(a, b): k for k, (a, b) in enumerate((a, b) for a in signs for b in signs)}
    text = ",".join(f"{a}{b}={extra}" for (a, b), extra in expected.items())
    assert read_pairs(text, signs) == expected


@pytest.mark.parametrize("sign", ".-/>+")
def test_a_sign_that_is_a_letter_does_not_join_two_others(saved, notes, sign):
    text = f"a{sign}a,5\na{sign},1\n"
    assert read_pairs_file(saved(text), f"a{sign}", None, notes.append) == {("a", sign): 1}
    assert f"'a{sign}a', is not two of the letters" in notes[0]
    with pytest.raises(ProblemError, match="is not two of the letters"):
        read_pairs(f"a{sign}a=5", f"a{sign}")
    assert read_pairs(f"a{sign}a=5", "ab") == {("a", "a"): 5}


def test_names_that_run_together_in_two_ways():
    with pytest.raises(ProblemError, match="'aaa' is ambiguous"):
        read_pairs("aaa=1", ["a", "aa"])
    assert read_pairs("aa a=1", ["a", "aa"]) == {("aa", "a"): 1}


@pytest.mark.parametrize(
    "text",
    [
        "fj,0.5\njf,never",
        "first;next;extra\nf;j;0,5\nj;f;never",
        "Awkward pairs\ncost,to,from,note\n0.5,j,f,x\nnever,f,j,y",
        "f j 0.5 # slow\nj f never",
        "fj = 0.5\njf = never",
        '{"fj": 0.5, "jf": null}',
        '{"f": {"j": 0.5}, "j": {"f": "never"}}',
        ",f,j\nf,,0.5\nj,never,",
        "from/to\tj\tf\nj\t\tnever\nf\t0.5",
        "  f j\nf - 0.5\nj never -",
        "|   | f | j |\n|---|---|---|\n| f |   | 0.5 |\n| j | never | |",
    ],
)
def test_files(saved, text):
    assert read_pairs_file(saved(text), "fj") == EXPECTED


@pytest.mark.parametrize(
    "text", [",0,1\n0,0,1\n1,2,3", "0,0,0\n0,1,1\n1,0,2\n1,1,3", "00,0\n01,1\n10,2\n11,3"]
)
def test_digit_letters(saved, text):
    pairs = read_pairs_file(saved(text), "01")
    assert pairs == {(a, b): int(a + b, 2) for a in "01" for b in "01"}


@pytest.mark.parametrize(("heading", "noted"), [("allowed", True), ("Penalty (ms)", False)])
def test_a_column_that_is_not_called_a_cost_is_noted(saved, notes, heading, noted):
    pairs = read_pairs_file(saved(f"first,next,{heading}\nf,j,1"), "fj", None, notes.append)
    assert pairs == {("f", "j"): 1}
    assert any("'allowed' was taken as extra costs" in note for note in notes) == noted


@pytest.mark.parametrize("text", ["pair,cost,samples\nfj,120,9", "first,next,cost,n\nf,j,120,9"])
def test_known_headings_pass_over_extra_columns(saved, text):
    assert read_pairs_file(saved(text), "fj") == {("f", "j"): 120}


def test_a_bare_square_follows_the_letters(saved, notes):
    pairs = read_pairs_file(saved("0 1\n2 never"), "jf", None, notes.append)
    assert pairs == {("j", "j"): 0, ("j", "f"): 1, ("f", "j"): 2, ("f", "f"): None}
    assert "in the letters' order" in notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("jf,1\nfj,0,5", "line 2: there are extra columns .* decimal comma"),
        ("key_pair,time,samples\nfj,120,9", "line 2: .* extra columns .* '9' .* pair and cost"),
        ("fj\t1.5\t9\tslow", "line 1: there are extra columns .* '9' on"),
        ("f,j,1.5,9", "line 1: there are extra columns .* first, next and cost"),
        ("f,x,1", "line 1: 'x' is not one of the letters"),
        (",F,J\nf,1,2", "'F' is not one of the letters"),
        ("f,j,x\nj,f,1", "line 1: cost 'x' is not a number"),
        ("f,j,1\nj,f,-1", "line 2: cost -1 is negative"),
        ("ff,1\nf,f,2", "line 2: pair 'f f' is repeated"),
        (",f,j\nf,1,2,3", "line 2: no letter heads the column of '3'"),
        ("ff", "line 1: expected two letters and a cost"),
        ("bigram,count\nfj,120", "line 1: the column 'count' says how often"),
        ("pair,cost", "there are no pairs"),
    ],
)
def test_refusals(saved, text, message):
    with pytest.raises(ProblemError, match=message):
        read_pairs_file(saved(text), "fj")


@pytest.mark.parametrize(
    ("text", "left_out"),
    [
        ("qw,1\nfj,0.5\nfq,2\njf,never", "line 1, 'qw', is not two of the letters"),
        ("from,to,extra\nq,f,1\nf,j,0.5\nj,f,never", "line 2, 'q f', is not two of the letters"),
        (",q,f,j\nq,1,2,3\nf,4,,0.5\nj,5,never,", "was left out, like 4 more"),
        ("key,q,f,j\nq,1,2,3\nf,4,,0.5\nj,5,never,", "was left out, like 4 more"),
        ("q f j\nq 1 2 3\nf 4 - 0.5\nj 5 never -", "was left out, like 4 more"),
    ],
)
def test_a_whole_keyboard_serves_a_few_keys(saved, notes, text, left_out):
    assert read_pairs_file(saved(text), "fj", None, notes.append) == EXPECTED
    assert [left_out in note for note in notes] == [True]


def test_a_semicolon_is_a_key_between_tabs(saved):
    pairs = read_pairs_file(saved(";;\t36\nff\t2\nf;\tnever\n;f\t8\n"), "f;")
    assert pairs == {(";", ";"): 36, ("f", "f"): 2, ("f", ";"): None, (";", "f"): 8}
