"""The maker's profile, with the ratios, directions and home angles of the body, and all else as it was."""

import math
from collections.abc import Mapping, MutableMapping
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.items import InlineTable, Item, Table

from orrery.body.choices import Choices
from orrery.body.motors import GEARBOX_DEG_S
from orrery.body.parts import Body
from orrery.body.torque import Torque
from orrery.errors import SettingsError
from orrery.settings import Settings
from orrery.workbench.saving import as_spelt, for_editing
from orrery_hardware.errors import ProfileError
from orrery_hardware.profile.axis import as_written
from orrery_hardware.profile.machine import PROFILE_FORMAT
from orrery_hardware.profile.toml_file import as_strict_toml, parse_toml

# A profile that has this is a body's already, so its directions must not be turned round again.
HEADING = '# Each axis\'s steps, direction and home are those of its printed body, from "orrery body".'


def axis_keys(name: str, body: Body, settings: Settings, choices: Choices, torque: Torque) -> dict[str, Any]:
    axis, drive = settings.axes[name], body.drives[name]
    steps = choices.motor_steps(name, settings) * drive.ratio
    keys: dict[str, Any] = {"steps_per_turn": as_written(steps), "backlash_deg": round(drive.backlash_deg, 2)}
    if steps > axis.steps_per_turn:  # The motor must go no faster than it did.
        for key in "max_speed_deg_s", "max_acceleration_deg_s2":
            keys[key] = max(1, math.floor(getattr(axis, key) * axis.steps_per_turn / steps))
    if drive.motor.has_gearbox and not axis.four_wire:  # The profile's speed was for some other motor.
        speed_deg_s = keys.get("max_speed_deg_s", axis.max_speed_deg_s)
        keys["max_speed_deg_s"] = min(speed_deg_s, math.floor(GEARBOX_DEG_S / drive.ratio))
    if switching := drive.switching:
        keys |= {"home_deg": switching.home_deg, "sensor_active": "low"}
        keys["sensor_hysteresis_deg"] = round(switching.hysteresis_deg, 1)
        if getattr(axis, "sensor_pull", "up") != "up":  # This sensor can only pull its line down.
            keys["sensor_pull"] = "up"
        if switching.width_deg:
            keys["sensor_width_deg"] = round(switching.width_deg, 1)
    return keys | ({"hold": True} if torque.sags else {})


def fitted_profile(
    path: Path, body: Body, settings: Settings, choices: Choices, torques: Mapping[str, Torque]
) -> bytes:
    text, encoding, line_end = for_editing(path.read_bytes(), path.name)
    is_fitted = HEADING in text
    document = tomlkit.parse(as_strict_toml(text.removesuffix("\n") + "\n"))
    for name, axis in settings.axes.items():
        keys = axis_keys(name, body, settings, choices, torques[name])
        keys["reverse"] = axis.reverse != (body.drives[name].meshes and not is_fitted)
        table = _table(_table(document, "axes"), name)
        _set(table, keys)
        # The simulated truths of some other machine.
        for truths in _table(table, "simulated"), _table(_table(document, "axis_defaults"), "simulated"):
            for key in keys:
                truths.pop(as_spelt(key, truths), None)
        steps = table[as_spelt("steps_per_turn", table)]
        if isinstance(steps, Item) and not isinstance(table, InlineTable) and not steps.trivia.comment:
            motor_steps, gearing = choices.motor_steps(name, settings), body.drives[name].gearing
            steps.comment(f"{motor_steps} to the motor's turn, geared {gearing}")
    exhibit = _table(document, "exhibit")
    for key in "tour", "logo":  # These are found from the profile's folder, which it now leaves.
        if (file := path.parent / (getattr(settings.exhibit, key) or "").strip()).is_file():
            exhibit[as_spelt(key, exhibit)] = str(file.resolve())
    text = tomlkit.dumps(document) if is_fitted else f"{HEADING}\n{tomlkit.dumps(document)}"
    try:
        parse_toml(text, "exhibit.toml", Settings, PROFILE_FORMAT)
    except ProfileError as error:
        raise SettingsError(f"With this body's gears the profile would not load. {error}") from None
    return encoded(text.replace("\n", line_end), encoding)


def encoded(text: str, encoding: str) -> bytes:
    """A legacy code page may lack a letter of a path. Python's own escapes include some that TOML has not."""
    lacking = {letter for letter in set(text) if not letter.encode(encoding, errors="ignore")}
    return text.translate({ord(letter): f"\\U{ord(letter):08x}" for letter in lacking}).encode(encoding)


def _set(table: MutableMapping[str, Any], keys: Mapping[str, Any]) -> None:
    """New keys go before the comments at the table's end, which belong to the next one."""
    lines = table.value.body if isinstance(table, Table) else []
    ending = []
    while lines and lines[-1][0] is None:
        ending.append(lines.pop())
    for key, value in keys.items():
        table[as_spelt(key, table)] = value
    lines.extend(reversed(ending))


def _table(parent: Mapping[str, Any], key: str) -> MutableMapping[str, Any]:
    table: MutableMapping[str, Any] = parent.get(as_spelt(key, parent), {})
    return table
