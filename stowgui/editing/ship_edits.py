"""The ship editor's changes, each a pure function from design to design."""

from collections.abc import Callable
from dataclasses import replace
from itertools import chain, count

from stowgui.model.design import CASING, MAX_PANELS, OUTSIDE, PANEL, Cell, Deck, Override, Place, ShipDesign
from stowgui.model.errors import InputError
from stowgui.model.words import letters

_DECK_STRUCTURE_M = 0.4


def new_design() -> ShipDesign:
    deck = Deck("1", 8.0, 4.5, 480, ("..........", "..........", "@........."))
    return ShipDesign("New ship", 12.0, 10.0, (deck,), 0.05)


def with_deck(design: ShipDesign, index: int, deck: Deck) -> ShipDesign:
    """Whatever referred to a panel that is gone goes too, and deck settings follow a new name."""
    cells = set(deck.cells)
    deck = replace(
        deck,
        capacity_ceu=_capacity_after(design.decks[index], deck),
        bulkheads=frozenset(pair for pair in deck.bulkheads if cells.issuperset(pair)),
        overrides=tuple(override for override in deck.overrides if override.cell in cells),
    )
    old = design.decks[index].name
    changed = replace(design, decks=(*design.decks[:index], deck, *design.decks[index + 1 :]))
    return _checked(_renamed(changed, lambda name: deck.name if name == old else name))


def _capacity_after(old: Deck, new: Deck) -> float:
    """Painting changes the deck's capacity, so that each panel keeps its own."""
    if len(new.cells) in (0, len(old.cells)) or not old.cells:
        return new.capacity_ceu
    return max(old.panel_room, 1) * len(new.cells) / 100


def marked(design: ShipDesign, place: Place, mark: str) -> ShipDesign:
    """Painting over one end of a ramp leaves the other, unpaired, for the planner to see."""
    index, (row, bay) = place
    rows = [line.ljust(design.bays, OUTSIDE) for line in design.decks[index].map]
    rows += [OUTSIDE * design.bays] * (design.rows - len(rows))
    rows[row] = rows[row][:bay] + mark + rows[row][bay + 1 :]
    is_same = design.decks[index].marks.get((row, bay), OUTSIDE) == mark
    return design if is_same else with_deck(design, index, replace(design.decks[index], map=tuple(rows)))


def with_ramp_end(design: ShipDesign, place: Place) -> ShipDesign:
    """Completes an unpaired ramp from another deck, or else begins a new one."""
    unpaired = (
        letter for letter, ends in design.lettered.items() if len(ends) == 1 and ends[0][0] != place[0]
    )
    unused = (
        chr(code) for code in count(ord("a")) if chr(code).isalpha() and chr(code) not in design.lettered
    )
    return marked(design, place, next(unpaired, "") or next(unused))


def with_bulkhead(design: ShipDesign, index: int, one: Cell, other: Cell, present: bool) -> ShipDesign:
    deck, pair = design.decks[index], {(min(one, other), max(one, other))}
    return with_deck(
        design, index, replace(deck, bulkheads=deck.bulkheads | pair if present else deck.bulkheads - pair)
    )


def with_override(design: ShipDesign, index: int, override: Override) -> ShipDesign:
    deck = design.decks[index]
    others = tuple(other for other in deck.overrides if other.cell != override.cell)
    return with_deck(
        design, index, replace(deck, overrides=others + (override,) * (override != Override(override.cell)))
    )


def with_new_deck(design: ShipDesign, below: int, copy: bool) -> ShipDesign:
    """A deck above `below`: plain floor, or a copy without its ramps. The decks above it move up."""
    model, names = design.decks[below], {deck.name for deck in design.decks}
    rise = model.height_m + _DECK_STRUCTURE_M
    between = (f"{below + 1}{letters(at)}" for at in count())
    name = next(name for name in chain([str(below + 2)], between) if name not in names)
    rows = tuple("".join(mark if mark in (CASING, OUTSIDE) else PANEL for mark in line) for line in model.map)
    deck = replace(model, name=name, floor_m=round(model.floor_m + rise, 2), map=rows)
    if not copy:
        deck = replace(deck, map=(PANEL * design.bays,) * design.rows, bulkheads=frozenset(), overrides=())
        deck = replace(deck, capacity_ceu=_capacity_after(model, deck))
    above = (replace(upper, floor_m=round(upper.floor_m + rise, 2)) for upper in design.decks[below + 1 :])
    changed = replace(design, decks=(*design.decks[: below + 1], deck, *above))
    return _checked(_reindexed(changed, lambda index: index + (index > below)))


def without_deck(design: ShipDesign, index: int) -> ShipDesign:
    if len(design.decks) == 1:
        raise InputError("A ship needs at least one deck.")
    gone = design.decks[index].name
    changed = replace(design, decks=design.decks[:index] + design.decks[index + 1 :])
    changed = _reindexed(changed, lambda deck: -1 if deck == index else deck - (deck > index))
    return _checked(_renamed(changed, lambda name: "" if name == gone else name))


def resized(design: ShipDesign, rows: int, bays: int) -> ShipDesign:
    """New cells are outside the hull, ready to be painted."""
    for index, deck in enumerate(design.decks):
        lines = [*deck.map, *[""] * rows][:rows]
        design = with_deck(
            design, index, replace(deck, map=tuple(line.ljust(bays, OUTSIDE)[:bays] for line in lines))
        )
    return design


def _reindexed(design: ShipDesign, index_of: Callable[[int], int]) -> ShipDesign:
    ramps = (
        replace(ramp, ends=tuple((index_of(deck), cell) for deck, cell in ramp.ends)) for ramp in design.ramps
    )
    return replace(design, ramps=tuple(ramps))


def _renamed(design: ShipDesign, name_of: Callable[[str], str]) -> ShipDesign:
    settings = (
        replace(
            setting,
            closes=tuple(filter(None, map(name_of, setting.closes))),
            heights_m=tuple((name_of(name), height) for name, height in setting.heights_m if name_of(name)),
        )
        for setting in design.deck_settings
    )
    return replace(
        design, deck_settings=tuple(setting for setting in settings if setting.closes or setting.heights_m)
    )


def _checked(design: ShipDesign) -> ShipDesign:
    if sum(len(deck.cells) for deck in design.decks) > MAX_PANELS:
        raise InputError(f"The limit is {MAX_PANELS:,} panels.")
    ramps = (
        ramp
        for ramp in design.ramps
        if ramp.letter in design.lettered
        or (ramp.ends and all(deck >= 0 and cell in design.decks[deck].cells for deck, cell in ramp.ends))
    )
    return replace(design, ramps=tuple(ramps))
