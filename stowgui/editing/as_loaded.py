"""During a loading, what was found on the quay outranks a newer booking list."""

from stowgui.model.plan import Plan
from stowgui.model.tally import Discrepancy
from stowgui.model.voyage import Lot, Voyage


def keep_as_found(plan: Plan, old: Lot | None, new: Lot | None) -> Lot | None:
    """A unit that was weighed, or found otherwise than booked, can only gain marks. A no-show stays struck off."""
    lot = old or new
    if not (plan.loading and lot and lot.units == 1):
        return new
    kinds = {
        found.kind
        for found in plan.loading.differences
        if (found.chassis == lot.chassis if lot.chassis else found.lot == lot.id)
    }
    if old is None:
        return None if Discrepancy.SHORT in kinds else new
    if kinds - {Discrepancy.SHORT} and (new or Discrepancy.EXTRA in kinds):
        return old.with_marks_of(new) if new else old
    return new


def find_bookings_as_found(plan: Plan, newer: Voyage) -> set[str]:
    """Bookings of several like vehicles, of which one was weighed, struck off or found otherwise.

    A newer list cannot say which of its vehicles that was, so it must not replace them.
    """
    found = {own.booking for own in plan.loading.differences} if plan.loading else set()
    return found & {lot.reference for lot in (*plan.voyage.lots, *newer.lots) if lot.units > 1}
