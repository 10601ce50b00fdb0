"""One file for each thing that the explorer can be doing."""
