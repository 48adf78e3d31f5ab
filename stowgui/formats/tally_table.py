"""The tallies, as the plan file and the report hold them."""

from typing import Any

from stowgui.formats.booklet_table import mass_from, mass_table
from stowgui.formats.fields import Field, repeated
from stowgui.model.tally import Difference, Discrepancy, PlannedDeparture, Tally

_TEXTS = ("detail", "booking", "shipper", "model", "pod")
_MOST_TONNES = 1e9


def tally_table(tally: Tally) -> dict[str, Any]:
    table: dict[str, Any] = {
        "port": tally.port,
        "differences": list(map(difference_table, tally.differences)),
    }
    if planned := tally.planned:
        table["planned"] = {"cargo": mass_table(planned.cargo), "tanks": dict(planned.tanks)}
        table["planned"] |= {"consumables": mass_table(planned.consumables)} if planned.consumables else {}
    return table


def difference_table(difference: Difference) -> dict[str, Any]:
    table = difference._asdict() | {"kind": difference.kind.value, "chassis": list(difference.chassis)}
    return {key: value for key, value in table.items() if value or key not in Difference._field_defaults}


def tallies_from(field: Field, sailed: int) -> tuple[Tally, ...]:
    tallies = tuple(_tally(entry, sailed) for entry in field.items())
    if (port := repeated(tally.port for tally in tallies)) is not None:
        field.fail(f"port {port} is listed twice")
    return tallies


def _tally(entry: Field, sailed: int) -> Tally:
    entry.allow_only(Tally._fields)
    if (port := entry.get("port").whole()) >= sailed:
        entry.get("port").fail("she has not sailed from there")
    differences = tuple(map(_difference, entry.get("differences").items()))
    return Tally(port, differences, _planned(entry.get("planned")) if "planned" in entry else None)


def _difference(entry: Field) -> Difference:
    entry.allow_only(Difference._fields)
    if (kind := entry.get("kind")).text() not in list(Discrepancy):
        kind.fail(f"must be one of {', '.join(Discrepancy)}")
    return Difference(
        entry.get("lot").name(),
        Discrepancy(kind.text()),
        entry.get("units").whole(1),
        entry.get("tonnes").number(-_MOST_TONNES, _MOST_TONNES),
        entry.get("chassis", []).texts(),
        ceu=entry.get("ceu", 0).number(),
        **{key: entry.get(key, "").text() for key in _TEXTS},
    )


def _planned(entry: Field) -> PlannedDeparture:
    entry.allow_only(PlannedDeparture._fields)
    return PlannedDeparture(
        mass_from(entry.get("cargo")),
        tuple((tank, level.number()) for tank, level in entry.get("tanks").table().items()),
        mass_from(entry.get("consumables")) if "consumables" in entry else None,
    )
