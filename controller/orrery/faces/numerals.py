"""Greek alphabetic numerals, as the dials write years, days and hours."""

UNITS = ("", *"ΑΒΓΔΕϚΖΗΘ")
TENS = ("", *"ΙΚΛ")


def greek_numeral(number: int) -> str:
    """For 1 to 39."""
    return TENS[number // 10] + UNITS[number % 10]
