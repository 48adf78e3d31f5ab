"""Plan five voyages for the drawn ship, and have the surveyor judge their stability and ballast."""

from statistics import mean

from common import arguments, judged, print_header, print_row, unplanned

from stowgui.planning.budget import DEFAULT_SECONDS, Options
from stowgui.planning.methods import METHODS
from stowgui.planning.optimiser.method import prepare_kernel

BOUNDS_T = {"cars-60": 16, "cars-80": 47, "cars-90": 248, "full-5": 486, "full-7": 398}
"""Mean ballast if lots could be dealt freely over the decks, ignoring access, trim, list and free surface."""


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--seconds", type=float, default=DEFAULT_SECONDS)
    parser.add_argument("--seed", type=int, default=0)
    flags = parser.parse_args()
    prepare_kernel()
    print_header(
        "Voyage", "Legs outside", "Unplaced", "Rehandles", "Decks a lot", "Ballast, t", "Bound, t", "Seconds"
    )
    over = []
    for voyage, bound_t in BOUNDS_T.items():
        plan = unplanned(flags.data, voyage, is_drawn=True)
        outcome = METHODS["optimise"].run(plan, Options(flags.seconds, seed=flags.seed))
        verdict = judged(flags.data, voyage, outcome.plan)
        keys = "legs_outside_limits", "unplaced", "rehandles", "decks_per_lot", "mean_ballast_t"
        print_row(voyage, *(verdict[key] for key in keys), bound_t, f"{outcome.seconds:.1f}")
        over.append(verdict["mean_ballast_t"] - bound_t)
    print(f"\nMean ballast over the bound: {mean(over):.0f} t")


if __name__ == "__main__":
    main()
