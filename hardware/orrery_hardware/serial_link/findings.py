"""What can be learnt about the board without opening its port, and so without resetting it."""

from dataclasses import dataclass

from orrery_hardware.errors import HardwareError
from orrery_hardware.profile.machine import MachineProfile
from orrery_hardware.serial_link.boards import BOARDS
from orrery_hardware.serial_link.ports import PortFinder, check_access


@dataclass(frozen=True)
class SerialFinding:
    subject: str  # board, port or permission
    ok: bool
    message: str  # if not ok, the cause and then the remedy


def serial_findings(profile: MachineProfile) -> list[SerialFinding]:
    """Stops at the first that fails. The firmware itself is checked when the driver opens."""
    board = BOARDS[profile.driver.board]
    use = f"{board.title}, with {len(profile.axes)} of its {len(board.channels)} channels in use."
    findings = [SerialFinding("board", True, use)]
    subject = "port"
    try:
        path = PortFinder(profile.driver.port).find()
        findings.append(SerialFinding(subject, True, f"Found {path}."))
        subject = "permission"
        check_access(path)
        findings.append(SerialFinding(subject, True, f"This user may use {path}."))
    except HardwareError as problem:
        findings.append(SerialFinding(subject, False, str(problem)))
    return findings
