"""On a trailer ship a drag takes one unit, and no other moves unless it is swapped with."""

import barge
import pytest
import tiny
from driver import LEFT, NONE, click, pick_up, trigger, wait_until
from ferry import pinned, place, ship, stowed, trailer, vehicle
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtTest import QTest

from stowgui.editing.moves import move, swap
from stowgui.planning.blocks.spaces import whole_deck
from stowgui.rules.evaluator import evaluate


def ferry(**marks):
    lots = trailer("a", **marks), trailer("b"), trailer("c", "5.1")
    return stowed(ship(), *lots, a="1:8P", b="2:5S", c="2:6S")


class Deck:
    def __init__(self, window):
        self.window, self.document, self.view = window, window.document, window.workspace.decks
        wait_until(lambda: not window.workspace.findings.unchecked)
        QTest.qWait(20)
        self.drag = window.workspace.vehicles.carrying

    def point(self, deck, x, y):
        return self.view.frames[deck].from_metres.map(QPointF(x, y)).toPoint()

    def on(self, name):
        unit = vehicle(self.document.plan, name)
        return self.point(unit.deck, unit.x, unit.y)

    def carry(self, name, to):
        pick_up(self.view, self.on(name))
        QTest.mouseMove(self.view, to)
        wait_until(lambda: "…" not in self.drag.bubble.text)
        label = self.drag.bubble.text
        QTest.mouseRelease(self.view, LEFT, NONE, to)
        return label

    def places(self):
        assert not self.document.plan.stale_decks
        return [place(self.document.plan, name) for name in "abc"]


def test_the_first_drag_takes_the_unit_to_where_it_is_dropped(open_window):
    deck = Deck(open_window(ferry()))
    deck.carry("a", deck.point(0, 52, 0.5))
    moved = vehicle(deck.document.plan, "a")
    assert (moved.x, moved.y) == pytest.approx((52, 0.5), abs=0.2)
    assert deck.places()[1:] == ["2:5S", "2:6S"]
    trigger(deck.window, "undo")
    assert deck.places()[0] == "1:8P"


@pytest.mark.parametrize("length", [8.0, 7.0])
def test_a_drop_on_another_unit_swaps_just_those_two(open_window, length):
    deck = Deck(open_window(ferry(length_m=length)))
    assert "Swap a with b" in deck.carry("a", deck.on("b"))
    assert deck.places() == ["2:5S", "1:8P", "2:6S"]


def test_a_swap_that_breaks_segregation_is_refused_with_the_reason(open_window):
    deck = Deck(open_window(ferry(imdg="3")))
    assert "Cannot swap: a: needs" in deck.carry("a", deck.on("b"))
    assert deck.places() == ["1:8P", "2:5S", "2:6S"]


def test_a_drop_on_a_title_moves_it_to_that_deck_and_one_on_the_list_ashore(open_window):
    deck = Deck(open_window(ferry()))
    assert "Move a to deck 2" in deck.carry("a", deck.view.frames[1].title_box.center().toPoint())
    assert deck.places()[0].startswith("2:") and deck.places()[1:] == ["2:5S", "2:6S"]
    deck.carry("a", deck.view.mapFromGlobal(deck.window.workspace.side.mapToGlobal(QPoint(60, 120))))
    assert deck.document.plan.unplaced == {"a": 1}


def test_a_move_or_swap_that_cannot_be_done_is_not_reported_as_done():
    plan = pinned(stowed(ship({}, {"max_vehicle_t": 2}), trailer("a"), trailer("b"), a="1:8P", b="1:3S"), "b")
    before, unit = evaluate(plan), plan.parcels_of["a"]
    assert "too heavy" in move(before, unit, whole_deck(plan, 1)).refusal
    assert swap(before, unit, plan.parcels_of["b"][0]).refusal == "b is pinned"


def test_the_label_tells_of_stability(open_window):
    vessel = tiny.ship("@a......", ".a......", ceu=7, heights=(5, 5), pillar_m=0, stability=barge.booklet())
    window = open_window(stowed(vessel, trailer("a"), a="1:4P"))
    wait_until(lambda: window.workspace.stability.legs)
    deck = Deck(window)
    assert "GM −0." in deck.carry("a", deck.point(1, 35, -2))


def test_a_pin_on_the_parcel_is_drawn_on_its_unit(open_window):
    deck = Deck(open_window(ferry()))
    before = deck.view.grab().toImage()
    click(deck.view, deck.on("a"))
    trigger(deck.window, "pin")
    deck.document.select(())
    assert deck.view.grab().toImage() != before


def test_a_move_that_clears_a_breach_tells_of_the_rehandles_that_it_adds(open_window):
    lots = trailer("a", "3", trip=(0, 2)), trailer("b")
    plan = stowed(ship({}, {"no_imdg": ("3",)}), *lots, a="2:8P", b="1:8S")
    deck = Deck(open_window(plan))
    messages = []
    deck.document.message.connect(messages.append)
    deck.carry("a", deck.point(0, 45, -2.5))
    assert "Move a: +1 rehandle at B." in messages
