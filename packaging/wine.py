"""Run start.py with a Windows Python under wine, on a copy of this checkout.

python3 packaging/wine.py test       run the tests (further arguments go to pytest)
python3 packaging/wine.py bundle     build the Windows bundle
python3 packaging/wine.py ARGS...    anything else that start.py takes
python3 packaging/wine.py run EXE    run a Windows program, such as the bundle's

It needs x86-64 Linux with micromamba, and Debian's wine, wine64, fonts-wine and binutils. The window needs a display.
All that it makes is in build/wine, where the copy is drive_c/stowgui.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent
PREFIX = ROOT / "build" / "wine"
PYTHON = PREFIX / "drive_c" / "python"
WINDOWS = PREFIX / "drive_c" / "windows"
COPY = PREFIX / "drive_c" / "stowgui"
ENVIRONMENT = os.environ | {
    "WINEPREFIX": str(PREFIX),
    "WINEDEBUG": "-all",
    "WINEPATH": r"C:\python;C:\python\Library\bin",
    # numpy needs Microsoft's C library. The debugger, and the installers of .NET and HTML, would wait for a click.
    "WINEDLLOVERRIDES": "ucrtbase,mscms=n,b;winedbg.exe,mscoree,mshtml,winemenubuilder.exe=",
}
ICU_FUNCTIONS = (
    "ucnv_close ucnv_fromUCountPending ucnv_fromUnicode ucnv_getFromUCallBack ucnv_getMaxCharSize ucnv_getName "
    "ucnv_getStandardName ucnv_getToUCallBack ucnv_open ucnv_reset ucnv_setFromUCallBack ucnv_setToUCallBack "
    "ucnv_toUCountPending ucnv_toUnicode ucnv_cbFromUWriteUChars ucnv_cbToUWriteUChars "
    "ucnv_countAvailable ucnv_getAvailableName UCNV_FROM_U_CALLBACK_SUBSTITUTE UCNV_TO_U_CALLBACK_SUBSTITUTE"
)
"""What Qt takes from Windows' own ICU."""
COLOUR_FUNCTIONS = "GetColorProfileFromHandle CloseColorProfile WcsCreateIccProfile OpenColorProfileW"
"""With which Qt asks for a screen's colour profile. One of them aborts in wine, and Qt is left without a screen."""


def set_up() -> None:
    done = PREFIX / "is-set-up"
    if done.exists():
        return
    print(f"Setting up {PREFIX}. This happens once.", file=sys.stderr)
    shutil.rmtree(PREFIX, ignore_errors=True)
    PREFIX.mkdir(parents=True)
    subprocess.run(["wine", "winecfg", "-v", "win10"], env=ENVIRONMENT, check=True)
    subprocess.run(["wineserver", "--wait"], env=ENVIRONMENT, check=True)
    install_python()
    add_system_libraries()
    add_fonts()
    done.touch()


def install_python() -> None:
    create = ["micromamba", "create", "--yes", "--quiet", "--platform", "win-64", "--prefix", str(PYTHON)]
    subprocess.run([*create, "--override-channels", "-c", "conda-forge", "python=3.11", "icu"], check=True)
    # micromamba puts pip where Linux would, and Windows cannot tell that folder from Lib.
    shutil.rmtree(PYTHON / "lib")


def add_system_libraries() -> None:
    """Those that Windows 10 has, and wine 8 lacks."""
    libraries = PYTHON / "Library" / "bin"
    (icu,) = libraries.glob("icuuc?*.dll")
    version = icu.stem.removeprefix("icuuc")
    for library in (PYTHON / "ucrtbase.dll", icu, libraries / f"icudt{version}.dll"):
        shutil.copy(library, WINDOWS / "system32")
    # PyInstaller would put this one in the bundle, where it would hide Windows' own, whose functions have other names.
    (libraries / "icuuc.dll").unlink()
    forward("icuuc", {name: f"{icu.stem}.{name}_{version}" for name in ICU_FUNCTIONS.split()})
    forward("bcryptprimitives", {"ProcessPrng": "advapi32.SystemFunction036"})
    # Any function that returns 0 will do, which Qt takes to mean that there is no profile.
    forward("mscms", dict.fromkeys(COLOUR_FUNCTIONS.split(), "kernel32.IsDebuggerPresent"))


def forward(library: str, functions: dict[str, str]) -> None:
    """Make a system library whose functions are those of other libraries."""
    with TemporaryDirectory() as folder:
        exports = Path(folder) / f"{library}.def"
        exports.write_text("EXPORTS\n" + "".join(f"{name} = {to}\n" for name, to in functions.items()))
        made = WINDOWS / "system32" / f"{library}.dll"
        subprocess.run(["ld", "-m", "i386pep", "--shared", "-e", "0", "-o", made, exports], check=True)


def add_fonts() -> None:
    """The tests look in Windows' folder of fonts, which wine leaves empty."""
    for pattern in ("sans", "sans:bold", "sans:lang=ja"):
        font = subprocess.check_output(["fc-match", "--format=%{file}", pattern], text=True)
        shutil.copy(font, WINDOWS / "Fonts")


def copy_checkout() -> None:
    """A copy has its own .venv, build and dist. Those stay, and all else is replaced."""
    for old in COPY.glob("*"):
        if old.is_file():
            old.unlink()
        elif old.name not in (".venv", "build", "dist"):
            shutil.rmtree(old)
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"):
        if (ROOT / name).is_file():
            (COPY / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / name, COPY / name)


def main(arguments: list[str]) -> None:
    if missing := [tool for tool in ("wine", "micromamba", "ld", "fc-match") if not shutil.which(tool)]:
        sys.exit(f"Please install: {', '.join(missing)}")
    set_up()
    if arguments[:1] == ["run"]:
        command = arguments[1:]
    else:
        copy_checkout()
        command = [r"C:\python\python.exe", r"C:\stowgui\packaging\start.py", *arguments]
    os.execvpe("wine", ["wine", *command], ENVIRONMENT)


if __name__ == "__main__":
    main(sys.argv[1:])
