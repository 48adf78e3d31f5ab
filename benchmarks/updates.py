"""How many other vehicles a small change moves, on the drawn ship and with lists that have no booking numbers."""

import csv
import math
import random
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

from common import arguments, judged, print_header, print_row, ship_for

from stowgui import api
from stowgui.editing import moves
from stowgui.editing.few_cars import count_too_many_others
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
from stowgui.planning.packing.parcels import units_in
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.rules.groups import find_strays
from stowgui.stowing.finishing import lay_out_after_edit
from stowgui.stowing.planning import stow

FIRST_PLAN_STEPS, MENDING, MOST_OTHERS = 150, Options(None, 60), 8
Rows = list[dict[str, str]]


class Trial(NamedTuple):
    after: Plan
    leaving: int = 0
    """How many vehicles were meant to leave their places."""
    allowed: int = 0
    """How many others the target lets move."""
    other_choice: Plan | None = None
    """The one with the fewest moves, where the window offers it."""
    has_made_room: bool = False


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
    return meet(plan, request)


def meet(plan: Plan, request: RequestedMove) -> Trial | None:
    mend_for = partial(mend, plan, requested_moves=[request], options=MENDING)
    if (mended := mend_for()).refusal:
        return None
    has_choice = count_too_many_others(plan, [request], mended.after)
    other_choice = mend_for(fewest_moves=True).after.plan if has_choice else None
    return Trial(mended.after.plan, units_in(request.pieces), MOST_OTHERS, other_choice)


def drop(plan: Plan, rows: Rows, rng: random.Random) -> Trial | None:
    """One to three cars of any parcel, dragged to a block of another deck that has room and adds no rehandle."""
    before, cars = evaluate(plan), find_cars(plan)
    while True:
        parcel, block, units = rng.choice(cars), rng.choice(plan.blocks), rng.randint(1, 3)
        if block.deck == plan.deck_of(parcel):
            continue
        edit = moves.move(before, [parcel], block, units)
        if not (edit.refusal or edit.needs_room):
            return finish_drop(edit, parcel, block)
        if edit.refusal and edit.restacked:
            return make_room(plan, parcel, units, block)


def finish_drop(edit: moves.Edit, parcel: Parcel, block: Block) -> Trial | None:
    """If it finds no floor or moves many, the window offers to make room, and that offer is taken."""
    plan, trial = edit.before.plan, Trial(lay_out_after_edit(edit.after.plan), edit.moved, MOST_OTHERS)
    has_floor = evaluate(trial.after).without_place == edit.before.without_place
    if has_floor and count_others_moved(plan, trial) <= MOST_OTHERS:
        return trial
    made = make_room(plan, parcel, edit.moved, block)
    return made and made._replace(has_made_room=True)


def make_room(plan: Plan, parcel: Parcel, units: int, block: Block) -> Trial | None:
    rest, cars = [parcel], []
    for vehicle in plan.vehicles_in[parcel][:units]:
        rest, car = split_off(plan, rest[0], vehicle)
        cars.append(car)
    cut = replace(plan.exchanging([parcel], [*rest, *cars]), layout=plan.layout)
    return meet(cut, RequestedMove(sorted(cut.current(cars)), block.deck, block))


def swap(plan: Plan, rows: Rows, rng: random.Random) -> Trial | None:
    """A parcel of one to three cars, dropped on cars in a full block of another deck, with no rehandle."""
    before, cars = evaluate(plan), find_cars(plan)
    while True:
        parcel, other = rng.choice(find_cars(plan, 3)), rng.choice(cars)
        is_elsewhere = plan.deck_of(other) != plan.deck_of(parcel) and other.lot != parcel.lot
        if is_elsewhere and moves.move(before, [parcel], plan.home_of(other)).refusal.startswith(moves.FULL):
            edit = moves.swap(before, [parcel], other)
            if not edit.refusal and edit.cost <= 0:
                return finish_drop(edit, parcel, plan.home_of(other))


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
    yield sum(trial.has_made_room for trial in trials)
    missed = [(moved, trial) for moved, trial in zip(others, trials, strict=True) if moved > trial.allowed]
    yield ", ".join(f"{moved} ({describe_other_choice(before, trial)})" for moved, trial in missed)
    yield max(after.total_rehandles for after in afters) - before.total_rehandles
    yield max(after.without_place for after in afters) - before.without_place
    yield max(len(tight_vehicles(after.plan)) for after in afters) - len(tight_vehicles(plan))
    yield max(len(find_strays(after.plan)) for after in afters) - len(find_strays(plan))


def describe_other_choice(before: Evaluation, trial: Trial) -> str:
    if not trial.other_choice:
        return "none"
    others = count_others_moved(before.plan, trial._replace(after=trial.other_choice))
    return f"{others} and {evaluate(trial.other_choice).total_rehandles - before.total_rehandles}"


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
        *("Drops that made room", "The rest (the other choice: others moved, and rehandles)"),
        *("Most rehandles added", "Most without a place", "Most tight places added", "Most strays added"),
    )
    for voyage in flags.voyages:
        with (flags.data / "voyages" / f"{voyage}.csv").open() as file:
            rows = list(csv.DictReader(file))
        plan = first_plan(flags.data, voyage, rows, flags.seed, flags.plans)
        for name in flags.changes:
            rngs = (random.Random(1000 * flags.seed + turn) for turn in range(flags.trials))
            trials = [trial for rng in rngs if (trial := CHANGES[name](plan, rows, rng))]
            for trial in trials[: flags.judged]:
                if trial.after != plan:
                    judged(flags.data, voyage, trial.after)
            for choice in [trial.other_choice for trial in trials if trial.other_choice][: flags.judged]:
                judged(flags.data, voyage, choice)
            print_row(voyage, name, f"{len(trials)} of {flags.trials}", *describe(plan, trials))


if __name__ == "__main__":
    main()
