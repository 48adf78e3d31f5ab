"""Plans that are kept under a name, and the colours of ports."""

import json
from dataclasses import replace

import pytest
import tiny
from floor_checks import cars, drawn

from stowgui import api
from stowgui.drawing.port_colours import port_colours
from stowgui.editing.amendments import with_rotation
from stowgui.formats.alternatives import describe_other_inputs, read_alternative, why_not_to_take
from stowgui.formats.plan_file import parse_plan, plan_text
from stowgui.model.errors import InputError
from stowgui.stowing.finishing import lay_out_after_edit

EMPTY = tiny.plan(tiny.ship("@...", ceu=10), tiny.lot("a", 0, 2, 5), tiny.lot("b", 1, 2, 5))
INNER, OUTER = (EMPTY.with_parcels([tiny.parcel(EMPTY, "a", panel)]) for panel in ("1-A4", "1-A2"))
BOTH = replace(OUTER, alternatives=api.keep_alternative(INNER, "Inner").alternatives)


def reopened(plan):
    return parse_plan(plan_text(plan), "plan.stow")


def names(plan):
    return [kept.name for kept in plan.alternatives]


def test_taking_one_loses_no_plan_and_keeps_none_twice():
    taken = api.take_alternative(reopened(BOTH), "inner")
    assert (taken.parcels, names(taken)) == (INNER.parcels, ["Inner", "Earlier plan"])
    back = api.take_alternative(reopened(taken), "Earlier plan")
    assert (back.parcels, names(back)) == (OUTER.parcels, ["Inner", "Earlier plan"])
    assert names(api.delete_alternative(back, "Inner")) == ["Earlier plan"]


def test_a_signed_plan_becomes_a_draft_when_another_is_taken():
    signed = replace(BOTH, revision=BOTH.revision.signed("Kim"))
    assert api.keep_alternative(signed, "Signed").revision.is_final
    assert str(api.take_alternative(signed, "Inner").revision) == "Revision 2, draft"


@pytest.mark.parametrize("name", ["INNER", " ", "Present plan"])
def test_a_name_must_be_its_own(name):
    with pytest.raises(InputError, match="name"):
        api.keep_alternative(BOTH, name)


def test_what_has_sailed_cannot_be_stowed_otherwise():
    with pytest.raises(InputError, match="does not match the ship's departure"):
        api.take_alternative(replace(BOTH, sailed=1), "Inner")


def test_sailed_cargo_may_find_floor_in_another_plan_but_may_not_move():
    drawing = lay_out_after_edit(tiny.plan(drawn("@.", ceu=4), cars("a", 0, 2, 2), a="1-A2"))
    first, second = drawing.vehicles
    short, moved = (tiny.with_places(drawing, own) for own in ([first], [first._replace(x=5), second]))
    short, whole, moved = (replace(own, sailed=1) for own in (short, drawing, moved))
    assert why_not_to_take(short, whole) == why_not_to_take(whole, short) == ""
    assert why_not_to_take(short, moved) == "it does not match the ship's departure from A"


def test_older_bookings_do_not_come_back_unannounced():
    kept = read_alternative(BOTH, "Inner")
    newer = replace(BOTH, voyage=replace(BOTH.voyage, lots=BOTH.voyage.lots[:1]))
    assert describe_other_inputs(BOTH, kept) == ""
    assert describe_other_inputs(newer, kept) == "Using it also changes the bookings."


def test_a_damaged_alternative_is_named_and_does_not_cost_the_plan():
    file = json.loads(plan_text(BOTH))
    del file["alternatives"][0]["plan"]["lots"]
    plan = parse_plan(json.dumps(file), "plan.stow")
    with pytest.raises(InputError, match=r"alternative “Inner”.*lots"):
        api.compare(plan)
    assert not api.delete_alternative(plan, "Inner").alternatives


def test_a_port_keeps_its_colour_through_changes_of_rotation_and_saving():
    def colours(plan):
        return {
            port: own.name() for port, own in zip(plan.voyage.ports, port_colours(plan.voyage), strict=True)
        }

    first, second, third = INNER.voyage.ports
    changed = reopened(with_rotation(INNER, [(second, 1), ("New", None), (first, 0), (third, 2)]))
    assert colours(changed).items() > colours(INNER).items()
    assert len(set(colours(changed).values())) == 4
    again = with_rotation(changed, [(first, 2), ("New", 1), ("Newer", None), (third, 3)])
    assert colours(again).pop("Newer") not in colours(changed).values()
    assert colours(again)["New"] == colours(changed)["New"]
