import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from orrery.cli.main import main

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_state_folder(tmp_path_factory, monkeypatch):
    """No test reads or writes the exhibit of whoever runs it."""
    monkeypatch.setenv("ORRERY_STATE_DIR", str(tmp_path_factory.mktemp("state")))
    monkeypatch.setenv("ORRERY_CONFIG", "simulator")


@pytest.fixture
def orrery_cli():
    """Runs `orrery ARGS` in this process. A traceback fails the test."""

    def run(*args, input=None):
        return CliRunner().invoke(main, [str(arg) for arg in args], input=input, catch_exceptions=False)

    return run
