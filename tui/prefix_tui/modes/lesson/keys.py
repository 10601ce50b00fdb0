"""The lesson's own key."""

from ...explorer.keys import KEY, Key

TURN = Key("turn", "space", "space", "Turn a lesson's page", f"{KEY['lesson']} opens the lesson.")
