import pytest
import tiny
from driver import CTRL, LEFT, NONE, accept, answering, choose, click, click_row, key, press, trigger
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from stowgui.editing import ship_edits
from stowgui.formats.library import find_ship, own_ships_folder
from stowgui.formats.ship_file import read_design, write_design
from stowgui.model.errors import InputError
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.ui.editor.canvas import Tool
from stowgui.ui.editor.window import ShipEditor


def cell(editor, deck, row, bay, dx=0.5):
    QTest.qWait(5)
    return editor.canvas.frames[deck].transform.map(QPointF(bay + dx, row + 0.5)).toPoint()


def use(editor, tool, *where):
    editor.tools[tool].trigger()
    click(editor.canvas, cell(editor, *where))
    QTest.qWait(5)


def faults(editor):
    return [fault.message for fault in editor.faults.rows.items]


def test_the_picker_changes_ship_and_deck_settings(open_window):
    def pick(dialog):
        click_row(dialog.table, [path and path.stem for path in dialog.table.rows.items].index("pctc-7500"))
        assert "7,500 CEU" in dialog.facts.text()
        QTest.qWait(5)
        click(dialog.boxes["Deck 6 raised"])
        assert "6,814 CEU" in dialog.facts.text()
        accept(dialog)

    window = open_window(tiny.plan(tiny.ship("@."), tiny.lot("a", 0, 1), a="1-A2"))
    with answering(pick):
        click(window.buttons["ship"])
    assert window.document.plan.ship == find_ship("pctc-7500", ["Deck 6 raised"])
    assert window.document.plan.unplaced == {"a": 10}
    assert not window.grab().isNull()


def test_a_ship_is_drawn_mended_saved_and_used(open_window):
    def draw(editor):
        next(
            action
            for action in editor.findChildren(type(editor.tools[Tool.RAMP]))
            if action.text() == "Copy deck"
        ).trigger()
        QTest.qWait(5)
        assert faults(editor) == ["deck 2: 8 unreachable panels (2-A1, 2-A2, 2-A3 and 5 more)"]
        use(editor, Tool.RAMP, 0, 0, 3)
        assert "unpaired ramp a" in faults(editor)[0]
        assert (0, (0, 3)) in editor.canvas.faulty
        assert not editor.grab().isNull()
        use(editor, Tool.RAMP, 1, 0, 3)
        assert faults(editor) == []
        assert sum(block.deck == 1 for block in editor.canvas.scene.plan.blocks) == 3

        editor.tools[Tool.CASING].trigger()
        QTest.mousePress(editor.canvas, LEFT, NONE, cell(editor, 1, 1, 0))
        QTest.mouseMove(editor.canvas, cell(editor, 1, 1, 2))
        QTest.mouseRelease(editor.canvas, LEFT, NONE, cell(editor, 1, 1, 2))
        assert editor.design.decks[1].map == ("...a", "###.")
        key(editor, Qt.Key.Key_Z, CTRL)
        assert editor.design.decks[1].map == ("...a", "....")

        use(editor, Tool.BULKHEAD, 1, 1, 1, 0.95)
        editor.forms.deck["height_m"].setValue(2.2)
        editor.forms.panel["max_vehicle_t"].setValue(3)
        accept(editor)

    window = open_window(empty_plan(tiny.ship("@... ....")))
    with answering(draw, choose(own_ships_folder() / "mine.toml"), press("Use it")):
        trigger(window, "edit_ship")
    ship = window.document.plan.ship
    assert ship == find_ship("mine")
    assert ship.panels[ship.named["2-B2"]].limits[:2] == (2.2, 3)
    assert ship.named["2-B3"] not in ship.beside[ship.named["2-B2"]]


def test_a_file_with_faults_opens_in_the_editor_and_closing_asks_about_changes(open_window, tmp_path):
    def mend(editor):
        assert faults(editor) == ["no quay ramp: no panel (marked @) meets the quay"]
        assert not editor.grab().isNull()
        use(editor, Tool.QUAY, 0, 0, 0)
        editor.reject()

    write_design(tmp_path / "s.toml", tiny.ship("...").design)
    with answering(mend, press("Save")):
        ShipEditor.edit(open_window(empty_plan(find_ship("teaching"))), tmp_path / "s.toml")
    assert read_design(tmp_path / "s.toml").decks[0].map == ("@..",)


def test_removing_a_deck_takes_its_settings_and_the_panel_limit_holds():
    design = ship_edits.without_deck(find_ship("pctc-7500").design, 3)
    assert [setting.closes for setting in design.deck_settings] == [(), ("6",), ("8",)]
    with pytest.raises(InputError, match="10,000 panels"):
        ship_edits.with_new_deck(ship_edits.resized(ship_edits.new_design(), 100, 100), 0, copy=False)


def test_painting_keeps_each_panel_s_capacity_and_a_deck_between_two_is_named_so():
    design = tiny.ship("@a.", "a..").design
    assert ship_edits.marked(design, (0, (0, 2)), "#").decks[0].capacity_ceu == 20
    assert [deck.name for deck in ship_edits.with_new_deck(design, 0, copy=True).decks] == ["1", "1A", "2"]
