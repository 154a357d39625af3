"""The compiled firmware in simavr, behind a pseudo-terminal, with simulated motors on its pins."""
