"""Plans and tables as terminal text."""

from collections.abc import Sequence

from stowgui.model.words import counted
from stowgui.rules.contest import contest_objective, is_contest_plan
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.tidiness import tidiness
from stowgui.rules.unplaced import unplaced_cargo


def print_table(rows: Sequence[Sequence[str]], left: int = 1) -> None:
    """The first `left` columns are text, and the rest are numbers."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(w) if at < left else cell.rjust(w)
            for at, (cell, w) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())


def print_verdict(evaluation: Evaluation, most_reasons: int | None = None) -> int:
    """Returns the exit status."""
    plan = evaluation.plan
    stowed = counted(plan.voyage.units - evaluation.unplaced, "vehicle")
    print(
        f"{plan.ship.name}: {stowed} stowed, {max(evaluation.fill_by_leg, default=0):.1%} full, {evaluation.score}"
    )
    if is_contest_plan(plan) and not evaluation.unplaced:
        print(f"  OGC objective: {contest_objective(evaluation)}")
    elif plan.parcels:
        print(f"  {tidiness(evaluation)}")
    unplaced = unplaced_cargo(evaluation)
    for lot, units, reason in unplaced[:most_reasons]:
        print(f"  Unplaced: {units:,} of {lot.id}: {reason}")
    if most_reasons and len(unplaced) > most_reasons:
        print(f"  and {counted(len(unplaced) - most_reasons, 'more lot')}, which `stowgui check` lists")
    return 1 if unplaced else 0
