import pytest
import tiny
from ferry import ship, stowed, trailer, vehicle
from hypothesis import given
from hypothesis import strategies as st

from stowgui.layout.search.method import clear_faults
from stowgui.model.shapes import Obstacle, Sockets
from stowgui.rules.goods.barred_floor import BarredFloor
from stowgui.rules.goods.faults import goods_faults, pairs_too_near
from stowgui.rules.goods.shut_out import choose_shut_outs

SOCKETS = {"sockets": (Sockets(40, 0, 9),)}
BRIDGE = Obstacle(71, -4, 9, 8)


def fitted(lower=(), upper=()):
    hold, top = {"fire_zone": "hold"} | dict(lower), {"fire_zone": "top", "weather": True} | dict(upper)
    return ship(hold | SOCKETS, top | SOCKETS, cable_m=100)


ONE_HOLD = fitted(upper={"fire_zone": "hold", "weather": False})
SAFE = fitted({"safe_sockets": True}, {"fire_zone": "hold", "weather": False})
CREWED = fitted(upper={"quarters": (BRIDGE,)})


def reason(plan, name):
    held = vehicle(plan, name)
    return BarredFloor(plan, name, (0, 1), [held]).reason_at(held.deck, held.x, held.y)


@pytest.mark.parametrize(
    ("vessel", "classes", "goods", "reefer", "needs"),
    [
        (fitted(), "3", "2:8P", "2:8S", "needs 3 m from r (now 1.5 m)"),
        (fitted(), "2.1", "2:8P", "2:7P", "needs 3 m from r (now 2 m)"),
        (fitted(), "3", "2:8P", "2:6P", ""),
        (fitted(), "1.4", "1:8P", "1:7P", "needs 6 m from r (now 2 m)"),
        (fitted(), "1.4", "1:8P", "1:6P", ""),
        (fitted(), "8", "1:8P", "1:8S", ""),
        (fitted(), "3", "1:8P", "1:3P", "needs another fire zone than r"),
        (fitted(), "3", "1:8P", "2:8P", ""),
        (ONE_HOLD, "3", "1:8P", "2:3P", "needs another fire zone than r on deck 2"),
        (SAFE, "3", "1:8P", "1:3P", ""),
        (SAFE, "3", "2:8P", "1:8P", ""),
        (SAFE, "3", "1:8P", "2:3P", "needs another fire zone than r on deck 2"),
        (SAFE, "3", "1:8P", "1:7P", "needs 3 m from r (now 2 m)"),
    ],
)
def test_running_reefers_are_kept_from_flammables_and_explosives(vessel, classes, goods, reefer, needs):
    plan = stowed(vessel, trailer("a", classes), trailer("r", reefer=True), a=goods, r=reefer)
    assert reason(plan, "a") == (needs and f"{needs}, a running reefer")
    assert reason(plan, "r").endswith(f"class {classes}") is bool(needs)
    assert [fault.kind for fault in goods_faults(plan)] == ["Too close to a reefer"] * bool(needs)
    assert len(choose_shut_outs(plan)) == bool(needs)


def test_a_reefer_of_flammables_needs_open_air_or_safe_sockets():
    lot = trailer("a", "3", reefer=True)
    for vessel, deck in ((fitted(), 1), (SAFE, 0)):
        assert tiny.plan(vessel, lot).permitted(lot) == set(vessel.decks[deck])


def test_goods_keep_3_m_from_living_quarters():
    gas = trailer("a", un_numbers=("1075",))
    near = stowed(CREWED, gas, trailer("b"), a="2:7P", b="2:6P")
    assert [fault.text for fault in goods_faults(near)] == [
        "A to B, a on deck 2 needs 3 m from living quarters (now 2 m)"
    ]
    assert reason(near, "a") == "needs 3 m from living quarters (now 2 m)"
    assert list(choose_shut_outs(near).values()) == [
        "no place that meets the rules was found: it needs 3 m from living quarters"
    ]
    assert vehicle(clear_faults(near), "a").x == 55
    assert goods_faults(stowed(CREWED, gas, a="1:8P")) == []
    assert goods_faults(stowed(CREWED, trailer("a", un_numbers=("1203",)), a="2:8P")) == []
    assert {CREWED.panels[at].name for at in near.permitted(gas) - near.places(gas)} == {"2-A8"}


def test_a_swap_parts_flammables_and_reefers():
    lots = trailer("a", "3"), trailer("r", reefer=True), trailer("x"), trailer("y")
    after = clear_faults(stowed(fitted(), *lots, a="1:8P", r="1:8S", x="2:8P", y="2:8S"))
    assert vehicle(after, "a").deck != vehicle(after, "r").deck
    assert goods_faults(after) == []


UNITS = st.fixed_dictionaries(
    {
        "un_numbers": st.sampled_from([(), ("1203",), ("1942",), ("0012",), ("1824",), ("2794",), ("1950",)]),
        "reefer": st.booleans(),
        "closed": st.booleans(),
    }
)
PLACES = st.sampled_from([f"{deck}:{bay}{side}" for deck in "12" for bay in "5678" for side in "PS"])


@given(
    st.sampled_from([fitted(), ONE_HOLD, SAFE]),
    UNITS,
    UNITS,
    st.lists(PLACES, min_size=2, max_size=2, unique=True),
)
def test_a_drag_is_barred_exactly_where_the_plan_would_have_a_pair_too_near(vessel, one, other, places):
    plan = stowed(vessel, trailer("a", **one), trailer("b", **other), a=places[0], b=places[1])
    held = vehicle(plan, "a")
    areas = BarredFloor(plan, "a", (0, 1), [held]).areas
    is_barred = any(
        area.body
        and area.deck == held.deck
        and area.x0 - 4 < held.x < area.x1 + 4
        and area.y0 - 1.25 < held.y < area.y1 + 1.25
        for area in areas
    )
    assert is_barred == bool(pairs_too_near(plan))
