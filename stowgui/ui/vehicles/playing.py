"""Playing a port call: the vehicles leave and arrive in the order of work."""

import time

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QFrame, QSizePolicy, QSlider, QToolButton

from stowgui.drawing.parking import Move, Parked, box_of
from stowgui.drawing.scene import Moment, Phase
from stowgui.drawing.vehicles import paint_ring
from stowgui.model.layout import Vehicle
from stowgui.model.words import counted
from stowgui.ui.decks.view import DeckView
from stowgui.ui.look import icon, look
from stowgui.ui.vehicles.words import move_text
from stowgui.ui.widgets import button, choice, column, label, row

_SPEEDS = {"Slow": 4, "Normal": 40, "Fast": 250}
"""Vehicles a second."""


class CallPlayer(QFrame):
    """A bar under the decks, which is hidden until a call is played."""

    toggled = Signal()

    def __init__(self, view: DeckView) -> None:
        super().__init__()
        self.view, self.document = view, view.document
        self.moves: list[Move] = []
        self._moment = Moment()
        self._on_arrival: set[Vehicle] = set()
        self._done = 0.0
        self._ticked_at = 0.0
        self._timer = QTimer(self, interval=33)
        self.play_button = QToolButton()
        self.play_button.setIconSize(QSize(18, 18))
        self.play_button.setToolTip("Play or pause")
        self.slider, self.speed = QSlider(Qt.Orientation.Horizontal), choice(_SPEEDS, 1)
        self.title, self.sentence, self.count = label(role="heading"), label(), label(role="muted")
        self.sentence.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.slider.setPageStep(25)
        self.slider.setAccessibleName("Vehicles moved")
        self.close_button = button("Close", self.end)
        words = row(self.title, self.sentence, grow=self.sentence)
        controls = row(
            self.play_button, self.slider, self.count, self.speed, self.close_button, grow=self.slider
        )
        self.setLayout(column(words, controls, margin=8))
        self.setProperty("role", "banner")
        self.hide()
        self._timer.timeout.connect(self._tick)
        self.play_button.clicked.connect(self.play_or_pause)
        self.slider.valueChanged.connect(self._show)
        self.slider.actionTriggered.connect(lambda: self._run(False))
        self.document.shown_changed.connect(self.end)
        self.document.view_changed.connect(self._follow_moment)
        view.picked_up.connect(self.end)
        look.changed.connect(self._paint_icon)

    @property
    def is_open(self) -> bool:
        return self.view.at_work is not None

    @property
    def is_running(self) -> bool:
        return self._timer.isActive()

    @property
    def can_play(self) -> bool:
        return self.document.shown.plan.layout is not None

    def toggle(self) -> None:
        if self.is_open:
            self.end()
        elif len(self.view.scene.parking.decks) < len(self.view.scene.plan.ship.decks):
            self.document.message.emit("The call can be played once every deck is laid out.")
        else:
            self.document.select(())
            self._load()
            self.show()
            self.slider.setFocus()
            self._run(True)
            self.toggled.emit()

    def play_or_pause(self) -> None:
        if not self.is_running and self.slider.value() == len(self.moves):
            self.slider.setValue(0)
        self._run(not self.is_running)

    def end(self) -> None:
        if self.is_open:
            self._run(False)
            self.view.at_work, self.moves = None, []
            self.hide()
            self.view.update()
            self.toggled.emit()

    def paint(self, painter: QPainter) -> None:
        """A ring around the vehicle that moved last."""
        if self.is_open and self.slider.value():
            vehicle, scene = self.moves[self.slider.value() - 1].vehicle, self.view.scene
            frame, box = self.view.frames[vehicle.deck], box_of(scene.plan, vehicle)
            paint_ring(painter, frame, box, scene.theme)

    def _load(self) -> None:
        self._moment = self.document.moment
        parking, arrival = self.view.scene.parking, Moment(self._moment.port, Phase.ARRIVAL)
        self.moves = parking.moves(arrival.port)
        self._on_arrival = {
            parked.vehicle
            for deck in parking.decks
            for parked in parking.on(deck)
            if arrival.shows(parked.parcel.trip)
        }
        self.title.setText(self.view.scene.plan.voyage.title(arrival.port))
        # As wide as its longest text, so that the slider keeps still.
        self.count.setMinimumWidth(
            self.count.fontMetrics().horizontalAdvance(self._counted(len(self.moves))) + 4
        )
        self.slider.setValue(0)
        self.slider.setMaximum(len(self.moves))
        self._show()

    def _follow_moment(self) -> None:
        moment = self.document.moment
        if self.is_open and moment.port != self._moment.port:
            self._load()
            self._run(self.is_running)
        elif self.is_open and moment != self._moment:
            self._moment, leaving = moment, sum(not move.arrives for move in self.moves)
            stops = {Phase.ARRIVAL: 0, Phase.DISCHARGED: leaving, Phase.DEPARTURE: len(self.moves)}
            self._run(False)
            self.slider.setValue(stops[moment.phase])

    def _run(self, runs: bool) -> None:
        self._done, self._ticked_at = self.slider.value(), time.monotonic()
        self._timer.start() if runs else self._timer.stop()
        self._paint_icon()

    def _paint_icon(self) -> None:
        self.play_button.setIcon(icon("pause" if self.is_running else "plan"))

    def _tick(self) -> None:
        now = time.monotonic()
        self._done += (now - self._ticked_at) * _SPEEDS[self.speed.currentText()]
        self._ticked_at = now
        self.slider.setValue(min(int(self._done), len(self.moves)))
        if self._done >= len(self.moves):
            self._run(False)

    def _show(self) -> None:
        scene, done, aboard = self.view.scene, self.moves[: self.slider.value()], set(self._on_arrival)
        for move in done:
            aboard.add(move.vehicle) if move.arrives else aboard.discard(move.vehicle)
        at_work: dict[int, list[Parked]] = {
            deck: [parked for parked in scene.parking.on(deck) if parked.vehicle in aboard]
            for deck in scene.parking.decks
        }
        self.view.at_work = at_work
        idle = "On arrival" if self.moves else "No vehicle moves here"
        self.sentence.setText(move_text(scene.plan, done[-1]) if done else idle)
        self.count.setText(self._counted(len(done)))
        if done:
            self._keep_in_sight(done[-1].vehicle)
        self.view.update()

    def _counted(self, done: int) -> str:
        return f"{done:,} of {counted(len(self.moves), 'move')}"

    def _keep_in_sight(self, vehicle: Vehicle) -> None:
        """Only along the axis on which it is out of sight, so that a fitted deck stays whole."""
        point = self.view.frames[vehicle.deck].from_metres.map(QPointF(vehicle.x, vehicle.y))
        sight, deck = QRectF(self.view.rect()), self.view.frames[vehicle.deck].box
        if not sight.contains(point):
            middle = deck.center() if deck.height() <= sight.height() else point
            dx = 0 if 0 <= point.x() <= sight.width() else sight.center().x() - point.x()
            self.view.pan(QPointF(dx, sight.center().y() - middle.y()))
