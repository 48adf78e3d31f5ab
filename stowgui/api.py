"""The public Python interface. docs/python-api.md says what is promised."""

import logging
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from stowgui.exporting import write_export
from stowgui.formats import ogc
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.reading import Choices
from stowgui.formats.bookings.sheets import read_sheets
from stowgui.formats.library import DEFAULT_SHIP, find_ship
from stowgui.formats.plan_file import read_plan, write_plan
from stowgui.formats.report import report as _report
from stowgui.formats.sharing import SharedFile
from stowgui.importing import instance_plan
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.planning.budget import DEFAULT_SECONDS, Options
from stowgui.planning.methods import DEFAULT_METHOD, method_named
from stowgui.rules.evaluator import evaluate

__all__ = ["InputError", "Plan", "export", "new_plan", "open_plan", "report", "save_plan", "stow"]


def new_plan(
    bookings: str | Path,
    *,
    ship: str | Path = DEFAULT_SHIP,
    ports: Sequence[str] | None = None,
    deck_settings: Sequence[str] = (),
) -> Plan:
    """A plan with all the cargo of a booking list, or of an OGC instance, still ashore."""
    path = Path(bookings)
    if ogc.is_instance(path):
        return instance_plan(path)
    reading = interpret(read_sheets(path), Choices(ports=None if ports is None else tuple(map(str, ports))))
    for assumption in reading.assumptions:
        logging.getLogger("stowgui").info("%s: %s", path, assumption)
    return empty_plan(find_ship(ship, deck_settings), reading.settled())


def stow(
    plan: Plan, *, method: str = DEFAULT_METHOD, time_limit: float = DEFAULT_SECONDS, seed: int = 0
) -> Plan:
    """A new plan, with all that is neither pinned nor already aboard planned afresh."""
    if not time_limit > 0 or seed < 0:
        raise InputError("the time limit must be above 0, and the seed 0 or more")
    return method_named(method).run(plan, Options(seconds=time_limit, seed=seed)).plan


def report(plan: Plan) -> dict[str, Any]:
    """The JSON report."""
    return _report(evaluate(plan))


def export(plan: Plan, path: str | Path) -> None:
    """Write a PDF, XLSX, CSV or JSON report, by the path's ending."""
    write_export(evaluate(plan), Path(path))


def open_plan(path: str | Path) -> Plan:
    return read_plan(Path(path))


def save_plan(plan: Plan, path: str | Path) -> None:
    if holder := SharedFile(Path(path)).holder():
        logging.getLogger("stowgui").warning(
            "%s is open in stowgui (%s), which must reload it.", path, holder
        )
    write_plan(Path(path), plan)
