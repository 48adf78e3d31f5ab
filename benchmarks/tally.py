"""How long a tally by chassis number takes to match, and what it leaves of the drawing."""

import random
import time
from dataclasses import replace
from itertools import accumulate, count, islice, pairwise
from pathlib import Path

from common import arguments, unplanned

from stowgui import api
from stowgui.editing.tally.taking import later_ports, mend_later_ports, take_tally
from stowgui.formats.bookings.outcome import Choices
from stowgui.formats.bookings.sheets.cells import text_sheets
from stowgui.formats.bookings.tally_reader import interpret_tally
from stowgui.formats.desk_lists import difference_totals
from stowgui.model.plan import Plan
from stowgui.model.voyage import Lot
from stowgui.placement.status import without_floor
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.rules.validity import plan_faults

VEHICLES = 6_000
SHORT, EXTRA, MOVED, REWEIGHED = 0.01, 0.01, 0.005, 0.33


def from_one_port(plan: Plan) -> Plan:
    """The same lots as small cars, so many that the first port loads `VEHICLES`."""
    lots = plan.voyage.lots
    ends = [
        VEHICLES * units // plan.voyage.units for units in accumulate((lot.units for lot in lots), initial=0)
    ]
    cars = (
        Lot(lot.id, 0, lot.pod, end - start, 105, 1.5, 1.3)
        for lot, (start, end) in zip(lots, pairwise(ends), strict=True)
        if end > start
    )
    return empty_plan(plan.ship, replace(plan.voyage, lots=tuple(cars)))


def with_chassis_numbers(plan: Plan) -> Plan:
    numbers = (f"WXYZZZ1KZAW{number:06}" for number in count())
    lots = (replace(lot, chassis=tuple(islice(numbers, lot.units))) for lot in plan.voyage.lots)
    return replace(plan, voyage=replace(plan.voyage, lots=tuple(lots)))


def places(plan: Plan) -> dict[str, tuple[int, float, float]]:
    """Of the first port's vehicles, by chassis number."""
    vehicles = (vehicle for vehicle in plan.vehicles if vehicle.on == 0)
    return {plan.voyage.lot[own.lot].chassis[own.number]: (own.deck, own.x, own.y) for own in vehicles}


def invented_tally(plan: Plan, rng: random.Random) -> tuple[str, set[str]]:
    """With the chassis numbers of those that came where they were planned."""
    rows, as_planned, standing = [], set(), places(plan)
    for lot in plan.voyage.lots:
        decks = sorted({plan.ship.panels[panel].deck for panel in plan.ship.access(lot).panels})
        for chassis in (name for name in lot.chassis if name in standing):
            if rng.random() < EXTRA:
                rows.append(f"X{chassis},{lot.id},{lot.weight_t},")
            if rng.random() < SHORT:
                continue
            deck = rng.choice(decks) if rng.random() < MOVED else standing[chassis][0]
            as_planned |= {chassis} if deck == standing[chassis][0] else set()
            weight = lot.weight_t * (rng.uniform(0.9, 1.1) if rng.random() < REWEIGHED else 1)
            rows.append(f"{chassis},{lot.id},{weight:.3f},{plan.ship.deck_name(deck)}")
    rng.shuffle(rows)
    return "\n".join(["VIN,Booking,Weight (t),Deck", *rows]), as_planned


def measure(title: str, plan: Plan, seed: int) -> Plan:
    text, as_planned = invented_tally(plan, random.Random(seed))
    began = time.process_time()
    reading = interpret_tally(text_sheets(text, "tally.csv"), Choices(), plan, 0)
    reading.settled()
    taken = take_tally(plan, 0, reading.loaded)
    matched = time.process_time()
    after = mend_later_ports(taken)
    assert not list(plan_faults(after)), list(plan_faults(after))
    old, new = places(plan), places(after)
    print(
        f"{title}, seed {seed}: {len(reading.loaded):,} rows read, matched and placed in {matched - began:.2f} s, "
        f"mended and laid out in {time.process_time() - matched:.1f} s (CPU)\n"
        f"  {difference_totals(taken.differences)}; {len(taken.questions)} questions\n"
        f"  {sum(old[name] != new.get(name) for name in as_planned)} of {len(as_planned):,} that came as planned "
        f"lost their places; {sum(without_floor(after).values())} without floor. {later_ports(plan, after)}"
    )
    return after


def cases(data: Path) -> dict[str, Plan]:
    trailers = api.new_plan(
        data / "voyages/trailers-dg-4.csv", ship=data / "ships/real/finlandia-fitted.toml"
    )
    return {
        "6,000 cars from one port": with_chassis_numbers(
            from_one_port(unplanned(data, "cars-90", is_drawn=True))
        ),
        "full-5": with_chassis_numbers(unplanned(data, "full-5", is_drawn=True)),
        "trailers-dg-4": with_chassis_numbers(trailers),
    }


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[0, 1, 2])
    flags = parser.parse_args()
    for title, start in cases(flags.data).items():
        for seed in flags.seeds:
            measure(title, api.stow(start, time_limit=5, seed=seed), seed)


if __name__ == "__main__":
    main()
