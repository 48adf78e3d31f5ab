"""A plan laid out as pages, to be previewed, printed or written as a PDF."""

import os
from collections.abc import Callable, Iterator

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF
from PySide6.QtGui import (
    QFontDatabase,
    QGuiApplication,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
)

from stowgui import __version__
from stowgui.drawing.pdf.chassis import chassis_pages
from stowgui.drawing.pdf.condition_sheets import computer_pages, condition_pages
from stowgui.drawing.pdf.desk_pages import change_pages, marked_cargo_pages, room_pages, tally_pages
from stowgui.drawing.pdf.goods_sheets import goods_pages
from stowgui.drawing.pdf.page import Page, PageStream, body_of, paint_page, status_of
from stowgui.drawing.pdf.sheets import deck_pages, ship_sheets
from stowgui.drawing.pdf.stay_pages import stay_pages
from stowgui.drawing.pdf.summary import summary_pages
from stowgui.drawing.pdf.tables import cargo_pages, unit_pages, weight_pages, work_pages
from stowgui.drawing.pdf.vehicle_sheets import vehicle_pages
from stowgui.drawing.pdf.waiting import wait_for
from stowgui.formats.pdf_options import PdfOptions
from stowgui.model.errors import InputError
from stowgui.rules.evaluator import Evaluation
from stowgui.stability.conditions import conditions

OnPage = Callable[[int], object]
"""Told the index of each page before it is printed."""


class PdfDocument:
    def __init__(self, evaluation: Evaluation, options: PdfOptions, at_once: bool = True) -> None:
        """Unless `at_once`, the pages come as `lay_out_pages` is run."""
        _start_qt()
        self.plan, self._status = evaluation.plan, status_of(evaluation.plan)
        paper = QPageSize(QPageSize.PageSizeId[options.paper])
        self.layout = QPageLayout(paper, QPageLayout.Orientation.Landscape, QMarginsF())
        self.size = self.layout.fullRect(QPageLayout.Unit.Inch).size() * 96
        self.pages: list[Page] = []
        self._coming = _pages(evaluation, options, body_of(self.size))
        if at_once:
            self.pages += filter(None, self._coming)

    def lay_out_pages(self) -> Iterator[None]:
        for page in self._coming:
            if page:
                self.pages.append(page)
            yield None

    def paint(self, painter: QPainter, index: int, area: QRectF) -> None:
        """One page, as large as fits in `area`."""
        scale = min(area.width() / self.size.width(), area.height() / self.size.height())
        painter.save()
        painter.translate(area.topLeft())
        painter.scale(scale, scale)
        paint_page(painter, self.plan, self._status, self.size, self.pages[index], index + 1, len(self.pages))
        painter.restore()

    def set_up(self, printer: QPagedPaintDevice) -> None:
        """A printer may refuse a layout without margins, and then gets the paper and orientation alone."""
        if not printer.setPageLayout(self.layout):
            printer.setPageSize(self.layout.pageSize())
            printer.setPageOrientation(self.layout.orientation())

    def print_on(
        self, device: QPagedPaintDevice, pages: range | None = None, on_page: OnPage | None = None
    ) -> None:
        painter = QPainter()
        if not painter.begin(device):
            raise InputError("The printer could not be started.")
        try:
            area = QRectF(0, 0, device.width(), device.height())
            # Where the printer insists on upright paper, the page is turned and not shrunk.
            if area.height() > area.width():
                painter.translate(0, area.height())
                painter.rotate(-90)
                area = area.transposed()
            for turn, index in enumerate(pages or range(len(self.pages))):
                if turn:
                    device.newPage()
                if on_page:
                    on_page(index)
                self.paint(painter, index, area)
        finally:
            painter.end()

    def pdf(self, on_page: OnPage | None = None) -> bytes:
        if not self.pages:
            raise InputError("The selected sections and ports have no pages.")
        buffer = QBuffer()
        buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        writer = QPdfWriter(buffer)
        writer.setPageLayout(self.layout)
        writer.setTitle(f"Stowage plan: {self.plan.ship.name}, {self.plan.voyage.name}")
        writer.setCreator(f"stowgui {__version__}")
        self.print_on(writer, on_page=on_page)
        return bytes(buffer.data().data())


def _pages(evaluation: Evaluation, options: PdfOptions, body: QRectF) -> PageStream:
    calls = range(len(evaluation.plan.voyage.ports))
    ports = [port for port in calls if options.ports is None or port in options.ports]
    wanted = options.sections
    legs = yield from wait_for(
        lambda: conditions(evaluation.plan) if {"summary", "weights", "computer"} & set(wanted) else []
    )
    if "summary" in wanted:
        yield from summary_pages(evaluation, legs, body)
    for port in ports if "stay" in wanted else ():
        yield from stay_pages(evaluation, port, body)
    if "changes" in wanted:
        yield from change_pages(evaluation, body)
        yield from tally_pages(evaluation, ports, body)
    # A port's pages stay together, since they are handed to that port's gang.
    for port in ports if calls else [0]:
        if "sheets" in wanted:
            yield from ship_sheets(evaluation, port, body)
        if "decks" in wanted:
            yield from deck_pages(evaluation, port, body)
        if "units" in wanted:
            yield from unit_pages(evaluation, port, body)
        if "discharge" in wanted and calls:
            yield from vehicle_pages(evaluation, port, body, loading=False)
        if "vehicles" in wanted and calls:
            yield from vehicle_pages(evaluation, port, body)
        if "work" in wanted and calls:
            yield from work_pages(evaluation, port, body)
        if "goods" in wanted:
            yield from goods_pages(evaluation, port, body)
    if "weights" in wanted:
        yield from (
            condition_pages(evaluation, legs, ports, body) if legs else weight_pages(evaluation, ports, body)
        )
    if "computer" in wanted:
        yield from computer_pages(evaluation, legs, ports, body)
    if "room" in wanted:
        yield from room_pages(evaluation, body)
    if "cargo" in wanted or "goods" in wanted:
        yield from marked_cargo_pages(evaluation, body)
    if "cargo" in wanted:
        yield from cargo_pages(evaluation, body)
        yield from chassis_pages(evaluation.plan.voyage, body)


def _start_qt() -> None:
    """Fonts need an application, but not a display."""
    if QGuiApplication.instance() is None:
        # On Windows the offscreen platform finds no fonts, and the native one needs no display.
        QGuiApplication(["stowgui"] + ([] if os.name == "nt" else ["-platform", "offscreen"]))
    if not QFontDatabase.families():
        raise InputError(
            "No font is installed, so a PDF would have no text. Install one, such as DejaVu Sans."
        )
