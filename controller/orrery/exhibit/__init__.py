"""The service: one thread owns the motors, and every other sends it commands and reads its snapshot.

`service.Exhibit` is the door. `commands`, `refusals` and `snapshot` are what passes through it.
"""
