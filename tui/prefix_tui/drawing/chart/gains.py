"""Why the curve turns: Sprout always costs the same, and Level wins back less and less."""

from collections.abc import Sequence

from prefix_engine.exact import Exact

from ...model.numerals import rough
from .axes import Axes
from .curve import Gain

_STYLES = {">": "good", "=": "", "<": "bad"}
_WORDS = {">": " yes ", "=": " even ", "<": " no "}  # whether these steps pay


def relation(won: Exact, sprout: Exact) -> str:
    if won == sprout:
        return "="
    return ">" if won > sprout else "<"


def draw_gain_row(axes: Axes, gains: Sequence[Gain], sprout: Exact, y: int) -> None:
    """Draw each step as 3>2 if there is room, and otherwise as > = < alone."""
    signs = [relation(gain.amount, sprout) for gain in gains]
    texts = [
        rough(gain.amount) + sign + rough(sprout) for gain, sign in zip(gains, signs, strict=True)
    ]
    spelled = all(
        "≈" not in text and len(text) < axes.x(gain.stop) - axes.x(gain.start)
        for gain, text in zip(gains, texts, strict=True)
    )
    # Drawn from right to left, so that a few paying steps are not covered by later ones.
    for gain, sign, text in reversed(list(zip(gains, signs, texts, strict=True))):
        start, stop = axes.x(gain.start), axes.x(gain.stop)
        if spelled:
            axes.put((start + stop + 1 - len(text)) // 2, y, text, _STYLES[sign])
        else:
            axes.put(start, y, sign * (stop - start + 1), _STYLES[sign])
    if spelled:
        return
    for sign, word in _WORDS.items():
        if run := [gain for gain, its_sign in zip(gains, signs, strict=True) if its_sign == sign]:
            start, stop = axes.x(run[0].start), axes.x(run[-1].stop)
            if stop - start > len(word) + 1:
                axes.put((start + stop + 2 - len(word)) // 2, y, word, _STYLES[sign])
