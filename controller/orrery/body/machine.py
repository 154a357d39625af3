"""Puts the whole body together, and refuses one that could not be built."""

import contextlib
import math
from dataclasses import replace
from itertools import chain

from orrery.body.choices import Choices, TooSmallError
from orrery.body.clashes import clashes, swept_clashes
from orrery.body.drive.crank import add_crank_drive
from orrery.body.drive.tower import Tower
from orrery.body.first_run import command, direction_text
from orrery.body.fit_test import fit_test
from orrery.body.joints import on_the_bed
from orrery.body.motors import NEMA17
from orrery.body.outside.case import FRONT, UNIT, Case
from orrery.body.outside.follower import add_arm
from orrery.body.outside.moon_ball import ball_tower
from orrery.body.outside.pointers import add_plain_pointers
from orrery.body.parts import Body, Source
from orrery.body.plan import BALL, dials
from orrery.body.torque import torques
from orrery.errors import OrreryError
from orrery.kit.dimensions import LARGEST_DIAL_MM
from orrery.settings import Settings

LARGER_DIALS = (1.1, 1.2, 1.35, 1.5, 1.75, 2.0)
ZEROS_TEXT = (
    f"Run {command('calibrate')}. It measures each axis, and then asks you to bring its pointer onto the "
    f"dial's zero. After that, {command('doctor')} must find no fault, and {command('goto today')} sets the "
    "date."
)


def design(settings: Settings, choices: Choices) -> Body:
    """Raises `OrreryError`, with what to change, unless every part fits and every motor is strong enough."""
    try:
        return _checked(settings, choices)
    except TooSmallError as problem:
        raise OrreryError(f"{problem} {_remedy(settings, choices)}") from None


def _remedy(settings: Settings, choices: Choices) -> str:
    for growth in LARGER_DIALS:
        diameter_mm = min(LARGEST_DIAL_MM, 10 * math.ceil(round(choices.size.diameter_mm * growth) / 10))
        with contextlib.suppress(OrreryError):
            _checked(settings, replace(choices, size=replace(choices.size, diameter_mm=diameter_mm)))
            return f"It all fits with --diameter {diameter_mm}."
    return "A larger dial does not cure it. Use fewer axes, or smaller motors."


def assembled(settings: Settings, choices: Choices) -> Body:
    body = Body(loose=[fit_test(choices.size.shaft_mm)])
    body.sundries += [
        (1, "Cyanoacrylate glue", "for magnets, sensors, bushes and joints"),
        (1, "Wire, ties and light oil", "three thin cores for each sensor, and sleeving for its legs"),
    ]
    if sensors := sum(axis.sensor for axis in settings.axes.values()):
        note = "from VCC to GND of each Hall switch, on its wires where they leave the groove"
        body.sundries.append((sensors, "Capacitor, 10 nF, ceramic", note))
    if replica := settings.geared:
        add_crank_drive(body, settings, replica, choices)
        return body
    towers = [Tower(dial, choices) for dial in dials(settings, choices)]
    case = Case(settings, choices, towers, ball_tower(settings, choices))
    for tower in case.towers:
        if tower.dial.shafts:
            tower.build(body, case.face_of(tower))
    case.add_front(body)
    case.add_back(body)
    case.close(body)
    for tower in case.towers:
        dial, face = tower.dial, case.face_of(tower)
        if plain := [shaft.name for shaft in dial.shafts if not shaft.spiral]:
            text = "Clamp the pointers on, widest hub first, each a little clear of the one below. "
            text += direction_text(plain[0], 30, "turns its pointer clockwise")
            text += " Do the same for the others." * (len(plain) > 1)
            body.step(UNIT, f"the {dial.name} dial's pointers", text, face)
            add_plain_pointers(body, dial, face, choices)
        if dial.stack and dial.stack[0].spiral:
            add_arm(body, dial.stack[0], face, UNIT, choices)
    text = f"{direction_text(BALL, 30, 'turns the ball clockwise, seen from above')} " if case.ball else ""
    body.step(UNIT, "the zeros", text + ZEROS_TEXT, FRONT)
    return body


def _checked(settings: Settings, choices: Choices) -> Body:
    body = assembled(settings, choices)
    for shape in body.shapes:
        if shape.source is Source.PRINT and not on_the_bed(shape.solid, choices.bed_mm):
            smaller = "--crank-height" if settings.replica else "--diameter"
            raise OrreryError(
                f"The {shape.name} has no place for a joint, and is too large for a {choices.bed_mm:g} mm "
                f"bed. Use a larger --bed, or a smaller {smaller}."
            )
    for name, torque in torques(body, settings).items():
        if torque.needs_mnm > torque.has_mnm:
            motor = body.drives[name].motor
            stronger = "" if motor is NEMA17 else ", or a stronger motor"
            raise OrreryError(
                f"The {name} pointer needs {torque.needs_mnm:.1f} mN·m, and its {motor.name} has "
                f"{torque.has_mnm:.1f}. Use a smaller --diameter{stronger}."
            )
    for one, other in chain(clashes(body.parts), swept_clashes(body, settings)):
        raise TooSmallError(f"The {one.name} would run into the {other.name}.")
    return body
