"""Steps the motors from an Arduino Mega: the driver, the firmware's tools and a simulated board."""
