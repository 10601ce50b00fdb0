import sys
from itertools import count

from prefix_engine.progress import report
from prefix_tui.cli import terminal


def test_a_message_takes_the_place_of_the_progress_line(monkeypatch, capsys):
    monkeypatch.setattr(terminal, "monotonic", count().__next__)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with terminal.progress_line():
        report("working")
        terminal.tell("take care")
    _, progress, last = capsys.readouterr().err.split("\r")
    assert "working" in progress and last == "\x1b[Kprefix-tui: take care\n"
