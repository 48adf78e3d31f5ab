import tiny
from counts import counts
from driver import (
    CTRL,
    LEFT,
    NONE,
    accept,
    answering,
    choose,
    click,
    click_lot,
    click_row,
    key,
    press,
    trigger,
    wait_until,
)
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox
from tiny import DATA, lot

from stowgui import api
from stowgui.editing.amendments import with_rotation
from stowgui.formats.bookings.sheets.cells import read_sheets, text_sheets
from stowgui.formats.library import find_ship
from stowgui.formats.plan_file import parse_plan, plan_text
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.ui.dialogs.importing import ImportDialog
from stowgui.ui.widgets import settings

SMALL = tiny.plan(tiny.ship("..@.."), lot("a", 0, 2), lot("b", 1, 2), a="1-A1", b="1-A5")


def test_the_order_of_ports_is_asked_for_once_and_then_remembered(open_window):
    wanted = ("NGO", "TYH", "PIR", "KOP(A)", "BRV")

    def put_in_order(dialog):
        assert not dialog.ok.isEnabled()
        assert dialog.totals.text() == "200 lots · 5,831 vehicles · 7,348 CEU"
        for place, port in enumerate(wanted):
            while (now := dialog.reading.voyage.ports.index(port)) > place:
                dialog.calls.list.setCurrentRow(now)
                click(dialog.calls.earlier)
        assert not dialog.ok.isEnabled()
        click(dialog.confirm)
        accept(dialog)

    window = open_window(empty_plan(find_ship("pctc-7500")))
    for answers in ([put_in_order], [press("New voyage"), accept]):
        with answering(choose(DATA / "carrier.xlsx"), *answers):
            trigger(window, "open")
        assert window.document.plan.voyage.ports == wanted


def test_a_pasted_list_is_corrected_and_its_bad_row_left_out(open_window):
    def correct(dialog):
        assert "number of vehicles" in dialog.questions.text()
        box = dialog.findChild(QComboBox, "units")
        for _ in range(3):
            QTest.keyClick(box, Qt.Key.Key_Down)
        wait_until(lambda: dialog.reading.columns.get("units") == 2)
        assert dialog.table.rows.text(0, 1) == 'vehicles: "many" is not a number'
        assert not dialog.ok.isEnabled()
        click(dialog.skip)
        accept(dialog)

    def skip(dialog):
        click(dialog.skip)
        accept(dialog)

    window = open_window(empty_plan(find_ship("teaching")))
    QApplication.clipboard().setText("POL\tPOD\tN\n1\t2\t7\n1\t2\tmany\n")
    for answers in ([correct], [press("New voyage"), skip]):
        with answering(*answers):
            key(window, Qt.Key.Key_V, CTRL)
        assert window.document.plan.voyage.units == 7


def take_the_preview(window):
    wait_until(lambda: window.workspace.mending.can_accept)
    click(window.workspace.mending.banner.yes)


def test_a_newer_list_dropped_on_the_window_updates_the_plan(open_window, tmp_path):
    def review(dialog):
        assert [change.kind for change in dialog.changes.rows.items] == ["Added", "Cancelled", "Changed"]
        accept(dialog)

    (tmp_path / "new.csv").write_text(
        "Booking,POL,POD,Units,Height,Weight\na,A,C,12,1.5,1.2\nc,A,B,5,1.5,1.2\n"
    )
    window, data = open_window(SMALL), QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "new.csv")])
    with answering(press("Update bookings"), accept, review):
        for kind in (QDragEnterEvent, QDropEvent):
            QApplication.sendEvent(
                window, kind(QPointF(600, 300), Qt.DropAction.CopyAction, data, LEFT, NONE)
            )
    take_the_preview(window)
    assert (counts(window.document.evaluation), window.document.plan.voyage.units) == ((0, 0), 17)
    assert SMALL.parcels[0] in window.document.plan.parcels
    trigger(window, "undo")
    assert window.document.plan == SMALL


