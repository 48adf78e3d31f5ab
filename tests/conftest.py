import os
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import HealthCheck, settings
from step_limits import serve_in_steps, start_in_steps

_SHARED_HOME = TemporaryDirectory()
os.environ |= {"QT_QPA_PLATFORM": "offscreen", "STOWGUI_CORES": "2", "STOWGUI_HOME": _SHARED_HOME.name}
if os.name == "nt":
    # There the offscreen platform does not ask the system for its fonts.
    os.environ["QT_QPA_FONTDIR"] = str(Path(os.environ["WINDIR"]) / "Fonts")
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


def pytest_configure(config):
    config.addinivalue_line("markers", "logs_a_fault: the test breaks something of ours on purpose")


@pytest.fixture(autouse=True)
def own_home(request, tmp_path, monkeypatch):
    """No test sees or changes the user's settings, ships or autosaves, and none may leave a fault in the log.

    A stage that crashes hands over the plan that it had, which would pass any test of "never worse".
    """
    monkeypatch.setenv("STOWGUI_HOME", str(tmp_path / "home"))
    yield
    faults = ""
    # The shared home has the faults of modules' constants and of fixtures with a wider scope.
    for log in (tmp_path / "home" / "errors.log", Path(_SHARED_HOME.name) / "errors.log"):
        if log.is_file():
            faults += log.read_text("utf-8")
            log.unlink()
    if request.node.get_closest_marker("logs_a_fault"):
        assert faults, "no fault was logged"
    else:
        assert not faults, faults


@pytest.fixture(autouse=True, scope="session")
def steps_for_seconds():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("stowgui.planning.budget.Budget.__init__", start_in_steps)
        patch.setattr("stowgui.ui.worker.serve", serve_in_steps)
        yield


@pytest.fixture(autouse=True, scope="session")
def application(qapp):
    """A PDF made first would start the kind of Qt application that cannot show widgets."""


@pytest.fixture
def make_link():
    def make(link, target):
        with suppress(OSError):
            link.symlink_to(target)
        if os.name == "nt" and not link.is_symlink():
            pytest.skip("a symbolic link needs a privilege on Windows, and wine makes none")

    return make
