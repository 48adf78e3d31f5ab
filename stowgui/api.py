"""The public Python interface. docs/python-api.md says what is promised."""

import logging
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from numbers import Integral, Real
from pathlib import Path
from typing import Annotated, Any

from stowgui.editing.amendments import with_rules
from stowgui.editing.liftable_decks import is_auto, named_settings, with_decks_as_needed
from stowgui.editing.loading import advice, sailing
from stowgui.editing.loading.changes import mark_no_shows, reweigh
from stowgui.editing.loading.list_so_far import ListSoFar, mend_around, take_list_so_far
from stowgui.editing.loading.units import find_unit
from stowgui.editing.mending import MENDING_SECONDS
from stowgui.editing.naming import with_marks
from stowgui.editing.replanning import describe_offer, plan_again
from stowgui.editing.revising import revise
from stowgui.editing.tally.taking import mend_later_ports, port_named, take_tally
from stowgui.exporting import export_kind, write_export
from stowgui.formats import alternatives, ogc
from stowgui.formats.bookings.outcome import Choices, Reading
from stowgui.formats.bookings.rows.ports import rotation_from
from stowgui.formats.bookings.sheets.cells import Sheets, read_sheets
from stowgui.formats.bookings.tally_reader import interpret_tally
from stowgui.formats.call_table import read_call_figures
from stowgui.formats.leg_table import LegTable
from stowgui.formats.library import DEFAULT_SHIP, find_ship
from stowgui.formats.pdf_options import pdf_options
from stowgui.formats.plan_figures import work_out_figures
from stowgui.formats.plan_file import read_plan, write_plan
from stowgui.formats.plan_table import GmMargin
from stowgui.formats.report import report as _report
from stowgui.formats.rules_file import read_rules
from stowgui.formats.schema import Name, Number, Text, Whole, between, locating_errors, validate
from stowgui.formats.sharing import SharedFile
from stowgui.importing import instance_plan, read_list
from stowgui.model.booklet import LegSetting
from stowgui.model.errors import InputError
from stowgui.model.plan import MAX_SEED, Plan
from stowgui.model.voyage import Voyage
from stowgui.placement.aboard import keep_aboard
from stowgui.placement.place_numbers import find_places
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.planning.budget import DEFAULT_SECONDS, Monitor, Options
from stowgui.planning.methods import DEFAULT_METHOD, method_named
from stowgui.rules.changes import reopen, snapshot
from stowgui.rules.evaluator import Evaluation, evaluate

__all__ = [
    "InputError",
    "Plan",
    "advise",
    "compare",
    "delete_alternative",
    "export",
    "keep_alternative",
    "load",
    "mend",
    "new_plan",
    "no_show",
    "open_plan",
    "report",
    "sail",
    "save_plan",
    "set_call",
    "set_leg",
    "set_rules",
    "set_weight",
    "stow",
    "take_alternative",
    "tally",
]
_LOG = logging.getLogger("stowgui")


def new_plan(
    bookings: str | Path,
    *,
    ship: str | Path = DEFAULT_SHIP,
    ports: Sequence[str] | None = None,
    pol: str | None = None,
    pod: str | None = None,
    columns: Mapping[str, str | None] | None = None,
    values: Mapping[str, Mapping[str, str]] | None = None,
    encoding: str | None = None,
    deck_settings: Sequence[str] = (),
    rules: str | Path | None = None,
) -> Plan:
    """A plan with all the cargo of a booking list, or of an OGC instance, still ashore."""
    path, settings = Path(bookings), _names(deck_settings)
    if ogc.is_instance(path):
        return set_rules(instance_plan(path), rules)
    voyage = _read_voyage(path, encoding, _choices(columns, values, ports, pol, pod))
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
    gm_margin_m: float | None = None,
) -> Plan:
    """A new plan with the rules of a file, the planner's overbooking choices, or GM to keep in hand. No cargo moves."""
    plan = with_marks(reopen(plan), _names(must_go), _names(roll_first))
    if rules is not None:
        plan = with_rules(plan, read_rules(Path(rules), plan))
    if most_cargo is not None:
        plan = replace(plan, most_cargo=bool(most_cargo))
    if gm_margin_m is not None:
        plan = replace(plan, gm_margin_m=_check(GmMargin, gm_margin_m, "gm_margin_m"))
        if plan.gm_margin_m and not plan.ship.design.stability:
            raise InputError(f"{plan.ship.name} has no stability data, so a GM margin cannot be set")
    return plan


