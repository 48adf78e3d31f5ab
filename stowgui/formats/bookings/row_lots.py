"""A lot for each row, from its measures, marks and texts."""

import re
from collections.abc import Iterator, Mapping

from stowgui.formats.bookings.measures.plausibility import Booked
from stowgui.formats.bookings.measures.sizes import STANDARD_CAR, assumed
from stowgui.formats.bookings.outcome import Choices, Reading, Row, rows_named, text_of
from stowgui.formats.bookings.rows.last_on import read_flags
from stowgui.formats.bookings.rows.marks import read_marks
from stowgui.formats.bookings.rows.particulars import read_priorities, read_used_flags
from stowgui.formats.bookings.rows.ports import port_key
from stowgui.formats.bookings.words.marks import UNMARKED, UnitMarks
from stowgui.model.goods import is_same_class
from stowgui.model.un_table import un_entries, un_label
from stowgui.model.voyage import Lot, Trip, hundredths
from stowgui.model.words import listed

_TEXTS = ("booking", "model", "shipper", "destination")


def build_lots(
    reading: Reading, choices: Choices, booked: Booked, trips: Mapping[Row, Trip]
) -> Iterator[tuple[Row, Lot]]:
    """A lot for each row that has no fault."""
    booked = [(row, vehicle) for row, vehicle in booked if not row.fault]
    rows = [row for row, _ in booked]
    marked = read_marks(reading, choices, rows)
    _check_goods(reading, choices, marked)
    flags = (read_flags(reading, choices, rows, name) for name in ("first_off", "accompanied"))
    particulars = zip(read_used_flags(reading, rows), read_priorities(reading, rows), *flags, strict=True)
    texts = zip(*([text_of(reading.cell(row, name)) for row in rows] for name in _TEXTS), strict=True)
    for (row, vehicle), own, words in zip(booked, particulars, texts, strict=True):
        used, ranking, first_off, accompanied = own
        booking, model, shipper, destination = words
        marks = marked.get(row, UNMARKED)
        chassis = tuple(re.findall(r"[^,; ][^,;]*", text_of(reading.cell(row, "chassis"))))
        if len(chassis) > 1 and not vehicle.units and len(set(map(len, chassis))) == 1:
            row.fault = f"it has {len(chassis)} chassis numbers, but no column counts the vehicles"
            continue
        goes_on = destination and port_key(destination) != port_key(text_of(reading.cell(row, "pod")))
        pol, pod = trips[row]
        priority, urgency = ranking
        lot = Lot(
            booking,
            pol,
            pod,
            units=int(vehicle.units) or 1,
            size=max(hundredths(vehicle.ceu or STANDARD_CAR["ceu"]), 1),
            height_m=vehicle.height or STANDARD_CAR["height"],
            weight_t=vehicle.weight or STANDARD_CAR["weight"],
            length_m=vehicle.length,
            width_m=vehicle.width,
            model=model,
            shipper=shipper,
            fuel=marks.fuel,
            chassis=chassis,
            imdg=next(iter(marks.classes), "" if marks.un_numbers else marks.dangerous),
            imdg_classes=marks.classes,
            un_numbers=marks.un_numbers,
            packing_groups=marks.packing_groups,
            limited_quantity=marks.limited_quantity,
            closed=marks.closed,
            on_deck_only=marks.on_deck_only,
            stowage_category=marks.category,
            reefer=marks.reefer,
            temperature=marks.temperature,
            vcg_m=vehicle.vcg,
            assumed=assumed(vehicle),
            used=used,
            priority=priority,
            urgency=urgency,
            first_off=first_off,
            accompanied=accompanied,
            destination=destination if goes_on and destination != "-" else "",
        )
        yield row, lot


def _check_goods(reading: Reading, choices: Choices, marked: Mapping[Row, UnitMarks]) -> None:
    """Checks against the bundled table of UN numbers. The plan checks again with the carrier's own."""
    unknown, classless, disputed = dict[str, Row](), list[Row](), list[str]()
    for row, own in marked.items():
        lacking = [number for number in own.un_numbers if not un_entries(number)]
        unknown |= dict.fromkeys(lacking, row)
        table = [name for number in own.un_numbers for entry in un_entries(number) for name in entry.classes]
        classless += [row] * (own.has_goods and not own.classes and (bool(lacking) or not table))
        others = [name for name in own.classes if not any(is_same_class(name, known) for known in table)]
        if others and table and not lacking:
            numbers, classes = listed(map(un_label, own.un_numbers)), listed(dict.fromkeys(table))
            disputed.append(f"row {row.number} gives class {listed(others)} for {numbers} (class {classes})")
    if disputed:
        reading.caution(
            "The list and the table of UN numbers give different classes, so both are applied: "
            f"{listed(disputed)}."
        )
    if unknown:
        numbers = listed(f"{un_label(number)} in row {row.number}" for number, row in unknown.items())
        reading.caution(f"Not in the table of UN numbers: {numbers}.")
    if classless:
        text = (
            f"These dangerous goods have no known class, so they are not segregated: {rows_named(classless)}."
        )
        if "imdg" in choices.columns or not any(marked[row].un_numbers for row in classless):
            reading.caution(text)
        else:
            reading.ask(text, "--column imdg=COLUMN (or nothing) to go on, or correct the list", "imdg")
    if limited := [row for row, own in marked.items() if own.limited_quantity]:
        reading.caution(
            f"Units with limited quantities are kept apart like full loads: {rows_named(limited)}."
        )
