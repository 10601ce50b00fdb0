"""Numbers cut to fit a screen."""

from decimal import Decimal

from prefix_engine.exact import Exact, write


def short(value: Exact, width: int = 12, unit: Exact = 1) -> str:
    """A number in about `width` cells, keeping the last digits, where neighbours differ.

    Neighbours are multiples of `unit`, so the zeros that it ends in are not worth keeping.

    >>> short(59), short(10**18), short(76400000000000004821), short(123456789, 6)
    ('59', '1e18', '7.64…4821e19', '…56789')
    >>> from fractions import Fraction
    >>> short(Fraction("1.41421356237309"))
    '1.414213562…'
    """
    text = write(value)
    if len(text) <= width:
        return text
    if value < 0:
        return "-" + short(-value, width, unit)
    if "/" in text:
        return "/".join(short(int(part), width) for part in text.split("/"))
    if 0 < text.find(".") < width - 3 and value * 100 > 1:
        return text[: width - 1] + "…"
    digits, exponent = text.replace(".", "").lstrip("0"), f"e{Decimal(text).adjusted()}"
    if len(lead := digits.rstrip("0")) + 1 + len(exponent) <= width:
        return f"{lead[0]}.{lead[1:]}".rstrip(".") + exponent
    if width < 12:
        return "…" + text[1 - width :]
    if isinstance(unit, int):
        digits = digits[: len(digits) - len(str(unit)) + len(str(unit).rstrip("0"))]
    return f"{digits[0]}.{digits[1:3]}…{digits[8 - width :]}{exponent}"


def signed(value: Exact) -> str:
    """A change.

    >>> signed(2), signed(-3), signed(0)
    ('+2', '−3', '±0')
    """
    return ("+" if value > 0 else "−" if value else "±") + short(max(value, -value))


def rough(value: Exact, width: int = 6) -> str:
    """A number whose size matters more than its digits.

    >>> rough(4821), rough(76400000000000004821)
    ('4821', '7.6e19')
    """
    text = write(value)
    if len(text) <= width:
        return text
    near = Decimal(value.numerator) / Decimal(value.denominator)
    text = format(near, ".3g" if near < 1000 else ".1e").replace("e+", "e")
    return text.replace(".0e", "e") if Decimal(text) == value else text


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """A number with its noun.

    >>> counted(1, "child", "children"), counted(3, "terminal")
    ('1 child', '3 terminals')
    """
    return f"{short(number)} {noun if number == 1 else plural or noun + 's'}"
