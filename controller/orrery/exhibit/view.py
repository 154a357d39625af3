"""What the motion thread publishes. The readers' threads do the arithmetic that makes it a snapshot."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from types import MappingProxyType

from orrery.angles import wrap_signed
from orrery.exhibit.refusals import Reason
from orrery.exhibit.snapshot import AxisReport, Gears, Problem, Showing, Snapshot, Status, Totals
from orrery.mechanism.gearing import Gearing
from orrery.mechanism.pointers import POINTER_SPANS_DEG, ZODIAC_POINTERS
from orrery.mechanism.solar_anomaly import longitude_at
from orrery.models import pointers
from orrery.motion.status import AxisStatus, MachineStatus, ProblemKind
from orrery.settings import Settings
from orrery_hardware.train import CRANK

NO_POINTER_WORKS = "No pointer can be used. See what each one reports."


@dataclass(frozen=True)
class View:
    version: int = field(compare=False)
    settings: Settings = field(compare=False, repr=False)
    machine: MachineStatus
    status: Status
    jd: float
    target_jd: float
    model: str
    house_model: str
    showing: Showing
    caption: Mapping[str, str]
    unavailable: Reason | None
    waiting: int
    locked: bool
    guided: bool
    tour_stop: int | None
    tour_stops: int
    maintenance: bool
    clock_trusted: bool
    proving: bool
    proving_s: float
    totals: Totals
    gears: Gears | None
    warnings: tuple[Problem, ...]

    @cached_property
    def snapshot(self) -> Snapshot:
        axes = {name: self._report(name, axis) for name, axis in self.machine.axes.items()}
        return Snapshot(
            version=self.version,
            status=self.status,
            jd=self.jd,
            target_jd=self.target_jd,
            progress=self.machine.progress if self.status in ("moving", "homing") else 1.0,
            pointers=MappingProxyType(self._pointers()),
            model=self.model,
            house_model=self.house_model,
            showing=self.showing,
            caption=MappingProxyType(self.caption),
            unavailable=self.unavailable,
            waiting=self.waiting,
            locked=self.locked,
            guided=self.guided,
            tour_stop=self.tour_stop,
            tour_stops=self.tour_stops,
            maintenance=self.maintenance,
            clock_trusted=self.clock_trusted,
            proving=self.proving,
            proving_s=self.proving_s,
            fault=self._fault,
            axes=MappingProxyType(axes),
            totals=self.totals,
            gears=self.gears,
            marks=MappingProxyType(dict(self.machine.axes[CRANK].marks if self.gears else ())),
        )

    @property
    def problems(self) -> tuple[Problem, ...]:
        faults = [Problem("fault", "error", self._fault)] if self._fault else []
        axes = [
            Problem(
                "axis",
                "warning" if axis.problem is ProblemKind.INTERRUPTED else "error",
                f"{name}: {axis.problem_in_words}",
            )
            for name, axis in self.machine.axes.items()
            if axis.problem and axis.problem_in_words != self._fault
        ]
        concerns = [
            Problem("axis", "error" if _keeps_slipping(axis) else "warning", f"{name}: {axis.concern}")
            for name, axis in self.machine.axes.items()
            if axis.concern
        ]
        return (*faults, *axes, *concerns, *self.warnings)

    @property
    def _fault(self) -> str | None:
        if self.machine.fault:
            return self.machine.fault.message
        if self.status != "fault":
            return None
        return (self.gears and self.machine.axes[CRANK].problem_in_words) or NO_POINTER_WORKS

    def _report(self, name: str, axis: AxisStatus) -> AxisReport:
        return AxisReport(
            state=axis.state.value,
            angle_deg=axis.angle_deg,
            problem=axis.problem_in_words,
            has_sensor=self.settings.axes[name].sensor or bool(axis.marks),
            sensor=axis.sensor,
            slips=axis.slips,
            travelled_deg=axis.travelled_deg,
            concern=axis.concern,
            keeps_slipping=_keeps_slipping(axis),
        )

    def _pointers(self) -> dict[str, float]:
        gearing = self.settings.mechanism.gearing
        angles = dict(_computed(self.jd, self.model, gearing))
        for name, axis in self.machine.axes.items():
            if (angle_deg := axis.angle_deg) is None or name == CRANK:
                continue
            span_deg = POINTER_SPANS_DEG[name]
            if name in ZODIAC_POINTERS:
                angles[name] = float(longitude_at(angle_deg, gearing.zodiac))
            elif self.settings.axes[name].travel_deg:
                angles[name] = min(max(angle_deg, 0.0), math.nextafter(span_deg, 0))
            else:  # with no follower pin, only the date says which turn of a spiral is meant
                angles[name] = (angles[name] + float(wrap_signed(angle_deg - angles[name]))) % span_deg
        return angles


def _keeps_slipping(axis: AxisStatus) -> bool:
    return axis.keeps_slipping and not axis.problem


@lru_cache(maxsize=1)
def _computed(jd: float, model: str, gearing: Gearing) -> dict[str, float]:
    return {name: float(angle) for name, angle in pointers(jd, model, gearing).items()}
