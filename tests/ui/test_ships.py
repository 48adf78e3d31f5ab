from dataclasses import replace

import pytest
import tiny
from driver import (
    CTRL,
    LEFT,
    NONE,
    accept,
    answering,
    choose,
    click,
    click_row,
    key,
    press,
    trigger,
    wait_until,
)
from editor_driver import faults, open_tab, pick, settle, take, type_in
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from stowgui.formats.library import find_ship, own_ships_folder
from stowgui.formats.sharing import SharedFile
from stowgui.formats.ship_file import read_design, write_design
from stowgui.model.bundled import bundled
from stowgui.model.ship import Ship
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.ui.editor.tools import Tool
from stowgui.ui.editor.window import ShipEditor


def cell(editor, deck, row, bay, dx=0.5):
    settle()
    xs, y = editor.design.bay_lines_m, editor.design.centre_m((row, bay))[1]
    return (
        editor.decks.overview.to_pixels(deck)
        .map(QPointF(xs[bay] + dx * (xs[bay + 1] - xs[bay]), y))
        .toPoint()
    )


def use(editor, tool, *where):
    take(editor, tool)
    click(editor.decks.overview, cell(editor, *where))
    settle()


def test_the_picker_changes_ship_and_deck_settings(open_window):
    def choose_ship(dialog):
        assert (
            "The decks are not drawn, so cargo is planned by panels. The ship has no stability data."
            in dialog.facts.text()
        )
        click_row(dialog.table, [path and path.stem for path in dialog.table.rows.items].index("pctc-7500"))
        assert dialog.table.selectionModel().selectedRows()[0].data() == "PCTC 7500"
        assert "7,500 CEU" in dialog.facts.text()
        assert "so each vehicle gets its own place. The stability data is illustrative" in dialog.facts.text()
        QTest.qWait(5)
        click(dialog.boxes["Deck 6 raised"])
        assert "6,814 CEU" in dialog.facts.text()
        accept(dialog)

    window = open_window(tiny.plan(tiny.ship("@."), tiny.lot("a", 0, 1), a="1-A2"))
    with answering(choose_ship):
        click(window.buttons["ship"])
    assert window.document.plan.ship == find_ship("pctc-7500", ["Deck 6 raised"])
    assert window.document.plan.unplaced == {"a": 10}
    assert not window.grab().isNull()


def test_a_ship_is_drawn_mended_saved_and_used(open_window):
    def draw(editor):
        pick(editor.decks.bar.add, "Above this one, as a copy")
        assert faults(editor) == ["deck 2: 8 unreachable panels (2-A1, 2-A2, 2-A3 and 5 more)"]
        use(editor, Tool.RAMP, 0, 0, 3)
        assert "unpaired ramp a" in faults(editor)[0]
        assert (0, (0, 3)) in editor.decks.overview.faults[0].places
        assert not editor.grab().isNull()
        use(editor, Tool.RAMP, 1, 0, 3)
        assert faults(editor) == []
        planned = empty_plan(Ship(editor.design))
        assert [set(block) for block in editor.decks.overview.blocks[1].blocks] == [
            {planned.ship.panels[panel].cell for panel in block.panels}
            for block in planned.blocks
            if block.deck == 1 and not block.is_path
        ]

        take(editor, Tool.CASING)
        QTest.mousePress(editor.decks.overview, LEFT, NONE, cell(editor, 1, 1, 0))
        QTest.mouseMove(editor.decks.overview, cell(editor, 1, 1, 2))
        QTest.mouseRelease(editor.decks.overview, LEFT, NONE, cell(editor, 1, 1, 2))
        assert editor.design.decks[1].map == ("...a", "###.")
        key(editor, Qt.Key.Key_Z, CTRL)
        assert editor.design.decks[1].map == ("...a", "....")

        use(editor, Tool.BULKHEAD, 1, 1, 1, 0.95)
        editor.decks.forms.deck["height_m"].setValue(2.2)
        editor.decks.forms.panel["max_vehicle_t"].setValue(3)
        accept(editor)

    window = open_window(empty_plan(tiny.ship("@... ....")))
    with answering(draw, choose(own_ships_folder() / "mine.toml"), press("Use this ship")):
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


