"""A table from a file, as people save it.

The top of a file decides how all of it is read, and the rows then stream through that decision.
Every reading is told in one line, with whatever was left out, unless it is certain. If the columns
are unclear, the refusal lists them, and gives a flag together with what that would read.

    reading      picks the format, and tells how the table was read
    decoding     bytes to text
    delimited, spaced, settings, json_text, markdown, workbook     a format's rows of cells
    layout       where the data starts, and which column is which
    entries      the names and numbers in those columns, and whether they are certain
    numbers      decimal commas, grouped digits and units

The caller's `Schema` says what the table should hold, such as letters and their costs.
"""
