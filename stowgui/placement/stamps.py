"""Putting vehicles into a plan, with the stamps that say what they were laid out for."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from stowgui.model.layout import DeckStamp, Layout, Vehicle
from stowgui.model.plan import Plan
from stowgui.placement.parcel_facts import facts_of, parcels_by_deck


def stamped(
    plan: Plan,
    vehicles: Iterable[Vehicle],
    stale: Collection[int] = (),
    ways: Mapping[int, str] | None = None,
) -> Plan:
    """The plan with these vehicles, which are right for it on all decks but those that are still `stale`."""
    facts, old, vehicles = facts_of(plan), plan.layout or Layout(), tuple(vehicles)
    ways = ways or {stamp.deck: stamp.ways for stamp in old.stamps}
    counts = Counter(vehicle.deck for vehicle in vehicles)
    stamps = [stamp for stamp in old.stamps if stamp.deck in stale]
    for deck, parcels in parcels_by_deck(plan).items():
        if parcels and deck not in stale:
            without_floor = sum(parcel.units for parcel in parcels) - counts[deck]
            stamps.append(
                DeckStamp(
                    deck,
                    facts.floor_digests[deck],
                    facts.cargo_digest(parcels),
                    ways.get(deck, ""),
                    without_floor,
                )
            )
    sizes = facts.sizes | old.size_of if stale else facts.sizes
    layout = Layout(
        vehicles, tuple(sizes[lot] for lot in {vehicle.lot for vehicle in vehicles}), tuple(stamps)
    )
    return replace(plan, layout=layout)
