"""What the gangs' work means for the search: how many hours each deck can take without holding up a call."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stowgui.model.plan import Cargo, Plan
from stowgui.rules.move_times import SLOWER_A_RAMP, move_hours, ramps_to
from stowgui.rules.port_time import SHORT_CALL_H, hours_by_deck
from stowgui.stability.strength import Floats

_DECK_SHARE = 1.06
"""The most that a deck should have, against a gang's hours. At 1, four gangs would always need a fifth deck."""


class Workload(NamedTuple):
    hours_a_room: Floats
    """By port, for one gang on a deck with a quay ramp."""
    slowness: Floats
    """By deck, how many times as long a move takes."""
    fixed_hours: Floats
    """By port and deck, of the cargo that may not move."""
    gang_hours: Floats
    """By port, of each gang if none is idle."""

    @property
    def overtime(self) -> Floats:
        """By port and deck, the fixed hours less the most that a deck should have."""
        return np.asarray(self.fixed_hours - (_DECK_SHARE * self.gang_hours).clip(SHORT_CALL_H)[:, None])


def estimate_workload(plan: Plan, cargo: Sequence[Cargo]) -> Workload:
    ship, lots = plan.ship, plan.voyage.lot
    calls = [plan.call_setting(port).in_force for port in range(len(plan.voyage.ports))]
    hours, room = np.zeros((2, len(calls)))
    quay_deck = ship.panels[ship.gates[0]].deck
    for item in cargo:
        for port in item.trip:
            hours[port] += item.units * move_hours(ship, quay_deck, lots[item.lot], calls[port])
            room[port] += item.units * lots[item.lot].size
    ramps = ramps_to(ship)
    slowness = 1 + SLOWER_A_RAMP * np.array([ramps.get(deck, 0) for deck in range(len(ship.design.decks))])
    usual_slowness = np.mean([slowness[panel.deck] for panel in ship.panels])
    fixed, gangs = hours_by_deck(plan), np.array([call.number for call in calls])
    gang_hours = (hours * usual_slowness + fixed.sum(axis=1)) / gangs
    # A single gang has all the work, wherever it lies.
    return Workload(hours / room.clip(1), slowness, fixed, np.where(gangs > 1, gang_hours, np.inf))