def set_call(
    plan: Plan,
    port: str | None = None,
    *,
    gangs: int | None = None,
    cars_per_hour: float | None = None,
    heavy_per_hour: float | None = None,
    arrival: str | None = None,
) -> Plan:
    """A new plan with these figures for one call, or for all. Those not given stay as they were."""
    given = {"gangs": gangs, "cars_per_hour": cars_per_hour, "heavy_per_hour": heavy_per_hour}
    figures = {name: _plain(value) for name, value in (given | {"arrival": arrival}).items()}
    return reopen(plan).with_call_settings(
        read_call_figures(plan, _check(Text | None, port, "port"), figures)
    )


def set_leg(
    plan: Plan,
    leg: int,
    *,
    consumables: Mapping[str, float] | None = None,
    held_t: Mapping[str, float] | None = None,
    sounded: bool = False,
    burn_t: float | None = None,
) -> Plan:
    """A new plan with one leg's consumables, burn and held tanks replaced. Legs count from 0."""
    table = {"leg": leg, "held_t": held_t or {}, "sounded": sounded, "burn_t": burn_t}
    table["consumables"] = consumables or None
    with locating_errors("the leg's settings"):
        setting = LegTable.model_validate(_plain(table)).build(plan.ship.design, len(plan.voyage.legs))
    settings = [other for other in plan.leg_settings if other.leg != leg]
    settings += [setting] if setting != LegSetting(setting.leg) else []
    return replace(reopen(plan), leg_settings=tuple(sorted(settings, key=lambda setting: setting.leg)))


def stow(
    plan: Plan,
    *,
    method: str = DEFAULT_METHOD,
    time_limit: float = DEFAULT_SECONDS,
    seed: int = 0,
    layout: bool = True,
    allow_ashore: bool = False,
) -> Plan:
    """A new plan, with all that is neither pinned nor already aboard planned afresh.

    Without `allow_ashore`, one that puts ashore cargo that had a place is only kept as an alternative.
    """
    options = _options(time_limit, seed)
    found = plan_again(reopen(plan), method_named(method), options, layout=layout, allow_ashore=allow_ashore)
    if not found.offered:
        return keep_aboard(plan, found.plan)
    name = alternatives.unused_name(plan, "Planned again")
    _LOG.warning("%s It is kept as the alternative “%s”.", describe_offer(found.plan, found.offered), name)
    return keep_aboard(plan, alternatives.keep_alternative(found.plan, name, found.offered))


def keep_alternative(plan: Plan, name: str) -> Plan:
    """A new plan that also holds this one under a name."""
    return alternatives.keep_alternative(plan, _check(Text, name, "name"))


def take_alternative(plan: Plan, name: str) -> Plan:
    """The alternative as the present plan. The one that it replaces is kept in its turn."""
    other = alternatives.read_alternative(plan, _check(Text, name, "name"))
    taken = alternatives.take_plan(reopen(plan), other)
    if remark := alternatives.describe_other_inputs(plan, other):
        _LOG.warning("%s: %s", name, remark)
    return taken


def delete_alternative(plan: Plan, name: str) -> Plan:
    return alternatives.delete_alternative(plan, _check(Text, name, "name"))


def compare(plan: Plan) -> dict[str, dict[str, Any]]:
    """What the plan and each of its alternatives carry and cost, by name. The first is the plan itself."""
    others = {kept.name: alternatives.read_alternative(plan, kept.name) for kept in plan.alternatives}
    plans = {alternatives.PRESENT: plan, **others}
    return {name: work_out_figures(own)._asdict() for name, own in plans.items()}


