"""From pressing Plan to the finished drawing and its schedule, judged by the surveyor, foreman and timekeeper."""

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
from stowgui.rules.evaluator import evaluate
from stowgui.scheduling.stays import port_stays
from stowgui.stowing.finishing import lay_out_after_edit

VOYAGES = ["cars-80", "full-5", "full-7", "sample", "cars-99", "liner-90"]
GANGS = 4
SURVEYED = (
    *("unplaced", "without_floor", "rehandles", "shifted_on_the_floor", "legs_outside_limits"),
    *("strays", "mean_ballast_t", "decks_per_lot"),
)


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


def hours_in_port(timekeeper: Path, ship: Path, bookings: Path, plan: Plan) -> list[object]:
    stays = port_stays(evaluate(plan))
    hours, least = sum(stay.hours for stay in stays), sum(stay.no_gang_idle_h for stay in stays)
    # The timekeeper does not judge a plan with shifts.
    if is_judged := not any(vehicle.shifted_at for vehicle in plan.vehicles):
        refereed(timekeeper, plan, ship, bookings)
    return [f"{hours:.1f}", f"{hours / least:.2f}", is_judged, f"{time_new_schedule(plan):.2f}"]


def time_new_schedule(plan: Plan) -> float:
    """After the largest parcel has been taken ashore, and its deck laid out again."""
    largest = max(plan.parcels, key=lambda parcel: parcel.units)
    edited = evaluate(lay_out_after_edit(plan.exchanging([largest], [])))
    began = time.perf_counter()
    port_stays(edited)
    return time.perf_counter() - began


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--voyages", nargs="+", default=VOYAGES)
    parser.add_argument("--seconds", type=float, default=DEFAULT_SECONDS)
    parser.add_argument("--seeds", type=int, nargs="+", default=[0])
    parser.add_argument("--again", type=int, default=0, help="how often each plan is planned again")
    flags = parser.parse_args()
    optimiser.prepare_kernel()
    layout.prepare_kernel()
    print_header(
        *("Voyage", "Seed", "Seconds", *SURVEYED, "Boxed in", "Athwart", "Runs", "In the open"),
        *("Hours", "Over no gang idle", "Schedule judged", "New schedule, s"),
    )
    for voyage in flags.voyages:
        ship, bookings = files_of(flags.data, voyage)
        for first in flags.seeds:
            plan = api.set_call(api.new_plan(bookings, ship=ship), gangs=GANGS)
            for seed in range(first, first + flags.again + 1):
                started = time.perf_counter()
                plan = api.stow(plan, time_limit=flags.seconds, seed=seed)
                seconds = f"{time.perf_counter() - started:.1f}"
                verdict = refereed(flags.data / "surveyor.py", plan, ship, bookings)
                print_row(
                    *(voyage, seed, seconds, *(verdict.get(key, "") for key in SURVEYED)),
                    *order_of_work(flags.data / "foreman.py", ship, plan),
                    *hours_in_port(flags.data / "timekeeper.py", ship, bookings, plan),
                )


if __name__ == "__main__":
    main()
