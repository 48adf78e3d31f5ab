"""A planner's moves. Each is a pure function, so a drag's preview is an edit that is not kept."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from stowgui.editing.swap_amounts import Amounts, choose_sides, find_even_amounts, take_first
from stowgui.layout import lone_units
from stowgui.layout.carry_over import carry_layout
from stowgui.layout.ejection.method import MOST_CARS
from stowgui.model.fittings import describe_breach
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Block, Cargo, Parcel, Plan
from stowgui.model.words import counted, listed
from stowgui.placement.block_parts import cut_out, parts_of, wholes_to_cut
from stowgui.placement.positions import carry_positions
from stowgui.planning.packing.outstanding import drop_partial_trips
from stowgui.planning.packing.parcels import cargo_of, split, units_in
from stowgui.planning.packing.scratchpad import Scratchpad
from stowgui.rules.breaches import broken_rule
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.rules.goods.deck_weights import passed_weight_limit

FULL = "full"

Piece = Parcel | Cargo
"""What a planner picks up: a parcel aboard or its part in one block, or vehicles ashore."""


@dataclass(frozen=True)
class Edit:
    before: Evaluation
    after: Evaluation
    name: str = ""
    asked: int = 0
    placed: tuple[Parcel, ...] = ()
    """Where the vehicles that were picked up now stand."""
    refusal: str = ""
    displaced: int = 0
    """In a swap, the vehicles that go the other way."""
    stays: str = ""
    """In a swap, how many stay where they were."""
    restacked: int = 0
    """How many others lose their drawn places, because the block is filled again in another order."""

    @property
    def cost(self) -> int:
        return self.after.rehandles - self.before.rehandles

    @property
    def moved(self) -> int:
        return units_in(self.placed)

    @property
    def needs_room(self) -> bool:
        """Whether moving other cargo away could make it fit whole, or cost less."""
        return self.refusal.startswith(FULL) if self.refusal else self.moved < self.asked or self.cost > 0

    @property
    def moves_many(self) -> bool:
        """Whether mending would probably move fewer of the others."""
        return self.restacked > self.moved

    @property
    def breach(self) -> str:
        """The rule that the new place goes against, if any."""
        plan = self.after.plan
        broken = next(filter(None, (broken_rule(plan, parcel) for parcel in self.placed)), "")
        return broken or passed_weight_limit(plan, self.placed)

    @property
    def verdict(self) -> str:
        if self.refusal:
            return self.refusal
        if not self.breach:
            return self._effect
        return f"{describe_breach(self.after.plan.ship.design, self.breach)}, {self._effect}"

    @property
    def _effect(self) -> str:
        fit = f"fits {self.moved:,} of {self.asked:,}, " if self.moved < self.asked else ""
        fit += f"{self.stays}, " * bool(self.stays)
        if self.restacked:
            fit += f"at least {counted(self.restacked, 'other')} must move, "
        if not self.cost:
            return f"{fit}no extra rehandles"
        changes = zip(self.before.rehandles_by_port, self.after.rehandles_by_port, strict=True)
        title = self.after.plan.voyage.title
        ports = [title(port) for port, (old, new) in enumerate(changes) if (new - old) * self.cost > 0]
        return (
            f"{fit}{'+' if self.cost > 0 else '−'}{counted(abs(self.cost), 'rehandle')} at {listed(ports, 3)}"
        )


def refuse(before: Evaluation, why: str) -> Edit:
    return Edit(before, before, refusal=why)


def describe(pieces: Sequence[Piece], units: int | None = None) -> str:
    lots = list(dict.fromkeys(piece.lot for piece in pieces))
    count = units_in(pieces) if units is None else units
    return f"{count:,} of {lots[0]}" if len(lots) == 1 else f"{counted(count, 'vehicle')} of {len(lots)} lots"


def describe_by_port(plan: Plan, pieces: Sequence[Piece]) -> str:
    """Cargo of several lots is known by where it goes: `138 for Bremerhaven`."""
    if len({piece.lot for piece in pieces}) == 1:
        return describe(pieces)
    ports = sorted({plan.voyage.lot[piece.lot].pod for piece in pieces})
    return f"{units_in(pieces):,} for {listed(map(plan.voyage.title, ports), 3)}"


def move(
    before: Evaluation,
    pieces: Sequence[Piece],
    block: Block,
    most: int | None = None,
    port: int | None = None,
) -> Edit:
    """Move as much as fits, or `most` vehicles. With a `port`, they stay put until then and are restowed there."""
    plan = before.plan
    if port is None and (unit := lone_units.lone_unit(plan, pieces)) and block.deck not in plan.stale_decks:
        outcome = lone_units.move_into(plan, unit, block.panels)
        # Against a rule it is moved like any cargo, with a warning.
        if not outcome.is_against_rule:
            return edit_unit(before, f"Move {lone_units.name_of(plan, unit)} to {block.title}", unit, outcome)
    asked = min(units_in(pieces), most or units_in(pieces))
    reasons = [_obstacle(plan, piece, block, port) for piece in pieces]
    movable = sorted(
        (piece for piece, why in zip(pieces, reasons, strict=True) if not why), key=_parents_first
    )
    if not movable:
        return refuse(before, next(iter(reasons), "nothing is selected"))
    if _has_no_room(before, movable, block, port):
        return refuse(before, _why_full(before, movable[0], block))
    verb = "Move" if port is None else f"Restow at {plan.voyage.title(port)}:"

    def stow(fill: Callable[..., list[Parcel]]) -> tuple[Scratchpad, list[Parcel]]:
        pad = _make_scratchpad(before, movable, block)
        return pad, fill(pad, movable, block, asked, port)

    def finish(pad: Scratchpad, placed: list[Parcel]) -> Edit:
        name = f"{verb} {describe_by_port(plan, placed)} to {block.title}"
        after = carry_positions(plan, pad.result())
        edit = Edit(before, evaluate(after, before), name, asked, _with_positions(after, placed))
        return replace(edit, restacked=_count_restacked(edit, movable))

    pad, added = stow(_add)
    simple = finish(pad, added) if units_in(added) == asked else None
    if simple and simple.cost <= 0 and not _shifts_in(simple.after, block):
        return simple
    other_pad, restacked = stow(_restack)
    if units_in(restacked) > units_in(added):
        return _refuse_upheaval(finish(other_pad, restacked))
    if not added:
        return refuse(before, _why_full(before, movable[0], block))
    edits = [simple or finish(pad, added)]
    if units_in(restacked) == units_in(added) and other_pad.changes != pad.changes:
        edits.append(finish(other_pad, restacked))
    return _refuse_upheaval(min(edits, key=lambda edit: edit.cost))


def _refuse_upheaval(edit: Edit) -> Edit:
    """A few vehicles are not worth parking a block again. Making room for them moves far fewer."""
    if edit.moved <= MOST_CARS < edit.moved + edit.restacked:
        why = f"{FULL}, unless {counted(edit.restacked, 'other')} are parked again"
        return replace(refuse(edit.before, why), restacked=edit.restacked)
    return edit


def _count_restacked(edit: Edit, pieces: Sequence[Piece]) -> int:
    """Of the other lots. The moved vehicles' own lots may be split and joined anew."""
    lots = {piece.lot for piece in pieces}
    old, new = (
        sum(len(parcel.positions) for parcel in own.plan.parcels if parcel.lot not in lots)
        for own in (edit.before, edit.after)
    )
    return max(old - new, 0)


