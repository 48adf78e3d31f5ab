"""Changing the voyage or the ship under a plan, keeping each parcel that can stay."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import count

from stowgui.editing.lot_matching import match_vehicles
from stowgui.layout.carry_over import carry_layout
from stowgui.model.booklet import LegSetting
from stowgui.model.carrier_rules import CarrierRules
from stowgui.model.errors import InputError
from stowgui.model.graph import patches
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.model.ship import Ship
from stowgui.model.ship_faults import access_faults
from stowgui.model.voyage import MAX_PORTS, Lot, Voyage
from stowgui.model.words import listed
from stowgui.placement.positions import inherit_positions
from stowgui.planning.blocks.cfb import ship_blocks
from stowgui.planning.packing.outstanding import drop_partial_trips
from stowgui.planning.packing.parcels import cargo_of, shrink
from stowgui.planning.packing.scratchpad import Scratchpad
from stowgui.rules.evaluator import evaluate
from stowgui.rules.validity import parcel_fault
from stowgui.stowing.leftovers import take_off

_BY_TALLY = "Enter the tally to say what was really loaded."


def with_lots(plan: Plan, lots: Sequence[Lot], renamed: Mapping[str, str] | None = None) -> Plan:
    """Lots are matched by id, after `renamed`. Vehicles that no longer fit where they stood go ashore."""
    voyage = replace(plan.voyage, lots=tuple(lots))
    names = {name: name for name in plan.voyage.lot} if renamed is None else renamed
    if len(voyage.lot) < len(lots):
        raise InputError("Two lots would have the same reference.")
    now = {lot.id: voyage.lot.get(names.get(lot.id, "")) for lot in plan.voyage.lots}
    for old in plan.voyage.lots:
        new = now[old.id]
        if old.pol < plan.sailed and (new is None or stowage_facts(new) != stowage_facts(old)):
            raise InputError(
                f"{old.id} cannot change: the ship has sailed from {voyage.title(old.pol)}. {_BY_TALLY}"
            )
    kept = {new.id for name, new in now.items() if new and plan.voyage.lot[name].pol < plan.sailed}
    for lot in lots:
        if lot.pol < plan.sailed and lot.id not in kept:
            raise InputError(
                f"{lot.id} cannot be loaded at {voyage.title(lot.pol)}: the ship has sailed from there. {_BY_TALLY}"
            )
    parcels, uncut, thinned = [], [], take_off(plan, {}, _cancelled_vehicles(plan, now))
    for name, new in now.items():
        if new:
            old = plan.voyage.lot[name]
            staying = _cut_to(thinned, old, new.units)
            parcels += [_transfer_to_lot(p, old, new) for p in staying]
            uncut += [_transfer_to_lot(p, old, new) for p in thinned.parcels_of[name]]
    changed = refill(_clear_parcels(plan, voyage), parcels, _aboard(plan, parcels))
    return carry_layout(plan, inherit_positions(changed, uncut))


def _cancelled_vehicles(plan: Plan, now: Mapping[str, Lot | None]) -> list[Vehicle]:
    """Of the lots that are cut, the very vehicles that the list no longer has, so that no other takes their place."""
    going = []
    for name, new in now.items():
        old = plan.voyage.lot[name]
        if new and (surplus := old.units - plan.unplaced.get(name, 0) - new.units) > 0:
            gone = [was for was, number in match_vehicles(old, new).items() if number is None]
            drawn = plan.vehicles_of(plan.parcels_of[name])
            numbers = set(sorted({vehicle.number for vehicle in drawn}.intersection(gone))[:surplus])
            going += [vehicle for vehicle in drawn if vehicle.number in numbers]
    return going


def stowage_facts(lot: Lot) -> tuple[float, ...]:
    return lot.pol, lot.pod, lot.units, lot.size, lot.height_m, lot.weight_t


def _transfer_to_lot(parcel: Parcel, old: Lot, new: Lot) -> Parcel:
    on, off = new.pol if parcel.on == old.pol else parcel.on, new.pod if parcel.off == old.pod else parcel.off
    if (old.chassis, old.weights_t) != (new.chassis, new.weights_t):
        # A vehicle keeps its place. One that has left the list gets a number past the end, for now.
        matched = match_vehicles(old, new).items()
        numbers = {was: new.units + was if now is None else now for was, now in matched}
        parcel = parcel.with_positions(
            p._replace(number=numbers.get(p.number, p.number)) for p in parcel.positions
        )
    return _with_trip(parcel._replace(lot=new.id), on, off, {port: port for port in range(on, off)})


def _with_trip(parcel: Parcel, on: int, off: int, moved: Mapping[int, int]) -> Parcel:
    """Its shifts follow their ports, which have `moved` from one index to another."""

    def follow(ports: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(sorted(moved[port] for port in ports if on < moved.get(port, -1) < off))

    return parcel._replace(on=on, off=off).with_positions(
        p._replace(shifted_at=follow(p.shifted_at), floor_shifted_at=follow(p.floor_shifted_at))
        if p.shifted_at
        else p
        for p in parcel.positions
    )


def _cut_to(plan: Plan, lot: Lot, units: int) -> list[Parcel]:
    """A lot's parcels after a cut. Restowed vehicles go first, then small parcels, and pinned ones last."""
    surplus = lot.units - plan.unplaced.get(lot.id, 0) - units
    parcels = []
    for parcel in sorted(plan.parcels_of[lot.id], key=lambda p: (p.pinned, p.trip == lot.trip, p.units)):
        cut = min(max(surplus, 0), parcel.units) if parcel.on == lot.pol else 0
        surplus -= cut
        if cut < parcel.units:
            parcels.append(shrink(parcel, parcel.units - cut, plan.ship.beside))
    return parcels


