"""Jumps along 100,000 recorded steps in the real window, repaint included, and the memory that they take."""

import random
import time
from functools import partial

from common import arguments, percentile, print_header, print_row, resident_mb, unplanned
from screen import close, open_window, timed

from stowgui.planning.budget import Options

STEPS = 100_000


def main() -> None:
    data = arguments(__doc__).parse_args().data
    print_header("Voyage", "Steps", "Recording, s", "History, MB", "Jump median, ms", "Jump worst, ms")
    histories = []
    for voyage in ("load-95", "liner-90", "liner-95"):
        window = open_window(unplanned(data, voyage))
        window.runs.options = Options(None, 4 * STEPS)
        window.runs.begin_steps()
        session = window.runs.session
        assert session.history
        # Kept, so that the next history cannot reuse this one's memory.
        histories.append(session.history)
        timed(partial(session.go_to, 1))
        memory, started = resident_mb(), time.perf_counter()
        timed(partial(session.go_to, STEPS))
        recording, memory = time.perf_counter() - started, resident_mb() - memory
        rng, steps = random.Random(0), len(session.history.events)
        jumps = [timed(partial(window.step_bar.slider.setValue, rng.randrange(steps))) for _ in range(100)]
        print_row(
            voyage,
            f"{steps:,}",
            *(f"{n:.0f}" for n in (recording, memory, percentile(jumps, 0.5), max(jumps))),
        )
        close(window)


if __name__ == "__main__":
    main()
