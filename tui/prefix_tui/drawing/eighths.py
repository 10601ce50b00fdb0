"""Bars that run to the right, to an eighth of a cell."""

EIGHTHS = 8

_ENDS = ["", *"▏▎▍▌▋▊▉"]


def bar(eighths: int) -> str:
    """
    >>> bar(20)
    '██▌'
    """
    cells, rest = divmod(eighths, EIGHTHS)
    return "█" * cells + _ENDS[rest]
