"""The Stability tab: the ship in profile on the leg shown, GM on every leg, and the weights."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from stowgui.drawing.profile import paint_profile
from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.theme import blend
from stowgui.formats.condition_lists import condition_text, tank_list
from stowgui.formats.lists import Listing, Value, shown, weight_list
from stowgui.rules.weights import AXES, DISCLAIMER
from stowgui.stability.conditions import Condition, caution
from stowgui.ui.charts import Chart
from stowgui.ui.document import Document
from stowgui.ui.look import look
from stowgui.ui.stability.leg_dialog import LegDialog
from stowgui.ui.stability.watch import StabilityWatch
from stowgui.ui.table import Table
from stowgui.ui.widgets import button, choice, column, label, row, set_role


class _Profile(QWidget):
    scene: Scene | None = None
    condition: Condition | None = None

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.scene:
            with QPainter(self) as painter:
                paint_profile(painter, self.scene, self.condition, QRectF(self.rect()))


class StabilityPage(QWidget):
    wanted_height = 240

    def __init__(self, document: Document, watch: StabilityWatch) -> None:
        super().__init__()
        self.document, self.watch = document, watch
        self.title, self.figures = label(role="heading"), label(wrap=True)
        self.note, self.profile = label(role="muted", wrap=True), _Profile()
        self.chart = Chart("")
        self.subject = choice(("Weights by deck", "Ballast tanks"))
        self.subject.currentIndexChanged.connect(self.refresh)
        self.adjust = button("Adjust…", self._adjust)
        self.adjust.setToolTip("Set this leg's consumables, or hold a tank at a level")
        self.table = Table[tuple[Value, ...]]((), lambda values: list(map(shown, values)), range(1, 6))
        self.table.rows.tip = lambda values: AXES
        self.table.rows.ink = lambda values: look.theme.accent if values[0] == "Total" else None
        heading = row(self.title, self.figures, self.subject, self.adjust, grow=self.figures)
        heading.setSpacing(10)
        parts = row(self.profile, self.chart, self.table)
        for index, share in enumerate((10, 4, 6)):
            parts.setStretch(index, share)
        self.setLayout(column(heading, parts, self.note, margin=8, grow=parts))

    @property
    def _leg(self) -> int:
        return max(min(self.document.moment.bounds[0], len(self.document.shown.plan.voyage.legs) - 1), 0)

    def refresh(self) -> None:
        evaluation, leg, legs = self.document.shown, self._leg, self.watch.legs
        voyage, booklet = evaluation.plan.voyage, evaluation.plan.ship.design.stability
        condition = legs[leg] if legs else None
        self.title.setText(voyage.trip_name((leg, leg + 1)) if voyage.legs else "No voyage is open")
        lacking = (
            "Her condition is estimated once there is a plan."
            if booklet
            else "This ship has no stability data."
        )
        self.figures.setText(condition_text(condition) if condition else lacking)
        set_role(self.figures, "trouble" if condition and condition.breaches else "")
        breaches = condition.breaches if condition and condition.afloat else ()
        self.note.setText(" ".join((*breaches, caution(booklet))) if booklet else DISCLAIMER)
        self.profile.scene = Scene(evaluation, Moment(leg), look.theme, self.document.colouring)
        self.profile.condition = condition
        self.profile.update()
        self.adjust.setEnabled(bool(booklet and voyage.legs) and self.document.is_editable)
        self.subject.setEnabled(condition is not None)
        is_tanks = condition and self.subject.currentIndex()
        self._list(
            tank_list(evaluation.plan, leg, condition)
            if condition and is_tanks
            else weight_list(evaluation, leg)
        )
        self._chart(legs)

    def _list(self, listing: Listing) -> None:
        *parts, total = listing.rows
        self.table.rows.headers = listing.headers
        self.table.show_items([total, *parts])
        self.table.stretch(*range(1, len(listing.headers)))
        self.table.resizeColumnToContents(0)

    def _chart(self, legs: list[Condition]) -> None:
        codes, theme = self.document.scene().codes[:-1], look.theme
        if not legs:
            self.chart.title.setText("Fill on departure, %")
            self.chart.bars(
                codes, [100 * fill for fill in self.document.shown.fill_by_leg], theme.accent, top=100
            )
            return
        self.chart.title.setText("GM on departure and its limit, m")
        gms = [max(leg.afloat.gm_m, 0) if leg.afloat else 0 for leg in legs]
        limits = [leg.afloat.least_gm_m if leg.afloat else 0 for leg in legs]
        self.chart.bars(
            codes,
            gms,
            [
                theme.trouble if leg.breaches else blend(theme.good, theme.surface, 0.55).name()
                for leg in legs
            ],
            limits=limits,
        )

    def _adjust(self) -> None:
        document, leg = self.document, self._leg
        levels = dict(self.watch.legs[leg].tanks) if self.watch.legs else {}
        if (dialog := LegDialog(self, document.plan, leg, levels)).run():
            document.commit(f"Adjust the leg from {document.plan.voyage.title(leg)}", dialog.plan)