def edit_unit(before: Evaluation, name: str, unit: Vehicle, outcome: lone_units.Outcome) -> Edit:
    """A move of one unit on the floor, which needs no new layout."""
    if outcome.refusal:
        return refuse(before, outcome.refusal)
    return Edit(before, evaluate(outcome.plan, before), name, 1, (lone_units.parcel_of(outcome.plan, unit),))


def _with_positions(plan: Plan, placed: Sequence[Parcel]) -> tuple[Parcel, ...]:
    """Cargo that has hardly moved keeps some."""
    now = {parcel.without_positions(): parcel for parcel in plan.current(placed)}
    return tuple(now.get(parcel, parcel) for parcel in placed)


def _make_scratchpad(before: Evaluation, pieces: Sequence[Piece], block: Block) -> Scratchpad:
    """Cargo keeps to the part of a block that its rules allow. If they allow none, the planner overrules them."""
    plan, pad = before.plan, _cut_parts(Scratchpad(before), pieces)
    pad.exempt = {
        p.lot for p in pieces if plan.places(plan.voyage.lot[p.lot], p.trip).isdisjoint(block.panels)
    }
    return pad


def _has_no_room(before: Evaluation, pieces: Sequence[Piece], block: Block, port: int | None) -> bool:
    """Not for one vehicle, however it is stacked. On a full ship that is most blocks, and quickly seen."""
    plan, pad, own = before.plan, Scratchpad(before), set(block.panels)
    if any(isinstance(piece, Parcel) and not own.isdisjoint(piece.panels) for piece in pieces):
        return False
    spare = pad.spare(own)
    return all(
        min(spare[_move_port(plan, piece, port) : piece.off]) < plan.voyage.lot[piece.lot].size
        for piece in pieces
    )


