import pytest
import tiny
from counts import counts
from driver import (
    CTRL,
    LEFT,
    NONE,
    accept,
    answering,
    at,
    click,
    click_row,
    drag,
    key,
    pick_up,
    trigger,
    wait_until,
)
from floor_checks import cars, drawn, shut_off_deck, with_deck
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from tiny import lot, panels

from stowgui.drawing.scene import View
from stowgui.editing.moves import Edit, move
from stowgui.model.design import Obstacle
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel
from stowgui.rules.evaluator import evaluate
from stowgui.stowing.finishing import lay_out_after_edit
from stowgui.ui.mending.session import Stage

SHIP = tiny.ship("@a...", "-a...")
LOTS = lot("a", 0, 1, 20), lot("b", 0, 1, 30), lot("c", 0, 1, 10), lot("d", 0, 1, 10), lot("e", 0, 1, 20)
FULL = tiny.plan(SHIP, *LOTS, a="1-A5 1-A4", c="1-A3", e="1-A2 1-A1", b="2-A5 2-A4 2-A3", d="2-A2")
NEARLY_FULL = tiny.plan(SHIP, *LOTS[:3], LOTS[4], a="1-A5 1-A4", c="1-A3", e="1-A2 1-A1", b="2-A5 2-A4 2-A3")


def decks(plan, name):
    return {panel[0] for panel in panels(plan, name)}


def drop_on_title(window, source, deck):
    view = window.workspace.decks
    title = view.frames[deck].title_box.center().toPoint()
    pick_up(view, at(window, source))
    QTest.mouseMove(view, title)
    assert "Enter to make room" in window.workspace.drag.bubble.text
    QTest.mouseRelease(view, LEFT, NONE, title)


def answered(window):
    wait_until(lambda: window.workspace.mending.stage is not Stage.RUNNING)
    return window.workspace.mending.banner.text.text()


def test_put_here_and_make_room_on_a_full_ship(open_window):
    window = open_window(FULL)
    document, mending = window.document, window.workspace.mending
    drop_on_title(window, "1-A5", 1)
    assert (mending.banner.yes.text(), document.plan) == ("Put here and make room (Enter)", FULL)
    key(window, Qt.Key.Key_Return)
    assert answered(window) == "Put 20 of a on deck 2: 20 others move, 0 rehandles."
    assert (decks(document.shown.plan, "a"), document.plan) == ({"2"}, FULL)
    assert not window.menus.actions["save"].isEnabled()
    assert "a" in {change.lot for change in window.workspace.decks.changes}
    key(window, Qt.Key.Key_Escape)
    assert (document.shown.plan, document.is_modified, mending.banner.isVisible()) == (FULL, False, False)

    drop_on_title(window, "1-A5", 1)
    key(window, Qt.Key.Key_Return)
    answered(window)
    key(window, Qt.Key.Key_Return)
    assert (decks(document.plan, "a"), counts(document.evaluation)) == ({"2"}, (0, 0))
    assert all(parcel.pinned for parcel in document.plan.parcels_of["a"])
    assert not window.workspace.decks.changes
    key(window, Qt.Key.Key_Z, CTRL)
    assert (document.plan, document.undo_stack.count()) == (FULL, 1)


@pytest.mark.parametrize("keys", [(Qt.Key.Key_Escape,), (Qt.Key.Key_Z, CTRL)])
@pytest.mark.parametrize("waits", [False, True])
def test_giving_up_making_room_takes_back_the_half_made_drop(open_window, keys, waits):
    window = open_window(NEARLY_FULL)
    drop_on_title(window, "1-A5", 1)
    assert decks(window.document.plan, "a") == {"1", "2"}
    window.workspace.mending.accept()
    if waits:
        answered(window)
    key(window, *keys)
    assert (window.document.shown.plan, window.document.is_editable) == (NEARLY_FULL, True)


def test_undo_calls_off_a_mending_and_leaves_the_step_before_it(open_window):
    window = open_window(NEARLY_FULL)
    click(window.workspace.decks, at(window, "1-A3"))
    trigger(window, "ashore")
    trigger(window, "mend")
    trigger(window, "undo")
    assert (window.document.plan.unplaced, window.workspace.mending.stage) == ({"c": 10}, Stage.IDLE)


def test_a_drop_that_fits_in_part_and_its_mending_are_one_undo_step(open_window):
    window = open_window(NEARLY_FULL)
    drop_on_title(window, "1-A5", 1)
    assert decks(window.document.plan, "a") == {"1", "2"}
    click(window.workspace.mending.banner.yes)
    answered(window)
    click(window.workspace.mending.banner.yes)
    assert (decks(window.document.plan, "a"), window.document.undo_stack.count()) == ({"2"}, 1)
    trigger(window, "undo")
    assert window.document.plan == NEARLY_FULL


