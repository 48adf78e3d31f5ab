"""Stability data as the printed booklet gives it, and as a ship holds it."""

from collections.abc import Callable
from dataclasses import replace

from stowgui.model.booklet import Datum, Mass, StabilityBooklet
from stowgui.model.design import ShipDesign

_Convert = Callable[[float], float]


def blank_booklet() -> StabilityBooklet:
    """Nothing that a booklet must state is filled in, so that each is a fault until it is."""
    nothing = Mass(0, 0, 0, 0)
    return StabilityBooklet(nothing, nothing, (), (), draught_m=(0, 0), trim_m=(0, 0), max_list_deg=0.5)


def printed_booklet(design: ShipDesign) -> StabilityBooklet:
    """With its positions measured from its datum."""
    booklet = design.stability or blank_booklet()
    datum = booklet.datum
    return _converted(booklet, lambda x: (x - datum.x_m) * _forward(datum))


def with_printed(design: ShipDesign, printed: StabilityBooklet) -> ShipDesign:
    datum = printed.datum
    return replace(design, stability=_converted(printed, lambda x: datum.x_m + x * _forward(datum)))


def _forward(datum: Datum) -> int:
    return -1 if datum.aft_positive else 1


def _converted(booklet: StabilityBooklet, along: _Convert) -> StabilityBooklet:
    if booklet.datum == Datum():
        return booklet

    # Adding 0 turns a negative zero into a plain one.
    def x_of(x: float) -> float:
        return round(along(x), 6) + 0

    def y_of(y: float) -> float:
        return (-y if booklet.datum.port_positive else y) + 0

    def placed(mass: Mass) -> Mass:
        return mass._replace(lcg_m=x_of(mass.lcg_m), tcg_m=y_of(mass.tcg_m))

    return replace(
        booklet,
        lightship=placed(booklet.lightship),
        consumables=placed(booklet.consumables),
        hydrostatics=tuple(row._replace(lcb_m=x_of(row.lcb_m)) for row in booklet.hydrostatics),
        tanks=tuple(tank._replace(lcg_m=x_of(tank.lcg_m), tcg_m=y_of(tank.tcg_m)) for tank in booklet.tanks),
    )
