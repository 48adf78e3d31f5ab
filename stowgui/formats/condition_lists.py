"""Loading conditions as tables and sentences, and as the report holds them."""

from typing import Any

from stowgui.formats.lists import Listing, Value
from stowgui.model.plan import Plan
from stowgui.model.voyage import Voyage
from stowgui.rules.evaluator import Evaluation
from stowgui.stability.afloat import Afloat, list_text, trim_text
from stowgui.stability.conditions import Condition, caution, conditions
from stowgui.stability.loads import Load, ballast_load, setting_of, load_of, tank_load, total


def condition_text(condition: Condition) -> str:
    if (state := condition.afloat) is None:
        return " ".join(condition.breaches)
    return (
        f"GM {state.gm_m:.2f} m (least {state.least_gm_m:.2f}) · mean draught {state.draught_m:.2f} m · "
        f"trim {trim_text(state.trim_m)} · list {list_text(state)} · {condition.ballast_t:,.0f} t ballast"
    )


def condition_entry(condition: Condition) -> dict[str, Any]:
    state = condition.afloat
    figures = {key: state and round(getattr(state, key), 3) for key in Afloat._fields}
    return {"ballast_t": dict(condition.tanks), **figures, "breaches": list(condition.breaches)}


def condition_list(evaluation: Evaluation) -> Listing:
    return _cautioned(evaluation.plan, conditions_table(evaluation.plan.voyage, conditions(evaluation.plan)))


def conditions_table(voyage: Voyage, legs: list[Condition]) -> Listing:
    rows: list[tuple[Value, ...]] = []
    for leg, condition in enumerate(legs):
        figures: tuple[Value, ...] = ("",) * 6
        if state := condition.afloat:
            metres = state.draught_m, state.gm_m, state.least_gm_m, state.trim_m, state.list_deg
            figures = round(condition.ballast_t), *(round(figure, 2) + 0.0 for figure in metres)
        rows.append(
            (
                voyage.calls[leg],
                round(condition.cargo.t),
                *figures,
                "Outside" if condition.breaches else "Within",
            )
        )
    headers = (
        "Leaving",
        "Cargo t",
        "Ballast t",
        "Draught m",
        "GM m",
        "Least GM m",
        "Trim m",
        "List °",
        "Limits",
    )
    return Listing(headers, rows)


def tank_list(plan: Plan, leg: int, condition: Condition) -> Listing:
    """The tanks in use first."""
    booklet, setting, levels = plan.ship.design.stability, setting_of(plan, leg), dict(condition.tanks)
    assert booklet
    held = dict(setting.held)
    rows: list[tuple[Value, ...]] = []
    for tank in sorted(booklet.tanks, key=lambda tank: tank.name not in levels):
        tonnes = levels.get(tank.name, 0.0)
        name = f"{tank.name} (held)" if tank.name in held else tank.name
        rows.append(
            (name, round(tonnes), f"{tonnes / tank.t:.0%}", round(tank_load(tank, tonnes).free_surface_tm))
        )
    surface = ballast_load(booklet, levels).free_surface_tm
    return Listing(
        ("Tank", "Tonnes", "Full", "FSM t·m"),
        [*rows, ("Total", round(condition.ballast_t), "", round(surface))],
    )


def ballast_list(evaluation: Evaluation) -> Listing:
    plan = evaluation.plan
    tanks = [(leg, tank_list(plan, leg, condition)) for leg, condition in enumerate(conditions(plan))]
    rows = [(plan.voyage.calls[leg], *row) for leg, listing in tanks for row in listing.rows if row[1]]
    return _cautioned(plan, Listing(("Leaving", "Tank", "Tonnes", "Full", "FSM t·m"), rows))


def _cautioned(plan: Plan, listing: Listing) -> Listing:
    """A list that is exported by itself must still say what its figures are worth."""
    note = caution(booklet) if (booklet := plan.ship.design.stability) else ""
    return Listing(
        (*listing.headers, "Note"), [(*row, "" if at else note) for at, row in enumerate(listing.rows)]
    )


def displacement_list(plan: Plan, leg: int, condition: Condition) -> Listing:
    booklet, setting = plan.ship.design.stability, setting_of(plan, leg)
    assert booklet
    parts = {
        "Lightship": load_of(booklet.lightship),
        "Consumables": load_of(setting.consumables or booklet.consumables),
        "Cargo": condition.cargo,
        "Ballast": ballast_load(booklet, dict(condition.tanks)),
    }
    rows = [
        _weight_row(name, load) for name, load in (parts | {"Displacement": total(parts.values())}).items()
    ]
    return Listing(("Weight", "Tonnes", "VCG m", "LCG m", "TCG m", "FSM t·m"), rows)


def _weight_row(name: str, load: Load) -> tuple[Value, ...]:
    moments = load.vertical_tm, load.forward_tm, load.starboard_tm
    return (
        name,
        round(load.t),
        *(round(tm / load.t, 2) if load.t else "" for tm in moments),
        round(load.free_surface_tm),
    )


def limit_list(plan: Plan, state: Afloat) -> Listing:
    booklet = plan.ship.design.stability
    assert booklet
    rows: list[tuple[Value, ...]] = [
        ("GM", f"{state.gm_m:.2f} m", f"at least {state.least_gm_m:.2f} m"),
        ("Mean draught", f"{state.draught_m:.2f} m", "{:.2f} to {:.2f} m".format(*booklet.draught_m)),
        ("Trim", trim_text(state.trim_m), " to ".join(map(trim_text, booklet.trim_m))),
        ("List", list_text(state), f"at most {booklet.max_list_deg:g}°"),
    ]
    return Listing(("", "Estimate", "Limit"), rows)
