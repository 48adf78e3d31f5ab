"""Plan five voyages for the drawn ship, and have the surveyor judge their stability and ballast."""

from statistics import mean

from common import arguments, judged, print_header, print_row, unplanned

from stowgui.planning.budget import DEFAULT_SECONDS, Options
from stowgui.planning.methods import METHODS
from stowgui.planning.optimiser.method import prepare_kernel
from stowgui.stowing.planning import stow

BOUNDS_T = {"cars-60": 16, "cars-80": 47, "cars-90": 248, "full-5": 486, "full-7": 398}
"""Mean ballast if lots could be dealt freely over the decks, ignoring access, trim, list and free surface."""
COLUMNS = {
    "Legs outside": "legs_outside_limits",
    "Most list, °": "worst_list_deg",
    "Unplaced": "unplaced",
    "Rehandles": "rehandles",
    "Shifted on the floor": "shifted_on_the_floor",
    "Decks a lot": "decks_per_lot",
    "Ballast, t": "mean_ballast_t",
}


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--seconds", type=float, default=DEFAULT_SECONDS)
    parser.add_argument("--seed", type=int, nargs="+", default=[0])
    parser.add_argument("--voyages", nargs="+", choices=BOUNDS_T, default=list(BOUNDS_T))
    flags = parser.parse_args()
    prepare_kernel()
    print_header("Voyage", "Seed", *COLUMNS, "Over the bound, t", "Seconds")
    over = []
    for seed in flags.seed:
        for voyage in flags.voyages:
            plan = unplanned(flags.data, voyage, is_drawn=True)
            outcome = stow(plan, METHODS["optimise"], Options(flags.seconds, seed=seed))
            verdict = judged(flags.data, voyage, outcome.plan)
            over.append(verdict["mean_ballast_t"] - BOUNDS_T[voyage])
            print_row(
                voyage, seed, *(verdict[key] for key in COLUMNS.values()), over[-1], f"{outcome.seconds:.1f}"
            )
    print(f"\nMean ballast over the bound: {mean(over):.0f} t")


if __name__ == "__main__":
    main()
