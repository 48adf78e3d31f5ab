"""What makes a ship's design unusable, and where."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from stowgui.model.booklet_faults import booklet_faults
from stowgui.model.design import MAX_PANELS, Place, ShipDesign
from stowgui.model.ship import Ship
from stowgui.model.words import counted, listed


class ShipFault(NamedTuple):
    message: str
    places: tuple[Place, ...] = ()


def ship_faults(design: ShipDesign) -> list[ShipFault]:
    panels = sum(len(deck.cells) for deck in design.decks)
    if panels > MAX_PANELS:
        return [ShipFault(f"the ship has {panels:,} panels; the limit is {MAX_PANELS:,}")]
    for key, sizes, count in (("bays_m", design.bays_m, design.bays), ("rows_m", design.rows_m, design.rows)):
        if sizes and len(sizes) != count:
            return [ShipFault(f"{key} has {len(sizes)} figures, but the maps have {count}")]
    faults = [*_deck_faults(design), *_ramp_faults(design), *access_faults(Ship(design))]
    if design.stability:
        faults += [ShipFault(f"stability: {fault}") for fault in booklet_faults(design.stability)]
    return faults or list(_setting_faults(design))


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
    for deck in design.decks:
        if not deck.cells:
            yield ShipFault(f"deck {deck.name} has no panels")


def _ramp_faults(design: ShipDesign) -> Iterator[ShipFault]:
    for letter, places in design.lettered.items():
        where = listed(map(design.panel_name, places))
        if len(places) != 2:
            ends = counted(len(places), "end")
            yield ShipFault(f"unpaired ramp {letter}: it has {ends} ({where}) and needs 2", tuple(places))
        elif places[0][0] == places[1][0]:
            yield ShipFault(f"ramp {letter} has both ends on one deck ({where})", tuple(places))


def _setting_faults(design: ShipDesign) -> Iterator[ShipFault]:
    decks = {deck.name for deck in design.decks}
    for setting in design.deck_settings:
        if unknown := {*setting.closes, *dict(setting.heights_m)} - decks:
            yield ShipFault(f'deck setting "{setting.name}": there is no deck {listed(sorted(unknown))}')
        for fault in access_faults(Ship(design, (setting.name,))):
            yield fault._replace(message=f'deck setting "{setting.name}": {fault.message}')
