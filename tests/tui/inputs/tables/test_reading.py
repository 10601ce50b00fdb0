from fractions import Fraction

import pytest

from prefix_engine import ProblemError

CHECK = "the cheapest of 2 letters is 'f', at 1"
EXPECTED = {"f": 1, ";": Fraction(3, 2)}


@pytest.mark.parametrize(
    "text",
    [
        "f: 1\n;: 1,5",
        "[costs]\n; home row\nf = 1\n; = 1.5",
        '[left]\nf=1\n[right]\n";"=1.5 # weak',
        "---\ncosts:\n  f: 1\n  ';': '1.5'",
        "- f: 1\n- ;: 1.5",
        "letter: cost\nf: 1\n;: 1.5",
        "f=1, ;=1.5",
        "costs = {'f': 1, ';': 1.5}",
        '{\n  "f": 1, // strong\n  ";": 1.5,\n}',
        '{"f": 1, ";": 1.5}',
        '// keys\n{"costs": {"f": "1", ";": "3/2"}}',
        '[["f", 1], [";", 15e-1]]',
        '[{"cost": 1, "key": "f"}, {"key": ";", "cost": 1.5}]',
        '{"f": {"cost": 1}, ";": {"cost": 1.5}}',
        '{"n": 3, "letters": ["f", ";"], "costs": [1, 1.5]}',
        "# Keys\n\n| key | effort |\n|:--|--:|\n| `f` | 1 |\n| <kbd>;</kbd> | **1.5** |\n",
        "key | cost\n- | -\nf | 1\n\\; | 1.5",
        "```csv\nf,1\n;,1.5\n```",
        '~~~\n{"f": 1, ";": 1.5}\n~~~',
        "f,1 ms\n;,1.5ms",
        "f 1 ms\n; 1,5 ms",
        "Key Time\nf 1s\n; 1.5s",
        "f: $1\n;: $ 1.50",
        "f\t1 €\n;\t1,5 €",
        "f,1 press\n;,1.5 presses",
    ],
)
def test_formats(costs, notes, text):
    assert (costs(text), notes) == (EXPECTED, [])


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("version = 2\n[costs]\nf = 1\n; = 1.5", "only the section 'costs' was read"),
        ('{"version": 2, "costs": {"f": 1, ";": 1.5}}', "only 'costs' was read"),
        ("My 2 keys:\n```\nf,1\n;,1.5\n```\n```\nj,2\n```", "only lines 2 to 5 were read"),
        (
            '[{"cost": 1, "name": "f", "key": "1"}, {"key": "2", "name": ";", "cost": 1.5}]',
            "took the letters from column 'name' and the costs from column 'cost',"
            " leaving out 'key' (--alphabet-columns picks others)",
        ),
        ("f,1\n;,1.5\nTotal,2.5", "line 3, 'Total', was taken as a total, not a letter"),
        ("1,f\n1.5,;", "took the letters from column 2 and the costs from column 1"),
    ],
)
def test_what_is_left_out_or_guessed_is_noted(costs, notes, text, note):
    assert (costs(text), notes) == (EXPECTED, [f"file: {note}; {CHECK}"])


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ("a: 2\na 1\ni: 2\ni 1", ["a:", "a", "i:", "i"]),
        ("Version: 2\n8,3\n9,4", ["8", "9"]),
        ("letter,cost\nx=1,5\nx=2,7", ["x=1", "x=2"]),
        ("[,1\n{,2", ["[", "{"]),
        ("| letter | cost |\n| a | 1 |\n| b | 2 |", ["a", "b"]),
        ("1x,5\n2x,7", ["1x", "2x"]),
    ],
)
def test_letters_that_look_like_another_format(costs, text, letters):
    assert list(costs(text)) == letters


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("f,60 ms\nj,70 ms\nk,1 s", "line 3: cost '1 s' is not written like '60 ms'"),
        ("f,$2\nj,$3\nk,4", r"line 3: cost '4' is not written like '\$2'"),
        ("f\t1.234.567\nj\t1.234", "line 2: cost '1.234' is ambiguous"),
        ("f: 1\nj:\nk: 2", "line 2: expected a letter and a cost"),
        ('{"f": 1,\n"j" 2}', "line 2: the JSON is broken"),
        ('{"f": 1, "f": 2}', "entry 2: letter 'f' is repeated"),
        ('{"f": 1, "j": null}', "entry 2: cost 'null' is not a number"),
        ('{"letters": ["f", "j"], "costs": [1]}', "differ in length"),
        pytest.param("[" * 50_000, "nested too deeply", id="deep"),
        ("| key | cost |\n|-|-|\n| f | 1 |\n| j | x |", "line 4: cost 'x' is not a number"),
    ],
)
def test_refusals(costs, text, message):
    with pytest.raises(ProblemError, match=message):
        costs(text)
