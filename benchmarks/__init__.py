"""Speed and memory, measured outside the tests. `make bench` runs them all."""
