"""An update changes only what was asked, and names all that it loses."""

import json
import random
import re
import shlex
from fractions import Fraction
from itertools import pairwise, product
from pathlib import Path

import pytest

from prefix_tui.cli import main
from prefix_tui.cli.problem import request_of
from prefix_tui.inputs.form import read_fields
from prefix_tui.inputs.statement import FLAGS, flag
from sweeps import sweep

UPDATE = "export --code book.json -o book.json"
NAMES = ["ab", "bad", "cab", "dab", "add", "cd", "b", "c"]

# The field of a book that each rule's flag may change.
RULE_FIELDS = {
    "--pairs": "pairs",
    "--pairs-file": "pairs",
    "--no-repeats": "pairs",
    "--min-length": "min_length",
    "--max-length": "max_length",
    "--match": "match",
    "--avoid": "avoid",
    "--across-words": "across_words",
    "--reserve": "reserved",
    "--fix": "fixed",
    "--columns": "fixed",
    "--mnemonic": "mnemonic",
    "--keep-order": "keep_order",
}


@pytest.fixture
def told(capsys, tmp_path, monkeypatch):
    """Run a command in an empty folder. Gives its exit status and the lines of standard error."""
    monkeypatch.chdir(tmp_path)

    def told(line):
        status = main(shlex.split(line))
        lines = capsys.readouterr().err.splitlines()
        return status, [line.removeprefix("prefix-tui: ") for line in lines]

    return told


def book():
    return json.loads(Path("book.json").read_text(), parse_float=Fraction)


def words_of(fields):
    return {row["item"]: row["word"] for row in fields["words"]}


def test_the_unit_of_text_stays_beside_a_table(told):
    Path("story.txt").write_text("to be or not to be")
    Path("mine.csv").write_text("item,word\nor,cc\n")
    told("export --costs 1,1,1 --text story.txt --by word -o book.json")
    for flags in "--keep mine.csv", "--keep mine.csv --text story.txt":
        assert told(f"{UPDATE} {flags}")[0] == 0
        assert (book()["by"], book()["n"]) == ("word", 4)


def test_letters_are_not_lost_to_a_slip_in_the_costs(told):
    told("export --preset english --avoid ..... --reserve=----- -o book.json")
    old = Path("book.json").read_text()
    status, (refusal,) = told(f"{UPDATE} --costs 1,2,3")
    assert status == 2 and "letters '.' and '-'" in refusal and "--letters" in refusal
    assert told("export --keep book.json --weights a=1,b=1 --costs 1,2,3 -o book.json")[0] == 2
    assert Path("book.json").read_text() == old
    assert told(f"{UPDATE} --costs 1,2,3 --letters abc")[1][:4] == [
        "the letters are now 'a', 'b' and 'c', without '.' and '-' of book.json",
        "the update drops '.....' from --avoid of book.json",
        "the update drops '-----' from --reserve of book.json",
        "kept 0 of 26 old words",
    ]


@pytest.mark.parametrize("source", ["--code book.json", "--keep book.json --weights 3,2,1"])
@pytest.mark.parametrize("costs", ["equal", "rising", "3,2,1"])
@pytest.mark.parametrize("letters", ["abc", "xyz"])
def test_new_costs_go_with_the_old_letters(told, source, costs, letters):
    told(f"export --costs 1,2,4 --letters {letters} --weights 3,2,1 -o book.json")
    old = words_of(book())
    assert told(f"export {source} --costs {costs} -o book.json")[0] == 0
    assert (book()["letters"], words_of(book())) == (list(letters), old)


def test_letters_alone_take_the_costs_of_code_and_not_those_of_keep(told):
    told("export --costs f=1,j=2 --weights a=2,b=1 -o book.json")
    told("export --costs f=5,j=7 --weights a=2,b=1 -o other.json")
    assert "cost" not in str(told(f"{UPDATE} --keep other.json --letters fj")[1])
    assert told(f"{UPDATE} --letters jf")[1][0].endswith("a new cost: 'j' 1 and 'f' 2")


def test_a_rule_that_is_replaced_names_what_it_drops(told):
    told("export --costs f=1,j=1,p=1,k=2 --weights a=2,b=1 --reserve f,j -o book.json")
    assert told(f"{UPDATE} --reserve f,j,pk")[1][0].startswith("kept")
    note = "--reserve takes the place of that rule in book.json, which drops 'f' and 'j'"
    assert told(f"{UPDATE} --reserve pk")[1][0] == note


