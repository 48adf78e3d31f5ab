"""The places of the vehicles, in the plan file. Lengths are whole millimetres, so that it reopens exactly."""

from dataclasses import replace
from typing import Any

from stowgui.formats.fields import Field
from stowgui.layout.faults import layout_faults
from stowgui.model.floor import mm
from stowgui.model.layout import HEADINGS, DeckStamp, Layout, LotOnDeck, Size, TightPlace, Vehicle
from stowgui.model.plan import Plan
from stowgui.model.voyage import MAX_PORTS, MAX_UNITS

_PLACE = ("number", "x", "y", "heading")
_FURTHEST_MM = 10**8
_MOST_DECKS = 10_000


def layout_table(plan: Plan) -> dict[str, Any]:
    if not plan.layout:
        return {}
    layout = plan.layout
    return {
        "laid_out": [{k: v for k, v in stamp._asdict().items() if v is not None} for stamp in layout.stamps],
        "vehicle_sizes": [size._asdict() for size in layout.sizes],
        "vehicles": [_group_table(stowed, vehicles) for stowed, vehicles in layout.stowed.items()],
    }


def _group_table(stowed: LotOnDeck, vehicles: list[Vehicle]) -> dict[str, Any]:
    table: dict[str, Any] = dict(zip(("lot", "on", "off", "deck"), stowed, strict=True))
    table["places"] = [[v.number, mm(v.x), mm(v.y), v.heading] for v in vehicles]
    marks = {
        "pinned": [v.number for v in vehicles if v.pinned],
        "shifted_at": [[v.number, port] for v in vehicles for port in v.shifted_at],
        "floor_shifted_at": [[v.number, port] for v in vehicles for port in v.floor_shifted_at],
    }
    return table | {key: marked for key, marked in marks.items() if marked}


def layout_from(file: Field, plan: Plan) -> Layout | None:
    """An edit may have left it out of date, so it can name lots, ports and decks that the plan no longer has."""
    if "vehicles" not in file:
        return None
    field, sizes, stamps = file.get("vehicles"), file.get("vehicle_sizes"), file.get("laid_out")
    layout = Layout(
        tuple(vehicle for entry in field.items() for vehicle in _group(entry)),
        tuple(map(_size, sizes.items())),
        tuple(map(_stamp, stamps.items())),
    )
    if len(layout.size_of) < len(layout.sizes):
        sizes.fail("a lot is listed twice")
    if len(layout.stamp_of) < len(layout.stamps):
        stamps.fail("a deck is listed twice")
    for lot in sorted({vehicle.lot for vehicle in layout.vehicles} - layout.size_of.keys()):
        sizes.fail(f"lot {lot} is missing")
    for fault in layout_faults(replace(plan, layout=layout)):
        field.fail(fault)
    return layout


def _size(entry: Field) -> Size:
    entry.allow_only(Size._fields)
    length, width = (entry.get(key).whole(1, _FURTHEST_MM) for key in ("length_mm", "width_mm"))
    return Size(entry.get("lot").name(), length, width, entry.get("is_heavy").flag())


def _stamp(entry: Field) -> DeckStamp:
    entry.allow_only(DeckStamp._fields)
    deck, without_floor = entry.get("deck").whole(0, _MOST_DECKS), entry.get("without_floor").whole()
    floor, cargo, ways = (entry.get(key).text() for key in ("floor", "cargo", "ways"))
    tight = tuple(map(_tight_place, entry.get("tight").items())) if "tight" in entry else None
    return DeckStamp(deck, floor, cargo, ways, without_floor, tight)


def _tight_place(entry: Field) -> TightPlace:
    return TightPlace(
        *(part.whole(-_FURTHEST_MM, _FURTHEST_MM) for part in entry.items(len(TightPlace._fields)))
    )


def _group(entry: Field) -> list[Vehicle]:
    entry.allow_only(("lot", "on", "off", "deck", "places", "pinned", "shifted_at", "floor_shifted_at"))
    lot, deck = entry.get("lot").name(), entry.get("deck").whole(0, _MOST_DECKS)
    on = entry.get("on").whole(0, MAX_PORTS - 2)
    off = entry.get("off").whole(on + 1, MAX_PORTS - 1)
    vehicles: dict[int, Vehicle] = {}
    for place in entry.get("places").items():
        number, x, y, heading = place.items(len(_PLACE))
        if heading.whole() not in HEADINGS:
            heading.fail("the heading must be 0, 90, 180 or 270")
        if number.whole(0, 3 * MAX_UNITS) in vehicles:
            number.fail("this vehicle is listed twice")
        x_m, y_m = (length.whole(-_FURTHEST_MM, _FURTHEST_MM) / 1000 for length in (x, y))
        vehicles[number.value] = Vehicle(lot, number.value, on, off, deck, x_m, y_m, heading.value)

    def listed(number: Field) -> Vehicle:
        if number.whole() not in vehicles:
            number.fail("no such vehicle has a place")
        return vehicles[number.value]

    for number in entry.get("pinned", []).items():
        vehicles[number.value] = listed(number)._replace(pinned=True)
    for key in ("shifted_at", "floor_shifted_at"):
        for number, port in (pair.items(2) for pair in entry.get(key, []).items()):
            vehicle = listed(number)
            if key != "shifted_at" and port.whole() not in vehicle.shifted_at:
                port.fail("is not among the vehicle's shifts")
            ports: Any = tuple(sorted({*getattr(vehicle, key), port.whole(on + 1, off - 1)}))
            vehicles[number.value] = vehicle._replace(**{key: ports})
    return list(vehicles.values())
