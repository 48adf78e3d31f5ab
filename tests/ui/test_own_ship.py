"""The whole job, as a new user does it: from a drawing and a booklet to an exported plan."""

import json

import arrangement
import paper_booklet
import pytest
from driver import accept, answering, choose, click, trigger, wait_until
from editor_driver import (
    choose_in,
    faults,
    open_tab,
    pick,
    placing,
    pull,
    settle,
    take,
    tap,
    type_in,
    type_over,
    warnings,
)
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from stowgui.formats.library import find_ship, own_ships_folder
from stowgui.formats.plan_file import plan_text
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.planning.budget import Options
from stowgui.ui.editor.tools import Tool
from stowgui.ui.editor.window import BOOKLET, PARTICULARS

BOOKINGS = """Booking,POL,POD,Type,Units,CEU per unit,Height (m),Weight (t)
B1,1,2,Saloon,160,1.25,1.5,1.4
B2,1,3,Small car,200,1.0,1.5,1.1
B3,1,3,Lorry,12,4.0,3.6,12
"""


def trace_outline(editor, deck):
    canvas = editor.decks.canvas
    settle()
    tap(canvas, *arrangement.PORT_SIDES[deck])
    QTest.keyClick(canvas, Qt.Key.Key_Return)
    settle()


def describe_deck(editor, **figures):
    for key, value in figures.items():
        type_in(editor.decks.forms.deck[key], value)


def trace_main_deck(editor):
    page, canvas = editor.decks, editor.decks.canvas
    type_in(page.forms.ship["name"], "Little Tern")
    describe_deck(editor, name="2", floor_m=7.5, height_m=4.2)
    click(page.bar.drawing)
    trace_outline(editor, "2")
    take(editor, Tool.BAYS)
    pull(canvas, (12, 7), (9, 7))
    pull(canvas, (24, 7), (20, 7))
    click(page.strip.repeat)
    take(editor, Tool.ROWS)
    pull(canvas, (50, -5), (50, -4.5))
    take(editor, Tool.OBSTACLE)
    pull(canvas, (9, -12), (17, -8))
    take(editor, Tool.PILLAR)
    pull(canvas, (27, -9.5), (71, -9.5))
    take(editor, Tool.QUAY)
    pull(canvas, (0, 5), (0, 11))


def trace_other_decks(editor):
    page, canvas = editor.decks, editor.decks.canvas
    pick(page.bar.add, "Above this one")
    pick(page.bar.copy, "Deck 2")
    describe_deck(editor, height_m=2.2)
    take(editor, Tool.RAMP)
    pull(canvas, (54, 6), (63, 10.5))
    choose_in(page.strip.choices[2], "Parked on")
    pick(page.bar.add, "Below all the others")
    describe_deck(editor, floor_m=4.9, height_m=2.2)
    click(page.bar.drawing)
    trace_outline(editor, "1")
    take(editor, Tool.RAMP)
    pull(canvas, (41, 6), (32, 10.5))
    open_tab(editor, PARTICULARS)
    type_over(editor.particulars.frames.sheet, 0, 1, 0.7)


def enter_booklet(editor):
    open_tab(editor, BOOKLET)
    page = editor.stability
    type_in(page.boxes["datum", "x_m"], 50)
    QApplication.clipboard().setText(paper_booklet.text(paper_booklet.HYDROSTATICS).replace("12.96", "19.26"))
    click(page.hydrostatics.paste)
    for at, table in enumerate((page.tanks, page.consumables), 1):
        page.tables.setCurrentIndex(at)
        click(table.open)
    figures = {
        "lightship": {"t": 5400, "lcg_m": 0.5, "vcg_m": 10.2},
        "draught_m": {0: 3.8, 1: 6.2},
        "trim_m": {0: -0.3, 1: 1.2},
    }
    for key, parts in figures.items():
        for part, value in parts.items():
            type_in(page.boxes[key, part], value)


def correct_the_mistyped_km(dialog):
    click(dialog.estimate)
    assert "Check row 4" in dialog.verdict.text()
    row = next(at for at in range(dialog.sheet.rowCount()) if dialog.sheet.item(at, 2).text() == "19.26")
    type_over(dialog.sheet, row, 2, "12.96")
    accept(dialog)


def take_estimates(dialog):
    settle()
    if dialog.estimate.isVisible():
        click(dialog.estimate)
    accept(dialog)


def build_the_ship(editor):
    trace_main_deck(editor)
    trace_other_decks(editor)
    enter_booklet(editor)
    assert faults(editor) == []
    assert warnings(editor) == []
    accept(editor)


def new_ship(picker):
    click(next(button for button in picker.findChildren(QPushButton) if button.text() == "New ship…"))
    assert picker.name.text() == "Little Tern"
    assert "The ship has stability data" in picker.facts.text()
    accept(picker)


def test_from_a_drawing_and_a_booklet_to_an_exported_plan(open_window, tmp_path):
    picture = arrangement.save_picture(tmp_path / "arrangement.png")
    booklet = paper_booklet.save_workbook(tmp_path / "booklet.xlsx")
    (tmp_path / "bookings.csv").write_text(BOOKINGS)
    window = open_window(empty_plan(find_ship("teaching")))
    with answering(
        new_ship,
        build_the_ship,
        choose(picture),
        placing("2", is_first=True),
        placing("1", is_first=False),
        correct_the_mistyped_km,
        *[choose(booklet), take_estimates] * 2,
        choose(own_ships_folder() / "little-tern.toml"),
    ):
        click(window.buttons["ship"])
    design = window.document.plan.ship.design
    assert design == find_ship("little-tern").design
    assert [deck.map[2] for deck in design.decks] == ["-...b....-", "@.b.a....-", "......a..-"]
    assert [len(design.ramps_on(deck)) for deck in design.decks] == [1, 2, 1]
    assert (design.decks[1].doors[0].width_m, design.frames.x_of(100)) == pytest.approx((6, 70), abs=0.2)
    assert design.bay_lines_m[1:-1] == pytest.approx(arrangement.PILLAR_XS, abs=1)
    assert design.row_lines_m[1:-1] == pytest.approx(arrangement.PILLAR_YS, abs=0.2)
    for deck in design.decks:
        assert sum(deck.outline[:4], ()) == pytest.approx(sum(arrangement.PORT_SIDES[deck.name], ()), abs=0.2)
        assert deck.capacity_ceu > 180
    assert design.stability.hydrostatics[3][:4] == (7895, 5, 12.96, 51.03)
    assert {"mct", "tank_free_surfaces"} <= set(design.stability.estimated)
    assert design.stability.consumables.t == 500

    picture.unlink()
    with answering(choose(tmp_path / "bookings.csv"), accept):
        trigger(window, "open")
    window.runs.options = Options(None, 5)
    click(window.buttons["plan"])
    wait_until(lambda: not window.runs.is_running)
    with answering(choose(tmp_path / "plan.json")):
        trigger(window, "json")
    report = json.loads((tmp_path / "plan.json").read_text())
    assert (report["ship"], report["unplaced"], report["rehandles"]) == ("Little Tern", [], 0)
    assert len(report["vehicles"]) == 372
    assert [condition["breaches"] for condition in report["conditions"]] == [[], []]
    assert "arrangement.png" not in plan_text(window.document.plan)
