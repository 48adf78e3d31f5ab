"""Recording errors that are our fault."""

import traceback
from datetime import datetime

from stowgui import __version__
from stowgui.computer.folders import user_folder


def log_error(error: BaseException) -> str:
    """Append to the log, and return a message for the user."""
    message = f"An unexpected error occurred ({type(error).__name__}: {error})."
    path = user_folder() / "errors.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"{datetime.now():%Y-%m-%d %H:%M:%S} stowgui {__version__}\n")
            log.writelines([*traceback.format_exception(error), "\n"])
    except OSError:
        return message
    return f"{message} The details are in {path}."
