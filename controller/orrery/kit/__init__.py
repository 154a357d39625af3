"""What a maker needs to build the body: parts to cut and engrave, a wiring diagram and a parts list."""
