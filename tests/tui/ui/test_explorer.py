"""The real app: keys and clicks in, the screen's text out."""

import asyncio
import random
import shlex
import threading

import pytest
from textual import events

from driving import EXAMPLE, ODD, panes, running, view_of
from openings import opened, showing
from prefix_engine import Problem, solve
from prefix_engine.progress import report
from prefix_tui.cli import main, opening
from prefix_tui.inputs.presets import PRESETS
from prefix_tui.model.timeline import Timeline
from prefix_tui.modes.keys import ALL_KEYS
from prefix_tui.ui.app import PrefixApp
from prefix_tui.ui.headless import settle
from sweeps import sweep

HUGE = Problem([2, 2, 5], 10**18)


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("size", sweep([(80, 24)], [(80, 24), (120, 36), (200, 50)]))
@pytest.mark.parametrize("plain", ["", "1"])
async def test_the_example_fits_whole(size, plain, monkeypatch):
    if plain:
        monkeypatch.setenv("NO_COLOR", plain)
    async with running(size=size) as s:
        assert s.top.startswith("Tree T_5  cost 60")
        assert "n for a short lesson" in s.text
        await s.press("right")
        assert s.top.startswith("Tree T_6  cost 59  ★ optimal")
        text = s.text
        assert set(solve(EXAMPLE)) <= set(text.replace("│", " ").split())
        for part in "bb 4", "baa 6", "62┤", "×", "u…w", "q quit":
            assert part in text


async def test_every_theme_draws_the_same_text():
    async with running() as s:
        text, pictures = s.text, set()
        themes = list(s.app.available_themes)[:: sweep(5, 1)]
        for name in themes:
            s.app.theme = name
            await settle(s.pilot)
            assert s.text == text
            pictures.add(s.app.export_screenshot())
        assert len(pictures) > len(themes) // 2
        await s.press("q")
        assert s.app.return_code == 0


async def test_moving_through_the_run():
    async with running() as s:
        await s.press("left right")
        grown = s.text
        for keys, top in [
            ("left", "T_4  cost 52  growing: 9 of 10"),
            ("home left", "T_1  cost 9"),
            ("o", "T_6  cost 59  ★ optimal"),
            ("end right", "T_8  cost 62  × improper"),
            (": 7 enter", "T_7  cost 60"),
            ("h h j j j j j j", "T_5 → T_6  cost 68  in between: 11 words"),
            ("l", "T_6  cost 59"),
            ("up", "T_5 → T_6  cost 59"),
        ]:
            await s.press(keys)
            assert top in s.top
        assert "best cost = 59" in s.text
        await s.press("left")
        assert s.text == grown


async def test_go_to_explains_a_bad_tree():
    async with running() as s:
        await s.press(": 9 enter")
        assert "T_1 to T_8" in s.text
        await s.press("escape")
        assert s.top.startswith("Tree T_5")


async def test_keys_typed_ahead_keep_their_order():
    async with running() as s:
        for key in ["colon", "2", "enter", "l", "e", "escape", "escape", "l"]:
            s.app.post_message(events.Key(key, key if len(key) == 1 else None))
        await settle(s.pilot)
        assert s.top.startswith("Tree T_4")


async def test_the_mouse():
    async with running() as s:
        await s.click("×")
        assert s.top.startswith("Tree T_8")
        await s.click("★", row=1)
        assert s.top.startswith("Tree T_6")
        await s.click("bc 7")
        assert "bc is child_3(3): a word (terminal)" in s.text
        assert "┃" in s.text
        await s.click("aab")
        assert "Depth 2 + 2 + 2 = 6" in s.text
        await s.press("escape")
        await s.pilot.mouse_down(offset=s.find("┃", 1))
        s.app.post_message(events.MouseMove(None, 55, 0, 0, 0, 1, False, False, False))
        await settle(s.pilot)
        assert s.top.startswith("Tree T_1")


async def test_queue_entries_are_reached_by_keys():
    async with running() as s:
        await s.press("o")
        await s.focus("low")
        await s.press("i down")
        assert "c is child_3(1): a word (terminal), rank 8, min-heap entry 2" in s.text


async def test_keys_and_the_mouse_open_a_part_and_come_back():
    async with running(Problem([2, 2, 5], 1000)) as s:
        await s.press("right")
        whole = s.text
        assert "enter open" in s.lines[-1]
        await s.press("enter")
        first = s.text
        assert "of 1000 words" in first
        assert "back out" in s.lines[-1]
        await s.press("shift+left")
        assert s.text != first
        await s.press("backspace")
        assert s.text == whole
        for _ in range(8):
            if "enter open" in s.lines[-1]:
                await s.pilot.click(offset=(7, 11))
                await settle(s.pilot)
        assert len(set(s.text.replace("│", " ").split()) & set(solve(Problem([2, 2, 5], 1000)))) > 1
        s.app.post_message(events.MouseDown(None, 9, 5, 0, 0, 3, False, False, False))
        await s.press("escape")
        assert s.text == whole


