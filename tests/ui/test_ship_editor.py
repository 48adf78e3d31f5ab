"""Tracing, pictures and the editor's other pages, through the mouse and the keyboard."""

import struct
import zlib
from dataclasses import replace

import arrangement
import pytest
import tiny
from driver import CTRL, LEFT, NONE, accept, answering, choose, click, click_row, key, press
from editor_driver import (
    faults,
    open_tab,
    pick,
    pixel,
    pull,
    rest,
    settle,
    take,
    tap,
    type_in,
    type_over,
    warnings,
)
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPdfWriter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from stowgui.editing.shape_edits import with_outline
from stowgui.editing.ship_edits import new_design, with_deck
from stowgui.layout.parking.trial import capacity_ceu
from stowgui.model.design import DeckSetting, RampNote
from stowgui.model.errors import InputError
from stowgui.model.picture import Picture
from stowgui.ui.editor.pictures.reading import read_sheet
from stowgui.ui.editor.pictures.underlay import to_metres
from stowgui.ui.editor.tools import Tool
from stowgui.ui.editor.window import BOOKLET, PARTICULARS
from stowgui.ui.look import look

BOX = (0, -12), (40, -12), (40, 12), (0, 12)
TRACED = with_outline(tiny.ship(".... @... ....", ceu=5).design, 0, BOX)


def near(*figures):
    return pytest.approx(figures, abs=0.15)


def colour_at(view, point):
    return view.grab().toImage().pixelColor(pixel(view, point))


def test_an_outline_is_drawn_adjusted_and_undone(open_editor):
    editor = open_editor(new_design())
    canvas = editor.decks.canvas
    take(editor, Tool.OUTLINE)
    tap(canvas, (0, -12), (30, -3), (35, -8))
    key(editor, Qt.Key.Key_Backspace)
    key(editor, Qt.Key.Key_Z, CTRL)
    tap(canvas, (48, -12))
    QTest.mouseDClick(canvas, LEFT, NONE, pixel(canvas, (60, 0)))
    settle()
    drawn = editor.design
    assert sum(drawn.decks[0].outline, ()) == near(0, -12, 48, -12, 60, 0, 48, 12, 0, 12)
    assert (drawn.bays, drawn.rows) == (5, 3)
    pull(canvas, (24, -12), (24, -9))
    type_in(editor.decks.strip.boxes[0], 20)
    assert sum(editor.design.decks[0].outline[1::4], ()) == near(20, -9, 20, 9)
    click(editor.decks.strip.remove)
    assert editor.design.decks[0].outline == drawn.decks[0].outline
    for _ in range(4):
        key(editor, Qt.Key.Key_Z, CTRL)
    assert editor.design == new_design()


def test_a_click_or_a_cancelled_drag_changes_nothing(open_editor):
    editor = open_editor(TRACED)
    canvas = editor.decks.canvas
    for tool, point in ((Tool.OUTLINE, (40, 12)), (Tool.BAYS, (20, 0)), (Tool.OBSTACLE, (25, 0))):
        take(editor, tool)
        tap(canvas, point)
        QTest.mousePress(canvas, LEFT, NONE, pixel(canvas, point))
        QTest.mouseMove(canvas, pixel(canvas, (28, 6)))
        key(editor, Qt.Key.Key_Escape)
        QTest.mouseRelease(canvas, LEFT, NONE, pixel(canvas, (28, 6)))
    assert editor.isVisible()
    assert editor.document.undo_stack.count() == 0


def test_a_crossed_outline_and_a_covered_mouth_are_named_and_shown(open_editor):
    editor = open_editor(TRACED)
    canvas = editor.decks.canvas
    clear = colour_at(canvas, (2, 2))
    take(editor, Tool.OBSTACLE)
    pull(canvas, (4, -1), (6, 1))
    assert faults(editor) == ["the ramp's mouth, in the middle of 1-B1, is on an obstacle"]
    assert colour_at(canvas, (2, 2)).green() < clear.green() - 20
    pull(canvas, (5, 0), (25, 0))
    pull(canvas, (26, 1), (28, 2))
    assert editor.design.decks[0].obstacles[0] == near(24, -1, 4, 3)
    assert faults(editor) == []
    take(editor, Tool.OUTLINE)
    pull(canvas, (40, -12), (40, 12))
    assert "crosses itself" in faults(editor)[0]
    assert canvas.faults[0].point == near(20, 0)


