"""How many other vehicles a small change moves, on the drawn ship and with lists that have no booking numbers."""

import csv
import math
import random
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from statistics import median
from typing import NamedTuple

from common import arguments, judged, print_header, print_row, ship_for

from stowgui import api
from stowgui.editing import moves
from stowgui.editing.mending import RequestedMove, mend
from stowgui.editing.revising import revise
from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.sheets.cells import read_sheets
from stowgui.importing import read_list
from stowgui.model.plan import Block, Parcel, Plan
from stowgui.placement.splitting import split_off
from stowgui.placement.status import tight_vehicles
from stowgui.planning.budget import Monitor, Options
from stowgui.planning.methods import METHODS
from stowgui.rules.evaluator import evaluate
from stowgui.stowing.finishing import lay_out_after_edit
from stowgui.stowing.planning import stow

FIRST_PLAN_STEPS, MENDING = 150, Options(None, 60)
Rows = list[dict[str, str]]


class Trial(NamedTuple):
    after: Plan
    leaving: int = 0
    """How many vehicles were meant to leave their places."""
    allowed: int = 0
    """How many others the target lets move."""
    in_the_way: int = 0
    """How many stay aboard on the cheapest way to the place that was asked for. They must move, or be rehandled."""


def write_list(rows: Rows, folder: str) -> Path:
    path = Path(folder) / "list.csv"
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, [name for name in rows[0] if name != "Booking"], extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)
    return path


def update(plan: Plan, rows: Rows) -> Plan:
    with tempfile.TemporaryDirectory() as folder:
        newer = read_list(read_sheets(write_list(rows, folder)), Choices(), plan.voyage).voyage
    return lay_out_after_edit(revise(plan, newer, (), MENDING, Monitor()).plan)


def reorder(plan: Plan, rows: Rows, rng: random.Random) -> Trial:
    return Trial(update(plan, rng.sample(rows, len(rows))))


def delete(plan: Plan, rows: Rows, rng: random.Random) -> Trial:
    gone = rng.choice(rows)
    return Trial(update(plan, [row for row in rows if row is not gone]), int(gone["Units"]))


def grow(plan: Plan, rows: Rows, rng: random.Random) -> Trial:
    """Three lots, by one to five vehicles each."""
    more = {at: rng.randint(1, 5) for at in rng.sample(range(len(rows)), 3)}
    grown = [row | {"Units": str(int(row["Units"]) + more.get(at, 0))} for at, row in enumerate(rows)]
    return Trial(update(plan, grown), allowed=3 * sum(more.values()))


def find_cars(plan: Plan, most_units: float = math.inf) -> list[Parcel]:
    return [p for p in plan.parcels if p.units <= most_units and plan.voyage.lot[p.lot].weight_t <= 3.5]


def put(plan: Plan, rows: Rows, rng: random.Random) -> Trial | None:
    """A parcel of one to three cars, for any other deck that admits it. None if that is refused."""
    parcel = rng.choice(find_cars(plan, 3))
    decks = {plan.ship.panels[panel].deck for panel in plan.places(plan.voyage.lot[parcel.lot])}
    request = RequestedMove([parcel], rng.choice(sorted(decks - {plan.deck_of(parcel)})))
    mended = mend(plan, requested_moves=[request], options=MENDING)
    in_the_way = count_in_the_way(plan, parcel, plan.ship.decks[request.deck])
    return None if mended.refusal else Trial(mended.after.plan, parcel.units, 8, in_the_way)


def count_in_the_way(plan: Plan, parcel: Parcel, panels: Iterable[int]) -> int:
    """The fewest that are shifted at one port, if one vehicle of the parcel stands in any of the panels."""
    before, lot = evaluate(plan), plan.voyage.lot[parcel.lot]

    def count(panel: int) -> int:
        probe = Parcel(lot.id, 1, *lot.trip, ((panel, lot.size),))
        after = evaluate(plan.exchanging([parcel], [probe]), before)
        return max(
            now - was for now, was in zip(after.rehandles_by_port, before.rehandles_by_port, strict=True)
        )

    return min(map(count, plan.places(lot).intersection(panels)))


def drop(plan: Plan, rows: Rows, rng: random.Random) -> Trial | None:
    """One to three cars of any parcel, dragged to a block of another deck that has room and adds no rehandle.

    If the block would have to be parked again, the offer to make room is taken. None if that is refused.
    """
    before, cars = evaluate(plan), find_cars(plan)
    while True:
        parcel, block, units = rng.choice(cars), rng.choice(plan.blocks), rng.randint(1, 3)
        if block.deck == plan.deck_of(parcel):
            continue
        edit = moves.move(before, [parcel], block, units)
        if not (edit.refusal or edit.needs_room):
            return Trial(lay_out_after_edit(edit.after.plan), edit.moved, 8)
        if edit.refusal and edit.restacked:
            return make_room(plan, parcel, units, block)


