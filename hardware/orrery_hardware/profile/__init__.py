"""Machine profiles: their keys, and reading them as people save them."""
