"""A lot, as the plan file and the report hold it."""

from typing import Any

from stowgui.formats.fields import Field
from stowgui.model.voyage import MAX_UNITS, Lot, Urgency, hundredths

_TEXTS = ("model", "shipper", "fuel", "booking", "imdg", "destination")
_WHERE_KNOWN = (*_TEXTS, "chassis", "length_m", "width_m", "weights_t", "used", "priority", "urgency")


def lot_table(lot: Lot) -> dict[str, Any]:
    table = {"id": lot.id, "pol": lot.pol, "pod": lot.pod, "units": lot.units, "ceu": lot.size / 100}
    known = {key: getattr(lot, key) for key in _WHERE_KNOWN if getattr(lot, key)}
    return table | {"height_m": lot.height_m, "weight_t": lot.weight_t} | known


def lot_from(entry: Field, ports: int) -> Lot:
    pol, urgency = entry.get("pol").whole(0, ports - 2), entry.get("urgency", "")
    if urgency.text() not in list(Urgency):
        urgency.fail(f'must be "{Urgency.MUST_GO}" or "{Urgency.ROLL_FIRST}"')
    texts: dict[str, Any] = {key: entry.get(key, "").text() for key in _TEXTS}
    return Lot(
        id=entry.get("id").name(),
        pol=pol,
        pod=entry.get("pod").whole(pol + 1, ports - 1),
        units=entry.get("units").whole(1, MAX_UNITS),
        size=hundredths(entry.get("ceu").number(0.01)),
        height_m=entry.get("height_m").number(),
        weight_t=entry.get("weight_t").number(),
        chassis=entry.get("chassis", []).texts(),
        length_m=entry.get("length_m", 0).number(),
        width_m=entry.get("width_m", 0).number(),
        weights_t=tuple(weight.number() for weight in entry.get("weights_t", []).items()),
        used=entry.get("used", False).flag(),
        priority=entry.get("priority", 0).whole(),
        urgency=Urgency(urgency.text()),
        **texts,
    )