def with_rotation(plan: Plan, calls: Sequence[tuple[str, int | None]]) -> Plan:
    """Each call is a name and its index in the old rotation, or None if new. A dropped call's lots are deleted."""
    old = plan.voyage
    moved = {was: now for now, (_, was) in enumerate(calls) if was is not None}
    if len(calls) > MAX_PORTS:
        raise InputError(f"The limit is {MAX_PORTS} port calls.")
    if not all(name.strip() for name, _ in calls):
        raise InputError("Every port call needs a name.")
    if any(moved.get(port) != port for port in range(plan.sailed)):
        raise InputError(f"The calls up to {old.title(plan.sailed - 1)} cannot change: the ship has sailed.")
    dropped = [lot.id for lot in old.lots if not moved.keys() >= set(lot.trip)]
    lots = [
        replace(lot, pol=moved[lot.pol], pod=moved[lot.pod])
        for lot in old.lots
        if moved.keys() >= set(lot.trip)
    ]
    if backward := [lot.id for lot in lots if lot.pol >= lot.pod]:
        raise InputError(f"{listed(backward)} would be discharged before being loaded.")
    ports = tuple(name.strip() for name, _ in calls)
    booked_as = tuple(
        name.strip() if was is None else (old.booked_as or old.ports)[was] for name, was in calls
    )
    booked_as = () if booked_as == ports else booked_as
    voyage = replace(old, ports=ports, lots=tuple(lots), booked_as=booked_as, colours=_colours(old, calls))
    parcels = [
        _with_trip(parcel, moved[parcel.on], moved[parcel.off], moved)
        for parcel in plan.parcels
        if parcel.lot in voyage.lot and moved.keys() >= set(parcel.trip)
    ]
    changed = refill(
        _with_calls_moved(_clear_parcels(plan, voyage), old, moved), parcels, _aboard(plan, parcels)
    )
    _keep_cargo_aboard(plan, changed, dropped)
    return carry_layout(plan, changed)


def _colours(old: Voyage, calls: Sequence[tuple[str, int | None]]) -> tuple[int, ...]:
    """Each call keeps its colour, even if it was deleted and typed again. A new one gets one that none had."""
    had = list(map(old.colour_of, range(len(old.ports))))
    kept, unused = {was for _, was in calls}, count(max(had, default=-1) + 1)
    freed = {port: had[at] for at, port in enumerate(old.ports) if at not in kept}
    colours = tuple(
        had[was] if was is not None else freed.pop(name) if name in freed else next(unused)
        for name, was in calls
    )
    return () if colours == tuple(range(len(calls))) else colours


def _with_calls_moved(plan: Plan, old: Voyage, moved: Mapping[int, int]) -> Plan:
    """Move the leg settings, the last final revision and the rules along with the port calls that they refer to."""
    settings = (setting._replace(leg=moved.get(setting.leg, -1)) for setting in plan.leg_settings)
    calls = {old.calls[was]: plan.voyage.calls[now] for was, now in moved.items()}
    signed = plan.last_final
    if signed:
        cargo = (c._replace(on=calls.get(c.on, c.on), off=calls.get(c.off, c.off)) for c in signed.cargo)
        signed = signed._replace(cargo=tuple(cargo))
    # A rule goes on finding a renamed port by the name that it was booked under, but not by a later one.
    known = {name.casefold() for now in moved.values() for name in plan.voyage.names_of(now)}
    renamed = {
        name.casefold(): plan.voyage.ports[now] for was, now in moved.items() for name in old.names_of(was)
    }
    return replace(
        plan,
        leg_settings=tuple(setting for setting in settings if setting.leg in plan.voyage.legs),
        call_settings=tuple(
            sorted(s._replace(port=moved[s.port]) for s in plan.call_settings if s.port in moved)
        ),
        last_final=signed,
        rules=plan.rules.with_ports_renamed({name: renamed[name] for name in renamed.keys() - known}),
    )


