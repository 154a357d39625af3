"""From pointer angles to timed segments: planning, homing and supervision, written once for every driver."""
