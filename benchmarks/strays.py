"""Strays, groups and port time on the drawn ship, beside the study's method.

For a slow computer: STOWGUI_CORES=1 python benchmarks/strays.py --seconds 5
"""

from common import arguments, judged, print_header, print_row, unplanned

from stowgui.placement.status import tight_vehicles
from stowgui.planning.budget import DEFAULT_SECONDS, Options
from stowgui.planning.methods import DEFAULT_METHOD, METHODS, STUDY_METHOD
from stowgui.rules.evaluator import evaluate
from stowgui.scheduling.stays import port_stays
from stowgui.stability.balance import estimate_mean_ballast_t
from stowgui.stability.loads import cargo_loads
from stowgui.stowing.planning import stow


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--voyages", nargs="+", default=["cars-60", "full-5", "full-7", "cars-80"])
    parser.add_argument("--seeds", nargs="+", type=int, default=[1, 2, 3])
    parser.add_argument("--seconds", type=float, default=DEFAULT_SECONDS)
    args, misses = parser.parse_args(), 0
    print_header(
        "Voyage",
        "Method",
        "Seed",
        "Unplaced",
        "Rehandles",
        "Groups",
        "Strays",
        "Tight",
        "Ballast",
        "Port time",
    )
    for voyage in args.voyages:
        start = unplanned(args.data, voyage, is_drawn=True)
        for method, seed in [(STUDY_METHOD, 0), *((DEFAULT_METHOD, seed) for seed in args.seeds)]:
            plan = stow(start, METHODS[method], Options(args.seconds, seed=seed)).plan
            verdict, stays = judged(args.data, voyage, plan), port_stays(evaluate(plan))
            ratio = sum(stay.hours for stay in stays) / sum(stay.no_gang_idle_h for stay in stays)
            if method == STUDY_METHOD:
                study = verdict
            elif verdict["groups"] > study["groups"] and verdict["rehandles"] >= study["rehandles"]:
                misses += 1
            counts = (verdict[key] for key in ("rehandles", "groups", "strays"))
            ballast_t = estimate_mean_ballast_t(plan, cargo_loads(plan))
            print_row(
                voyage,
                method,
                seed,
                sum(plan.unplaced.values()),
                *counts,
                len(tight_vehicles(plan)),
                f"{ballast_t:.0f} t",
                f"{ratio:.2f}",
            )
    print(f"Plans with more groups than {STUDY_METHOD}, and no fewer rehandles: {misses}")


if __name__ == "__main__":
    main()
