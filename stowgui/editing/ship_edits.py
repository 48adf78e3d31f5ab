"""The ship editor's changes, each a pure function from design to design."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import chain, count

from stowgui.model.design import (
    CASING,
    MAX_PANELS,
    OUTSIDE,
    PANEL,
    Cell,
    Deck,
    Override,
    Place,
    RampNote,
    ShipDesign,
)
from stowgui.model.errors import InputError
from stowgui.model.words import letters

_DECK_STRUCTURE_M = 0.4


def new_design() -> ShipDesign:
    deck = Deck("1", 8.0, 4.5, 480, ("." * 10,) * 3, follows_trial=True)
    return ShipDesign("New ship", 12.0, 10.0, (deck,), 0.05)


def with_deck(design: ShipDesign, index: int, deck: Deck) -> ShipDesign:
    """Whatever referred to a panel that is gone goes too, and deck settings follow a new name."""
    cells = set(deck.cells)
    deck = replace(
        deck,
        capacity_ceu=deck.capacity_ceu if design.is_drawn else _capacity_after(design.decks[index], deck),
        bulkheads=frozenset(pair for pair in deck.bulkheads if cells.issuperset(pair)),
        overrides=tuple(override for override in deck.overrides if override.cell in cells),
    )
    old = design.decks[index].name
    changed = replace(design, decks=(*design.decks[:index], deck, *design.decks[index + 1 :]))
    if deck.name != old and any(deck.name == other.name for other in design.decks):
        raise InputError(f"There is already a deck named {deck.name}.")
    return check_design(_rename_decks(changed, lambda name: deck.name if name == old else name))


def _capacity_after(old: Deck, new: Deck) -> float:
    """On a ship of equal panels, painting changes the deck's capacity, so that each panel keeps its share."""
    if len(new.cells) in (0, len(old.cells)) or not old.cells:
        return new.capacity_ceu
    return max(old.panel_room, 1) * len(new.cells) / 100


def mark_cell(design: ShipDesign, place: Place, mark: str) -> ShipDesign:
    """Painting over one end of a ramp leaves the other, unpaired, for the planner to see."""
    index, (row, bay) = place
    rows = [line.ljust(design.bays, OUTSIDE) for line in design.decks[index].map]
    rows += [OUTSIDE * design.bays] * (design.rows - len(rows))
    rows[row] = rows[row][:bay] + mark + rows[row][bay + 1 :]
    is_same = design.decks[index].marks.get((row, bay), OUTSIDE) == mark
    return design if is_same else with_deck(design, index, replace(design.decks[index], map=tuple(rows)))


def with_ramp_end(design: ShipDesign, place: Place) -> ShipDesign:
    """Completes the nearest unpaired ramp from another deck, or else begins a new one."""
    if design.decks[place[0]].marks.get(place[1], PANEL).isalpha():
        return design
    unpaired = sorted(
        (abs(ends[0][0] - place[0]), math.dist(ends[0][1], place[1]), letter)
        for letter, ends in design.lettered.items()
        if len(ends) == 1 and ends[0][0] != place[0]
    )
    return mark_cell(design, place, unpaired[0][-1] if unpaired else unused_letter(design))


def unused_letter(design: ShipDesign) -> str:
    return next(mark for mark in map(chr, count(ord("a"))) if mark.isalpha() and mark not in design.lettered)


def with_ramp_note(design: ShipDesign, old: RampNote, new: RampNote | None) -> ShipDesign:
    """A lettered ramp without limits needs no note."""
    kept = [new] if new and new != RampNote(new.letter) else []
    at = design.ramps.index(old) if old in design.ramps else len(design.ramps)
    return replace(design, ramps=(*design.ramps[:at], *kept, *design.ramps[at + 1 :]))


