"""The profile's [replica] table: a geared machine that one motor turns by its crank."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PlainSerializer, PlainValidator, model_validator

from orrery.mechanism.gearing import HeldSetting
from orrery.mechanism.pointers import POINTER_SPANS_DEG
from orrery.mechanism.trains import CRANK_TURNS_A_YEAR, YEAR_DAYS
from orrery.settings.exhibit import FixedDate, fixed_date
from orrery_hardware.gpio.keys import Pin
from orrery_hardware.profile.axis import Level, MarkWidth, Place, SimulatedTruth, as_written, exact_ratio
from orrery_hardware.profile.section import KeyProblemError, Section, suggest, with_folded_keys

SHORTEST_RANGE_DAYS, LONGEST_RANGE_YEARS = 60, 100
CRANK_TURNS_RANGE = (1, 400)
TURNED_BY_HAND = "calendar_ring"
ON_THE_BRONZE = ("sun", "moon", "moon_phase", "date", "saros", "exeligmos", "metonic", "games", "callippic")


def _crank_turns(value: object) -> Fraction:
    turns, (least, most) = exact_ratio(value), CRANK_TURNS_RANGE
    if turns is None or not least <= turns <= most:
        raise ValueError(f'should be from {least} to {most}, written as 5 or "223/48"; found {value!r:.40}.')
    return turns


def _pointer_names(value: object) -> tuple[str, ...]:
    if not isinstance(value, list | tuple) or not value or not all(isinstance(name, str) for name in value):
        raise ValueError('should list its pointers, like ["sun", "moon", "saros"].')
    names = tuple(dict.fromkeys(name.strip().lower() for name in value))
    geared = [name for name in POINTER_SPANS_DEG if name != TURNED_BY_HAND]
    for name in names:
        if name not in geared:
            raise ValueError(f'no gear turns a pointer "{name[:40]}". {suggest(name, geared)}')
    return names


def _folded(table: Any) -> Any:
    return with_folded_keys(table) if isinstance(table, dict) else table


class OutputMark(Section):
    """A sensor at one output shaft. Its keys are an axis's, and its angles the pointer's own."""

    home_deg: Place = 0
    sensor_width_deg: MarkWidth = 20
    tolerance_deg: float = Field(1, ge=0.1, le=20, description="How far out an edge may be, and be right.")
    sensor_active: Level = "low"
    sensor_pin: Pin | None = None
    sensor_pull: Literal["up", "down", "none"] = "up"
    channel: int | None = None
    simulated: SimulatedTruth = SimulatedTruth()


class ReplicaSettings(Section):
    first: FixedDate = Field(description="The crank is never turned back past this date.")
    last: FixedDate = Field(description="Nor on past this one.")
    set_on: FixedDate | None = Field(None, description="When it read as `orrery at` does. Else `first`.")
    crank_turns_a_year: Annotated[Fraction, PlainValidator(_crank_turns), PlainSerializer(as_written)] = (
        CRANK_TURNS_A_YEAR
    )
    play_deg: float = Field(20, ge=0, le=180, description="Of the crank, before every pointer follows it.")
    pointers: Annotated[tuple[str, ...], BeforeValidator(_pointer_names)] = ON_THE_BRONZE
    marks: Annotated[Mapping[str, OutputMark], BeforeValidator(_folded)] = {}

    @property
    def held(self) -> HeldSetting:
        set_on, first, last = (
            fixed_date(text).jd for text in (self.set_on or self.first, self.first, self.last)
        )
        return HeldSetting(set_on, first, last)

    @model_validator(mode="after")
    def _dates_are_in_order(self) -> Self:
        held = self.held
        days = held.last_jd - held.first_jd
        if days <= 0:
            raise KeyProblemError("last", f"{self.last} is not after first, {self.first}. Swap them.")
        if not SHORTEST_RANGE_DAYS <= days <= LONGEST_RANGE_YEARS * YEAR_DAYS:
            raise KeyProblemError(
                "last",
                f"should be from {SHORTEST_RANGE_DAYS} days to {LONGEST_RANGE_YEARS} years after first.",
            )
        return self

    @model_validator(mode="after")
    def _marks_are_on_its_shafts(self) -> Self:
        for name in self.marks:
            if name == "crank":
                raise KeyProblemError("marks.crank", "the crank's own mark is set under [axes.crank].")
            if name not in self.pointers:
                known = name in POINTER_SPANS_DEG and name != TURNED_BY_HAND
                remedy = "Add it to replica.pointers." if known else suggest(name, self.pointers)
                raise KeyProblemError(f"marks.{name}", f"this replica has no such shaft. {remedy}")
        return self
