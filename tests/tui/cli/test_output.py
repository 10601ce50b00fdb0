import os
import signal
import subprocess
import sys

import pytest

PROCESS = [sys.executable, "-m", "prefix_tui"]


def test_a_closed_stdout_is_a_message(run, monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    assert "closed" in run("solve", status=1)


@pytest.mark.parametrize("command", ["words", "trace"])
@pytest.mark.parametrize(("ending", "status"), [("pipe", 0), ("interrupt", 130)])
def test_an_endless_stream_ends_quietly(command, ending, status):
    with subprocess.Popen(
        [*PROCESS, command, "-n", "1e18"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        assert child.stdout.readline()
        if ending == "interrupt":
            child.send_signal(signal.SIGINT)
            child.stdout.read()
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", status)


def test_long_work_shows_progress_on_a_terminal():
    ours, theirs = os.openpty()
    with subprocess.Popen(
        [*PROCESS, "solve", "--method", "paper", "-n", "1e7"], stderr=theirs
    ) as child:
        os.close(theirs)
        shown = os.read(ours, 100)
        child.kill()
    os.close(ours)
    assert b"stepping through the trees" in shown
