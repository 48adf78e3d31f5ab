import random
from itertools import combinations, pairwise

import tiny
from hypothesis import given
from tiny import lot

from stowgui.model.plan import Parcel
from stowgui.rules.evaluator import evaluate

CORRIDOR = tiny.ship("@...")


def test_nested_trips_need_no_rehandle():
    assert evaluate(tiny.plan(CORRIDOR, lot("a", 0, 3), lot("b", 1, 2), a="1-A4", b="1-A3")).rehandles == 0


def test_cargo_in_front_is_shifted_for_both_loading_and_discharge():
    result = evaluate(tiny.plan(CORRIDOR, lot("a", 0, 3, units=7), lot("b", 1, 2), a="1-A3", b="1-A4"))
    assert result.rehandles_by_port == [0, 7, 7, 0]


def test_only_the_panels_in_the_way_are_cleared_and_vehicles_round_up():
    plan = tiny.plan(
        tiny.ship("@.. #.#"), lot("a", 0, 2, units=10, size=150), lot("b", 0, 1), a="1-A2 1-B2", b="1-A3"
    )
    (shift,) = evaluate(plan).shifts
    assert (shift.port, shift.units, shift.rooms) == (1, 7, ((plan.ship.named["1-A2"], 1000),))


def test_the_cheaper_of_two_ways_is_cleared():
    lots = lot("many", 0, 2, units=9), lot("few", 0, 2, units=2), lot("b", 0, 1)
    plan = tiny.plan(tiny.ship("@.. ..."), *lots, many="1-A2", few="1-B2", b="1-A3")
    assert [(shift.parcel.lot, shift.units) for shift in evaluate(plan).shifts] == [("few", 2)]


def test_crossing_trips_in_one_panel_lift_the_smaller():
    for first, second, by_port in ((2, 8, [0, 2, 0, 0]), (8, 2, [0, 0, 2, 0])):
        plan = tiny.plan(
            CORRIDOR, lot("a", 0, 2, units=first), lot("b", 1, 3, units=second), a="1-A4", b="1-A4"
        )
        assert evaluate(plan).rehandles_by_port == by_port


def test_a_way_round_is_no_use_to_cargo_too_tall_for_it():
    ship = tiny.ship("@a.b.", "a.b", heights=(4, 2))
    for height, rehandles in ((1.5, 0), (3.0, 10)):
        plan = tiny.plan(ship, lot("a", 0, 2), lot("b", 0, 1, height=height), a="1-A3", b="1-A5")
        assert evaluate(plan).rehandles == rehandles


def test_a_restow_counts_at_its_port():
    plan = tiny.plan(CORRIDOR, lot("a", 0, 2))
    legs = tiny.parcel(plan, "a", "1-A2", (0, 1)), tiny.parcel(plan, "a", "1-A4", (1, 2))
    assert evaluate(plan.with_parcels(legs)).rehandles_by_port == [0, 10, 0]


def scattered(ship, rng, count, ports=4):
    """Single-panel lots dropped anywhere that admits them, with no thought for order."""
    lots, places = [], []
    for at in range(count):
        pol = rng.randrange(ports - 1)
        own = lot(
            f"L{at}",
            pol,
            rng.randint(pol + 1, ports - 1),
            rng.randint(1, 3),
            height=rng.choice((1.5, 1.5, 2.6)),
        )
        lots.append(own)
        if admitted := sorted(ship.access(own).panels):
            places.append(Parcel(own.id, own.units, *own.trip, ((rng.choice(admitted), own.units * 100),)))
    return tiny.plan(ship, *lots).with_parcels(places)


def can_be_driven(plan, lifts):
    """The rules, read literally. `lifts` has a (parcel, panel, port) for all that is shifted."""
    ship = plan.ship
    stays = [
        (panel, parcel.lot, on, off)
        for parcel in plan.parcels
        for panel in parcel.panels
        for on, off in pairwise(
            sorted({*parcel.trip, *(port for p, q, port in lifts if (p, q) == (parcel, panel))})
        )
    ]
    if any(p == q and a < c < b < d for p, _, a, b in stays for q, _, c, d in stays):
        return False
    for panel, name, on, off in stays:
        access = ship.access(plan.voyage.lot[name])
        for port in (on, off):
            blocked = {q for q, _, a, b in stays if a < port < b}
            reached = set(access.gates)
            for _ in ship.panels:
                reached |= {near for own in reached - blocked for near in access.neighbours[own]}
            if panel not in reached:
                return False
    return True


def lifts_of(evaluation):
    return {(shift.parcel, panel, shift.port) for shift in evaluation.shifts for panel, _ in shift.rooms}


def test_against_brute_force_on_tiny_ships():
    """Fewest blockers is NP-hard, so the evaluator may be above the optimum, but seldom, and never at zero."""
    ships = [
        CORRIDOR,
        tiny.ship("@.. ..."),
        tiny.ship("@a.", ".a.", heights=(3, 2)),
        tiny.ship("@.. .#. ..@"),
    ]
    found, best = [], []
    for seed in range(300):
        plan = scattered(ships[seed % 4], random.Random(seed), 6)
        result = evaluate(plan)
        possible = [(p, p.panels[0], port) for p in plan.parcels for port in range(p.on + 1, p.off)]
        choices = (own for size in range(len(possible) + 1) for own in combinations(possible, size))
        by_cost = sorted((sum(p.units for p, _, _ in own), own) for own in choices)
        optimum = next(cost for cost, own in by_cost if can_be_driven(plan, own))
        assert can_be_driven(plan, lifts_of(result))
        assert result.rehandles >= optimum
        assert (result.rehandles == 0) == (optimum == 0)
        found.append(result.rehandles)
        best.append(optimum)
    assert sum(best) > 300
    assert sum(found) <= 1.03 * sum(best)


@given(tiny.seeds)
def test_the_shifts_found_always_open_every_route(seed):
    plan = scattered(tiny.random_ship(seed), random.Random(seed), 14, ports=6)
    assert can_be_driven(plan, lifts_of(evaluate(plan)))


@given(tiny.seeds)
def test_starting_from_another_evaluation_or_parcel_order_changes_nothing(seed):
    rng = random.Random(seed)
    plan = scattered(tiny.random_ship(seed), rng, 16, ports=6)
    result = None
    for _ in range(5):
        part = plan.with_parcels(rng.sample(plan.parcels, round(len(plan.parcels) * rng.uniform(0.6, 1))))
        result = evaluate(part, result)
        assert result.shifts == evaluate(part.with_parcels(sorted(part.parcels))).shifts
