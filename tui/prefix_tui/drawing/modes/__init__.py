"""The panes that one mode alone shows: each is `draw` in the file of its name."""
