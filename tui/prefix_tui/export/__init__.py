"""All that is written out, with one module for each format.

`formats` lists the kinds of file and saves any of them. `words` lists the formats in which a
`listing` of words can be written, and a `template` is a person's own. `figure` lays out a tree for
`svg`, `tikz` or `dot`. `summary` and `trace` are what `solve` and `trace` print, and `files` writes
a file whole or not at all.
"""
