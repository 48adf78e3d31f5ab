"""The vehicles that are under way while a port call is played."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, QPointF
from PySide6.QtGui import QPainter

from stowgui.drawing.parking import Move
from stowgui.drawing.vehicles import paint_driving
from stowgui.layout.ways.order import driven_path
from stowgui.layout.ways.paths import Pose
from stowgui.ui.background import Background
from stowgui.ui.decks.view import DeckView

_AHEAD = 8
"""Ways that are found before they are needed."""
_EASING = 1.8
"""A vehicle is slowest at its place, so that it can be seen to back in."""


class Drivers(QObject):
    def __init__(self, view: DeckView, port: int, moves: Sequence[Move]) -> None:
        super().__init__(view)
        self._view, self._evaluation, self._port, self._moves = view, view.scene.evaluation, port, moves
        self._paths: dict[int, list[Pose]] = {}
        self._work = Background(self)
        self._work.answered.connect(lambda found: self._paths.update(found))
        self.under_way: dict[int, float] = {}
        """The share of its way that each has driven, by its index in the moves."""

    def stop(self) -> None:
        self._work.forget()
        self.deleteLater()

    def are_ready(self, turns: range) -> bool:
        """Whether these ways are known. They and the next few are looked for meanwhile."""
        wanted = range(turns.start, min(turns.stop + _AHEAD, len(self._moves)))
        self._paths = {turn: path for turn, path in self._paths.items() if turn in wanted}
        if (missing := [turn for turn in wanted if turn not in self._paths]) and not self._work.is_busy:
            self._work.ask(partial(self._find, missing))
        return all(turn in self._paths for turn in turns)

    def pose_of(self, turn: int) -> Pose:
        path, share = self._paths[turn], self.under_way[turn]
        eased = 1 - (1 - share) ** _EASING if self._moves[turn].arrives else share**_EASING
        step, part = divmod(eased * (len(path) - 1), 1)
        one, other = path[int(step)], path[min(int(step) + 1, len(path) - 1)]
        swing = (other.heading - one.heading + 180) % 360 - 180
        return Pose(
            one.x + part * (other.x - one.x), one.y + part * (other.y - one.y), one.heading + part * swing
        )

    def paint(self, painter: QPainter) -> None:
        """The first also shows its way."""
        for turn in sorted(self.under_way.keys() & self._paths.keys(), reverse=True):
            vehicle, scene = self._moves[turn].vehicle, self._view.scene
            parked = scene.parking.parked(vehicle)
            way = [QPointF(x, y) for x, y, _ in self._paths[turn]] if turn == min(self.under_way) else []
            paint_driving(painter, scene, self._view.frames[vehicle.deck], parked, self.pose_of(turn), way)

    def _find(self, turns: list[int]) -> dict[int, list[Pose]]:
        return {
            turn: driven_path(self._evaluation, self._port, self._moves[turn].task, self._moves[turn].vehicle)
            for turn in turns
        }
