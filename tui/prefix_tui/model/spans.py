"""Styled text, which sentences and drawings are both made of."""

Span = tuple[str, str]  # text, and space-separated style names from the palette


def ink(i: int) -> str:
    """The style of letter i."""
    return f"letter{(i - 1) % 6}" if i else ""
