"""What one panel holds over the voyage, and the last-in, first-out rule inside it."""

from itertools import combinations
from typing import NamedTuple

from stowgui.model.plan import Parcel
from stowgui.model.ship import Access


class Stay(NamedTuple):
    """A parcel's share of one panel."""

    parcel: Parcel
    room: int
    size: int
    access: Access


def vehicles(stays: list[Stay]) -> float:
    return sum(stay.room / stay.size for stay in stays)


class PanelLoad:
    """Never changed once made, so evaluations of similar plans share it and what it has worked out."""

    def __init__(self, stays: list[Stay]) -> None:
        # From the bottom of the stack: first aboard, and of those the last to leave.
        self.stays = sorted(stays, key=lambda stay: (stay.parcel.on, -stay.parcel.off, stay.parcel))
        trips = sorted({stay.parcel.trip for stay in stays})
        self.has_conflict = any(a < b < c < d for (a, c), (b, d) in combinations(trips, 2))
        self._busy_ports = sorted({port for trip in trips for port in trip})
        self._vehicles: dict[int, float] = {}
        self._lifted: dict[int, dict[int, frozenset[Parcel]]] = {}

    def staying(self, port: int) -> list[Stay]:
        return [stay for stay in self.stays if stay.parcel.on < port < stay.parcel.off]

    def vehicles_staying(self, port: int) -> float:
        if port not in self._vehicles:
            self._vehicles[port] = vehicles(self.staying(port))
        return self._vehicles[port]

    def used(self, leg: int) -> int:
        return sum(stay.room for stay in self.stays if stay.parcel.on <= leg < stay.parcel.off)

    def lifted(self, emptied: int) -> dict[int, frozenset[Parcel]]:
        """By port, who must make way inside the panel.

        `emptied` has a bit for each port at which the whole panel is cleared for a route.
        """
        if emptied not in self._lifted:
            stack: list[Stay] = []
            found = self._lifted[emptied] = {}
            for port in range(self._busy_ports[0], self._busy_ports[-1]):
                if emptied >> port & 1 or port in self._busy_ports:
                    stack, lifted = self._call(stack, port, bool(emptied >> port & 1))
                    found |= {port: frozenset(stay.parcel for stay in lifted)} if lifted else {}
        return self._lifted[emptied]

    def _call(self, stack: list[Stay], port: int, emptied: bool) -> tuple[list[Stay], list[Stay]]:
        leaving = (at for at, stay in enumerate(stack) if stay.parcel.off == port)
        kept = 0 if emptied else next(leaving, len(stack))
        arriving = [stay for stay in self.stays if stay.parcel.on == port]
        kept = _worth_keeping(stack[:kept], arriving + stack[kept:])
        lifted = [stay for stay in stack[kept:] if stay.parcel.off > port]
        return stack[:kept] + sorted(lifted + arriving, key=lambda stay: -stay.parcel.off), lifted


def _worth_keeping(stack: list[Stay], arriving: list[Stay]) -> int:
    """How much of the stack to leave: lifting a few now can save lifting many when those few leave."""

    def cost(kept: int) -> float:
        first_off = min((stay.parcel.off for stay in stack[:kept]), default=float("inf"))
        later = [stay for stay in arriving + stack[kept:] if stay.parcel.off > first_off]
        return vehicles(stack[kept:] + later)

    last_off = max((stay.parcel.off for stay in arriving), default=0)
    is_nested = all(stay.parcel.off >= last_off for stay in stack)
    return len(stack) if is_nested else min(range(len(stack), -1, -1), key=cost)
