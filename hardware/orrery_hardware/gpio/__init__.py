"""Steppers on the Pi's own pins.

`engine` turns segments into timed steps, and `motor_pins` turns steps into levels on a `Board`:
the real header or mock pins. On the wall's clock the engine runs in `stepping_process`, reached
through `process_driver`. On a virtual clock `virtual_driver` runs it in the caller's process.
"""
