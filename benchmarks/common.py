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
from stowgui.model.plan import Plan
from stowgui.rules.evaluator import evaluate

ROOT = Path(__file__).resolve().parent.parent


def arguments(doc: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=doc)
    data = "the folder with voyages/, ships/, bookings/, ogc/ and referee.py (default: ../shared)"
    parser.add_argument("data", type=Path, nargs="?", default=ROOT.parent / "shared", help=data)
    return parser


def ship_for(voyage: str) -> str:
    return "pctc-7500" if voyage.startswith("full") else "pctc-8113"


def voyage_names(data: Path) -> list[str]:
    return sorted(path.stem for path in (data / "voyages").glob("*.csv"))


def unplanned(data: Path, voyage: str) -> Plan:
    return api.new_plan(data / "voyages" / f"{voyage}.csv", ship=ship_for(voyage))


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
