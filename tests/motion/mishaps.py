"""Things that befall a bench on the simulator's driver."""

from orrery.motion.machine import Machine
from orrery_hardware.driver import Fault, FaultKind
from orrery_hardware.simulator.driver import SimulatedDriver


def events_of(bench):
    return [(event.kind, event.axis) for event in bench.machine.take_events()]


def switch_off_and_on(bench, memory):
    """Returns the new driver."""
    driver = ResettableDriver(list(bench.rig.shafts.values()), bench.clock)
    bench.machine = Machine(bench.settings, driver, bench.clock, memory)
    bench.settle()
    return driver


class ResettableDriver(SimulatedDriver):
    def reset(self):
        """As a board does: it stops, counts from zero, and forgets any other fault."""
        self.close()
        self.__init__(self._motors, self._clock)
        self._latch(Fault(FaultKind.RESET, "The board restarted."))

    def give_up_on_host(self):
        self.close()
        self._latch(Fault(FaultKind.HOST_SILENT, "The computer fell silent."))
