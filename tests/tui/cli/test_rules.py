"""The rules on words, through the command line and the saved book."""

import json
import re
from fractions import Fraction
from pathlib import Path
from unittest.mock import ANY

import pytest

from prefix_tui.cli.problem import request_of

ZIPF = "--weights " + ",".join(str(1000 // k) for k in range(1, 41))
BITS = "--costs 1,1 --letters 01"
BASES = "--costs equal --letters ACGT"
KEYS = "--costs f=2,j=2,d=3"
COMMANDS = "--weights save=60,open=25,find=10,quit=5"
FIXTURES = Path(__file__).parent  # never regenerate the books there


def words_in(name):
    return {row["item"]: row["word"] for row in json.loads(Path(name).read_text())["words"]}


# The least costs come from Karp's integer programme on each rule's automaton.
@pytest.mark.parametrize(
    ("flags", "cost"),
    [
        (f"{BITS} -n 8 --match .*1", 28),
        (f"{BITS} {ZIPF} --match .*1", 19013),
        (f"--costs 1,2 {ZIPF} --match .*b", 27331),
        (f"{BITS} -n 16 --match (0{{2,7}}1)+", 133),
        ("--preset keyboard --min-length 2", 60.6),
        ("--preset keyboard --match [fj].*", 73.5),
        ("--preset keyboard --reserve f,jj", 62.5),
        ("--preset keyboard --reserve f --reserve jj", 62.5),
        (f"{KEYS} --weights 60,25,10,5 --fix 3=d", 275),
        (f"{KEYS} {COMMANDS} --fix quit=d", 275),
        (f"{BASES} -n 256 --avoid AAA,CCC,GGG,TTT", 1062),
        ("--preset dna --match [AC].*[GT]", 1468),
    ],
    ids=lambda value: str(value)[-40:],
)
def test_known_least_costs(cli, flags, cost):
    answer = json.loads(cli(f"solve --format json {flags}"))
    assert (answer["cost"], answer["optimal"]) == (cost, True)


def test_all_the_rules_at_once_reach_the_saved_book(cli):
    rules = "--match [^d].*|d --avoid fjf --reserve ff --fix quit=d --max-length 4 --pairs jj=never"
    cli(f"export {KEYS} {COMMANDS} {rules} -o a.json")
    book, words = json.loads(Path("a.json").read_text()), words_in("a.json")
    assert [book[name] for name in ("match", "avoid", "reserved", "fixed", "max_length")] == [
        "[^d].*|d",
        ["fjf"],
        ["ff"],
        {"quit": "d"},
        4,
    ]
    assert words.pop("quit") == "d"
    assert [word for word in words.values() if re.search("^d|fjf|^ff|^f$|jj|.{5}", word)] == []


def test_letters_with_long_names(cli):
    rules = "--avoid dot.dot.dot --reserve dash.dash --fix quit=dot.dash"
    cli(f"export --costs dot=1,dash=2 {COMMANDS} {rules} -o a.json")
    words = words_in("a.json")
    assert words["quit"] == "dot.dash"
    assert [w for w in words.values() if re.search(r"dot\.dot\.dot|^dash(\.dash|$)", w)] == []


def test_words_may_start_with_a_dash_and_items_may_be_any_text(cli):
    items = """--weights '"a,\\"=3,save as=2,x=1'"""
    cli(f"""export --preset morse {items} --reserve --. --fix '"a,\\"=..,save as=-.' -o a.json""")
    assert json.loads(Path("a.json").read_text())["fixed"] == {"a,\\": "..", "save as": "-."}


def test_a_lone_item_gets_a_word_that_obeys_the_rules(cli):
    cli(f"export {BITS} --text - --by byte --match '(01)*' -o a.json", stdin=b"\xff\xff")
    assert words_in("a.json") == {"255": "01"}


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--match 'f(j'", r"--match: pattern 'f\(j'.* 1"),
        ("--match ''", "--match: the pattern is empty"),
        ("--match .*f.{14}", "--match: .*past the limit"),
        ("--match fj*", "--match: .*only 1 word for 10 items, since .*; loosen"),
        ("--avoid fx", "--avoid: .*'x' in 'fx' is not a letter"),
        ("--avoid f,,j", "--avoid: expected a word at ',j'"),
        ("--reserve ''", "--reserve: expected a word"),
        ("--reserve f,j,d", "--reserve: .*no words for 10 items; loosen"),
        ("--no-repeats --pairs fj=never,jf=never,df=never,dj=never", "--pairs and --no-repeats: "),
        ("--min-length 3 --max-length 2", "--m..-length: "),
        ("--fix 0=f", "--fix goes with --items, --weights, --text or --code"),
        (f"{COMMANDS} --fix save", "--fix: expected item=word"),
        (f"{COMMANDS} --fix save=f --fix save=j", "--fix: item 'save' is repeated"),
        (f"{COMMANDS} --fix safe=f", "--fix: 'safe' .* is not an item"),
        (f"{COMMANDS} --fix save=f,quit=fj", "--fix: .*'f' of 'save' is the start of .*'quit'"),
        (f"{COMMANDS} --fix save=ff --no-repeats", "--fix: .*'f' straight after 'f'"),
        (f"{COMMANDS} --fix save=f,open=j,find=d", "--fix: .*no words"),
        (f"{COMMANDS} --keep-order --avoid ff", "--keep-order: .*cannot be combined"),
        ("--keep old.json", "--keep goes with --items, --weights, --text or --code"),
        (f"{COMMANDS} --keep old.json", "old.json: no such file"),
    ],
)
def test_a_refusal_names_the_flag_and_the_cause(cli, flags, message):
    assert re.match(f"prefix-tui: {message}", cli(f"solve {KEYS} {flags}", status=2))


