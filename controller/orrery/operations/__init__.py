"""Looking after an exhibit: installing it, backing it up, and speaking to the museum's systems."""
