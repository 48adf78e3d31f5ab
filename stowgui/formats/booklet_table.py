"""The `[stability]` table of a ship file."""

from typing import Any

from stowgui.formats.fields import Field
from stowgui.model.booklet import Datum, Hydrostatics, Mass, StabilityBooklet, Tank

MAX_TANKS = 60
MAX_ROWS = 2000
_MASSES = ("lightship", "consumables")
_RANGES = ("draught_m", "trim_m")
_FAR_M = 2000


def limited(field: Field, most: int, nouns: str) -> list[Field]:
    """A list's entries, counted before any is read."""
    if isinstance(field.value, list) and len(field.value) > most:
        field.fail(f"has {len(field.value):,} {nouns}; the limit is {most:,}")
    return field.items()


def booklet_from(table: Field) -> StabilityBooklet:
    """Reads the figures one by one. Whether they agree with each other is for `booklet_faults`."""
    table.allow_only((*_MASSES, *_RANGES, "max_list_deg", "hydrostatics", "tanks", "illustrative", "datum"))
    rows = limited(table.get("hydrostatics"), MAX_ROWS, "rows")
    tanks = limited(table.get("tanks", []), MAX_TANKS, "tanks")
    return StabilityBooklet(
        lightship=mass_from(table.get("lightship")),
        consumables=mass_from(table.get("consumables")) if "consumables" in table else Mass(0, 0, 0, 0),
        hydrostatics=tuple(Hydrostatics(*(cell.number(-_FAR_M) for cell in row.items(6))) for row in rows),
        tanks=tuple(map(_tank, tanks)),
        draught_m=_range(table.get("draught_m")),
        trim_m=_range(table.get("trim_m")),
        max_list_deg=table.get("max_list_deg").number(0, 45),
        illustrative=table.get("illustrative", False).flag(),
        datum=_datum(table.get("datum", {})),
    )


def _datum(entry: Field) -> Datum:
    entry.allow_only(Datum._fields)
    return Datum(
        x_m=entry.get("x_m", 0).number(-_FAR_M, _FAR_M),
        aft_positive=entry.get("aft_positive", False).flag(),
        port_positive=entry.get("port_positive", False).flag(),
    )


def mass_from(entry: Field) -> Mass:
    entry.allow_only(Mass._fields)
    lcg_m, tcg_m, vcg_m = (entry.get(key).number(-_FAR_M, _FAR_M) for key in ("lcg_m", "tcg_m", "vcg_m"))
    return Mass(entry.get("t").number(), lcg_m, tcg_m, vcg_m, entry.get("fsm_tm", 0).number())


def _tank(entry: Field) -> Tank:
    entry.allow_only(Tank._fields)
    metres = {key: entry.get(key).number(-_FAR_M, _FAR_M) for key in Tank._fields if key.endswith("_m")}
    return Tank(
        entry.get("name").name(), entry.get("t").number(), fsm_tm=entry.get("fsm_tm").number(), **metres
    )


def _range(field: Field) -> tuple[float, float]:
    least, most = (end.number(-100, 100) for end in field.items(2))
    return least, most


def mass_table(mass: Mass) -> dict[str, float]:
    return {key: value for key, value in mass._asdict().items() if value or key != "fsm_tm"}


def booklet_table(booklet: StabilityBooklet) -> dict[str, Any]:
    return {
        **({"illustrative": True} if booklet.illustrative else {}),
        **({"datum": booklet.datum._asdict()} if booklet.datum != Datum() else {}),
        **{key: mass_table(getattr(booklet, key)) for key in _MASSES},
        **{key: list(getattr(booklet, key)) for key in _RANGES},
        "max_list_deg": booklet.max_list_deg,
        "hydrostatics": [list(row) for row in booklet.hydrostatics],
        "tanks": [tank._asdict() for tank in booklet.tanks],
    }
