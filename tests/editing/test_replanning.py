"""Planning again on a ship that cannot take everything."""

from dataclasses import replace

import ferry
import tiny

from stowgui import api
from stowgui.cli import main
from stowgui.editing.replanning import describe_offer, plan_again
from stowgui.formats.plan_file import read_plan, write_plan
from stowgui.model.shapes import Sockets
from stowgui.model.voyage import Urgency
from stowgui.planning.budget import Budget, Monitor, Options
from stowgui.planning.methods import METHODS
from stowgui.planning.optimiser.problem.rolling import overbooking
from stowgui.rules.evaluator import evaluate
from stowgui.rules.goods.sockets import find_surplus_reefers
from stowgui.rules.unplaced import unplaced_cargo

OPTIMISE, STEPS = METHODS["optimise"], Options(None, 20)


def full_with_a_better_claim_ashore():
    plan = tiny.plan(tiny.ship("@.", ceu=10), tiny.lot("a", 0, 1, 20), tiny.lot("b", 0, 1, 20))
    plan = plan.with_parcels([tiny.parcel(plan, "a", "1-A2 1-A1")])
    return api.set_rules(plan, must_go=["b"])


def test_a_plan_that_puts_cargo_ashore_is_only_offered():
    outcome = plan_again(full_with_a_better_claim_ashore(), OPTIMISE, STEPS)
    assert (outcome.plan.unplaced, outcome.offered.unplaced) == ({"b": 20}, {"a": 20})
    assert describe_offer(outcome.plan, outcome.offered) == (
        "Planning again would put ashore 20 vehicles now in the plan (20 of a). It would load 20 others."
    )


def test_with_consent_it_is_taken_and_the_floor_is_not_blamed():
    plan = api.stow(full_with_a_better_claim_ashore(), time_limit=0.2, allow_ashore=True)
    assert [(lot.id, why) for lot, _, why in unplaced_cargo(evaluate(plan))] == [
        ("a", "it had a place, but the planner accepted a new plan without it")
    ]
    assert not plan.alternatives


def test_the_api_keeps_the_offer_with_its_figures(caplog):
    plan = api.stow(full_with_a_better_claim_ashore(), time_limit=0.2)
    assert plan.unplaced == {"b": 20}
    assert "would put ashore 20 vehicles" in caplog.text
    assert {name: own["carried"] for name, own in api.compare(plan).items()} == {
        "Present plan": 20,
        "Planned again": 20,
    }
    assert api.take_alternative(plan, "Planned again").unplaced == {"a": 20}


def test_the_command_line_gives_both_choices(tmp_path, capsys):
    path = tmp_path / "full.stow"
    write_plan(path, full_with_a_better_claim_ashore())
    main(["plan", str(path), "-o", str(path), "--step-limit", "20"])
    printed = capsys.readouterr().out
    assert "Vehicles carried" in printed
    assert '--take "Planned again"' in printed
    assert read_plan(path).unplaced == {"b": 20}
    assert main(["alternatives", str(path), "--take", "planned again"]) == 0
    assert read_plan(path).unplaced == {"a": 20}


def test_the_first_plan_is_finished_though_the_time_is_up(monkeypatch):
    def begin_late(budget, options, monitor):
        vars(budget).update(options=options, monitor=monitor, steps=0, _started=-1e9)

    monkeypatch.setattr(Budget, "__init__", begin_late)
    plan = tiny.plan(tiny.ship("@.", ceu=10), tiny.lot("a", 0, 1, 5))
    assert not OPTIMISE.place(plan, Options(1), Monitor()).plan.unplaced


def test_reefers_beyond_her_sockets_are_never_tried():
    ship = ferry.ship({"sockets": (Sockets(45, 0, 2),)})
    urgent = replace(ferry.trailer("urgent", reefer=True), urgency=Urgency.MUST_GO)
    later = ferry.trailer("later", trip=(1, 2), units=2, reefer=True)
    plan = tiny.plan(ship, ferry.trailer("many", units=4, reefer=True), urgent, later)
    assert find_surplus_reefers(plan) == {"many": 3}
    assert OPTIMISE.place(plan, STEPS, Monitor()).plan.unplaced == {"many": 3}
    (left,) = unplaced_cargo(evaluate(plan_again(plan, OPTIMISE, STEPS).plan))
    assert (left.units, left.reason) == (3, "there are more reefers than the ship has sockets")


def test_of_very_many_lots_the_search_gets_little_more_than_she_holds():
    lots = [tiny.lot(f"car {number}", 0, 1, 1) for number in range(1200)]
    plan = api.set_rules(tiny.plan(tiny.ship("@.", ceu=7), *lots), must_go=["car 1199"])
    surplus = overbooking(plan).find_surplus({})
    assert len(lots) - len(surplus) == 16
    assert "car 1199" not in surplus
