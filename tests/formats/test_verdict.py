"""The verdict, and the counts beside it, in every place that gives them."""

import random
from dataclasses import replace

import barge
import ferry
import pytest
import tiny
from hypothesis import given
from laid_out import laid_out
from pypdf import PdfReader
from tiny import with_places

from stowgui import api
from stowgui.cli import main
from stowgui.formats.lists import cargo_positions, port_totals, unplaced_list
from stowgui.formats.plan_warnings import find_warnings
from stowgui.formats.verdict import State, judge
from stowgui.model.plan import Parcel
from stowgui.model.ship import Ship
from stowgui.model.tally import Tally
from stowgui.rules.evaluator import evaluate
from stowgui.rules.goods.faults import goods_faults
from stowgui.rules.validity import surplus
from stowgui.stability.conditions import conditions, planned_departure


def verdict_on(plan):
    return judge(evaluate(plan), conditions(plan))


def with_load_limits(plan):
    decks = tuple(replace(deck, max_vehicle_t=50) for deck in plan.ship.design.decks)
    return replace(plan, ship=Ship(replace(plan.ship.design, decks=decks)))


def troubled():
    """On deck 1, one car of lot a makes way at B, and two of b have no floor."""
    plan = laid_out()
    shifted = next(v for v in plan.vehicles if v.lot == "a")
    others = [v for v in plan.vehicles if v != shifted and not (v.lot == "b" and v.number < 2)]
    return with_places(plan, [*others, shifted._replace(shifted_at=(1,), floor_shifted_at=(1,))])


def test_it_says_what_was_checked_and_what_was_not():
    verdict = verdict_on(laid_out())
    assert str(verdict) == "No faults found. Not checked: stability, hull strength and deck loads."
    assert (verdict.state, verdict.checked) == (State.OK, ("headroom", "vehicles' places"))
    assert "Hull strength: the ship file has no strength tables" in verdict.not_checked
    assert "Deck loads: the ship file gives no limit for decks 1 and 2" in verdict.not_checked


def test_an_estimated_free_surface_is_named_as_not_checked():
    plan = barge.plan("1-A3", illustrative=False, estimated=("tank_free_surfaces",))
    (text,) = set(verdict_on(plan).not_checked) - set(
        verdict_on(barge.plan("1-A3", illustrative=False)).not_checked
    )
    assert "estimates of the free surfaces of the ballast tanks" in text


def test_illustrative_data_checks_no_real_ship():
    invented, real = (with_load_limits(barge.plan("1-A3", illustrative=flag)) for flag in (True, False))
    assert verdict_on(invented).checked == ("headroom", "deck loads")
    assert verdict_on(real).checked == ("headroom", "deck loads", "stability")
    assert verdict_on(real).omissions == "Not checked: hull strength and vehicles' places"


@pytest.mark.parametrize("figure", ["weight", "size", "height"])
def test_an_assumed_figure_is_not_checked_and_needs_attention(figure):
    plan = tiny.plan(tiny.ship("@.."), replace(tiny.lot("a", 0, 1), assumed=(figure,)), a="1-A3")
    verdict = verdict_on(plan)
    assert verdict.state is State.ATTENTION
    assert verdict.not_checked[-1].startswith(f"Actual {figure}s: assumed for a")


def test_goods_that_cannot_be_checked_need_attention():
    verdict = verdict_on(ferry.stowed(ferry.ship(), ferry.trailer("r", reefer=True), r="1:8S"))
    assert verdict.state is State.ATTENTION
    assert "reefer sockets" in verdict.omissions and "reefer sockets" not in verdict.checked
    assert verdict.headline.endswith(f"but {len(verdict.warnings)} warning")


def test_it_is_unchecked_with_no_cargo_no_layout_a_stale_one_or_no_conditions():
    plan = laid_out()
    stale = plan.exchanging(plan.parcels_of["d"], [tiny.parcel(plan, "d", "2-A2")])
    verdicts = [
        *map(verdict_on, (plan.with_parcels(()), replace(plan, layout=None), stale)),
        judge(evaluate(barge.plan("1-A3")), []),
    ]
    assert [(verdict.state, verdict.not_checked[0]) for verdict in verdicts] == [
        (State.UNCHECKED, "The plan: no cargo is stowed"),
        (State.UNCHECKED, "Vehicles' places: decks 1 and 2 are not laid out yet"),
        (State.UNCHECKED, "Vehicles' places: deck 2 is not laid out yet"),
        (State.UNCHECKED, "Stability: the ballast is not calculated yet"),
    ]


