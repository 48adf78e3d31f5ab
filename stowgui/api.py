"""The public Python interface. docs/python-api.md says what is promised."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from stowgui.editing.liftable_decks import is_auto, named_settings, with_decks_as_needed
from stowgui.editing.mending import MENDING_SECONDS
from stowgui.editing.naming import with_marks
from stowgui.editing.revising import revised
from stowgui.exporting import write_export
from stowgui.formats import ogc
from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.sheets.cells import read_sheets
from stowgui.formats.fields import Field
from stowgui.formats.library import DEFAULT_SHIP, find_ship
from stowgui.formats.plan_extras import leg_setting_from
from stowgui.formats.plan_file import read_plan, write_plan
from stowgui.formats.report import report as _report
from stowgui.formats.rules_file import read_rules
from stowgui.formats.sharing import SharedFile
from stowgui.importing import instance_plan, read_list
from stowgui.layout.finishing import with_layout
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.voyage import Voyage
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.planning.budget import DEFAULT_SECONDS, Monitor, Options
from stowgui.planning.methods import DEFAULT_METHOD, method_named
from stowgui.rules.changes import reopened, snapshot
from stowgui.rules.evaluator import Evaluation, evaluate

__all__ = [
    "InputError",
    "Plan",
    "export",
    "mend",
    "new_plan",
    "open_plan",
    "report",
    "save_plan",
    "set_leg",
    "set_rules",
    "stow",
]
_LOG = logging.getLogger("stowgui")


def new_plan(
    bookings: str | Path,
    *,
    ship: str | Path = DEFAULT_SHIP,
    ports: Sequence[str] | None = None,
    deck_settings: Sequence[str] = (),
    rules: str | Path | None = None,
) -> Plan:
    """A plan with all the cargo of a booking list, or of an OGC instance, still ashore."""
    path, settings = Path(bookings), [deck_settings] if isinstance(deck_settings, str) else deck_settings
    if ogc.is_instance(path):
        return set_rules(instance_plan(path), rules)
    voyage = _voyage(path, ports)
    plan = set_rules(empty_plan(find_ship(ship, named_settings(settings)), voyage), rules)
    if is_auto(settings):
        plan, reasons = with_decks_as_needed(plan)
        for reason in reasons:
            _LOG.info("%s: %s", path, reason)
    return plan


def set_rules(
    plan: Plan,
    rules: str | Path | None = None,
    *,
    must_go: Sequence[str] = (),
    roll_first: Sequence[str] = (),
    most_cargo: bool | None = None,
) -> Plan:
    """A new plan with the rules of a file, or the planner's word on overbooking. No cargo moves."""
    plan = with_marks(reopened(plan), must_go, roll_first)
    plan = plan if rules is None else replace(plan, rules=read_rules(Path(rules), plan))
    return plan if most_cargo is None else replace(plan, most_cargo=bool(most_cargo))


def set_leg(
    plan: Plan,
    leg: int,
    *,
    consumables: Mapping[str, float] | None = None,
    held_t: Mapping[str, float] | None = None,
) -> Plan:
    """A new plan with one leg's consumables and held tanks replaced. Legs count from 0."""
    table = {"leg": leg, "held_t": dict(held_t or {})} | (
        {"consumables": dict(consumables)} if consumables else {}
    )
    setting = leg_setting_from(Field(table, "set_leg"), plan.ship.design.stability, len(plan.voyage.legs))
    settings = [other for other in plan.leg_settings if other.leg != leg]
    settings += [setting] if setting.consumables or setting.held else []
    return replace(reopened(plan), leg_settings=tuple(sorted(settings, key=lambda setting: setting.leg)))


def stow(
    plan: Plan,
    *,
    method: str = DEFAULT_METHOD,
    time_limit: float = DEFAULT_SECONDS,
    seed: int = 0,
    layout: bool = True,
) -> Plan:
    """A new plan, with all that is neither pinned nor already aboard planned afresh."""
    options = _options(time_limit, seed)
    return _finished(method_named(method).run(reopened(plan), options).plan, layout)


def mend(
    plan: Plan,
    *,
    put: Mapping[str, str] | None = None,
    bookings: str | Path | None = None,
    ports: Sequence[str] | None = None,
    time_limit: float = MENDING_SECONDS,
    seed: int = 0,
    layout: bool = True,
) -> Plan:
    """A new plan that takes a newer list, or `put`s lots on decks, or else mends what is wrong. Little else moves."""
    options = _options(time_limit, seed)
    newer = None if bookings is None else _voyage(Path(bookings), ports, plan.voyage)
    return _finished(revised(reopened(plan), newer, (put or {}).items(), options, Monitor()).plan, layout)


def report(plan: Plan, *, since: Plan | None = None) -> dict[str, Any]:
    """The JSON report."""
    return _report(_judged(plan, since))


def export(plan: Plan, path: str | Path, *, since: Plan | None = None) -> None:
    """Write a PDF, XLSX, CSV or JSON report, by the path's ending."""
    write_export(_judged(plan, since), Path(path))


def open_plan(path: str | Path) -> Plan:
    return read_plan(Path(path))


def save_plan(plan: Plan, path: str | Path) -> None:
    if holder := SharedFile(Path(path)).holder():
        _LOG.warning("%s is open in stowgui (%s), which must reload it.", path, holder)
    write_plan(Path(path), plan)


def _voyage(path: Path, ports: Sequence[str] | None, known: Voyage | None = None) -> Voyage:
    reading = read_list(
        read_sheets(path), Choices(ports=None if ports is None else tuple(map(str, ports))), known
    )
    for assumption in reading.assumptions:
        _LOG.info("%s: %s", path, assumption)
    return reading.settled()


def _options(time_limit: float, seed: int) -> Options:
    if not time_limit > 0 or seed < 0:
        raise InputError("the time limit must be above 0, and the seed 0 or more")
    return Options(seconds=time_limit, seed=seed)


def _finished(plan: Plan, layout: bool) -> Plan:
    return with_layout(plan) if layout else replace(plan, layout=None)


def _judged(plan: Plan, since: Plan | None) -> Evaluation:
    return evaluate(replace(plan, last_final=snapshot(since, "the earlier plan")) if since else plan)
