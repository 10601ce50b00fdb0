import csv
import io
import json
import os
import random
import re
import signal
import subprocess
import sys
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from prefix_engine import Problem, ProblemError, solve, trees
from prefix_tui import __version__
from prefix_tui.cli import main
from prefix_tui.export.files import write_file
from prefix_tui.inputs.presets import PRESETS
from prefix_tui.inputs.text import read_letters, write_letters

PROCESS = [sys.executable, "-m", "prefix_tui"]
AWKWARD = ["[/]", "<", "&", "%", "\\", '"', "_", "=", "+1", "-", "@", "'", " =", "a;=1", "漢"]


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        assert main(arguments) == status
        out, err = capsys.readouterr()
        assert not (out if status else err)
        return err if status else out

    return run


def exact(text):
    return json.loads(text, parse_float=Fraction)


def test_solve_as_json(run):
    assert exact(run("solve", "--format", "json")).items() >= {
        "n": 10, "cost": 59, "average": Fraction("5.9"), "m": 6, "m_min": 5, "m_max": 7,
        "balanced_cost": 62, "saving": 3,
    }.items()  # fmt: skip


def test_json_numbers_are_exact(run):
    huge = exact(run("solve", "--format", "json", "--costs", "0.1,0.25", "-n", "2**3000"))
    assert huge["cost"] == solve(Problem([0.1, 0.25], 2**3000)).cost == huge["average"] * 2**3000
    assert exact(run("solve", "--format", "json", "--costs", "1/3,1", "-n", "2"))["cost"] == "4/3"


@pytest.mark.parametrize(
    "n", ["1000000", "1,000,000", "1_000_000", "1e6", "10^6", "10**6", "0.1e7"]
)
def test_ways_to_write_n(run, n):
    assert exact(run("-n", n, "solve", "--format", "json"))["n"] == 10**6


@pytest.mark.parametrize(
    "costs", ["2,2,5", "2, 2, 5", "2 2 5", "2;2;5", "a=2,b=2,c=5", "a = 2 b=2, c=5"]
)
def test_ways_to_write_costs(run, costs):
    assert run("words", "--costs", costs) == "".join(
        f"{w}\n" for w in solve(Problem([2, 2, 5], 10))
    )


def test_named_and_odd_letters(run):
    assert run("words", "--costs", "dot=1,dash=2", "-n", "3") == "dash\ndot.dot\ndot.dash\n"
    assert run("words", "--costs", "==1,,=2,;=3", "-n", "3") == "=\n,\n;\n"
    assert run("words", "--costs", "1,2", "--letters", "-.", "-n", "2") == "-\n.\n"


def test_a_preset_keeps_its_letters_while_they_fit(run):
    assert run("words", "--preset", "morse", "--costs", "2,1", "-n", "2") == "-\n.\n"
    assert run("words", "--preset", "morse", "--costs", "1,2,3", "-n", "2") == "a\nb\n"


