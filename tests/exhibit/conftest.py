import pytest

from tests.exhibit.gallery import Gallery


@pytest.fixture
def gallery(tmp_path):
    """Default settings, homed, and on today."""
    return Gallery(tmp_path).settle()
