"""The keys of a run, which Why takes too."""

from ...explorer.keys import Key

GO_TO = Key("goto", "colon", ":", "Go to any tree")
PLAY_KEYS = [
    Key("play", "space", "space", "Play or pause"),
    Key("faster", "plus,equals_sign", "+", "Play faster"),
    Key("slower", "minus", "-", "Play slower"),
    Key("play_unit", "b", "b", "Play by tree or operation"),
]
PSEUDOCODE = Key("pseudocode", "P", "P", "Pseudocode or chart")
NUMBERS = Key("numbers", "f", "f", "Show numbers in full")
LOOK_KEYS = [
    PSEUDOCODE,
    Key("zoom_in", "right_square_bracket", "]", "Zoom the chart in"),
    Key("zoom_out", "left_square_bracket", "[", "Zoom the chart out"),
    NUMBERS,
]
