"""What every driver says when its emergency-stop input is active."""

from orrery_hardware.driver import Fault, FaultKind


def stop_input_fault(pin: str, closed_at_rest: bool, profile_key: str) -> Fault:
    """On a first run the likelier causes are no switch, or one of the other kind."""
    if closed_at_rest:
        otherwise = f"its wire is cut, or it is not normally closed. If none is fitted, remove {profile_key}"
    else:
        otherwise = "its wire is shorted, or it is not normally open"
    return Fault(
        FaultKind.EMERGENCY_STOP,
        f"The emergency stop on {pin} was pressed. Make the machine safe, release it, then clear the fault. "
        f"If nobody pressed it, {otherwise}. For the other kind of switch, change emergency_stop_contact.",
    )
