import random
from dataclasses import replace

import barge
import numpy as np
import pytest
from ferry import pinned, place, ship, stowed, trailer, vehicle

from stowgui.layout.faults import layout_faults
from stowgui.layout.method import lay_out
from stowgui.layout.search.constraints import Constraints
from stowgui.layout.search.method import clear_faults, improve_drawing
from stowgui.layout.search.ship_solution import Relocate, ShipSolution, Swap
from stowgui.model.booklet import Hydrostatics, Mass, Tank
from stowgui.model.shapes import Sockets
from stowgui.placement.positions import exchange_places
from stowgui.rules.evaluator import evaluate
from stowgui.rules.goods.faults import goods_faults
from stowgui.rules.goods.shut_out import choose_shut_outs
from stowgui.rules.validity import plan_faults
from stowgui.stability.conditions import conditions

BOOKLET = barge.booklet(
    lightship=Mass(1000, 38, 0, 4),
    hydrostatics=(Hydrostatics(800, 2, 7, 40, 100, 1), Hydrostatics(2000, 5, 7, 40, 100, 1)),
    tanks=(Tank("Port", 200, 40, -1, 0, 2, 0), Tank("Starboard", 200, 40, 1, 0, 2, 0)),
    max_list_deg=0.1,
)
"""Each tonne-metre to one side takes about a tonne of ballast."""
TENDER = ship(stability=BOOKLET)
FITTED = ship(
    {"fire_zone": "hold", "sockets": (Sockets(75, 0, 2),)}, {"fire_zone": "open", "weather": True}, cable_m=12
)


def sound(plan):
    assert [*plan_faults(plan), *layout_faults(plan), *plan.stale_decks] == []
    assert evaluate(plan).rehandles == 0
    assert not plan.unplaced
    return plan


def ballast_t(plan):
    return conditions(plan)[0].ballast_t


def places(plan):
    return {(v.lot, v.number): place(plan, v.lot, v.number) for v in plan.vehicles}


def moved(before, after):
    return sorted(lot for (lot, _), _ in places(before).items() - places(after).items())


def lopsided(vessel=TENDER):
    """80 t m to port."""
    lots = [trailer(name, weight=weight) for name, weight in zip("abcd", (30, 10, 30, 10), strict=True)]
    return stowed(vessel, *lots, a="1:8P", b="1:8S", c="1:7P", d="1:7S")


def test_one_swap_does_the_work_of_the_ballast():
    before = lopsided()
    after = sound(improve_drawing(before))
    assert ballast_t(before) > 70
    assert ballast_t(after) == 0
    assert len(moved(before, after)) == 2
    assert improve_drawing(after) is after


def test_facts_and_pinned_and_fixed_cargo_stay():
    before = lopsided()
    for plan in (replace(before, sailed=1), pinned(before, *"abcd")):
        assert improve_drawing(plan) is plan
    assert improve_drawing(before, fixed=before.vehicles) is before
    assert improve_drawing(before, lambda: True) is before
    assert moved(before, improve_drawing(pinned(before, "a", "d"))) == ["b", "c"]


def test_a_mending_moves_new_cargo_before_that_which_had_its_place():
    before = lopsided()
    assert improve_drawing(before, since=before) is before
    for new in ("ad", "bc"):
        since = before.with_parcels(parcel for parcel in before.parcels if parcel.lot not in new)
        assert moved(before, improve_drawing(before, since=since)) == list(new)


def test_cargo_that_had_its_place_moves_to_bring_her_within_the_limits():
    before = lopsided(ship(stability=replace(BOOKLET, tanks=())))
    after = improve_drawing(before, since=before)
    assert conditions(before)[0].breaches
    assert not conditions(after)[0].breaches
    assert len(moved(before, after)) <= 2


def test_the_units_of_a_weighed_lot_change_among_themselves():
    lot = trailer("a", weight=30, units=4, weights_t=(30, 10, 30, 10))
    after = sound(improve_drawing(before := stowed(TENDER, lot, a="1:8P 1:8S 1:7P 1:7S")))
    assert ballast_t(after) == 0
    assert after.without_layout().parcels == before.without_layout().parcels


