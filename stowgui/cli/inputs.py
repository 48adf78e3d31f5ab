"""From the flags to a plan and the options of a run."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from stowgui.api import set_leg, set_rules
from stowgui.cli.calls import apply_call_flags
from stowgui.editing.liftable_decks import is_auto, named_settings, with_decks_as_needed
from stowgui.editing.tally.taking import port_named
from stowgui.exporting import EXPORT_FORMATS, export_kind
from stowgui.formats import ogc
from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.sheets.cells import read_sheets
from stowgui.formats.files import check_writable, real_path
from stowgui.formats.library import DEFAULT_SHIP, find_ship
from stowgui.formats.parsing import repeated
from stowgui.formats.plan_file import SUFFIX, read_plan
from stowgui.importing import instance_plan, read_list
from stowgui.model.booklet import LegSetting
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.ship import Ship
from stowgui.model.voyage import Voyage
from stowgui.model.words import ceu, counted
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.planning.budget import DEFAULT_SECONDS, Options
from stowgui.planning.study.avco import Priority
from stowgui.rules.changes import reopen
from stowgui.stability.loads import setting_of


def options_from(flags: Namespace) -> Options:
    seconds = flags.time_limit or (None if flags.step_limit else DEFAULT_SECONDS)
    return Options(seconds, flags.step_limit, flags.seed, Priority(flags.priority))


def ship_from(flags: Namespace) -> Ship:
    return find_ship(flags.ship or DEFAULT_SHIP, named_settings(flags.deck_setting or ()))


def plan_from(flags: Namespace) -> Plan:
    plan = apply_planner_flags(_open_plan(flags), flags)
    if is_auto(flags.deck_setting or ()):
        plan, reasons = with_decks_as_needed(plan)
        for reason in reasons:
            print(f"  {reason}")
    return plan


def apply_planner_flags(plan: Plan, flags: Namespace) -> Plan:
    plan = set_rules(
        plan,
        flags.rules,
        must_go=flags.must_go,
        roll_first=flags.roll_first,
        most_cargo=flags.most_cargo or None,
        gm_margin_m=flags.gm_margin,
    )
    return _apply_burns(apply_call_flags(plan, flags), flags.burn)


def apply_leg_setting(plan: Plan, setting: LegSetting) -> Plan:
    """Checked as the API checks it."""
    return set_leg(
        plan,
        setting.leg,
        consumables=setting.consumables and setting.consumables._asdict(),
        held_t=dict(setting.held),
        sounded=setting.is_sounded,
        burn_t=setting.burn_t,
    )


def _apply_burns(plan: Plan, burns: list[tuple[str, float]]) -> Plan:
    try:
        legs = [port_named(plan.voyage, port) for port, _ in burns]
        if twice := repeated(plan.voyage.calls[leg] for leg in legs):
            raise InputError(f"{twice} is given twice")
        for leg, (_, tonnes) in zip(legs, burns, strict=True):
            plan = apply_leg_setting(plan, setting_of(plan, leg)._replace(burn_t=tonnes))
    except InputError as error:
        raise InputError(f"--burn: {error}") from error
    return plan


def _open_plan(flags: Namespace) -> Plan:
    path: Path = flags.file
    if path.suffix.lower() == SUFFIX or ogc.is_instance(path):
        if flags.ship or named_settings(flags.deck_setting or ()) or flags.ports or flags.pol or flags.pod:
            raise InputError(
                f"{path} brings its own ship and ports: leave out --ship, --deck-setting, --ports, --pol and --pod"
            )
        return instance_plan(path, flags.seed) if ogc.is_instance(path) else reopen(read_plan(path))
    ship, voyage = ship_from(flags), voyage_from(path, flags)
    if not flags.ship:
        print(f"  The ship is {DEFAULT_SHIP} (--ship).")
    return empty_plan(ship, voyage, flags.seed)


def voyage_from(path: Path, flags: Namespace, known: Voyage | None = None) -> Voyage:
    """A newer list for a `known` voyage keeps its rotation, unless it has other ports."""
    choices = replace(choices_from(flags), ports=flags.ports, pol=flags.pol, pod=flags.pod)
    reading = read_list(read_sheets(path, flags.encoding), choices, known)
    voyage = reading.settled(flags.skip_bad_rows)
    room = ceu(sum(voyage.volumes.values()))
    print(f"{path}: {counted(len(voyage.lots), 'lot')}, {counted(voyage.units, 'vehicle')}, {room}")
    for line in reading.assumptions:
        print(f"  {line}")
    return voyage


def choices_from(flags: Namespace) -> Choices:
    return Choices(
        sheet=flags.sheet,
        header_row=flags.header_row,
        decimal={"point": ".", "comma": ","}.get(flags.decimal),
        columns={name: column or None for name, column in flags.column},
        units={name: unit.lower() for name, unit in flags.unit},
        values={(name, text): meaning for name, text, meaning in flags.value},
        skip_bad_rows=flags.skip_bad_rows,
        skip_hidden_rows=flags.skip_hidden_rows,
    )


def check_plan_output(path: Path, *inputs: Path) -> None:
    check_output(path, *inputs)
    if export_kind(path, None) in EXPORT_FORMATS:
        raise InputError(
            f"{path}: this command writes a plan, so the name must end in {SUFFIX}. For other formats, use "
            "`stowgui export`"
        )


def check_output(path: Path, *inputs: Path) -> None:
    """Refuse an output that cannot be written, before a long run is spent on it."""
    if any(real_path(path) == real_path(other) for other in inputs):
        raise InputError(f"{path}: writing this would overwrite another file of the same command")
    if not path.parent.is_dir() or path.is_dir():
        raise InputError(
            f"{path}: cannot be written: {'it is a folder' if path.is_dir() else 'no such folder'}"
        )
    check_writable(path)
