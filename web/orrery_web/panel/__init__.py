"""The visitors' page and the wall display, in the visitor's language."""
