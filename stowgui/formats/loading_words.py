"""The state of a loading in progress, in the same words for the window and the command line."""

from stowgui.model.condition import Afloat, Condition
from stowgui.model.plan import Plan
from stowgui.stability.afloat import list_text, trim_text
from stowgui.stability.alongside import afloat_now, cargo_so_far


def describe_conditions(plan: Plan, legs: list[Condition]) -> list[str]:
    """Now and on sailing, a sentence each. `legs` are the plan's loading conditions, or none."""
    masses = cargo_so_far(plan)
    heel_tm = round(sum(mass.t * mass.tcg_m for mass in masses))
    heel = f", heeling {abs(heel_tm):,} t·m to {'starboard' if heel_tm > 0 else 'port'}" * bool(heel_tm)
    now = f"Now: {sum(mass.t for mass in masses):,.0f} t of cargo aboard{heel}."
    if plan.sailed >= len(legs):
        return [now]
    departure = legs[plan.sailed]
    sailing = f"On sailing: {departure.cargo.t:,.0f} t, and {departure.ballast_t:,.0f} t of ballast"
    return [
        f"{now} With the departure ballast: {_describe(afloat_now(plan, departure))}.",
        f"{sailing}: {_describe(departure.afloat)}{'; outside the limits' * departure.is_outside}.",
    ]


def _describe(state: Afloat | None) -> str:
    if state is None:
        return "too light or too heavy for the hydrostatic table, so GM, trim and list are not known"
    return f"GM {state.gm_m:.2f} m, {trim_text(state.trim_m)}, {list_text(state)}"
