"""The Stability tab: how she floats on the leg shown, and one detail at a time."""

from dataclasses import replace
from itertools import zip_longest

from PySide6.QtCore import QRectF, QSignalBlocker, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QStackedWidget, QWidget

from stowgui.drawing.profile import paint_profile
from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.strength import STRENGTH_KEY, paint_strength
from stowgui.drawing.theme import blend
from stowgui.formats.computer_list import computer_notes, departure_list
from stowgui.formats.condition_lists import (
    assumption_note,
    limit_list,
    pumping_note,
    tank_list,
    unsounded_note,
)
from stowgui.formats.lists import Listing, Value, format_value, weight_list
from stowgui.model.condition import Condition
from stowgui.model.leg_faults import MAX_GM_MARGIN_M
from stowgui.placement.fill import fill_of
from stowgui.rules.weights import DISCLAIMER, axes_note
from stowgui.stability.conditions import caution
from stowgui.stability.findings import RECALCULATED, is_recalculated
from stowgui.ui.charts import Chart
from stowgui.ui.document import Document
from stowgui.ui.event_errors import report_event_errors
from stowgui.ui.look import look
from stowgui.ui.stability.leg_dialog import LegDialog
from stowgui.ui.stability.watch import StabilityWatch
from stowgui.ui.table import Table
from stowgui.ui.widgets import STRETCH, button, choice, column, decimal_box, label, row, set_role

PROFILE, EVERY_LEG, DECKS, TANKS, COMPUTER, STRENGTH = SUBJECTS = (
    "From the side",
    "Every leg",
    "Weights by deck",
    "Ballast tanks",
    "For the loading computer",
    "Shear and bending",
)


@report_event_errors
class _Profile(QWidget):
    scene: Scene | None = None
    condition: Condition | None = None
    shows_strength = False

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.scene:
            return
        booklet, area = self.scene.plan.ship.design.stability, QRectF(self.rect())
        with QPainter(self) as painter:
            if not self.shows_strength:
                paint_profile(painter, self.scene, self.condition, area)
            elif booklet and self.condition and self.condition.strength:
                paint_strength(painter, booklet, self.condition, self.scene.theme, area)


class _Figures(QWidget):
    """A few rows of text, whose last columns are the departure, the arrival and the limits."""

    _ROWS, _COLUMNS = 12, 5

    def __init__(self) -> None:
        super().__init__()
        self._cells = [[label() for _ in range(self._COLUMNS)] for _ in range(self._ROWS)]
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 2, 0, 4)
        grid.setHorizontalSpacing(12)
        grid.setVerticalSpacing(0)
        grid.setColumnStretch(self._COLUMNS, 1)
        for at, cells in enumerate(self._cells):
            for place, cell in enumerate(cells):
                grid.addWidget(cell, at, place, Qt.AlignmentFlag.AlignLeft)

    @property
    def texts(self) -> list[list[str]]:
        return [[cell.text() for cell in cells if not cell.isHidden()] for cells in self._cells]

    def show_listing(self, listing: Listing) -> None:
        for at, (cells, values) in enumerate(
            zip_longest(self._cells, (listing.headers, *listing.rows), fillvalue=())
        ):
            for place, cell in enumerate(cells):
                cell.setVisible(place < len(values))
                cell.setText(str(values[place]) if place < len(values) else "")
                set_role(
                    cell,
                    "muted"
                    if not at or place == len(values) - 1
                    else "heading"
                    if place >= len(values) - 3 and place
                    else "",
                )


def _severity(end: Condition) -> tuple[bool, float]:
    """Sorts the worst first."""
    return not end.breaches, end.afloat.margin_m if end.afloat else 0.0


