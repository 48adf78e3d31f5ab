"""Plans and tables as terminal text."""

import logging
import sys
from collections.abc import Sequence

from stowgui.formats.lists import Listing, format_value
from stowgui.formats.verdict import Verdict, judge
from stowgui.model.condition import Condition
from stowgui.model.plan import Plan
from stowgui.model.words import counted
from stowgui.placement.fill import fill_of
from stowgui.planning.objective import objective_of
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.unplaced import unplaced_cargo
from stowgui.stability.conditions import caution, conditions, mean_ballast_t
from stowgui.system.error_log import is_fault


class Warnings(logging.Handler):
    """Prints what is logged, and remembers whether any of it was a fault of ours."""

    has_fault = False

    def emit(self, record: logging.LogRecord) -> None:
        self.has_fault |= is_fault(record)
        print(f"stowgui: {record.getMessage()}", file=sys.stderr)


def print_table(rows: Sequence[Sequence[str]], left: int = 1) -> None:
    """The first `left` columns are text, and the rest are numbers."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(w) if at < left else cell.rjust(w)
            for at, (cell, w) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())


def print_listing(listing: Listing) -> None:
    print_table([listing.headers, *([format_value(value) for value in row] for row in listing.rows)])


def print_verdict(evaluation: Evaluation, most_reasons: int | None = None) -> int:
    """Returns the exit status."""
    plan = evaluation.plan
    stowed = counted(plan.voyage.units - evaluation.without_place, "vehicle")
    print(f"{plan.ship.name}: {stowed} stowed, {max(fill_of(plan).ship, default=0):.1%} full, {evaluation}")
    if plan.parcels:
        print(f"  {objective_of(plan).details(evaluation)}")
    legs = conditions(plan)
    verdict = judge(evaluation, legs)
    _print_ballast(plan, legs)
    _print_warnings(verdict, most_reasons)
    unplaced = unplaced_cargo(evaluation)
    for lot, units, reason in unplaced[:most_reasons]:
        print(f"  Unplaced: {units:,} of {lot.id}: {reason}")
    if most_reasons and len(unplaced) > most_reasons:
        print(f"  and {counted(len(unplaced) - most_reasons, 'more lot')}, which `stowgui check` lists")
    print(f"Verdict: {verdict.summary}.")
    for line in verdict.scope:
        print(f"  {line}")
    return 1 if evaluation.without_place else 0


def _print_ballast(plan: Plan, legs: list[Condition]) -> None:
    if legs and plan.ship.design.stability:
        if all(leg.afloat for leg in legs):
            print(f"  {mean_ballast_t(legs):,.0f} t of ballast on average")
        if pumped := sum(bool(leg.pumping) for leg in legs):
            print(f"  Ballast must be pumped at sea on {counted(pumped, 'leg')}")
        print(f"  {caution(plan.ship.design.stability)}")


def _print_warnings(verdict: Verdict, most: int | None) -> None:
    warnings = verdict.warnings
    for warning in warnings[:most]:
        print(f"  Warning: {warning}")
    if most and len(warnings) > most:
        print(f"  and {counted(len(warnings) - most, 'more warning')}, which `stowgui check` lists")