def test_lines_are_added_and_removed_and_a_refusal_is_explained(open_editor):
    editor = open_editor(TRACED)
    canvas = editor.decks.canvas
    take(editor, Tool.BAYS)
    tap(canvas, (34, 0))
    assert editor.design.bays_m == near(10, 10, 10, 4, 6)
    key(editor, Qt.Key.Key_Delete)
    assert editor.design == TRACED
    tap(canvas, (40, 0))
    key(editor, Qt.Key.Key_Delete)
    assert editor.findings.refusal.text() == "The outermost bay lines cannot be removed."


def test_capacity_follows_the_trial_until_it_is_typed_and_too_much_is_named(open_editor):
    editor = open_editor(TRACED, with_trials=True)
    forms = editor.decks.forms
    click(forms.trial)
    rest(editor)
    whole = editor.design.decks[0].capacity_ceu
    assert whole == round(capacity_ceu(TRACED, 0)) > 60
    take(editor, Tool.OBSTACLE)
    pull(editor.decks.canvas, (30, -12), (40, 12))
    rest(editor)
    assert editor.design.decks[0].capacity_ceu < 0.85 * whole
    type_in(forms.deck["capacity_ceu"], whole)
    assert "the floor cannot hold" in warnings(editor)[0]
    assert (faults(editor), forms.trial.isChecked()) == ([], False)


def test_ramp_limits_liftable_decks_and_gaps_are_typed(open_editor):
    editor = open_editor(tiny.ship("@a.", "a..").design)
    page = editor.particulars
    open_tab(editor, PARTICULARS)
    type_over(page.ramps.sheet, 0, 2, "2,1")
    type_over(page.ramps.sheet, 0, 3, "1,250")
    assert "can be read in two ways" in editor.findings.refusal.text()
    assert page.ramps.sheet.item(0, 3).text() == "no limit"
    for end, name in zip(page.ramps.ends, ("1-a3", "2-A3"), strict=True):
        QTest.keyClicks(end, name)
    click(page.ramps.add)
    pick(page.liftable.add, "Deck 2 raised")
    type_in(page.liftable.sheet.viewport().focusWidget(), 5.5)
    type_in(page.gaps["lane_m"], 1.4)
    assert editor.design.ramps == (RampNote("a", height_m=2.1), RampNote(ends=((0, (0, 2)), (1, (0, 2)))))
    assert editor.design.deck_settings == (DeckSetting("Deck 2 raised", ("2",), (("1", 5.5),)),)
    assert editor.design.gaps.lane_m == 1.4


def test_a_mistyped_row_stands_out_in_the_table_and_on_the_curve(open_editor):
    def ringed(chart):
        image = chart.grab().toImage()
        colours = (
            image.pixelColor(x, y) for x in range(0, image.width(), 3) for y in range(0, image.height(), 3)
        )
        return any(colour.red() > colour.blue() + 60 for colour in colours)

    editor = open_editor(TRACED)
    open_tab(editor, BOOKLET)
    table = editor.stability.hydrostatics
    assert editor.design.stability is None
    QApplication.clipboard().setText(arrangement.HYDROSTATICS)
    with answering(accept):
        click(table.paste)
    assert "row 4: off the curve" in warnings(editor)[0]
    assert [field for field, chart in table.curves.charts.items() if ringed(chart)] == ["km_m"]
    assert table.sheet.item(3, 2).background().color().name() == QColor(look.theme.trouble).name()
    open_tab(editor, 0)
    click_row(editor.findings.table, 0)
    assert editor.tabs.currentIndex() == BOOKLET
    type_over(table.sheet, 3, 2, 12.96)
    assert not ringed(table.curves.charts["km_m"])
    click(editor.stability.remove)
    assert editor.design == TRACED