def test_a_book_is_updated_in_place_and_the_note_is_true(cli):
    cli(f"export {KEYS} {COMMANDS},help=4 -o a.json")
    old, more = words_in("a.json"), f"{KEYS} {COMMANDS},help=4,undo=40"
    cli(f"export {more} -o fresh.json")
    cli(f"export {more} --keep a.json -o b.json", note="kept 4 of 5 old words", notes=3)
    new = words_in("b.json")
    assert [item for item in old if new[item] != old[item]] == ["help"]
    cost, least = (json.loads(Path(x).read_text())["cost"] for x in ("b.json", "fresh.json"))
    note = (
        f"changed 'help' from '{old['help']}' to '{new['help']}', "
        "as its old word had to make room\nprefix-tui: "
        f"a fresh code would save {cost - least} ({least} in place of {cost})\n"
    )
    cli(f"export {more} --keep a.json -o ./a.json", note=note, notes=3)
    assert Path("a.json").read_text() == Path("b.json").read_text()
    assert json.loads(Path("a.json").read_text())["keep"] == old
    cli(f"export {more} --keep a.json -o a.json", note="kept 6 of 6 old words", notes=2)


def test_only_a_whole_new_book_replaces_the_old_one(cli):
    cli(f"export {KEYS} {COMMANDS} -o a.json")
    old, flags = Path("a.json").read_text(), f"{KEYS} {COMMANDS} --keep a.json -o a.json"
    assert "would overwrite the file of --keep" in cli(f"words {flags}", status=2)
    assert "only 3 words" in cli(f"export {flags} --max-length 1", status=2)
    assert Path("a.json").read_text() == old


@pytest.mark.parametrize(
    ("flags", "note"),
    [
        (f"{KEYS} {COMMANDS}", "a fresh code would save nothing"),
        (f"{KEYS} --weights save=60,open=25", "'find' and 'quit' are gone"),
        (f"{KEYS} --weights x=1,y=1", "no word of a.json was kept"),
        (f"{KEYS} {COMMANDS} --reserve f", "its old word is the reserved word 'f'"),
        (f"--costs f=2,j=2,k=3 {COMMANDS}", "each old word has 'd', which is not a letter"),
        (f"{KEYS},esc=9 {COMMANDS}", "kept 4 of 4"),
    ],
)
def test_the_note_on_a_kept_book(cli, flags, note):
    cli(f"export {KEYS} {COMMANDS} -o a.json")
    cli(f"words {flags} --keep a.json", note=note, notes=ANY)


def test_an_update_counts_a_text_as_the_old_book_did(cli):
    cli(f"export {KEYS} --text - --by word -o a.json", stdin="to be or not to be")
    old = words_in("a.json")
    cli(
        f"export {KEYS} --text - --keep a.json -o a.json",
        stdin="or to be not",
        note="by word",
        notes=3,
    )
    assert words_in("a.json") == old


@pytest.mark.parametrize(("by", "after"), [("char", "char"), ("word", "word"), ("byte", "line")])
def test_an_update_from_weights_keeps_the_unit_if_it_still_fits(cli, by, after):
    cli(f"export {KEYS} --text - --by {by} -o a.json", stdin="a b")
    cli(
        f"export {KEYS} --weights a=1,b=2,c=3 --keep a.json -o b.json",
        note="kept",
        notes=ANY,
    )
    assert json.loads(Path("b.json").read_text())["by"] == after


def test_a_book_is_not_replaced_by_one_that_shares_no_item(cli):
    cli(f"export {KEYS} {COMMANDS} -o a.json")
    old = words_in("a.json")
    refusal = cli(f"export {KEYS} --weights x=1,y=2 --keep a.json -o a.json", status=2)
    assert "would lose all its words" in refusal and words_in("a.json") == old


def test_a_second_pattern_is_refused(cli):
    assert "--match is given twice" in cli("words --match 'a.*' --match '.*b'", status=2)


