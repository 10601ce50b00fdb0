"""What a person types or saves, read into a Request.

Flags, presets and a dialog's `form` all become a `statement`. Its texts are read by `text`,
`letters`, `items` and `pairs`. Its files become rows in `tables`, and get their meaning from
`alphabet`, `grid`, `items` and `pairs_file`; `corpus` counts a text. A saved `book` is either
given back by `reopening`, or is the start of an `update`. Then `losses` tells what the update
leaves behind, and `notes` what became of the old words.
"""
