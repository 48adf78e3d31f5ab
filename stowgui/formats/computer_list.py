"""The weights to type into the ship's loading computer, as tables."""

from stowgui.formats.condition_lists import assumption_note, unsounded_note
from stowgui.formats.lists import Listing, Value
from stowgui.model.booklet import Mass
from stowgui.model.condition import Condition
from stowgui.model.plan import Plan
from stowgui.model.voyage import HEAVY_T
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.weights import DISCLAIMER, axes_note
from stowgui.stability.conditions import caution, conditions
from stowgui.stability.loading_computer import entries

_FIGURES = ("Tonnes", "LCG m", "TCG m", "VCG m", "FSM t·m")


def computer_list(evaluation: Evaluation) -> Listing:
    """Every departure, each with its notes beside its first row."""
    plan, legs = evaluation.plan, conditions(evaluation.plan)
    rows: list[tuple[Value, ...]] = []
    for leg in plan.voyage.legs:
        condition = legs[leg] if legs else None
        note = " ".join(computer_notes(plan, leg, condition))
        for at, (kind, name, mass, deck, chassis) in enumerate(entries(plan, leg, condition)):
            rows.append(
                (plan.voyage.calls[leg], kind, name, deck, chassis, *_rounded(mass, 3), "" if at else note)
            )
    return Listing(("Leaving", "Kind", "Item", "Deck", "Chassis number", *_FIGURES, "Note"), rows)


def departure_list(plan: Plan, leg: int, condition: Condition | None) -> Listing:
    """One departure, narrow enough for a column of a page."""
    rows: list[tuple[Value, ...]] = []
    for kind, name, mass, deck, chassis in entries(plan, leg, condition):
        title = f"{chassis or name} on {deck}" if kind == "Heavy unit" else name
        rows.append((title, *_rounded(mass, 2)[:-1], round(mass.fsm_tm) or ""))
    return Listing(("Item", "Tonnes", "LCG", "TCG", "VCG", "FSM"), rows)


def computer_notes(plan: Plan, leg: int, condition: Condition | None) -> list[str]:
    booklet = plan.ship.design.stability
    notes = (
        f"This is the departure {condition.basis}." if condition else "",
        unsounded_note(condition) if condition else "",
        axes_note(plan.ship.design),
        f"Each unit over {HEAVY_T} t has its own row, and is not included in its deck's figures.",
        assumption_note(plan, leg),
        caution(booklet) if booklet else DISCLAIMER,
    )
    return list(filter(None, notes))


def _rounded(mass: Mass, decimals: int) -> tuple[float, ...]:
    return tuple(round(figure, decimals) + 0.0 for figure in mass)
