"""Several methods on the open voyage, beside the planner's own plan."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QWidget

from stowgui.drawing.scene import Moment, Scene
from stowgui.planning.budget import Options, Outcome, Progress
from stowgui.planning.comparison import figures, headings, stability_cells
from stowgui.planning.methods import METHODS
from stowgui.rules.evaluator import evaluate
from stowgui.stability.conditions import caution
from stowgui.stowing.planning import clear_for_planning
from stowgui.ui.background import Background
from stowgui.ui.charts import Chart
from stowgui.ui.decks.canvas import DeckCanvas
from stowgui.ui.document import Document
from stowgui.ui.jobs import PlanJob
from stowgui.ui.look import look
from stowgui.ui.table import Table
from stowgui.ui.widgets import STRETCH, Dialog, button, choice, column, decimal_box, label, row, wrap_layout
from stowgui.ui.worker import Worker

_OWN = "yours"
_AT_FIRST = ("optimise", "bt-ca-r", "bt", "swo")


class CompareDialog(Dialog):
    def __init__(self, parent: QWidget, document: Document, options: Options) -> None:
        super().__init__(parent, "Compare methods", "Use this plan")
        self.document, self._options = document, options
        self.results = {_OWN: Outcome(document.plan, 0, 0, 0)} if document.plan.parcels else {}
        self.waiting: list[str] = []
        self.methods = {name: QCheckBox(f"{method.title} ({name})") for name, method in METHODS.items()}
        for name in _AT_FIRST:
            self.methods[name].setChecked(True)
        self.seconds = decimal_box(5, 0.1, 3600, " s each")
        self.start, self.status = button("Run", self._start_or_stop), label(role="muted")
        self.table = Table[str](("Plan", *headings(document.plan)), self._cells, range(1, 8))
        self.table.stretch(*range(len(self.table.rows.headers)))
        self._stability: dict[str, list[str]] = {}
        self._stability_task = Background(self)
        self._stability_task.answered.connect(self._show_stability)
        self.table.selectionModel().selectionChanged.connect(self._view)
        self.chart, self.decks = Chart("Rehandles"), DeckCanvas(document.scene())
        voyage = document.plan.voyage
        self.port = choice(
            (f"Leaving {voyage.title(leg)}" for leg in voyage.legs),
            min(document.moment.port, voyage.legs[-1]),
        )
        self.port.currentIndexChanged.connect(self._view)
        self.worker = Worker(self)
        self.worker.progressed.connect(self._progressed)
        self.worker.finished.connect(self._finished)
        self.worker.failed.connect(self._failed)
        self.finished.connect(self.worker.close)
        self.worker.warm_up()
        left = wrap_layout(
            column(
                label("Methods", "heading"),
                *self.methods.values(),
                row(self.seconds, self.start),
                STRETCH,
                self.port,
            )
        )
        upper = row(self.table, self.chart)
        upper.setStretch(0, 5)
        upper.setStretch(1, 2)
        booklet = document.plan.ship.design.stability
        note = f"Ballast is the average over all legs. {caution(booklet)}" if booklet else ""
        right = column(upper, self.decks, label(note, "muted", wrap=True))
        right.setStretch(0, 2)
        right.setStretch(1, 5)
        body = row(left, right, grow=right)
        self.fill(body, grow=body, beside=[self.status])
        self.fit(1240, 760)
        self._request_stability()
        self._show()

    @property
    def chosen(self) -> str | None:
        return next(iter(self.table.chosen), None)

    def _cells(self, name: str) -> list[str]:
        return [name, *figures(self.results[name]).cells(), *self._stability.get(name, ("…", "…"))]

    def _request_stability(self) -> None:
        plans = {name: outcome.plan for name, outcome in self.results.items()}
        self._stability_task.ask(lambda: {name: stability_cells(plan) for name, plan in plans.items()})

    def _show_stability(self, cells: dict[str, list[str]]) -> None:
        self._stability = cells
        self._show()

    def _start_or_stop(self) -> None:
        if self.worker.job:
            self.waiting.clear()
            self.worker.stop()
        else:
            self.waiting = [name for name, box in self.methods.items() if box.isChecked()]
            self._next()

    def _next(self) -> None:
        self.status.clear()
        if self.waiting:
            options = replace(self._options, seconds=None if self._options.steps else self.seconds.value())
            self._running = self.waiting.pop(0)
            self.worker.start(PlanJob(self._running, clear_for_planning(self.document.plan), options))
        self.start.setText("Stop" if self.worker.job else "Run")

    def _progressed(self, progress: Progress) -> None:
        self.status.setText(f"{self._running}: {progress.text}, {min(progress.share, 1):.0%}")

    def _finished(self, outcome: Outcome) -> None:
        self.results[self._running] = outcome
        self._stability.pop(self._running, None)
        self._request_stability()
        self._show()
        self._next()

    def _failed(self, text: str) -> None:
        self.waiting.clear()
        self._next()
        self.status.setText(text)

    def _show(self) -> None:
        names, chosen = list(self.results), self.chosen
        self.table.show_items(names)
        self.table.selectRow(names.index(chosen) if chosen else 0)
        self.chart.bars(
            names,
            [figures(outcome).rehandles for outcome in self.results.values()],
            look.theme.accent,
            top=10,
        )
        self._view()

    def _view(self) -> None:
        self.ok.setEnabled(self.chosen not in (None, _OWN))
        if self.chosen:
            evaluation = evaluate(self.results[self.chosen].plan)
            self.decks.show_scene(Scene(evaluation, Moment(self.port.currentIndex()), look.theme))
