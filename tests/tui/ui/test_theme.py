import re
from xml.etree import ElementTree

import pytest

from console import PROGRAM, Console
from prefix_tui.cli import main

SMALL = ["screenshot", "--size", "60x16", "-o", "shot.svg"]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NO_COLOR", raising=False)


def shot(*flags):
    assert main([*SMALL, *flags]) == 0
    return ElementTree.parse("shot.svg").getroot()


@pytest.mark.parametrize("theme", ["dark", "light", "ansi-dark", "ansi-light"])
def test_a_screenshot_is_whole_and_in_the_theme_asked_for(theme):
    picture = shot("--theme", theme)
    assert picture.get("viewBox") == f"-12 -12 {62 * 12} {17 * 24}"
    green = int(picture.find("{*}rect").get("fill")[3:5], 16)
    assert (green > 128) == ("light" in theme)


def test_an_unknown_theme_gets_the_names_of_the_rest(capsys):
    assert main([*SMALL, "--theme", "[/]"]) == 2
    assert "no theme '[/]'; choose from dark, light, " in capsys.readouterr().err


def test_no_color_leaves_an_ansi_theme_to_the_terminal(tmp_path):
    with Console([*PROGRAM, "--theme", "ansi-dark"], tmp_path, NO_COLOR="1") as console:
        console.expect("T_")
        console.send(b":", expect="enter go")
    styles = b";".join(re.findall(rb"\x1b\[([\d;]+)m", console.output)).split(b";")
    assert {int(code) for code in styles if int(code) >= 30} == {39, 49}


def test_a_notice_has_the_terminals_own_background_in_an_ansi_theme(tmp_path):
    with Console([*PROGRAM, "--theme", "ansi-dark"], tmp_path) as console:
        console.expect("T_")
        console.send(b"u", expect="That key")
    style = re.search(rb"\x1b\[([\d;]+)m *That key", console.output)[1]
    assert b"49" in style.split(b";")


def test_an_animation_has_the_opening_screen_and_one_frame_for_each_key():
    picture = shot("--animate", "--keys", "right right")
    frames = [picture, *picture.iterfind("{*}g[@class='frame']")]
    trees = [re.search(r"T_\d", "".join(frame.itertext()))[0] for frame in frames]
    assert trees == ["T_5", "T_6", "T_7"]


def test_an_animation_needs_keys(capsys):
    assert main([*SMALL, "--animate"]) == 2
    assert "--animate needs --keys" in capsys.readouterr().err
