"""The rotation: it picks the moment shown, and marks each call's hours and rehandles, and legs outside limits."""

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from stowgui.drawing.port_colours import port_colours
from stowgui.drawing.scene import Phase
from stowgui.drawing.symbols import arrowhead
from stowgui.drawing.text import CENTRE, width_of, write
from stowgui.drawing.theme import CARGO_INK, fade, pen
from stowgui.formats.plan_warnings import Topic
from stowgui.formats.stay_lists import describe_figures, describe_stay
from stowgui.model.words import counted
from stowgui.rules.evaluator import Evaluation
from stowgui.ui.findings import Findings
from stowgui.ui.look import look
from stowgui.ui.paint_cache import PaintCache
from stowgui.ui.stay_watch import StayWatch
from stowgui.ui.widgets import choice, row, tooltip

_HEIGHT, _LINE_Y = 44, 20


class RotationStrip(QWidget):
    """Paints the shown plan, or what a drag would make of it."""

    def __init__(self, findings: Findings, stays: StayWatch) -> None:
        super().__init__()
        self.document, self._findings, self._stays = findings.document, findings, stays
        self.preview: Evaluation | None = None
        self._calls = PaintCache(self, self._paint_calls)
        """All but the badges, which alone change in a drag."""
        self.setFixedHeight(_HEIGHT)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName("Port calls")
        for signal in (findings.changed, stays.changed, self.document.view_changed, look.changed):
            signal.connect(self._refresh)

    def rehandles_at(self, port: int) -> tuple[int, int]:
        """After the drop that is previewed, and now."""
        now, shown = self.document.shown.total_rehandles_by_port[port], self.document.shown
        return now + (self.preview or shown).rehandles_by_port[port] - shown.rehandles_by_port[port], now

    def breaches_leaving(self, port: int) -> tuple[str, ...]:
        """On the leg from this port, at either end of it."""
        found = self._findings.verdict.warnings
        return tuple(
            str(warning) for warning in found if warning.topic is Topic.STABILITY and warning.port == port
        )

    def hours_at(self, port: int) -> str:
        stay = self._stays.at(port)
        return f"≈ {stay.hours:.1f} h" if stay and stay.jobs else ""

    def box_of(self, port: int) -> QRectF:
        pitch = min(self.width() / len(self.document.shown.plan.voyage.ports), 170)
        width = min(max(pitch - 34, pitch * 0.6), 116)
        return QRectF(port * pitch + (pitch - width) / 2, _LINE_Y - 11, width, 22)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._calls.show(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for port in range(len(self.document.shown.plan.voyage.ports)):
                self._paint_badge(painter, port)

    def _refresh(self) -> None:
        self._calls.forget()

    def _paint_calls(self, painter: QPainter) -> None:
        self._paint_legs(painter)
        for port, name in enumerate(self._names()):
            self._paint_call(painter, port, name)

    def _paint_legs(self, painter: QPainter) -> None:
        theme, shown = look.theme, self.document.shown
        for leg, fill in enumerate(self._findings.fill):
            start, end = self.box_of(leg).right(), self.box_of(leg + 1).left()
            painter.setPen(pen(theme.ink if leg < shown.plan.sailed else theme.line, 2))
            painter.drawLine(QLineF(start, _LINE_Y, end, _LINE_Y))
            # It stands above the ports' round ends, so it may be a little wider than the gap.
            box = QRectF(start - 7, 0, end - start + 14, 12)
            if shown.plan.parcels and width_of(text := f"{fill:.0%}", 10) <= box.width():
                write(painter, box.translated(0, 5 * (end - start > 30)), text, 10, theme.muted, align=CENTRE)
            if self.breaches_leaving(leg):
                self._paint_alarm(painter, start, end)

    def _paint_alarm(self, painter: QPainter, start: float, end: float) -> None:
        """A leg outside the stability limits."""
        theme, middle = look.theme, (start + end) / 2
        painter.setPen(pen(theme.trouble, 3))
        painter.drawLine(QLineF(start, _LINE_Y, end, _LINE_Y))
        arrowhead(painter, QPointF(middle, 26), 13, 0, -1, theme.trouble)
        write(painter, QRectF(middle - 5, 22, 10, 11), "!", 9, theme.surface, bold=True, align=CENTRE)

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
        painter.setBrush(colour if is_current else fade(colour, 0.3))
        painter.drawRoundedRect(box, 11, 11)
        ink = CARGO_INK if is_current else theme.ink
        write(painter, box, name, 12, ink, bold=is_current, align=CENTRE)
        if port < self.document.shown.plan.sailed and box.width() > width_of(name, 12, True) + 26:
            write(painter, box.adjusted(5, 0, 0, 0), "✓", 10, ink)
        below = QRectF(box.left() - 10, box.bottom() + 1, box.width() + 20, 12)
        if width_of(hours := self.hours_at(port), 10) <= min(below.width(), box.width() / 0.6):
            write(
                painter, below, hours, 10, theme.muted if self._stays.is_current else theme.line, align=CENTRE
            )

    def _paint_badge(self, painter: QPainter, port: int) -> None:
        theme, box, (count, now) = look.theme, self.box_of(port), self.rehandles_at(port)
        if count or now:
            text = f"{count:,}" if count == now else f"{count - now:+,}"
            badge = QRectF(0, 1, width_of(text, 10, True) + 10, 13)
            if badge.width() > box.width():
                # On a long rotation there is room only for a dot. The tooltip has the number.
                text, badge = "", QRectF(0, 4, 8, 8)
            badge.moveRight(box.right() - 6)
            painter.setPen(Qt.PenStyle.NoPen if count == now else pen(theme.ink, 1.4))
            painter.setBrush(QColor(theme.good if count < now else theme.trouble))
            painter.drawRoundedRect(badge, 6, 6)
            write(painter, badge, text, 10, theme.surface, bold=True, align=CENTRE)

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
            voyage = self.document.shown.plan.voyage
            on, off = (sum(lot.units for lot in voyage.lots if lot.trip[end] == port) for end in (0, 1))
            rehandles = counted(self.rehandles_at(port)[1], "rehandle")
            text = f"{voyage.title(port)}\n{off:,} to discharge, {on:,} to load\n{rehandles}"
            if (stay := self._stays.at(port)) and stay.jobs:
                text += f"\n{describe_stay(stay)}\n{describe_figures(stay.setting)}"
            text += "".join(
                f"\n{fill:.0%} full on departure" for fill in self._findings.fill[port : port + 1]
            )
            text += "\nThe ship has sailed from this port." * (port < self.document.shown.plan.sailed)
            text += "".join(f"\n{breach}" for breach in self.breaches_leaving(port))
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        return super().event(event)


class PortBar(QWidget):
    def __init__(self, findings: Findings) -> None:
        super().__init__()
        self.document = document = findings.document
        self.stays = StayWatch(document)
        self.rotation, self.phase = RotationStrip(findings, self.stays), choice(Phase)
        self.phase.setAccessibleName("Stage of the port call")
        self.phase.activated.connect(lambda at: document.show_moment(document.moment.port, list(Phase)[at]))
        self.tools = row(self.phase)
        layout = row(self.rotation, self.tools, grow=self.rotation)
        layout.setContentsMargins(0, 0, 8, 0)
        self.setLayout(layout)
        document.view_changed.connect(self._refresh)
        document.shown_changed.connect(self._refresh)

    def preview(self, evaluation: Evaluation | None) -> None:
        before, self.rotation.preview = self.rotation.preview or self.document.shown, evaluation
        if (evaluation or self.document.shown).rehandles_by_port != before.rehandles_by_port:
            self.rotation.update()

    def _refresh(self) -> None:
        self.phase.setCurrentIndex(list(Phase).index(self.document.moment.phase))
        self.setVisible(bool(self.document.shown.plan.voyage.ports))
