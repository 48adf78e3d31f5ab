"""What the rules for dangerous goods and reefers leave unchecked, for the cargo of one plan."""

from collections.abc import Iterator, Sequence

from stowgui.model.fittings import is_fitted, needs_of
from stowgui.model.plan import Plan
from stowgui.model.un_table import un_label
from stowgui.model.voyage import Lot
from stowgui.model.words import listed
from stowgui.placement.cache import CACHE, Same
from stowgui.rules.goods.mixed_loads import incompatible_goods, unexplained_conflicts
from stowgui.rules.goods.segregation import sensitive_lots, tables_of

_MOST_DISAGREEMENTS = 6
_MOST_PASSENGERS = 12
"""With more, she is a passenger ship under SOLAS. The driver of an accompanied unit is a passenger."""


def unchecked_goods(plan: Plan) -> list[str]:
    """Clauses for the verdict, about the cargo that is stowed."""
    return list(CACHE.get_or_compute("unchecked goods", Same(plan), lambda: tuple(_find_unchecked(plan))))


def _find_unchecked(plan: Plan) -> Iterator[str]:
    lots = [
        lot for lot in plan.voyage.lots if (lot.is_dangerous or needs_of(lot)) and plan.parcels_of[lot.id]
    ]
    if lots:
        yield from _at_assumed_places(lots)
        yield from _against_the_table(lots)
        yield from _not_in_the_list(plan, lots)
        yield from _not_in_the_ship_file(plan, lots)
        yield from _not_in_our_rules(plan, lots)


def _at_assumed_places(lots: Sequence[Lot]) -> Iterator[str]:
    assumed = [lot for lot in lots if "place" in lot.assumed]
    if names := [_name_unit(lot) for lot in assumed if lot.is_dangerous or lot.reefer]:
        yield f"the distances of {listed(names, 8)}, whose place is assumed"
    if names := [_name_unit(lot) for lot in assumed if lot.reefer]:
        yield f"whether {listed(names, 8)} can reach the sockets from an assumed place"


def _name_unit(lot: Lot) -> str:
    return f"{lot.id} ({lot.chassis[0]})" if lot.units == 1 and lot.chassis not in ((), (lot.id,)) else lot.id


def _against_the_table(lots: Sequence[Lot]) -> Iterator[str]:
    found: dict[str, list[str]] = {}
    for lot in lots:
        for text in _disagreements(lot):
            found.setdefault(text, []).append(lot.id)
    for text, names in list(found.items())[:_MOST_DISAGREEMENTS]:
        yield f"the goods of {listed(names)}: {text}"
    if others := [name for names in list(found.values())[_MOST_DISAGREEMENTS:] for name in names]:
        yield f"the goods of {listed(dict.fromkeys(others))}, which also disagree with the table"


def _disagreements(lot: Lot) -> Iterator[str]:
    goods = lot.goods
    for number, group, entries in goods.substances:
        if not entries:
            yield f"{un_label(number)} is not in the table, so only the marks in the booking list are used"
        elif group and any(entry.packing_group not in ("", group) for entry in entries):
            yield f"the table has no packing group {group} for {un_label(number)}, so its strictest row is used"
    if goods.extra_classes and goods.substances and all(own.entries for own in goods.substances):
        numbers = listed(map(un_label, lot.un_numbers))
        yield (
            f"the list gives class {listed(goods.extra_classes)}, but the table has class "
            f"{listed(goods.table_classes)} for {numbers}, so all of these are applied"
        )


def _not_in_the_list(plan: Plan, lots: Sequence[Lot]) -> Iterator[str]:
    decks, rules = plan.ship.design.decks, tables_of(plan)
    if names := [lot.id for lot in lots if lot.is_dangerous and not lot.goods.classes]:
        yield f"the list gives no class for the dangerous goods of {listed(names)}"
    if names := [
        lot.id
        for lot in lots
        if lot.goods.classes
        and not (lot.stowage_category or lot.goods.is_all_in_table)
        and not all(decks[plan.deck_of(parcel)].weather for parcel in plan.parcels_of[lot.id])
    ]:
        yield f"whether {listed(names)} may stand under deck, with no known UN number or stowage category"
    if names := [
        lot.id
        for lot in lots
        if unexplained_conflicts(rules, lot.goods) and not incompatible_goods(rules, lot.goods)
    ]:
        yield f"whether the classes of {listed(names)} are of one substance, or of goods that may not share a unit"


def _not_in_the_ship_file(plan: Plan, lots: Sequence[Lot]) -> Iterator[str]:
    design = plan.ship.design
    if not design.is_drawn and (names := sorted(sensitive_lots(plan) & {lot.id for lot in lots})):
        yield f"{design.name} is not drawn, so the distances of {listed(names)} from other goods are unknown"
    if names := [lot.id for lot in lots if lot.reefer]:
        if not is_fitted(design):
            yield f"the file of {design.name} gives no sockets for the reefers {listed(names)}"
        elif not design.is_drawn:
            yield f"{design.name} is not drawn, so sockets are not counted for the reefers {listed(names)}"
    names = [lot.id for lot in lots if lot.goods.keeps_clear_of_quarters]
    if names and not any(deck.quarters for deck in design.decks):
        yield f"the file of {design.name} gives no living quarters for {listed(names)} to keep clear of"


def _not_in_our_rules(plan: Plan, lots: Sequence[Lot]) -> Iterator[str]:
    explosives = [lot for lot in lots if lot.goods.hazards.is_explosive]
    if mixed := _with_mixed_groups(plan, explosives):
        groups = sorted({group or "unknown" for lot in mixed for group in lot.goods.compatibility_groups})
        whose = listed(lot.id for lot in mixed)
        yield f"whether the explosives of {whose} may go together (compatibility groups {listed(groups, 8)})"
    if names := [lot.id for lot in explosives if not lot.closed]:
        yield f"whether the explosives of {listed(names)} need a closed unit"
    if names := [lot.id for lot in lots if any(own.other_codes for own in lot.goods.substances)]:
        yield (
            f"the other stowage provisions for the dangerous goods of {listed(names)} (see the dangerous "
            "goods list)"
        )
    if names := [lot.id for lot in lots if lot.limited_quantity]:
        yield f"the exemptions for the limited quantities of {listed(names)}, which are kept apart like full loads"
    if ports := _leaving_with_passengers(plan, lots):
        yield (
            f"the rules for passenger ships, as over {_MOST_PASSENGERS} accompanied units sail with dangerous "
            f"goods from {listed(ports)}"
        )


def _leaving_with_passengers(plan: Plan, lots: Sequence[Lot]) -> list[str]:
    voyage = plan.voyage
    driven = [p for lot in voyage.lots if lot.accompanied for p in plan.parcels_of[lot.id]]
    return [
        voyage.title(leg)
        for leg in voyage.legs
        if sum(parcel.units for parcel in driven if parcel.on <= leg < parcel.off) > _MOST_PASSENGERS
        and any(lot.is_dangerous and lot.pol <= leg < lot.pod for lot in lots)
    ]


def _with_mixed_groups(plan: Plan, explosives: Sequence[Lot]) -> list[Lot]:
    """Those that are aboard with another compatibility group. One that is not known may be any."""
    mixed: dict[str, Lot] = {}
    for leg in plan.voyage.legs:
        aboard = [lot for lot in explosives if lot.pol <= leg < lot.pod]
        groups = {group for lot in aboard for group in lot.goods.compatibility_groups}
        if len(groups) > 1 or ("" in groups and sum(lot.units for lot in aboard) > 1):
            mixed |= {lot.id: lot for lot in aboard}
    return list(mixed.values())