def test_a_newer_list_may_use_the_old_name_of_a_renamed_port(open_window, tmp_path):
    def review(dialog):
        assert [change.kind for change in dialog.changes.rows.items] == ["Changed"]
        assert dialog.changes.rows.text(0, 2) == "B → Cadiz"
        accept(dialog)

    (tmp_path / "new.csv").write_text(
        "Booking,POL,POD,Units,Height,Weight\nb,B,C,9,1.5,1.2\na,A,C,10,1.5,1.2\n"
    )
    renamed = with_rotation(SMALL, [("A", 0), ("B", 1), ("Cadiz", 2)])
    window = open_window(parse_plan(plan_text(renamed), "saved"))
    with answering(choose(tmp_path / "new.csv"), press("Update bookings"), accept, review):
        click(window.buttons["open"])
    assert (window.document.plan.voyage.ports, window.document.plan.unplaced) == (("A", "B", "Cadiz"), {})


def test_lots_are_added_edited_and_deleted_with_undo(open_window):
    def add(dialog):
        QTest.keyClicks(dialog.name, "a")
        click(dialog.ok)
        assert "same reference" in dialog.problem.text()
        QTest.keyClicks(dialog.name, "2")
        accept(dialog)

    def cut(dialog):
        dialog.units.setValue(4)
        accept(dialog)

    window = open_window(SMALL)
    with answering(add, cut):
        trigger(window, "add_lot")
        click_lot(window.workspace.cargo.aboard, "a")
        trigger(window, "edit_lot")
    click_lot(window.workspace.cargo.aboard, "b")
    trigger(window, "delete_lots")
    assert [(booked.id, booked.units) for booked in window.document.plan.voyage.lots] == [
        ("a", 4),
        ("a2", 10),
    ]
    window.document.undo_stack.setIndex(0)
    assert window.document.plan == SMALL


def test_the_lot_dialog_sets_the_marks_and_refuses_what_a_list_would(open_window):
    def retype(box, text):
        box.setFocus()
        box.selectAll()
        QTest.keyClicks(box, text)
        QTest.keyClick(box, Qt.Key.Key_Tab)

    def mark(dialog):
        QTest.qWaitForWindowActive(dialog)
        for box, wrong, why, right in (
            (dialog.imdg, "12", "as numbers, such as 3", "6.1 (8)"),
            (dialog.weight, "200", "200 t is too much", "1.9"),
        ):
            retype(box, wrong)
            click(dialog.ok)
            assert why in dialog.problem.text()
            retype(box, right)
        click(dialog.reefer)
        click(dialog.on_deck)
        accept(dialog)

    window = open_window(
        tiny.plan(tiny.ship("..@.."), lot("a", 0, 1, assumed=("weight", "height")), a="1-A1")
    )
    with answering(mark):
        click_row(window.workspace.cargo.aboard, 0)
        trigger(window, "edit_lot")
    marks = {"imdg_classes": ("6.1", "8"), "reefer": True, "on_deck_only": True, "assumed": ("height",)}
    assert window.document.plan.voyage.lots == (lot("a", 0, 1, weight=1.9, **marks),)


def test_a_port_is_called_again_and_another_dropped(open_window):
    def change(dialog):
        click(dialog.calls.again)
        dialog.calls.list.setCurrentRow(1)
        click(dialog.calls.drop)
        accept(dialog)

    window = open_window(SMALL)
    with answering(change, press("Delete the lots", "1 lot: b")):
        trigger(window, "rotation")
    assert window.document.plan.voyage.calls == ("A", "C", "A (2)")
    assert not window.grab().isNull()


def test_after_sailing_the_past_is_refused_with_a_reason(open_window):
    window = open_window(SMALL)
    window.voyage.sailed_from(1)
    click_row(window.workspace.cargo.aboard, 0)
    with answering(press("OK", "has sailed from A")):
        trigger(window, "delete_lots")
    assert window.document.undo_stack.undoText() == "Sailed from A"


def test_a_new_sample_voyage(open_window):
    window = open_window(empty_plan(find_ship("teaching")))
    with answering(accept):
        trigger(window, "generate")
    assert len(window.document.plan.voyage.ports) == 9


def test_the_ship_is_chosen_with_the_list_and_remembered(open_window):
    def pick(dialog):
        assert "Overbooked" in dialog.ships.trouble.text()
        for _ in range(dialog.ships.box.findText(find_ship("pctc-7500").name)):
            QTest.keyClick(dialog.ships.box, Qt.Key.Key_Down)
        assert dialog.ships.fullness.text().startswith("50% full leaving Port 2\n3,750 of")
        assert dialog.ships.trouble.text() == "Too tall or heavy for every deck: 2 vehicles."
        accept(dialog)

    window = open_window(empty_plan(find_ship("teaching")))
    QApplication.clipboard().setText(
        "POL\tPOD\tUnits\tCEU\tHeight (m)\tWeight (t)\n1\t3\t2\t1\t9\t1.2\n2\t3\t3748\t1\t1.5\t1.2\n"
    )
    with answering(pick):
        key(window, Qt.Key.Key_V, CTRL)
    assert window.document.plan.ship == find_ship("pctc-7500") == find_ship(settings().value("ship"))


