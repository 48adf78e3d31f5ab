import os
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

START = str(Path(__file__).parents[2] / "packaging" / "start.py")
# As a keyboard does, this interrupts every process of the console or the process group.
PRESSES_CTRL_C = """
import os, signal, sys, time
signal.signal(signal.SIGINT, lambda *_: (time.sleep(1), sys.exit(7)))
os.kill(0, signal.CTRL_C_EVENT if os.name == "nt" else signal.SIGINT)
for _ in range(300):
    time.sleep(0.1)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="other systems come with these fonts")
@pytest.mark.parametrize(("languages", "is_installed"), [("ja zh-cn", True), ("ja ko zh-cn", False)])
def test_set_up_installs_a_font_unless_each_asian_language_has_one(monkeypatch, languages, is_installed):
    commands = []

    def run(command, **_):
        commands.append(" ".join(command))
        is_found = command[-1].removeprefix(":lang=") in languages.split()
        return subprocess.CompletedProcess(command, 0, b"a font" if is_found else b"")

    monkeypatch.setattr(subprocess, "run", run)
    monkeypatch.setattr("shutil.which", lambda tool: tool)
    runpy.run_path(START)["install_system_packages"]()
    assert any("fonts-noto-cjk" in command for command in commands) == is_installed


def test_after_ctrl_c_the_command_has_time_to_finish():
    start = "import runpy, sys; sys.exit(runpy.run_path(sys.argv[1])['hand_over'](sys.argv[2:]))"
    apart = {"creationflags": subprocess.CREATE_NO_WINDOW} if os.name == "nt" else {"process_group": 0}
    command = [sys.executable, "-c", start, START, sys.executable, "-c", PRESSES_CTRL_C]
    assert subprocess.run(command, **apart).returncode == 7