def test_a_lot_moves_whole_or_not_at_all():
    lots = [
        trailer(name, weight=weight, units=2) for name, weight in zip("abcd", (30, 10, 30, 10), strict=True)
    ]
    before = stowed(TENDER, *lots, a="1:8P 1:7P", b="1:8S 1:7S", c="2:8P 2:7P", d="2:8S 2:7S")
    after = sound(improve_drawing(before))
    assert ballast_t(after) == 0
    for name in "abcd":
        one, other = (vehicle(after, name, number) for number in (0, 1))
        assert (one.deck, one.y) == (other.deck, other.y)


def test_spare_floor_is_put_where_it_helps():
    before = stowed(TENDER, trailer("a", weight=30), trailer("b", weight=30), a="1:8P", b="1:7P")
    after = sound(improve_drawing(before))
    assert ballast_t(before) > 100
    assert ballast_t(after) < 20
    assert moved(before, improve_drawing(before, is_late=lambda: True)) == []


def test_units_of_other_trips_or_sizes_do_not_change_places():
    vessel = ship({"no_imdg": ("3",)}, {"max_cargo_t": 20})
    for other in (trailer("b", trip=(0, 2)), trailer("b", length_m=7.0)):
        before = stowed(vessel, trailer("a", "3"), other, a="1:8P", b="2:8P")
        assert improve_drawing(before) is before
        assert [v.lot for v in choose_shut_outs(before)] == ["a"]


def test_every_kind_of_fault_is_cleared_and_nothing_else_moves():
    lots = [
        trailer("a", "3"),
        trailer("b", "5.1"),
        trailer("o", "9", on_deck_only=True),
        trailer("r", reefer=True),
    ]
    lots += map(trailer, "wxyz")
    before = stowed(
        FITTED, *lots, a="1:8P", b="1:8S", o="1:7P", w="1:7S", r="2:8P", x="2:8S", y="2:7P", z="2:7S"
    )
    assert len(goods_faults(before)) == 3
    after = sound(improve_drawing(before, lambda: True))
    assert goods_faults(after) == []
    assert len(moved(before, after)) == 4


def test_an_overloaded_deck_gives_up_its_heavy_units():
    vessel = ship({"max_cargo_t": 30}, {"max_cargo_t": 60})
    lots = [trailer(name, weight=weight) for name, weight in zip("abcd", (30, 30, 10, 20), strict=True)]
    after = sound(improve_drawing(stowed(vessel, *lots, a="1:8P", b="1:8S", c="2:8P", d="2:8S")))
    assert [place(after, name)[0] for name in "abcd"] == list("2211")


def test_a_unit_with_nobody_to_change_with_goes_to_free_floor():
    before = stowed(ship(), trailer("a", "3"), trailer("b", "5.1"), a="1:8P", b="1:8S")
    after = sound(clear_faults(before))
    assert goods_faults(after) == []
    assert len(moved(before, after)) == 1
    for staying, going in ("ab", "ba"):
        assert moved(before, improve_drawing(before, fixed=[vehicle(before, staying)])) == [going]


def test_balancing_adds_no_fault():
    vessel = ship({"no_imdg": ("3",)}, stability=BOOKLET)
    lots = trailer("a", "3", 30), trailer("b", weight=10), trailer("c", weight=30), trailer("d", weight=10)
    after = sound(improve_drawing(stowed(vessel, *lots, a="2:8P", b="1:8S", c="1:7P", d="1:7S")))
    assert (goods_faults(after), ballast_t(after), place(after, "a")) == ([], 0, "2:8P")


def random_stow(seed):
    rng = random.Random(seed)
    stalls = [f"{deck}:{bay}{side}" for deck in "12" for bay in range(3, 9) for side in "PS"]
    kinds = (
        [{"imdg": name, "closed": True} for name in ("3", "5.1", "8", "2.2")] + [{"reefer": True}] + [{}] * 6
    )
    lots = [trailer(f"u{at}", weight=rng.randint(8, 35), **rng.choice(kinds)) for at in range(len(stalls))]
    sockets = Sockets(75, 0, 2), Sockets(45, 0, 3)
    fittings = {"fire_zone": "hold", "sockets": sockets, "max_cargo_t": 250, "no_imdg": ("2",)}
    vessel = ship(fittings, {"weather": True}, stability=BOOKLET, cable_m=15)
    return stowed(vessel, *lots, **{lot.id: stall for lot, stall in zip(lots, stalls, strict=True)})


