"""Editing the problem, with weights and rules, and searches that take long."""

import asyncio
import signal
import sys
import time

import pytest

from console import Console
from driving import running
from openings import opened, showing
from prefix_engine import codebook
from prefix_engine.codebooks import search
from prefix_engine.progress import report
from prefix_tui.export.book import save_book
from prefix_tui.inputs.presets import PRESETS
from prefix_tui.inputs.statement import GROUPS
from prefix_tui.ui.headless import settle

HARD = "--costs 2,3,7 --time-limit 600 --weights " + ",".join(str(k * k + 1) for k in range(60))

# The explorer, with a search that never gets any further.
ENDLESS = """
import sys, time
from prefix_engine.codebooks import search
from prefix_engine.progress import report
from prefix_tui.cli import main

def stall(task, estimates, incumbent):
    while True:
        report(incumbent.describe(task))
        time.sleep(0.005)

search._improve = stall
raise SystemExit(main(sys.argv[1:]))
"""


async def fill(session, **texts):
    for name, text in texts.items():
        session.app.screen.query_one(f"#{name}").value = text
    await settle(session.pilot)


@pytest.mark.parametrize("flags", ["--at 6 --op 2", "--weights 9,5,3,1 --at huffman"])
async def test_enter_with_nothing_changed_keeps_the_place(flags):
    async with showing(opened(flags)) as s:
        view = s.app.explorer.view
        await s.press("e enter e end space enter")
        assert s.app.screen is s.app.explorer
        assert s.app.explorer.view == view and s.app.explorer.view.mode is view.mode


async def test_every_flag_has_a_field_on_a_page_that_fits_a_small_screen():
    async with running(size=(80, 24)) as s:
        await s.press("e")
        for names in *([flag.name for flag in group] for group in GROUPS.values()), PRESETS:
            shown = [name.replace("_", " ") for name in (*names, "Presets", "esc close")]
            screen = s.text
            assert [name for name in shown if name not in screen] == []
            await s.press("pagedown")
        await s.click("Rules")
        assert s.app.focused.id == GROUPS["rules"][0].name
        await s.press("shift+tab")
        assert s.app.focused.id == GROUPS["files"][-1].name


async def test_a_fault_on_another_page_is_marked_and_enter_goes_to_it():
    async with running() as s:
        await s.press("e")
        await fill(s, max_length="x")
        assert "Rules (1) ✗" in s.text
        await s.press("enter")
        assert s.app.focused.id == "max_length"


async def test_weights_and_rules_come_and_go():
    async with running() as s:
        await s.press("e")
        await fill(s, costs="1,2", weights="9,8,8,6,6")
        await s.press("enter")
        assert "Proved optimal" in s.text and "add up to 123," in s.text
        await s.press("e")
        await fill(s, no_repeats="yes")
        await s.press("enter")
        assert "only 2" in s.text and s.app.screen is not s.app.explorer
        await fill(s, no_repeats="", weights="", n="6")
        await s.press("enter")
        assert s.top.startswith("Tree T_5  cost 23")


async def test_a_table_is_named_refused_and_read_again_with_other_columns(tmp_path):
    (table := tmp_path / "t.csv").write_text("1,red,60,9\n2,tan,30,80\n3,red,10,7\n")
    async with running() as s:
        await s.press("e")
        await fill(s, items=str(table))
        assert "--columns" in s.text
        await fill(s, columns="2,3", sum_repeats="yes")
        assert "the heaviest is 'red', at 70" in s.text
        await s.press("enter e")
        assert s.app.explorer.view.request.task.weights == (70, 30)
        await fill(s, columns="2,4")
        await s.press("enter")
        assert s.app.explorer.view.request.task.weights == (16, 80)


async def test_the_note_on_a_kept_book_is_shown_at_the_start_and_after_an_edit(tmp_path):
    old = str(tmp_path / "old.json")
    save_book(old, codebook([1, 1], {"x": 2, "y": 1}))
    async with showing(opened(f"--costs 1,1 --weights x=2,y=1,z=1 --keep {old}")) as s:
        assert "kept 1 of 2 old words" in s.text
        await s.press("e")
        assert "kept 1 of 2 old words" in s.text
        await fill(s, costs="1,1,1")
        await s.press("enter")
        assert "kept 2 of 2 old words" in s.text


async def test_weighted_presets_load_from_the_list_and_the_palette():
    async with running() as s:
        await s.press("e")
        await s.click("Presets")
        await s.choose("dna")
        await s.press("enter")
        assert "add up to 1246," in s.text
        await s.press("ctrl+p")
        await s.type("preset hints")
        await s.press("enter")
        assert "add up to 60.2," in s.text


async def test_an_item_is_found_by_its_name_or_the_mouse():
    async with showing(opened("--weights 'save as=9,[b]=3,save=1'")) as s:
        await s.press(": s a v e enter")
        assert "“save”, of weight 1" in s.text
        await s.press(": B enter")
        assert "“[b]”, of weight 3" in s.text
        await s.press(": x enter")
        assert "no item has 'x'" in s.text
        await s.press("escape")
        await s.click("Huffman", row=4)
        await s.click("save as", row=13)
        assert "▶Huffman" in s.text and "“save as”, of weight 9" in s.text


@pytest.mark.parametrize(("keys", "top"), [("escape escape", "Tree T_5"), ("enter", "Best found")])
async def test_a_long_search_shows_its_gap_and_stops(keys, top, monkeypatch):
    def stall(task, estimates, incumbent):
        while True:
            report(incumbent.describe(task))
            time.sleep(0.005)

    monkeypatch.setattr(search, "_improve", stall)
    async with running() as s:
        await s.press("e")
        await fill(s, costs="2,3,7", weights=HARD.split()[-1], time_limit="600")
        await s.pilot.press("enter")
        async with asyncio.timeout(20):
            while "bound" not in s.text:
                await s.pilot.pause(0.02)
            assert "searching: cost" in s.text and "enter settles" in s.text
            await s.press(keys)
        assert top in s.text


@pytest.mark.parametrize(("key", "status"), [(b"\x1b", 0), (b"\x03", 130), (signal.SIGTERM, 143)])
def test_a_long_search_at_the_start_stops_too(key, status, tmp_path):
    with Console([sys.executable, "-c", ENDLESS, *HARD.split()], tmp_path) as console:
        console.until(lambda: console.output.count(b"esc stops here") > 2)
        assert b"searching: cost" in console.output
        if key == signal.SIGTERM:
            console.child.send_signal(key)
        else:
            console.send(key)
        if not status:
            console.expect("Not proved optimal")
            console.send(b"q")
        assert console.status() == status and console.restored
