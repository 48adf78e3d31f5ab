"""Retake the pictures in docs/images, from the real window and PDF. The study's charts come from study.py.

Every search has a limit in steps, so the same code gives the same plans on any computer.
"""

import argparse
import os
from typing import Any

from pictures import debugger, ferry, own_ship, voyage
from PySide6.QtWidgets import QApplication

from stowgui.planning.budget import Options

SETS = {"voyage": voyage.take, "ferry": ferry.take, "debugger": debugger.take, "own-ship": own_ship.take}
STEPS_A_SECOND = 60


def limit_in_steps() -> None:
    """From now on in this process, a limit in seconds becomes a limit in steps."""
    make = Options.__init__

    def make_in_steps(options: Options, *arguments: Any, **named: Any) -> None:
        make(options, *arguments, **named)
        if options.seconds:
            make(options, None, round(options.seconds * STEPS_A_SECOND), options.seed, options.priority)

    Options.__init__ = make_in_steps  # type: ignore[method-assign, assignment]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=SETS, action="append", help="default: all")
    names = parser.parse_args().only or SETS
    os.environ["STOWGUI_CORES"] = "2"
    QApplication([])
    for name in names:
        SETS[name]()


if __name__ == "__main__":
    main()
elif __name__ == "__mp_main__":
    # The window's worker process does all the searching, and imports this script under that name.
    limit_in_steps()