def opened(qtbot, sheets, updating=None):
    dialog = ImportDialog(None, sheets, find_ship("teaching"), updating)
    qtbot.addWidget(dialog)
    dialog.show()
    return dialog


def test_an_update_keeps_the_ship(qtbot):
    assert not opened(qtbot, text_sheets("POL,POD,Units\nA,C,1", "list"), SMALL.voyage).ships.box.isEnabled()


def test_the_last_order_serves_another_layout_unless_the_file_gives_one(qtbot):
    rows = "A,C,1\nB,C,2"
    accept(opened(qtbot, text_sheets(f"Rotation: B > A > C\nPOL,POD,Units\n{rows}", "list")))
    dialog = opened(qtbot, text_sheets(f"From,To,Qty\n{rows}", "list"))
    assert (dialog.reading.voyage.ports, dialog.ports_from.text()) == (
        ("B", "A", "C"),
        "As last used for these ports",
    )
    dialog = opened(qtbot, text_sheets(f"Rotation: A > B > C\nPOL,POD,Units\n{rows}", "list"))
    assert (dialog.reading.voyage.ports, dialog.ports_from.text()) == (("A", "B", "C"), "As the file says")


def test_a_question_brings_its_own_picker_and_the_rest_is_folded_away(qtbot):
    dialog = opened(
        qtbot, text_sheets("POL,POD,Units,CEU per unit,Weight per unit (t),Magasság\n1,2,3,4,9,340", "list")
    )
    (box,) = [box for box in dialog.findChildren(QComboBox, "height") if box.isVisible()]
    assert not dialog.ok.isEnabled() and not dialog.mapping.isVisible()
    QTest.keyClick(box, Qt.Key.Key_End)
    wait_until(dialog.ok.isEnabled)
    assert dialog.reading.voyage.lots[0].height_m == 3.4
    click(dialog.folds[dialog.mapping])
    click(dialog.folds[dialog.notes])
    assert (dialog.mapping.isVisible(), dialog.notes.isVisible()) == (False, True)


def test_hidden_rows_can_be_left_out(qtbot):
    dialog = opened(qtbot, read_sheets(DATA / "awkward" / "hidden_rows.xlsx"))
    assert "hidden" in dialog.banner.cautions.text()
    click(dialog.banner.skip_hidden)
    assert dialog.reading.voyage.units == 110 - 12


def test_the_planner_can_confirm_that_no_row_is_struck_through(qtbot):
    assert not opened(qtbot, read_sheets(DATA / "conditional-bold.xls")).banner.no_struck.isVisible()
    dialog = opened(qtbot, read_sheets(DATA / "conditional-strike.xls"))
    for is_unchecked in (True, False, True):
        assert dialog.ok.isEnabled() and dialog.banner.no_struck.isVisible()
        assert bool(dialog.reading.voyage.unchecked) is is_unchecked
        click(dialog.banner.no_struck, QPoint(8, dialog.banner.no_struck.height() // 2))


def test_the_same_list_with_its_encoding_chosen_clears_the_verdict(open_window, tmp_path):
    (path := tmp_path / "list.csv").write_bytes("POL,POD,Units,Shipper\n1,2,3,Müller\n".encode("cp1252"))
    window = open_window(api.stow(api.new_plan(path, ship="teaching"), time_limit=0.2))
    assert "encoding" in api.report(window.document.plan)["verdict"]["text"]
    with answering(choose(path), lambda box: box.accept(), accept, accept):
        trigger(window, "update")
    assert "encoding" not in api.report(window.document.plan)["verdict"]["text"]


def test_a_long_list_is_read_while_the_dialog_is_open(qtbot):
    dialog = opened(qtbot, text_sheets("POL,POD,Units\n" + "1,2,1\n" * 2500, "list"))
    assert not dialog.ok.isEnabled()
    wait_until(dialog.ok.isEnabled)
    assert dialog.totals.text().startswith("1 lot · 2,500 vehicles")
