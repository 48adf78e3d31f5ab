"""The Port stay tab: the chosen call's schedule, what holds it up, and whether another gang would help."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QHideEvent, QMouseEvent, QPainter, QPainterPath, QPaintEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QToolTip, QWidget

from stowgui.drawing.gantt import Gantt, chart_height
from stowgui.drawing.parking import box_of
from stowgui.drawing.scene import Phase, View
from stowgui.drawing.text import CENTRE, write
from stowgui.drawing.theme import fade
from stowgui.formats import stay_lists
from stowgui.formats.coverage import in_mid_sentence
from stowgui.model.layout import Vehicle
from stowgui.model.plan import Parcel, Plan
from stowgui.scheduling.stays import Job, Stay
from stowgui.ui.event_errors import report_event_errors
from stowgui.ui.look import look
from stowgui.ui.stay_watch import StayWatch
from stowgui.ui.vehicles.tool import VehicleTool
from stowgui.ui.widgets import STRETCH, button, column, label, row, tooltip, wrap_layout

_ROW, _MOST_ROWS_HIGH = 34, 220


@report_event_errors
class GanttView(QWidget):
    clicked = Signal(object)

    def __init__(self, now_h: Callable[[], float | None]) -> None:
        super().__init__()
        self._now_h = now_h
        self._shown: tuple[Plan, Stay] | None = None
        self.chosen: Job | None = None
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName("Jobs of each gang")

    @property
    def gantt(self) -> Gantt:
        assert self._shown
        return Gantt(self._shown[0].ship, self._shown[1], QRectF(self.rect()), look.theme)

    def show_stay(self, plan: Plan, stay: Stay) -> None:
        if not self._shown or self._shown[1] is not stay:
            self.chosen = None
        self._shown = plan, stay
        self.setFixedHeight(round(chart_height(stay, min(_ROW, max(_MOST_ROWS_HIGH / stay.gangs, 18)))))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.gantt.paint(painter, self.chosen, self._now_h())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.chosen = self.gantt.job_at(event.position())
        self.update()
        self.clicked.emit(self.chosen)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self._shown:
            job = self.gantt.job_at(event.pos().toPointF())
            text = stay_lists.describe_job(*self._shown, job) if job else ""
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        return super().event(event)


@report_event_errors
class HoursByGangs(QWidget):
    """A bar for each number of gangs."""

    def __init__(self) -> None:
        super().__init__()
        self.hours: dict[int, float] = {}
        self._gangs = 0
        self.setFixedHeight(92)
        self.setAccessibleName("Hours by the number of gangs")

    def show_stay(self, stay: Stay) -> None:
        self.hours, self._gangs = stay.hours_by_gangs, stay.gangs
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, width, foot = look.theme, self.width() / len(self.hours), self.height() - 16
        with QPainter(self) as painter:
            for at, (gangs, hours) in enumerate(self.hours.items()):
                height, is_own = (foot - 16) * hours / max(self.hours.values()), gangs == self._gangs
                bar = QRectF(at * width + 8, foot - height, width - 16, height)
                painter.fillRect(bar, QColor(theme.accent) if is_own else fade(theme.accent, 0.3))
                above, below = (QRectF(at * width, top, width, 15) for top in (bar.top() - 16, foot + 1))
                write(painter, above, f"{hours:.1f} h", 11, theme.ink, is_own, CENTRE)
                write(painter, below, str(gangs), 11, theme.ink if is_own else theme.muted, is_own, CENTRE)


@report_event_errors
class PortStayPage(QScrollArea):
    def __init__(self, stays: StayWatch, vehicles: VehicleTool, edit_call: Callable[[int], None]) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._stays, self._vehicles, self.document = stays, vehicles, vehicles.document
        self.title, self.hold_up = label(role="heading", wrap=True), label(wrap=True)
        self.figures, self.job, self.notes = (label(role="muted", wrap=True) for _ in range(3))
        self.chart, self.by_gangs = GanttView(lambda: vehicles.player.hours), HoursByGangs()
        self.settings = button("Gangs and rates…", lambda: edit_call(self.document.moment.port))
        heading = label("Hours by the number of gangs", "heading")
        parts = self.chart, self.job, self.hold_up, heading, self.by_gangs, self.notes
        self._details = wrap_layout(column(*parts))
        top = row(self.figures, self.settings, grow=self.figures)
        self.setWidget(wrap_layout(column(self.title, top, self._details, STRETCH, margin=8)))
        self.chart.clicked.connect(self._show_vehicles)
        vehicles.view.tool_painters.append(self._paint_vehicles)
        stays.changed.connect(self._refresh_if_seen)
        vehicles.player.advanced.connect(self.chart.update)

    @property
    def marked(self) -> list[Vehicle]:
        """The chosen job's vehicles, while the decks show them in their places."""
        job, moment = self.chart.chosen, self.document.moment
        if not (job and self.isVisible() and self._stays.is_current) or self._vehicles.player.is_open:
            return []
        cargo = (move.cargo for move in job.moves)
        return [own for own in cargo if isinstance(own, Vehicle) and moment.shows((own.on, own.off))]

    def refresh(self) -> None:
        plan, port, stays = self.document.shown.plan, self.document.moment.port, self._stays
        stay = stays.at(port)
        self.settings.setEnabled(self.document.is_editable)
        self.figures.setText(stay_lists.describe_figures(plan.call_setting(port)))
        self.title.setText(
            f"{plan.voyage.title(port)}: {in_mid_sentence(self._summary(stay))}" if plan.voyage.ports else ""
        )
        self._details.setEnabled(stays.is_current)
        if stay and stay.jobs and stays.plan:
            plan = stays.plan
            self.chart.show_stay(plan, stay)
            self.by_gangs.show_stay(stay)
            job = self.chart.chosen
            self.job.setText(
                stay_lists.describe_job(plan, stay, job) if job else "Click a job to see its vehicles."
            )
            self.hold_up.setText(stay_lists.describe_hold_up(plan, stay))
            self.notes.setText(f"{stay_lists.describe_bound(stay)} {stay_lists.describe_limits(plan)}")
        self._details.setVisible(bool(stay and stay.jobs))

    def _summary(self, stay: Stay | None) -> str:
        if not self.document.shown.plan.parcels:
            return "Plan the cargo first"
        if not self._stays.is_current:
            return "Calculating the hours…"
        return (
            stay_lists.describe_stay(stay)
            if stay
            else f"The hours could not be calculated. {self._stays.failure}"
        )

    def _refresh_if_seen(self) -> None:
        if self.isVisible():
            self.refresh()

    def _show_vehicles(self, job: Job | None) -> None:
        document = self.document
        self._vehicles.player.end()
        if job is None:
            document.select(())
        else:
            document.show_moment(document.moment.port, Phase.DEPARTURE if job.is_loading else Phase.ARRIVAL)
            document.show_view(View.VEHICLES)
            document.select(move.cargo for move in job.moves if isinstance(move.cargo, Parcel))
            self._vehicles.view.fit_deck(job.deck)
        self.refresh()
        self._vehicles.view.update()

    def _paint_vehicles(self, painter: QPainter) -> None:
        """All else is veiled, so that they keep their colours and labels."""
        view, plan = self._vehicles.view, self.document.shown.plan
        if marked := self.marked:
            veil = QPainterPath()
            veil.addRect(QRectF(view.rect()))
            for vehicle in marked:
                veil.addRect(view.frames[vehicle.deck].from_metres.mapRect(box_of(plan, vehicle)))
            painter.fillPath(veil, fade(look.theme.paper, 0.7))

    def hideEvent(self, event: QHideEvent) -> None:
        self._vehicles.view.update()
