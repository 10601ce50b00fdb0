"""Every way of ending or leaving the explorer, on a real pseudo-terminal."""

import os
import shlex
import signal
import sys
from contextlib import contextmanager

import pytest

from console import PROGRAM, Console

CTRL_C, CTRL_Z = b"\x03", b"\x1a"

# The explorer, with one key that does something else.
REWIRED = """
import time
from prefix_tui.cli import main
from prefix_tui.export.files import atomic_write
from prefix_tui.ui import terminal
from prefix_tui.ui.app import PrefixApp

def stall():
    with atomic_write("never.txt"):
        time.sleep(600)

terminal.GRACE = 0.2
PrefixApp.key_f5 = lambda app: {}
raise SystemExit(main([]))
"""


@contextmanager
def exploring(folder, *flags, f5=None, **options):
    command = [sys.executable, "-c", REWIRED.format(f5)] if f5 else [*PROGRAM, *flags]
    with Console(command, folder, **options) as console:
        console.expect("T_")
        if f5:
            console.send(b"\x1b[15~")
        yield console


@contextmanager
def saving(folder, **options):
    with exploring(folder, "-n", "1e7", **options) as console:
        console.send(b"sall.txt\r", expect="cancels")
        assert [path.suffix for path in folder.iterdir()] == [".part"]
        yield console


def test_stray_bytes_are_ignored_and_keys_after_them_are_not(tmp_path):
    with exploring(tmp_path) as console:
        console.send(bytes.fromhex("1b5b4d43842a") + b"\xff\xc3:", expect="enter go")
        console.send(b"\x1b[99999999999u")
        console.send(b"x\r", expect="✗")
        console.send(b"\x1b[27uq")
        assert console.status() == 0 and console.restored


@pytest.mark.parametrize(
    ("key", "status"), [("й".encode(), 0), (b"\x1b[1089;5u", 130), (b"\x1b[1094::99;5u", 130)]
)
def test_a_cyrillic_layout_ends_the_app_and_the_pixel_mouse_is_turned_off(tmp_path, key, status):
    with exploring(tmp_path) as console:
        console.send(b"\x1b[?2048;2$y", expect="\x1b[?1016h")
        console.send(key)
        assert console.status() == status and console.restored


GREEK_SEMICOLON, DVORAK_APOSTROPHE = b"\x1b[59::113;;59u", b"\x1b[39::113;;39u"  # both on q
THAI_Q, THAI_SHIFT_G = b"\x1b[3654::113;;3654u", b"\x1b[3648:3596:103;2;3596u"
RUSSIAN_BRACKETS = b"\x1b[1093::91;;1093u", b"\x1b[1098::93;;1098u"


@pytest.mark.parametrize(("left", "right"), [RUSSIAN_BRACKETS, ("х".encode(), "ъ".encode())])
def test_a_key_with_no_binding_is_the_us_key_in_its_place(tmp_path, left, right):
    with exploring(tmp_path) as console:
        console.send(right, expect="single trees already")
        console.send(left, expect="the whole run already")
        console.send(THAI_SHIFT_G, expect="improper")
        console.send(THAI_Q)
        assert console.status() == 0 and console.restored


def test_a_field_gets_the_letters_of_any_layout(tmp_path):
    with exploring(tmp_path) as console:
        keys = [*RUSSIAN_BRACKETS, GREEK_SEMICOLON, THAI_SHIFT_G]
        console.send(b"s" + b"".join(keys) + "й\r".encode())
        console.expect("Saved")
    assert [path.name for path in tmp_path.iterdir()] == [f"хъ;{chr(3596)}й.txt"]


# As WezTerm sends them, with the key's letter as text.
ALT_Q, CTRL_P, CTRL_U = b"\x1b[113;3;113u", b"\x1b[112;5;112u", b"\x1b[117;5;117u"


@pytest.mark.parametrize(
    "ctrl_c",
    [b"\x1b[99;5;99u", b"\x1b[99;197;67u", b"\x1b[1089::99;5;1089u"],
    ids=["plain", "with both locks", "Russian"],
)
def test_shortcuts_that_come_with_text_and_signs_on_the_q_key(tmp_path, ctrl_c):
    with exploring(tmp_path) as console:
        console.send(ALT_Q + DVORAK_APOSTROPHE + GREEK_SEMICOLON + b"G", expect="improper")
        console.send(b"\x1b[122;5;122u", expect="\x1b[?1049h")  # ctrl+z, with no shell to wait for
        console.send(CTRL_P, expect="Search for commands")
        console.send(ctrl_c)
        assert console.status() == 130 and console.restored


