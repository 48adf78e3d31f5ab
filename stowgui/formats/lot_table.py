"""A lot, as the plan file and the report hold it."""

from typing import Any

from stowgui.formats.fields import Field
from stowgui.model.lot_faults import impossible
from stowgui.model.voyage import ASSUMABLE, IMDG_CLASS, MAX_UNITS, Lot, Urgency, hundredths

_ALWAYS = ("id", "pol", "pod", "units", "ceu", "height_m", "weight_t")
_TEXTS = ("model", "shipper", "fuel", "booking", "imdg", "destination")
_TEXT_LISTS = ("chassis", "imdg_classes", "un_numbers", "assumed")
_FLAGS = ("used", "closed", "on_deck_only", "reefer")
_FIGURES = ("length_m", "width_m", "peak_load_t_m2")
_WHERE_KNOWN = (
    *_TEXTS,
    *_TEXT_LISTS,
    *_FIGURES,
    "weights_t",
    *_FLAGS,
    "priority",
    "urgency",
    "assumed_places",
)


def lot_table(lot: Lot) -> dict[str, Any]:
    table = {"id": lot.id, "pol": lot.pol, "pod": lot.pod, "units": lot.units, "ceu": lot.size / 100}
    known = {key: getattr(lot, key) for key in _WHERE_KNOWN if getattr(lot, key)}
    known |= {"fuel_mark": lot.hazard} if lot.hazard else {}
    return table | {"height_m": lot.height_m, "weight_t": lot.weight_t} | known


def lot_from(entry: Field, ports: int) -> Lot:
    entry.allow_only((*_ALWAYS, *_WHERE_KNOWN, "fuel_mark"))
    pol, urgency = entry.get("pol").whole(0, ports - 2), entry.get("urgency", "")
    if urgency.text() not in list(Urgency):
        urgency.fail(f'must be "{Urgency.MUST_GO}" or "{Urgency.ROLL_FIRST}"')
    known: dict[str, Any] = {key: entry.get(key, "").text() for key in _TEXTS}
    known |= {key: entry.get(key, []).texts() for key in _TEXT_LISTS}
    known |= {key: entry.get(key, False).flag() for key in _FLAGS}
    known |= {key: entry.get(key, 0).number() for key in _FIGURES}
    lot = Lot(
        id=entry.get("id").name(),
        pol=pol,
        pod=entry.get("pod").whole(pol + 1, ports - 1),
        units=entry.get("units").whole(1, MAX_UNITS),
        size=hundredths(entry.get("ceu").number(0.01)),
        height_m=entry.get("height_m").number(),
        weight_t=entry.get("weight_t").number(),
        weights_t=tuple(weight.number() for weight in entry.get("weights_t", []).items()),
        priority=entry.get("priority", 0).whole(),
        assumed_places=entry.get("assumed_places", 0).whole(0, MAX_UNITS),
        urgency=Urgency(urgency.text()),
        **known,
    )
    for key, allowed in (("imdg_classes", IMDG_CLASS.fullmatch), ("assumed", ASSUMABLE.__contains__)):
        for text in known[key]:
            if not allowed(text):
                entry.get(key).fail(f'cannot hold "{text[:40]}"')
    if fault := impossible(lot):
        entry.fail(fault)
    return lot
