"""The panel: pages and an HTTP API for visitors and staff."""
