"""Loading conditions as tables and sentences."""

from collections import defaultdict

from stowgui.formats.lists import Listing, Value
from stowgui.model.booklet import Datum, StabilityBooklet
from stowgui.model.condition import Afloat, Condition, Load
from stowgui.model.plan import Plan
from stowgui.model.voyage import Voyage
from stowgui.model.words import listed
from stowgui.rules.evaluator import Evaluation
from stowgui.stability.afloat import list_text, trim_text
from stowgui.stability.conditions import caution, conditions, with_ballast_of
from stowgui.stability.loads import ballast_load, load_of, mass_of, setting_of, tank_load, total
from stowgui.stability.strength import curves, peak

_DEPARTURE_COLUMNS = {"GM m": "gm_m", "Least GM m": "least_gm_m", "Trim m": "trim_m", "List °": "list_deg"}
_AT_ONCE = 0.02
"""Of a leg's burn. Pumping that must begin within this cannot be put off."""
_TANK_HEADERS = "Tank", "Tonnes", "Full", "FSM t·m", "On arrival"
_END_COLUMNS = {"Draught aft m": "draught_aft_m", "Draught fore m": "draught_fore_m"}


def condition_list(evaluation: Evaluation) -> Listing:
    """A row for each leg, with every figure of its departure and then of its arrival."""
    plan, rows = evaluation.plan, []
    first = {"Draught m": "draught_m"} | _DEPARTURE_COLUMNS
    for leg, departure in enumerate(conditions(plan)):
        arrival = departure.ends[-1]
        rows.append(
            (
                *(plan.voyage.calls[leg], round(departure.cargo.t), *_cells(departure, first)),
                *(limits_text(departure), *_cells(departure, _END_COLUMNS)[1:]),
                *(*_cells(arrival, first | _END_COLUMNS), pumping_note(departure)),
            )
        )
    on_arrival = (f"On arrival: {name}" for name in ("Ballast t", *first, *_END_COLUMNS))
    headers = "Leaving", "Cargo t", "Ballast t", *first, "Limits", *_END_COLUMNS, *on_arrival, "At sea"
    return _add_caution(plan, Listing(headers, rows), " The draught is the mean draught.")


def conditions_table(voyage: Voyage, legs: list[Condition]) -> Listing:
    """The chief figures, narrow enough for a page."""
    columns = {"Mean draught m": "draught_m"} | _DEPARTURE_COLUMNS
    rows = [
        (
            *(voyage.calls[leg], round(departure.cargo.t), *_cells(departure, columns)),
            *(*_cells(departure.ends[-1], {"": "gm_m"}), limits_text(departure)),
        )
        for leg, departure in enumerate(legs)
    ]
    return Listing(
        ("Leaving", "Cargo t", "Ballast t", *columns, "Arrival ballast t", "Arrival GM m", "Limits"), rows
    )


def _cells(condition: Condition, columns: dict[str, str]) -> tuple[Value, ...]:
    """The ballast, and then these figures."""
    if (state := condition.afloat) is None:
        return ("",) * (len(columns) + 1)
    return round(condition.ballast_t), *(round(getattr(state, name), 2) + 0.0 for name in columns.values())


def limits_text(departure: Condition) -> str:
    """For the whole leg."""
    if any(end.is_outside for end in departure.ends):
        return "Outside"
    if departure.unpumped and departure.unpumped.is_outside:
        return "Outside until pumped"
    return "GM margin too small" if any(end.breaches for end in departure.ends) else "Within"


def tank_list(plan: Plan, leg: int, condition: Condition) -> Listing:
    """The tanks in use first."""
    booklet, setting, levels = plan.ship.design.stability, setting_of(plan, leg), dict(condition.tanks)
    assert booklet
    held, arrival = {} if setting.is_sounded else dict(setting.held), condition.ends[-1]
    later = dict(arrival.tanks)
    rows: list[tuple[Value, ...]] = []
    for tank in sorted(booklet.tanks, key=lambda tank: (tank.name not in levels, tank.name not in later)):
        tonnes = levels.get(tank.name, 0.0)
        name, surface = f"{tank.name} (held)" if tank.name in held else tank.name, tank_load(tank, tonnes)
        figures = round(tonnes), f"{tonnes / tank.t:.0%}", round(surface.free_surface_tm)
        rows.append((name, *figures, round(later.get(tank.name, 0))))
    surface_tm = round(ballast_load(booklet, levels).free_surface_tm)
    return Listing(
        _TANK_HEADERS,
        [*rows, ("Total", round(condition.ballast_t), "", surface_tm, round(arrival.ballast_t))],
    )


def ballast_list(evaluation: Evaluation) -> Listing:
    plan = evaluation.plan
    tanks = [(leg, tank_list(plan, leg, condition)) for leg, condition in enumerate(conditions(plan))]
    rows = [
        (plan.voyage.calls[leg], *row) for leg, listing in tanks for row in listing.rows if row[1] or row[-1]
    ]
    return _add_caution(plan, Listing(("Leaving", *_TANK_HEADERS), rows))


def pumping_note(departure: Condition) -> str:
    """What the officer must pump at sea, and by when."""
    if not (departure.arrival and departure.pumping):
        return "Nothing is pumped at sea."
    before, after = dict(departure.tanks), dict(departure.arrival.tanks)
    changes = (
        f"{name} {'up' if new > old else 'down'} to {new:,.0f} t"
        for name in after | before
        if round(new := after.get(name, 0)) != round(old := before.get(name, 0))
    )
    (burn_t, is_gradual), whole_t = (
        departure.pumping,
        departure.consumables.t - departure.arrival.consumables.t,
    )
    when = f"before {burn_t:,.0f} t of consumables are used"
    if burn_t + 1 > whole_t:
        when = "before arrival"
    elif burn_t < _AT_ONCE * whole_t:
        when = "from sailing, at the rate that consumables are used"
    elif is_gradual:
        when = f"starting {when}, at the rate that consumables are used"
    return f"Pump at sea, {when}: {'; '.join(changes) or 'less than a tonne'}."


