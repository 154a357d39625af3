"""What a face is made of. The screen and the engraver are given the same marks, and ink them differently."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Literal

from orrery.faces.font import CAP_HEIGHT_EM, width_em
from orrery.faces.geometry import ORIGIN, Outline, Point

SLANT_DEG = 13.0
SPACING_EM = 0.06  # between letters on a curve


class Ink(Enum):
    """What a mark is for. See faces/palette.py for its colour and kit/sheet.py for its layer."""

    # Surfaces, which only the screen paints.
    BACKDROP = auto()
    BRONZE = auto()
    OLD_BRONZE = auto()
    BEVEL = auto()
    GROOVE = auto()
    SKY = auto()
    STARS = auto()
    BRIGHT_STARS = auto()
    LANE = auto()
    DARK_BRONZE = auto()
    CELL = auto()
    SHADED_CELL = auto()
    PATINA = auto()
    ENAMEL = auto()
    GREEN_ENAMEL = auto()
    SLOT = auto()
    # Engraved in bronze.
    RULE = auto()
    HAIRLINE = auto()
    LETTER = auto()
    FAINT_LETTER = auto()
    SURVIVAL_BAR = auto()
    # Engraved too, but gilt on the screen, where they lie on the night sky.
    GILT_RULE = auto()
    GILT_HAIRLINE = auto()
    GILT_LETTER = auto()
    PALE_LETTER = auto()
    # Only in the workshop.
    CUT = auto()
    # Moving parts.
    HAND = auto()
    DARK_HAND = auto()
    RAIL = auto()
    RAIL_EDGE = auto()
    SILVER_HAND = auto()
    EARTH = auto()
    CARNELIAN = auto()
    GHOST = auto()
    GLOW = auto()
    SILVER = auto()
    SPHERE = auto()
    MOON_SHADOW = auto()
    SUN = auto()
    MERCURY = auto()
    VENUS = auto()
    MARS = auto()
    JUPITER = auto()
    SATURN = auto()
    NODES = auto()


@dataclass(frozen=True)
class Shape:
    ink: Ink
    outlines: tuple[Outline, ...]
    attributes: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Text:
    """One line. Its baseline passes through `at`; then it is turned about the origin."""

    ink: Ink
    words: str
    size: float
    at: Point
    turn_deg: float = 0.0
    slanted: bool = False
    anchor: Literal["start", "middle"] = "middle"

    @property
    def left(self) -> float:
        """Where the first letter starts, from `at`."""
        return 0.0 if self.anchor == "start" else -width_em(self.words) * self.size / 2


@dataclass(frozen=True)
class Group:
    """Marks that are turned about their origin, then moved to `at`."""

    marks: tuple["Mark", ...]
    at: Point = ORIGIN
    turn_deg: float = 0.0
    attributes: Mapping[str, str] = field(default_factory=dict)


Mark = Shape | Text | Group


def shape(ink: Ink, *outlines: Outline, **data: object) -> Shape:
    return Shape(ink, outlines, _data_attributes(data))


def group(marks: Iterable[Mark], at: Point = ORIGIN, turn_deg: float = 0.0, **data: object) -> Group:
    return Group(tuple(marks), at, turn_deg, _data_attributes(data))


def _data_attributes(data: Mapping[str, object]) -> dict[str, str]:
    return {f"data-{name.replace('_', '-')}": str(value) for name, value in data.items()}


def label(ink: Ink, words: str, size: float, at: Point = ORIGIN, slanted: bool = False) -> Text:
    """Upright words whose capitals are centred on a point."""
    return Text(ink, words, size, Point(at.x, at.y + size * CAP_HEIGHT_EM / 2), slanted=slanted)


def on_dial(
    ink: Ink, words: str, size: float, radius: float, angle_deg: float, slanted: bool = False
) -> Text:
    """A short straight line with its feet to the centre, and its capitals centred on a radius."""
    return Text(ink, words, size, Point(0, -radius + size * CAP_HEIGHT_EM / 2), angle_deg, slanted)


def curved_span_deg(words: str, size: float, radius: float, spacing_em: float = SPACING_EM) -> float:
    length = size * (width_em(words) + spacing_em * (len(words) - 1))
    return math.degrees(length / (radius - size * CAP_HEIGHT_EM / 2))


def curved(
    ink: Ink,
    words: str,
    size: float,
    radius: float,
    middle_deg: float,
    *,
    spacing_em: float = SPACING_EM,
    slanted: bool = False,
) -> list[Text]:
    """Words that follow a circle, letter by letter."""
    texts = []
    angle_deg = middle_deg - curved_span_deg(words, size, radius, spacing_em) / 2
    gap_deg = math.degrees(size * spacing_em / (radius - size * CAP_HEIGHT_EM / 2))
    for letter in words:
        width_deg = curved_span_deg(letter, size, radius, spacing_em)
        if letter != " ":
            texts.append(on_dial(ink, letter, size, radius, angle_deg + width_deg / 2, slanted))
        angle_deg += width_deg + gap_deg
    return texts
