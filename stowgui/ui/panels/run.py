"""A run's progress, with a live chart of its best plan."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QElapsedTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from stowgui.planning.budget import Progress
from stowgui.ui.look import look
from stowgui.ui.widgets import column, label

if TYPE_CHECKING:
    from stowgui.ui.charts import Chart


class RunPanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title, self.text = label(role="heading"), label(role="muted", wrap=True)
        self.bar = QProgressBar(maximum=100, textVisible=False)
        self.bar.setFixedHeight(8)
        self.chart: Chart | None = None
        self._clock = QElapsedTimer()
        self._times: list[float] = []
        self._counts: list[float] = []
        self._column = column(self.title, self.text, self.bar, margin=8)
        self.setLayout(self._column)

    def begin(self, title: str) -> None:
        from stowgui.ui.charts import Chart

        if self.chart is None:
            self.chart = Chart("Rehandles, by second")
            self._column.addWidget(self.chart, 1)
        self._times, self._counts = [], []
        self._clock.start()
        self.title.setText(title)
        self.report(Progress(0, "Starting"))

    def report(self, progress: Progress) -> None:
        self.text.setText(f"{progress.text}. Stop keeps the best plan so far.")
        self.bar.setValue(round(100 * min(progress.share, 1)))
        now = self._clock.elapsed() / 1000
        if progress.score:
            self._times.append(now)
            self._counts.append(progress.score.rehandles)
        if self.chart:
            times = [*self._times, now] if self._times else []
            self.chart.line(times, self._counts + self._counts[-1:], look.theme.accent, steps=True)
