"""Reading a long list, and exporting a PDF."""

import csv
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import xlsxwriter
from common import arguments, unplanned

from stowgui import api
from stowgui.formats.library import find_design
from stowgui.formats.ship_file import write_design
from stowgui.model.voyage import Voyage

ROWS = 20_000


def reading(data: Path, folder: Path) -> None:
    header, *rows = csv.reader((data / "bookings" / "per-vehicle.csv").read_text("utf-8-sig").splitlines())
    table = [header, *([f"VIN{number:014}", *rows[number % len(rows)][1:]] for number in range(ROWS))]
    with (folder / "long.csv").open("w", newline="") as file:
        csv.writer(file).writerows(table)
    with xlsxwriter.Workbook(folder / "long.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate(table):
            sheet.write_row(number, 0, row)
    for name in ("long.csv", "long.xlsx"):
        started = time.perf_counter()
        plan = api.new_plan(folder / name, ports=("KRPTK", "KRUSN", "SGSIN", "AEJEA", "BEZEE"))
        print(f"{name}: {plan.voyage.units:,} rows read in {time.perf_counter() - started:.2f} s")


def changed(voyage: Voyage, rng: random.Random) -> Voyage:
    """5% of the vehicles: some cancelled, some added to lots, and some in new lots."""
    lots, left = list(voyage.lots), round(0.05 * voyage.units)
    while left:
        at = rng.randrange(len(voyage.lots))
        units = min(left, rng.randint(1, max(lots[at].units // 3, 1)))
        kind = rng.choice(("cancel", "add", "new")) if lots[at].units > units else "add"
        if kind == "new":
            lots.append(replace(lots[at], id=f"N{len(lots)}", units=units))
        else:
            lots[at] = replace(lots[at], units=lots[at].units + (units if kind == "add" else -units))
        left -= units
    return replace(voyage, lots=tuple(lots))


def exporting(data: Path, folder: Path) -> None:
    for is_drawn, ship in ((False, "plain"), (True, "drawn")):
        api.save_plan(api.stow(unplanned(data, "full-7", is_drawn), time_limit=5), folder / "plan.stow")
        started = time.perf_counter()
        command = [sys.executable, "-m", "stowgui", "export", "plan.stow", "-o", "plan.pdf"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        seconds, size = time.perf_counter() - started, (folder / "plan.pdf").stat().st_size / 1e6
        print(f"full-7 on the {ship} ship as PDF, the whole command: {seconds:.2f} s, {size:.2f} MB")


def weighed(data: Path, folder: Path) -> None:
    """Each vehicle has a chassis number and a weight of its own. The ship is made large enough for all."""
    design = find_design(data / "ships" / "pctc-8113.toml")
    decks = tuple(replace(deck, capacity_ceu=4 * deck.capacity_ceu) for deck in design.decks)
    write_design(folder / "large.toml", replace(design, decks=decks))
    rng, ports = random.Random(0), ("Nagoya", "Ulsan", "Singapore", "Piraeus", "Zeebrugge")
    with (folder / "weighed.csv").open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(("VIN", "POL", "POD", "Model", "Length m", "Width m", "Height m", "Weight kg"))
        for number in range(ROWS):
            trip, model = (rng.choice(ports[:2]), rng.choice(ports[2:])), f"Model {rng.randrange(8)}"
            table.writerow((f"JTDKB{number:012}", *trip, model, 4.2, 1.7, 1.5, rng.randint(1100, 1500)))
    plan = api.stow(
        api.new_plan(folder / "weighed.csv", ship=folder / "large.toml", ports=ports), time_limit=5
    )
    api.save_plan(plan, folder / "weighed.stow")
    started = time.perf_counter()
    command = [sys.executable, "-m", "stowgui", "export", "weighed.stow", "-o", "weighed.pdf"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    print(
        f"{ROWS:,} weighed vehicles: {len(plan.voyage.lots):,} lots, {sum(plan.unplaced.values()):,} unplaced "
        f"after 5 s; as PDF, the whole command: {time.perf_counter() - started:.2f} s"
    )


if __name__ == "__main__":
    shared = arguments(__doc__).parse_args().data
    with tempfile.TemporaryDirectory() as scratch:
        for benchmark in (reading, exporting, weighed):
            benchmark(shared, Path(scratch))