class StabilityPage(QWidget):
    def __init__(self, document: Document, watch: StabilityWatch) -> None:
        super().__init__()
        self.document, self.watch = document, watch
        self.title, self.verdict = label(role="heading", wrap=True), label(wrap=True)
        self.figures, self.note = _Figures(), label(role="muted", wrap=True)
        self.profile, self.chart = _Profile(), Chart("")
        self.table = Table[tuple[Value, ...]]((), lambda values: list(map(format_value, values)), range(1, 6))
        self.subject, self._views = choice(SUBJECTS), QStackedWidget()
        self.subject.currentIndexChanged.connect(self.refresh)
        for view in (self.profile, self.chart, self.table):
            self._views.addWidget(view)
        self.adjust = button("Tanks…", self._adjust)
        self.adjust.setToolTip(
            "Set this leg's consumables and consumption, fix the level of a tank, or enter the soundings."
        )
        self.margin = decimal_box(0, 0, MAX_GM_MARGIN_M, " m")
        self.margin.setSingleStep(0.05)
        self.margin.setToolTip(
            "The plan keeps this much GM above the booklet's minimum, on every departure and arrival."
        )
        self.margin.valueChanged.connect(self._keep_margin)
        self._margin_title = label("GM margin to keep")
        controls = row(self.subject, STRETCH, self._margin_title, self.margin)
        heading = row(self.title, self.adjust, grow=self.title)
        self.setLayout(
            column(
                heading,
                self.verdict,
                self.figures,
                controls,
                self._views,
                self.note,
                margin=8,
                grow=self._views,
            )
        )

    @property
    def _leg(self) -> int:
        return max(min(self.document.moment.bounds[0], len(self.document.shown.plan.voyage.legs) - 1), 0)

    def refresh(self) -> None:
        plan, leg = self.document.shown.plan, self._leg
        voyage, booklet = plan.voyage, plan.ship.design.stability
        condition = self.watch.legs[leg] if self.watch.legs else None
        self.title.setText(
            f"{voyage.title(leg)} → {voyage.title(leg + 1)}" if voyage.legs else "No voyage is open"
        )
        self.verdict.setText(self._verdict(condition))
        is_outside = condition and any(
            each and each.breaches for each in (*condition.ends, condition.unpumped)
        )
        set_role(self.verdict, "trouble" if is_outside else "")
        self.figures.setVisible(condition is not None)
        if condition:
            self.figures.show_listing(limit_list(plan, condition))
        notes = (
            self._strength_note() if self.subject.currentText() == STRENGTH else "",
            RECALCULATED if booklet and is_recalculated(plan) else "",
            assumption_note(plan, leg),
            caution(booklet) if booklet else DISCLAIMER,
        )
        self.note.setText(" ".join(filter(None, notes)))
        for control in (self.adjust, self._margin_title, self.margin):
            control.setVisible(booklet is not None)
            control.setEnabled(bool(voyage.legs) and self.document.is_editable)
        if self.margin.value() != plan.gm_in_hand_m:
            with QSignalBlocker(self.margin):
                self.margin.setValue(plan.gm_in_hand_m)
        self._show_subject(condition)

    def _verdict(self, condition: Condition | None) -> str:
        plan = self.document.shown.plan
        if not plan.ship.design.stability:
            return "This ship has no stability data."
        if not condition:
            return "Make a plan to see the ship's loading conditions."
        sentences = [
            f"{name}: {' '.join(end.breaches)}"
            for name, end in zip(("On departure", "On arrival"), condition.ends, strict=False)
            if end.breaches
        ]
        if plan.stale_decks:
            sentences.insert(0, "Not checked yet: some vehicles are still being laid out.")
        elif not sentences and not unsounded_note(condition):
            sentences.append("The ship is within limits on departure and on arrival.")
        return " ".join(filter(None, (*sentences, unsounded_note(condition), pumping_note(condition))))

    def _strength_note(self) -> str:
        booklet = self.document.shown.plan.ship.design.stability
        if booklet and booklet.strength:
            return STRENGTH_KEY
        return "Hull strength is not checked: the ship file has no strength tables."

    def _show_subject(self, condition: Condition | None) -> None:
        evaluation, leg, subject = self.document.shown, self._leg, self.subject.currentText()
        if subject in (PROFILE, STRENGTH):
            self.profile.shows_strength = subject == STRENGTH
            self.profile.scene = Scene(evaluation, Moment(leg), look.theme, self.document.colouring)
            self.profile.condition = condition
            self.profile.update()
        elif subject == EVERY_LEG:
            self._chart(self.watch.legs)
        elif subject == COMPUTER:
            notes = computer_notes(evaluation.plan, leg, condition)
            self._list(departure_list(evaluation.plan, leg, condition), " ".join(notes))
        elif subject == TANKS and condition:
            self._list(
                tank_list(evaluation.plan, leg, condition), "FSM is the free-surface moment of a slack tank."
            )
        elif subject == TANKS:
            self._list(Listing(("Tank", "Tonnes"), [("Total", "")]), "")
        else:
            self._list(weight_list(evaluation, leg), axes_note(evaluation.plan.ship.design))
        views = {PROFILE: self.profile, STRENGTH: self.profile, EVERY_LEG: self.chart}
        self._views.setCurrentWidget(views.get(subject, self.table))

    def _list(self, listing: Listing, tip: str) -> None:
        *parts, total = listing.rows
        self.table.rows.headers = listing.headers
        self.table.rows.tip = lambda values: tip
        self.table.rows.ink = lambda values: look.theme.accent if values is total else None
        self.table.show_items([total, *parts])
        self.table.stretch(*range(1, len(listing.headers)))
        self.table.resizeColumnToContents(0)
        self.table.setColumnWidth(0, self.table.columnWidth(0) + 8)

    def _chart(self, legs: list[Condition]) -> None:
        codes, theme = self.document.scene().codes[:-1], look.theme
        if not legs:
            self.chart.title.setText("Fill on departure, %")
            self.chart.bars(
                codes, [100 * fill for fill in fill_of(self.document.shown.plan).ship], theme.accent, top=100
            )
            return
        self.chart.title.setText("Lowest GM on each leg, m. The line is the minimum GM")
        legs = [min(leg.ends, key=_severity) for leg in legs]
        sound = blend(theme.good, theme.surface, 0.55).name()
        self.chart.bars(
            codes,
            [max(leg.afloat.gm_m, 0) if leg.afloat else 0 for leg in legs],
            [theme.trouble if leg.breaches else sound for leg in legs],
            limits=[leg.afloat.least_gm_m if leg.afloat else 0 for leg in legs],
        )

    def _keep_margin(self, metres: float) -> None:
        self.document.commit(
            f"Keep a GM margin of {metres:.2f} m", replace(self.document.plan, gm_margin_m=metres)
        )

    def _adjust(self) -> None:
        document, leg = self.document, self._leg
        levels = dict(self.watch.legs[leg].tanks) if self.watch.legs else {}
        if (dialog := LegDialog(self, document.plan, leg, levels)).run():
            document.commit(f"Set the tanks on leaving {document.plan.voyage.title(leg)}", dialog.plan)
