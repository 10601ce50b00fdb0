"""Wherever a code leaves the app, it comes with its total and its verdict."""

import asyncio
import json
import threading
import zipfile

import pytest

from driving import EXAMPLE, running
from openings import opened, showing
from prefix_engine import Problem, solve
from prefix_engine.progress import report
from prefix_tui.cli import main
from prefix_tui.ui.screens import explorer


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def printed(capsys, *command):
    assert main(command) == 0
    return capsys.readouterr().out


@pytest.mark.parametrize(
    ("flags", "verdict"),
    [
        ("", "T_5 costs 60 in all and is not optimal: that is 1 (1.7%) more than the optimum"),
        ("--at 6", "The best code, T_6, costs 59 in all, and no code costs less."),
        ("--at 4", "T_4 has 9 words, at a total cost of 52: it is incomplete, 1 word short."),
        ("--at 5 --op 6", "T_5 costs 60 in all and is not optimal"),
        ("--words aa,ab,b -n 2", "Your code has 3 words, at a total cost of 10: it is 1 word over"),
        ("--words aa,b,c", "Your code costs 11 in all and is not optimal: that is 2 (22.2%) more"),
        ("--preset hints --at golin", "costs 57.6 in all, but is no answer: it breaks a rule in 4"),
    ],
)
def test_the_verdict(flags, verdict):
    view = opened(flags)
    exportable_code = view.mode.exportable_code(view)
    assert verdict in exportable_code.verdict
    assert exportable_code.is_best == ("no code costs less" in verdict)
    assert exportable_code.best.is_best


async def test_one_key_puts_the_optimum_in_the_list_and_the_explorer_stays():
    async with running() as s:
        await s.press("c Y")
        assert "T_5 costs 60 in all and is not optimal" in s.text and "Press b" in s.text
        assert "ba" in s.app.clipboard.split()
        await s.press("b Y")
        assert "The best code, T_6, costs 59" in s.text
        assert s.app.clipboard.split() == list(solve(EXAMPLE))
        await s.press("b")
        assert "T_5 costs 60" in s.text
        await s.press("b escape")
        assert s.top.startswith("Tree T_5")


async def test_saving_takes_the_best_words_and_the_tree_on_screen(tmp_path):
    async with running() as s:
        await s.press("s ctrl+y enter")
        assert (tmp_path / "words.txt").read_text().split() == list(solve(EXAMPLE))
        assert "no code costs less" in s.notice and s.app.clipboard.endswith("--at 5")
        await s.press("s")
        await s.save("tree.svg")
        assert "T₅, cost 60" in (tmp_path / "tree.svg").read_text()
        await s.press("s a . d o t enter")
        assert "T₅, cost 60" in (tmp_path / "a.dot").read_text()


async def test_one_key_saves_the_other_code_in_any_form(tmp_path):
    async with running() as s:
        await s.press("s ctrl+o")
        await s.save("book.json")
        assert "not optimal" in s.notice
        book = json.loads((tmp_path / "book.json").read_text())
        assert (book["cost"], book["lower_bound"], book["optimal"]) == (60, 59, False)
        await s.press("s")
        await s.save("tree.svg", "ctrl+o enter")
        assert "T₆, cost 59" in (tmp_path / "tree.svg").read_text()


async def test_a_spreadsheet_gets_a_warning_or_true_text(tmp_path):
    async with running(Problem([1, 1], 6, "01")) as s:
        await s.press("s")
        await s.save("words.csv")
        assert "spreadsheet reads cells such as" in s.notice
        await s.press("s")
        await s.save("words.xlsx")
        assert "spreadsheet" not in s.notice
    with zipfile.ZipFile(tmp_path / "words.xlsx") as book:
        assert any(b">000<" in book.read(name) for name in book.namelist())


async def test_the_answer_has_what_solve_knows():
    async with running() as s:
        await s.press("a")
        for part in "59 for 10 words", "5.9 a word", "3 (5.1%)", "5.5616", "(6.1%)", "T_5 costs 60":
            assert part in s.text
        await s.press("y")
        assert s.app.clipboard.splitlines()[-1].split()[2:] == list(solve(EXAMPLE))
        await s.press("o")
        assert s.top.startswith("Tree T_6")


async def test_a_learners_code_is_listed_and_saved_and_outlives_the_answer(tmp_path):
    async with showing(opened("--words aa,b,c")) as s:
        await s.press("a o escape c Y")
        assert s.app.clipboard.split() == ["b", "aa", "c"]
        await s.press("escape s enter")
    assert (tmp_path / "words.txt").read_text().split() == ["b", "aa", "c"]


async def test_the_app_hands_over_what_the_commands_do(tmp_path, capsys):
    (tmp_path / "text").write_text("a [b]\n\x1b漢 aa\n", encoding="utf-8")
    flags = ["--costs", "1,2", "--text", "text"]
    async with showing(opened(" ".join(flags))) as s:
        await s.press("c Y")
        assert r'"\n"' in s.text and r'"\u001b"' in s.text
        listed = s.app.clipboard
        await s.press("escape s")
        await s.save("book.json")
        await s.press("s")
        await s.save("tree.svg")
    assert listed == printed(capsys, "words", *flags)
    for name, saved in ("other.json", "book.json"), ("other.svg", "tree.svg"):
        printed(capsys, "export", *flags, "-o", name)
        assert (tmp_path / name).read_bytes() == (tmp_path / saved).read_bytes()


async def test_words_that_break_a_rule_are_marked_and_make_no_codebook(tmp_path):
    async with showing(opened("--preset hints --at golin")) as s:
        await s.press("c")
        assert [line.split()[4] for line in s.lines[4:15] if "✗" in line] == ["ff", "jj"]
        await s.press("escape s ctrl+o")
        await s.save("book.json")
        assert "this code breaks a rule" in s.text and not list(tmp_path.iterdir())
        await s.press("ctrl+o enter")
    assert json.loads((tmp_path / "book.json").read_text())["cost"] == 60.2


async def test_the_answer_and_the_list_lead_to_saving(tmp_path):
    async with showing(opened("--weights x=5,y=3")) as s:
        await s.press("a s enter c s")
        await s.save("screen.svg")
    assert (tmp_path / "words.txt").read_text() == "a\tx\t5\nb\ty\t3\n"
    assert "Codewords" not in (tmp_path / "screen.svg").read_text()


async def test_a_dialog_waits_for_the_code_that_earlier_keys_lead_to(monkeypatch):
    go_on, draw_frame = threading.Event(), explorer.draw_frame

    def slow(*arguments):
        while not go_on.wait(0.001):
            report("drawing")
        return draw_frame(*arguments)

    async with running() as s:
        monkeypatch.setattr(explorer, "draw_frame", slow)
        await s.pilot.press("right", "right", "c")
        go_on.set()
        async with asyncio.timeout(20):
            while "Codewords" not in s.text:
                await s.pilot.pause(0.02)
        assert "T_7 costs 60" in s.text
