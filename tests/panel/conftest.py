import pytest

from tests.web.running import TWO_POINTERS, running_exhibit


@pytest.fixture(scope="module")
def reader(tmp_path_factory):
    """A client for tests that move nothing, each request as a visitor of its own."""
    with running_exhibit(tmp_path_factory.mktemp("exhibit"), profile=TWO_POINTERS) as live:
        yield lambda path, **query: live.app.test_client().get(
            path, query_string=query, headers={"X-Visitor": f"{path} {sorted(query.items())!a}"}
        )
