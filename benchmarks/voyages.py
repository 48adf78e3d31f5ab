"""Plan every shared voyage with the chosen methods, and have the referee judge each plan."""

import tempfile
from dataclasses import replace
from pathlib import Path

from common import arguments, print_header, print_row, refereed, ship_for, unplanned, voyage_names

from stowgui.formats.bookings.writer import booking_list
from stowgui.model.plan import Plan
from stowgui.planning.budget import DEFAULT_SECONDS, Options
from stowgui.planning.methods import METHODS
from stowgui.planning.optimiser.method import prepare_kernel
from stowgui.rules.evaluator import evaluate
from stowgui.rules.tidiness import tidiness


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


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--methods", default="bt-ca-r,optimise")
    parser.add_argument(
        "--voyages", help="default: all, and full-5 scaled to 99%%, which is written full-5@99"
    )
    parser.add_argument("--seconds", type=float, default=DEFAULT_SECONDS)
    parser.add_argument("--seed", type=int, default=0)
    flags = parser.parse_args()
    prepare_kernel()
    measures = "Decks a lot", "One-port blocks", "Mean drive", "Walled in"
    print_header("Voyage", "Method", "Unplaced", "Rehandles", "Seconds", *measures)
    for name in flags.voyages.split(",") if flags.voyages else [*voyage_names(flags.data), "full-5@99"]:
        voyage, _, load = name.partition("@")
        plan = unplanned(flags.data, voyage)
        plan = scaled(plan, int(load) / 100) if load else plan
        for method in flags.methods.split(","):
            outcome = METHODS[method].run(plan, Options(flags.seconds, seed=flags.seed))
            with tempfile.TemporaryDirectory() as folder:
                bookings = Path(folder) / "scaled.csv" if load else flags.data / "voyages" / f"{voyage}.csv"
                if load:
                    bookings.write_bytes(booking_list(plan.voyage))
                ship = flags.data / "ships" / f"{ship_for(voyage)}.toml"
                verdict = refereed(flags.data / "referee.py", outcome.plan, ship, bookings)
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
