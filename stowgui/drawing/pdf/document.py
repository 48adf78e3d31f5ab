"""A plan laid out as pages, to be previewed, printed or written as a PDF."""

import os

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
from stowgui.drawing.pdf.page import Page, body_of, paint_page
from stowgui.drawing.pdf.sheets import deck_pages, ship_sheets
from stowgui.drawing.pdf.summary import summary_pages
from stowgui.drawing.pdf.tables import cargo_pages, weight_pages, work_pages
from stowgui.formats.pdf_options import PdfOptions
from stowgui.model.errors import InputError
from stowgui.rules.evaluator import Evaluation


class Booklet:
    def __init__(self, evaluation: Evaluation, options: PdfOptions) -> None:
        _start_qt()
        self.plan = evaluation.plan
        paper = QPageSize(QPageSize.PageSizeId[options.paper])
        self.layout = QPageLayout(paper, QPageLayout.Orientation.Landscape, QMarginsF())
        self.size = self.layout.fullRect(QPageLayout.Unit.Inch).size() * 96
        self.pages = _pages(evaluation, options, body_of(self.size))

    def paint(self, painter: QPainter, index: int, area: QRectF) -> None:
        """One page, as large as fits in `area`."""
        scale = min(area.width() / self.size.width(), area.height() / self.size.height())
        painter.save()
        painter.translate(area.topLeft())
        painter.scale(scale, scale)
        paint_page(painter, self.plan, self.size, self.pages[index], index + 1, len(self.pages))
        painter.restore()

    def print_on(self, device: QPagedPaintDevice, pages: range | None = None) -> None:
        painter = QPainter()
        if not painter.begin(device):
            raise InputError("The printer could not be started.")
        try:
            for turn, index in enumerate(pages or range(len(self.pages))):
                if turn:
                    device.newPage()
                self.paint(painter, index, QRectF(0, 0, device.width(), device.height()))
        finally:
            painter.end()

    def pdf(self) -> bytes:
        if not self.pages:
            raise InputError("The chosen sections and ports have no pages.")
        buffer = QBuffer()
        buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        writer = QPdfWriter(buffer)
        writer.setPageLayout(self.layout)
        writer.setTitle(f"Stowage plan: {self.plan.ship.name}, {self.plan.voyage.name}")
        writer.setCreator(f"stowgui {__version__}")
        self.print_on(writer)
        return bytes(buffer.data().data())


def _pages(evaluation: Evaluation, options: PdfOptions, body: QRectF) -> list[Page]:
    calls = range(len(evaluation.plan.voyage.ports))
    ports = [port for port in calls if options.ports is None or port in options.ports]
    wanted = options.sections
    pages = summary_pages(evaluation, body) if "summary" in wanted else []
    # A port's pages stay together, since they are handed to that port's gang.
    for port in ports if calls else [0]:
        pages += ship_sheets(evaluation, port, body) if "sheets" in wanted else []
        pages += deck_pages(evaluation, port, body) if "decks" in wanted else []
        pages += work_pages(evaluation, port, body) if "work" in wanted and calls else []
    pages += weight_pages(evaluation, ports, body) if "weights" in wanted else []
    return pages + (cargo_pages(evaluation, body) if "cargo" in wanted else [])


def _start_qt() -> None:
    """Fonts need an application, but not a display."""
    if QGuiApplication.instance() is None:
        # On Windows the offscreen platform finds no fonts, and the native one needs no display.
        QGuiApplication(["stowgui"] + ([] if os.name == "nt" else ["-platform", "offscreen"]))
    if not QFontDatabase.families():
        raise InputError(
            "No font is installed, so a PDF would have no text. Install one, such as DejaVu Sans."
        )
