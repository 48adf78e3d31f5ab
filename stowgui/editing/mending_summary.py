"""What a mending would do, in one line."""

from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import mean

from stowgui.layout.ways.order import tight_on_ship
from stowgui.model.graph import route_to, shortest_routes
from stowgui.model.plan import Parcel, Plan
from stowgui.model.words import counted, listed
from stowgui.rules.breaches import rule_breaches
from stowgui.rules.changes import ChangeKind, changes, snapshot
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.goods.faults import goods_faults
from stowgui.rules.groups import find_strays
from stowgui.stability.effect import ballast_change
from stowgui.stability.estimate import estimates


def summary(before: Evaluation, after: Evaluation, put: Sequence[Parcel] = ()) -> str:
    """`96 others move, 0 rehandles, +40 t ballast`. The parcels `put` are where the planner asked for them."""
    moved: Counter[str] = Counter()
    added = taken_off = 0
    for change in changes(snapshot(before.plan), after.plan):
        moved[change.lot] += change.units if change.kind in (ChangeKind.MOVED, ChangeKind.RESTOWED) else 0
        added += change.units if change.kind is ChangeKind.ADDED and not put else 0
        taken_off += change.units if change.kind is ChangeKind.TAKEN_OFF else 0
    for parcel in put:
        moved[parcel.lot] -= parcel.units
    units = (+moved).total()
    who = counted(units, "other" if put or added else "vehicle")
    against = sum(parcel.units for breach in rule_breaches(after.plan) for parcel in breach.parcels)
    parts = (
        (f"{added:,} added and {taken_off:,} taken off" if taken_off else f"{added:,} more aboard")
        * bool(added),
        f"{who} {'moves' if units == 1 else 'move'}{_way_cleared(before, after, put) if units else ''}",
        counted(after.total_rehandles, "rehandle"),
        f"{after.without_place:,} unplaced" if after.without_place or before.without_place else "",
        f"{against:,} against a rule" if against else "",
        *_count_added_on_floor(before.plan, after.plan),
        *_stability(before, after),
    )
    return ", ".join(filter(None, parts))


def displaced(before: Plan, after: Plan) -> Counter[str]:
    """By lot, the vehicles that were to be loaded in a panel and no longer are."""

    def rooms(plan: Plan, lot: str) -> Counter[int]:
        loaded = (parcel for parcel in plan.parcels_of[lot] if parcel.on == plan.voyage.lot[lot].pol)
        return sum((Counter(dict(parcel.rooms)) for parcel in loaded), Counter[int]())

    lots = (lot for lot in before.voyage.lots if lot.id in after.voyage.lot)
    return +Counter(
        {lot.id: -(-(rooms(before, lot.id) - rooms(after, lot.id)).total() // lot.size) for lot in lots}
    )


def _count_added_on_floor(before: Plan, after: Plan) -> Iterator[str]:
    """Tight places and strays. A deck that is still to be laid out has no count."""
    if before.layout and after.layout and not (before.stale_decks or after.stale_decks):
        for name, find in (("tight place", tight_on_ship), ("stray", find_strays)):
            if (more := len(find(after)) - len(find(before))) > 0:
                yield f"+{counted(more, name)}"


def _way_cleared(before: Evaluation, after: Evaluation, put: Sequence[Parcel]) -> str:
    """Why a few cars can move many: cargo that stayed aboard had shut off the place that was asked for."""
    plan, decks, ports = after.plan, set[int](), set[int]()
    for parcel in put if before.plan.ship is plan.ship and len(before.calls) == len(after.calls) else ():
        for port in parcel.trip:
            access = plan.way_to(parcel.panels[0], plan.access_of(parcel), port)
            was, now = (
                shortest_routes(access.neighbours, access.gates, own.calls[port].blocked)
                for own in (before, after)
            )
            for panel in now.keys() & parcel.panels if was.keys().isdisjoint(parcel.panels) else ():
                emptied = before.calls[port].blocked - after.calls[port].cleared
                if cleared := emptied.intersection(route_to(now, panel)[:-1]):
                    decks.update(plan.ship.panels[at].deck for at in cleared)
                    ports.add(port)
    if not decks:
        return ""
    names, calls = (
        listed(map(plan.ship.deck_name, sorted(decks))),
        listed(map(plan.voyage.title, sorted(ports))),
    )
    return f" (a way must be cleared over {'decks' if len(decks) > 1 else 'deck'} {names} at {calls})"


def _stability(before: Evaluation, after: Evaluation) -> tuple[str, str]:
    old, new = estimates(before.plan), estimates(after.plan)
    is_comparable = new and len(old) == len(new)
    more = (
        mean(now.ballast_t - was.ballast_t for was, now in zip(old, new, strict=True)) if is_comparable else 0
    )
    outside = sum(not leg.is_within for leg in new)
    return ballast_change(more), f"{counted(outside, 'leg')} outside limits" if outside else ""


def has_trouble_grown(before: Evaluation, after: Evaluation) -> bool:
    """Whether a change has left more for mending to do."""

    def trouble(evaluation: Evaluation) -> tuple[int, ...]:
        outside = sum(not leg.is_within for leg in estimates(evaluation.plan))
        faults = len(rule_breaches(evaluation.plan)) + len(goods_faults(evaluation.plan))
        return evaluation.without_place, evaluation.total_rehandles, faults, outside

    return any(new > old for old, new in zip(trouble(before), trouble(after), strict=True))
