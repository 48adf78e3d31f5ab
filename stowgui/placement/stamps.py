"""Putting vehicles into a plan, with the stamps that say what they were laid out for."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from stowgui.model.layout import DeckStamp, Layout, TightPlace, Vehicle
from stowgui.model.plan import Plan
from stowgui.placement.parcel_facts import facts_of, parcels_by_deck


def stamped(
    plan: Plan,
    vehicles: Iterable[Vehicle],
    stale: Collection[int] = (),
    ways: Mapping[int, str] | None = None,
    tight: Mapping[int, tuple[TightPlace, ...]] | None = None,
) -> Plan:
    """The plan with these vehicles, which are right for it on all decks but those that are still `stale`."""
    facts, old, vehicles = facts_of(plan), plan.layout or Layout(), tuple(vehicles)
    sizes = facts.sizes | old.size_of if stale else facts.sizes
    layout = Layout(vehicles, tuple(sizes[lot] for lot in {vehicle.lot for vehicle in vehicles}))
    ways = ways or {stamp.deck: stamp.ways for stamp in old.stamps}
    changed = _decks_changed(old, layout)
    known = {stamp.deck: stamp.tight for stamp in old.stamps if stamp.deck not in changed} | dict(tight or {})
    counts = Counter(vehicle.deck for vehicle in vehicles)
    stamps = [stamp for stamp in old.stamps if stamp.deck in stale]
    for deck, parcels in parcels_by_deck(plan).items():
        if parcels and deck not in stale:
            digests = facts.floor_digests[deck], facts.cargo_digest(parcels), ways.get(deck, "")
            without_floor = sum(parcel.units for parcel in parcels) - counts[deck]
            stamps.append(DeckStamp(deck, *digests, without_floor, known.get(deck)))
    return replace(plan, layout=replace(layout, stamps=tuple(stamps)))


def _decks_changed(old: Layout, new: Layout) -> set[int]:
    """For a driver, who does not mind if vehicles of one size and trip have changed places."""
    before, after = set(old.vehicles), set(new.vehicles)
    gone, come = (
        {
            (v.deck, v.x, v.y, v.heading, v.on, v.off, v.shifted_at, layout.size_of[v.lot][1:])
            for v in vehicles
        }
        for layout, vehicles in ((old, before - after), (new, after - before))
    )
    return {place[0] for place in gone ^ come}
