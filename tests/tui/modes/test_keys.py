"""Shared keys mean the same everywhere, and each mode is free with the others."""

from collections import Counter
from dataclasses import dataclass

import pytest

from driving import panes, running, view_of
from openings import opened, showing
from prefix_tui.explorer.keys import IN_EVERY_MODE, KEY, Key
from prefix_tui.modes.actions import perform, press
from prefix_tui.modes.keys import ALL_KEYS
from prefix_tui.modes.watch.mode import Watch
from prefix_tui.ui.headless import settle
from prefix_tui.ui.screens.explorer import DIALOGS

WEIGHTS = "--weights 9,3,1,1"
MODES = [
    *(("", actions) for actions in ("", "why", "inspect", "build", "predict", "lesson")),
    *((WEIGHTS, actions) for actions in ("", "why", "inspect", "lesson")),
]


def repeated(names):
    return [name for name, count in Counter(names).items() if count > 1]


@pytest.mark.parametrize(("flags", "actions"), MODES)
def test_a_modes_keys_clash_neither_with_each_other_nor_with_a_shared_one(flags, actions):
    keys = {*KEY.values(), *opened(flags, actions).mode.keys_taken()}
    assert repeated(name for key in keys for name in key.names) == []


def test_the_help_lists_just_the_keys_that_some_mode_takes():
    taken = {key for mode in MODES for key in opened(*mode).mode.keys_taken()}
    assert {*taken, *IN_EVERY_MODE} == set(ALL_KEYS)
    assert repeated(key.action for key in ALL_KEYS) == []


def test_a_letter_that_is_shown_is_one_that_is_bound():
    shown = [(key, name) for key in ALL_KEYS for name in key.shown.split()]
    letters = [(key, name) for key, name in shown if len(name) == 1 and name.isalnum()]
    assert [name for key, name in letters if name not in key.names] == []


@pytest.mark.parametrize(("flags", "actions"), MODES)
def test_a_key_that_a_mode_does_not_take_only_says_so(flags, actions):
    view = opened(flags, actions)
    for key in ALL_KEYS:
        if not view.takes(key):
            refused = perform(key.action, view)
            assert refused.notice and refused.refused("") == view


@dataclass(frozen=True)
class Doubting(Watch):
    """A new mode that wants Build's letter d."""

    def keys_taken(self):
        return [*super().keys_taken(), Key("doubt", "d", "d", "Doubt")]

    def actions(self):
        return {**super().actions(), "doubt": lambda view: view.refused("Are you sure?")}


async def test_two_modes_use_one_letter_for_different_things():
    view = view_of()
    async with showing(view.with_mode(view.mode.carried_into(Doubting))) as s:
        await s.press("d")
        assert "Are you sure?" in s.text
        await s.press("r d")
        assert "is split in two" in s.text
    assert "r starts one" in panes(press("d", view))["notice"]


async def test_a_key_typed_ahead_has_the_meaning_of_the_mode_that_it_reaches():
    async with running() as s:
        for pressed in "n", "space", "space":  # no frame is drawn between these
            await s.app.explorer.action_press(pressed)
        await settle(s.pilot)
        assert "page 3 of" in s.top


@pytest.mark.parametrize(("flags", "heading"), [("", "Go to T_m"), (WEIGHTS, "Find an item")])
async def test_one_key_opens_each_modes_own_dialog(flags, heading):
    async with showing(opened(flags)) as s:
        await s.press(":")
        assert heading in s.text


@pytest.mark.parametrize("name", sorted(DIALOGS))
async def test_no_key_of_a_dialog_has_two_meanings(name):
    async with showing(opened(WEIGHTS if name == "find" else "")) as s:
        await s.app.explorer.action_do(name)
        await settle(s.pilot)
        assert s.app.screen is not s.app.explorer
        assert repeated(key for each in s.app.screen.BINDINGS for key in each.key.split(",")) == []