@pytest.mark.parametrize("seed", range(6))
def test_a_full_ship_is_cleared_of_faults_and_stays_so_when_laid_out_again(seed):
    after = sound(improve_drawing(before := random_stow(seed)))
    assert goods_faults(before)
    assert goods_faults(after) == []
    assert lay_out(after).vehicles == after.vehicles


@pytest.mark.parametrize("seed", range(4))
def test_the_running_count_of_faults_is_true_and_never_more_than_foretold(seed):
    plan, rng = random_stow(seed), random.Random(seed)
    constraints = Constraints(assignment := ShipSolution.of(plan).assignment(plan.parcels))
    for _ in range(60):
        one, other = rng.sample(range(len(assignment.at)), 2)
        most = constraints.faults + constraints.change(np.array([one]), np.array([other]))[0]
        constraints.swap(one, other)
        assert constraints.faults <= most + 1e-6
    after = exchange_places(plan, assignment.takers())
    assert constraints.faults == pytest.approx(
        Constraints(ShipSolution.of(after).assignment(after.parcels)).faults
    )


def test_spare_floor_is_not_taken_against_the_rules():
    lots = trailer("a", "3", 30), trailer("b", "5.1", 30)
    before = pinned(stowed(TENDER, *lots, a="1:8P", b="1:5P"), "a")
    after = sound(improve_drawing(before))
    assert (goods_faults(after), moved(before, after)) == ([], ["b"])


def swap_of(plan, one, other):
    one, other = vehicle(plan, one), vehicle(plan, other)
    return Swap({one: other, other: one})


def test_the_feasibility_check_refuses_swaps_that_no_neighbourhood_should_offer():
    lots = trailer("a", "3"), trailer("b"), trailer("short", length_m=7.0), trailer("below")
    plan = stowed(ship({"no_imdg": ("3",)}), *lots, a="2:8P", b="2:8S", short="2:7P", below="1:8P")
    solution = ShipSolution.of(plan)
    assert place(solution.apply(swap_of(plan, "a", "b")).plan, "a") == "2:8S"
    assert solution.apply(swap_of(plan, "a", "short")) is None
    assert solution.apply(swap_of(plan, "a", "below")) is None
    assert ShipSolution.of(plan, fixed=[vehicle(plan, "b")]).apply(swap_of(plan, "a", "b")) is None


def test_the_feasibility_check_refuses_a_relocation_onto_another_unit_or_of_a_fixed_one():
    plan = stowed(ship(), trailer("a"), trailer("b"), a="1:8P", b="1:7S")
    old = vehicle(plan, "b")
    to_free_floor = Relocate(old, old._replace(x=75.0))
    assert place(ShipSolution.of(plan).apply(to_free_floor).plan, "b") == "1:8S"
    assert ShipSolution.of(plan).apply(Relocate(old, old._replace(x=75.0, y=-2.0))) is None
    assert ShipSolution.of(plan, fixed=[old]).apply(to_free_floor) is None


def test_no_fault_is_cleared_at_the_price_of_a_rehandle():
    """In bay 5, a would stand between the ramp and b, which leaves first."""
    lots = trailer("a", "3", trip=(0, 2)), trailer("b"), trailer("c", trip=(0, 2))
    plan = stowed(ship({"no_imdg": ("3",)}), *lots, a="1:8P", b="2:8P", c="2:5S")
    old = vehicle(plan, "a")
    assert ShipSolution.of(plan).apply(Relocate(old, old._replace(deck=1, x=75.0, y=2.0)))
    assert ShipSolution.of(plan).apply(Relocate(old, old._replace(deck=1, x=55.0, y=2.0))) is None
