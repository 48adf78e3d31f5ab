"""The blocks, and the jobs that a planner does on them with the mouse."""

import pytest
import tiny
from driver import (
    CTRL,
    LEFT,
    NONE,
    answering,
    at,
    choose,
    click,
    click_row,
    drag,
    key,
    pick_up,
    trigger,
    wait_until,
)
from laid_out import laid_out
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from tiny import block, lot, panels

from stowgui.drawing.block_tags import place_tags
from stowgui.drawing.scene import View
from stowgui.drawing.theme import CARGO_COLOURS, cargo_colour
from stowgui.formats.verdict import State
from stowgui.samples.bundled import sample_plan
from stowgui.ui.cards import Cards
from stowgui.ui.mending.session import Stage
from stowgui.ui.panels.cargo_rows import TripRow

SHIP = tiny.ship("..@a...", "...a...")
LOTS = lot("a", 0, 2), lot("b", 0, 2), lot("c", 0, 1), lot("d", 0, 3, 20)
PLAN = tiny.plan(SHIP, *LOTS, a="1-A7", b="1-A6", c="1-A5", d="2-A7 2-A6")


@pytest.fixture
def window(open_window):
    return open_window(PLAN, view=None)


def tags(window, panel):
    view, own = window.workspace.decks, block(window.document.plan, panel)
    placed = place_tags(view.scene, own.deck, view.frames[own.deck])
    return {tag.chip.text: tag.box.center().toPoint() for tag in placed if tag.block == own}


def corner(window, panel):
    """Clear of the tag."""
    return at(window, panel) + QPoint(25, 35)


def selected(window):
    return sorted(piece.lot for piece in window.document.selection)


def test_the_window_opens_on_the_blocks_with_their_number_fill_and_cargo(window):
    own, view = block(PLAN, "1-A5"), window.workspace.decks
    assert window.view_switch.buttons[View.BLOCKS].isChecked()
    assert list(tags(window, "1-A5")) == [own.name, "100%", "C ×20", "B ×10"]
    assert list(tags(window, "1-A1"))[1:] == ["20 CEU"]
    assert "100% of 30 CEU, entry at 1-A5\n20 for C\n10 for B" in view.text_at(
        corner(window, "1-A6").toPointF()
    )
    ports = {cargo_colour(port).name() for port in range(CARGO_COLOURS)}
    assert view.grab().toImage().pixelColor(corner(window, "1-A6")).name() not in ports
    click(window.view_switch.buttons[View.PORTS])
    assert view.grab().toImage().pixelColor(corner(window, "1-A6")).name() in ports


def test_single_vehicles_need_a_drawn_ship_and_the_view_is_remembered(open_window):
    assert not open_window(PLAN, view=None).view_switch.buttons[View.VEHICLES].isEnabled()
    drawn = laid_out()
    window = open_window(drawn, view=None)
    assert window.workspace.decks.standing(0) is None
    click(window.view_switch.buttons[View.VEHICLES])
    assert len(window.workspace.decks.standing(0)) == 18
    assert open_window(drawn, view=None).document.view is View.VEHICLES


def test_block_numbers_show_among_the_ports_while_dragging_and_stepping(open_window):
    window = open_window(PLAN)
    view, names = window.workspace.decks, {own.name for own in PLAN.blocks if not own.is_path}
    assert not view.numbers
    pick_up(view, at(window, "1-A5"))
    assert {number.chip.text for number in view.numbers} == names
    QTest.keyClick(view, Qt.Key.Key_Escape)
    QTest.mouseRelease(view, LEFT)
    assert not view.numbers
    click(window.buttons["step"])
    assert {number.chip.text for number in view.numbers} == names


def test_two_methods_are_offered_beside_plan(window):
    assert window.method.count() == 2
    QTest.keyClick(window.method, Qt.Key.Key_Down)
    assert (window.runs.method, window.method.currentText()) == ("bt-ca-r", "CFB + AVCO + RCS")


