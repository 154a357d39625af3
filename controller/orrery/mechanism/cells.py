"""A dial divided into equal cells, numbered from 1 at the top."""

from dataclasses import dataclass

from orrery.angles import wrap
from orrery.mechanism.pointers import POINTER_SPANS_DEG


@dataclass(frozen=True)
class Cells:
    pointer: str
    count: int
    anticlockwise: bool = False

    def bounds_deg(self, number: int) -> tuple[float, float]:
        """The cell's two edges as the pointer's angles, the smaller first."""
        width_deg = POINTER_SPANS_DEG[self.pointer] / self.count
        from_top = self.count - number if self.anticlockwise else number - 1
        return from_top * width_deg, (from_top + 1) * width_deg

    def locate(self, angle_deg: float) -> tuple[int, float]:
        """The cell that the pointer is in, and its way through that cell from 0 to 1."""
        turned_deg = -angle_deg if self.anticlockwise else angle_deg
        passed, part = divmod(
            float(wrap(turned_deg * self.count / POINTER_SPANS_DEG[self.pointer], self.count)), 1
        )
        return int(passed) + 1, part

    def number_at(self, angle_deg: float) -> int:
        return self.locate(angle_deg)[0]