def mend(
    plan: Plan,
    *,
    put: Mapping[str, str] | None = None,
    fewest_moves: bool = False,
    bookings: str | Path | None = None,
    ports: Sequence[str] | None = None,
    pol: str | None = None,
    pod: str | None = None,
    columns: Mapping[str, str | None] | None = None,
    values: Mapping[str, Mapping[str, str]] | None = None,
    encoding: str | None = None,
    time_limit: float = MENDING_SECONDS,
    seed: int = 0,
    layout: bool = True,
) -> Plan:
    """A new plan that takes a newer list, or `put`s lots on decks, or else mends what is wrong. Little else moves."""
    options = _options(time_limit, seed)
    choices = _choices(columns, values, ports, pol, pod)
    newer = None if bookings is None else _read_voyage(Path(bookings), encoding, choices, plan.voyage)
    decks = list(_check(dict[Text, Name], put or {}, "put").items())
    return keep_aboard(
        plan, revise(reopen(plan), newer, decks, options, Monitor(), layout, fewest_moves).plan
    )


def tally(
    plan: Plan,
    loaded: str | Path,
    *,
    port: str,
    columns: Mapping[str, str | None] | None = None,
    values: Mapping[str, Mapping[str, str]] | None = None,
    encoding: str | None = None,
    confirm: bool = False,
    in_progress: bool = False,
    time_limit: float = MENDING_SECONDS,
    seed: int = 0,
    layout: bool = True,
) -> Plan:
    """A new plan that has sailed from `port` with what was `loaded` there, and whose later ports are mended.

    With `in_progress` she has not sailed: those units are aboard and fixed, and the rest are still to come.
    """
    options, call = _options(time_limit, seed), port_named(plan.voyage, _check(Text, port, "port"))
    reading = interpret_tally(_read_sheets(Path(loaded), encoding), _choices(columns, values), plan, call)
    reading.settled()
    taken = (take_list_so_far if in_progress else take_tally)(plan, call, reading.loaded, reading.unchecked)
    if taken.questions and not confirm:
        raise InputError(f"{loaded}: {' '.join(taken.questions)} If the list is correct, pass confirm=True.")
    _log_reading(reading, taken.remarks)
    if isinstance(taken, ListSoFar):
        return mend_around(plan, taken.plan, options)
    return mend_later_ports(taken, options, layout=layout)


def advise(plan: Plan, unit: str) -> dict[str, Any]:
    """Where a unit that has just arrived should go: `deck` and `place`, which are None if it must wait, and `text`."""
    found = advice.advise(plan, find_unit(plan, _check(Text, unit, "unit")))
    place = found.place and find_places(found.plan, plan.sailed, [found.place])[found.place]
    return {
        "deck": place and plan.ship.deck_name(place.deck),
        "place": place and place.number,
        "text": f"{found.text}. {found.remark}".strip(),
    }


def load(plan: Plan, unit: str) -> Plan:
    """A new plan with a unit aboard, in the place that `advise` gives."""
    return advice.take_advice(advice.advise(reopen(plan), find_unit(plan, _check(Text, unit, "unit"))))


def set_weight(plan: Plan, unit: str, weight_t: float) -> Plan:
    """A new plan with what a unit has been found to weigh, at the port where she is loading."""
    weight_t = _check(Annotated[Number, between(0.01, math.inf)], weight_t, "weight_t")
    return reweigh(reopen(plan), find_unit(plan, _check(Text, unit, "unit")), weight_t)[0]


def no_show(plan: Plan, units: Sequence[str]) -> Plan:
    """A new plan without these units, which will not come. Their places stay empty."""
    return mark_no_shows(reopen(plan), [find_unit(plan, name) for name in _names(units)])


def sail(plan: Plan) -> Plan:
    """A new plan that has sailed from the port where she was loading. What is not aboard is short-shipped."""
    if not plan.loading:
        raise InputError("no loading is in progress")
    return sailing.sail(reopen(plan))