def test_a_gone_word_is_remembered_until_it_must_be_used(told):
    told("export --costs 1,1,1,1 --weights save=3,open=2,quit=1 -o book.json")
    assert words_of(book()) == {"save": "a", "open": "b", "quit": "c"}
    assert "'open' is gone" in told(f"{UPDATE} --weights save=3,quit=1")[1][0]
    assert told(f"{UPDATE} --weights save=3,quit=1,find=1")[1] == [
        "kept 2 of 2 old words",
        "a fresh code would save nothing",
    ]
    assert words_of(book())["find"] == "d"
    notes = told(f"{UPDATE} --weights save=3,quit=1,find=1,undo=1")[1]
    assert "'undo' now has 'b', which is the old word of 'open'" in notes
    assert "open" not in str(told(f"{UPDATE} --weights save=4,quit=1,find=1,undo=1"))


def test_an_item_that_comes_back_has_its_word_again(told):
    told("export --costs 1,1,1,1 --weights save=3,open=2,quit=1 -o book.json")
    old = words_of(book())
    for weights in "save=3,open=2", "save=3", "save=3,quit=1,open=1":
        told(f"{UPDATE} --weights {weights}")
    assert words_of(book()) == old


def test_words_make_room_under_rules_across_words(told):
    rules = "--no-repeats --max-length 3 --across-words"
    told(f"export --letters ACGT --costs equal -n 8 {rules} -o book.json")
    status, notes = told(f"{UPDATE} -n 9")
    assert status == 0 and any("had to make room" in note for note in notes)
    words = words_of(book()).values()
    assert len(words) == 9 and not any(re.search(r"(.)\1", a + b) for a in words for b in words)
    assert told("solve --code book.json") == (0, [])
    status, (refusal,) = told(f"{UPDATE} -n 30")
    assert status == 2 and "no code of 30 words" in refusal


@pytest.mark.parametrize("items", ["--weights 0=1,1=1,2=1", "--weights 1,1,1 --max-length 5"])
def test_items_that_look_like_numbers_keep_their_columns(cli, items):
    cli(f"export {items} -o book.json")
    for form in "text", "csv", "json":
        assert cli(f"words --code book.json --format {form}") == cli(
            f"words {items} --format {form}"
        )


def test_flags_that_change_nothing_leave_the_book_as_it_is(told):
    told("export --preset english --costs 1,1.7 --time-limit 0 -o book.json")
    old = Path("book.json").read_text()
    assert told(f"{UPDATE} --costs 1.0,17/10")[0] == 0
    assert Path("book.json").read_text() == old and not book()["optimal"]


@pytest.mark.parametrize("rule", ["", "--fix prev=up", "--reserve x.up"])
def test_a_long_letter_that_is_gone_is_not_taken_for_short_ones(told, rule):
    told(f"export --costs u=2,p=3,x=9,up=1 --weights prev=9,undo=3,paste=2 {rule} -o book.json")
    old = words_of(book())
    assert old["prev"] == "up"
    notes = told(f"{UPDATE} --letters upx --costs equal")[1]
    assert words_of(book()) == old | {"prev": "x"} and "reserved" not in book()
    assert "words with a letter that is gone no longer count: 'up' of 'prev'" in notes
    assert "the letters of a word are now joined by nothing" in notes


def test_a_new_rule_across_words_changes_only_the_words_at_fault(told):
    told("export --letters ACGT --costs equal -n 20 --avoid AAA --across-words -o book.json")
    old = words_of(book())
    assert told(f"{UPDATE} --avoid AAA,CCC")[0] == 0
    new = words_of(book())
    assert not any(re.search("AAA|CCC", "".join(x)) for x in product(new.values(), repeat=3))
    assert sum(new[item] == old[item] for item in old) >= 16
    assert told("solve --code book.json") == (0, [])


def test_a_field_that_was_added_by_hand_is_named(told):
    told("export --weights 0=1,1=2 --max-length 3 -o book.json")
    Path("book.json").write_text(json.dumps(book() | {"owner": "me"}))
    assert told(f"{UPDATE} --costs 1,1,1")[1][0].endswith("added to book.json: 'owner'")


def test_keep_needs_only_the_words_of_a_book(told):
    told("export --costs 1,2 --weights a=1,b=2 -o book.json")
    Path("book.json").write_text(json.dumps(book() | {"costs": None, "avoid": 7}))
    status, notes = told("words --keep book.json --costs 2,1 --weights a=1,b=2")
    assert status == 0 and "cannot be read" in notes[0] and notes[1] == "kept 2 of 2 old words"


