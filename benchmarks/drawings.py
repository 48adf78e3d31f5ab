"""From pressing Plan to the finished drawing, judged by the surveyor and the foreman."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from common import ROOT, arguments, print_header, print_row, refereed, ship_for

from stowgui import api
from stowgui.layout import method as layout
from stowgui.model.plan import Plan
from stowgui.planning.budget import DEFAULT_SECONDS
from stowgui.planning.optimiser import method as optimiser

VOYAGES = ["sample", "cars-60", "cars-80", "full-7", "cars-99", "liner-90", "trailers-80"]


def files_of(data: Path, voyage: str) -> tuple[Path, Path]:
    """The ship and the list."""
    if voyage == "sample":
        return ROOT / "ship_library" / "pctc-7500.toml", ROOT / "resources" / "samples" / "asia-europe.csv"
    ship = (
        data / "ships" / "real" / "finlandia.toml" if "trailers" in voyage else ship_for(data, voyage, True)
    )
    return ship if ship.exists() else ROOT / "ship_library" / ship.name, data / "voyages" / f"{voyage}.csv"


def order_of_work(foreman: Path, ship: Path, plan: Plan) -> list[object]:
    with tempfile.TemporaryDirectory() as folder:
        api.export(plan, report := Path(folder) / "plan.json")
        done = subprocess.run([sys.executable, foreman, ship, report], capture_output=True, text=True)
    found = json.loads(done.stdout)
    boxed_in, moves = found.get("boxed_in", 0), found["moves"]
    return [
        f"{boxed_in} ({boxed_in / moves:.2%})",
        found.get("heavy_athwart", 0),
        f"{found['runs'] / found['least_runs']:.2f}",
        f"{2 * found.get('in_the_open', 0) / moves:.2%}",
    ]


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--voyages", nargs="+", default=VOYAGES)
    parser.add_argument("--seconds", type=float, default=DEFAULT_SECONDS)
    parser.add_argument("--seed", type=int, nargs="+", default=[0])
    parser.add_argument("--again", type=int, default=0, help="how often each plan is planned again")
    flags = parser.parse_args()
    optimiser.prepare_kernel()
    layout.prepare_kernel()
    counts = "unplaced", "without_floor", "rehandles", "shifted_on_the_floor", "legs_outside_limits"
    print_header("Voyage", "Seed", "Seconds", *counts, "Boxed in", "Athwart", "Runs", "In the open")
    for voyage in flags.voyages:
        ship, bookings = files_of(flags.data, voyage)
        for first in flags.seed:
            plan = api.new_plan(bookings, ship=ship)
            for seed in range(first, first + flags.again + 1):
                started = time.perf_counter()
                plan = api.stow(plan, time_limit=flags.seconds, seed=seed)
                seconds = f"{time.perf_counter() - started:.1f}"
                verdict = refereed(flags.data / "surveyor.py", plan, ship, bookings)
                work = order_of_work(flags.data / "foreman.py", ship, plan)
                print_row(voyage, seed, seconds, *(verdict.get(key, "") for key in counts), *work)


if __name__ == "__main__":
    main()
