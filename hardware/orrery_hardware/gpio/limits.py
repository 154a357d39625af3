"""What stepping from Python can be asked for. A profile beyond these is refused."""

MAX_AXIS_STEPS_PER_S = 4_000  # faster, and a wake-up 0.1 ms late already stretches time
MAX_COIL_STEPS_PER_S = 2_000  # a motor switched by plain transistors has stalled long before
MAX_TOTAL_STEPS_PER_S = 20_000
MAX_POLL_GAP_S = 2.0
