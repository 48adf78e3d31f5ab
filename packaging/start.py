"""Set up stowgui in this checkout, then run it. It needs nothing but Python.

python3 packaging/start.py            open the planner
python3 packaging/start.py test       run the tests (further arguments go to pytest)
python3 packaging/start.py bundle     build the desktop bundle
python3 packaging/start.py ARGS...    run `stowgui ARGS...`
python3 packaging/start.py setup      only set up, with the development tools
"""

import hashlib
import importlib.util
import os
import runpy
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# In the order of the columns of linux_packages.LIBRARIES.
INSTALLERS = {
    "apt-get": "apt-get update && apt-get install -y --no-install-recommends",
    "dnf": "dnf install -y",
    "pacman": "pacman -S --needed --noconfirm",
}
FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")


def install_system_packages() -> None:
    """Qt's libraries and fonts: installed if that needs no password, else the command is printed."""
    if sys.platform != "linux":
        return
    needs = runpy.run_path(str(ROOT / "stowgui" / "system" / "linux_packages.py"))
    missing = {name: needs["LIBRARIES"][name] for name in needs["missing_libraries"]()}
    if not any(any(Path(folder).expanduser().rglob("*.[ot]t[fc]")) for folder in FONT_FOLDERS):
        missing["a font"] = needs["FONT"]
    if not needs["has_cjk_fonts"]():
        missing["a font for Japanese, Korean and Chinese"] = needs["CJK_FONT"]
    if not shutil.which("fc-list"):
        missing["fontconfig"] = needs["FONT_TOOLS"]
    if not PYTHON.exists() and importlib.util.find_spec("ensurepip") is None:
        missing["venv"] = (f"python3.{sys.version_info.minor}-venv", "python3", "python")
    if not missing:
        return
    column, tool = next(((at, tool) for at, tool in enumerate(INSTALLERS) if shutil.which(tool)), (0, ""))
    if not tool:
        print(f"Please install these with your package manager: {', '.join(missing)}", file=sys.stderr)
        return
    command = [
        "sh",
        "-c",
        " ".join([INSTALLERS[tool], *sorted({packages[column] for packages in missing.values()})]),
    ]
    print(f"Installing what Qt needs: {', '.join(missing)}", file=sys.stderr)
    is_root = os.geteuid() == 0
    allowed = is_root or shutil.which("sudo")
    env = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    if (
        not allowed
        or subprocess.run(
            command if is_root else ["sudo", "-n", *command], env=env, stdout=sys.stderr
        ).returncode
    ):
        print(
            f"That was not allowed. For the window and PDFs, please run:\n\n  sudo {shlex.join(command)}\n",
            file=sys.stderr,
        )


def install_python_packages(lock: str) -> bool:
    """Returns whether anything had to be installed."""
    files = ROOT / "packaging" / lock, ROOT / "pyproject.toml"
    stamp, digest = (
        VENV / f"{lock}.installed",
        hashlib.sha256(b"".join(map(Path.read_bytes, files))).hexdigest(),
    )
    if stamp.exists() and stamp.read_text() == f"{digest} {ROOT}":
        return False
    print("Setting up .venv. This happens once, and takes a minute or two.", file=sys.stderr)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    for command in (
        [sys.executable, "-m", "venv", str(VENV)],
        [*pip, "-r", str(files[0])],
        [*pip, "--no-deps", "--editable", str(ROOT)],
    ):
        if subprocess.run(command, stdout=sys.stderr).returncode:
            sys.exit(f"Set-up failed at: {shlex.join(command)}")
    stamp.write_text(f"{digest} {ROOT}")
    return True


def compile_kernels() -> None:
    print("Compiling the optimiser and the layout. The first time, this takes a minute.", file=sys.stderr)
    if subprocess.run([PYTHON, ROOT / "packaging" / "compile_kernels.py"], stdout=sys.stderr).returncode:
        sys.exit("Set-up failed at compiling.")


def hand_over(command: list[str]) -> int:
    """Only the command may act on Ctrl-C, so that stowgui can keep its best plan."""
    if os.name != "nt":
        os.execv(command[0], command)
    # Windows cannot replace a process, and sends Ctrl-C to both. If interrupted, `run` would kill the command.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    return subprocess.run(command).returncode


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - whatever Python the user has runs this file
        sys.exit(f"stowgui needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    task = arguments[0] if arguments else ""
    install_system_packages()
    is_development = task in ("test", "setup", "bundle")
    is_new = install_python_packages("requirements-dev.txt" if is_development else "requirements.txt")
    if is_new or is_development:
        compile_kernels()
    if task == "setup":
        return 0
    if task == "test":
        return subprocess.run([PYTHON, "-m", "pytest", "-n", "2", *arguments[1:]], cwd=ROOT).returncode
    command = [str(ROOT / "packaging" / "bundle.py")] if task == "bundle" else ["-m", "stowgui", *arguments]
    return hand_over([str(PYTHON), *command])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
