import pytest
from textual import events

from driving import running
from prefix_tui.ui.headless import settle


async def paste(session, text):
    session.app.post_message(events.Paste(text))
    await settle(session.pilot)


@pytest.mark.parametrize("text", ["1 2 3\n4 5 6", "\r1\t2\t3\r\n\r\n4\t5\t6\r"])
async def test_every_pasted_line_of_costs_is_kept(text):
    async with running() as s:
        await s.press("e")
        await paste(s, text)
        assert s.app.screen.value("costs") == "1 2 3 4 5 6"


async def test_a_field_for_one_value_refuses_several_lines():
    async with running() as s:
        await s.press(":")
        await paste(s, "1\n000")
        assert s.app.screen.value("m") == "" and "nothing was pasted" in s.text
        await paste(s, "7\n")
        assert s.app.screen.value("m") == "7"


@pytest.mark.parametrize("keys", ["c y", "c Y", "f y", "s ctrl+y"])
async def test_copying_claims_only_to_have_asked(keys):
    async with running() as s:
        await s.press(keys)
        assert s.app.clipboard and "Asked the terminal to copy" in s.text
