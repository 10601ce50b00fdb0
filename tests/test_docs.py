"""The manual says what the product does."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import prefix_engine
from pictures import FIGURES, FOLDER, SHOTS, picture
from prefix_tui.modes.keys import ALL_KEYS

ROOT = Path(__file__).parents[1]
PAGES = {page: page.read_text("utf-8") for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]}


def blocks(language):
    return [
        pytest.param(block, id=page.stem)
        for page, text in sorted(PAGES.items())
        for block in re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)
    ]


@pytest.mark.parametrize("name", SHOTS | FIGURES)
def test_the_picture_is_current(name, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    current = (FOLDER / f"{name}.svg").read_text("utf-8") == picture(name)
    assert current, "run `make docs`, and look at the result"


def test_links_lead_somewhere_and_every_picture_is_shown():
    targets = {
        (page.parent / link).resolve()
        for page, text in PAGES.items()
        for link in re.findall(r"\]\(([^)#:]+)[)#]", text)
    }
    assert [target for target in targets if not target.exists()] == []
    assert set(FOLDER.resolve().iterdir()) <= targets


@pytest.mark.parametrize("block", blocks("console"))
def test_a_shell_example(block, tmp_path):
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        ran = subprocess.run(
            ["bash", "-c", command], cwd=tmp_path, env=env, capture_output=True, encoding="utf-8"
        )
        assert ran.stdout + ran.stderr == expected


@pytest.mark.parametrize("block", blocks("pycon"))
def test_a_python_example(block):
    test = doctest.DocTestParser().get_doctest(block, vars(prefix_engine).copy(), "docs", "", 0)
    assert doctest.DocTestRunner().run(test).failed == 0


def test_every_key_and_public_name_is_in_the_manual():
    explorer, api = (PAGES[ROOT / "docs" / page] for page in ("explorer.md", "api.md"))
    shown = {name for key in ALL_KEYS for name in key.shown.split()}
    assert [name for name in shown if f"`{name}`" not in explorer] == []
    assert [name for name in prefix_engine.__all__ if f"`{name}" not in api] == []