def test_a_closed_stdout_is_a_message(run, monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    assert "closed" in run("solve", status=1)


def test_letters_survive_being_written_and_read():
    rng = random.Random(30)
    for _ in range(500):
        letters = rng.sample([*AWKWARD, ",", " ", "a", "b", "a b", ", "], rng.randint(2, 4))
        assert read_letters(write_letters(letters) or "ab", len(letters)) == letters


@pytest.mark.parametrize("name", PRESETS)
def test_presets(run, name):
    assert (
        exact(run("solve", "--preset", name, "--format", "json"))["cost"]
        == solve(PRESETS[name].problem()).cost
    )


def test_an_alphabet_from_a_file_or_stdin(run, tmp_path, monkeypatch):
    data = "Kosten;Buchstabe\r\n1,5;ä\r\n2,5;漢\r\n".encode("utf-16")
    (tmp_path / "a.csv").write_bytes(data)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    for name in "a.csv", "-":
        assert run("words", "--alphabet", name, "-n", "3") == "漢\nää\nä漢\n"


def test_words_by_range_and_order(run):
    assert run("words", "--start", "8", "--count", "5") == "ac\nbc\n"
    assert run("words", "--order", "alphabetical", "--start", "3", "--count", "2") == "abb\nac\n"
    assert run("words", "--count", "0") == ""
    assert json.loads(run("words", "--count", "0", "--format", "json")) == []
    assert run("words", "-n", "1") == "\n"
    assert len(run("words", "-n", "9999").split()) == 9999
    far = exact(run("words", "-n", "1e30", "--start", "1e29", "--count", "2", "--format", "json"))
    assert [row["index"] for row in far] == [10**29, 10**29 + 1]


def test_letters_stay_text_and_never_start_a_formula(run):
    flags = "--costs", ",".join("1" * len(AWKWARD)), "--letters", write_letters(AWKWARD), "-n", "15"
    assert run("words", *flags).splitlines() == AWKWARD
    assert [row["word"] for row in json.loads(run("words", *flags, "--format", "json"))] == AWKWARD
    cells = [
        row["word"] for row in csv.DictReader(io.StringIO(run("words", *flags, "--format", "csv")))
    ]
    assert not any(cell.lstrip()[0] in "=+-@" for cell in cells)
    assert [cell.removeprefix("'") for cell in cells] == AWKWARD


def test_trace(run):
    rows = [exact(line) for line in run("trace", "--format", "jsonl", "--from", "1").splitlines()]
    for row, tree in zip(rows, trees(Problem([2, 2, 5], 10), 1), strict=True):
        assert (row["m"], row["cost"], row["proper"]) == (tree.m, tree.cost, tree.proper)
        assert (row["u"], row["w"]) == (list(tree.u), list(tree.w))
        assert row["high_queue"] == [entry._asdict() for entry in tree.high_queue]
    (row,) = csv.DictReader(
        io.StringIO(run("trace", "--format", "csv", "--from", "6", "--to", "6"))
    )
    assert (row["u"], row["low_queue"]) == ("4 3 1", "child_2(3):4 child_3(1):5 child_1(4):6")
    assert len(run("trace", "-n", "1").splitlines()) == 2


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--costs -1,2", "negative"),
        ("--costs 1,nan", "NaN"),
        ("--costs inf,1", "infinite"),
        ("--costs 3", "two letters"),
        ("--costs=--", "letters|not a number"),
        ("--costs 1,,2", "missing"),
        ("--costs 1,5;2,5", "ambiguous"),
        ("--costs 1,5,\t2,5", "ambiguous"),
        ("--costs 1,000,2,000", "ambiguous"),
        ("--costs 1\t1/2,\t2", "ambiguous"),
        ("--costs a=1,5\tb=2", "letter=cost"),
        ("solve --costs 1 2 5", "quote a value"),
        ("-n 10.000", "ambiguous"),
        ("words --costs 1,500 -n 1e1000", "work limit"),
        ("--costs a=1,2,c=3", "letter=cost"),
        ("--costs a=1,a=2", "repeated"),
        ("--costs 1,1e999999999", "100 digits"),
        ("--letters a,b", "differ in number"),
        ("--letters ab\x1b", "control character"),
        ("-n 0", "at least 1"),
        ("-n -5", "at least 1"),
        ("-n 2.5", "whole"),
        ("-n 1,5", "not a number"),
        ("-n 1e999999999", "10\\^1000"),
        ("-n 9^9999999999", "10\\^1000"),
        ("-n 2^1" + "0" * 400, "10\\^1000"),
        ("--at 9", "T_1 to T_8"),
        ("--at 5 --op 99", "less than 12"),
        ("--preset x", "invalid choice"),
        ("--bo\x1bgus", "unrecognized"),
        ("--alphabet none.csv", "no such file"),
        ("--alphabet -", "standard input"),
        ("solve --method paper -n 1e18", "direct method"),
        ("words --start 10", "less than n"),
        ("words --count -1", "negative"),
        ("words --costs 1,1e8 -n 1e8 --format json", "100,000 letters"),
        ("trace --from 7 --to 6", "comes after"),
        ("export", "-o"),
        ("export -o tree.png", ".svg, .tex or .dot"),
        ("export -o tree.svg -n 1e18", "200"),
        ("export -o no/tree.svg", "cannot write"),
        ("screenshot -o a.svg --keys rihgt", "no key"),
        ("screenshot -o a.svg --keys q", "quits"),
        ("screenshot -o a.svg --size 0x9", "120x36"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(run, tmp_path, arguments, cause):
    message = run(*arguments.split(" "), status=2)
    assert re.search(cause, message)
    assert message.removesuffix("\n").isprintable()
    assert not list(tmp_path.iterdir())


def test_export_draws_the_optimum_by_default(run, tmp_path):
    run("export", "-o", "best.dot")
    run("export", "-o", "first.svg", "--at", "5")
    assert "cost 59" in (tmp_path / "best.dot").read_text()
    assert "cost 60" in (tmp_path / "first.svg").read_text()


def test_a_screenshot_is_self_contained_and_on_the_grid(run, tmp_path):
    run("screenshot", "--letters", "<&漢", "--keys", "right", "-o", "a.svg")
    svg = (tmp_path / "a.svg").read_text()
    assert re.findall(r"https?:[^\"]*|url\(", svg) == ["http://www.w3.org/2000/svg"]
    texts = ElementTree.fromstring(svg).findall("{*}text")
    assert {"★ optimal", "<<&", "&漢"} <= {text.text.strip() for text in texts}
    for text in texts:
        assert [int(x) % 12 for x in text.get("x").split()] == [0] * len(text.text)


def test_a_failed_write_leaves_the_old_file(tmp_path):
    def chunks():
        yield "half"
        raise OSError(28, "No space left on device")

    (tmp_path / "a").write_text("old")
    with pytest.raises(ProblemError, match="No space"):
        write_file(str(tmp_path / "a"), chunks())
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_help_and_version(capsys):
    for flag, text in ("--help", "examples:"), ("--version", __version__):
        with pytest.raises(SystemExit, match="0"):
            main([flag])
        assert text in capsys.readouterr().out


def test_without_a_terminal_the_explorer_says_so(run):
    assert "needs a terminal" in run(status=1)


def test_commands_and_the_pure_core_never_import_textual(tmp_path):
    script = (
        "import sys, prefix_engine; assert not {'rich', 'prefix_tui'} & sys.modules.keys()\n"
        "import prefix_tui.drawing.frame; from prefix_tui.cli import main\n"
        "for line in 'solve', 'words', 'trace', 'export -o a.svg': assert not main(line.split())\n"
        "print('textual' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path).endswith(
        b"False\n"
    )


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