async def test_a_long_table_pans_by_key_drag_and_wheel():
    async with running(Problem(range(1, 41), 9)) as s:
        await s.focus("table")
        await s.press("shift+up shift+up shift+down")
        pane = s.app.explorer.panes["table"]
        start = pane.window.y
        assert start > 0
        for kind, y in (events.MouseDown, 5), (events.MouseMove, 3), (events.MouseUp, 3):
            s.app.post_message(kind(None, 60, y, 0, 0, 1, False, False, False))
        s.app.post_message(events.MouseScrollDown(None, 60, 4, 0, 0, 0, False, False, False))
        await settle(s.pilot)
        assert pane.window.y == start + 2 + 1


async def test_a_key_that_cannot_act_says_why():
    async with running() as s:
        for keys, reason in [
            ("3", "No question"),
            ("enter", "no part of the tree to open"),
            ("escape", "nothing to leave"),
            ("shift+left", "nothing more to see"),
            ("]", "single trees already"),
            ("end right", "end of the run"),
            ("u", "r starts one"),
        ]:
            await s.press(keys)
            assert reason in s.lines[-5] and "q quit" in s.lines[-1]
        await s.press("left")
        assert reason not in s.text


async def test_play_runs_to_the_end():
    async with running() as s:
        await s.press("+ + + + space")
        async with asyncio.timeout(20):
            while not s.top.startswith("Tree T_8"):
                await settle(s.pilot)
        assert "16 trees/s  ▶" in s.text


async def test_editing_keeps_the_old_problem_until_the_new_one_is_valid():
    async with running() as s:
        await s.press("e")
        await s.type("1,-2")
        await s.press("enter")
        assert "✗ cost -2 is negative" in s.text
        assert s.app.screen.query_one("Input.wrong").id == "costs"
        await s.press("escape")
        assert "a=2, b=2, c=5" in s.top
        await s.press("e 1 , 4")
        await s.focus("letters")
        await s.press("x y")
        await s.focus("n")
        await s.press("6 enter")
        assert "cost 35" in s.top
        assert "yx" in s.text
        await s.press("e")
        await s.click("Presets")
        await s.choose("morse")
        await s.press("enter")
        assert "cost 23" in s.top


async def test_the_palette_and_help_have_every_action():
    async with running(size=(100, 90)) as s:
        titles = {command.title for command in s.app.get_system_commands(s.app.screen)}
        assert {key.does for key in ALL_KEYS} - titles == {"Command palette"}
        assert {f"Preset: {name}" for name in PRESETS} <= titles
        await s.press("?")
        text = s.text
        assert all(key.does in text for key in ALL_KEYS)
        await s.press("escape ctrl+p")
        await s.type("plateau")
        await s.press("enter")
        assert "30 words" in s.top


async def test_a_huge_problem():
    code = solve(HUGE)
    async with running(HUGE) as s:
        assert "Depth profile" in s.text
        await s.press("o v")
        assert "★ optimal" in s.top
        assert "Around the change" in s.text
        await s.press("f")
        assert str(code.cost) in s.text
        await s.press("escape c end y")
        assert s.app.clipboard == code[-1]
        assert code[-1] in s.text
        await s.press("o : 1 e 1 7 enter y")
        assert s.app.clipboard == next(code.words(10**17, 1, "alphabetical"))
        await s.press("Y")
        assert "too many for the clipboard" in s.text


async def test_words_too_long_to_spell_leave_the_others_listed():
    async with running(Problem([1, 10**8], 10**8)) as s:
        await s.press("c")
        _, first = s.find("too long to spell out")
        assert s.lines[first + 2].split()[1:4] == ["2", "100000001", "ab"]


@pytest.mark.parametrize("size", [(6, 30), (40, 2)])
async def test_the_palette_survives_a_tiny_terminal(size):
    async with running(size=size) as s:
        await s.press("ctrl+p pagedown escape e shift+tab pageup escape")
        assert s.app.return_code is None


