import errno
import io
import os
import signal
import subprocess
import sys
import time
from unittest import mock

import pytest

from console import PROGRAM
from prefix_tui.cli import main


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_during_a_long_write_leaves_the_old_file(tmp_path, number):
    (tmp_path / "all.txt").write_text("old")
    with subprocess.Popen(
        [*PROGRAM, "words", "-n", "1e7", "-o", "all.txt"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as child:
        while child.poll() is None and not any(p.stat().st_size for p in tmp_path.glob(".*.part")):
            time.sleep(0.01)
        child.send_signal(number)
        assert (child.stderr.read(), child.wait()) == (b"", 128 + number)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_lines_end_as_in_files_where_the_system_prefers_crlf(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), newline="\r\n"))
    assert main(["solve"]) == 0
    written = sys.stdout.buffer.getvalue()
    assert b"\n" in written and b"\r" not in written


@pytest.mark.parametrize(("platform", "status"), [("win32", 0), ("linux", 1)])
def test_einval_is_a_closed_pipe_only_on_windows(monkeypatch, platform, status):
    class Closed(io.StringIO):
        def flush(self):
            monkeypatch.setattr(sys, "platform", platform)
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", Closed())
    with mock.patch.object(os, "dup2"):  # pytest needs the real one back before it goes on
        assert main(["solve"]) == status


def test_without_stderr_a_message_stays_out_of_the_results(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stderr", None)
    assert main(["solve", "-n", "0"]) == 2
    assert not capsys.readouterr().out