def test_a_drop_that_finds_room_but_no_floor_is_offered_room_once_it_is_laid_out(open_window):
    """The one panel of deck 2 has room for 20 cars by its CEU, and floor for the eight that are there."""
    lots = cars("a", 0, 1, 2), cars("b", 0, 1, 8)
    ship = drawn("@a..", "a", ceu=20)
    plan = lay_out_after_edit(tiny.plan(ship, *lots, a="1-A4", b="2-A1"))
    window = open_window(plan, View.BLOCKS)
    document, mending = window.document, window.workspace.mending
    drag(window, "1-A4", "2-A1")
    assert decks(document.plan, "a") == {"2"}
    wait_until(lambda: mending.stage is Stage.OFFERED)
    assert mending.banner.text.text().endswith("there is no floor for 2 vehicles.")
    key(window, Qt.Key.Key_Return)
    assert "2 others move" in answered(window)
    key(window, Qt.Key.Key_Return)
    assert (decks(document.plan, "a"), counts(document.evaluation)) == ({"2"}, (0, 0))
    key(window, Qt.Key.Key_Z, CTRL)
    assert document.plan == plan


def test_a_drop_that_has_moved_many_others_is_offered_room(open_window):
    """The lane on deck 2 has floor for one more car, but only if most of its 24 cars close up."""
    ship = with_deck(
        drawn("@a", "a" + "." * 11, ceu=8, pillar_m=0), 1, obstacles=(Obstacle(0, -0.8, 120, 4.8),)
    )
    plan = tiny.plan(ship, cars("a", 0, 1, 1), cars("b", 0, 1, 24), a="1-A1")
    rooms = tuple((ship.named[f"2-A{bay}"], 200) for bay in range(12, 0, -1))
    plan = plan.exchanging((), [Parcel("b", 24, 0, 1, rooms)])
    lane = [Vehicle("b", at, 0, 1, 1, (35 + 49 * at) / 10, -2.4, 180) for at in range(24)]
    plan = tiny.with_places(plan, [Vehicle("a", 0, 0, 1, 0, 5, 0, 180), *lane])
    window = open_window(plan, View.BLOCKS)
    mending = window.workspace.mending
    drag(window, "1-A1", "2-A6")
    wait_until(lambda: mending.stage is Stage.OFFERED)
    assert mending.banner.text.text().endswith("others had to move.")
    key(window, Qt.Key.Key_Return)
    assert "1 other moves" in answered(window)


@pytest.mark.parametrize(("switches", "rehandles"), [(0, 0), (1, 10), (2, 0)])
def test_a_car_for_a_deck_that_is_shut_off_has_the_choice_of_moves_or_rehandles(
    open_window, switches, rehandles
):
    plan = shut_off_deck()
    window = open_window(plan, View.BLOCKS)
    document, mending = window.document, window.workspace.mending
    drop_on_title(window, "1-A4", 2)
    key(window, Qt.Key.Key_Return)
    text = answered(window)
    assert (
        "The fewest moves: 0 others move, 10 rehandles" in text
        and "The fewest rehandles (shown): 10 others move" in text
    )
    for _ in range(switches):
        click(mending.banner.switch)
    key(window, Qt.Key.Key_Return)
    assert (decks(document.plan, "short"), counts(document.evaluation)) == ({"3"}, (0, rehandles))
    key(window, Qt.Key.Key_Z, CTRL)
    assert document.plan == plan


def test_an_offer_is_withdrawn_if_the_layout_finds_a_place_without_the_rehandles(open_window):
    """The car for B is given room in 2-A6, behind cars that stay aboard. Its block has floor only in front of them."""
    lots = cars("a", 0, 1, 1), cars("b", 0, 2, 26)
    plan = lay_out_after_edit(tiny.plan(drawn("@a", "a.....", ceu=9), *lots, a="1-A1", b="2-A4 2-A5 2-A6"))
    window = open_window(plan, View.BLOCKS)
    document, mending, behind = window.document, window.workspace.mending, tiny.parcel(plan, "a", "2-A6")
    after = evaluate(plan.exchanging(plan.parcels_of["a"], [behind]))
    document.apply(edit := Edit(document.evaluation, after, "Move", 1, (behind,)))
    mending.offer_room(edit, plan.parcels_of["a"], tiny.block(plan, "2-A6"))
    assert mending.stage is Stage.OFFERED
    wait_until(lambda: not document.plan.stale_decks)
    assert (counts(document.evaluation), mending.stage) == ((0, 0), Stage.IDLE)


