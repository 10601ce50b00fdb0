"""From a file of commands to an editor's lines, and an update: --code, --keep and --template."""

import json
import re
from pathlib import Path
from unittest.mock import ANY

import pytest

from prefix_tui.cli import main
from prefix_tui.cli.problem import request_of
from prefix_tui.inputs.form import read_fields

FIXTURES = Path(__file__).parent  # never regenerate the books there
KEYS = "--costs f=2,j=2,d=3"
COMMANDS = "--weights save=60,open=25,find=10,quit=5"
SHORTCUTS = "--letters gspcdf --costs rising --weights git-status=9,git-push=5,save=3,undo=1"


def book(name="book.json"):
    return json.loads(Path(name).read_text())


def words_in(name="book.json"):
    return {row["item"]: row["word"] for row in book(name)["words"]}


def edit(change, has_checksum=True):
    fields = book()
    change(fields)
    if not has_checksum:
        del fields["checksum"]
    Path("book.json").write_text(json.dumps(fields))


@pytest.mark.parametrize(
    "flags",
    [
        "-n 10",
        "--preset english",
        "--preset hints --max-length 3",
        "--preset dna --across-words --by byte",
        "--costs dot=1,dash=1/3 --weights 5,0,0.25 --fix 1=dot.dot --pairs dash.dot=0.1",
        f"{KEYS} {COMMANDS} --keep-order",
        f"{KEYS} {COMMANDS} --match [fj].* --avoid jj --reserve fd --min-length 2",
        f"{SHORTCUTS} --mnemonic",
        "--letters 012 --costs equal --weights 0=5,1=3,2=1 --mnemonic",
    ],
)
def test_a_saved_book_gives_its_words_with_no_search(cli, flags, monkeypatch):
    note = "abbreviated" if "--mnemonic" in flags else None
    words = cli(f"words {flags}", note=note, notes=2)
    cli(f"export {flags} -o book.json", note=note, notes=2)
    monkeypatch.setattr("prefix_engine.codebooks.search._solve", None)
    assert cli("words --code book.json") == words
    cli("export --code book.json -o again.json")
    assert Path("again.json").read_text() == Path("book.json").read_text()


