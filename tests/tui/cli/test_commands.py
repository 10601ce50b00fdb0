import csv
import io
import json
import re
import subprocess
import sys
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from prefix_engine import Problem, ProblemError, solve, trees
from prefix_tui.explorer.answer import answer_lines
from prefix_tui.export.files import write_file
from prefix_tui.inputs.letters import write_letters
from prefix_tui.inputs.request import Request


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


def test_words_by_range_and_order(run):
    assert run("words", "--start", "8", "--count", "5") == "ac\nbc\n"
    assert run("words", "--order", "alphabetical", "--start", "3", "--count", "2") == "abb\nac\n"
    assert run("words", "--count", "0") == ""
    assert json.loads(run("words", "--count", "0", "--format", "json")) == []
    assert run("words", "-n", "1", note="that word is empty") == "\n"
    assert len(run("words", "-n", "9999").split()) == 9999
    far = exact(run("words", "-n", "1e30", "--start", "1e29", "--count", "2", "--format", "json"))
    assert [row["index"] for row in far] == [10**29, 10**29 + 1]


def test_letters_stay_text(run):
    letters = ["[/]", "<", "&", "%", "\\", '"', "_", "=", "+1", "-", "@", "'", " =", "漢"]
    flags = "--costs", "1," * 14, "--letters", write_letters(letters), "-n", "14"
    assert run("words", *flags).splitlines() == letters
    assert [row["word"] for row in exact(run("words", *flags, "--format", "json"))] == letters
    rows = csv.DictReader(io.StringIO(run("words", *flags, "--format", "csv")))
    cells = [row["word"] for row in rows]
    assert not any(cell.lstrip()[0] in "=+-@" for cell in cells)
    assert [cell.removeprefix("'") for cell in cells] == letters


def test_csv_that_a_spreadsheet_would_alter_keeps_its_bytes_and_warns_once(run, tmp_path):
    flags = "words", "--preset", "binary", "-n", "4"
    listed = 'index,word,cost\n0,"00",2\n1,"01",2\n2,"10",2\n3,"11",2\n'
    assert run(*flags, "--format", "csv", note="'00'") == listed
    assert run(*flags, "-o", "a.csv", note=".xlsx") == ""
    assert (tmp_path / "a.csv").read_text() == listed
    run(*flags, "--format", "csv", "--start", "2")
    run(*flags, "-o", "a.xlsx")


@pytest.mark.parametrize(
    ("name", "form"), [("a.txt", "text"), ("a.CSV", "csv"), ("a.json", "json")]
)
def test_a_file_of_words_holds_what_would_be_printed(run, tmp_path, name, form):
    flags = "words", "--order", "alphabetical", "--start", "2", "--count", "5"
    assert run(*flags, "-o", name) == ""
    assert (tmp_path / name).read_bytes() == run(*flags, "--format", form).encode()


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


def test_export_draws_the_optimum_by_default(run, tmp_path):
    run("export", "-o", "best.dot")
    run("export", "-o", "first.svg", "--at", "5")
    assert "cost 59" in (tmp_path / "best.dot").read_text()
    assert "cost 60" in (tmp_path / "first.svg").read_text()


def test_a_screenshot_is_self_contained_and_on_the_grid(run, tmp_path):
    run("screenshot", "--costs", "2,2,5", "--letters", "<&漢", "--keys", "right", "-o", "a.svg")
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


def test_without_a_terminal_the_explorer_says_so(run):
    assert "needs a terminal" in run(status=1)


def test_commands_and_the_pure_core_never_import_textual(tmp_path):
    script = (
        "import sys, prefix_engine; assert not {'rich', 'prefix_tui'} & sys.modules.keys()\n"
        "import prefix_tui.explorer.frame; from prefix_tui.cli import main\n"
        "for line in 'solve', 'words', 'trace', 'export -o a.svg': assert not main(line.split())\n"
        "print('textual' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path).endswith(
        b"False\n"
    )


def test_a_plain_solve_loads_only_what_it_needs():
    script = "import sys; from prefix_tui.cli import main; main(['solve']); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert "prefix_tui.export.summary" in loaded
    assert not loaded & {"prefix_engine.codebooks", "prefix_tui.modes", "rich", "numpy"}


def test_solve_and_the_answer_dialog_give_a_gap_alike(run):
    flags = "--costs", "1,1", "-n", "1023"
    lines = answer_lines(Request(Problem([1, 1], 1023)).solve())
    assert run("solve", *flags).endswith(" a word (<0.1%)\n")
    assert lines["above it by"].endswith(" a word (<0.1%)")