def test_a_requested_move_that_cannot_be_met_says_why(open_window):
    window = open_window(
        FULL.with_parcels(parcel._replace(pinned=parcel.lot == "b") for parcel in FULL.parcels)
    )
    drop_on_title(window, "1-A5", 1)
    key(window, Qt.Key.Key_Return)
    assert "pinned" in answered(window)
    assert (window.document.is_editable, window.document.is_modified) == (True, False)


def test_room_is_not_offered_for_more_than_the_deck_holds(open_window):
    window = open_window(FULL)
    trigger(window, "select_all")
    drag(window, "1-A5", "2-A5")
    assert not window.workspace.mending.banner.isVisible()


@pytest.mark.parametrize("sentences", [1, 3, 12])
def test_the_banner_never_covers_a_deck(open_window, sentences):
    space = open_window(FULL).workspace
    QTest.qWait(50)
    view, banner, before = space.decks, space.mending.banner, space.decks.size()
    text = "Put 20 of a on deck 2: 20 others move. " * sentences
    banner.say(text, "Accept", "Undo the change", has_list=True, keep="Keep without mending")
    QTest.qWait(20)
    assert banner.y() >= view.y() + view.height() - 6
    assert banner.text.height() >= banner.text.heightForWidth(banner.text.width())
    assert sentences > 1 or view.size() == before
    banner.hide()
    wait_until(lambda: view.size() == before)


def test_a_banner_of_two_lines_leaves_the_decks_their_size(open_window):
    space = open_window(FULL).workspace
    QTest.qWait(50)
    before = space.decks.size()
    space.mending.banner.say("Put 20 of a on deck 2:\n20 others move.", "Accept", "Undo the change")
    QTest.qWait(20)
    assert space.decks.size() == before


def test_mending_a_warning_keeps_the_planners_latest_move(open_window):
    plan = tiny.plan(
        tiny.ship("..@a.", "...a."), lot("long", 0, 2), lot("short", 0, 1), long="2-A1", short="2-A5"
    )
    window = open_window(plan)
    edit = move(window.document.evaluation, plan.parcels[:1], tiny.block(plan, "1-A3"))
    window.document.apply(edit)
    put = panels(window.document.plan, "long")
    assert edit.cost == 10
    click(window.verdict)
    click_row(window.workspace.warnings.table, 0)
    click(window.buttons["mend"])
    assert "0 rehandles" in answered(window)
    key(window, Qt.Key.Key_Return)
    assert (panels(window.document.plan, "long"), counts(window.document.evaluation)) == (put, (0, 0))


def test_closing_a_panel_offers_to_mend_what_it_puts_ashore(open_window):
    window = open_window(tiny.plan(SHIP, lot("b", 0, 1, 30), b="2-A5 2-A4 2-A3"))
    click(window.workspace.decks, at(window, "2-A5"))
    trigger(window, "close_panel")
    assert "10 unplaced" in window.workspace.mending.banner.text.text()
    key(window, Qt.Key.Key_Return)
    answered(window)
    key(window, Qt.Key.Key_Return)
    assert (counts(window.document.evaluation), len(window.document.plan.closed)) == ((0, 0), 1)
    assert window.document.undo_stack.count() == 1


@pytest.mark.parametrize("how", ["menu", "port"])
def test_a_whole_ports_cargo_is_selected(open_window, how):
    plan = tiny.plan(SHIP, lot("a", 0, 1), lot("b", 0, 1), lot("c", 0, 2), a="1-A3", b="2-A3", c="1-A5")
    window = open_window(plan)
    if how == "menu":
        click(window.workspace.decks, at(window, "1-A3"))
        trigger(window, "select_pod")
    else:
        rotation = window.workspace.ports.rotation
        QTest.mouseDClick(rotation, LEFT, NONE, rotation.box_of(1).center().toPoint())
    assert {piece.lot for piece in window.document.selection} == {"a", "b"}


def test_changes_since_the_final_revision_are_listed_and_marked(open_window):
    def sign(dialog):
        QTest.keyClicks(dialog.name, "Ada")
        accept(dialog)

    window = open_window(tiny.plan(SHIP, lot("a", 0, 1), lot("b", 0, 1), a="1-A5", b="1-A4"))
    with answering(sign):
        trigger(window, "finalise")
    drag(window, "1-A4", "2-A5")
    key(window, Qt.Key.Key_5, CTRL)
    page = window.workspace.side.pages.pages["Changes"]
    assert page.title.text() == "Vehicles changed since revision 1: 10 moved"
    assert [change.filled for change in window.workspace.decks.changes] == [("2-A5",)]
    key(window, Qt.Key.Key_5, CTRL)
    assert not window.workspace.decks.changes
