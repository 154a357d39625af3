"""What has been released keeps working. A line of released_surface.txt is never edited or removed."""

import re
from pathlib import Path

import pytest

from tests.product.surface import present_surface, released_surface

REFERENCE = (Path(__file__).parents[2] / "docs/reference.md").read_text(encoding="utf-8")


def test_the_public_surface_is_what_was_released():
    present, released = set(present_surface()), set(released_surface())
    assert sorted(released - present) == [], "these were released, and have changed or gone"
    assert sorted(present - released) == [], "record these (see surface.py), or make them private"


@pytest.mark.parametrize("kind", ["python", "pointer", "command", "setting", "tour", "route", "format"])
def test_the_reference_names_it_all(kind):
    names = set()
    for words in (fact.split() for fact in released_surface() if fact.startswith(f"{kind} ")):
        if kind == "route":
            names.add(words[2].removeprefix("/api/staff/"))
        else:
            names.add(words[1] if kind == "format" else words[1].split(".")[-1])
            names.update(word for word in words if word.startswith("--"))
    assert names
    assert sorted(n for n in names if not re.search(rf"(?<![\w-]){re.escape(n)}(?![\w-])", REFERENCE)) == []
