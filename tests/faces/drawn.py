"""Reads a face as a viewer would: from its paths and transforms alone, with fontTools' own SVG parser."""

import cmath
import math
import re
from dataclasses import dataclass
from functools import cache
from xml.etree import ElementTree

from fontTools.misc.transform import Identity, Transform
from fontTools.pens.boundsPen import ControlBoundsPen
from fontTools.pens.pointInsidePen import PointInsidePen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path import parse_path

ROUNDING = 0.12  # a face's coordinates are written to a tenth of a unit


@cache
def traced(path_data):
    pen, bounds = RecordingPen(), ControlBoundsPen(None)
    parse_path(path_data, pen)
    pen.replay(bounds)
    return pen, bounds.bounds


@dataclass
class Drawn:
    element: ElementTree.Element
    transform: Transform
    parents: tuple

    def place(self, x=0.0, y=0.0):
        return complex(*self.transform.transformPoint((x, y)))

    def covers(self, point):
        x, y = self.transform.inverse().transformPoint((point.real, point.imag))
        pen, (left, top, right, bottom) = traced(self.element.get("d"))
        if not (left <= x <= right and top <= y <= bottom):
            return False
        inside = PointInsidePen(None, (x, y), evenOdd=True)
        pen.replay(inside)
        return inside.getResult()

    def corners(self):
        return [self.place(*points[-1]) for _, points in traced(self.element.get("d"))[0].value if points]

    def is_within(self, attribute, value):
        return any(parent.get(attribute) == value for parent in self.parents)


def _walk(element, transform, parents):
    for step, operands in re.findall(r"(\w+)\(([^)]*)\)", element.get("transform", "")):
        numbers = [float(number) for number in operands.split()]
        if step in ("rotate", "skewX"):
            numbers = [math.radians(numbers[0])]
        transform = getattr(transform, step.removesuffix("X"))(*numbers)
    yield Drawn(element, transform, parents)
    for child in element:
        yield from _walk(child, transform, (*parents, element))


def clockwise_from_top_deg(point):
    return (math.degrees(cmath.phase(point)) + 90) % 360


class Face:
    def __init__(self, svg):
        self.all = list(_walk(ElementTree.fromstring(svg), Identity, ()))
        self.texts = [drawn for drawn in self.all if drawn.element.tag.endswith("}text")]

    def having(self, attribute, value=None):
        found = [drawn for drawn in self.all if attribute in drawn.element.attrib]
        return [drawn for drawn in found if value in (None, drawn.element.get(attribute))]

    def cells(self, dial):
        named = [(drawn.element.get("data-cell").split("-"), drawn) for drawn in self.having("data-cell")]
        return {int(number): drawn for (name, number), drawn in named if name == dial}

    def cells_under(self, dial, point):
        """One cell, unless the point is within rounding of an edge."""
        near = [point + ROUNDING * 1j**quarter for quarter in range(4)]
        return {number for number, cell in self.cells(dial).items() if any(map(cell.covers, near))}

    def pivot_and_tip(self, pointer):
        (hand,) = (drawn for drawn in self.having("data-hand") if drawn.is_within("data-pointer", pointer))
        pivot = hand.place()
        return pivot, max(hand.corners(), key=lambda corner: abs(corner - pivot))

    def graduations_passed(self, scale, pointer):
        """How many of the scale's marks lie between its first and the pointer, give or take rounding."""
        pivot, tip = self.pivot_and_tip(pointer)
        (marks,) = self.having("data-scale", scale)
        strokes = traced(marks.element.get("d"))[0].value
        ends = [marks.place(*points[0]) - pivot for step, points in strokes if step == "lineTo"]

        def from_first_deg(point):
            return (clockwise_from_top_deg(point) - clockwise_from_top_deg(ends[0])) % 360

        slack_deg = math.degrees(ROUNDING / abs(ends[0]))
        return {
            sum(from_first_deg(end) <= (from_first_deg(tip - pivot) + slack) % 360 for end in ends) - 1
            for slack in (-slack_deg, slack_deg)
        }


def baseline_middle(text):
    return text.place(float(text.element.get("x", 0)), float(text.element.get("y", 0)))
