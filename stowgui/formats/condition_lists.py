"""Loading conditions as tables and sentences, and as the report holds them."""

from collections import defaultdict
from typing import Any

from stowgui.formats.lists import Listing, Value
from stowgui.model.plan import Plan
from stowgui.model.voyage import Voyage
from stowgui.model.words import listed
from stowgui.rules.evaluator import Evaluation
from stowgui.stability.afloat import Afloat, list_text, trim_text
from stowgui.stability.conditions import Condition, caution, conditions, with_ballast_of
from stowgui.stability.loads import Load, ballast_load, load_of, setting_of, tank_load, total


def condition_entry(condition: Condition) -> dict[str, Any]:
    state = condition.afloat
    figures = {key: state and round(getattr(state, key), 3) for key in Afloat._fields}
    entry = {"ballast_t": dict(condition.tanks), **figures, "breaches": list(condition.breaches)}
    if condition.planned:
        entry["as_planned"] = condition_entry(condition.planned)
    return entry | {"basis": condition.basis, "sounded": condition.is_sounded}


def condition_list(evaluation: Evaluation) -> Listing:
    headers, rows = conditions_table(evaluation.plan.voyage, conditions(evaluation.plan))
    # Other programs know the column by this name.
    headers = tuple(header.replace("Mean draught", "Draught") for header in headers)
    return _cautioned(evaluation.plan, Listing(headers, rows), " The draught is the mean draught.")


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
        "Mean draught m",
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
    held = {} if setting.is_sounded else dict(setting.held)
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


def _cautioned(plan: Plan, listing: Listing, more: str = "") -> Listing:
    """A list that is exported by itself must still say what its figures are worth."""
    note = caution(booklet) + more if (booklet := plan.ship.design.stability) else ""
    return Listing(
        (*listing.headers, "Note"), [(*row, "" if at else note) for at, row in enumerate(listing.rows)]
    )


def displacement_list(plan: Plan, condition: Condition) -> Listing:
    booklet = plan.ship.design.stability
    assert booklet
    parts = {
        "Lightship": load_of(booklet.lightship),
        "Consumables": load_of(condition.consumables),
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


def limit_list(plan: Plan, condition: Condition) -> Listing:
    """What was planned stands beside what was loaded."""
    booklet, state = plan.ship.design.stability, condition.afloat
    assert booklet
    in_hand = f" + {plan.gm_margin_m:.2f}" if plan.gm_margin_m else ""
    limits = {
        "GM": f"at least {state.least_gm_m:.2f}{in_hand} m" if state else "",
        "Mean draught": "{:.2f} to {:.2f} m".format(*booklet.draught_m),
        "Trim": " to ".join(map(_trim, booklet.trim_m)),
        "List": f"at most {booklet.max_list_deg:g}°",
        "Cargo": "",
        "Ballast": "",
    }
    shown = [each for each in (condition.planned, condition) if each]
    rows: list[tuple[Value, ...]] = list(zip(limits, *map(_figures, shown), limits.values(), strict=True))
    return Listing(("", *(each.basis.capitalize() for each in shown), "Limit"), rows)


def _figures(condition: Condition) -> tuple[str, ...]:
    weights = f"{condition.cargo.t:,.0f} t", f"{condition.ballast_t:,.0f} t"
    if (state := condition.afloat) is None:
        return *["unknown"] * 4, *weights
    return f"{state.gm_m:.2f} m", f"{state.draught_m:.2f} m", _trim(state.trim_m), _list(state), *weights


def _trim(trim_m: float) -> str:
    """Short enough for a table."""
    return trim_text(trim_m).replace("by the stern", "aft").replace("by the head", "fwd")


def _list(state: Afloat) -> str:
    text = list_text(state).replace("to starboard", "stbd").replace("to port", "port")
    return text if state.gm_m > 0 else "unstable"


def assumption_note(plan: Plan, leg: int) -> str:
    """The lots aboard whose weight, size, height or place no list gave."""
    lots: dict[str, list[str]] = defaultdict(list)
    for name in sorted({parcel.lot for parcel in plan.parcels if parcel.on <= leg < parcel.off}):
        if assumptions := plan.voyage.lot[name].assumptions:
            lots[assumptions].append(name)
    return " ".join(
        f"{assumptions.capitalize()} for {listed(names, 6)}." for assumptions, names in lots.items()
    )


def unsounded_note(condition: Condition) -> str:
    """The ballast of a tallied leg is only a proposal until the tanks are sounded."""
    if not condition.is_tallied or condition.is_sounded:
        return ""
    note = "The tanks are not sounded: the ballast shown is what she now needs."
    if (unpumped := condition.unpumped) is None or (state := unpumped.afloat) is None:
        return note
    verdict = "OUTSIDE her limits" if unpumped.breaches else "within her limits"
    return (
        f"{note} On the ballast that was planned she is {verdict}: "
        f"GM {state.gm_m:.2f} m, trim {trim_text(state.trim_m)}, list {list_text(state)}."
    )


TALLY_EFFECT_NOTE = "GM, trim and list are on the ballast that was planned. Ballast is what she now needs."


def tally_effect(before: Plan, after: Plan, port: int) -> Listing:
    """What a tally does to the leg from its port, and to the later ones. No rows without stability data."""
    rows: list[tuple[Value, ...]] = []
    for leg, (old, new) in list(enumerate(zip(conditions(before), conditions(after), strict=True)))[port:]:
        unpumped = with_ballast_of(after, leg, new, old)
        was, (gm, _, trim, listing, cargo, _) = _figures(old), _figures(unpumped)
        pairs = (was[4], cargo), (was[0], gm), (was[2], trim), (was[3], listing), (was[5], _figures(new)[5])
        changes = (one if one == other else f"{one} → {other}" for one, other in pairs)
        verdict = "Outside" if new.breaches else "Outside until pumped" if unpumped.breaches else "Within"
        rows.append((after.voyage.calls[leg], *changes, verdict))
    return Listing(("Leaving", "Cargo", "GM", "Trim", "List", "Ballast", "Limits"), rows)
