"""A spiral dial: its slot, its cells, and the pointer whose follower rides in the slot."""

import math
from dataclasses import dataclass

from orrery.faces.font import CAP_HEIGHT_EM, width_em
from orrery.faces.geometry import (
    Outline,
    Point,
    Vertex,
    arc,
    band,
    bulge_of,
    circle,
    line,
    rounded_box,
    spoke,
)
from orrery.faces.marks import Group, Ink, Mark, Text, group, on_dial, shape

START_RADIUS = 226.0  # of the slot's middle, at 0°
END_RADIUS = 484.0  # of the last cell's outer edge
SLOT_WIDTH = 5.0
DEFAULT_OVERRUN_DEG = 15.0


@dataclass(frozen=True)
class Spiral:
    """Cells run clockwise and outwards from the top. Each lies just outside its stretch of the slot."""

    name: str
    turns: int
    cells: int
    line_spacing_em: float

    @property
    def pitch(self) -> float:
        return (END_RADIUS - START_RADIUS) / (self.turns + 1)

    @property
    def travel_deg(self) -> float:
        return 360.0 * self.turns

    def slot_radius(self, angle_deg: float) -> float:
        return START_RADIUS + self.pitch * angle_deg / 360

    def edges_deg(self, number: int) -> tuple[float, float]:
        return self.travel_deg * (number - 1) / self.cells, self.travel_deg * number / self.cells

    def middle_deg(self, number: int) -> float:
        return sum(self.edges_deg(number)) / 2

    def cell(self, number: int) -> Outline:
        return band(START_RADIUS, START_RADIUS + self.pitch, *self.edges_deg(number), self.pitch)

    def ribbon(self) -> Outline:
        """All the cells together. Where turns touch, the slot hides the join."""
        return band(START_RADIUS + 0.5, START_RADIUS + self.pitch - 0.5, 0, self.travel_deg, self.pitch)

    def foot(self, number: int) -> Outline:
        """A bar along the cell's inner edge."""
        inner = START_RADIUS + SLOT_WIDTH / 2 + 1.3
        start_deg, end_deg = self.edges_deg(number)
        return band(inner, inner + 1.6, start_deg + 0.8, end_deg - 0.8, self.pitch)

    def dashed_foot(self, number: int) -> list[Outline]:
        start_deg, end_deg = self.edges_deg(number)
        dash_deg = (end_deg - start_deg) / 9
        radius = START_RADIUS + SLOT_WIDTH / 2 + 1.8
        return [
            arc(radius, start_deg + n * dash_deg, start_deg + (n + 1) * dash_deg, self.pitch)
            for n in (1, 3, 5, 7)
        ]

    def fitting_size(self, number: int, lines: list[str]) -> float:
        """The largest letters that keep these lines inside the cell."""
        start_deg, end_deg = self.edges_deg(number)
        width = math.radians(end_deg - start_deg) * (self.slot_radius(start_deg) + 10) - 4
        height_em = CAP_HEIGHT_EM + self.line_spacing_em * (len(lines) - 1)
        return min(width / max(map(width_em, lines)), (self.pitch - SLOT_WIDTH - 8) / height_em)

    def slot(self, overrun_deg: float) -> Outline:
        """Its ends stop a pin as wide as itself `overrun_deg` beyond the dial's."""
        inner, outer = START_RADIUS - SLOT_WIDTH / 2, START_RADIUS + SLOT_WIDTH / 2
        return band(inner, outer, -overrun_deg, self.travel_deg + overrun_deg, self.pitch, round_ends=True)

    def divisions(self) -> list[Outline]:
        angles = [self.travel_deg * edge / self.cells for edge in range(self.cells + 1)]
        spokes = [spoke(angle, self.slot_radius(angle), self.slot_radius(angle + 360)) for angle in angles]
        return [*spokes, arc(START_RADIUS, self.travel_deg, self.travel_deg + 360, self.pitch)]

    def lines_in_cell(
        self, number: int, ink: Ink, lines: list[str], size: float, slanted: bool = False
    ) -> list[Text]:
        angle_deg = self.middle_deg(number)
        top = self.slot_radius(angle_deg + 180) + 2 + (len(lines) - 1) * size * self.line_spacing_em / 2
        return [
            on_dial(ink, words, size, top - row * size * self.line_spacing_em, angle_deg % 360, slanted)
            for row, words in enumerate(lines)
        ]

    def pointer(self, angle_deg: float) -> Group:
        """An open arm, so that it hides no cell, and a window that slides along it."""
        half = 25.0
        window = rounded_box(-half, -self.pitch - 1, half, 1, 6)
        index = line((-5, -self.pitch - 2), (5, -self.pitch - 2), (0, -self.pitch + 6), closed=True)
        follower: list[Mark] = [
            shape(Ink.CARNELIAN, index),
            shape(Ink.CARNELIAN, rounded_box(-half - 9, -self.pitch - 10, half + 9, 10, 14), window),
            shape(Ink.HAND, circle(3.2)),
        ]
        rail, tip = half + 4.5, -END_RADIUS - 8
        frame = Outline(
            (
                Vertex(-rail, -START_RADIUS + 14),
                Vertex(-rail, tip + 12, bulge_of(90)),
                Vertex(-rail + 12, tip),
                Vertex(rail - 12, tip, bulge_of(90)),
                Vertex(rail, tip + 12),
                Vertex(rail, -START_RADIUS + 14, 1),
            ),
            closed=True,
        )
        return group(
            [
                shape(Ink.RAIL_EDGE, frame),
                shape(Ink.RAIL, frame),
                shape(Ink.HAND, rounded_box(-3, -START_RADIUS + 11 + rail, 3, 0, 2)),
                shape(Ink.HAND, circle(14)),
                shape(Ink.LETTER, circle(5)),
                group(
                    follower,
                    Point(0, -self.slot_radius(angle_deg)),
                    follower=self.name,
                    radius=START_RADIUS,
                    pitch=self.pitch,
                ),
            ],
            turn_deg=angle_deg,
            pointer=self.name,
            sense=1,
        )
