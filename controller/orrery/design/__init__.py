"""Calculations for whoever cuts the wheels: gear trains, and the pin-and-slot's dimensions."""
