"""Stability data as the printed booklet gives it, and as a ship holds it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from stowgui.model.booklet import Datum, Mass, StabilityBooklet, added_up
from stowgui.model.design import ShipDesign


def blank_booklet() -> StabilityBooklet:
    """Nothing that a booklet must state is filled in, so that each is a fault until it is."""
    nothing = Mass(0, 0, 0, 0)
    return StabilityBooklet(nothing, nothing, (), (), draught_m=(0, 0), trim_m=(0, 0), max_list_deg=0.5)


def printed_booklet(design: ShipDesign) -> StabilityBooklet:
    """With its positions measured from its datum."""
    booklet = design.stability or blank_booklet()
    return _converted(booklet, booklet.datum.printed_x)


def with_printed(design: ShipDesign, printed: StabilityBooklet) -> ShipDesign:
    booklet = _converted(printed, printed.datum.own_x)
    if booklet.consumable_tanks:
        booklet = replace(booklet, consumables=added_up(booklet.consumable_tanks))
    return replace(design, stability=booklet)


def _converted(booklet: StabilityBooklet, x_of: Callable[[float], float]) -> StabilityBooklet:
    if booklet.datum == Datum():
        return booklet

    def placed(weight: Any) -> Any:
        return weight._replace(lcg_m=x_of(weight.lcg_m), tcg_m=booklet.datum.y(weight.tcg_m))

    return replace(
        booklet,
        lightship=placed(booklet.lightship),
        consumables=placed(booklet.consumables),
        hydrostatics=tuple(row._replace(lcb_m=x_of(row.lcb_m)) for row in booklet.hydrostatics),
        tanks=tuple(map(placed, booklet.tanks)),
        consumable_tanks=tuple(map(placed, booklet.consumable_tanks)),
    )
