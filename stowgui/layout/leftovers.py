"""Finding other room for the few vehicles that have no floor where the plan put them."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from stowgui.layout.by_hand.parcel_changes import harm, thinned, with_parcel_added
from stowgui.layout.parking.effort import Effort
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.placement.parcel_facts import facts_of
from stowgui.planning.packing.insertion import GapFinder
from stowgui.planning.packing.parcels import cargo_of, shrunk, units_in
from stowgui.rules.evaluator import Evaluation, evaluate

_ROOMY = 0.93
"""A deck no fuller than this is likely to have floor for a few more."""
_MOST_PARCELS = 200
"""Moved in one round. With more than that, the ship's capacity is wrong for its drawing."""
_STEPS_A_PANEL, _STEPS_A_PARCEL, _STEPS_A_REHANDLE = 0.002, 0.02, 0.01


class Rehousing:
    """Remembers where floor has run out, so that nothing is sent back there."""

    def __init__(self, plan: Plan, effort: Effort) -> None:
        self._effort = effort
        shape = len(plan.voyage.legs), len(plan.ship.panels)
        self._on_full_deck, self._in_full_place = np.zeros(shape, bool), np.zeros(shape, bool)

    def rehoused(self, evaluation: Evaluation, vehicles: Mapping[Parcel, Sequence[Vehicle]]) -> Evaluation:
        """With no more rehandles, and no leg newly outside its limits. Pinned and sailed cargo stays."""
        plan = evaluation.plan
        short = {p: found for p, found in sorted(vehicles.items()) if len(found) < p.units}
        for parcel in short:
            deck = plan.deck_of(parcel)
            near = [
                plan.ship.at[deck, cell]
                for cell in facts_of(plan).near(parcel)
                if (deck, cell) in plan.ship.at
            ]
            self._on_full_deck[parcel.on : parcel.off, plan.ship.decks[deck]] = True
            self._in_full_place[parcel.on : parcel.off, near] = True
        waiting = [(parcel, found) for parcel, found in short.items() if not plan.is_fixed(parcel)]
        del waiting[_MOST_PARCELS:]
        fill, lots = _deck_fill(plan), {parcel.lot for parcel, _ in waiting}
        homes = [plan.deck_of(parcel) for lot in lots for parcel in plan.parcels_of[lot]]
        is_home = np.isin([panel.deck for panel in plan.ship.panels], homes)
        full, is_unused, is_crowded = self._on_full_deck, fill.max(axis=0) == 0, fill > _ROOMY
        # Best is a deck that the lot is on already, and worst one that would be opened for these few.
        for shut in (
            full | is_unused | is_crowded & ~is_home,
            full | is_unused,
            full,
            self._in_full_place,
        ):
            if not waiting or self._effort.is_exhausted:
                break
            gaps = GapFinder(evaluation)
            gaps.free[shut] = 0
            left = []
            for parcel, found in waiting:
                if parcel in evaluation.parcels and not self._effort.is_exhausted:
                    evaluation, parcel = self._moved(evaluation, gaps, parcel, found)
                    left += [(parcel, found)] * (len(found) < parcel.units)
            waiting = left
        return evaluation

    def _moved(
        self, before: Evaluation, gaps: GapFinder, parcel: Parcel, found: Sequence[Vehicle]
    ) -> tuple[Evaluation, Parcel]:
        """The plan after moving what fits of a parcel's leftovers, and what remains of the parcel."""
        plan = before.plan
        added = gaps.insert(
            cargo_of(parcel)._replace(units=parcel.units - len(found)), force=False, restow=False
        )
        self._effort.spend(_STEPS_A_PANEL * len(plan.ship.panels))
        if not added:
            return before, parcel
        staying, facts = parcel.units - units_in(added), facts_of(plan)
        rest = [shrunk(parcel, staying, plan.ship.beside)] if staying else []
        if rest and not facts.near(rest[0]).issuperset(map(facts.cell_of, found)):
            rest = thinned(plan, parcel, staying, parcel.panels[::-1])
        plan = plan.exchanging([parcel], rest)
        for part in added:
            plan = with_parcel_added(plan, part)
        after = evaluate(plan, before)
        self._effort.spend(_STEPS_A_PARCEL * len(plan.parcels) + _STEPS_A_REHANDLE * after.rehandles)
        if harm(before, after):
            return before, parcel
        return after, rest[0] if rest else parcel._replace(units=0)


def _deck_fill(plan: Plan) -> NDArray[np.float64]:
    """For each leg and panel, the share of its deck's room that is taken."""
    used = np.zeros((len(plan.voyage.legs), len(plan.ship.design.decks)))
    for parcel in plan.parcels:
        used[parcel.on : parcel.off, plan.deck_of(parcel)] += parcel.units * plan.voyage.lot[parcel.lot].size
    room = {deck: plan.ship.room_in(panels) for deck, panels in plan.ship.decks.items()}
    decks = [panel.deck for panel in plan.ship.panels]
    return np.asarray(used[:, decks] / np.array([max(room[deck], 1) for deck in decks]))
