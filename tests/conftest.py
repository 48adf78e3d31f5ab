import os

import pytest
from hypothesis import HealthCheck, settings

os.environ["QT_QPA_PLATFORM"] = "offscreen"
pytest.register_assert_rewrite("tiny")

settings.register_profile(
    "quick",
    max_examples=60,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=600, derandomize=False)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    """No test sees or changes the user's settings, ships or autosaves."""
    monkeypatch.setenv("STOWGUI_HOME", str(tmp_path / "home"))


@pytest.fixture(autouse=True, scope="session")
def application(qapp):
    """A PDF made first would start the kind of Qt application that cannot show widgets."""
