"""Numbers cut to fit."""

import random

from prefix_tui.model.numerals import short


def test_shortened_numbers_keep_their_value():
    rng = random.Random(26)
    for _ in range(300):
        value = rng.randrange(10 ** rng.randint(13, 1100))
        lead, _, rest = short(value).partition("…")
        tail, exponent = rest.split("e")
        assert str(value).startswith(lead.replace(".", ""))
        assert (str(value)[-4:], len(str(value)) - 1) == (tail, int(exponent))