def report(plan: Plan, *, since: Plan | None = None) -> dict[str, Any]:
    """The JSON report."""
    return _report(_evaluate_since(plan, since))


def export(
    plan: Plan,
    path: str | Path,
    *,
    since: Plan | None = None,
    pack: str | None = None,
    ports: Sequence[str] | None = None,
) -> None:
    """Write a PDF, XLSX, CSV or JSON report, by the path's ending."""
    if (pack or ports) and export_kind(Path(path), None) != "pdf":
        raise InputError(f"{path}: pack and ports choose the pages of a PDF")
    pages = pdf_options(plan, pack=pack, ports=_names(ports) if ports else None)
    write_export(_evaluate_since(plan, since), Path(path), pdf=pages)


def open_plan(path: str | Path) -> Plan:
    return read_plan(Path(path))


def save_plan(plan: Plan, path: str | Path) -> None:
    if holder := SharedFile(Path(path)).holder():
        _LOG.warning("%s is open in stowgui (%s), which must reload it.", path, holder)
    write_plan(Path(path), plan)


def _check(schema: Any, argument: object, name: str) -> Any:
    """Validates an argument as the same value would be validated in a file."""
    return validate(schema, _plain(argument), name)


def _plain(value: object) -> object:
    """Callers may have numpy's numbers and any kind of mapping."""
    if isinstance(value, Mapping):
        return {str(key): _plain(entry) for key, entry in value.items()}
    if isinstance(value, Real) and not isinstance(value, bool):
        return int(value) if isinstance(value, Integral) else float(value)
    return str(value) if isinstance(value, str) else value


def _names(names: Sequence[str]) -> tuple[str, ...]:
    """One name alone is not a list of its letters."""
    return (names,) if isinstance(names, str) else tuple(map(str, names))


def _choices(
    columns: Mapping[str, str | None] | None,
    values: Mapping[str, Mapping[str, str]] | None,
    ports: Sequence[str] | None = None,
    pol: str | None = None,
    pod: str | None = None,
) -> Choices:
    calls = None if ports is None else rotation_from(ports) if isinstance(ports, str) else _names(ports)
    if not all(map(str.strip, calls or ())):
        raise InputError("ports: a name is empty")
    chosen = _check(dict[Text, Text | None], columns or {}, "columns")
    meanings = _check(dict[Text, dict[Text, Text | None]], values or {}, "values")
    return Choices(
        ports=calls,
        pol=_check(Text | None, pol, "pol"),
        pod=_check(Text | None, pod, "pod"),
        values={
            (name, text): meant or "" for name, texts in meanings.items() for text, meant in texts.items()
        },
        columns={name: column or None for name, column in chosen.items()},
    )


def _read_sheets(path: Path, encoding: str | None) -> Sheets:
    return read_sheets(path, _check(Text | None, encoding, "encoding"))


def _read_voyage(path: Path, encoding: str | None, choices: Choices, known: Voyage | None = None) -> Voyage:
    reading = read_list(_read_sheets(path, encoding), choices, known)
    _log_reading(reading)
    return reading.settled()


def _log_reading(reading: Reading, remarks: Sequence[str] = ()) -> None:
    """What the window points out is a warning, which a program shows without being set up to."""
    for line in (*reading.assumptions, *remarks):
        _LOG.log(
            logging.WARNING if line in reading.cautions else logging.INFO, "%s: %s", reading.source, line
        )


def _options(time_limit: float, seed: int) -> Options:
    if not (seconds := _check(Annotated[Number, between(0, math.inf)], time_limit, "the time limit")):
        raise InputError("the time limit must be above 0")
    seed = _check(Annotated[Whole, between(0, math.inf)], seed, "the seed")
    return Options(seconds=seconds, seed=seed % (MAX_SEED + 1))


def _evaluate_since(plan: Plan, since: Plan | None) -> Evaluation:
    return evaluate(replace(plan, last_final=snapshot(since, "the earlier plan")) if since else plan)
