"""The simulated motor that stands behind every driver, and the driver that steps it directly."""