def test_a_ship_with_faults_is_saved_for_later_and_not_offered_to_the_plan(open_window, tmp_path):
    def spoil(editor):
        use(editor, Tool.ERASE, 0, 0, 0)
        accept(editor)

    window = open_window(empty_plan(tiny.ship("@..")))
    with answering(spoil, press("Save for later", "1 fault"), choose(tmp_path / "later.toml")):
        trigger(window, "edit_ship")
    assert read_design(tmp_path / "later.toml", check=False).decks[0].map == ("-..",)
    assert window.document.plan.ship == tiny.ship("@..")


def test_the_plan_s_ship_is_edited_in_her_own_file_with_its_comments(open_window):
    def rename(editor):
        type_in(editor.decks.forms.ship["name"], "<b>Tern</b>")
        assert editor.isVisible()
        accept(editor)

    path = own_ships_folder() / "mine.toml"
    path.parent.mkdir(parents=True)
    path.write_text("# Checked by the yard.\n" + write_design(path, tiny.ship("@..").design).text)
    window = open_window(empty_plan(find_ship("mine")))
    with answering(rename, press("Not now")):
        trigger(window, "edit_ship")
    assert path.read_text().startswith('# Checked by the yard.\nformat = 1\nname = "<b>Tern</b>"')


@pytest.mark.parametrize("path", sorted(bundled("ship_library").glob("*.toml")), ids=lambda path: path.stem)
def test_a_library_ship_opened_and_saved_unchanged_is_the_same_file(qtbot, tmp_path, path):
    def look_through(editor):
        for tab in (1, 2, 0) if path.stem == "teaching" else ():
            open_tab(editor, tab)
        assert faults(editor) == []
        assert editor.document.undo_stack.count() == 0
        accept(editor)

    with answering(look_through, choose(tmp_path / "copy.toml")):
        ShipEditor.edit(None, path)
    assert (tmp_path / "copy.toml").read_text() == path.read_text()


def test_a_file_that_changed_under_the_editor_is_not_saved_over(qtbot, tmp_path):
    def rename(editor):
        assert SharedFile(path).holder()
        type_in(editor.decks.forms.ship["name"], "Mine")
        path.write_text(path.read_text().replace("Tiny", "Theirs"))
        accept(editor)

    path = write_design(tmp_path / "s.toml", tiny.ship("@..").design).path
    with answering(rename, press("Save a copy…", "has changed on disk"), choose(tmp_path / "copy.toml")):
        assert ShipEditor.edit(None, path) == tmp_path / "copy.toml"
    assert (read_design(path).name, read_design(tmp_path / "copy.toml").name) == ("Theirs", "Mine")
    assert not list(tmp_path.glob("*.lock"))


def test_the_window_doubts_the_ship_of_a_plan(open_window):
    design = find_ship("teaching").design
    sunk = replace(design, decks=(replace(design.decks[0], floor_m=-16), *design.decks[1:]))
    findings = open_window(tiny.plan(Ship(sunk), tiny.lot("a", 0, 1))).workspace.findings
    wait_until(lambda: not findings.unchecked)
    assert any("16 m below the keel" in warning.text for warning in findings.verdict.warnings)


def test_the_picker_lists_a_library_ship_once_and_keeps_her_decks_as_set(open_window):
    def look(dialog):
        assert None not in dialog.table.rows.items
        assert dialog.table.chosen[0].stem == "pctc-7500" and dialog.boxes["Deck 6 raised"].isChecked()
        accept(dialog)

    window = open_window(empty_plan(find_ship("pctc-7500", ["Deck 6 raised"])))
    with answering(look):
        click(window.buttons["ship"])
