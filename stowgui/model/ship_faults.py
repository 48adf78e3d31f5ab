"""What makes a ship's design unusable, and where."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from stowgui.model.booklet_faults import booklet_faults
from stowgui.model.design import MAX_PANELS, QUAY, Deck, Place, Point, ShipDesign
from stowgui.model.shape_faults import crossing, lost_mouths
from stowgui.model.ship import Ship
from stowgui.model.words import counted, listed

STABILITY = "stability: "
"""How the message of a fault in the stability data begins."""


class ShipFault(NamedTuple):
    message: str
    places: tuple[Place, ...] = ()
    deck: int | None = None
    point: Point | None = None
    """With `deck`, where a fault is that belongs to no panel."""


def ship_faults(design: ShipDesign) -> list[ShipFault]:
    panels = sum(len(deck.cells) for deck in design.decks)
    if panels > MAX_PANELS:
        return [ShipFault(f"the ship has {panels:,} panels; the limit is {MAX_PANELS:,}")]
    if faults := grid_faults(design):
        return faults
    faults = [
        *_deck_faults(design),
        *_ramp_faults(design),
        *_shape_faults(design),
        *access_faults(graph_of(design)),
    ]
    if design.stability:
        faults += [ShipFault(STABILITY + fault) for fault in booklet_faults(design.stability)]
    return faults or list(_setting_faults(design))


def graph_of(design: ShipDesign, settings: tuple[str, ...] = ()) -> Ship:
    """A ship with the same panels, joined in the same way, but with none of the floors, which are slow to measure."""
    decks = tuple(Deck(deck.name, 0, 1, 0, deck.map, bulkheads=deck.bulkheads) for deck in design.decks)
    return _ship_of(
        ShipDesign("", 1, 1, decks, ramps=design.ramps, deck_settings=design.deck_settings), settings
    )


@lru_cache(maxsize=12)
def _ship_of(design: ShipDesign, settings: tuple[str, ...]) -> Ship:
    return Ship(design, settings)


def grid_faults(design: ShipDesign) -> list[ShipFault]:
    axes = ("bays_m", design.bays_m, design.bays), ("rows_m", design.rows_m, design.rows)
    return [
        ShipFault(f"{key} has {len(sizes)} figures, but the maps have {count}")
        for key, sizes, count in axes
        if sizes and len(sizes) != count
    ]


def access_faults(ship: Ship) -> Iterator[ShipFault]:
    if not ship.gates:
        yield ShipFault("no quay ramp: no panel (marked @) meets the quay")
        return
    for deck, panels in ship.decks.items():
        if cut_off := [ship.panels[panel] for panel in panels if panel not in ship.depth]:
            names = listed(panel.name for panel in cut_off)
            yield ShipFault(
                f"deck {ship.deck_name(deck)}: {counted(len(cut_off), 'unreachable panel')} ({names})",
                tuple((deck, panel.cell) for panel in cut_off),
            )


def _deck_faults(design: ShipDesign) -> Iterator[ShipFault]:
    for name, count in Counter(deck.name for deck in design.decks).items():
        if count > 1:
            yield ShipFault(f"{count} decks are named {name}")
    for index, deck in enumerate(design.decks):
        if not deck.cells:
            yield ShipFault(f"deck {deck.name} has no panels")
        if deck.doors and QUAY not in deck.marks.values():
            message = f"deck {deck.name} has a quay door, but no panel (marked @) that meets the quay"
            yield ShipFault(message, deck=index, point=deck.doors[0].centre)


def _ramp_faults(design: ShipDesign) -> Iterator[ShipFault]:
    for letter, places in design.lettered.items():
        where = listed(map(design.panel_name, places))
        if len(places) != 2:
            ends = counted(len(places), "end")
            yield ShipFault(f"unpaired ramp {letter}: it has {ends} ({where}) and needs 2", tuple(places))
        elif places[0][0] == places[1][0]:
            yield ShipFault(f"ramp {letter} has both ends on one deck ({where})", tuple(places))
    for ramp in design.ramps:
        if ramp.slope and ramp.ends and ramp.ends[0][0] == ramp.ends[1][0]:
            where = listed(map(design.panel_name, ramp.ends))
            yield ShipFault(f"a drawn ramp has both ends on one deck ({where})", ramp.ends)


def _shape_faults(design: ShipDesign) -> Iterator[ShipFault]:
    for index, deck in enumerate(design.decks):
        if 0 < len(deck.outline) < 3:
            message = f"deck {deck.name}: an outline needs at least 3 corners"
            yield ShipFault(message, deck=index, point=deck.outline[0])
        elif point := crossing(deck.outline):
            message = (
                f"deck {deck.name}: the outline crosses itself at x {point[0]:.1f} m, y {point[1]:.1f} m"
            )
            yield ShipFault(message, deck=index, point=point)
        else:
            for cell, cause in lost_mouths(design, index):
                name = design.panel_name((index, cell))
                yield ShipFault(f"the ramp's mouth, in the middle of {name}, is {cause}", ((index, cell),))


def _setting_faults(design: ShipDesign) -> Iterator[ShipFault]:
    decks = {deck.name for deck in design.decks}
    for setting in design.deck_settings:
        if unknown := {*setting.closes, *dict(setting.heights_m)} - decks:
            yield ShipFault(f'deck setting "{setting.name}": there is no deck {listed(sorted(unknown))}')
        for fault in access_faults(graph_of(design, (setting.name,))):
            yield fault._replace(message=f'deck setting "{setting.name}": {fault.message}')
