"""From the flags to a plan and the options of a run."""

from argparse import Namespace
from pathlib import Path

from stowgui.formats import ogc
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.reading import Choices
from stowgui.formats.bookings.sheets import read_sheets
from stowgui.formats.files import check_writable, real_path
from stowgui.formats.library import DEFAULT_SHIP, find_ship
from stowgui.formats.plan_file import SUFFIX, read_plan
from stowgui.importing import instance_plan
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.ship import Ship
from stowgui.model.words import ceu, counted
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.planning.budget import DEFAULT_SECONDS, Options
from stowgui.planning.study.avco import Priority


def options_from(flags: Namespace) -> Options:
    seconds = flags.time_limit or (None if flags.step_limit else DEFAULT_SECONDS)
    return Options(seconds, flags.step_limit, flags.seed, Priority(flags.priority))


def ship_from(flags: Namespace) -> Ship:
    return find_ship(flags.ship or DEFAULT_SHIP, flags.deck_setting or ())


def plan_from(flags: Namespace) -> Plan:
    path: Path = flags.file
    if path.suffix.lower() == SUFFIX or ogc.is_instance(path):
        if flags.ship or flags.deck_setting or flags.ports:
            raise InputError(
                f"{path} brings its own ship and ports: leave out --ship, --deck-setting and --ports"
            )
        return instance_plan(path, flags.seed) if ogc.is_instance(path) else read_plan(path)
    ship = ship_from(flags)
    choices = Choices(
        sheet=flags.sheet,
        header_row=flags.header_row,
        decimal={"point": ".", "comma": ","}.get(flags.decimal),
        columns={name: column or None for name, column in flags.column},
        units={name: unit.lower() for name, unit in flags.unit},
        ports=flags.ports,
        skip_bad_rows=flags.skip_bad_rows,
        skip_hidden_rows=flags.skip_hidden_rows,
    )
    reading = interpret(read_sheets(path, flags.encoding), choices)
    voyage = reading.settled(flags.skip_bad_rows)
    room = ceu(sum(voyage.volumes.values()))
    print(f"{path}: {counted(len(voyage.lots), 'lot')}, {counted(voyage.units, 'vehicle')}, {room}")
    for line in reading.assumptions + ([] if flags.ship else [f"The ship is {DEFAULT_SHIP} (--ship)."]):
        print(f"  {line}")
    return empty_plan(ship, voyage, flags.seed)


def check_output(path: Path, *inputs: Path) -> None:
    """Before a long run, not after it."""
    if any(real_path(path) == real_path(other) for other in inputs):
        raise InputError(f"{path}: writing this would overwrite another file of the same command")
    if not path.parent.is_dir() or path.is_dir():
        raise InputError(
            f"{path}: cannot be written: {'it is a folder' if path.is_dir() else 'no such folder'}"
        )
    check_writable(path)