def test_an_unproved_book_keeps_its_bound(cli):
    weights = ",".join(str(1000 // k) for k in range(1, 41))
    cli(f"export {KEYS} --weights {weights} --time-limit 0 -o book.json", note="not proved")
    solved = json.loads(cli("solve --code book.json --format json", note="not proved"))
    assert (solved["cost"], solved["lower_bound"]) == (book()["cost"], book()["lower_bound"])


@pytest.mark.parametrize("name", ["book_version_1.json", "book_with_rules.json"])
def test_a_book_of_an_earlier_release(cli, name):
    rows = json.loads(cli(f"words --code {FIXTURES / name} --format json"))
    assert {str(row["item"]): row["word"] for row in rows} == words_in(FIXTURES / name)
    assert json.loads(cli(f"solve --code {FIXTURES / name} --format json"))["optimal"]


EDITS = {
    "a longer word": lambda fields: fields["words"][0].update(
        word=fields["words"][0]["word"] + "d"
    ),
    "a weight": lambda fields: fields["words"][3].update(weight=500),
    "a row less": lambda fields: fields["words"].pop(),
    "a letter's cost": lambda fields: fields.update(costs=[1, 2, 3]),
    "no bound": lambda fields: fields.pop("lower_bound"),
    "a bound above the cost": lambda fields: fields.update(lower_bound=10**6, optimal=False),
}


@pytest.mark.parametrize("has_checksum", [True, False])
@pytest.mark.parametrize("change", EDITS)
def test_an_edited_book_is_priced_afresh_and_claims_nothing(cli, change, has_checksum):
    cli(f"export {KEYS} {COMMANDS} -o book.json")
    edit(EDITS[change], has_checksum)
    solved = json.loads(cli("solve --code book.json --format json", note="was edited", notes=2))
    price = dict(zip(book()["letters"], book()["costs"], strict=True))
    rows = book()["words"]
    assert solved["cost"] == sum(row["weight"] * sum(map(price.get, row["word"])) for row in rows)
    costs, weights = (",".join(map(str, x)) for x in (price.values(), (r["weight"] for r in rows)))
    least = json.loads(cli(f"solve --costs {costs} --weights {weights} --format json"))["cost"]
    assert solved["lower_bound"] <= least and not solved["optimal"]


def test_the_checksum_shows_a_rule_that_was_taken_out_but_not_a_new_layout(cli):
    cli(f"export {KEYS} {COMMANDS} --min-length 2 -o book.json")
    edit(lambda fields: None)
    assert "optimal          yes" in cli("solve --code book.json")
    edit(lambda fields: fields.pop("min_length"))
    printed = cli("solve --code book.json", note="was edited", notes=2)
    assert "not proved" in printed and "saving none; it is cheaper by" in printed


def test_the_checksum_shows_weights_that_leave_the_totals_as_they_were(cli):
    cli("export --costs 1,1 --weights a=3,b=3,c=3,d=3 -o book.json")
    weights = {"a": 9, "b": 1, "c": 1, "d": 1}  # a code that suits these costs 17, and not 24
    edit(lambda fields: [row.update(weight=weights[row["item"]]) for row in fields["words"]])
    solved = json.loads(cli("solve --code book.json --format json", note="was edited", notes=2))
    assert solved["cost"] == book()["cost"] and solved["lower_bound"] <= 17


@pytest.mark.parametrize(
    ("word", "fault"),
    [
        ("d", "the word 'd' of item 'save' is the start of"),
        ("fx", "'x' in 'fx' is not a letter"),
        ("jj", "the word 'jj' of item 'save' has 'j' straight after 'j'"),
        ("", "the word of item 'save' is empty"),
    ],
)
def test_an_edit_that_spoils_the_code_names_the_word(cli, word, fault):
    cli(f"export {KEYS} {COMMANDS} --no-repeats --fix save=j,open=f -o book.json")
    edit(lambda fields: (fields["words"][0].update(word=word), fields.pop("fixed")))
    assert fault in cli("words --code book.json", status=2)


@pytest.mark.parametrize("value", [None, 7, "x", [[]], {"a": []}])
@pytest.mark.parametrize("key", ["costs", "pairs", "avoid", "fixed", "keep", "words", "cost", "n"])
def test_a_field_of_any_shape_is_read_or_refused(cli, key, value, capsys):
    cli(f"export {KEYS} {COMMANDS} -o book.json")
    edit(lambda fields: fields.update({key: value}))
    status = main(["words", "--code", "book.json"])
    printed, told = capsys.readouterr()
    assert (status, len(printed.splitlines())) == (0, 4) or "book.json: " in told


def test_an_update_has_the_rules_and_keeps_the_words(cli):
    cli(f"export {KEYS} {COMMANDS} --no-repeats --reserve dj --fix quit=df -o book.json")
    old = words_in()
    Path("new.csv").write_text("save,60\nopen,25\nundo,1\nfind,10\nredo,1\n")
    cli("export --code book.json --items new.csv -o book.json", note="'quit' is gone", notes=5)
    new = words_in()
    assert list(new) == ["save", "open", "undo", "find", "redo"] and book()["reserved"] == ["dj"]
    assert all(new[item] == old[item] for item in ("save", "open", "find"))
    assert not any(run in word for word in new.values() for run in ("ff", "jj", "dd"))
    assert "optimal          yes" in cli("solve --code book.json")


def test_a_flag_overrides_the_book(cli):
    cli(f"export {KEYS} {COMMANDS} --no-repeats --reserve d -o book.json")
    cli("export --code book.json --costs 5,1,1 -o new.json", note="kept 4 of 4", notes=2)
    assert (book("new.json")["letters"], words_in("new.json")) == (list("fjd"), words_in())
    cli("export --code book.json --reserve f -o new.json", note="takes the place of", notes=4)
    assert book("new.json")["reserved"] == ["f"]
    cli(f"export --code book.json {KEYS},k=1 --pairs fj=1 -o new.json", note="kept 4 of 4", notes=2)
    assert {"letter": "k", "next": "k", "extra": None} in book("new.json")["pairs"]
    assert "limit is 1,000,000" in cli("words --code book.json -n 1e18", status=2)
    assert "drop one" in cli("words --code book.json --preset morse", status=2)


def test_rules_on_a_letter_that_is_gone(cli):
    cli(f"export {KEYS} {COMMANDS} --avoid jd --reserve dd --pairs df=1 -o book.json")
    cli("words --code book.json --costs f=1,j=1", note="kept", notes=8)
    cli(f"export {KEYS} {COMMANDS} --reserve fd -o book.json")  # which also rules out the word f
    cli("words --code book.json --costs f=1,j=1", note="drops 'fd' from --reserve", notes=ANY)
    cli(f"export {KEYS} {COMMANDS} --match [fd].* -o book.json")
    assert "without --code" in cli("words --code book.json --costs f=1,j=1", status=2)


def test_a_table_adds_to_the_fixed_and_old_words_of_the_book(cli):
    cli(f"export {KEYS} {COMMANDS} --fix save=f -o book.json")
    old = words_in()
    Path("mine.csv").write_text("item,weight,word\nsave,9,\nopen,5,\nfind,1,\nquit,1,dddd\n")
    cli(
        "export --code book.json --items mine.csv --columns 1,2,3 -o new.json", note="kept", notes=3
    )
    assert book("new.json")["fixed"] == {"save": "f", "quit": "dddd"}
    Path("mine.csv").write_text(f"item,word\nsave\nquit,{old['quit']}d\n")
    cli("export --code book.json --keep mine.csv -o new.json", note="kept 4 of 4", notes=3)
    assert words_in("new.json") == old | {"quit": old["quit"] + "d"}


def test_a_false_bound_in_a_book_without_a_checksum(cli):
    cli(f"export {KEYS} {COMMANDS} --min-length 2 -o book.json")
    edit(lambda fields: fields.pop("min_length"), has_checksum=False)
    assert "not proved" in cli("solve --code book.json", note="was edited", notes=2)


def test_a_book_that_no_longer_holds_bytes_says_so(cli):
    cli("export -n 256 --by byte -o book.json")
    cli("export --code book.json -n 300 -o book.json", note="encode will read lines", notes=3)


def test_an_item_that_makes_room_may_still_be_abbreviated(cli):
    note = "abbreviated 2 of 3 items, but not 'z'"
    cli("words --letters ab --costs equal --mnemonic --weights ab=1,b=2,z=3", note=note, notes=2)


def test_an_ordered_book_is_made_afresh(cli):
    cli(f"export {KEYS} {COMMANDS} --keep-order -o book.json")
    printed = cli("words --code book.json --weights a=1,b=9,c=1", note="were not kept")
    assert printed == cli(f"words {KEYS} --weights a=1,b=9,c=1 --keep-order")


def test_an_update_that_would_lose_every_word_is_refused(cli):
    cli(f"export {KEYS} {COMMANDS} -o book.json")
    assert "would lose" in cli("export --code book.json --weights a=1,b=2 -o book.json", status=2)
    assert "would overwrite" in cli("words --code book.json -o book.json", status=2)
    assert len(words_in()) == 4
    cli(f"export {KEYS} {COMMANDS} --keep-order -o book.json")
    assert "would lose" in cli("export --code book.json --weights a=1,b=2 -o book.json", status=2)
    cli("words --code book.json -o mine.json")
    assert "the table" in cli(f"export {KEYS} {COMMANDS} --keep mine.json -o mine.json", status=2)


def test_the_edit_dialog_and_the_reopening_command_keep_the_book(cli):
    cli(f"export {KEYS} {COMMANDS} --no-repeats -o book.json")
    request = request_of({"code": "book.json"})
    assert cli(request.command_line().replace("prefix-tui", "words")) == cli(
        "words --code book.json"
    )
    edited = read_fields({"weights": "save=1,undo=9"}, request)
    assert edited.solve().codebook()["save"] == words_in()["save"]


@pytest.mark.parametrize("name", ["old.csv", "old.json", "old.xlsx"])
def test_our_own_lists_of_words_are_kept(cli, name):
    weights = "--weights '=sum=60,a b=25,7=10'"
    cli(f"export --costs '+=1,j=2' {weights} -o book.json")
    cli(f"words --code book.json -o {name}")
    cli(
        f"export --costs '+=9,j=1' {weights} --keep {name} -o new.json", note="kept 3 of 3", notes=2
    )
    assert words_in("new.json") == words_in()


def test_todays_shortcuts_are_kept_and_priced(cli):
    table = "Word\tItem\tremark\nddd\tsave\tmine\n\topen\t\nj\tfind\t\n"
    note = "a fresh code would save"
    assert "ddd\tsave" in cli(f"words {KEYS} {COMMANDS} --keep -", stdin=table, note=note, notes=2)
    assert "give --costs" in cli(f"words {COMMANDS} --keep -", stdin=table, status=2)
    refusal = cli(f"words {KEYS} {COMMANDS} --keep -", stdin="save,x\n", status=2)
    assert "add the headings item and word" in refusal
    table = '[{"item": "save", "word": null}, {"item": "open", "word": "null"}]'
    cli(
        f"words --letters nul --costs equal {COMMANDS} --keep -",
        stdin=table,
        note="kept 1 of 1",
        notes=2,
    )
    table = "item word\nsave f f\nopen j f\n"
    cli(f"words {KEYS} {COMMANDS} --keep -", stdin=table, note="no heading was left out", notes=3)


def test_the_note_names_an_item_that_takes_the_word_of_one_that_is_gone(cli):
    cli("export --costs 1,1 --weights save=9,git-push=1 -o book.json")
    note = "'delete-file' now has 'b', which is the old word of 'git-push'"
    cli("words --code book.json --weights save=9,delete-file=1", note=note, notes=4)


def test_the_note_on_abbreviations(cli):
    plain = json.loads(cli(f"solve {SHORTCUTS} --format json"))["cost"]
    note = "abbreviated 3 of 4 items, but not 'undo'"
    cli(f"export {SHORTCUTS} --mnemonic -o book.json", note=note, notes=2)
    assert list(words_in().values())[:3] == ["gs", "gp", "s"]
    cli(f"solve {SHORTCUTS} --mnemonic", note=f"({plain} in place of {book()['cost']})", notes=2)
    cli(f"solve {SHORTCUTS} --mnemonic --time-limit 0", note="abbreviations was cut short", notes=3)
    more = "--weights git-status=9,git-push=5,git-commit=1"
    assert "gc\tgit-commit" in cli(f"words --code book.json {more}", note="kept 2", notes=5)
    assert "--mnemonic: only names" in cli("words -n 5 --mnemonic", status=2)


def test_a_template(cli):
    assert (
        cli(
            f"words {KEYS} {COMMANDS} --order item --start 1 --count 2"
            " --template '-{index} {{{word}}} {item} {weight} {cost} {word:json}'"
        )
        == '-1 {j} open 25 2 "j"\n-2 {dj} quit 5 5 "dj"\n'
    )
    Path("odd.json").write_text(json.dumps({"a\n{word}": 2, "b c": 1}))
    cli("words --items odd.json --template '{item} {item:json}' -o keys.vim")
    assert Path("keys.vim").read_text() == '"a\\n{word}" "a\\n{word}"\nb c "b c"\n'
    assert cli("words -n 1e18 --count 1 --template {index}") == "0\n"


def test_numbered_items_sort_by_number(cli):
    assert cli("words -n 12 --no-repeats --order item --template {item}").split()[9:11] == [
        "9",
        "10",
    ]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (f"{COMMANDS} --template {{name}}", "no field 'name'"),
        (f"{COMMANDS} --template {{item.__class__}}", "no field 'item.__class__'"),
        (f"{COMMANDS} --template {{item[0]}}", "no field 'item[0]'"),
        (f"{COMMANDS} --template {{item!r}}", "no field 'item!r'"),
        (f"{COMMANDS} --template {{word:{{cost}}}}", "no field 'word:{cost}'"),
        (f"{COMMANDS} --template {{}}", "no field ''"),
        ("--template {word", "a stray brace"),
        ("--template word", "write it like"),
        ("--template {word} --format csv", "drop --format"),
        ("--template {item}", "{item} needs items"),
        ("--order item", "--order item needs items"),
    ],
)
def test_what_a_template_or_an_order_cannot_do(cli, flags, message):
    assert message in cli(f"words {flags}", status=2)


def test_no_message_breaks_a_rule_that_holds_across_words(cli):
    flags, data = (
        "--preset dna --avoid GAGC --by byte",
        bytes(range(256)) + bytes(range(255, 0, -1)),
    )
    cli(f"export {flags} -o loose.json")
    cli("encode --code loose.json", stdin=data, note="--across-words")
    cli(f"export {flags} --across-words -o book.json")
    message = cli("encode --code book.json", stdin=data)
    assert not any(run in message for run in ("AA", "CC", "GG", "TT", "GAGC"))
    cli("export --code loose.json --across-words -o book.json", note="in a message", notes=ANY)
    assert not re.search(r"(.)\1|GAGC", cli("encode --code book.json", stdin=data))
    assert "--across-words: no run is avoided" in cli("words --across-words", status=2)
