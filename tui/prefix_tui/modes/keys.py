"""Every key, shared or a mode's own. The bindings, the help and the palette are made from this."""

from ..explorer.keys import SHARED_KEYS
from .build.keys import BUILD_KEYS
from .compare.keys import FIND
from .lesson.keys import TURN
from .predict.keys import ANSWER_KEYS
from .watch.keys import GO_TO, LOOK_KEYS, PLAY_KEYS

_OWN_KEYS = {  # by their heading in the help
    "Move": [GO_TO, FIND],
    "Play": PLAY_KEYS,
    "Understand": [*ANSWER_KEYS, TURN],
    "Build": BUILD_KEYS,
    "Look": LOOK_KEYS,
    "Use": [],
}

KEY_GROUPS = {title: [*SHARED_KEYS.get(title, []), *keys] for title, keys in _OWN_KEYS.items()}
ALL_KEYS = [key for group in KEY_GROUPS.values() for key in group]
KEY_OF = {key.action: key for key in ALL_KEYS}