def _cut_parts(pad: Scratchpad, pieces: Sequence[Piece]) -> Scratchpad:
    """What was picked up may be only the part of a parcel that is in one block."""
    for whole in wholes_to_cut(pad.plan, (piece for piece in pieces if isinstance(piece, Parcel))):
        if whole not in pad.removed:
            pad.lift(whole)
            for part in parts_of(pad.plan, whole):
                pad.put(part)
    return pad


def _why_full(before: Evaluation, piece: Piece, block: Block) -> str:
    """A block can look empty at one port and be full at another, so the port is named."""
    plan, pad = before.plan, Scratchpad(before)
    if plan.closed.issuperset(block.panels):
        return "closed to cargo"
    leg = min(range(*piece.trip), key=pad.spare(block.panels).__getitem__)
    return f"{FULL} leaving {plan.voyage.title(leg)}"


def _shifts_in(evaluation: Evaluation, block: Block) -> bool:
    return any(
        not (call.cleared | call.unstacked.keys()).isdisjoint(block.panels) for call in evaluation.calls
    )


def _parents_first(piece: Piece) -> tuple[int, int]:
    return piece.on, -piece.off


def _move_port(plan: Plan, piece: Piece, port: int | None) -> int:
    """The port from which a piece has its new place. Cargo already aboard can only be restowed."""
    return max(piece.on, plan.sailed, 0 if port is None or isinstance(piece, Cargo) else port)


def _obstacle(plan: Plan, piece: Piece, block: Block, port: int | None) -> str:
    if isinstance(piece, Cargo) and piece.on < plan.sailed:
        return f"the ship has sailed from {plan.voyage.title(piece.on)}"
    if _move_port(plan, piece, port) >= piece.off:
        return f"it is discharged at {plan.voyage.title(piece.off)}"
    lot = plan.voyage.lot[piece.lot]
    return (
        plan.ship.refusal(lot, block.panels[-1])
        if plan.ship.access(lot).panels.isdisjoint(block.panels)
        else ""
    )


def _pick_up(pad: Scratchpad, piece: Piece, units: int, port: int | None) -> Cargo:
    """Free the room of up to `units` of a piece's vehicles."""
    move_port = _move_port(pad.plan, piece, port)
    if isinstance(piece, Cargo):
        return piece._replace(units=units)
    if move_port == piece.on:
        return pad.lift(piece, units)
    kept, going = split(piece, units, pad.plan.ship.beside)
    pad.lift(piece)
    for parcel in (*kept, *(parcel._replace(off=move_port) for parcel in going)):
        pad.put(parcel)
    return Cargo(piece.lot, units_in(going), move_port, piece.off)


def _is_pinned(piece: Piece) -> bool:
    return isinstance(piece, Parcel) and piece.pinned


def _add(pad: Scratchpad, pieces: list[Piece], block: Block, asked: int, port: int | None) -> list[Parcel]:
    """Put the pieces in the block's free room, innermost first."""
    placed: list[Parcel] = []
    for piece in pieces:
        cargo = Cargo(
            piece.lot,
            min(piece.units, asked - units_in(placed)),
            _move_port(pad.plan, piece, port),
            piece.off,
        )
        if units := units_in(pad.fitting(cargo, block.panels)):
            placed += pad.stow(_pick_up(pad, piece, units, port), block.panels, _is_pinned(piece))
    return placed


