"""The comparison's own key."""

from ...explorer.keys import Key

FIND = Key("find", "colon", ":", "Find an item", "Only a problem with weights or rules has items.")
