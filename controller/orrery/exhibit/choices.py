"""What staff have chosen, kept across restarts."""

from pydantic import BaseModel

from orrery.exhibit.timekeeper import ClockSetting
from orrery.models import Model


class Choices(BaseModel, defer_build=True, allow_inf_nan=False):
    locked: bool = False
    model: Model | None = None
    instead_of: Model | None = None  # the profile's model at the time; editing that one wins
    clock: ClockSetting | None = None

    def house_model(self, in_profile: Model) -> Model:
        return self.model if self.model and self.instead_of == in_profile else in_profile
