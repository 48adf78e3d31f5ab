"""The sample voyages that come with stowgui."""

from dataclasses import replace

from stowgui.computer.folders import bundled
from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.sheets.cells import read_sheets
from stowgui.formats.library import find_ship
from stowgui.model.plan import Plan
from stowgui.planning.blocks.cfb import empty_plan

_SAMPLES = {
    "asia-europe": ("Asia to Europe", "pctc-7500"),
    "backtracking": ("Backtracking lesson", "teaching"),
}


def sample_plan(name: str) -> Plan:
    title, ship = _SAMPLES[name]
    voyage = interpret(read_sheets(bundled("resources") / "samples" / f"{name}.csv"), Choices()).settled()
    return empty_plan(find_ship(bundled("ship_library") / f"{ship}.toml"), replace(voyage, name=title))
