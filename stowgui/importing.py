"""Booking lists and OGC instances, as the API and the command line take them in."""

from dataclasses import replace
from pathlib import Path

from stowgui.formats import ogc
from stowgui.formats.bookings.outcome import Choices, Reading
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.rows.ports import port_key
from stowgui.formats.bookings.sheets.cells import Sheets
from stowgui.model.plan import Plan
from stowgui.model.voyage import Voyage
from stowgui.planning.blocks.cfb import empty_plan


def instance_plan(path: Path, seed: int = 0) -> Plan:
    ship, voyage, contest = ogc.read_instance(path)
    return replace(empty_plan(ship, voyage, seed), contest=contest)


def read_list(sheets: Sheets, choices: Choices, known: Voyage | None = None) -> Reading:
    """A newer list for a `known` voyage takes that voyage's rotation, if it names no other port."""
    reading = interpret(sheets, choices)
    if known is None or choices.ports:
        return reading
    ports = known.ports_as_in(reading.voyage.ports)
    if not set(map(port_key, reading.voyage.ports)) <= set(map(port_key, ports)):
        return reading
    return interpret(sheets, replace(choices, ports=ports))
