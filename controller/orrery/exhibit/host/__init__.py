"""What runs beside the service: buttons, the knob, systemd, and the wait for absent motors."""
