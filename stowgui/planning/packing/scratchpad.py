"""A scratch pad over an evaluated plan: lift cargo, stow cargo, and read off the plan that results."""

from collections.abc import Iterable

from stowgui.model.plan import Cargo, Parcel, Plan
from stowgui.model.voyage import Trip
from stowgui.planning.packing.floor_plan import panel_room
from stowgui.planning.packing.parcels import cargo_of, pack, shrink
from stowgui.rules.evaluator import Evaluation


class Scratchpad:
    """Knows only the free room, and leaves it to the evaluator to say who is in whose way."""

    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation, self.plan = evaluation, evaluation.plan
        self.exempt: set[str] = set()
        """Lots that the planner is putting where a rule forbids."""
        self.removed: list[Parcel] = []
        self.added: list[Parcel] = []
        self._free: dict[int, list[int]] = {}

    def free(self, panel: int, trip: Trip) -> int:
        return max(min(self._by_leg(panel)[trip[0] : trip[1]]), 0)

    def spare(self, panels: Iterable[int]) -> list[int]:
        """On each leg, the free room of some panels together."""
        by_panel = [[0] * len(self.plan.voyage.legs), *map(self._by_leg, panels)]
        return [sum([room for room in rooms if room > 0]) for rooms in zip(*by_panel, strict=True)]

    def put(self, parcel: Parcel) -> None:
        self.added.append(parcel)
        self._count(parcel, -1)

    def lift(self, parcel: Parcel, units: int | None = None) -> Cargo:
        """Take off a parcel, or its outermost `units`."""
        if parcel in self.added:
            self.added.remove(parcel)
        else:
            self.removed.append(parcel)
        self._count(parcel, 1)
        if units is None or units >= parcel.units:
            return cargo_of(parcel)
        self.put(shrink(parcel, parcel.units - units, self.plan.ship.beside))
        return cargo_of(parcel)._replace(units=units)

    def fitting(self, cargo: Cargo, panels: Iterable[int]) -> list[Parcel]:
        """Where as much of the cargo as fits would stand, using the panels in their order."""
        lot = self.plan.voyage.lot[cargo.lot]
        is_exempt = lot.id in self.exempt
        admitted = self.plan.ship.access(lot).panels if is_exempt else self.plan.places(lot, cargo.trip)
        free = ((panel, self.free(panel, cargo.trip)) for panel in panels if panel in admitted)
        return pack(cargo, lot.size, free, self.plan.ship.beside)

    def stow(self, cargo: Cargo, panels: Iterable[int], pinned: bool = False) -> list[Parcel]:
        parcels = [p._replace(pinned=True) if pinned else p for p in self.fitting(cargo, panels)]
        for parcel in parcels:
            self.put(parcel)
        return parcels

    @property
    def changes(self) -> set[Parcel]:
        """What is gone or new, on the panels. Cargo that was lifted and put back is neither."""
        return set(map(Parcel.without_positions, self.removed)) ^ set(
            map(Parcel.without_positions, self.added)
        )

    def result(self) -> Plan:
        return self.plan.exchanging(self.removed, self.added)

    def _by_leg(self, panel: int) -> list[int]:
        if panel not in self._free:
            free = self._free[panel] = panel_room(self.plan, panel)
            for occupancy in self.evaluation.loads[panel].occupancies:
                for leg in range(occupancy.parcel.on, occupancy.parcel.off):
                    free[leg] -= occupancy.room
        return self._free[panel]

    def _count(self, parcel: Parcel, sign: int) -> None:
        for panel, room in parcel.rooms:
            free = self._by_leg(panel)
            for leg in range(parcel.on, parcel.off):
                free[leg] += sign * room
