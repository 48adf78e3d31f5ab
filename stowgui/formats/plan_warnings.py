"""What a planner must know before signing, besides rehandles and unplaced cargo."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from stowgui.formats.coverage import awaited_layout, unchecked_in_lists
from stowgui.layout.blocked_ramps import find_blocked_ramps
from stowgui.layout.open_places import find_walled_in
from stowgui.layout.ways.order import tight_on_ship
from stowgui.model.condition import Condition
from stowgui.model.lot_faults import implausible_figure
from stowgui.model.plan import Parcel, Plan
from stowgui.model.ship_plausibility import plausibility_messages
from stowgui.model.words import counted, listed
from stowgui.placement.aboard import unit_name
from stowgui.placement.cache import CACHE, Same
from stowgui.placement.status import floor_shifts, tight_vehicles, without_floor
from stowgui.rules.breaches import rule_breaches, rule_remarks
from stowgui.rules.goods.faults import FaultKind, goods_faults
from stowgui.rules.goods.unchecked import unchecked_goods
from stowgui.rules.locations import name_trips
from stowgui.rules.validity import misfit, plan_faults, surplus
from stowgui.stability.findings import stability_findings


class Topic(Enum):
    LIMIT = auto()
    """Of the ship's decks: height, weight and room."""
    STABILITY = auto()
    """A limit of her booklet, for stability or strength."""
    BALLAST = auto()
    """Of a loading condition that is within her limits, such as too little GM in hand."""
    GOODS = auto()
    """Dangerous goods and reefers."""
    RULE = auto()
    FLOOR = auto()
    """Vehicles for which the layout found no floor."""
    CUT_OFF = auto()
    """Empty places that the units already aboard leave no way to, and ramps that are blocked."""
    SHIFT = auto()
    """Rehandles that show only in the layout, and not on the panels."""
    TIGHT = auto()
    """Places that an ordinary driver cannot get into or out of."""
    IMPLAUSIBLE = auto()
    """Figures of the ship or the cargo that cannot be right."""
    PENDING = auto()
    """A check that awaits the layout or the ballast."""
    NOT_CHECKED = auto()
    """What this cargo needs checked, and the ship file or the list does not tell enough for."""
    REMARK = auto()


class PlanWarning(NamedTuple):
    topic: Topic
    title: str
    text: str
    port: int | None = None
    parcels: tuple[Parcel, ...] = ()

    @property
    def is_fault(self) -> bool:
        """Whether it is a fault, and not only a warning."""
        return self.topic in (Topic.LIMIT, Topic.STABILITY, Topic.GOODS, Topic.FLOOR)

    def __str__(self) -> str:
        return f"{self.title}: {self.text}"


def find_warnings(plan: Plan, legs: list[Condition]) -> list[PlanWarning]:
    """The most serious first. `legs` are the plan's loading conditions, or none while they are being worked out."""
    afloat = [
        PlanWarning(Topic.STABILITY if found.is_fault else Topic.BALLAST, found.title, found.text, found.leg)
        for found in stability_findings(plan, legs)
    ]
    against = [
        PlanWarning(Topic.RULE, f"Against {breach.rule}", breach.text, breach.parcels[0].on, breach.parcels)
        for breach in rule_breaches(plan)
    ]
    remarks = [PlanWarning(Topic.REMARK, "A rule has no effect", text) for text in rule_remarks(plan)]
    return [
        *_beyond_limits(plan),
        *(warning for warning in afloat if warning.is_fault),
        *_goods(plan),
        *_without_floor(plan),
        *_walled_in(plan),
        *_blocked_ramps(plan),
        *(warning for warning in afloat if not warning.is_fault),
        *(
            PlanWarning(Topic.IMPLAUSIBLE, "The ship's figures look wrong", text)
            for text in plausibility_messages(plan.ship)
        ),
        *_implausible_lots(plan),
        *against,
        *_floor_shifts(plan),
        *_tight_places(plan),
        *_unchecked(plan, is_weighed=bool(legs)),
        *(
            PlanWarning(Topic.NOT_CHECKED, "Not checked", text)
            for text in (*unchecked_in_lists(plan), *unchecked_goods(plan))
        ),
        *_assumptions(plan),
        *remarks,
    ]


