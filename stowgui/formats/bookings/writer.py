"""A booking list in the clean CSV form."""

import csv
import io

from stowgui.model.voyage import Voyage


def booking_list(voyage: Voyage) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(("Booking", "POL", "POD", "Type", "Units", "CEU per unit", "Height (m)", "Weight (t)"))
    for lot in voyage.lots:
        ports = voyage.calls[lot.pol], voyage.calls[lot.pod]
        writer.writerow((lot.id, *ports, lot.model, lot.units, lot.size / 100, lot.height_m, lot.weight_t))
    return text.getvalue().encode()
