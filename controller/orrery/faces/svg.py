"""Marks as SVG for a screen. No style sheet and no style attribute, so a strict content policy allows it."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from html import escape
from itertools import groupby, pairwise

from orrery.faces.font import FONT_FAMILY, UNITS_PER_EM, letters
from orrery.faces.geometry import ORIGIN, Outline
from orrery.faces.marks import SLANT_DEG, Group, Mark, Shape, Text
from orrery.faces.palette import GRADIENTS, PAINTS

Box = tuple[float, float, float, float]  # left, top, width, height
FIRST_SIGN = "\u2600"  # phones would set the planets' and the zodiac's signs as emoji


def number(value: float, places: int = 2) -> str:
    return f"{round(value, places) + 0.0:.{places}f}".rstrip("0").rstrip(".")


def path_data(outlines: Iterable[Outline], places: int = 1) -> str:
    steps = []
    for outline in outlines:
        first = outline.vertices[0]
        corners = outline.vertices + ((first,) if outline.closed and outline.vertices[-1].bulge else ())
        steps.append(f"M{number(first.x, places)} {number(first.y, places)}")
        for start, end in pairwise(corners):
            target = f"{number(end.x, places)} {number(end.y, places)}"
            if not start.bulge:
                steps.append(f"L{target}")
                continue
            bend = abs(start.bulge)
            # A radius rounded up would flatten a half circle; one too short is stretched to fit exactly.
            exact = math.dist(start[:2], end[:2]) * (1 + bend**2) / (4 * bend)
            radius = number(exact - (10**-places if bend == 1 else 0), places)
            steps.append(f"A{radius} {radius} 0 {int(bend > 1)} {int(start.bulge > 0)} {target}")
        steps.append("Z" if outline.closed else "")
    return "".join(steps)


def _attributes(attributes: Mapping[str, str]) -> str:
    return "".join(f' {name}="{escape(value)}"' for name, value in attributes.items())


def _transform(*steps: str) -> str:
    return f' transform="{" ".join(filter(None, steps))}"' if any(steps) else ""


def _rotate(turn_deg: float) -> str:
    return f"rotate({number(turn_deg)})" if turn_deg else ""


@dataclass
class _Writer:
    name: str
    outlined: bool
    used_letters: set[str] = field(default_factory=set)

    def marks(self, marks: Iterable[Mark]) -> str:
        written = []
        for ink, run in groupby(marks, lambda mark: None if isinstance(mark, Group) else mark.ink):
            body = "".join(map(self.mark, run))
            written.append(f"<g {PAINTS[ink].format(id=self.name)}>{body}</g>" if ink else body)
        return "".join(written)

    def mark(self, mark: Mark) -> str:
        if isinstance(mark, Shape):
            return (
                f'<path{_attributes(mark.attributes)} d="{path_data(mark.outlines)}"/>'
                if mark.outlines
                else ""
            )
        if isinstance(mark, Text):
            wanted = self.outlined or mark.words >= FIRST_SIGN
            return self.outlines(mark) if wanted and letters().keys() >= set(mark.words) else self.text(mark)
        move = f"translate({number(mark.at.x)} {number(mark.at.y)})" if mark.at != ORIGIN else ""
        place = _transform(move, _rotate(mark.turn_deg))
        return f"<g{_attributes(mark.attributes)}{place}>{self.marks(mark.marks)}</g>"

    def text(self, text: Text) -> str:
        x, y = number(text.at.x, 1), number(text.at.y, 1)
        if text.slanted:
            place = _transform(_rotate(text.turn_deg), f"translate({x} {y}) skewX({-SLANT_DEG:g})")
        else:
            place = _transform(_rotate(text.turn_deg)) + (f' x="{x}"' if text.at.x else "") + f' y="{y}"'
        anchor = ' text-anchor="start"' if text.anchor == "start" else ""
        return f'<text font-size="{number(text.size, 1)}"{anchor}{place}>{escape(text.words)}</text>'

    def outlines(self, text: Text) -> str:
        uses, advance = [], 0
        for character in text.words:
            if character != " ":
                self.used_letters.add(character)
                uses.append(f'<use href="#{self.name}-{ord(character):x}" x="{advance}"/>')
            advance += letters()[character].advance
        place = _transform(
            _rotate(text.turn_deg),
            f"translate({number(text.at.x + text.left)} {number(text.at.y)})",
            f"skewX({-SLANT_DEG:g})" if text.slanted else "",
            f"scale({number(text.size / UNITS_PER_EM, 5)})",
        )
        return f"<g{place}><desc>{escape(text.words)}</desc>{''.join(uses)}</g>"


def document(
    name: str, attributes: Mapping[str, str], box: Box, marks: Iterable[Mark], *, outlined: bool
) -> str:
    """An SVG whose ids all start with `name`. With `outlined`, it carries its letters and needs no font."""
    writer = _Writer(name, outlined)
    body = writer.marks(marks)
    used_letters = "".join(
        f'<path id="{name}-{ord(character):x}" d="{letters()[character].path}"/>'
        for character in sorted(writer.used_letters)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{" ".join(map(number, box))}"'
        f'{_attributes(attributes)} font-family="{FONT_FAMILY}, Optima, serif"'
        ' text-anchor="middle" text-rendering="geometricPrecision" fill-rule="evenodd">'
        f"<defs>{GRADIENTS.format(id=name)}{used_letters}</defs>{body}</svg>\n"
    )
