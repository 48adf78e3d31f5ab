"""Room for a trailer's tug, and units that are last on."""

from dataclasses import replace

import pytest
import tiny
from ferry import place, ship, stowed, trailer

from stowgui.layout.parking.job import DeckJob
from stowgui.layout.parking.standing_units import make_units
from stowgui.layout.search.fewer_runs import untangle_lots
from stowgui.layout.search.method import improve_drawing
from stowgui.layout.search.tug_room import give_room_to_drive
from stowgui.layout.ways.order import tight_on, tight_on_ship, work_at
from stowgui.layout.ways.traffic import traffic_of
from stowgui.model.layout import Vehicle
from stowgui.planning.optimiser.decoding.filling import fill_panels
from stowgui.planning.packing.outstanding import outstanding
from stowgui.rules.evaluator import evaluate


def nose_to_nose(gap, **marks):
    """Two units of 8 m on a wide, empty deck, where each could back away from the other."""
    vessel = tiny.ship("@....... ........ ........", ceu=7, heights=(5,), pillar_m=0)
    plan = tiny.plan(vessel, trailer("a", **marks), trailer("b", **marks), a="1-B4", b="1-B5")
    places = [Vehicle("a", 0, 0, 1, 0, 35.0, 0.0, 0), Vehicle("b", 0, 0, 1, 0, 43.0 + gap, 0.0, 180)]
    return evaluate(tiny.with_places(plan, places))


@pytest.mark.parametrize(
    ("gap", "marks", "tight"),
    [
        (0.5, {"model": "Trailer"}, 1),
        (5.9, {"model": "Trailer"}, 1),
        (6.0, {"model": "Trailer"}, 0),
        (0.5, {"model": "Truck"}, 0),
        (0.5, {"model": "Trailer", "accompanied": True}, 0),
    ],
)
def test_the_first_of_two_trailers_nose_to_nose_needs_room_for_its_tug(gap, marks, tight):
    assert len(tight_on(nose_to_nose(gap, **marks), 0)) == tight


@pytest.mark.parametrize("first", ["a", "b"])
def test_of_two_abreast_the_one_that_is_first_off_is_last_on(first):
    lots = (trailer(name, first_off=name == first) for name in "ab")
    evaluation = evaluate(stowed(ship(), *lots, a="1:5P", b="1:5S"))
    assert work_at(evaluation, 0)[-1][1].lot == work_at(evaluation, 1)[0][1].lot == first


def test_first_off_then_accompanied_take_the_places_nearest_to_the_quay():
    lots = trailer("a"), trailer("b", accompanied=True), trailer("c", first_off=True)
    after = improve_drawing(stowed(ship(), *lots, a="1:4P", b="1:6P", c="2:5P"))
    assert [place(after, name) for name in "cba"] == ["1:4P", "1:6P", "2:5P"]


def test_decoding_gives_a_longer_accompanied_unit_the_way_in():
    lots = trailer("a", units=6), replace(trailer("b", accompanied=True), size=380)
    plan = tiny.plan(ship(), *lots)
    room = {plan.ship.named[name]: 700 for name in ("1-A3", "1-A4", "2-A4", "2-A5")}
    parcels, left = fill_panels(plan, room, list(outstanding(plan)))
    assert not left
    assert [plan.ship.panels[q].name for p in parcels if p.lot == "b" for q in p.panels] == ["1-A3"]


def test_a_new_trailer_that_faces_another_is_turned_round():
    evaluation = nose_to_nose(0.5, model="Trailer")
    plan = evaluation.plan
    job = DeckJob(traffic_of(evaluation), 0, list(plan.parcels), lambda: False)
    units, _ = make_units(job, plan.vehicles_in)
    units["is_new"] = 1
    assert job.tight.among(units, with_tugs=True) and not job.tight.among(units)
    after = give_room_to_drive(job, units)
    assert not job.tight.among(after, with_tugs=True)
    assert after["x"].tolist() == units["x"].tolist()


def test_the_last_touch_gives_a_tug_room_unless_the_trailers_are_held():
    plan = nose_to_nose(0.5, model="Trailer").plan
    assert tight_on_ship(plan) and untangle_lots(plan, plan.vehicles) is plan
    assert not tight_on_ship(untangle_lots(plan, ()))
