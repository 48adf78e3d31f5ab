"""Plan every shared voyage with the chosen methods, and have the referee judge each plan."""

import random
from collections import Counter
from dataclasses import replace
from pathlib import Path

from common import arguments, judged, print_header, print_row, unplanned, voyage_names

from stowgui.model.plan import Plan
from stowgui.model.voyage import Trip
from stowgui.planning.budget import DEFAULT_SECONDS, Options
from stowgui.planning.methods import METHODS
from stowgui.planning.optimiser.method import prepare_kernel
from stowgui.rules.evaluator import evaluate
from stowgui.rules.tidiness import tidiness
from stowgui.samples.generator import generate


def scaled(plan: Plan, load: float) -> Plan:
    """Every lot grown by one factor, with the rounding carried on, so that the peak is `load`."""
    voyage = plan.voyage
    factor = load * plan.ship.capacity / max(map(voyage.booked, voyage.legs))
    lots, owed = [], 0.0
    for lot in voyage.lots:
        owed += lot.units * lot.size * factor
        lots.append(replace(lot, units=max(round(owed / lot.size), 1)))
        owed -= lots[-1].units * lot.size
    return replace(plan, voyage=replace(voyage, lots=tuple(lots)))


def with_fewer_trips(plan: Plan, count: int) -> Plan:
    """The lots of all but the `count` largest trips are dealt at random to those."""
    rng, lots = random.Random(count), plan.voyage.lots
    room = Counter[Trip]()
    for lot in lots:
        room[lot.trip] += lot.units * lot.size
    kept = [trip for trip, _ in room.most_common(count)]
    trips = (lot.trip if lot.trip in kept else rng.choice(kept) for lot in lots)
    moved = (replace(lot, pol=pol, pod=pod) for lot, (pol, pod) in zip(lots, trips, strict=True))
    return replace(plan, voyage=replace(plan.voyage, lots=tuple(moved)))


def named(data: Path, name: str) -> tuple[str, Plan]:
    """The shared voyage whose ship it is for, and the plan with all ashore."""
    kind, _, seed = name.partition("#")
    if kind == "generated":
        plan = unplanned(data, "load-90")
        return "load-90", replace(plan, voyage=generate(plan.ship, 0.85, 30, seed=int(seed or 0)))
    name, _, trips = name.partition("/")
    voyage, _, load = name.partition("@")
    plan = unplanned(data, voyage)
    plan = with_fewer_trips(plan, int(trips)) if trips else plan
    return voyage, scaled(plan, int(load) / 100) if load else plan


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--methods", default="bt-ca-r,optimise")
    parser.add_argument(
        "--voyages",
        help="default: all; full-5@99 is full-5 scaled to 99%%, cars-99/40 is cars-99 on 40 trips, "
        "generated#0 is 30 ports at 85%% by seed 0",
    )
    parser.add_argument("--seconds", type=float, default=DEFAULT_SECONDS)
    parser.add_argument("--seed", type=int, default=0)
    flags = parser.parse_args()
    prepare_kernel()
    measures = "Decks a lot", "One-port blocks", "Mean drive", "Walled in"
    print_header("Voyage", "Method", "Unplaced", "Rehandles", "Seconds", *measures)
    for name in (
        flags.voyages.split(",") if flags.voyages else [*voyage_names(flags.data), "full-5@99", "generated#0"]
    ):
        voyage, plan = named(flags.data, name)
        for method in flags.methods.split(","):
            outcome = METHODS[method].run(plan, Options(flags.seconds, seed=flags.seed))
            verdict = judged(flags.data, voyage, outcome.plan)
            tidy = tidiness(evaluate(outcome.plan))
            counts = (
                verdict["unplaced"],
                verdict["rehandles"],
                f"{outcome.seconds:.2f}",
                verdict["decks_per_lot"],
            )
            print_row(
                name,
                method,
                *counts,
                f"{tidy.single_port_blocks:.0%}",
                f"{tidy.mean_drive_m:.0f} m",
                f"{tidy.walled_in:.0%}",
            )


if __name__ == "__main__":
    main()