async def test_slow_work_leaves_the_ui_thread_and_can_be_cancelled(monkeypatch):
    threads, stopped = set(), threading.Event()

    def endless(self, m):
        try:
            while not stopped.wait(0.001):
                threads.add(threading.current_thread())
                report("toiling", 0.5)
        finally:
            if threading.current_thread() is not threading.main_thread():
                stopped.set()

    async with running() as s:
        monkeypatch.setattr(Timeline, "operations", endless)
        await s.pilot.press("down")
        async with asyncio.timeout(20):
            while "toiling… 50%" not in s.lines[-1]:
                await s.pilot.pause(0.02)
        await s.press("escape right")
        assert stopped.wait(20)
        assert len(threads) == 2
        assert s.top.startswith("Tree T_6")


async def test_saving_asks_before_it_overwrites(tmp_path):
    async with running(Problem([2, 2, 5], 10, "[/]")) as s:
        await s.press("o s enter")
        assert (tmp_path / "words.txt").read_text().split()[:2] == ["//", "]"]
        (tmp_path / "words.txt").write_text("mine")
        await s.press("s enter")
        assert "Overwrite" in s.text
        await s.press("escape")
        assert (tmp_path / "words.txt").read_text() == "mine"
        await s.press("s enter enter s")
        await s.save("screen.svg")
        await s.press("s")
        assert "//" in (tmp_path / "words.txt").read_text()
        assert "optimal" in (tmp_path / "screen.svg").read_text()
        await s.type("[/]/x.tex")
        await s.press("enter")
        assert "cannot write '[/]/x.tex'" in s.text


async def test_the_command_reopens_this_very_state(monkeypatch):
    async with running(Problem(["1/3", 0.5, 2], 7, ["-a b", "'", '$,"'])) as s:
        await s.press("j j j s ctrl+y")
        scene, command = s.app.explorer.view.mode.scene, s.app.clipboard
    apps = []
    monkeypatch.setattr(opening, "require_terminal", lambda: None)
    monkeypatch.setattr(PrefixApp, "run_to_the_end", lambda app: apps.append(app))
    main(shlex.split(command)[1:])
    reopened = apps[0].explorer.view.mode.scene
    assert (reopened.event, reopened.k) == (scene.event, 3)


async def test_small_terminals_fold_the_panes_into_tabs():
    async with running(size=(50, 16)) as s:
        assert "Cost" not in s.text
        await s.click("cost", row=2)
        assert "62┤" in s.text
        await s.pilot.resize_terminal(120, 36)
        await s.press("z")
        assert "Min-heap" not in s.text


WALKS = [
    *enumerate([EXAMPLE, *ODD]),
    (328, ODD[5]),  # it clicks on a departing widget
    *enumerate(
        [
            "--lesson",
            "--lesson --costs 0,5 -n 1e18",
            "--words aa,ab,b,c",
            "--words a,ba --costs 1,1 -n 9",
            "--preset english",
            "--preset english --lesson",
            "--preset hints --at huffman",
            "--weights 0,0,7 --costs 0,1,1 --keep-order",
            "--weights 5",
            "--costs 1,1,2 -n 3000 --max-length 9",
        ],
        100,
    ),
]


WALKS = sweep([case for case in WALKS if case[0] in (0, 7, 100, 104)], WALKS)


@pytest.mark.parametrize(("seed", "start"), WALKS, ids=[str(seed) for seed, _ in WALKS])
async def test_a_random_walk_never_crashes(seed, start, monkeypatch):
    monkeypatch.setattr(PrefixApp, "action_quit", lambda app: None)
    rng = random.Random(seed)
    keys = [name for key in ALL_KEYS for name in key.names]
    keys += ["escape"] * 14 + ["enter"] * 5 + ["y", "Y", "backspace", "0", "7"]
    async with showing(opened(start) if isinstance(start, str) else view_of(start)) as s:
        for _ in range(sweep(50, 110)):
            (width, height), luck = s.app.size, rng.random()
            if luck < 0.08:
                size = rng.choice([(80, 24), (130, 40), (rng.randint(1, 90), rng.randint(1, 30))])
                await s.pilot.resize_terminal(*size)
            elif luck < 0.3:
                kinds = [events.MouseDown, events.MouseMove, events.MouseUp, events.MouseScrollDown]
                for kind in kinds[: rng.randint(3, 4)]:
                    x, y = rng.randrange(width), rng.randrange(height)
                    s.app.post_message(kind(None, x, y, 0, 0, 1, False, False, False))
            else:
                key = rng.choice(keys)
                s.app.post_message(events.Key(key, key if len(key) == 1 else None))
            await asyncio.sleep(rng.choice([0, 0, 0.01]))  # keys often arrive in a burst
        await s.pilot.resize_terminal(80, 24)
        await s.press("escape " * 6)
        view = s.app.explorer.view
        assert s.app.return_code is None
        assert s.app.screen is s.app.explorer
        assert view.at_home() is view
        assert s.lines[0].strip() == panes(view, (80, 24))["top"].strip()