def test_a_field_types_what_alt_gr_gives_and_no_letter_of_a_shortcut(tmp_path):
    alt_gr_q, shift_a, caps_lock_b = b"\x1b[113;7;64u", b"\x1b[97:65;2;65u", b"\x1b[98;65;66u"
    with exploring(tmp_path) as console:
        console.send(b"swrong" + CTRL_U + shift_a + ALT_Q + alt_gr_q + caps_lock_b)
        console.send(DVORAK_APOSTROPHE + b"\x1b[13;129;13u", expect="Saved")
    assert [path.name for path in tmp_path.iterdir()] == ["A@B'.txt"]


@pytest.mark.parametrize("disabled", ["0", "1"])
def test_base_keys_are_asked_for_unless_the_kitty_protocol_is_disabled(tmp_path, disabled):
    with exploring(tmp_path, TEXTUAL_DISABLE_KITTY_KEY=disabled) as console:
        console.send(b"q")
        assert console.status() == 0 and console.restored
        # Without the first request, which is Textual's, a plain letter would come with no base key.
        for request in b"\x1b[>25u", b"\x1b[=4;2u":
            assert (request in console.output) == (disabled == "0")


@pytest.mark.parametrize(
    ("ending", "status"), [(CTRL_C, 130), (signal.SIGINT, 130), (signal.SIGTERM, 143)]
)
def test_ending_during_a_save_restores_the_terminal_and_leaves_no_draft(tmp_path, ending, status):
    with saving(tmp_path) as console:
        assert not console.restored
        if ending == CTRL_C:
            console.send(ending)
        else:
            console.child.send_signal(ending)
        assert console.status() == status and console.restored
        assert not list(tmp_path.iterdir()) and b"Traceback" not in console.output


def test_ctrl_c_while_dialogs_open_and_close_is_no_crash(tmp_path):
    with exploring(tmp_path) as console:
        console.send(b"e\x1b[27u" * 40 + CTRL_C)
        assert console.status() == 130 and console.restored
        assert b"Traceback" not in console.output and b"Warning" not in console.output


@pytest.mark.parametrize("ignoring", [(), ("SIGHUP",)])
def test_losing_the_terminal_during_a_save_ends_the_program(tmp_path, ignoring):
    with saving(tmp_path, ignoring=ignoring) as console:
        console.hang_up()
        assert console.status() == 129 and not list(tmp_path.iterdir())


@pytest.mark.parametrize("crash", ["1 / 0", "app.panic('input failed')"])
def test_a_crash_is_no_success(tmp_path, crash):
    with exploring(tmp_path, f5=crash) as console:
        assert console.status() == 1 and console.restored


@pytest.mark.parametrize(
    ("work", "key", "status"),
    [("stall()", CTRL_C, 130), ("app.run_worker(stall, thread=True)", b"q", 0)],
)
def test_work_that_will_not_stop_is_not_waited_for(tmp_path, work, key, status):
    with exploring(tmp_path, f5=work) as console:
        console.until(lambda: list(tmp_path.iterdir()))
        console.send(key)
        assert console.status() == status and console.restored
        assert not list(tmp_path.iterdir())


def test_ctrl_z_suspends_the_whole_job_until_fg(tmp_path):
    job = shlex.join(["sh", "-c", shlex.join(PROGRAM) + "; echo status $?"])  # as under make
    with Console(["bash", "--norc", "--noediting", "+o", "history", "-b"], tmp_path) as shell:
        shell.send(job.encode() + b"\n", expect="T_")
        group = os.tcgetpgrp(shell.fd)
        shell.send(b":", expect="enter go")
        shell.send(CTRL_Z, expect="Stopped")
        assert shell.restored
        shell.send(b"bg\n", expect="Stopped")
        assert shell.restored
        shell.send(b"fg\n", expect="enter go")
        assert 1049 in shell.modes
        os.killpg(group, signal.SIGCONT)  # a stray one, which must not lose the old settings
        shell.send(CTRL_C, expect="status 130")
        assert shell.restored


def test_a_suspended_explorer_can_be_killed(tmp_path):
    with Console(["bash", "--norc", "--noediting", "+o", "history", "-b"], tmp_path) as shell:
        shell.send(shlex.join(PROGRAM).encode() + b"\n", expect="T_")
        shell.send(CTRL_Z, expect="Stopped")
        shell.send(b"kill %1\n", expect="Exit 143")
        assert shell.restored


def test_ctrl_z_with_no_shell_to_return_to_carries_on(tmp_path):
    with exploring(tmp_path) as console:
        console.send(CTRL_Z, expect="\x1b[?1049h")
        console.send(b"q")
        assert console.status() == 0 and console.restored
