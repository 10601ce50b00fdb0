import pytest

from prefix_tui.inputs.alphabet import read_alphabet


@pytest.fixture
def saved(tmp_path, monkeypatch):
    """Save text or bytes in an empty working folder, and give the file's name."""
    monkeypatch.chdir(tmp_path)

    def saved(content, name="file"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    return saved


@pytest.fixture
def notes():
    return []


@pytest.fixture
def costs(saved, notes):
    """Each letter's cost in an alphabet file. Its warnings go to `notes`."""

    def costs(content, keys=None):
        return dict(zip(*read_alphabet(saved(content), None, notes.append, keys), strict=True))

    return costs
