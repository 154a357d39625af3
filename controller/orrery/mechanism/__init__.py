"""The bronze machine as mathematics: pure functions, with no clock, file or motor."""
