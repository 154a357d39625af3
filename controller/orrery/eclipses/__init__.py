"""Eclipses as the Saros dial foretells them, and as they really happen."""

from orrery.eclipses.forecasts import Forecast, forecasts_between
from orrery.eclipses.nearest import next_eclipse, previous_eclipse
from orrery.sky.eclipses import Eclipse, eclipses_between

__all__ = ["Eclipse", "Forecast", "eclipses_between", "forecasts_between", "next_eclipse", "previous_eclipse"]
