"""The GM in hand and the consumables that the planner last set for each ship, for her next voyage."""

import hashlib
import json
from contextlib import suppress
from dataclasses import replace

from stowgui.formats.booklet_table import MassEntry, MassTable
from stowgui.formats.parsing import parse_json
from stowgui.formats.plan_table import GmMargin
from stowgui.formats.schema import validate
from stowgui.model.booklet import LegSetting
from stowgui.model.errors import InputError
from stowgui.model.leg_faults import consumables_fault
from stowgui.model.plan import Plan
from stowgui.stability.loads import setting_of
from stowgui.ui.widgets import settings


def recall_for_ship(plan: Plan) -> tuple[Plan, str]:
    """A new voyage's plan with what is remembered, and a sentence that says so."""
    said = []
    # Damaged settings are no reason to refuse a booking list.
    with suppress(InputError):
        if metres := _read_setting(plan, "gm_margin_m"):
            plan = replace(plan, gm_margin_m=validate(GmMargin, parse_json(metres, ""), ""))
            said.append(f"a GM margin of {plan.gm_in_hand_m:.2f} m")
        if table := _read_setting(plan, "consumables"):
            mass = validate(MassEntry, parse_json(table, ""), "")
            if not consumables_fault(plan.ship.design, mass):
                plan = replace(plan, leg_settings=tuple(LegSetting(leg, mass) for leg in plan.voyage.legs))
                said.append(f"{mass.t:,.0f} t of consumables on each departure")
    return plan, f"As last set for this ship: {' and '.join(said)}." if said else ""


def remember_for_ship(before: Plan, plan: Plan) -> None:
    """After each edit or undo, so that a change that is undone is forgotten too."""
    if before.ship.name != plan.ship.name or before.voyage.ports != plan.voyage.ports:
        return
    if plan.gm_margin_m != before.gm_margin_m:
        _store(plan, "gm_margin_m", plan.gm_margin_m)
    for leg in plan.voyage.legs:
        if (mass := setting_of(plan, leg).consumables) != setting_of(before, leg).consumables:
            _store(plan, "consumables", mass and MassTable.dump(mass))
            break


def _read_setting(plan: Plan, name: str) -> str:
    return str(settings().value(_key(plan, name), "")) if plan.ship.design.stability else ""


def _store(plan: Plan, name: str, value: object) -> None:
    settings().setValue(_key(plan, name), "" if value is None else json.dumps(value))


def _key(plan: Plan, name: str) -> str:
    return f"ships/{hashlib.sha256(plan.ship.name.encode()).hexdigest()[:16]}/{name}"
