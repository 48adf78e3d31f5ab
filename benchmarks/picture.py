"""Retake the pictures in docs/images, from the real window and PDF. The study's charts come from study.py.

Every search has a limit in steps, so the same code gives the same plans on any computer.
"""

import argparse
import os
from dataclasses import replace

from pictures import debugger, ferry, own_ship, voyage
from PySide6.QtWidgets import QApplication

from stowgui.planning.budget import Options

SETS = {"voyage": voyage.take, "ferry": ferry.take, "debugger": debugger.take, "own-ship": own_ship.take}
STEPS_A_SECOND = 60


def pickle_in_steps(options: Options) -> tuple[object, ...]:
    """The window's worker gets its options by pickle, and so gets steps in the place of seconds."""
    if options.seconds:
        options = replace(options, seconds=None, steps=round(options.seconds * STEPS_A_SECOND))
    return Options, (options.seconds, options.steps, options.seed, options.priority)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=SETS, action="append", help="default: all")
    names = parser.parse_args().only or SETS
    os.environ["STOWGUI_CORES"] = "2"
    Options.__reduce__ = pickle_in_steps  # type: ignore[method-assign, assignment]
    QApplication([])
    for name in names:
        SETS[name]()


if __name__ == "__main__":
    main()
