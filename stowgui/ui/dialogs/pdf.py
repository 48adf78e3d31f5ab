"""The PDF's preview, with the choice of its reader, paper, sections and ports."""

from PySide6.QtCore import QEventLoop, QRectF, QSignalBlocker, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QCheckBox, QListWidget, QListWidgetItem, QScrollBar, QWidget

from stowgui.drawing.pdf.document import PdfDocument
from stowgui.drawing.pdf.glyphs import glyph_warning
from stowgui.formats.pdf_options import PACKS, PAPERS, SECTIONS, Pack, PdfOptions
from stowgui.rules.evaluator import Evaluation
from stowgui.ui.event_errors import report_event_errors
from stowgui.ui.idle import IdleWork
from stowgui.ui.look import look
from stowgui.ui.widgets import Dialog, button, choice, column, form, label, row, settings, wrap_layout


def keep_painting() -> None:
    """Between two pages of a long print."""
    QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)


@report_event_errors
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
            if self._dialog.pager.value() < len(booklet.pages):
                painter.fillRect(page, QColor("white"))
                booklet.paint(painter, self._dialog.pager.value(), page)

    def wheelEvent(self, event: QWheelEvent) -> None:
        pager = self._dialog.pager
        pager.setValue(pager.value() - round(event.angleDelta().y() / 120))


class PdfDialog(Dialog):
    def __init__(self, parent: QWidget, evaluation: Evaluation) -> None:
        super().__init__(parent, "Export PDF", "Save PDF…")
        self._evaluation = evaluation
        self._pages_before = 0
        self._layout_work = IdleWork(self, 0.04)
        self.finished.connect(self._layout_work.stop)
        paper = settings().value("paper")
        self.paper = choice(PAPERS, PAPERS.index(paper) if paper in PAPERS else 0)
        self.paper.currentIndexChanged.connect(self._lay_out)
        self.pack = choice([*(pack.reader for pack in PACKS.values()), "Your own choice"], 0)
        self.pack.currentIndexChanged.connect(self._take_pack)
        self.sections = {name: QCheckBox(title) for name, title in SECTIONS.items()}
        for name, box in self.sections.items():
            box.setChecked(name in PdfOptions.sections)
            box.toggled.connect(self._choose_sections)
        self.ports = QListWidget()
        for port in range(len(evaluation.plan.voyage.ports)):
            QListWidgetItem(evaluation.plan.voyage.title(port), self.ports).setCheckState(
                Qt.CheckState.Checked
            )
        self.ports.itemChanged.connect(self._choose_port)
        plan = evaluation.plan
        if not any(lot.is_dangerous or lot.reefer for lot in plan.voyage.lots):
            self.sections["goods"].hide()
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
        left = wrap_layout(
            column(
                form({"For": self.pack, "Paper": self.paper}),
                headings[0],
                *self.sections.values(),
                headings[1],
                self.ports,
            )
        )
        left.setFixedWidth(left.sizeHint().width())
        body = row(left, self.preview, self.pager, grow=self.preview)
        self.warning = label(glyph_warning(evaluation.plan), wrap=True)
        self.warning.setStyleSheet(f"color: {look.theme.trouble}")
        self.fill(
            body,
            *([self.warning] if self.warning.text() else []),
            grow=body,
            beside=[self.print_button, self.page],
        )
        self.fit(1240, 760)
        self._lay_out()
        self.pager.setFocus()

    @property
    def _pack(self) -> Pack | None:
        return [*PACKS.values(), None][self.pack.currentIndex()]

    def _take_pack(self) -> None:
        if pack := self._pack:
            sections = pack.sections_for(self._evaluation.plan)
            for name, box in self.sections.items():
                with QSignalBlocker(box):
                    box.setChecked(name in sections)
            self._tick_ports(self._evaluation.plan.sailed if pack.is_for_one_port else None)

    def _choose_sections(self) -> None:
        self.pack.setCurrentIndex(len(PACKS))
        self._lay_out()

    def _choose_port(self, item: QListWidgetItem) -> None:
        """A terminal's pack has one port at a time."""
        if self._pack and self._pack.is_for_one_port:
            self._tick_ports(self.ports.row(item))
        else:
            self._lay_out()

    def _tick_ports(self, only: int | None) -> None:
        with QSignalBlocker(self.ports):
            for at in range(self.ports.count()):
                self.ports.item(at).setCheckState(
                    Qt.CheckState.Checked if only in (None, at) else Qt.CheckState.Unchecked
                )
        self.pager.setValue(0)
        self._lay_out()

    def _lay_out(self) -> None:
        ports = (
            at
            for at in range(self.ports.count())
            if self.ports.item(at).checkState() == Qt.CheckState.Checked
        )
        sections = tuple(name for name, box in self.sections.items() if box.isChecked())
        settings().setValue("paper", self.paper.currentText())
        options = PdfOptions(self.paper.currentText(), sections, tuple(ports))
        self.booklet = PdfDocument(self._evaluation, options, at_once=False)
        self._layout_work.start(self.booklet.lay_out_pages(), self._show_pages)
        self._show_pages()

    def _show_pages(self) -> None:
        count, is_done = len(self.booklet.pages), not self._layout_work.is_running
        # The page in view is kept while the pages before it are laid out again.
        self.pager.setMaximum(max(count - 1, 0 if is_done else self.pager.value()))
        for output in (self.ok, self.print_button):
            output.setEnabled(is_done and count > 0)
        self._show_place()
        if is_done or self._pages_before <= self.pager.value() < count:
            self.preview.update()
        self._pages_before = count

    def _turn(self) -> None:
        self._show_place()
        self.preview.update()

    def _show_place(self) -> None:
        count = len(self.booklet.pages)
        place = (
            f"Page {self.pager.value() + 1} of {count}. Scroll to turn the pages." if count else "No pages"
        )
        self.page.setText("Preparing the pages…" if self._layout_work.is_running else place)

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        self.booklet.set_up(printer)
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(self.booklet.pages))
        if dialog.exec():
            last = min(printer.toPage() or len(self.booklet.pages), len(self.booklet.pages))
            self.booklet.print_on(printer, range(max(printer.fromPage() - 1, 0), last), self._printing)
            self._show_place()

    def _printing(self, index: int) -> None:
        self.page.setText(f"Printing page {index + 1} of {len(self.booklet.pages)}…")
        keep_painting()