@pytest.mark.parametrize("flags", [{"n": "5"}, {"costs": "1,2", "letters": "ab"}])
def test_an_update_is_the_same_from_its_command_line_and_from_the_dialog(told, flags):
    told("export --preset morse -n 3 --max-length 4 -o book.json")
    request = request_of({"code": "book.json", **flags})
    words = shlex.split(request.command_line())[1:]
    again = request_of({x.lstrip("-"): y for x, y in zip(words[::2], words[1::2], strict=True)})
    assert again.task == read_fields({"time_limit": "9"}, request).task == request.task


def random_changes(rng, old):
    """Each way to change a book, with the files that it needs."""
    letters, items = old["letters"], list(words_of(old))
    some_letters = rng.sample("abcd", rng.randint(2, 4))
    names = [name for name in NAMES if rng.random() < (0.8 if name in items else 0.2)] or ["ab"]

    def word(longest=2):
        return "".join(rng.choices(letters, k=rng.randint(1, longest)))

    def costs(count):
        return ",".join(rng.choices("112", k=count))

    pair = "".join(rng.sample(letters, 2))
    rows = [f"{name},{rng.randint(1, 9)},\n" for name in names]
    Path("items.csv").write_text("".join(["item,weight,word\n", *rows]) + f"fix,1,{word(3)}\n")
    Path("text.txt").write_text("\n".join(rng.choices(names, k=9)))
    Path("keys.csv").write_text("".join(f"{x},{rng.choice('12')}\n" for x in some_letters))
    Path("pairs.csv").write_text(f"pair,cost\n{pair},1\n")
    Path("mine.csv").write_text(f"item,word\n{rng.choice(items)},{word(3)}\n")
    weights = "--weights " + ",".join(f"{name}={rng.randint(1, 9)}" for name in names)
    return [
        *[weights] * 12,
        f"--costs {costs(len(letters))}",
        f"--costs {costs(rng.randint(2, 4))}",
        f"--costs {rng.choice(['equal', 'rising'])}",
        "--costs " + ",".join(f"{x}={rng.choice('12')}" for x in some_letters),
        f"--letters {''.join(rng.sample('abcd', len(letters)))}",
        "--alphabet keys.csv --alphabet-columns 1,2",
        f"-n {rng.randint(2, 6)}",
        "--items items.csv --sum-repeats --encoding utf-8",
        "--items items.csv --columns 1,2,3",
        "--text text.txt",
        f"--text text.txt --by {rng.choice(['word', 'line'])}",
        f"--pairs {pair}={rng.choice(['1', 'never'])}",
        "--pairs-file pairs.csv",
        "--no-repeats",
        f"--min-length {rng.randint(1, 2)}",
        f"--max-length {rng.randint(3, 4)}",
        f"--match [^{rng.choice(letters)}].*",
        f"--avoid {word()}{word()}",
        "--across-words",
        f"--reserve {word()},{word(3)}",
        f"--fix {rng.choice(items)}={word(3)}",
        "--keep mine.csv",
        "--mnemonic",
        "--keep-order",
        "--time-limit 5",
    ]


def test_the_random_changes_have_every_flag(told):
    told("export -n 3 -o book.json")
    used = set(" ".join([UPDATE, *random_changes(random.Random(0), book())]).split())
    assert set(map(flag, FLAGS)) <= used


def entries(fields, name):
    """What a book's rule says, in the form that a note quotes."""
    value = fields.get(name)
    if name == "pairs":
        return {f"{p['letter']}{p['next']}={p['extra'] or 'never'}" for p in value}
    if name == "fixed":
        return {f"{item}={word}" for item, word in (value or {}).items()}
    return set(value) if isinstance(value, list) else {str(value)} if value else set()


def clashes(a, b):
    return a.startswith(b) or b.startswith(a)


def cost_if_allowed(word, fields):
    extras = {p["letter"] + p["next"]: p["extra"] for p in fields["pairs"]}
    pairs = [extras.get(a + b, 0) for a, b in pairwise(word)]
    if (
        None in pairs
        or not fields.get("min_length", 1) <= len(word) <= (fields["max_length"] or 99)
        or not re.fullmatch(fields.get("match", ".*"), word)
        or any(run in word for run in fields.get("avoid", ()))
        or any(clashes(word, other) for other in fields.get("reserved", ()))
    ):
        return None
    price = dict(zip(fields["letters"], map(Fraction, fields["costs"]), strict=True))
    return sum(map(price.get, word)) + sum(pairs)