@pytest.mark.parametrize("line", ["words {} {}", "{} words {}"])
@pytest.mark.parametrize(
    "flags", [("--pairs aa=never", "--pairs bb=1"), ("--avoid aa", "--avoid cc")]
)
def test_a_list_of_rules_may_come_in_parts_on_either_side_of_the_command(cli, line, flags):
    assert "aa" in cli(f"words {flags[1]}")
    assert "aa" not in cli(line.format(*flags))


@pytest.mark.parametrize("flag", ["--pairs-file", "--keep"])
def test_a_second_file_of_rules_is_refused(cli, flag):
    assert f"{flag} is given twice" in cli(f"words {flag} one {flag} two", status=2)


@pytest.mark.parametrize("flag", ["-n", "--max-length"])
def test_of_two_values_the_last_counts_and_that_is_told(cli, flag):
    assert cli(f"words {flag} 3 {flag} 4", note="the last value counts") == cli(f"words {flag} 4")


@pytest.mark.parametrize("flag", ["--avoid --", "--avoid=--"])
def test_two_dashes_are_a_word(cli, flag):
    words = cli(f"words --preset morse -n 5 {flag}").split()
    assert len(words) == 5 and not any("--" in word for word in words)


def test_numbered_items_and_bytes_are_kept(cli):
    cli(f"export {KEYS} --text - --by byte -o a.json", stdin=b"\0\0\0\1\2")
    cli(f"export {KEYS} --weights 1,2,9 --keep a.json -o b.json", note="kept 3 of 3", notes=2)
    assert words_in("b.json") == words_in("a.json")


def test_the_old_book_gives_the_letters_but_not_the_rules():
    request = request_of(
        {"weights": "save=1,undo=1", "keep": str(FIXTURES / "book_with_rules.json")}
    )
    assert request.problem.letters == ("f", "j", "d")
    assert request.problem.costs == (2, 2, Fraction("3.000000000000000000001"))
    assert list(request.task.rules) == ["keep"]
    assert "letters and their costs were taken from" in request.notes[0]
    assert "--match '[^d].*|d'; --avoid 'fjf'; --reserve 'ff'; --fix 'quit=d'" in request.losses[0]


def test_books_of_every_age_can_be_kept_and_decoded(cli):
    old = FIXTURES / "book_version_1.json"
    flags = "--costs dot=1,dash=2 --weights t=1,e=1 --pairs dash.dash=1 --max-length 9"
    cli(f"export {flags} --keep {old} -o a.json", note="kept 2 of 2", notes=4)
    assert words_in("a.json") == {"t": "dash.dot", "e": "dot.dot"}
    assert cli(f"decode --code {FIXTURES / 'book_with_rules.json'}", stdin="dj") == "quit\nsave\n"


@pytest.mark.parametrize(
    ("rules", "run_of_letters"),
    [("--no-repeats", "AA|CC|GG|TT"), ("--avoid AAA,CGC", "AAA|CGC")],
)
def test_encode_warns_of_the_first_forbidden_run_where_words_meet(cli, rules, run_of_letters):
    cli(f"export {BASES} -n 256 --by byte {rules} -o a.json")
    data, words = bytes(range(256)) * 2, words_in("a.json")
    starts = ("".join(words[str(byte)] for byte in data[:k]) for k in range(len(data)))
    k, found = next((k, m) for k, x in enumerate(starts) if (m := re.search(run_of_letters, x)))
    cli("encode --code a.json", stdin=data, note=f"byte {k}: the message has '{found[0]}'")


def test_a_pattern_can_keep_the_rule_where_words_meet(cli):
    cli("export --preset dna --by byte --match [AC].*[GT] -o a.json")
    message = cli("encode --code a.json", stdin=bytes(range(256)) * 2)
    assert len(message) == 2 * 1468 + 1
    assert not re.search(r"(.)\1", message)


def test_a_long_list_of_changes_is_cut_short(cli):
    flags = f"{BITS} --weights {','.join(['1'] * 32)}"
    cli(f"export {flags} -o a.json")
    note = "and 27 more, as each old word is shorter than 6 letters"
    cli(f"export {flags} --min-length 6 --keep a.json -o b.json", note=note, notes=3)


def test_a_third_column_fixes_words_as_the_flag_does(cli):
    Path("t.csv").write_text("name,uses,key\nsave,60,\nopen,25,\nfind,10,\nquit,5,d\n")
    by_column = cli(f"words {KEYS} --items t.csv --columns name,uses,key")
    assert by_column == cli(f"words {KEYS} {COMMANDS} --fix quit=d")
    refusal = cli(f"words {KEYS} --items t.csv --columns 1,2,3 --reserve d", status=2)
    assert "--columns: the fixed word 'd' of 'quit' is the reserved word 'd'" in refusal
