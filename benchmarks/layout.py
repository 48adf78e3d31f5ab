"""Lay out whole ships and single crowded decks, and have the surveyor judge each. Times are of the processor."""

import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple, TypeVar

from common import ROOT, arguments, print_header, print_row, refereed, ship_for
from layout_cases import crowded_deck, trailer_voyage

from stowgui import api
from stowgui.formats.plan_file import plan_text
from stowgui.layout.method import lay_out, prepare_kernel
from stowgui.model.plan import Plan
from stowgui.placement.status import floor_shifts, stale_decks, vehicles_of, without_floor
from stowgui.rules.evaluator import evaluate
from stowgui.stability.conditions import conditions, mean_ballast_t

_Result = TypeVar("_Result")
_VOYAGES = "cars-60,cars-80,cars-90,full-5,full-7,load-80,trailers"


class Case(NamedTuple):
    name: str
    ship: Path
    bookings: Path


def cases(data: Path, folder: Path, voyages: list[str], decks: int) -> Iterator[Case]:
    for name in voyages:
        if name == "trailers":
            yield Case(name, ROOT / "ship_library" / "short-sea-roro.toml", trailer_voyage(folder))
        else:
            ship = ship_for(data, name, is_drawn=True)
            ship = ship if ship.exists() else ROOT / "ship_library" / ship.name
            yield Case(name, ship, data / "voyages" / f"{name}.csv")
    for seed in range(decks):
        yield Case(f"deck {seed}", *crowded_deck(folder, seed))


def timed(work: Callable[[], _Result]) -> tuple[_Result, float]:
    started = time.process_time()
    return work(), time.process_time() - started


def after_an_edit(plan: Plan) -> tuple[float, float, int]:
    """Seconds for the status and for the layout, and other vehicles moved, when a large parcel is put back."""
    parcel = max(plan.parcels, key=lambda parcel: parcel.units)
    emptied = lay_out(plan.exchanging([parcel], ()))
    vehicles_of(emptied)
    edited = emptied.exchanging((), [parcel])
    _, status_seconds = timed(lambda: (stale_decks(edited), vehicles_of(edited), without_floor(edited)))
    after, seconds = timed(lambda: lay_out(edited))
    assert emptied.layout and after.layout
    return status_seconds, seconds, len(set(emptied.layout.vehicles) - set(after.layout.vehicles))


def measure(case: Case, planned: Plan, surveyor: Path) -> None:
    plan, seconds = timed(lambda: lay_out(planned))
    verdict = refereed(surveyor, plan, case.ship, case.bookings)
    decks_before = len({(parcel.lot, planned.deck_of(parcel)) for parcel in planned.parcels})
    decks_after = len({(parcel.lot, plan.deck_of(parcel)) for parcel in plan.parcels})
    has_stability = plan.ship.design.stability is not None
    ballast = [mean_ballast_t(conditions(either)) if has_stability else 0 for either in (planned, plan)]
    status_seconds, again_seconds, moved = after_an_edit(plan)
    vehicles = sum(parcel.units for parcel in plan.parcels)
    print_row(
        case.name,
        vehicles,
        f"{verdict['without_floor']} ({verdict['without_floor'] / vehicles:.1%})",
        f"{evaluate(plan).rehandles} + {len(floor_shifts(plan))}",
        f"{seconds:.1f} s",
        f"{decks_after - decks_before:+}",
        f"{ballast[1] - ballast[0]:+.0f} t",
        f"{again_seconds:.2f} s",
        moved,
        f"{1000 * status_seconds:.0f} ms",
        f"{len(plan_text(plan).encode()) / 1000:.0f} kB",
    )


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--voyages", default=_VOYAGES, help="default: %(default)s")
    parser.add_argument("--decks", type=int, default=20, help="how many single decks, 80%% covered by cars")
    parser.add_argument("--method", default="optimise")
    parser.add_argument("--seconds", type=float, default=8, help="for planning each")
    parser.add_argument("--seed", type=int, default=0)
    flags = parser.parse_args()
    print(f"Compiling or loading the kernel: {timed(prepare_kernel)[1]:.1f} s\n")
    print_header(
        *("Cargo", "Vehicles", "Without floor", "Rehandles + floor shifts", "Layout"),
        *("Decks added to lots", "Ballast", "After an edit", "Others moved", "Status", "File"),
    )
    with tempfile.TemporaryDirectory() as folder:
        for case in cases(
            flags.data, Path(folder), list(filter(None, flags.voyages.split(","))), flags.decks
        ):
            ashore = api.new_plan(case.bookings, ship=case.ship)
            planned = api.stow(
                ashore, method=flags.method, time_limit=flags.seconds, seed=flags.seed, layout=False
            )
            measure(case, planned, flags.data / "surveyor.py")


if __name__ == "__main__":
    main()
