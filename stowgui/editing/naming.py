"""Lots and decks as the command line and the API name them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from stowgui.editing.amendments import with_lots
from stowgui.editing.mending import RequestedMove
from stowgui.editing.moves import Piece
from stowgui.model.errors import InputError
from stowgui.model.plan import Cargo, Plan
from stowgui.model.voyage import Lot, Urgency
from stowgui.model.words import listed


def lots_named(plan: Plan, name: str) -> list[Lot]:
    """The lot with that id, or else all lots booked under that reference."""
    lots, wanted = plan.voyage.lots, name.strip().casefold()
    found = [plan.voyage.lot[name]] if name in plan.voyage.lot else []
    found = found or [lot for lot in lots if wanted in (lot.id.casefold(), lot.reference.casefold())]
    if not found:
        raise InputError(f"there is no lot {name}; the lots are {listed(plan.voyage.lot, 6) or 'none'}")
    return found


def whole_lot(plan: Plan, lot: Lot) -> list[Piece]:
    """Its parcels, and its vehicles ashore."""
    ashore = [Cargo(lot.id, plan.unplaced[lot.id], *lot.trip)] if lot.id in plan.unplaced else []
    return [*plan.parcels_of[lot.id], *ashore]


def request_moves(plan: Plan, decks: Iterable[tuple[str, str]]) -> list[RequestedMove]:
    """Each pair is the name of a lot and the name of the deck that all of it is to stand on."""
    known = {plan.ship.deck_name(deck).casefold(): deck for deck in plan.ship.decks}
    wanted: dict[Lot, int] = {}
    for name, deck_name in decks:
        if (deck := known.get(str(deck_name).strip().casefold())) is None:
            names = listed(map(plan.ship.deck_name, plan.ship.decks), 20)
            raise InputError(f"{plan.ship.name} has no deck {deck_name} in use; the decks are {names}")
        for lot in lots_named(plan, name):
            if wanted.setdefault(lot, deck) != deck:
                raise InputError(f"{lot.id} cannot be put on two decks at once")
    return [RequestedMove(tuple(whole_lot(plan, lot)), deck) for lot, deck in wanted.items()]


def with_marks(plan: Plan, must_go: Sequence[str], roll_first: Sequence[str]) -> Plan:
    first, last = (
        {lot.id for name in names for lot in lots_named(plan, name)} for names in (must_go, roll_first)
    )
    if both := sorted(first & last):
        raise InputError(f"{listed(both)} cannot be marked both must go and roll first")
    return with_urgency(with_urgency(plan, last, Urgency.ROLL_FIRST), first, Urgency.MUST_GO)


def with_urgency(plan: Plan, names: Iterable[str], urgency: Urgency) -> Plan:
    marked = {lot.id for name in names for lot in lots_named(plan, name)}
    lots = [replace(lot, urgency=urgency) if lot.id in marked else lot for lot in plan.voyage.lots]
    return with_lots(plan, lots) if marked else plan
