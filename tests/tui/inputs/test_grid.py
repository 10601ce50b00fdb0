from fractions import Fraction

import pytest

from prefix_engine import ProblemError

GRIDS = [
    "1 2.5 3\n4 5 6",
    "Effort grid\n1 2,5 | 3\n  4 5\t6",
    "# effort\n1, 2.5, 3,\n4, 5, 6 # home row",
    "1;2,5;3;4;5;6",
    "1\n2.5\n3\n4\n5\n6",
    "[[1, 2.5, 3], [4, 5, 6]]",
]


@pytest.mark.parametrize("keys", ["qw,as;", "qw, as;", 'q,w,",",a,s,;'])
@pytest.mark.parametrize("grid", GRIDS)
def test_a_grid_is_read_in_order(costs, grid, keys):
    assert costs(grid, keys) == dict(zip("qw,as;", [1, Fraction(5, 2), 3, 4, 5, 6], strict=True))


@pytest.mark.parametrize("grid", [*GRIDS, "1.5 2\n1.5 1"])
def test_a_grid_needs_its_keys(costs, grid):
    with pytest.raises(ProblemError, match=r"a grid of numbers; .* --letters"):
        costs(grid)


def test_two_columns_are_digit_letters_unless_keys_are_named(costs):
    assert costs("0 1\n1 4") == {"0": 1, "1": 4}
    assert costs(",letter,cost\n0,5,9\n1,7,2") == {"5": 9, "7": 2}
    assert costs("0 1\n1 4", "wxyz") == {"w": 0, "x": 1, "y": 1, "z": 4}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n3 4", "the grid has 4 costs, but --letters names 3"),
        ("1 2\n3 x", "line 2: cost 'x' is not a number"),
        ("a,1\nb,2\nc,3", "drop --letters"),
    ],
)
def test_refusals(costs, text, message):
    with pytest.raises(ProblemError, match=message):
        costs(text, "xyz")
