"""An angle as people type it, whether on the command line or at a prompt."""

import re

from orrery.errors import MotionError


def read_degrees(text: str) -> float:
    number = re.sub(r"\s*([°º]|deg(rees?)?)$", "", text.strip().lower()).replace("−", "-").replace("–", "-")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", number):
        raise MotionError(
            f'"{number}" could be {number.replace(",", "")} or {number.replace(",", ".")}. Type one.'
        )
    try:
        return float(number.replace(",", "."))
    except ValueError:
        raise MotionError(
            f'"{text[:40]}" is not a valid angle. Type a number of degrees, such as 0.5 or -2.'
        ) from None
