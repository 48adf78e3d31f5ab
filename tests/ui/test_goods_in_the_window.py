from dataclasses import replace

from driver import LEFT, NONE, accept, answering, choose, click, pick_up, trigger
from ferry import ship, stowed, trailer, vehicle
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from stowgui.model.shapes import Obstacle, Sockets
from stowgui.rules.changes import snapshot

OPEN = ship({"weather": True, "sockets": (Sockets(50, 0, 2),), "quarters": (Obstacle(72, -4, 8, 8),)})


def faults(window):
    return [warning.text for warning in window.workspace.findings.verdict.warnings if warning.is_fault]


def test_gas_cannot_be_dropped_beside_a_reefer_or_living_quarters(open_window):
    plan = stowed(OPEN, trailer("gas", un_numbers=("1075",)), trailer("r", reefer=True), gas="1:4P", r="1:6S")
    window = open_window(plan)
    view, carrying = window.workspace.decks, window.workspace.vehicles.carrying
    window.document.show_moment(0)
    view.fit_deck(0)

    def point(x):
        return view.frames[0].from_metres.map(QPointF(x, -2)).toPoint()

    click(view, point(35))
    click(view, point(35))
    pick_up(view, point(35))
    for x, words in ((55, "3 m from r (now 1."), (67, "3 m from living quarters (now ")):
        QTest.mouseMove(view, point(x))
        assert words in carrying.bubble.text
    QTest.mouseRelease(view, LEFT, NONE, point(67))
    assert vehicle(window.document.plan, "gas").x == 35


def test_a_typed_un_number_needs_no_class_and_is_a_change(open_window):
    plan = stowed(OPEN, trailer("a", un_numbers=("1263",), packing_groups=("III",)), a="1:4P")
    window = open_window(replace(plan, last_final=snapshot(plan)))
    window.document.select(window.document.plan.parcels)

    def retype(dialog):
        dialog.un_numbers.selectAll()
        QTest.keyClicks(dialog.un_numbers, "1789")
        accept(dialog)

    with answering(retype):
        trigger(window, "edit_lot")
    pages = window.workspace.side.pages
    click(pages.buttons["Changes"])
    assert pages.pages["Changes"].title.text().endswith(": 1 marked anew")
    [change] = pages.pages["Changes"].table.rows.items
    assert change.detail == "IMDG 8, UN 1789, on deck only (was IMDG 3, UN 1263 III)"


def test_a_carriers_table_of_un_numbers_is_added_from_a_file_and_undone(open_window, tmp_path):
    (ours := tmp_path / "ours.csv").write_text("number,class,stowage\nUN3082,9,D\n")
    window = open_window(stowed(OPEN, trailer("a", un_numbers=("3082",)), a="2:4P"))

    def bring(dialog):
        buttons = dialog.findChildren(QPushButton)
        click(next(button for button in buttons if button.text().startswith("Add from file")))
        assert "the carrier's own table of 1 number" in dialog.segregation.numbers.text()
        accept(dialog)

    with answering(bring, choose(ours)):
        trigger(window, "rules")
    assert faults(window) == [
        "A to B, 1 of a on deck 2, against its stowage on deck only (UN 3082 is category D)"
    ]
    trigger(window, "undo")
    assert faults(window) == []
