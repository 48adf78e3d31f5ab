"""Plan under a carrier's rules, and plan overbooked ships. The referee judges each plan."""

from dataclasses import replace

from common import arguments, judged, print_header, print_row, unplanned
from voyages import named

from stowgui.model.carrier_rules import CargoFilter, CarrierRules, StowRule
from stowgui.model.plan import Plan
from stowgui.placement.fill import fill_of
from stowgui.planning.budget import DEFAULT_SECONDS, Options
from stowgui.planning.methods import METHODS
from stowgui.planning.optimiser.method import prepare_kernel
from stowgui.rules.breaches import rule_breaches


def with_rules(plan: Plan, pod: str) -> Plan:
    rules = (
        StowRule("SUVs low", CargoFilter(model=("Large SUV",)), ("9", "10", "11", "12"), is_only=False),
        StowRule("Hatchbacks high", CargoFilter(model=("Hatch",), pod=(pod,)), ("11", "12"), is_only=True),
    )
    return replace(plan, rules=CarrierRules(rules))


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument(
        "--overbooked", default="cars-105,full-7@101,cars-80@103", help="named as for voyages.py"
    )
    parser.add_argument("--seconds", type=float, default=DEFAULT_SECONDS)
    parser.add_argument("--seed", type=int, default=0)
    flags = parser.parse_args()
    prepare_kernel()
    plan = unplanned(flags.data, "cars-90")
    pods = sorted({plan.voyage.ports[lot.pod] for lot in plan.voyage.lots if lot.model == "Hatch"})
    cases = [(f"cars-90, rules for port {pod}", "cars-90", with_rules(plan, pod)) for pod in pods]
    cases += [(name, *named(flags.data, name)) for name in flags.overbooked.split(",")]
    print_header(
        "Voyage", "Breaches", "Rehandles", "Unplaced", "Fullest leg", "Lots rolled", "Lots split", "Seconds"
    )
    for title, voyage, start in cases:
        outcome = METHODS["optimise"].run(start, Options(flags.seconds, seed=flags.seed))
        plan, verdict = outcome.plan, judged(flags.data, voyage, outcome.plan)
        split = sum(bool(plan.parcels_of[lot]) for lot in plan.unplaced)
        counts = len(rule_breaches(plan)), verdict["rehandles"], verdict["unplaced"]
        fill = f"{max(fill_of(plan).ship):.2%}"
        print_row(title, *counts, fill, len(plan.unplaced) - split, split, f"{outcome.seconds:.1f}")


if __name__ == "__main__":
    main()