@pytest.mark.parametrize(
    ("view", "grabs"), [(View.BLOCKS, ["abc", "ab", "b", "b"]), (View.PORTS, ["ab", "b", "b"])]
)
def test_what_is_labelled_is_grabbed_and_each_click_narrows_it(open_window, view, grabs):
    window = open_window(PLAN, view)
    # Far enough out that the labels count ports and not lots.
    window.workspace.decks.setMaximumWidth(300)
    wait_until(lambda: window.workspace.decks.frames[0].bay < 40)
    box = window.workspace.decks.panel_box(SHIP.named["1-A6"])
    for lots in grabs:
        click(window.workspace.decks, QPoint(round(box.center().x()), round(box.bottom()) - 2))
        assert selected(window) == list(lots)


def test_a_port_s_tag_takes_its_cargo_out_of_a_selected_block(window):
    click(window.workspace.decks, corner(window, "1-A6"))
    pick_up(window.workspace.decks, tags(window, "1-A5")["B ×10"])
    assert [piece.lot for piece in window.workspace.drag.pieces] == ["c"]


def test_a_lot_that_runs_through_two_blocks_is_dragged_block_by_block(open_window):
    plan = tiny.plan(SHIP, lot("a", 0, 1, 25), a="1-A5 1-A4 1-A6")
    window = open_window(plan, View.BLOCKS)
    assert "B ×15" in tags(window, "1-A5")
    drag(window, "1-A5", "2-A1")
    assert sum(p.units for p in window.document.plan.parcels if window.document.plan.deck_of(p) == 1) == 15
    assert "1-A4" in panels(window.document.plan, "a")
    tiny.assert_valid(window.document.plan)


def test_a_badge_says_how_little_fits_beside_what_it_costs(open_window):
    lots = lot("a", 0, 2, 20), lot("late", 1, 3, 19)
    plan = tiny.plan(SHIP, *lots, a="2-A7 2-A6", late="1-A1 1-A2")
    window = open_window(plan, View.BLOCKS)
    pick_up(window.workspace.decks, corner(window, "2-A7"))
    wait_until(lambda: not window.workspace.drag.is_marking)
    assert window.workspace.decks.marks[block(plan, "1-A1")].badge == "1/20 +1"


def test_select_this_block_and_swap_blocks(open_window):
    window = open_window(PLAN)
    view = window.workspace.decks
    click(view, at(window, "1-A5"))
    trigger(window, "select_block")
    assert selected(window) == ["a", "b", "c"]
    trigger(window, "swap_blocks")
    QTest.mouseMove(view, at(window, "2-A7"))
    assert "Swap 30 for B and C with 20 of d" in window.workspace.drag.bubble.text
    click(view, at(window, "2-A7"))
    plan = window.document.plan
    assert [panels(plan, name) for name in "cd"] == [{"2-A5"}, {"1-A7", "1-A6"}]
    assert (window.document.evaluation.rehandles, window.document.undo_stack.count()) == (0, 1)


def test_a_long_cargo_list_shows_trips_that_open(open_window):
    lots = [lot(f"l{number:02}", 0, 1 + number % 2, 2) for number in range(14)]
    window = open_window(tiny.plan(SHIP, *lots))
    table = window.workspace.cargo.ashore
    assert [table.rows.text(0, column) for column in (0, 1)] == ["▸ A → B, 7 lots", "14"]
    assert len(table.rows.items) == 2
    click_row(table, 1)
    assert selected(window) == [own.id for own in lots[1::2]]
    click(table.viewport(), QPoint(26, 8))
    assert [isinstance(row, TripRow) for row in table.rows.items] == [True, *[False] * 7, True]
    assert [row.trip for row in table.chosen] == [(0, 2)]


def test_the_plan_s_shortcuts_work_from_the_search_box(window):
    drag(window, "2-A7", "2-A1")
    key(window, Qt.Key.Key_F, CTRL)
    QTest.keyClicks(window.workspace.cargo.search, "d")
    key(window, Qt.Key.Key_Delete)
    assert not window.document.plan.unplaced
    key(window, Qt.Key.Key_Z, CTRL)
    assert (window.document.plan, window.workspace.cargo.search.text()) == (PLAN, "d")


