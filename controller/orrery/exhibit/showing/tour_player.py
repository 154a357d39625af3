"""Plays the tour's stops, round and round."""

from collections.abc import Iterator, Mapping

from orrery.dates import FIRST_JD, LAST_JD, parse_date
from orrery.eclipses import next_eclipse
from orrery.errors import OrreryError
from orrery.exhibit.showing.dials import Dials
from orrery.exhibit.timing.timekeeper import Timekeeper
from orrery.settings.tour_stop import NEXT_ECLIPSE, TODAY, TourStop


class TourPlayer:
    def __init__(self, stops: tuple[TourStop, ...], dials: Dials, time: Timekeeper) -> None:
        self.stops = stops
        self._dials = dials
        self._time = time
        self._next = 0
        self._legs: Iterator[float] | None = None
        self.crank_is_owed = False  # the stop has only jumped to where its crank begins
        self.number: int | None = None  # of the stop in play, from 1
        self.caption: Mapping[str, str] = {}

    @property
    def has_something_to_play(self) -> bool:
        return self.crank_is_owed or any(self._can_begin_at(stop) for stop in self.stops)

    @property
    def length(self) -> int:
        return len(self.stops)

    def interrupt(self) -> None:
        """It will go on from the next stop with a date, so that a busy day still sees them all."""
        self._legs, self.caption, self.crank_is_owed, self.number = None, {}, False, None

    def play_on(self, house_model: str) -> float:
        """Start the next move. Returns how long to pause once it is over."""
        if self._legs and (pause_s := next(self._legs, None)) is not None:
            return pause_s
        return self._begin(self._next_stop(carrying_on=self._legs is not None), house_model)

    def leading_to(self, number: int) -> tuple[TourStop, ...]:
        """That stop, after those that it goes on from."""
        stops = self.stops
        if not 1 <= number <= len(stops):
            raise OrreryError(f"The tour has {len(stops)} stops, so there is no stop {number}.")
        return stops[max(index for index in range(number) if stops[index].date) : number]

    def play_stop(self, number: int, house_model: str) -> float:
        """As `play_on`. A stop with no date starts where the tour would have brought it."""
        *earlier, stop = self.leading_to(number)
        if earlier:
            jd = self._jd_of(earlier[0].date)
            for passed in earlier:
                jd = _end_jd(passed, jd)
            stop = stop.model_copy(update={"date": f"JD {jd}"})
        self._next = number
        return self._begin(stop, house_model)

    def try_out(self, stop: TourStop, house_model: str) -> float:
        """As `play_on`, for any stop. Afterwards the tour starts from its beginning."""
        self._next = 0
        return self._begin(stop, house_model)

    def _begin(self, stop: TourStop, house_model: str) -> float:
        self.number = self._next or None
        self._legs, self.caption = self._play(stop, stop.model or house_model), stop.caption
        return next(self._legs)

    def _next_stop(self, carrying_on: bool) -> TourStop:
        stops = self.stops
        while True:
            index = self._next if self._next < len(stops) else 0
            self._next = index + 1
            if self._can_begin_at(stops[index]) or (carrying_on and not stops[index].date):
                return stops[index]
            carrying_on = False

    def _can_begin_at(self, stop: TourStop) -> bool:
        return bool(stop.date) and (self._time.trusted or not stop.needs_the_clock)

    def _play(self, stop: TourStop, model: str) -> Iterator[float]:
        cranks = bool(stop.crank_to or stop.crank_days)
        if stop.date == TODAY and not cranks:
            self._dials.follow(self._time.jd, model)
        elif stop.date or not cranks:
            self._dials.jump(self._jd_of(stop.date), model)
        if cranks:
            if stop.date:
                self.crank_is_owed = True
                yield 0.0
                self.crank_is_owed = False
            self._dials.crank(_end_jd(stop, self._dials.target_jd), model, stop.days_per_s)
        yield stop.pause_s

    def _jd_of(self, date: str | None) -> float:
        if date == NEXT_ECLIPSE and (eclipse := next_eclipse(self._time.jd())):
            return eclipse.jd
        if date in (TODAY, NEXT_ECLIPSE):
            return self._time.jd()
        return parse_date(date).jd if date else self._dials.target_jd


def _end_jd(stop: TourStop, start_jd: float) -> float:
    jd = parse_date(stop.crank_to).jd if stop.crank_to else start_jd + (stop.crank_days or 0)
    return min(max(jd, FIRST_JD), LAST_JD)