def test_distances_between_goods_are_not_checked_without_a_layout():
    plan = ferry.stowed(ferry.ship(), ferry.trailer("a", "3"), a="1:8P")
    assert verdict_on(replace(plan, layout=None)).pending == ("vehicles' places", "dangerous goods")


def test_a_tally_that_the_planned_ballast_does_not_bear_is_a_fault_until_the_tanks_are_sounded():
    tallies = (Tally(0, planned=planned_departure(barge.plan("1-A3"), 0)),)
    loaded = replace(barge.plan("4-A3"), sailed=1, tallies=tallies)
    assert verdict_on(loaded).state is State.FAULT
    assert verdict_on(api.set_leg(loaded, 0, held_t={"Bottom": 200}, sounded=True)).state is State.OK


def careless_plan(seed):
    """Trailers put anywhere, of which some have no floor. Half of these plans are tallied."""
    rng = random.Random(seed)
    stability = rng.choice((None, barge.booklet()))
    ship = ferry.ship({"max_cargo_t": rng.choice((50, 500))}, stability=stability)
    lots = [
        ferry.trailer(
            f"t{at}",
            rng.choice(("", "", "3", "5.1")),
            rng.choice((5, 30)),
            height=rng.choice((4,) * 7 + (6,)),
        )
        for at in range(rng.randint(1, 5))
    ]
    places = {lot.id: f"{rng.randint(1, 2)}:{rng.randint(6, 8)}{rng.choice('PS')}" for lot in lots}
    plan = ferry.stowed(ship, *lots, **places)
    if rng.random() < 0.5:
        plan = replace(plan, sailed=1, tallies=(Tally(0),))
    plan = with_places(plan, [vehicle for vehicle in plan.vehicles if rng.random() < 0.9])
    return replace(plan, layout=None) if rng.random() < 0.2 else plan


@given(tiny.seeds)
def test_any_plan_with_a_serious_warning_is_a_fault(seed):
    plan = careless_plan(seed)
    legs = conditions(plan)
    is_fault = verdict_on(plan).state is State.FAULT
    assert is_fault == any(warning.is_fault for warning in find_warnings(plan, legs))
    # The same from the causes, in case a warning is missing.
    causes = (
        any(lot.height_m > 5 for lot in plan.voyage.lots),
        surplus(plan),
        goods_faults(plan),
        any(leg.breaches for leg in legs),
        plan.layout and len(plan.vehicles) < plan.voyage.units,
    )
    assert is_fault or not any(causes)


def test_an_overfull_deck_is_a_fault():
    plan = tiny.plan(tiny.ship("@..", ceu=5), tiny.lot("a", 0, 1, 7))
    verdict = verdict_on(plan.with_parcels([Parcel("a", 7, 0, 1, ((2, 700),))]))
    assert verdict.summary == "1 fault found: leaving A, deck 1 is overfull by 2.0 CEU"


def test_each_count_has_one_value_in_the_report_and_the_lists():
    evaluation, report = evaluate(troubled()), api.report(troubled())
    assert (report["rehandles"], report["totals"]["rehandles"], port_totals(evaluation).rows[-1][2]) == (
        1,
        1,
        1,
    )
    assert report["rehandles_by_port"] == report["totals"]["rehandles_by_port"] == [0, 1, 0]
    assert report["without_floor"] == [{"lot": "b", "units": 2, "reason": "no floor was found on deck 1"}]
    assert (report["totals"]["without_place"], unplaced_list(evaluation).rows[0][3]) == (2, 2)
    assert cargo_positions(evaluation).only("Lot", "Vehicles", "Deck").rows[1:3] == [
        ("b", 4, "1"),
        ("b", 2, "Unplaced"),
    ]


def test_check_and_the_pdf_give_the_report_s_verdict_and_counts(tmp_path, capsys):
    saved, pdf, verdict = tmp_path / "p.stow", tmp_path / "p.pdf", api.report(troubled())["verdict"]
    api.save_plan(troubled(), saved)
    api.export(troubled(), pdf, pack="desk")
    assert main(["check", str(saved)]) == 1
    printed, page = capsys.readouterr().out, " ".join(PdfReader(pdf).pages[0].extract_text().split())
    assert verdict["state"] == "fault"
    for text in ("1 fault found: 2 without a place on deck 1.", *verdict["not_checked"]):
        assert text in printed and text in page
    assert "1 rehandle, 2 unplaced" in printed
    assert "Unplaced: 2 vehicles" in page and "Rehandles: 1" in page
