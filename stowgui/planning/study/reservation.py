"""Keeps low cargo from using up the decks that tall or heavy cargo, still to come, will need."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from stowgui.model.plan import Cargo, Plan
from stowgui.model.voyage import Trip
from stowgui.planning.packing.floor_plan import room_by_leg

_ROUNDING = 1.05
"""Whole vehicles never fill a block exactly, so a little more is held back than is booked."""


class Reservation:
    """For each part of the ship that some cargo is confined to: the room left, and the room wanted."""

    def __init__(self, plan: Plan, cargo: Sequence[Cargo], spaces: Sequence[Sequence[int]]) -> None:
        ship = plan.ship
        self._plan = plan
        self._places = {
            (item.lot, item.trip): plan.places(plan.voyage.lot[item.lot], item.trip) for item in cargo
        }
        parts = list(set(self._places.values()))
        self._confined = {places: np.array([places <= part for part in parts]) for places in parts}
        self._in_part = np.zeros((len(ship.panels), len(parts)), dtype=bool)
        for column, part in enumerate(parts):
            self._in_part[list(part - plan.closed), column] = True
        self._space_in_part = np.array([self._in_part[list(panels)].any(axis=0) for panels in spaces])
        self._free = room_by_leg(plan) @ self._in_part
        self._wanted = np.zeros_like(self._free)
        for item in cargo:
            self.want(item, item.units)

    def want(self, cargo: Cargo, units: int) -> None:
        lot = self._plan.voyage.lot[cargo.lot]
        self._wanted[cargo.on : cargo.off] += units * lot.size * self._confining(cargo)

    def _confining(self, cargo: Cargo) -> NDArray[np.bool_]:
        """The parts that the cargo cannot get out of."""
        return self._confined[self._places[cargo.lot, cargo.trip]]

    def occupy(self, trip: Trip, panels: NDArray[np.int_], rooms: NDArray[np.int_]) -> None:
        self._free[trip[0] : trip[1]] -= rooms @ self._in_part[panels]

    def spare(self, cargo: Cargo) -> NDArray[np.float64]:
        """The room that the cargo may take in each space."""
        legs = slice(cargo.on, cargo.off)
        spare = (self._free[legs] - _ROUNDING * self._wanted[legs]).min(axis=0)
        spare[self._confining(cargo)] = np.inf
        limits: NDArray[np.float64] = np.where(self._space_in_part, spare, np.inf).min(axis=1)
        return limits
