import pytest

from tests.web.running import TWO_POINTERS, running_exhibit


@pytest.fixture
def live(tmp_path):
    with running_exhibit(tmp_path, profile=TWO_POINTERS) as running:
        yield running


@pytest.fixture
def client(live):
    return live.app.test_client()


@pytest.fixture
def script(live):
    """A client that carries the staff's token."""
    client = live.app.test_client()
    client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {live.set_password()}"
    return client