def _add_caution(plan: Plan, listing: Listing, more: str = "") -> Listing:
    """A list that is exported by itself must still say what its figures are worth."""
    note = caution(booklet) + more if (booklet := plan.ship.design.stability) else ""
    return Listing(
        (*listing.headers, "Note"), [(*row, "" if at else note) for at, row in enumerate(listing.rows)]
    )


def displacement_list(plan: Plan, condition: Condition) -> Listing:
    booklet = plan.ship.design.stability
    assert booklet
    parts = {
        "Lightship": load_of(condition.lightship),
        "Consumables": load_of(condition.consumables),
        "Cargo": condition.cargo,
        "Ballast": ballast_load(booklet, dict(condition.tanks)),
    }
    rows = [
        _weight_row(name, load, booklet.datum)
        for name, load in (parts | {"Displacement": total(parts.values())}).items()
    ]
    return Listing(("Weight", "Tonnes", "VCG m", "LCG m", "TCG m", "FSM t·m"), rows)


def _weight_row(name: str, load: Load, datum: Datum) -> tuple[Value, ...]:
    mass = datum.printed(mass_of(load))
    return (
        name,
        round(load.t),
        *(round(arm, 2) if load.t else "" for arm in (mass.vcg_m, mass.lcg_m, mass.tcg_m)),
        round(load.free_surface_tm),
    )


def limit_list(plan: Plan, condition: Condition) -> Listing:
    """The departure and the arrival. What was planned stands beside what was loaded."""
    booklet, state = plan.ship.design.stability, condition.afloat
    assert booklet
    in_hand = f" + {plan.gm_in_hand_m:.2f}" if plan.gm_in_hand_m else ""
    limits = {
        "GM": f"≥ {state.least_gm_m:.2f}{in_hand} m" if state else "",
        "Mean draught": "{:.2f} to {:.2f} m".format(*booklet.draught_m),
        "Draught aft": "",
        "Draught fore": "",
        "Trim": " to ".join(f"{abs(m):g} {'aft' if m > 0 else 'fwd'}" if m else "0" for m in booklet.trim_m),
        "List": f"≤ {booklet.max_list_deg:g}°",
        **dict.fromkeys(("Shear", "Bending") if booklet.strength else (), "≤ 100%"),
        **dict.fromkeys(("Consumables", "Cargo", "Ballast"), ""),
    }
    shown = {"Departure": condition}
    if condition.planned:
        shown = {"Planned": condition.planned, "Loaded" if condition.is_tallied else "Sounded": condition}
    shown |= {"Arrival": condition.arrival} if condition.arrival else {}
    columns = [figure_texts(booklet, each) for each in shown.values()]
    rows: list[tuple[Value, ...]] = [
        (name, *(texts.get(name, "unknown") for texts in columns), limit) for name, limit in limits.items()
    ]
    return Listing(("", *shown, "Limit"), rows)


def figure_texts(booklet: StabilityBooklet, condition: Condition) -> dict[str, str]:
    """Those that are known, by name."""
    tonnes = {
        "Consumables": condition.consumables.t,
        "Cargo": condition.cargo.t,
        "Ballast": condition.ballast_t,
    }
    texts = {name: f"{value:,.0f} t" for name, value in tonnes.items()}
    if (state := condition.afloat) is None:
        return texts
    metres = {"GM": state.gm_m, "Mean draught": state.draught_m}
    metres |= {"Draught aft": state.draught_aft_m, "Draught fore": state.draught_fore_m}
    texts |= {name: f"{value:.2f} m" for name, value in metres.items()}
    texts |= {name: f"{peak(curve).percent}%" for name, curve in curves(booklet, condition.strength).items()}
    return texts | {"Trim": _trim(state.trim_m), "List": _list(state)}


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
    note = "The tanks are not sounded: the ballast shown is what the ship needs now."
    if (unpumped := condition.unpumped) is None or (state := unpumped.afloat) is None:
        return note
    verdict = "OUTSIDE the limits" if unpumped.is_outside else "within the limits"
    return (
        f"{note} With the planned ballast the ship is {verdict}: GM {state.gm_m:.2f} m, trim "
        f"{trim_text(state.trim_m)}, list {list_text(state)}."
    )


TALLY_EFFECT_NOTE = (
    "GM, trim and list are calculated with the planned ballast. Ballast is what the ship needs now."
)


def tally_effect(before: Plan, after: Plan, port: int) -> Listing:
    """What a tally does to the leg from its port, and to the later ones. No rows without stability data."""
    rows: list[tuple[Value, ...]] = []
    names = "Cargo", "GM", "Trim", "List", "Ballast"
    for leg, (old, new) in list(enumerate(zip(conditions(before), conditions(after), strict=True)))[port:]:
        assert after.ship.design.stability
        unpumped = with_ballast_of(after, leg, new, old)
        was, now = (figure_texts(after.ship.design.stability, each) for each in (old, unpumped))
        now["Ballast"] = f"{new.ballast_t:,.0f} t"
        pairs = ((was.get(name, "unknown"), now.get(name, "unknown")) for name in names)
        changes = (one if one == other else f"{one} → {other}" for one, other in pairs)
        rows.append((after.voyage.calls[leg], *changes, limits_text(new._replace(unpumped=unpumped))))
    return Listing(("Leaving", *names, "Limits"), rows)
