"""A time limit becomes a limit in steps, so that no result depends on how fast or busy the computer is."""

from dataclasses import replace

from stowgui.planning.budget import Budget
from stowgui.ui import worker_process

STEPS_A_SECOND = 120
START_IN_SECONDS = Budget.__init__


def start_in_steps(budget, options, *rest):
    if options.seconds:
        steps = options.steps or round(options.seconds * STEPS_A_SECOND)
        options = replace(options, seconds=None, steps=steps)
    START_IN_SECONDS(budget, options, *rest)


def serve_in_steps(*arguments):
    """For the window's worker, which is another process and inherits no patch."""
    Budget.__init__ = start_in_steps
    worker_process.serve(*arguments)