def why_unsignable(plan: Plan) -> str:
    """A sentence, or nothing. A warning is for the planner to accept, but what is unchecked cannot be."""
    if fault := next(plan_faults(plan), ""):
        return f"The plan breaks a limit of the ship: {fault}."
    if unchecked := next(_unchecked(plan, is_weighed=True), None):
        return f"{unchecked}."
    return ""


def _unchecked(plan: Plan, is_weighed: bool) -> Iterator[PlanWarning]:
    if not plan.parcels:
        return
    if layout := awaited_layout(plan):
        yield PlanWarning(Topic.PENDING, "The vehicles' places are not checked yet", layout)
    if plan.ship.design.stability and not is_weighed:
        yield PlanWarning(Topic.PENDING, "Stability is not checked yet", "the ballast is not calculated yet")


def _goods(plan: Plan) -> Iterator[PlanWarning]:
    for fault in goods_faults(plan):
        topic = Topic.LIMIT if fault.kind is FaultKind.OVERWEIGHT else Topic.GOODS
        yield PlanWarning(topic, str(fault.kind), fault.text, fault.port, fault.parcels)


def _implausible_lots(plan: Plan) -> Iterator[PlanWarning]:
    """Only a plan from an earlier release can have these."""
    lots = plan.voyage.lots
    reasons = CACHE.get_or_compute(
        "implausible lots", Same(lots), lambda: tuple(map(implausible_figure, lots))
    )
    for lot, why in zip(lots, reasons, strict=True):
        if why:
            parcels = tuple(plan.parcels_of[lot.id])
            yield PlanWarning(Topic.IMPLAUSIBLE, f"The figures of {lot.id} look wrong", why, lot.pol, parcels)


def _assumptions(plan: Plan) -> Iterator[PlanWarning]:
    lots = defaultdict(list)
    for lot in plan.voyage.lots:
        if lot.assumed and plan.parcels_of[lot.id]:
            lots[lot.assumptions].append(lot.id)
    for assumptions, names in lots.items():
        parcels = tuple(parcel for name in names for parcel in plan.parcels_of[name])
        text = f"this was not in any list for {listed(names)}"
        yield PlanWarning(Topic.REMARK, assumptions.capitalize(), text, parcels[0].on, parcels)


def _beyond_limits(plan: Plan) -> Iterator[PlanWarning]:
    """Only a tally, or a plan from an earlier release, should have these."""
    ship, title = plan.ship, "Beyond the ship's limits"
    misfits = defaultdict(list)
    for lot in plan.voyage.lots:
        admitted = ship.access(lot).panels
        for parcel in plan.parcels_of[lot.id]:
            for panel, _ in parcel.rooms:
                if panel not in admitted or panel in plan.closed:
                    misfits[lot.id, plan.deck_of(parcel)].append(parcel)
                    break
    for (name, _), parcels in sorted(misfits.items()):
        units = sum(parcel.units for parcel in parcels)
        text = f"{name_trips(plan, [name])}, {units:,} of {name} in {misfit(plan, parcels[0])}"
        yield PlanWarning(Topic.LIMIT, title, text, parcels[0].on, tuple(parcels))
    overfull: Counter[tuple[int, int]] = Counter()
    for (panel, leg), room in surplus(plan).items():
        overfull[ship.panels[panel].deck, leg] += room
    for (deck, leg), room in sorted(overfull.items()):
        text = f"leaving {plan.voyage.title(leg)}, deck {ship.deck_name(deck)} is overfull by {room / 100:,.1f} CEU"
        yield PlanWarning(Topic.LIMIT, title, text, leg)


