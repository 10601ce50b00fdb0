"""A table from a file, as people save it. What stays in doubt is refused, or noted.

    reading      the way in: a file to a Table, in whichever format fits
    decoding     bytes to text
    delimited, lists, settings, json_text, markdown, workbook     one format each
    comments     what to pass over in delimited text
    headings     where the data starts, and which column is which
    entries      the names and numbers in those columns
    numbers      decimal commas, grouping and units

What the rows stand for is the caller's business. A `Meaning` tells as much of it as is needed here.
"""
