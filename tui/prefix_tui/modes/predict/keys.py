"""Predict's own keys."""

from ...explorer.keys import KEY, Key

_NO_QUESTION = f"No question has that answer just now; {KEY['predict']} asks questions."

ANSWER_KEYS = [
    Key(f"answer{k}", str(k), str(k), f"Give answer {k}", _NO_QUESTION) for k in range(1, 5)
]