def test_a_paste_waits_for_what_the_table_does_not_say(open_editor):
    def complete(dialog):
        assert "choose the column for: MCT" in dialog.verdict.text()
        QTest.keyClicks(dialog.choices[4], "MCT")
        assert "Row 2 cannot be read" in dialog.verdict.text()
        type_over(dialog.sheet, 2, 2, "14")
        assert not dialog.ok.isEnabled()
        dialog.activateWindow()
        QTest.qWaitForWindowActive(dialog)
        dialog.least_gm.setFocus(Qt.FocusReason.MouseFocusReason)
        settle()
        QTest.keyClicks(dialog.least_gm, "1.5")
        accept(dialog)

    editor = open_editor(TRACED)
    open_tab(editor, BOOKLET)
    QApplication.clipboard().setText("Draft\tDispl\tKM\tLCB\tMoment\n5\t900\t13\t20\t11\n4\t700\tl4\t21\t10")
    with answering(complete):
        click(editor.stability.hydrostatics.paste)
    assert editor.design.stability.hydrostatics == ((700, 4, 14, 21, 10, 1.5), (900, 5, 13, 20, 11, 1.5))


def test_a_page_of_a_pdf_is_placed_under_a_deck_whichever_way_it_lies(open_editor, tmp_path):
    writer = QPdfWriter(str(tmp_path / "ga.pdf"))
    with QPainter(writer) as painter:
        writer.newPage()
        painter.fillRect(
            writer.width() // 2, 0, writer.width() // 2, writer.height() // 3, Qt.GlobalColor.black
        )

    def place(dialog):
        type_in(dialog.page, 2)
        tap(dialog.view, (0.5, 1.2), (0.5, 0.2))
        QTest.keyClicks(dialog.distance, "100")
        accept(dialog)

    editor = open_editor(new_design())
    with answering(choose(tmp_path / "ga.pdf"), place):
        click(editor.decks.bar.drawing)
    settle()
    canvas = editor.decks.canvas
    # The bow is at the top of the page, so its top right corner lies forward and to starboard.
    assert colour_at(canvas, (100, 25)).lightness() < 90 < colour_at(canvas, (100, -25)).lightness()
    assert canvas.tool.kind is Tool.OUTLINE


def test_two_points_and_a_distance_give_metres(tmp_path):
    picture = Picture(tmp_path, 1, ((0, 0), (1, 1)), aft=(0.9, 0.5), fore=(0.1, 0.5), distance_m=80, aft_m=5)
    assert to_metres(picture).map(QPointF(0.5, 0.4)).toTuple() == pytest.approx((45, 10))


def test_a_ship_whose_picture_is_gone_opens_and_says_so(open_editor, tmp_path):
    picture = Picture(tmp_path / "gone.png", 1, ((0, 0), (1, 1)), (0, 0), (1, 0), 80)
    editor = open_editor(with_deck(TRACED, 0, replace(TRACED.decks[0], picture=picture)))
    assert "gone.png: there is no such picture" in editor.decks.canvas.trouble
    assert faults(editor) == []
    (tmp_path / "notes.png").write_text("not a picture")
    with answering(choose(tmp_path / "notes.png"), press("OK", "is not a PNG, JPEG or PDF")):
        click(editor.decks.bar.drawing)


def test_a_huge_or_damaged_picture_is_refused(qapp, tmp_path):
    png, jpeg = (arrangement.save_picture(tmp_path / name).read_bytes() for name in ("a.png", "a.jpg"))
    assert read_sheet(tmp_path / "a.jpg").image.width() == arrangement.WIDTH
    header = b"IHDR" + struct.pack(">II", 30_000, 20_000) + png[24:29]
    cases = {
        png[:12]
        + header
        + struct.pack(">I", zlib.crc32(header))
        + png[33:]: "30,000 × 20,000 pixels; the limit is 80 m",
        png[: len(png) // 2]: "damaged or incomplete",
        jpeg[: len(jpeg) // 2]: "damaged or incomplete",
        b"%PDF-1.7 and no more": "damaged or incomplete",
    }
    for number, (data, message) in enumerate(cases.items()):
        (tmp_path / f"bad{number}").write_bytes(data)
        with pytest.raises(InputError, match=f"bad{number}: .*{message}"):
            read_sheet(tmp_path / f"bad{number}")