def _without_floor(plan: Plan) -> Iterator[PlanWarning]:
    counts, by_deck = without_floor(plan), defaultdict(list)
    for parcel in counts:
        by_deck[plan.deck_of(parcel)].append(parcel)
    for deck, parcels in sorted(by_deck.items()):
        lots: Counter[str] = Counter()
        for parcel in parcels:
            lots[parcel.lot] += counts[parcel]
        title = f"{lots.total():,} without a place on deck {plan.ship.deck_name(deck)}"
        whose = listed(f"{units} of {lot}" for lot, units in lots.most_common())
        text = f"{name_trips(plan, lots)}, no place was found for {whose}"
        yield PlanWarning(Topic.FLOOR, title, text, parcels[0].on, tuple(parcels))


def _walled_in(plan: Plan) -> Iterator[PlanWarning]:
    """Units that came aboard out of turn can cut off places that are still empty."""
    if not plan.aboard or plan.stale_decks:
        return
    for deck, vehicles in find_walled_in(plan).items():
        title = f"{counted(len(vehicles), 'place')} cut off on deck {plan.ship.deck_name(deck)}"
        names = listed(unit_name(plan, vehicle.lot, vehicle.number) for vehicle in vehicles)
        parcels = tuple(p for p, found in plan.vehicles_in.items() if not set(vehicles).isdisjoint(found))
        text = f"at {plan.voyage.title(plan.sailed)}, the units aboard leave no way in for {names}"
        yield PlanWarning(Topic.CUT_OFF, title, text, plan.sailed, parcels)


def _blocked_ramps(plan: Plan) -> Iterator[PlanWarning]:
    found = CACHE.get_or_compute("blocked ramps", Same(plan), lambda: find_blocked_ramps(plan))
    for deck in sorted({deck for _, deck in found}):
        ports = sorted(port for port, own in found if own == deck)
        vehicles = {vehicle for port in ports for vehicle in found[port, deck]}
        parcels = tuple(p for p, own in plan.vehicles_in.items() if not vehicles.isdisjoint(own))
        title = f"{counted(len(vehicles), 'vehicle')} in front of a ramp on deck {plan.ship.deck_name(deck)}"
        text = (
            f"the ramp is needed at {listed(map(plan.voyage.title, ports), 3)}, while they stay aboard."
            " Move them, or plan again"
        )
        yield PlanWarning(Topic.CUT_OFF, title, text, ports[0], parcels)


def _floor_shifts(plan: Plan) -> Iterator[PlanWarning]:
    stale, shifted = plan.stale_decks, defaultdict(list)
    for vehicle, port in floor_shifts(plan):
        if vehicle.deck not in stale:
            shifted[port, vehicle.deck].append(vehicle.lot)
    for (port, deck), names in sorted(shifted.items()):
        title = f"{plan.voyage.title(port)}: {counted(len(names), 'rehandle')}"
        whose = listed(dict.fromkeys(names), 3)
        text = f"vehicles of {whose} block the way on deck {plan.ship.deck_name(deck)}, and must be shifted"
        yield PlanWarning(Topic.SHIFT, title, text, port)


def _tight_places(plan: Plan) -> Iterator[PlanWarning]:
    """One warning in all, since the deck sheets mark each place. Ports that she has left no longer matter."""
    # Tugs' room takes the traffic of the whole ship, which is worked out once the edited decks are laid out.
    known = tight_vehicles(plan) if plan.stale_decks else tight_on_ship(plan)
    ports = {v: ahead for v, at in known.items() if (ahead := [p for p in at if p >= plan.sailed])}
    if ports:
        parcels = (parcel for lot in sorted({v.lot for v in ports}) for parcel in plan.parcels_of[lot])
        tight = tuple(parcel for parcel in parcels if not ports.keys().isdisjoint(plan.vehicles_in[parcel]))
        decks = [plan.ship.deck_name(deck) for deck in sorted({v.deck for v in ports})]
        text = (
            f"on deck{'s' * (len(decks) > 1)} {listed(decks, 8)}. The deck sheets mark where to send the "
            "best driver"
        )
        yield PlanWarning(
            Topic.TIGHT, counted(len(ports), "tight place"), text, min(map(min, ports.values())), tight
        )
