"""The `orrery` command: one file a command, and the only place that wires everything together."""