def test_a_warning_far_down_the_list_is_shown_whole(qtbot):
    qtbot.addWidget(cards := Cards(str))
    cards.show()
    cards.show_items(["A title\n" + "and a line\n" * 9 + "the other party"] * 60)
    cards.scrollToBottom()
    assert cards.rowAt(0) > 30
    assert (
        cards.rowHeight(cards.rowAt(0))
        == cards.rowHeight(0)
        > 3 * cards.verticalHeader().defaultSectionSize()
    )


def test_a_block_s_cargo_is_dragged_into_a_conflict_and_back(open_window):
    lots = lot("a", 0, 2), lot("b", 0, 2), lot("late", 1, 3)
    window = open_window(tiny.plan(SHIP, *lots, a="1-A1", b="1-A2", late="1-A7"), view=None)
    space, view, document = window.workspace, window.workspace.decks, window.document
    pick_up(view, corner(window, "1-A1"))
    QTest.mouseMove(view, corner(window, "1-A5"))
    assert "Move 20 for C to block" in space.drag.bubble.text
    assert "+10 rehandles at C" in space.drag.bubble.text
    QTest.mouseRelease(view, LEFT, NONE, corner(window, "1-A5"))
    assert document.evaluation.rehandles == 10
    click(window.verdict)
    assert space.warnings.table.rows.text(0, 0).startswith(
        "C: 10 rehandles\n10 vehicles for D block 20 for discharge"
    )

    pick_up(view, tags(window, "1-A5")["C ×20"])
    QTest.mouseMove(view, corner(window, "1-A1"))
    assert "−10 rehandles at C" in space.drag.bubble.text
    QTest.mouseRelease(view, LEFT, NONE, corner(window, "1-A1"))
    assert panels(document.plan, "a") | panels(document.plan, "b") == {"1-A1", "1-A2"}
    assert document.evaluation.rehandles == 0
    wait_until(lambda: not space.warnings.table.rows.items)


def test_a_plan_is_signed_and_exported(window, tmp_path):
    def sign(dialog):
        assert not dialog.ok.isEnabled()
        QTest.keyClicks(dialog.name, "Ada Planner")
        click(dialog.ok)

    def export(dialog):
        wait_until(dialog.ok.isEnabled)
        click(dialog.ok)

    wait_until(lambda: window.verdict.caption.state is State.OK)
    with answering(sign):
        click(window.buttons["finalise"])
    assert window.document.plan.revision.is_final
    with answering(export, choose(tmp_path / "plan.pdf")):
        click(window.buttons["pdf"])
    text = PdfReader(tmp_path / "plan.pdf").pages[0].extract_text().replace("\t", " ")
    assert "Ada Planner" in text
    assert "final" in text.casefold()


def test_room_is_made_for_the_part_of_a_lot_that_is_in_a_block(open_window):
    plan = tiny.plan(SHIP, lot("a", 0, 1, 25), lot("b", 0, 1, 25), a="1-A5 1-A4 1-A6", b="2-A1 2-A2 2-A3")
    window = open_window(plan, View.BLOCKS)
    mending = window.workspace.mending
    drag(window, "1-A5", "2-A1")
    key(window, Qt.Key.Key_Return)
    wait_until(lambda: mending.stage is Stage.SHOWN)
    key(window, Qt.Key.Key_Return)
    after = window.document.plan
    assert sum(parcel.units for parcel in after.parcels_of["a"] if after.deck_of(parcel) == 1) == 15
    assert not after.unplaced


def test_twelve_decks_fill_the_debuggers_width_on_a_small_screen(open_window):
    window = open_window(sample_plan("asia-europe"), View.BLOCKS)
    window.resize(1366, 730)
    trigger(window, "step")
    QApplication.processEvents()
    view = window.workspace.decks
    boxes = [frame.box for frame in view.frames.values()]
    assert max(box.right() for box in boxes) - min(box.left() for box in boxes) > 0.9 * view.width()
