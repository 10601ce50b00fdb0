"""Notes have a place of their own, and can be read in full. All is read back from the screen."""

from dataclasses import replace

import pytest

from driving import running, view_of
from openings import opened, showing
from prefix_engine import Problem, ProblemError
from prefix_tui.model.timeline import Timeline
from prefix_tui.ui.screens import explorer
from sweeps import sweep

SIZES = [(80, 24), (120, 36), (200, 50), (50, 12)]
MNEMONIC = (
    "--letters gscpo --costs equal --mnemonic"
    " --weights save=50,open=20,git-status=60,git-push=25,git-commit=10"
)


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def noting(view, *notes):
    return replace(view, request=replace(view.request, notes=notes))


def squeezed(text):
    return "".join(text.split())


@pytest.mark.parametrize("size", SIZES)
async def test_opening_notes_hide_neither_the_verdict_nor_the_footer(size):
    view = opened(MNEMONIC)
    async with showing(noting(view), size) as s:
        plain = s.lines
    async with showing(view, size) as s:
        assert s.notice.startswith("abbreviated 5 of 5 items")
        assert s.lines[-4:] == plain[-4:] and "optimal" in plain[-4].lower()
        await s.press("left right")
        assert s.lines == plain
        await s.press("e enter")
        assert s.notice.startswith("abbreviated 5 of 5 items")


@pytest.mark.parametrize("command", ["", MNEMONIC])
async def test_eight_notes_of_one_line_need_no_scrolling(command):
    notes = [f"changed 'item {k}' from 'x' to 'xy'" for k in range(8)]
    async with showing(noting(opened(command), *notes), (80, 24)) as s:
        assert s.notice == " ".join(notes) and "scroll" not in s.text


@pytest.mark.parametrize("size", sweep(SIZES[::3], SIZES))
async def test_every_one_of_many_notes_can_be_scrolled_to(size):
    notes = [f"changed 'item {k}' from 'x' to 'xy'" for k in range(15)]
    async with showing(noting(view_of(), *notes), size) as s:
        end, seen = s.lines[-3:], s.notice
        assert ("J K scroll" in s.text) == (notes[-1] not in seen)
        while notes[-1] not in seen:
            before = s.notice
            await s.press("J")
            assert s.notice != before and s.lines[-3:] == end
            seen += s.notice
        assert all(note in seen for note in notes)
        await s.press("escape")
        assert not s.notice and "nothing to leave" not in s.text


@pytest.mark.parametrize(
    "note", ["[b]x[/] [/", "[/]" * 50, "the item " + "wide " * 30, "x" * 79, "x" * 80]
)
async def test_a_note_is_shown_whole_and_as_it_is(note):
    async with showing(noting(view_of(), note)) as s:
        assert squeezed(s.notice) == squeezed(note)


@pytest.mark.parametrize("others", [(), ("another",)])
async def test_a_control_character_in_a_note_never_reaches_the_terminal(others):
    async with showing(noting(view_of(), "a\x1b[2J.csv: took it", *others)) as s:
        assert s.notice.startswith("a\N{REPLACEMENT CHARACTER}[2J.csv: took it")


@pytest.mark.parametrize("keys", ["", "z", "w", "r", "p", "n"])
async def test_a_refusal_changes_only_a_border(keys):
    async with running() as s:
        await s.press(keys)
        before = s.lines
        await s.press("backspace")
        ((old, new),) = [pair for pair in zip(before, s.lines, strict=True) if pair[0] != pair[1]]
        assert old.startswith("╰") and new.strip() == "No part of the tree is open."


async def test_a_refusal_takes_a_row_from_text_that_has_no_border():
    async with showing(opened("--lesson"), (50, 12)) as s:
        await s.press("backspace")
        assert s.notice == "No part of the tree is open."
        text, notice = (s.app.explorer.panes[name].region for name in ("narration", "notice"))
        assert text.height > 3 and not text.overlaps(notice)


async def test_a_pane_stays_scrolled_to_its_end_and_the_next_pan_clears_the_refusal():
    async with running(Problem(range(1, 41), 9)) as s:
        await s.focus("table")
        await s.press_until("J", lambda: s.notice)
        assert "nothing more to see" in s.notice and " 40 " in s.text
        await s.press("K")
        assert not s.notice


async def test_an_edit_brings_the_new_problems_notes():
    async with showing(noting(opened(MNEMONIC), "an old note")) as s:
        await s.press("e")
        await s.focus("weights")
        await s.type("save=5,open=2")
        await s.press("enter")
        assert s.notice.startswith("abbreviated 2 of 2 items") and "old note" not in s.text


@pytest.mark.parametrize("size", sweep(SIZES[1:2], SIZES))
@pytest.mark.parametrize("mode", ["w", "r"])
async def test_esc_closes_the_notes_on_a_save_and_stays_in_the_mode(mode, size):
    async with running(Problem([1, 1], 6, "01"), size) as s:
        await s.press(mode)
        before = s.lines
        await s.press("s a . c s v enter")
        assert s.notice.startswith("Saved a.csv.") and s.lines[-1] == before[-1]
        await s.press("escape")
        assert s.lines == before


def fail(*_):
    raise ProblemError("that is [/] too large")


async def test_an_action_that_fails_says_why_and_changes_nothing_else(monkeypatch):
    async with running() as s:
        before = s.lines
        monkeypatch.setattr(Timeline, "operations", fail)
        await s.press("down")
        assert s.notice == "✗ that is [/] too large"
        assert (s.lines[:-5], s.lines[-4:]) == (before[:-5], before[-4:])


async def test_a_frame_that_cannot_be_drawn_says_why(monkeypatch):
    async with running() as s:
        with monkeypatch.context() as patch:
            patch.setattr(explorer, "draw_frame", fail)
            await s.press("right")
            assert s.notice.strip() == "✗ that is [/] too large"
        await s.press("right")
        assert s.top.startswith("Tree T_6") and not s.notice
