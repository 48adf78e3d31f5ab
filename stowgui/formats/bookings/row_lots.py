"""A lot for each row, from its measures, marks and texts."""

import re
from collections.abc import Iterator, Mapping

from stowgui.formats.bookings.measures.believable import Booked
from stowgui.formats.bookings.measures.sizes import STANDARD_CAR, assumed
from stowgui.formats.bookings.outcome import Choices, Reading, Row, text_of
from stowgui.formats.bookings.rows.marks import read_marks
from stowgui.formats.bookings.rows.particulars import priorities, used_flags
from stowgui.formats.bookings.rows.ports import port_key
from stowgui.formats.bookings.words.marks import UNMARKED
from stowgui.model.voyage import Lot, Trip, hundredths

_TEXTS = ("booking", "model", "shipper", "destination")


def row_lots(
    reading: Reading, choices: Choices, booked: Booked, trips: Mapping[Row, Trip]
) -> Iterator[tuple[Row, Lot]]:
    """Of the rows with no fault."""
    booked = [(row, vehicle) for row, vehicle in booked if not row.fault]
    rows = [row for row, _ in booked]
    marked = read_marks(reading, choices, rows)
    particulars = zip(used_flags(reading, rows), priorities(reading, rows), strict=True)
    texts = zip(*([text_of(reading.cell(row, name)) for row in rows] for name in _TEXTS), strict=True)
    for (row, vehicle), (used, claim), words in zip(booked, particulars, texts, strict=True):
        booking, model, shipper, destination = words
        marks = marked.get(row, UNMARKED)
        chassis = _chassis(text_of(reading.cell(row, "chassis")))
        if len(chassis) > 1 and not vehicle.units and len(set(map(len, chassis))) == 1:
            row.fault = f"it has {len(chassis)} chassis numbers, but no column counts the vehicles"
            continue
        goes_on = destination and port_key(destination) != port_key(text_of(reading.cell(row, "pod")))
        pol, pod = trips[row]
        priority, urgency = claim
        yield (
            row,
            (
                Lot(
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
                    imdg=marks.imdg,
                    imdg_classes=marks.all_classes,
                    un_numbers=marks.un_numbers,
                    closed=marks.closed,
                    on_deck_only=marks.on_deck_only,
                    reefer=marks.reefer,
                    assumed=assumed(vehicle),
                    used=used,
                    priority=priority,
                    urgency=urgency,
                    destination=destination if goes_on and destination != "-" else "",
                )
            ),
        )


def _chassis(text: str) -> tuple[str, ...]:
    return () if text.casefold() in ("-", "tba", "tbc", "n/a") else tuple(re.findall(r"[^,; ][^,;]*", text))
