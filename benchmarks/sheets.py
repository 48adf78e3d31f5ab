"""The PDF of 20,000 vehicles on the default ship, each with a chassis number and a weight of its own.

Times are the processor's, for the whole command. With a folder, the plans are kept there and used again.
"""

import csv
import os
import random
import subprocess
import sys
import tempfile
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


def planned(trips: list[tuple[str, str]], saved: Path) -> None:
    rng = random.Random(0)
    with saved.with_suffix(".csv").open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(("VIN", "POL", "POD", "Model", "Length m", "Width m", "Height m", "Weight kg"))
        for number in range(ROWS):
            trip, model = rng.choice(trips), f"Model {rng.randrange(8)}"
            table.writerow((f"JTDKB{number:012}", *trip, model, 4.2, 1.7, 1.5, rng.randint(1100, 1500)))
    api.save_plan(api.stow(api.new_plan(saved.with_suffix(".csv"), ports=PORTS), time_limit=5), saved)


def main(folder: Path) -> None:
    print_header("Voyage", "Stowed", "Pages", "MB", "Seconds")
    for name, trips in TRIPS.items():
        saved, pdf = folder / f"{name}.stow", folder / f"{name}.pdf"
        if not saved.exists():
            planned(trips, saved)
        before = sum(os.times()[2:4])
        subprocess.run(
            [sys.executable, "-m", "stowgui", "export", saved, "-o", pdf], check=True, capture_output=True
        )
        seconds, stowed = sum(os.times()[2:4]) - before, ROWS - sum(api.open_plan(saved).unplaced.values())
        print_row(
            name, stowed, len(PdfReader(pdf).pages), round(pdf.stat().st_size / 1e6, 1), round(seconds, 1)
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if sys.argv[1:] else scratch))
