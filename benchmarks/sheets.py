"""The PDF of 20,000 vehicles on the default ship, each with a chassis number and a weight of its own.

Times are for the whole command.
"""

import argparse
import csv
import random
import subprocess
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

from common import print_header, print_row
from pypdf import PdfReader

from stowgui import api

ROWS = 20_000
PORTS = ("Nagoya", "Ulsan", "Singapore", "Piraeus", "Zeebrugge")
TRIPS = {
    "overbooked": [(pol, pod) for pol in PORTS[:2] for pod in PORTS[2:]],
    "all carried": list(pairwise(PORTS)),
}


def planned(trips: list[tuple[str, str]], saved: Path, seed: int) -> None:
    rng = random.Random(seed)
    with saved.with_suffix(".csv").open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(("VIN", "POL", "POD", "Model", "Length m", "Width m", "Height m", "Weight kg"))
        for number in range(ROWS):
            trip, model = rng.choice(trips), f"Model {rng.randrange(8)}"
            table.writerow((f"JTDKB{number:012}", *trip, model, 4.2, 1.7, 1.5, rng.randint(1100, 1500)))
    plan = api.new_plan(saved.with_suffix(".csv"), ports=PORTS)
    api.save_plan(api.stow(plan, time_limit=5, seed=seed), saved)


def measure(folder: Path, seed: int) -> None:
    print_header("Voyage", "Stowed", "Pages", "MB", "Seconds")
    for name, trips in TRIPS.items():
        saved, pdf = folder / f"{name}-{seed}.stow", folder / f"{name}.pdf"
        if not saved.exists():
            planned(trips, saved, seed)
        started = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "stowgui", "export", saved, "-o", pdf], check=True, capture_output=True
        )
        seconds, stowed = time.perf_counter() - started, ROWS - sum(api.open_plan(saved).unplaced.values())
        print_row(
            name, stowed, len(PdfReader(pdf).pages), round(pdf.stat().st_size / 1e6, 1), round(seconds, 1)
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--plans", type=Path, help="a folder that keeps the plans between runs")
    flags = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        measure(flags.plans or Path(scratch), flags.seed)


if __name__ == "__main__":
    main()
