"""The PDF's preview, with the choice of paper, sections and ports."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem, QScrollBar, QWidget

from stowgui.drawing.pdf.document import Booklet
from stowgui.formats.pdf_options import PAPERS, SECTIONS, PdfOptions
from stowgui.rules.evaluator import Evaluation
from stowgui.ui.look import look
from stowgui.ui.widgets import Dialog, button, choice, column, form, holding, label, row, settings


class _Preview(QWidget):
    def __init__(self, dialog: "PdfDialog") -> None:
        super().__init__()
        self._dialog = dialog

    def paintEvent(self, event: QPaintEvent) -> None:
        booklet = self._dialog.booklet
        page = QRectF()
        page.setSize(
            booklet.size.scaled(self.width() - 16, self.height() - 16, Qt.AspectRatioMode.KeepAspectRatio)
        )
        page.moveCenter(QRectF(self.rect()).center())
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(look.theme.hull))
            if booklet.pages:
                painter.fillRect(page, QColor("white"))
                booklet.paint(painter, self._dialog.pager.value(), page)

    def wheelEvent(self, event: QWheelEvent) -> None:
        pager = self._dialog.pager
        pager.setValue(pager.value() - round(event.angleDelta().y() / 120))


class PdfDialog(Dialog):
    def __init__(self, parent: QWidget, evaluation: Evaluation) -> None:
        super().__init__(parent, "Export PDF", "Save PDF…")
        self._evaluation = evaluation
        paper = settings().value("paper")
        self.paper = choice(PAPERS, PAPERS.index(paper) if paper in PAPERS else 0)
        self.paper.currentIndexChanged.connect(self._lay_out)
        self.sections = {name: QCheckBox(title) for name, title in SECTIONS.items()}
        for name, box in self.sections.items():
            box.setChecked(name in PdfOptions.sections)
            box.toggled.connect(self._lay_out)
        self.ports = QListWidget()
        for port in range(len(evaluation.plan.voyage.ports)):
            QListWidgetItem(evaluation.plan.voyage.title(port), self.ports).setCheckState(
                Qt.CheckState.Checked
            )
        self.ports.itemChanged.connect(self._lay_out)
        self.preview, self.pager, self.page = (
            _Preview(self),
            QScrollBar(Qt.Orientation.Vertical),
            label(role="muted"),
        )
        self.pager.setPageStep(1)
        self.pager.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.pager.valueChanged.connect(self._turn)
        self.print_button = button("Print…", self._print)
        headings = label("Sections", "heading"), label("Ports", "heading")
        left = holding(
            column(form({"Paper": self.paper}), headings[0], *self.sections.values(), headings[1], self.ports)
        )
        left.setFixedWidth(left.sizeHint().width())
        body = row(left, self.preview, self.pager, grow=self.preview)
        self.fill(body, grow=body, beside=[self.print_button, self.page])
        self.fit(1240, 760)
        self._lay_out()
        self.pager.setFocus()

    def _lay_out(self) -> None:
        ports = (
            at
            for at in range(self.ports.count())
            if self.ports.item(at).checkState() == Qt.CheckState.Checked
        )
        sections = tuple(name for name, box in self.sections.items() if box.isChecked())
        settings().setValue("paper", self.paper.currentText())
        self.booklet = Booklet(self._evaluation, PdfOptions(self.paper.currentText(), sections, tuple(ports)))
        self.pager.setMaximum(max(len(self.booklet.pages) - 1, 0))
        for output in (self.ok, self.print_button):
            output.setEnabled(bool(self.booklet.pages))
        self._turn()

    def _turn(self) -> None:
        count = len(self.booklet.pages)
        self.page.setText(
            f"Page {self.pager.value() + 1} of {count}. Scroll to turn the pages." if count else "No pages"
        )
        self.preview.update()

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageLayout(self.booklet.layout)
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(self.booklet.pages))
        if dialog.exec():
            last = min(printer.toPage() or len(self.booklet.pages), len(self.booklet.pages))
            self.booklet.print_on(printer, range(max(printer.fromPage() - 1, 0), last))
