"""The real sky, against which the machine is set and judged."""
