"""A terminal's list of what it loaded. It is read like a booking list, but need not repeat what was booked."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cache

from stowgui.formats.bookings.columns.mapping import map_columns
from stowgui.formats.bookings.columns.mark_columns import find_mark_columns
from stowgui.formats.bookings.columns.tally_columns import (
    NAMING,
    Known,
    choose_tally_columns,
    find_tally_table,
    known_names,
)
from stowgui.formats.bookings.measures.candidate_columns import candidate_columns
from stowgui.formats.bookings.measures.numeric_columns import read_measures
from stowgui.formats.bookings.measures.plausibility import check_plausibility
from stowgui.formats.bookings.measures.sizes import read_tallied_vehicles
from stowgui.formats.bookings.outcome import Choices, Reading, Row, text_of
from stowgui.formats.bookings.reader import note_what_was_used
from stowgui.formats.bookings.row_lots import build_lots
from stowgui.formats.bookings.rows.as_above import has_figures
from stowgui.formats.bookings.rows.given_sizes import apply_given_sizes
from stowgui.formats.bookings.rows.not_loaded import mark_rows_not_loaded
from stowgui.formats.bookings.rows.other_rows import mark_other_rows
from stowgui.formats.bookings.rows.ports import port_key
from stowgui.formats.bookings.rows.stowed_at import StowedAt, deck_named, read_stowage
from stowgui.formats.bookings.rows.tally_captions import read_captions
from stowgui.formats.bookings.sheets.cells import Sheets
from stowgui.formats.bookings.words.headings import PORTS
from stowgui.formats.bookings.words.vocabulary import mentions
from stowgui.model.plan import Plan
from stowgui.model.tally import Loaded, name_key
from stowgui.model.voyage import Lot, Voyage
from stowgui.model.words import listed

_AS_BOOKED = "as booked"
_MOST_WORDS = 3


def interpret_tally(sheets: Sheets, choices: Choices, plan: Plan, port: int) -> Reading:
    """The reading's `loaded` has the good rows."""
    known = known_names(plan.voyage)
    reading = find_tally_table(sheets, choices, known)
    choices = choose_tally_columns(reading, choices, known, plan.ship)
    map_columns(reading, choices)
    _ask_what_a_tally_needs(reading, plan.voyage, port)
    if reading.columns.keys().isdisjoint((*NAMING, "pod")):
        return reading
    captions = read_captions(
        reading, lambda text: name_key(text) not in known and deck_named(plan.ship, text) is not None
    )
    with _fill_missing_ports(reading, known):
        find_mark_columns(reading, choices)
        mark_rows_not_loaded(reading, choices, captions)
        with _hide_statuses(reading):
            mark_other_rows(reading, choices)
    rows, measures = read_measures(reading, choices)
    if (
        "weight" not in measures
        and "weight" not in choices.columns
        and (others := candidate_columns(reading, "weight"))
    ):
        text = f"No heading names the weight, but {listed(map(reading.column_name, others))} could be it."
        reading.ask(text, "--column weight=COLUMN, or --column weight= to keep the booked weights", "weight")
    booked = list(zip(rows, read_tallied_vehicles(rows, measures), strict=True))
    for row, vehicle in booked:
        if "units" in measures and not vehicle.units and reading.cell(row, "chassis") == "":
            row.fault = row.fault or "nothing is given for vehicles"
    check_plausibility(reading, choices, booked)
    lots = list(build_lots(reading, choices, booked, dict.fromkeys(rows, (port, port + 1))))
    stowage = read_stowage(reading, choices, [row for row, _ in lots], captions, plan.ship)
    reading.loaded = apply_given_sizes(choices, _read_loaded(reading, lots, stowage, plan.voyage, port))
    note_what_was_used(reading, choices)
    return reading


def _ask_what_a_tally_needs(reading: Reading, voyage: Voyage, port: int) -> None:
    """It needs no ports, and no count where every booking is of one unit."""
    several = {name_key(name) for lot in voyage.lots if lot.units > 1 for name in (lot.id, lot.reference)}
    are_single = "units" not in reading.columns and (
        "chassis" in reading.columns
        or (
            "booking" in reading.columns
            and several.isdisjoint(name_key(text_of(reading.cell(row, "booking"))) for row in reading.rows)
        )
    )
    reading.questions = [
        question for question in reading.questions if not (are_single and question.about == ("units",))
    ]
    if reading.columns.keys().isdisjoint((*NAMING, "pod")):
        reading.questions = []
        text = (
            "No heading names the chassis number or the booking, and no column holds the numbers "
            f"booked from {voyage.title(port)}."
        )
        reading.ask(text, "--column chassis=COLUMN or --column booking=COLUMN", *NAMING, "header")


@contextmanager
def _fill_missing_ports(reading: Reading, known: Known) -> Iterator[None]:
    """Cargo is told from totals and notes by having ports, so each row that names a vehicle is lent them."""
    width, lacking = len(reading.headers), [name for name in PORTS if name not in reading.columns]
    reading.columns |= {name: width + at for at, name in enumerate(lacking)}
    reading.headers += [""] * len(lacking)
    for row in reading.rows:
        row.cells += [""] * len(lacking)
        for name in PORTS if _names_a_vehicle(reading, row, known) else ():
            row.cells[reading.columns[name]] = reading.cell(row, name) or _AS_BOOKED
    yield
    for row in reading.rows:
        row.cells = ["" if cell == _AS_BOOKED else cell for cell in row.cells[:width]]
    del reading.headers[width:]
    for name in lacking:
        del reading.columns[name]


@contextmanager
def _hide_statuses(reading: Reading) -> Iterator[None]:
    """They have been read as a tally's. In a booking list, "In yard" is cargo to load."""
    at = reading.columns.pop("status", None)
    hidden = set() if at is None else {at} - reading.blank_columns
    reading.blank_columns |= hidden
    yield
    reading.blank_columns -= hidden
    if at is not None:
        reading.columns["status"] = at


def _names_a_vehicle(reading: Reading, row: Row, known: Known) -> bool:
    names = [text_of(reading.cell(row, name)) for name in NAMING]
    if any(name_key(name) in known for name in names):
        return True
    if any(mentions(cell, "totals") for cell in row.cells if isinstance(cell, str)):
        return False
    return (has_figures(reading, row) and any((*names, reading.cell(row, "pod")))) or any(
        re.search(r"\d", name) and len(name.split()) <= _MOST_WORDS and ":" not in name for name in names
    )


def _read_loaded(
    reading: Reading, lots: list[tuple[Row, Lot]], stowage: Mapping[Row, StowedAt], voyage: Voyage, port: int
) -> list[Loaded]:
    # Of a port that is called twice, this call is meant, or else the next.
    in_turn = [*range(port, len(voyage.ports)), *range(port)]
    pols, pods = (
        {port_key(name): call for call in reversed(calls) for name in voyage.names_of(call)}
        for calls in (in_turn, [*in_turn[1:], port])
    )
    key, loaded = cache(port_key), []
    for row, lot in lots:
        pol, pod = (text_of(reading.cell(row, name)) for name in PORTS)
        if "units" not in reading.columns and len(lot.chassis) > 1:
            lot = replace(lot, units=len(lot.chassis))
        if row in stowage:
            loaded.append(Loaded(row.number, lot, pols.get(key(pol)), pods.get(key(pod)), pod, *stowage[row]))
    return loaded