def without_ramp(design: ShipDesign, note: RampNote) -> ShipDesign:
    for place in design.lettered.get(note.letter, ()):
        design = mark_cell(design, place, PANEL)
    return with_ramp_note(design, note, None)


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
    """A deck above `below`: plain floor, or a copy without its ramps.

    The decks above it move up, except on a drawn ship, whose heights come from her drawings.
    """
    model = design.decks[below]
    rise = model.height_m + _DECK_STRUCTURE_M
    deck = _deck_like(design, model, copy)
    deck = replace(deck, name=_new_name(design, below + 1), floor_m=round(model.floor_m + rise, 2))
    lift = 0 if design.is_drawn else rise
    above = (replace(upper, floor_m=round(upper.floor_m + lift, 3)) for upper in design.decks[below + 1 :])
    changed = replace(design, decks=(*design.decks[: below + 1], deck, *above))
    return check_design(_reindex_decks(changed, lambda index: index + (index > below)))


def with_lowest_deck(design: ShipDesign) -> ShipDesign:
    """Plain floor under all the others, which stay at their heights."""
    model = design.decks[0]
    floor_m = max(round(model.floor_m - model.height_m - _DECK_STRUCTURE_M, 2), min(model.floor_m, 0))
    deck = replace(_deck_like(design, model, copy=False), name=_new_name(design, 0), floor_m=floor_m)
    return check_design(_reindex_decks(replace(design, decks=(deck, *design.decks)), lambda index: index + 1))


def without_ramps(deck: Deck) -> tuple[str, ...]:
    return tuple("".join(mark if mark in (CASING, OUTSIDE) else PANEL for mark in line) for line in deck.map)


def _deck_like(design: ShipDesign, model: Deck, copy: bool) -> Deck:
    if copy:
        return replace(model, map=without_ramps(model), doors=(), picture=None)
    deck = Deck(
        model.name,
        model.floor_m,
        model.height_m,
        model.capacity_ceu,
        (PANEL * design.bays,) * design.rows,
        model.max_vehicle_t,
        model.max_load_t_m2,
        follows_trial=True,
    )
    return replace(deck, capacity_ceu=_capacity_after(model, deck))


def _new_name(design: ShipDesign, index: int) -> str:
    """The number that a deck put in at `index` would have, or one such as 2A if that is taken."""
    names = {deck.name for deck in design.decks}
    beside = design.decks[max(index - 1, 0)].name
    number = int(beside) + (1 if index else -1) if beside.isdecimal() and len(beside) < 5 else index + 1
    between = (f"{max(number - 1, 0)}{letters(at)}" for at in count())
    return next(name for name in chain([str(max(number, 0))], between) if name not in names)


def without_deck(design: ShipDesign, index: int) -> ShipDesign:
    if len(design.decks) == 1:
        raise InputError("A ship needs at least one deck.")
    gone = design.decks[index].name
    changed = replace(design, decks=design.decks[:index] + design.decks[index + 1 :])
    changed = _reindex_decks(changed, lambda deck: -1 if deck == index else deck - (deck > index))
    return check_design(_rename_decks(changed, lambda name: "" if name == gone else name))


def _reindex_decks(design: ShipDesign, index_of: Callable[[int], int]) -> ShipDesign:
    ramps = (
        replace(ramp, ends=tuple((index_of(deck), cell) for deck, cell in ramp.ends)) for ramp in design.ramps
    )
    return replace(design, ramps=tuple(ramps))


def _rename_decks(design: ShipDesign, name_of: Callable[[str], str]) -> ShipDesign:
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


def check_design(design: ShipDesign) -> ShipDesign:
    """Within the limit of panels, and without the ramps that have lost their panels."""
    if sum(len(deck.cells) for deck in design.decks) > MAX_PANELS:
        raise InputError(f"The limit is {MAX_PANELS:,} panels.")
    ramps = (
        ramp
        for ramp in design.ramps
        if ramp.letter in design.lettered
        or (ramp.ends and all(deck >= 0 and cell in design.decks[deck].cells for deck, cell in ramp.ends))
    )
    return replace(design, ramps=tuple(ramps))
