"""What can be learnt about the board without opening its port, and so without resetting it."""

from orrery_hardware.errors import HardwareError
from orrery_hardware.finding import Finding, Verdict
from orrery_hardware.serial_link.keys import SerialMachine
from orrery_hardware.serial_link.ports import PortFinder, check_access


def serial_findings(profile: SerialMachine) -> list[Finding]:
    """Stops at the first that fails. The firmware itself is checked when the driver opens."""
    board = profile.board
    use = f"{board.title}, with {len(profile.axes)} of its {len(board.channels)} channels in use."
    findings = [Finding("board", Verdict.OK, use)]
    subject = "port"
    try:
        path = PortFinder(profile.driver.port, arduino=board.arduino).find()
        findings.append(Finding(subject, Verdict.OK, f"Found {path}."))
        subject = "permission"
        check_access(path)
        findings.append(Finding(subject, Verdict.OK, f"This user may use {path}."))
    except HardwareError as problem:
        findings.append(Finding(subject, Verdict.FAILED, str(problem)))
    return findings
