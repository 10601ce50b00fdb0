import pytest
from textual import events

from driving import running
from prefix_tui.modes.keys import ALL_KEYS
from prefix_tui.ui.headless import settle
from prefix_tui.ui.keyboard import InputParser, names_of


@pytest.mark.parametrize("place", [b"C\x84*", b" \xc3\x84", b"#qq", b"\xff\xff\xff"])
def test_a_mouse_report_keeps_its_length_wherever_the_input_is_cut(place):
    data = "ą".encode() + b"\xff\x1b[M" + place + "漢q".encode()
    for cut in range(1, len(data)):
        decoder = InputParser()
        assert decoder.decode(data[:cut]) + decoder.decode(data[cut:]) == "ą\x1b[M\0\0\0漢q"


def test_a_broken_report_does_not_swallow_later_keys():
    decoder = InputParser()
    assert [decoder.decode(data) for data in (b"\x1b[M", b"", b"q")] == ["\x1b[M", "", "q"]


def keys_of(*pieces):
    parser = InputParser()
    keys = [key for data in (*pieces, b"") for key in parser.parse(data)]
    return [(names_of(key), key.character) for key in keys]


def commit(text):
    """What a terminal with the kitty protocol sends for the text of an input method."""
    return f"\x1b[0;;{':'.join(str(ord(char)) for char in text)}u"


@pytest.mark.parametrize(
    ("sent", "keys"),
    [
        ("\x1b[1089;5u", [("ctrl+c", None)]),
        ("\x1b[1089::99;5u", [("ctrl+c", None)]),
        ("\x1b[1094::99;5u", [("ctrl+c", None)]),  # Serbian has ц where Russian has с
        ("\x1b[968;5u", [("ctrl+c", None)]),
        ("й", [("q", "й")]),
        ("П", [("G", "П")]),
        ("\x1b[1087:1055:103;2;1055u", [("G", "П")]),
        ("\x1b[3648:3596:103;2;3596u", [("G", chr(3596))]),
        ("\x1b[1592:1567:47;2;1567u", [("question_mark", "؟")]),
        ("\x1b[1087::103;193;1055u", [("g", "П")]),  # Caps Lock and Num Lock are not shift
        ("ρς", [("r", "ρ"), ("w", "ς")]),
        ("хЖ", [("left_square_bracket", "х"), ("colon", "Ж")]),
        ("\x1b[1502::110;;1502u", [("n", "מ")]),
        ("\x1b[97::113u", [("a", "a")]),  # French has a where English has q
        ("\x1b[27u\x1b[13u", [("escape", None), ("enter", None)]),
        ("\x1b", [("escape", "\x1b")]),
        ("\x1b[1;2A", [("shift+up", None)]),
        ("\x1b[0;;99999999999uq", [("q", "q")]),
        (commit("你好世界啊"), [(char, char) for char in "你好世界啊"]),
        (commit("漢" * 50), [("漢", "漢")] * 50),
    ],
)
def test_keys_of_any_layout_wherever_the_input_is_cut(sent, keys):
    data = sent.encode()
    for cut in range(1, len(data) + 1):
        found = keys_of(*filter(None, [data[:cut], data[cut:]]))
        assert all(name in names for (names, _), (name, _) in zip(found, keys, strict=True))
        assert all(want in (None, got) for (_, got), (_, want) in zip(found, keys, strict=True))


SHIFT, ALT, CTRL, SUPER, CAPS_LOCK, NUM_LOCK = 1, 2, 4, 8, 64, 128
LOCKS = 0, CAPS_LOCK, NUM_LOCK, CAPS_LOCK | NUM_LOCK


def kitty(key, held=0, text="", shifted="", base=""):
    """The names and the character of one key, sent in the kitty protocol."""
    codes = ":".join(char and str(ord(char)) for char in (key, shifted, base)).rstrip(":")
    fields = f"{codes};{held + 1};{text and ord(text)}".rstrip(";")
    (found,) = keys_of(f"\x1b[{fields}u".encode())
    return found


@pytest.mark.parametrize("base", "qzc")
def test_nothing_in_ascii_stands_for_another_key(base):
    """Or else Dvorak's ' would quit, German ctrl+y suspend the app, and Dvorak ctrl+j end it."""
    for char in map(chr, range(ord("!"), ord("~") + 1)):
        for held, text in (0, char), (NUM_LOCK, char), (CTRL, ""), (CTRL, char):
            assert kitty(char, held, text, base=base) == kitty(char, held, text)
        assert kitty("ж", SHIFT, char, char, base) == keys_of(char.encode())[0]