def make_room(plan: Plan, parcel: Parcel, units: int, block: Block) -> Trial | None:
    rest, cars = [parcel], []
    for vehicle in plan.vehicles_in[parcel][:units]:
        rest, car = split_off(plan, rest[0], vehicle)
        cars.append(car)
    cut = replace(plan.exchanging([parcel], [*rest, *cars]), layout=plan.layout)
    request = RequestedMove(sorted(cut.current(cars)), block.deck, block)
    mended = mend(cut, requested_moves=[request], options=MENDING)
    in_the_way = count_in_the_way(plan, parcel, block.panels)
    return None if mended.refusal else Trial(mended.after.plan, len(cars), 8, in_the_way)


def swap(plan: Plan, rows: Rows, rng: random.Random) -> Trial:
    """A parcel of one to three cars, dropped on cars in a full block of another deck, with no rehandle."""
    before, cars = evaluate(plan), find_cars(plan)
    while True:
        parcel, other = rng.choice(find_cars(plan, 3)), rng.choice(cars)
        is_elsewhere = plan.deck_of(other) != plan.deck_of(parcel) and other.lot != parcel.lot
        if is_elsewhere and moves.move(before, [parcel], plan.home_of(other)).refusal.startswith(moves.FULL):
            edit = moves.swap(before, [parcel], other)
            if not edit.refusal and edit.cost <= 0:
                return Trial(lay_out_after_edit(edit.after.plan), edit.moved, 8)


CHANGES: dict[str, Callable[[Plan, Rows, random.Random], Trial | None]] = {
    change.__name__: change for change in (reorder, delete, grow, put, drop, swap)
}


def count_others_moved(plan: Plan, trial: Trial) -> int:
    before, after = ({(v.lot, v.on, v.deck, v.x, v.y) for v in own.vehicles} for own in (plan, trial.after))
    return len(before - after) - trial.leaving


def first_plan(data: Path, voyage: str, rows: Rows, seed: int, saved: Path | None) -> Plan:
    path = saved / f"{voyage}-{seed}.stow" if saved else None
    if path and path.exists():
        return api.open_plan(path)
    with tempfile.TemporaryDirectory() as folder:
        start = api.new_plan(write_list(rows, folder), ship=ship_for(data, voyage, is_drawn=True))
    plan = stow(start, METHODS["optimise"], Options(None, FIRST_PLAN_STEPS, seed)).plan
    if path:
        api.save_plan(plan, path)
    return plan


def describe(plan: Plan, trials: list[Trial]) -> Iterator[object]:
    others, before = [count_others_moved(plan, trial) for trial in trials], evaluate(plan)
    afters = [evaluate(trial.after, before) for trial in trials]
    yield f"{median(others):g}, {max(others)}"
    yield sum(moved <= trial.allowed for moved, trial in zip(others, trials, strict=True))
    missed = [(moved, trial) for moved, trial in zip(others, trials, strict=True) if moved > trial.allowed]
    yield ", ".join(f"{moved} ({trial.in_the_way})" for moved, trial in missed)
    yield max(after.total_rehandles for after in afters) - before.total_rehandles
    yield max(after.without_place for after in afters) - before.without_place
    yield max(len(tight_vehicles(after.plan)) for after in afters) - len(tight_vehicles(plan))


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--voyages", nargs="+", default=["full-5", "full-7"])
    parser.add_argument("--changes", nargs="+", choices=CHANGES, default=list(CHANGES))
    parser.add_argument("--trials", type=int, default=10)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--plans", type=Path, help="a folder that keeps the first plans between runs")
    parser.add_argument("--judged", type=int, help="how many trials of a change go to the slow surveyor")
    flags = parser.parse_args()
    print_header(
        *("Voyage", "Change", "Done", "Others moved: median, most", "Within the target"),
        "The rest (and how many stood in the way)",
        *("Most rehandles added", "Most without a place", "Most tight places added"),
    )
    for voyage in flags.voyages:
        with (flags.data / "voyages" / f"{voyage}.csv").open() as file:
            rows = list(csv.DictReader(file))
        plan = first_plan(flags.data, voyage, rows, flags.seed, flags.plans)
        for name in flags.changes:
            rngs = (random.Random(1000 * flags.seed + turn) for turn in range(flags.trials))
            trials = [trial for rng in rngs if (trial := CHANGES[name](plan, rows, rng))]
            for trial in trials[: flags.judged]:
                # A vehicle that was dropped where there is no floor is the planner's to move.
                if trial.after != plan and not any(parcel.without_floor for parcel in trial.after.parcels):
                    judged(flags.data, voyage, trial.after)
            print_row(voyage, name, f"{len(trials)} of {flags.trials}", *describe(plan, trials))


if __name__ == "__main__":
    main()
