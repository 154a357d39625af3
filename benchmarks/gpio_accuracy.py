"""Where the shafts end up, behind the GPIO driver on mock pins and the virtual clock.

Homing: `pi-gpio`, with its backlash and sensor hysteresis, is switched on with every pointer at a
random angle, one in five of them on its sensor. Dates: `orrery goto` runs `pi-28byj`, with the
25792:405 gearbox, through random dates of the whole range.
"""

import json
import random
import time

from click.testing import CliRunner

from benchmarks.table import Row, report
from orrery.cli.main import main
from orrery.motion.axis import short_way_deg
from orrery.settings import load_settings
from orrery.simulator import Bench

POWER_ONS = 200
DATES = 300


def worst_homing_error_steps(profile: str, power_ons: int, seed: int = 4) -> float:
    settings, chance, errors = load_settings(profile), random.Random(seed), []
    for _ in range(power_ons):
        start_deg = {
            name: chance.uniform(-3, 3)
            if chance.random() < 0.2
            else chance.uniform(0, axis.travel_deg or 360)
            for name, axis in settings.axes.items()
        }
        with Bench(settings, start_deg=start_deg) as bench:
            for name, status in bench.machine.status().axes.items():
                shaft = bench.motor(name)
                if status.problem or status.angle_deg is None or shaft.hit_hard_stop:
                    return float("inf")
                error_deg = shaft.angle_deg - status.angle_deg
                error_deg = error_deg if settings.axes[name].travel_deg else short_way_deg(error_deg)
                errors.append(abs(error_deg) / bench.one_step(name))
    return max(errors)


def worst_goto_error_steps(profile: str, count: int) -> float:
    chance = random.Random(4)
    years = (chance.randint(-998, 2999) for _ in range(count))
    dates = [f"{chance.randint(15, 28)} March {f'AD {y}' if y > 0 else f'{1 - y} BC'}" for y in years]
    result = CliRunner().invoke(main, ["goto", *dates, "--config", profile, "--simulate", "--fast", "--json"])
    arrivals = json.loads(result.stdout)
    assert len(arrivals) == count
    return max(abs(a["shaft"] - a["target"]) / a["step"] for at in arrivals for a in at["axes"].values())


def measure() -> list[Row]:
    homing = worst_homing_error_steps("pi-gpio", POWER_ONS)
    start_s = time.process_time()
    goto = worst_goto_error_steps("pi-28byj", DATES)
    cost_ms = (time.process_time() - start_s) / DATES * 1000
    return [
        Row(
            f"Worst shaft after {POWER_ONS} power-ons, pi-gpio",
            f"{homing:.2f} steps",
            "",
            "1 step",
            homing <= 1,
        ),
        Row(f"Worst shaft over {DATES} dates, pi-28byj", f"{goto:.2f} steps", "", "1 step", goto <= 1),
        Row("CPU time to simulate one date, pi-28byj", f"{cost_ms:.0f} ms"),
    ]


if __name__ == "__main__":
    report(measure)
