"""What a plan is checked on, and what it is not. That depends on her cargo, and on what her file tells."""

import math
from collections.abc import Iterator

from stowgui.model.design import QUAY, ShipDesign
from stowgui.model.plan import Plan
from stowgui.model.shapes import RampKind
from stowgui.model.ship_plausibility import plausibility_messages
from stowgui.model.unchecked import Unchecked
from stowgui.model.voyage import ASSUMABLE
from stowgui.model.ways_in import why_no_landing
from stowgui.model.words import listed
from stowgui.placement.cache import CACHE, Same
from stowgui.rules.goods.unchecked import unchecked_goods
from stowgui.stability.findings import stability_not_checked

_PLACES, _STABILITY, _STRENGTH = "vehicles' places", "stability", "hull strength"
_DECK_LOADS, _GOODS, _REEFERS = "deck loads", "dangerous goods", "reefer sockets"
_UNCHECKED_IN_LIST = {
    Unchecked.ENCODING: (
        "Text encoding of {}: it is assumed to be Western European. If it is not, a remark that cancels a "
        "row or marks dangerous goods may be lost. Read the list again, and give its encoding"
    ),
    Unchecked.CONDITIONAL_FORMAT: (
        "Struck-through rows in {}: a conditional format may strike rows through, and they are read as "
        "cargo. Look at the list, read it again in the window, and confirm that it has no such rows"
    ),
    Unchecked.CELL_FORMATS: (
        "Cell formats of {}: struck-through rows, errors and units in number formats cannot be seen in "
        "its file. Save the list as XLSX, and read it again"
    ),
    Unchecked.HIDDEN_ROWS: (
        "Hidden rows in {}: they are read as cargo, but may be cancelled. Unhide the rows that are cargo, "
        "delete the others, and read the list again"
    ),
}


def checks(plan: Plan) -> list[str]:
    """All that bears on this plan, whether or not it can be checked."""
    lots = [lot for lot in plan.voyage.lots if plan.parcels_of[lot.id]]
    return [
        "headroom",
        _DECK_LOADS,
        _PLACES,
        *[_GOODS] * any(lot.is_dangerous for lot in lots),
        *[_REEFERS] * any(lot.reefer for lot in lots),
        _STABILITY,
        _STRENGTH,
    ]


def subject_of(text: str) -> str:
    """Each text about what is not checked reads `Subject: reason`."""
    return in_mid_sentence(text.partition(":")[0])


def in_mid_sentence(text: str) -> str:
    """Without its capital, unless it begins with an abbreviation such as GM."""
    return text if text[:2].isupper() else text[:1].lower() + text[1:]


def pending_checks(plan: Plan, has_conditions: bool) -> list[str]:
    """What can be checked, and has not been yet."""
    layout, booklet = awaited_layout(plan), plan.ship.design.stability
    # Distances between goods, and to sockets, are measured on the layout.
    reasons = {subject: layout for subject in checks(plan) if subject in (_PLACES, _GOODS, _REEFERS)}
    # A vehicle weighs where it is drawn, so conditions hold only once every deck is laid out.
    if booklet and (layout or not has_conditions):
        reasons[_STABILITY] = "the ballast is not calculated yet"
        reasons[_STRENGTH] = reasons[_STABILITY] if booklet.strength else ""
    return [f"{subject.capitalize()}: {reason}" for subject, reason in reasons.items() if reason]


def awaited_layout(plan: Plan) -> str:
    """Which decks are still to be laid out, or nothing."""
    if not (stale := plan.stale_decks):
        return ""
    return f"{_decks(plan, sorted(stale))} {'is' if len(stale) == 1 else 'are'} not laid out yet"


def impossible_checks(plan: Plan) -> Iterator[str]:
    """What the ship file or the list does not tell enough to check."""
    design = plan.ship.design
    yield from unchecked_in_lists(plan)
    if design.stability and design.stability.illustrative:
        yield "Stability: the data is illustrative, not from a real ship"
        if design.stability.strength:
            yield "Hull strength: the tables are illustrative, not from a real ship"
    yield from stability_not_checked(plan)
    for text in unchecked_goods(plan):
        subject = _REEFERS if "sockets" in text else f"some rules for {_GOODS}"
        yield f"{subject.capitalize()}: {text}"
    if not design.is_drawn:
        yield f"{_PLACES.capitalize()}: the ship's decks are not drawn, so room is counted only in CEU"
    elif ramps := CACHE.get_or_compute(
        "ramps without landings", Same(design), lambda: _without_landing(design)
    ):
        yield f"Ways to the ends of ramps: {listed(ramps, 3)}"
    if decks := _decks_with_ramps_to_cross(plan):
        yield (
            f"Ways over hoistable ramps: on {_decks(plan, decks)}, a vehicle with no other way may cross "
            "a ramp that another deck needs. Close the ramp while it crosses"
        )
    if unlimited := _decks_without_load_limit(plan):
        yield f"{_DECK_LOADS.capitalize()}: the ship file gives no limit for {_decks(plan, unlimited)}"
    if plausibility_messages(plan.ship):
        yield "Ship's limits: some figures in the ship file look wrong, and the checks depend on them"
    for figure in ASSUMABLE:
        if names := [lot.id for lot in plan.voyage.lots if figure in lot.assumed and plan.parcels_of[lot.id]]:
            yield f"Actual {figure}s: assumed for {listed(names)}, and the checks depend on them"


def unchecked_in_lists(plan: Plan) -> list[str]:
    """Why a list that the plan rests on may have been misread."""
    title = plan.voyage.title
    lists = {"the booking list": plan.voyage.unchecked}
    lists |= {f"the tally at {title(tally.port)}": tally.unchecked for tally in plan.tallies}
    if plan.loading:
        lists[f"the loaded list at {title(plan.loading.port)}"] = plan.loading.unchecked
    return [_UNCHECKED_IN_LIST[kind].format(name) for name, kinds in lists.items() for kind in kinds]


def _without_landing(design: ShipDesign) -> list[str]:
    return [
        f"the ramp at {design.panel_name((index, ramp.cell))} {why}"
        for index, deck in enumerate(design.decks)
        for ramp in design.ramps_on(deck)
        if (why := why_no_landing(design, index, ramp))
    ]


def _decks_with_ramps_to_cross(plan: Plan) -> list[int]:
    """Of those that carry cargo, the decks with a hoistable ramp, and another ramp or door to drive to."""
    design, found = plan.ship.design, []
    for index in sorted({plan.deck_of(parcel) for parcel in plan.parcels}):
        deck = design.decks[index]
        has_hoistable = any(ramp.slope.kind is RampKind.HOISTABLE for ramp in design.ramps_on(deck))
        if has_hoistable and sum(mark.isalpha() or mark == QUAY for mark in deck.marks.values()) > 1:
            found.append(index)
    return found


def _decks_without_load_limit(plan: Plan) -> list[int]:
    """Of those that carry cargo."""
    used = sorted({plan.deck_of(parcel) for parcel in plan.parcels})
    decks = ((index, plan.ship.design.decks[index]) for index in used)
    return [
        index
        for index, deck in decks
        if min(deck.max_vehicle_t, deck.max_load_t_m2, deck.max_cargo_t) == math.inf
    ]


def _decks(plan: Plan, decks: list[int]) -> str:
    return f"deck{'s' * (len(decks) > 1)} {listed(map(plan.ship.deck_name, decks), 8)}"