def with_rules(plan: Plan, rules: CarrierRules) -> Plan:
    """No parcel moves, but a vehicle that stands beside its parcel on a panel that is now barred does."""
    return carry_layout(plan, replace(plan, rules=rules))


def with_sailed(plan: Plan, departures: int) -> Plan:
    if tallied := [tally.port for tally in plan.tallies if tally.port >= departures]:
        raise InputError(
            f"The ship has sailed from {plan.voyage.title(max(tallied))}: the tally for that port is entered."
        )
    return replace(plan, sailed=departures)


def with_ship(plan: Plan, ship: Ship) -> Plan:
    """The same voyage on another ship, a corrected one, or with the liftable decks set otherwise."""
    for fault in access_faults(ship):
        raise InputError(f"{ship.name}: {fault.message}")
    same = _is_same_hull(plan.ship, ship)
    index = {
        at: ship.named[panel.name]
        for at, panel in enumerate(plan.ship.panels)
        if same and panel.name in ship.named
    }
    parcels = [
        parcel._replace(rooms=tuple((index[panel], room) for panel, room in parcel.rooms if panel in index))
        for parcel in plan.parcels
    ]
    closed = frozenset(index[panel] for panel in plan.closed if panel in index)
    empty = replace(
        plan,
        ship=ship,
        blocks=ship_blocks(ship, plan.block_seed),
        parcels=(),
        closed=closed,
        contest=None,
        leg_settings=_leg_settings_for(plan, ship) if same else (),
    )
    # A tally's cargo stands where it does whatever the limits, for as long as the ship has those panels.
    facts = {
        new
        for old, new in zip(plan.parcels, parcels, strict=True)
        if plan.is_fact(old)
        and len(new.rooms) == len(old.rooms)
        and len(patches(ship.beside, new.panels)) == 1
    }
    changed = refill(empty, parcels, facts)
    _keep_cargo_aboard(plan, changed, ())
    return carry_layout(plan, changed) if same else changed.without_layout()


def _is_same_hull(old: Ship, new: Ship) -> bool:
    """A correction may change the ship's name or her decks, but hardly both."""
    old_maps, new_maps = ([(deck.name, deck.map) for deck in ship.design.decks] for ship in (old, new))
    return old.name == new.name or old_maps == new_maps


def _leg_settings_for(plan: Plan, ship: Ship) -> tuple[LegSetting, ...]:
    if (booklet := ship.design.stability) is None:
        return ()
    full_t = {tank.name: tank.t for tank in booklet.tanks}
    return tuple(
        setting._replace(
            held=tuple((tank, min(t, full_t[tank])) for tank, t in setting.held if tank in full_t),
            burn_t=setting.burn_t and min(setting.burn_t, (setting.consumables or booklet.consumables).t),
        )
        for setting in plan.leg_settings
    )


def _keep_cargo_aboard(plan: Plan, changed: Plan, dropped: Collection[str]) -> None:
    for lot in plan.voyage.lots:
        if lot.pol < plan.sailed and (
            lot.id in dropped or changed.unplaced.get(lot.id) != plan.unplaced.get(lot.id)
        ):
            raise InputError(f"{lot.id} is already aboard, and this change would leave it without a place.")


def _clear_parcels(plan: Plan, voyage: Voyage) -> Plan:
    # With other cargo it is no longer the contest's instance.
    contest = plan.contest if voyage == plan.voyage else None
    return replace(
        plan, voyage=voyage, parcels=(), sailed=min(plan.sailed, len(voyage.legs)), contest=contest
    )


def _aboard(plan: Plan, parcels: Sequence[Parcel]) -> set[Parcel]:
    return {parcel for parcel in parcels if parcel.on < plan.sailed}


def refill(empty: Plan, parcels: Sequence[Parcel], facts: Collection[Parcel]) -> Plan:
    """Put back the parcels that are still valid, then as much of the others as fits where it was.

    The `facts` are cargo that is known to be aboard. They go back unchecked.
    """
    pad = Scratchpad(evaluate(empty))
    lots, misfits = empty.voyage.lot, []
    # A lot that has sailed comes first with all its parcels, since a restow to come is its only way on.
    for parcel in sorted(
        parcels,
        key=lambda parcel: (parcel not in facts, lots[parcel.lot].pol >= empty.sailed, not parcel.pinned),
    ):
        if parcel not in facts and (
            parcel_fault(empty, parcel)
            or any(pad.free(panel, parcel.trip) < taken for panel, taken in parcel.rooms)
        ):
            misfits.append(parcel)
        else:
            pad.put(parcel)
    for parcel in misfits:
        lot = lots[parcel.lot]
        if lot.pol <= parcel.on < parcel.off <= lot.pod:
            pad.stow(cargo_of(parcel), parcel.panels, parcel.pinned)
    return inherit_positions(drop_partial_trips(pad.result()), parcels)
