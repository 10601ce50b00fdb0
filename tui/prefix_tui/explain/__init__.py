"""The reasons behind each state, in words."""