def _restack(
    pad: Scratchpad, pieces: list[Piece], block: Block, asked: int, port: int | None
) -> list[Parcel]:
    """Empty the block and fill it again, parents deepest. Nothing if its own cargo would not all go back."""
    plan = pad.plan
    there = {
        occupancy.parcel for panel in block.panels for occupancy in pad.evaluation.loads[panel].occupancies
    }
    there = there.difference(pad.removed).union(pad.added)
    residents = sorted(p for p in there - set(pieces) if not plan.is_fixed(p) and plan.home_of(p) == block)
    # Those of one trip keep their order, and so most of them their places.
    residents.sort(key=lambda p: min(block.panels.index(at) for at in p.panels if at in block.panels))
    incoming: list[tuple[Cargo, bool]] = []
    spare = pad.spare(block.panels)
    for piece in pieces:
        legs, size = range(_move_port(plan, piece, port), piece.off), plan.voyage.lot[piece.lot].size
        already_there = (
            sum(taken for panel, taken in piece.rooms if panel in block.panels)
            if isinstance(piece, Parcel)
            else 0
        )
        units = min(piece.units, asked, (min(spare[leg] for leg in legs) + already_there) // size)
        if units > 0:
            incoming.append((_pick_up(pad, piece, units, port), _is_pinned(piece)))
            asked -= units
            for leg in legs:
                spare[leg] -= max(units * size - already_there, 0)
    if not incoming:
        return []
    # A resident that reaches into the next block may keep doing so.
    queue = [(pad.lift(p), False, [q for q in p.panels if q not in block.panels], False) for p in residents]
    queue += [(cargo, pinned, [], True) for cargo, pinned in incoming]
    placed = []
    for cargo, pinned, beyond, is_new in sorted(queue, key=lambda entry: _parents_first(entry[0])):
        parcels = pad.stow(cargo, [*beyond, *block.panels], pinned)
        if units_in(parcels) < cargo.units:
            return []
        placed += parcels if is_new else []
    return placed


def swap(before: Evaluation, pieces: Sequence[Piece], *others: Parcel) -> Edit:
    """The pieces and other cargo of one block change places, as far as each fits. The rest stays where it was."""
    plan, other = before.plan, others[0]
    free = [parcel for parcel in others if not plan.is_fixed(parcel) and parcel not in pieces]
    if not free or any(piece.on < plan.sailed for piece in pieces):
        return refuse(
            before, f"{other.lot} is pinned" if other.pinned else "cargo already aboard cannot be swapped"
        )
    if (unit := lone_units.lone_unit(plan, pieces)) and (partner := lone_units.lone_unit(plan, others)):
        name = f"Swap {lone_units.name_of(plan, unit)} with {lone_units.name_of(plan, partner)}"
        return edit_unit(before, name, unit, lone_units.swap_vehicles(plan, unit, partner))
    reasons = [_obstacle(plan, piece, plan.home_of(other), None) for piece in pieces]
    if all(reasons):
        return refuse(before, f"{reasons[0]} ({pieces[0].lot})")
    coming = [piece for piece, why in zip(pieces, reasons, strict=True) if not why]
    homes = dict.fromkeys(plan.home_of(piece) for piece in coming if isinstance(piece, Parcel))
    going = [p for p in free if not homes or not all(_obstacle(plan, p, home, None) for home in homes)]
    if not going:
        return refuse(before, f"{_obstacle(plan, free[0], next(iter(homes)), None)} ({free[0].lot})")
    going.sort(key=_parents_first, reverse=True)
    for comes, goes, whole in _amounts_to_try(before, coming, going):
        if goes and (edit := _try_swap(before, coming, going, comes, goes, whole)):
            stays = _count_staying(edit, pieces, others) if homes else ""
            return replace(edit, asked=units_in(pieces), stays=stays)
    why = _why_no_room(before, coming, going, plan.home_of(other))
    if homes and not why:
        why = _why_no_room(before, going, coming, next(iter(homes)))
    why = why or "neither leaves enough room for the other"
    barred = [(piece, reason) for piece, reason in zip(pieces, reasons, strict=True) if reason]
    barred += [(p, _obstacle(plan, p, next(iter(homes)), None)) for p in free if p not in going]
    if barred:
        piece, reason = max(barred, key=lambda entry: entry[0].units)
        why += f"; {reason} ({piece.lot})"
    return refuse(before, why)


def _why_no_room(before: Evaluation, coming: Sequence[Piece], going: Sequence[Piece], block: Block) -> str:
    """Cargo that is not aboard at the port on show may fill the block on another leg, so the port is named."""
    leaving = [piece for piece in going if isinstance(piece, Parcel)]
    pad = _cut_parts(_make_scratchpad(before, coming, block), leaving)
    for parcel in leaving:
        pad.lift(parcel)
    spare, voyage = pad.spare(block.panels), before.plan.voyage
    legs = {piece: min(range(*piece.trip), key=spare.__getitem__) for piece in coming}
    full = [piece for piece, leg in legs.items() if spare[leg] < voyage.lot[piece.lot].size]
    if not full:
        return ""
    leg = legs[max(full, key=lambda piece: piece.units)]
    return f"other cargo fills {block.title} leaving {voyage.title(leg)}"


def _count_staying(edit: Edit, pieces: Sequence[Piece], others: Sequence[Parcel]) -> str:
    """Such as `3 stay in block 5.1 and 12 in block 7.2`."""
    plan = edit.before.plan
    homes = dict.fromkeys(plan.home_of(piece).title for piece in pieces if isinstance(piece, Parcel))
    sides = (
        (units_in(pieces) - edit.moved, listed(homes, 3)),
        (units_in(others) - edit.displaced, plan.home_of(others[0]).title),
    )
    staying = [(units, where) for units, where in sides if units > 0]
    if staying == [sides[1]]:
        units, where = sides[1]
        return f"{counted(units, 'other')} {'stays' if units == 1 else 'stay'} in {where}"
    return (", and " if len(homes) > 1 else " and ").join(
        f"{units:,} {'' if index else 'stays ' if units == 1 else 'stay '}in {where}"
        for index, (units, where) in enumerate(staying)
    )


def _amounts_to_try(
    before: Evaluation, coming: Sequence[Piece], going: Sequence[Parcel]
) -> Iterator[tuple[Amounts | None, Amounts, bool]]:
    """The most that may come, those that make way, and whether all of those must go over.

    All make way, else as many as make the room, else as many of each side as come out even.
    """
    plan, offered = before.plan, {parcel: parcel.units for parcel in going}
    lots, everything = plan.voyage.lot, units_in(going)
    needed, matching = sum(piece.units * lots[piece.lot].size for piece in coming), 0
    for parcel in going:
        units = min(max(-(-needed // lots[parcel.lot].size), 0), parcel.units)
        needed, matching = needed - units * lots[parcel.lot].size, matching + units
    amounts = (everything, True), (matching, False), (matching - 1, False), (everything, False)
    # On a finished drawing, a few vehicles are not worth parking a whole lot again.
    is_few = bool(plan.layout) and units_in(coming) <= MOST_CARS
    for units, whole in dict.fromkeys(((matching, True),) * is_few + amounts):
        yield None, take_first(offered, units), whole
    if aboard := sorted((piece for piece in coming if isinstance(piece, Parcel)), key=_parents_first):
        block = plan.home_of(going[0])
        home = [q for p in aboard for q in _in_filling_order(plan.home_of(p), p.panels, True)]
        target = _in_filling_order(block, [panel for parcel in going for panel in parcel.panels], True)
        home = list(dict.fromkeys(home))
        for ours, theirs in choose_sides(Scratchpad(before), aboard, going, home, target):
            pad = _cut_parts(_make_scratchpad(before, coming, block), going)
            for comes, goes in find_even_amounts(pad, ours, theirs, home, target):
                yield comes, goes, False


def _try_swap(
    before: Evaluation,
    pieces: Sequence[Piece],
    others: Sequence[Parcel],
    comes: Amounts | None,
    goes: Amounts,
    whole: bool,
) -> Edit | None:
    plan, block, units = before.plan, before.plan.home_of(others[0]), sum(goes.values())
    pad = _cut_parts(_make_scratchpad(before, pieces, block), others)
    displaced = [pad.lift(other, some) for other, some in goes.items()]
    lifted = [panel for other in goes for panel in other.panels]
    vacated: list[int] = []
    placed: list[Parcel] = []
    target = _in_filling_order(block, lifted, len(others) > 1)
    for piece in sorted(pieces, key=_parents_first):
        most = comes.get(piece, 0) if comes and isinstance(piece, Parcel) else piece.units
        if most and (fits := units_in(pad.fitting(Cargo(piece.lot, most, *piece.trip), target))):
            placed += pad.stow(_pick_up(pad, piece, fits, None), target, _is_pinned(piece))
            if isinstance(piece, Parcel):
                vacated += _in_filling_order(plan.home_of(piece), piece.panels, len(pieces) > 1)
    vacated, moved, back = list(dict.fromkeys(vacated)), 0, 0
    gone: list[Cargo] = []
    for cargo in sorted(displaced, key=_parents_first):
        over = units_in(pad.stow(cargo, vacated))
        stays = units_in(pad.stow(cargo._replace(units=cargo.units - over), target))
        moved, back = moved + over, back + stays
        gone += [cargo._replace(units=cargo.units - stays)] * (stays < cargo.units)
    # Cargo from ashore sends the other ashore, but between two blocks nothing may be left over.
    if not placed or (whole and back) or (vacated and (not moved or moved + back < units)):
        return None
    name = f"Swap {describe_by_port(plan, placed)} with {describe_by_port(plan, gone or displaced[:1])}"
    after = carry_positions(plan, pad.result() if vacated else drop_partial_trips(pad.result()))
    now = _with_positions(after, placed)
    return Edit(before, evaluate(after, before), name, units_in(pieces), now, displaced=units_in(gone))


def _in_filling_order(block: Block, freed: Sequence[int], is_group: bool) -> list[int]:
    """One parcel takes the other's place. Several fill the block from the inside, the last to leave first."""
    beyond = [panel for panel in freed if panel not in block.panels] if is_group else freed
    return list(dict.fromkeys((*beyond, *block.panels)))


def put_ashore(before: Evaluation, parcels: Sequence[Parcel]) -> Edit:
    plan = before.plan
    going = [parcel for parcel in parcels if plan.voyage.lot[parcel.lot].pol >= plan.sailed]
    if not going:
        return refuse(before, "it is already aboard" if parcels else "it is already ashore")
    pad = _cut_parts(Scratchpad(before), going)
    for parcel in going:
        pad.lift(parcel)
    after = carry_positions(plan, drop_partial_trips(pad.result()))
    return Edit(before, evaluate(after, before), f"Put {describe_by_port(plan, going)} ashore")


def pin(before: Evaluation, parcels: Sequence[Parcel], pinned: bool) -> Edit:
    plan = cut_out(before.plan, parcels)
    parcels = parcels if plan is before.plan else sorted(plan.current(parcels))
    marked = tuple(parcel._replace(pinned=pinned) for parcel in parcels)
    name = f"{'Pin' if pinned else 'Unpin'} {describe_by_port(before.plan, parcels)}"
    after = replace(plan.exchanging(parcels, marked), layout=plan.layout)
    return Edit(before, evaluate(after, before), name, units_in(parcels), marked)


def close_panels(before: Evaluation, panels: Iterable[int], closed: bool) -> Edit:
    """Cargo in a panel being closed moves up within its block, and goes ashore if there is no room."""
    plan, chosen = before.plan, frozenset(panels)
    name = f"{'Close' if closed else 'Open'} {listed((plan.ship.panels[panel].name for panel in sorted(chosen)), 3)}"
    if not closed:
        return Edit(
            before, evaluate(carry_layout(plan, replace(plan, closed=plan.closed - chosen)), before), name
        )
    there = sorted(
        {occupancy.parcel for panel in chosen for occupancy in before.loads[panel].occupancies},
        key=_parents_first,
    )
    for parcel in there:
        if parcel.pinned or plan.voyage.lot[parcel.lot].pol < plan.sailed:
            return refuse(
                before, f"{parcel.lot} stands there and is {'pinned' if parcel.pinned else 'aboard'}"
            )
    pad = Scratchpad(before)
    for parcel in there:
        pad.lift(parcel)
    for parcel in there:
        nearby = dict.fromkeys((*parcel.panels, *plan.home_of(parcel).panels))
        pad.stow(cargo_of(parcel), (panel for panel in nearby if panel not in chosen))
    after = carry_positions(plan, replace(drop_partial_trips(pad.result()), closed=plan.closed | chosen))
    return Edit(before, evaluate(carry_layout(plan, after), before), name)
