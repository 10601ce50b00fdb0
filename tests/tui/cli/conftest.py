import io
import shlex
import sys

import pytest

from prefix_tui.cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run a command in an empty folder. Gives its output, or its message if it is to fail.

    Standard error must have `note` in it, or else be empty.
    """
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0, note=None, notes=1, stdin=None):
        if stdin is not None:
            data = stdin.encode() if isinstance(stdin, str) else stdin
            monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        assert main(arguments) == status
        out, err = capsys.readouterr()
        if status:
            assert stdin is not None or not out  # a stream may have begun
            return err
        if note:
            assert note in err
            assert err.count("\n") == notes
        else:
            assert not err
        return out

    return run


@pytest.fixture
def cli(run):
    """The same, from one line as a shell would split it."""
    return lambda line, **expected: run(*shlex.split(line), **expected)
