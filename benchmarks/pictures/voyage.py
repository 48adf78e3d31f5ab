"""The guide's voyage, from the booking list to the tally, step by step as the guide tells it."""

from typing import Any

import pypdfium2
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from screen import close, mouse

from pictures.saving import (
    ROOT,
    driver,
    open_small_window,
    save_dialog,
    save_image,
    save_widget,
    save_window,
    wait_for_checks,
    wait_until,
)
from stowgui.drawing.pdf.document import PdfDocument
from stowgui.drawing.scene import View
from stowgui.formats.library import find_ship
from stowgui.formats.pdf_options import PdfOptions
from stowgui.planning.blocks.cfb import empty_plan
from stowgui.ui.mending.session import Stage
from stowgui.ui.panels.side import PORT_STAY, STABILITY
from stowgui.ui.window import MainWindow

SAMPLES = ROOT / "resources" / "samples"
NAGOYA = 1
MOVED_LOT = "J03"


def take() -> None:
    window = open_small_window(empty_plan(find_ship("pctc-4870")))
    for step in (plan, move_a_lot, update_bookings, set_gangs, sign, export, enter_tally, show_rules):
        step(window)
    close(window)


def plan(window: MainWindow) -> None:
    def confirm_the_ports(dialog: Any) -> None:
        driver.click(dialog.confirm)
        save_dialog("import", (1240, 560))(dialog)

    with driver.answering(driver.choose(SAMPLES / "japan-europe.csv"), confirm_the_ports):
        driver.trigger(window, "open")
    driver.trigger(window, "plan")
    wait_for_checks(window)
    window.document.show_moment(NAGOYA)
    for view, name in ((View.BLOCKS, "blocks"), (View.PORTS, "window")):
        window.document.show_view(view)
        save_window(window, name)
    window.workspace.side.pages.open(STABILITY)
    save_window(window, "stability")
    window.workspace.side.show_cargo()
    window.document.show_view(View.VEHICLES)
    window.workspace.decks.fit_deck(5)
    save_window(window, "vehicles")
    window.workspace.decks.fit_all()
    window.document.show_view(View.PORTS)


def move_a_lot(window: MainWindow) -> None:
    """The vans are dragged to the block of another deck that takes most of them with no rehandle."""
    document, view, drag = window.document, window.workspace.decks, window.workspace.drag
    before = document.plan
    parcel = max(before.parcels_of[MOVED_LOT], key=lambda parcel: parcel.units)
    boxes = [view.panel_box(panel) for panel in range(len(before.ship.panels))]
    points = (
        box.topLeft() + QPointF(box.width() * share, box.height() / 2)
        for panel, _ in sorted(parcel.rooms, key=lambda room: -room[1])
        for box in [boxes[panel]]
        for share in (0.5, 0.2, 0.8)
    )
    start = next(point for point in points if view.parcel_at(point) == parcel)
    document.select([parcel])
    mouse(view, QEvent.Type.MouseButtonPress, start)
    mouse(view, QEvent.Type.MouseMove, start + QPointF(12, 0))
    targets = [
        boxes[block.panels[len(block.panels) // 2]].center()
        for block in before.blocks
        if block.deck != before.deck_of(parcel) and not block.is_path
    ]

    def hold_over(point: QPointF) -> tuple[bool, int, int]:
        mouse(view, QEvent.Type.MouseMove, point)
        edit = drag.edit
        if not edit or edit.refusal or edit.name.startswith("Swap"):
            return True, 0, 0
        return False, edit.cost, -edit.moved

    hold_over(target := min(targets, key=hold_over))
    wait_until(lambda: "…" not in drag.bubble.text)
    save_window(window, "drag")
    mouse(view, QEvent.Type.MouseButtonRelease, target)
    window.workspace.mending.leave()
    document.select(())
    wait_for_checks(window)


def update_bookings(window: MainWindow) -> None:
    mending, revised = window.workspace.mending, SAMPLES / "japan-europe-revised.csv"
    with driver.answering(driver.choose(revised), driver.accept, save_dialog("update", (640, 260))):
        driver.trigger(window, "update")
    wait_until(lambda: mending.stage is Stage.SHOWN)
    save_window(window, "mend")
    driver.key(window, Qt.Key.Key_Return)
    wait_for_checks(window)


def set_gangs(window: MainWindow) -> None:
    def type_figures(dialog: Any) -> None:
        for field, text in (("gangs", "3"), ("arrival", "2027-03-14 06:00")):
            QTest.keyClicks(dialog.figures.fields[field], text)
        driver.accept(dialog)

    pages = window.workspace.side.pages
    window.document.show_moment(0)
    pages.open(PORT_STAY)
    wait_for_checks(window)
    with driver.answering(type_figures):
        driver.click(pages.pages[PORT_STAY].settings)
    save_window(window, "port-stay")
    window.workspace.side.show_cargo()


def sign(window: MainWindow) -> None:
    def accept_and_sign(dialog: Any) -> None:
        dialog.name.setText("Planner")
        dialog.accepted_box.setChecked(True)
        save_dialog("finalise")(dialog)

    with driver.answering(accept_and_sign):
        driver.trigger(window, "finalise")


def export(window: MainWindow) -> None:
    def choose_the_terminal(dialog: Any) -> None:
        dialog.resize(1240, 700)
        dialog.pack.setCurrentIndex(2)
        wait_until(dialog.ok.isEnabled)
        titles = [page.title for page in dialog.booklet.pages]
        dialog.pager.setValue(next(at for at, title in enumerate(titles) if "loading" in title))
        save_widget(dialog, "export")
        dialog.reject()

    with driver.answering(choose_the_terminal):
        driver.trigger(window, "pdf")
    sheets = PdfDocument(window.document.for_export, PdfOptions("A4", ("vehicles",), (NAGOYA,)))
    pages = [page.render(scale=1.7, prefer_bgrx=True) for page in pypdfium2.PdfDocument(sheets.pdf())]
    # The darkest page has the most vehicles.
    page = min(pages, key=lambda page: page.to_numpy().mean())
    image = QImage(bytes(page.buffer), page.width, page.height, page.stride, QImage.Format.Format_RGB32)
    save_image(image, "pdf")


def enter_tally(window: MainWindow) -> None:
    def open_the_list(dialog: Any) -> None:
        driver.click(dialog.open_list)
        wait_until(lambda: dialog.taken and dialog.taken.differences)
        save_dialog("tally", (900, 460))(dialog)

    with driver.answering(open_the_list, driver.choose(SAMPLES / "japan-europe-tally.csv")):
        driver.trigger(window, "tally")


def show_rules(window: MainWindow) -> None:
    def add_a_rule(dialog: Any) -> None:
        dialog.resize(1240, 700)
        dialog.name.selectAll()
        QTest.keyClicks(dialog.name, "Electric cars on the top decks")
        dialog.cargo.texts["fuel"].setCurrentText("EV")
        QTest.keyClicks(dialog.places, "7, 8")
        save_widget(dialog, "rules")
        dialog.reject()

    with driver.answering(add_a_rule):
        driver.trigger(window, "rules")
