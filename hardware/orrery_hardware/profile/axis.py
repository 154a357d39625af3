"""One motor and its pointer. Every angle is the pointer's, in degrees."""

from fractions import Fraction
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainSerializer, PlainValidator, model_validator

from orrery_hardware.profile.section import KeyProblemError, Section

MIN_STEPS_PER_TURN = 12
MAX_STEPS_PER_TURN = 1_000_000
MARK_WIDTHS_DEG = (0.5, 330.0)
MAX_WAKE_MS = 2000


def exact_ratio(value: object) -> Fraction | None:
    text = str(value).replace(":", "/").replace(" ", "")
    try:
        return Fraction(text) if len(text) <= 40 and "e" not in text.lower() else None
    except (ValueError, ZeroDivisionError):
        return None


def _exact_steps(value: object) -> Fraction:
    steps = exact_ratio(value)
    if steps is None or not MIN_STEPS_PER_TURN <= steps <= MAX_STEPS_PER_TURN:
        raise ValueError(
            f"should be from {MIN_STEPS_PER_TURN} to {MAX_STEPS_PER_TURN:,}, "
            f'written as 3200 or "1650688/405"; found {str(value)[:40]!r}.'
        )
    return steps


def as_written(steps: Fraction) -> int | str:
    return steps.numerator if steps.denominator == 1 else str(steps)


def _endless_is_none(value: Any) -> Any:
    return None if isinstance(value, str) and value.strip().lower() == "endless" else value


ExactSteps = Annotated[Fraction, PlainValidator(_exact_steps), PlainSerializer(as_written)]
Travel = Annotated[
    Annotated[float, Field(gt=0, le=3600)] | None,
    BeforeValidator(_endless_is_none),
    PlainSerializer(lambda travel_deg: travel_deg or "endless"),
]
Level = Literal["high", "low"]
Play = Annotated[float, Field(ge=0, le=20)]
Place = Annotated[float, Field(ge=-360, le=3600)]
MarkWidth = Annotated[float, Field(ge=MARK_WIDTHS_DEG[0], le=MARK_WIDTHS_DEG[1])]


class SimulatedTruth(Section):
    """Where the simulated motor differs from what the rest of the profile believes."""

    start_deg: Place | None = None
    steps_per_turn: ExactSteps | None = None
    backlash_deg: Play | None = None
    home_deg: Place | None = None
    sensor_width_deg: MarkWidth | None = None
    sensor_hysteresis_deg: Play | None = None
    sensor_latency_ms: float = Field(default=0, ge=0, le=1000)
    sensor_sample_hz: float | None = Field(default=None, ge=1, le=1_000_000)
    sensor_jitter_deg: float = Field(default=0, ge=0, le=5)  # a standard deviation
    false_mark_deg: Place | None = None
    false_mark_width_deg: MarkWidth | None = None  # without it, as wide as the true mark
    crosstalk_from: Annotated[str, AfterValidator(lambda name: name.strip().lower())] | None = None
    runout_deg: float = Field(default=0, ge=0, le=5)
    detent_steps: int | None = Field(default=None, ge=1, le=256)
    drag: bool = False
    unbalanced: bool = False
    wake_ms: float = Field(default=0, ge=0, le=MAX_WAKE_MS)

    @model_validator(mode="after")
    def _false_mark_has_a_place(self) -> Self:
        if self.false_mark_width_deg and self.false_mark_deg is None:
            raise KeyProblemError("false_mark_width_deg", "needs false_mark_deg, to say where the mark is.")
        return self


class AxisProfile(Section):
    """An endless axis has a home mark, centred on `home_deg`.

    A bounded axis runs from 0 to `travel_deg`, with a hard stop `overrun_deg` beyond each end. Its
    sensor is covered from `home_deg` all the way back to the first stop, like a limit switch: so one
    reading says which way home lies, whichever turn of a spiral the pointer is on.
    """

    steps_per_turn: ExactSteps
    max_speed_deg_s: float = Field(default=90, ge=1, le=3600)
    max_acceleration_deg_s2: float = Field(default=360, ge=1, le=100_000)
    backlash_deg: Play = 0
    travel_deg: Travel = None
    overrun_deg: float = Field(default=15, ge=3, le=90)
    reverse: bool = False  # the motor turns the wrong way as wired
    hold: bool = False  # keep the coils on when idle
    wake_ms: float = Field(default=0, ge=0, le=MAX_WAKE_MS)  # from ENABLE until its driver takes steps
    sensor: bool = True
    home_deg: Place = 0
    sensor_width_deg: MarkWidth = 6
    sensor_hysteresis_deg: Play = 0  # it switches off this much further out
    sensor_active: Level = "low"  # on the home mark
    coil_steps: Literal["half", "full"] = "half"  # of a four-wire motor
    simulated: SimulatedTruth = SimulatedTruth()

    @property
    def has_motor(self) -> bool:
        return True

    @property
    def four_wire(self) -> bool:
        """Whether its coils are switched one by one, as a 28BYJ-48's are. Its driver's keys say."""
        return False

    @property
    def steps_per_deg(self) -> float:
        return self.steps_per_turn.numerator / (360 * self.steps_per_turn.denominator)

    @property
    def step_deg(self) -> float:
        return 360 * self.steps_per_turn.denominator / self.steps_per_turn.numerator

    @property
    def max_steps_per_s(self) -> float:
        return self.max_speed_deg_s * self.steps_per_deg

    @model_validator(mode="after")
    def _home_lies_within_reach(self) -> Self:
        if self.travel_deg and self.sensor and not 2 - self.overrun_deg <= self.home_deg <= 45:
            raise KeyProblemError(
                "home_deg",
                f"a bounded pointer's sensor must switch near the start, "
                f"from {2 - self.overrun_deg:g} to 45. Move the flag, or correct overrun_deg.",
            )
        return self
