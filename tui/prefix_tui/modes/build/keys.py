"""Build's own keys."""

from ...explorer.keys import KEY, Key

_NOT_BUILDING = f"That key reshapes a code of your own; {KEY['build']} starts one."

SPLIT = Key("split", "d", "d", "Split a word, or add one", _NOT_BUILDING)
REMOVE = Key("remove", "x,delete", "x", "Remove a word, or join", _NOT_BUILDING)
MOVE = Key("move", "m", "m", "Move a word", _NOT_BUILDING)
UNDO = Key("undo", "u", "u", "Undo", _NOT_BUILDING)
HINT = Key("hint", "y", "y", "Get a hint", _NOT_BUILDING)

BUILD_KEYS = [SPLIT, REMOVE, MOVE, UNDO, HINT]
