"""What the benchmarks share: the test data, the referee, and reading the clock and memory."""

import argparse
import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from stowgui import api
from stowgui.exporting import write_export
from stowgui.formats.bookings.writer import booking_list
from stowgui.model.plan import Plan
from stowgui.rules.evaluator import evaluate

ROOT = Path(__file__).resolve().parent.parent


def arguments(doc: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=doc)
    data = "the folder with voyages/, ships/, bookings/, ogc/ and referee.py (default: ../shared)"
    parser.add_argument("data", type=Path, nargs="?", default=ROOT.parent / "shared", help=data)
    return parser


def ship_for(data: Path, voyage: str, is_drawn: bool = False) -> Path:
    """From the test data, so that figures do not move with the library's ships."""
    name = "pctc-7500" if voyage.startswith(("full", "cars")) else "pctc-8113"
    return data / "ships" / ("drawn" if is_drawn else "") / f"{name}.toml"


def voyage_names(data: Path) -> list[str]:
    return sorted(path.stem for path in (data / "voyages").glob("*.csv"))


def unplanned(data: Path, voyage: str, is_drawn: bool = False) -> Plan:
    return api.new_plan(data / "voyages" / f"{voyage}.csv", ship=ship_for(data, voyage, is_drawn))


def judged(data: Path, voyage: str, plan: Plan) -> dict[str, Any]:
    """The verdict on a plan for a voyage's ship and its own lots: the surveyor's on a drawn ship."""
    is_drawn = plan.ship.design.is_drawn
    judge = data / ("surveyor.py" if is_drawn else "referee.py")
    with tempfile.TemporaryDirectory() as folder:
        bookings = data / "voyages" / f"{voyage}.csv"
        if plan.voyage.lots != unplanned(data, voyage).voyage.lots:
            bookings = Path(folder) / "bookings.csv"
            bookings.write_bytes(booking_list(plan.voyage))
        return refereed(judge, plan, ship_for(data, voyage, is_drawn), bookings)


def refereed(referee: Path, plan: Plan, *inputs: Path) -> dict[str, Any]:
    """The referee's verdict. An invalid plan ends the benchmark."""
    with tempfile.TemporaryDirectory() as folder:
        exported = Path(folder) / "plan.json"
        write_export(evaluate(plan), exported, "ogc" if plan.contest else "json")
        done = subprocess.run([sys.executable, referee, *inputs, exported], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"the referee rejects {plan.voyage.name}: {done.stdout}{done.stderr}")
    verdict: dict[str, Any] = json.loads(done.stdout)
    return verdict


def percentile(values: Sequence[float], share: float) -> float:
    return sorted(values)[math.ceil(share * len(values)) - 1]


def resident_mb(process: int | str = "self", field: str = "VmRSS") -> float:
    """Linux only. `VmHWM` is the peak."""
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 1024


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*cells: str) -> None:
    print_row(*cells)
    print("|" + "---|" * len(cells))
