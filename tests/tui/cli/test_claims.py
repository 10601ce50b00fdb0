"""A claim names the words that its proof takes as given, wherever it is made."""

import json
import re
import shlex
from pathlib import Path

import pytest

from driving import panes
from openings import after, opened, showing
from prefix_tui.cli import main
from prefix_tui.explorer.answer import answer_lines
from prefix_tui.explorer.frame import draw_frame
from prefix_tui.model.book_result import BookResult

GIT = "--letters gsitp --costs 1,9,1,1,1 --mnemonic --weights git-status=60,git-push=25"
FOUR = "--costs 1,2 --weights w=9,x=5,y=3,z=1"
UNPROVED = "--preset english --costs 1,1.7 --time-limit 0"
OLD_WORDS = {
    "two.csv": "w,bb\nx,ba\ngone,ab",
    "gone.csv": "gone,ab",
    "tip.csv": "tip,t",
    "e.csv": "e,-.-",
}
GIVEN = {
    GIT: ("the 2 abbreviations", 2),
    f"{GIT} --fix git-push=p": ("the 1 abbreviation", 1),
    f"{GIT},tip=2,x=1,y=3 --keep tip.csv": ("the 1 kept word and 2 abbreviations", 3),
    f"{FOUR} --keep two.csv": ("the 2 kept words", 2),
    f"{FOUR} --keep two.csv --fix w=bb": ("the 1 kept word", 1),
    f"{FOUR} --keep two.csv --avoid aaaaa --across-words": ("the 2 kept words", 2),
    f"{UNPROVED} --keep e.csv": ("the 1 kept word", 1),
}
NOTHING_GIVEN = [
    FOUR,
    f"{FOUR} --fix w=bb",
    f"{FOUR} --keep gone.csv",
    f"{FOUR} --mnemonic",  # no name starts with a letter of the alphabet
]


@pytest.fixture
def output(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, lines in OLD_WORDS.items():
        Path(name).write_text(f"item,word\n{lines}\n")

    def output(line):
        assert main(shlex.split(line)) == 0
        return capsys.readouterr().out

    return output


def claims(output, flags):
    """Each place that calls the code optimal, or says how far from that it may be."""
    lines = dict(re.split("  +", line) for line in output(f"solve {flags}").splitlines())
    view = opened(flags)
    code, proof = view.mode.exportable_code(view), after(view, "why")
    output(f"export {flags} -o tree.svg")
    return {
        "optimal": lines["optimal"],
        "lower bound": lines["lower bound"],
        "verdict": str(view.mode.narration(view)),
        "bars": draw_frame(view, 120, 36)["costs"][1].title,
        "answer": answer_lines(code.result)["optimal"],
        "dialogs": code.verdict,
        "caption": re.search("<title>(.*)</title>", Path("tree.svg").read_text())[1],
        "first page": str(proof.mode.narration(proof)),
        "question": str(proof.mode.headline(proof, 200).left),
    }


@pytest.mark.parametrize("is_reopened", [False, True])
@pytest.mark.parametrize("flags", [*GIVEN, *NOTHING_GIVEN])
def test_every_claim_names_the_assumed_words_and_no_others(output, flags, is_reopened):
    words, count = GIVEN.get(flags, ("", 0))
    if is_reopened:
        output(f"export {flags} -o book.json")
        flags = "--code book.json"
    fields = json.loads(output(f"solve {flags} --format json"))
    assert fields["assumed_words"] == count
    assert fields["optimal"] == (fields["cost"] == fields["lower_bound"])
    found = claims(output, flags)
    if fields["optimal"]:
        assert found["optimal"] == (f"yes, given {words}" if count else "yes")
    elif is_reopened:  # this caption claims nothing
        assert found.pop("caption").startswith("Saved code, not proved optimal,")
    for place, text in found.items():
        assert ("given" in text.lower(), words in text) == (count > 0, True), place


@pytest.mark.parametrize("flags", GIVEN)
def test_a_small_screen_says_so_too(output, flags):
    view = after(opened(flags), "back")
    assert draw_frame(view, 80, 24)["costs"][1].title.startswith("Given")
    assert GIVEN[flags][0] in " ".join(panes(view, (80, 24))["narration"].split())
    page = after(view, "why")
    for _ in page.mode.explanation.pages:
        shown = panes(page, (80, 24))
        assert shown["top"].split()[0] == "Given"
        assert shown["narration"].split() == str(page.mode.narration(page)).split()
        page = after(page, "next")


@pytest.mark.parametrize("ending", ["tex", "dot"])
def test_the_other_figures_have_the_same_caption(output, ending):
    output(f"export {GIT} -o tree.{ending}")
    figure = Path(f"tree.{ending}").read_text().replace("\\ ", " ")
    assert "Optimal code given the 2 abbreviations" in figure


async def test_the_message_after_saving_names_them(output):
    async with showing(opened(GIT)) as session:
        await session.press("s enter")
        assert "Given the 2 abbreviations, no code costs less." in session.notice


def test_an_edited_book_takes_nothing_as_given(output):
    output(f"export {GIT} -o book.json")
    Path("book.json").write_text(Path("book.json").read_text().replace('"gs"', '"gi"'))
    fields = json.loads(output("solve --code book.json --format json"))
    assert (fields["cost"], fields["lower_bound"], fields["assumed_words"]) == (170, 85, 0)


def test_a_reopened_book_has_a_title_of_its_own(output):
    output(f"export {UNPROVED} -o book.json")
    saved = opened("--code book.json").request.saved
    assert BookResult(saved).title == "Saved code, not proved optimal"


def test_a_lone_saved_word_is_not_said_to_beat_the_empty_one(output):
    output("export --costs 1,2 --weights x=3 -o book.json")
    assert "yes, among the codes whose word is not empty" in output("solve --code book.json")
    view = opened("--code book.json")
    assert "no code whose word is not empty costs less" in str(view.mode.narration(view))


def test_a_dialog_claims_only_what_holds_within_the_rules(output):
    view = opened(f"{FOUR} --min-length 2")
    assert view.mode.exportable_code(view).verdict.endswith("no code within the rules costs less.")


def test_a_simpler_code_may_beat_the_saved_words(output):
    output("export --costs 1,2 --weights x=9,y=1 -o book.json")
    book = json.loads(Path("book.json").read_text())
    book["words"][0]["word"], book["words"][1]["word"] = "b", "a"
    Path("book.json").write_text(json.dumps(book))
    view = opened("--code book.json --at huffman")
    verdict = view.mode.exportable_code(view).verdict
    assert verdict == "Huffman's code costs 11 in all: that is 8 less than the saved code."
    assert after(view, "end next").notice.startswith("This is the saved code;")
