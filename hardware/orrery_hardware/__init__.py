"""Stepper drivers, their simulator and machine profiles. Nothing here knows astronomy."""
