"""The rotation: it picks the moment shown, and marks the rehandles at each port and the legs outside limits."""

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QButtonGroup, QToolButton, QToolTip, QWidget

from stowgui.drawing.port_colours import port_colours
from stowgui.drawing.scene import Phase
from stowgui.drawing.symbols import arrowhead
from stowgui.drawing.text import CENTRE, width_of, write
from stowgui.drawing.theme import CARGO_INK, faded, pen
from stowgui.model.words import counted
from stowgui.rules.evaluator import Evaluation
from stowgui.ui.document import Document
from stowgui.ui.look import look
from stowgui.ui.panels.totals import Totals
from stowgui.ui.stability.watch import StabilityWatch
from stowgui.ui.widgets import row, tooltip

_HEIGHT, _BADGES_TOP = 50, 30


class Rotation(QWidget):
    """Paints the shown plan, or what a drag would make of it."""

    def __init__(self, document: Document, watch: StabilityWatch) -> None:
        super().__init__()
        self.document, self._watch = document, watch
        self.preview: Evaluation | None = None
        self.setFixedHeight(_HEIGHT)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName("Port calls")
        for signal in (document.shown_changed, document.view_changed, watch.changed):
            signal.connect(self.update)

    @property
    def evaluation(self) -> Evaluation:
        return self.preview or self.document.shown

    def breaches_leaving(self, port: int) -> tuple[str, ...]:
        legs = self._watch.legs
        return legs[port].breaches if port < len(legs) else ()

    def box_of(self, port: int) -> QRectF:
        pitch = min(self.width() / len(self.document.shown.plan.voyage.ports), 150)
        width = min(max(pitch - 34, pitch * 0.72), 104)
        return QRectF(port * pitch + (pitch - width) / 2, 6, width, 22)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if event.rect().top() < _BADGES_TOP:
                self._paint_legs(painter)
                for port, name in enumerate(self._names()):
                    self._paint_call(painter, port, name)
            for port in range(len(self.evaluation.calls)):
                self._paint_badge(painter, port)

    def _paint_legs(self, painter: QPainter) -> None:
        theme, shown = look.theme, self.document.shown
        for leg, fill in enumerate(shown.fill_by_leg):
            start, end = self.box_of(leg).right(), self.box_of(leg + 1).left()
            painter.setPen(pen(theme.ink if leg < shown.plan.sailed else theme.line, 2))
            painter.drawLine(QLineF(start, 17, end, 17))
            if end - start >= 28:
                write(painter, QRectF(start, 3, end - start, 12), f"{fill:.0%}", 9, theme.muted, align=CENTRE)
            if self.breaches_leaving(leg):
                self._paint_alarm(painter, start, end)

    def _paint_alarm(self, painter: QPainter, start: float, end: float) -> None:
        """A leg outside the stability limits."""
        theme, middle = look.theme, (start + end) / 2
        painter.setPen(pen(theme.trouble, 3))
        painter.drawLine(QLineF(start, 17, end, 17))
        arrowhead(painter, QPointF(middle, 23), 13, 0, -1, theme.trouble)
        write(painter, QRectF(middle - 5, 19, 10, 11), "!", 9, theme.surface, bold=True, align=CENTRE)

    def _names(self) -> list[str]:
        """In full, as codes or as numbers: whichever fits every call."""
        voyage = self.document.shown.plan.voyage
        ports = range(len(voyage.ports))
        styles = (
            list(map(voyage.title, ports)),
            self.document.scene().codes,
            [str(port + 1) for port in ports],
        )
        fitting = (
            names
            for names in styles
            if all(width_of(name, 12, True) <= self.box_of(0).width() - 6 for name in names)
        )
        return next(fitting, [""] * len(ports))

    def _paint_call(self, painter: QPainter, port: int, name: str) -> None:
        theme, box, is_current = look.theme, self.box_of(port), port == self.document.moment.port
        colour = port_colours(self.document.shown.plan.voyage)[port]
        painter.setPen(pen(theme.ink, 2) if is_current else pen(colour, 1))
        painter.setBrush(colour if is_current else faded(colour, 0.3))
        painter.drawRoundedRect(box, 11, 11)
        write(painter, box, name, 12, CARGO_INK if is_current else theme.ink, bold=is_current, align=CENTRE)

    def _paint_badge(self, painter: QPainter, port: int) -> None:
        theme, evaluation, box = look.theme, self.evaluation, self.box_of(port)
        count, now = evaluation.rehandles_by_port[port], self.document.shown.rehandles_by_port[port]
        if count or now:
            text = f"{count:,}" if count == now else f"{count - now:+,}"
            badge = QRectF(0, 31, width_of(text, 10, True) + 12, 15)
            if badge.width() > self.width() / len(evaluation.calls):
                # On a long rotation there is room only for a dot. The tooltip has the number.
                text, badge = "", QRectF(0, 33, 8, 8)
            badge.moveLeft(box.center().x() - badge.width() / 2)
            painter.setPen(Qt.PenStyle.NoPen if count == now else pen(theme.ink, 1.4))
            painter.setBrush(QColor(theme.good if count < now else theme.trouble))
            painter.drawRoundedRect(badge, 7, 7)
            write(painter, badge, text, 10, theme.surface, bold=True, align=CENTRE)
        elif port < evaluation.plan.sailed:
            write(painter, box.translated(0, 21), "sailed", 10, theme.muted, align=CENTRE)

    def _port_at(self, x: float) -> int | None:
        ports = range(len(self.document.shown.plan.voyage.ports))
        return min(ports, key=lambda port: abs(self.box_of(port).center().x() - x), default=None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (port := self._port_at(event.position().x())) is not None:
            self.document.show_moment(port)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Selects all cargo for the port, or for the first ones all that is loaded there."""
        plan, port = self.document.shown.plan, self._port_at(event.position().x())
        end = 1 if any(lot.pod == port for lot in plan.voyage.lots) else 0
        if port is not None:
            self.document.show_moment(port, Phase.ARRIVAL if end else Phase.DEPARTURE)
            self.document.select(p for p in plan.parcels if plan.voyage.lot[p.lot].trip[end] == port)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (port := self._port_at(event.pos().x())) is not None:
            voyage = self.evaluation.plan.voyage
            on, off = (sum(lot.units for lot in voyage.lots if lot.trip[end] == port) for end in (0, 1))
            rehandles = counted(self.evaluation.rehandles_by_port[port], "rehandle")
            text = f"{voyage.title(port)}\n{off:,} to discharge, {on:,} to load\n{rehandles}"
            text += "".join(f"\nOn departure: {breach}" for breach in self.breaches_leaving(port))
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        return super().event(event)


class PortBar(QWidget):
    def __init__(self, document: Document, watch: StabilityWatch) -> None:
        super().__init__()
        self.document = document
        self.rotation, self.totals = Rotation(document, watch), Totals(document, watch)
        self.phases = QButtonGroup(self)
        for index, phase in enumerate(Phase):
            switch = QToolButton()
            switch.setText(phase.removeprefix("On ").capitalize())
            switch.setCheckable(True)
            self.phases.addButton(switch, index)
        self.phases.idClicked.connect(
            lambda index: document.show_moment(document.moment.port, list(Phase)[index])
        )
        self.tools = row()
        layout = row(self.rotation, *self.phases.buttons(), self.tools, self.totals, grow=self.rotation)
        layout.setContentsMargins(6, 0, 0, 0)
        layout.setSpacing(0)
        self.setLayout(layout)
        document.view_changed.connect(self._refresh)
        document.shown_changed.connect(self._refresh)

    def preview(self, evaluation: Evaluation | None) -> None:
        if evaluation is not self.totals.preview:
            self.rotation.preview = self.totals.preview = evaluation
            self.rotation.update(0, _BADGES_TOP, self.rotation.width(), _HEIGHT)
            self.totals.update()

    def _refresh(self) -> None:
        self.phases.button(list(Phase).index(self.document.moment.phase)).setChecked(True)
        self.setVisible(bool(self.document.shown.plan.voyage.ports))
