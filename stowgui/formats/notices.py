"""What a planner must know before signing, besides rehandles and unplaced cargo."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from stowgui.model.plan import Parcel, Plan
from stowgui.model.words import counted, listed
from stowgui.placement.status import floor_shifts, stale_decks, without_floor
from stowgui.rules.breaches import rule_breaches, rule_remarks
from stowgui.stability.conditions import Condition


class Topic(Enum):
    STABILITY = auto()
    RULE = auto()
    FLOOR = auto()
    REMARK = auto()


class Notice(NamedTuple):
    topic: Topic
    title: str
    text: str
    port: int | None = None
    parcels: tuple[Parcel, ...] = ()

    def __str__(self) -> str:
        return f"{self.title}: {self.text}"


def notices(plan: Plan, legs: list[Condition]) -> list[Notice]:
    """The gravest first. `legs` are the plan's loading conditions."""
    outside = [
        Notice(Topic.STABILITY, f"Outside limits leaving {plan.voyage.title(leg)}", text, leg)
        for leg, condition in enumerate(legs)
        for text in condition.breaches
    ]
    against = [
        Notice(Topic.RULE, f"Against {breach.rule}", breach.text, breach.parcels[0].on, breach.parcels)
        for breach in rule_breaches(plan)
    ]
    remarks = [Notice(Topic.REMARK, "A rule has no effect", text) for text in rule_remarks(plan)]
    return [*outside, *against, *(() if stale_decks(plan) else _floor_notices(plan)), *remarks]


def _floor_notices(plan: Plan) -> Iterator[Notice]:
    counts, by_deck = without_floor(plan), defaultdict(list)
    for parcel in counts:
        by_deck[plan.deck_of(parcel)].append(parcel)
    for deck, parcels in sorted(by_deck.items()):
        lots: Counter[str] = Counter()
        for parcel in parcels:
            lots[parcel.lot] += counts[parcel]
        title = f"{lots.total():,} without floor on deck {plan.ship.deck_name(deck)}"
        whose = listed(f"{units} of {lot}" for lot, units in lots.most_common())
        yield Notice(
            Topic.FLOOR,
            title,
            f"no place was found for {whose}",
            parcels[0].on,
            tuple(parcels),
        )
    shifted = defaultdict(list)
    for vehicle, port in floor_shifts(plan) if plan.layout else ():
        shifted[port, vehicle.deck].append(vehicle.lot)
    for (port, deck), names in sorted(shifted.items()):
        title = f"{plan.voyage.title(port)}: {counted(len(names), 'shift')} on the floor"
        text = (
            f"vehicles of {listed(dict.fromkeys(names), 3)} must make way on deck {plan.ship.deck_name(deck)}"
        )
        yield Notice(Topic.FLOOR, title, text, port)
