"""The `[stability]` table of a ship file."""

from typing import Any

from stowgui.formats.fields import Field
from stowgui.model.booklet import (
    ESTIMABLE,
    Consumable,
    Datum,
    Hydrostatics,
    Mass,
    StabilityBooklet,
    Tank,
    added_up,
)

MAX_TANKS = 60
MAX_CONSUMABLES = 200
MAX_ROWS = 2000
_MASSES = ("lightship", "consumables")
_RANGES = ("draught_m", "trim_m")
_OTHER_KEYS = (
    "max_list_deg",
    "hydrostatics",
    "tanks",
    "illustrative",
    "datum",
    "consumable_tanks",
    "estimated",
)
_FAR_M = 2000


def limited(field: Field, most: int, nouns: str) -> list[Field]:
    """A list's entries, counted before any is read."""
    if isinstance(field.value, list) and len(field.value) > most:
        field.fail(f"has {len(field.value):,} {nouns}; the limit is {most:,}")
    return field.items()


def booklet_from(table: Field) -> StabilityBooklet:
    """Reads the figures one by one. Whether they agree with each other is for `booklet_faults`."""
    table.allow_only((*_MASSES, *_RANGES, *_OTHER_KEYS))
    rows = limited(table.get("hydrostatics"), MAX_ROWS, "rows")
    tanks = limited(table.get("tanks", []), MAX_TANKS, "tanks")
    stores = tuple(map(_consumable, limited(table.get("consumable_tanks", []), MAX_CONSUMABLES, "rows")))
    return StabilityBooklet(
        lightship=mass_from(table.get("lightship")),
        consumables=mass_from(table.get("consumables")) if "consumables" in table else added_up(stores),
        hydrostatics=tuple(Hydrostatics(*(cell.number(-_FAR_M) for cell in row.items(6))) for row in rows),
        tanks=tuple(map(_tank, tanks)),
        draught_m=_range(table.get("draught_m")),
        trim_m=_range(table.get("trim_m")),
        max_list_deg=table.get("max_list_deg").number(0, 45),
        illustrative=table.get("illustrative", False).flag(),
        datum=_datum(table.get("datum", {})),
        consumable_tanks=stores,
        estimated=tuple(map(_estimated, table.get("estimated", []).items())),
    )


def _estimated(entry: Field) -> str:
    if entry.text() not in ESTIMABLE:
        entry.fail(f"must be one of {', '.join(ESTIMABLE)}")
    return entry.text()


def _consumable(entry: Field) -> Consumable:
    entry.allow_only(Consumable._fields)
    return Consumable(entry.get("name").name(), *_mass(entry))


def _datum(entry: Field) -> Datum:
    entry.allow_only(Datum._fields)
    return Datum(
        x_m=entry.get("x_m", 0).number(-_FAR_M, _FAR_M),
        aft_positive=entry.get("aft_positive", False).flag(),
        port_positive=entry.get("port_positive", False).flag(),
    )


def mass_from(entry: Field) -> Mass:
    entry.allow_only(Mass._fields)
    return _mass(entry)


def _mass(entry: Field) -> Mass:
    lcg_m, tcg_m, vcg_m = (entry.get(key).number(-_FAR_M, _FAR_M) for key in ("lcg_m", "tcg_m", "vcg_m"))
    return Mass(entry.get("t").number(), lcg_m, tcg_m, vcg_m, entry.get("fsm_tm", 0).number())


def _tank(entry: Field) -> Tank:
    entry.allow_only(Tank._fields)
    lcg_m, tcg_m, bottom_m, top_m = (entry.get(key).number(-_FAR_M, _FAR_M) for key in Tank._fields[2:6])
    fsm_tm, length_m = entry.get("fsm_tm").number(), entry.get("length_m", 0).number(0, _FAR_M)
    return Tank(
        entry.get("name").name(), entry.get("t").number(), lcg_m, tcg_m, bottom_m, top_m, fsm_tm, length_m
    )


def _range(field: Field) -> tuple[float, float]:
    least, most = (end.number(-100, 100) for end in field.items(2))
    return least, most


def mass_table(mass: Mass) -> dict[str, float]:
    return {key: value for key, value in mass._asdict().items() if value or key != "fsm_tm"}


def booklet_table(booklet: StabilityBooklet) -> dict[str, Any]:
    stores = [row._asdict() for row in booklet.consumable_tanks]
    return {
        **({"estimated": list(booklet.estimated)} if booklet.estimated else {}),
        **({"illustrative": True} if booklet.illustrative else {}),
        **({"datum": booklet.datum._asdict()} if booklet.datum != Datum() else {}),
        **{key: mass_table(getattr(booklet, key)) for key in _MASSES},
        **{key: list(getattr(booklet, key)) for key in _RANGES},
        "max_list_deg": booklet.max_list_deg,
        "hydrostatics": [list(row) for row in booklet.hydrostatics],
        "tanks": [
            {key: value for key, value in tank._asdict().items() if value or key != "length_m"}
            for tank in booklet.tanks
        ],
        **({"consumable_tanks": stores} if stores else {}),
    }


def needs_format_3(booklet: StabilityBooklet | None) -> bool:
    return bool(
        booklet and (booklet.estimated or booklet.consumable_tanks or any(t.length_m for t in booklet.tanks))
    )