@pytest.mark.parametrize("locks", LOCKS)
@pytest.mark.parametrize(
    ("held", "name"),
    [
        (CTRL, "ctrl"),
        (ALT, "alt"),
        (SUPER, "super"),
        (CTRL | ALT, "alt+ctrl"),
        (CTRL | SHIFT, "ctrl+shift"),
        (ALT | SHIFT, "alt+shift"),
    ],
)
def test_a_shortcut_that_comes_with_text_keeps_its_modifiers(held, name, locks):
    for key, shifted, base, us_name in [
        ("c", "C", "", "c"),
        ("/", "?", "", "slash"),
        ("с", "С", "c", "c"),  # Russian, with the base key and without
        ("с", "С", "", "c"),
        ("ς", "Σ", "w", "w"),
    ]:
        shifted = shifted if held & SHIFT else ""
        text = shifted or key
        text = text.swapcase() if locks & CAPS_LOCK else text
        names, character = kitty(key, held | locks, text, shifted, base)
        assert f"{name}+{us_name}" in names and character is None
        assert all(each.startswith(f"{name}+") for each in names)


@pytest.mark.parametrize("locks", LOCKS)
@pytest.mark.parametrize("held", [0, ALT, CTRL | ALT, ALT | SHIFT])
def test_alt_gr_types_its_text_however_it_is_reported(held, locks):
    assert kitty("q", held | locks, "@") == (["at"], "@")
    assert kitty("z", held | locks, "ż") == (["ż"], "ż")


def test_what_alt_gr_types_is_not_the_us_key_in_its_place():
    assert kitty("й", ALT, "ј", base="q") == (["ј"], "ј")


@pytest.mark.parametrize("locks", LOCKS)
def test_keys_that_type_nothing_may_come_with_text_too(locks):
    for key, held, name in [
        ("\r", 0, "enter"),
        ("\x1b", 0, "escape"),
        ("\t", SHIFT, "shift+tab"),
        ("\x7f", 0, "backspace"),
        ("\x7f", CTRL, "ctrl+backspace"),
        ("\x7f", ALT, "alt+backspace"),
    ]:
        assert kitty(key, held | locks, key)[0] == [name]


async def test_another_layout_gives_commands_and_still_types_its_own_letters():
    async with running() as s:
        for key in InputParser().parse(f"щуйЯ{commit('你好世界啊')}".encode()):
            s.app.post_message(key)
        await settle(s.pilot)
        assert s.app.explorer.view.mode.scene.m == 6
        assert s.app.screen.value("costs") == "йЯ你好世界啊"


async def test_a_driver_with_textuals_own_parser_gets_the_same_keys():
    async with running() as s:
        await send(s, "щ")
        assert s.app.explorer.view.mode.scene.m == 6


async def send(session, *keys):
    for key in keys:
        session.app.post_message(events.Key(key, None))
    await settle(session.pilot)


async def test_the_keypad_works_on_the_screen_and_in_fields():
    async with running() as s:
        speed = s.app.explorer.view.mode.speed
        await send(s, "add", "add", "subtract")
        assert s.app.explorer.view.mode.speed == speed + 1
        await send(s, "colon", "1", "decimal", "divide", "multiply", "subtract")
        assert s.app.screen.value("m") == "1./*-"


async def test_a_capital_is_its_small_letter_unless_it_is_bound_or_typed():
    assert any("G" in key.names for key in ALL_KEYS)
    async with running() as s:
        await send(s, "O")
        assert s.app.explorer.view.mode.scene.m == 6
        await send(s, "G")
        assert s.app.explorer.view.mode.scene.m == 8
        await send(s, "F", "Q", "E", "Q")  # typed ahead: each key finds the screen it is for
        assert s.app.screen.value("costs") == "Q"


@pytest.mark.parametrize("keys", ["", "e", "?", "ctrl+p"])
async def test_ctrl_c_ends_the_app_from_any_screen(keys):
    async with running() as s:
        await s.press(keys)
        await s.press("ctrl+c")
        assert s.app.return_code == 130