def check_what_stays(old, new, flags):
    names_letters = flags.keys() & {"--letters", "--alphabet"} or "=" in flags.get("--costs", "")
    if not names_letters:
        assert new["letters"][: len(old["letters"])] == old["letters"]
    if not flags.keys() & {"--costs", "--alphabet"}:
        assert new["costs"] == old["costs"]
    assert new["by"] == flags.get("--by", old["by"])
    if not flags.keys() & {"--weights", "--items", "--text", "-n"}:
        before, after = ([(x["item"], x["weight"]) for x in each["words"]] for each in (old, new))
        assert before == after
    gone_letters = set(old["letters"]) - set(new["letters"])
    for name in set(RULE_FIELDS.values()) - set(map(RULE_FIELDS.get, flags)):
        for entry in entries(old, name) - entries(new, name):
            if name == "fixed":
                item, word = entry.split("=")
                assert item not in words_of(new) or gone_letters & set(word)
            else:
                assert name in ("pairs", "avoid", "reserved")
                assert gone_letters & set(entry.split("=")[0])
        assert name == "pairs" or entries(new, name) <= entries(old, name)


def check_what_is_told(old, new, flags, notes):
    text, before, after = "\n".join(notes), words_of(old), words_of(new)
    assert len(set(notes)) == len(notes) and max(map(len, ["", *notes])) < 300
    lost = set(old["letters"]) - set(new["letters"])
    for name in set(RULE_FIELDS.values()):
        lost |= entries(old, name) - entries(new, name)
    lost -= {f"{x}{x}=never" for x in "abcd" if x not in new["letters"]}
    assert all(repr(each) in text for each in lost)
    if new["keep_order"]:
        assert before == after or "were not kept" in text
    elif not before.keys().isdisjoint(after):
        changed = [item for item in before if before[item] != after.get(item)]
        assert all(repr(item) in text for item in changed) or " more" in text


def check_the_words(old, new, flags, notes, gone):
    """`gone` has the words of items that left in earlier updates, and is brought up to date."""
    text, before, after = "\n".join(notes), words_of(old), words_of(new)
    if new["keep_order"]:
        gone.clear()
        return
    fixed = new.get("fixed", {})
    for item in before.keys() & after.keys() - fixed.keys():
        word = before[item]
        can_stay = set(word) <= set(new["letters"]) and cost_if_allowed(word, new) is not None
        if can_stay and not any(clashes(word, x) for x in fixed.values()) and "--keep" not in flags:
            needs_room = any(before.get(other) != after[other] for other in after if other != item)
            is_unsafe = new.get("across_words") and re.search("in a message|not safe", text)
            assert after[item] == word or is_unsafe or (needs_room and "had to make room" in text)
    gone.update(before)
    for item in after:
        gone.pop(item, None)
    words = ("".join(x) for length in range(1, 5) for x in product(new["letters"], repeat=length))
    free = [x for x in words if not any(clashes(x, y) for y in [*after.values(), *gone.values()])]
    is_searched = not (new.get("mnemonic") or new.get("across_words") or "--keep" in flags)
    for former, word in list(gone.items()):
        for item in (item for item in after if clashes(after[item], word)):
            assert repr(former) in text or " more" in text
            gone.pop(former, None)
            if after[item] == word and item not in fixed and is_searched:
                assert cost_if_allowed(word, new) not in [cost_if_allowed(x, new) for x in free]


@pytest.mark.parametrize("seed", range(sweep(15, 150)))
def test_random_updates(told, seed):
    rng, gone, done = random.Random(seed), {}, 0
    letters = "".join(rng.sample("abcd", rng.randint(3, 4)))
    told(f"export --letters {letters} --costs equal --weights ab=3,cab=2,b=1 -o book.json")
    for _ in range(12):
        old, text = book(), Path("book.json").read_text()
        changes = rng.sample(random_changes(rng, old), rng.randint(1, 2))
        status, notes = told(" ".join([UPDATE, *changes]))
        if status:
            assert (status, Path("book.json").read_text()) == (2, text)
            assert not re.search("drops|gone", str(notes[:-1]))
            continue
        flags = dict(pairwise([*" ".join(changes).split(), ""]))
        new, done = book(), done + 1
        check_what_stays(old, new, flags)
        check_what_is_told(old, new, flags, notes)
        check_the_words(old, new, flags, notes, gone)
        assert "edited" not in str(told("solve --code book.json"))
    assert done
