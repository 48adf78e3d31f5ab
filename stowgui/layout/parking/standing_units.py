"""Between vehicles and units: taking over the places that still hold, and giving the new ones back."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from stowgui.layout.geometry.records import Table
from stowgui.layout.geometry.units import shift_masks
from stowgui.layout.parking.job import DeckJob
from stowgui.model.floor import mm
from stowgui.model.layout import NO_NUMBER, Vehicle
from stowgui.model.plan import Parcel


def make_units(job: DeckJob, old: Mapping[Parcel, Sequence[Vehicle]]) -> tuple[Table, list[Vehicle]]:
    """The deck's units, placed where its vehicles stood, and those vehicles, which `source` points into."""
    units, sources, chosen = job.unplaced.copy(), list[Vehicle](), list[int]()
    first = 0
    for parcel in job.parcels:
        vehicles = old.get(parcel, ())
        rows = list(range(first, first + parcel.units))
        chosen += rows if len(vehicles) == parcel.units else _rows_for(job, rows, vehicles)
        sources += vehicles
        first += parcel.units
    units["x"][chosen], units["y"][chosen] = [mm(v.x) for v in sources], [mm(v.y) for v in sources]
    units["is_turned"][chosen] = [vehicle.heading % 180 != 0 for vehicle in sources]
    units["is_reversed"][chosen] = [vehicle.heading >= 180 for vehicle in sources]
    units["is_fixed"][chosen] = [vehicle.pinned or vehicle.on < job.plan.sailed for vehicle in sources]
    units["stays"][chosen] = (units["legs"] & units["legs"] << 1)[chosen] & ~shift_masks(sources)
    units["source"][chosen], units["is_placed"][chosen] = np.arange(len(sources)), 1
    return units, sources


def _rows_for(job: DeckJob, rows: list[int], vehicles: Sequence[Vehicle]) -> list[int]:
    """Leaves over the units that are meant for the panels where the fewest stand."""
    if not vehicles:
        return []
    cell_at = job.structure.cell_at
    there = Counter(cell_at((mm(vehicle.x), mm(vehicle.y))) for vehicle in vehicles)
    surplus = {}
    for row, target in zip(rows, job.unplaced[["target_x", "target_y"]][rows].tolist(), strict=True):
        there[cell_at(target)] -= 1
        surplus[row] = there[cell_at(target)]
    return sorted(sorted(rows, key=lambda row: -surplus[row])[: len(vehicles)])


def make_vehicles(job: DeckJob, units: Table, sources: Sequence[Vehicle]) -> dict[Parcel, list[Vehicle]]:
    """New ones have no number yet."""
    planned = {(shift.parcel, shift.port): shift.units for shift in job.traffic.evaluation.shifts}
    found: dict[Parcel, list[Vehicle]] = {parcel: [] for parcel in job.parcels}
    units = units[units["is_placed"] != 0]
    # Those that had to be cleared away come last, so it is they that go beyond the plan's shifts.
    units = units[np.lexsort((units["y"], units["x"], units["is_in_the_way"] != 0))]
    fields = ["parcel", "x", "y", "is_turned", "is_reversed", "is_fixed", "stays", "source"]
    for at, x, y, is_turned, is_reversed, is_fixed, stays, source in units[fields].tolist():
        parcel = job.parcels[at]
        shifted = tuple(port for port in range(parcel.on + 1, parcel.off) if not stays >> port & 1)
        for port in shifted:
            planned[parcel, port] = planned.get((parcel, port), 0) - 1
        beyond = tuple(port for port in shifted if planned[parcel, port] < 0)
        old = sources[source] if source >= 0 else None
        who = parcel.lot, old.number if old else NO_NUMBER, parcel.on, parcel.off
        place = job.deck, x / 1000, y / 1000, 90 * is_turned + 180 * is_reversed
        found[parcel].append(Vehicle(*who, *place, bool(old and old.pinned and is_fixed), shifted, beyond))
    return found
