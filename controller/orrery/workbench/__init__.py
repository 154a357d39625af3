"""A technician's tools, apart from how they are shown: checking a machine, and calibrating it."""
