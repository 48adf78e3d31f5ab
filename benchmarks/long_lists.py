"""How long planning takes past a limit of 2 s, for lists that are far too long or cannot fit."""

import csv
import random
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from common import arguments, print_header, print_row
from sheets import PORTS, ROWS, TRIPS

from stowgui import api
from stowgui.layout import method as layout
from stowgui.model.plan import Plan
from stowgui.planning.budget import Monitor, Options
from stowgui.planning.methods import DEFAULT_METHOD, METHODS
from stowgui.planning.optimiser import method as optimiser
from stowgui.rules.evaluator import evaluate
from stowgui.stowing.planning import stow

LIMIT_S, REEFERS = 2, 150
HEADINGS = ("Booking", "POL", "POD", "Units", "Length m", "Width m", "Height m", "Weight kg", "Reefer")
CARS = ((3.9, 1.7, 1.5), (4.2, 1.7, 1.5), (4.5, 1.8, 1.5), (4.7, 1.85, 1.7))


def cases(data: Path, folder: Path, seed: int) -> Iterator[tuple[str, Plan]]:
    rng, path = random.Random(seed), folder / "list.csv"

    def write(rows: Iterator[tuple[object, ...]]) -> Path:
        with path.open("w", newline="") as file:
            csv.writer(file).writerows([HEADINGS, *((f"B{at}", *row) for at, row in enumerate(rows))])
        return path

    for name, trips in TRIPS.items():
        cars = (
            (*rng.choice(trips), 1, *rng.choice(CARS), rng.randint(1100, 1500), "no") for _ in range(ROWS)
        )
        yield f"{ROWS:,} lots, {name}", api.new_plan(write(cars), ports=PORTS)
    reefers = ((*PORTS[:2], 1, 13.6, 2.5, 4.0, rng.randint(9_000, 30_000), "yes") for _ in range(REEFERS))
    ship = data / "ships" / "real" / "finlandia-fitted.toml"
    yield f"{REEFERS} reefers", api.new_plan(write(reefers), ship=ship, ports=PORTS[:2])


def measure(plan: Plan, seed: int) -> list[object]:
    started, times = time.perf_counter(), []
    monitor = Monitor(lambda progress: times.append(time.perf_counter() - started))
    planned = stow(plan, METHODS[DEFAULT_METHOD], Options(LIMIT_S, seed=seed), monitor).plan
    seconds = time.perf_counter() - started
    return [f"{times[0]:.1f}", f"{seconds:.1f}", plan.voyage.units - evaluate(planned).without_place]


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[0])
    flags = parser.parse_args()
    optimiser.prepare_kernel()
    layout.prepare_kernel()
    print_header("List", "Seed", "First plan, s", "Finished drawing, s", "Stowed")
    with tempfile.TemporaryDirectory() as folder:
        for seed in flags.seeds:
            for name, plan in cases(flags.data, Path(folder), seed):
                print_row(name, seed, *measure(plan, seed))


if __name__ == "__main__":
    main()
