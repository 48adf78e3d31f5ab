"""Two plans side by side, with their figures."""

from collections.abc import Mapping

from PySide6.QtWidgets import QWidget

from stowgui.drawing.scene import Moment, Scene
from stowgui.formats.alternatives import describe_other_inputs, why_not_to_take
from stowgui.formats.plan_figures import PlanFigures, tabulate_figures, work_out_figures
from stowgui.model.plan import Plan
from stowgui.rules.evaluator import evaluate
from stowgui.ui.background import Background
from stowgui.ui.decks.canvas import DeckCanvas
from stowgui.ui.look import look
from stowgui.ui.table import Table
from stowgui.ui.widgets import STRETCH, Dialog, button, choice, column, label, row

_FIGURES = 8


class SideBySideDialog(Dialog):
    """The plan on the left stays, by Enter or Esc, unless the planner takes the one on the right."""

    def __init__(
        self, parent: QWidget, title: str, left: tuple[str, Plan], others: Mapping[str, Plan], leg: int
    ) -> None:
        super().__init__(parent, title, "Use the right-hand plan")
        (self._name, self._plan), self._others = left, dict(others)
        self.stay = self.buttons.button(self.buttons.StandardButton.Cancel)
        self.stay.setText("Keep the left-hand plan")
        for widget in self.ok, self.stay:
            widget.setProperty("role", "primary" * (widget is self.stay))
            widget.setDefault(widget is self.stay)
        self.ok.setAutoDefault(False)
        self.deleted: list[str] = []
        self.delete = button("Delete", self._delete)
        self.delete.hide()
        self.question, self.remark = label(role="heading", wrap=True), label(wrap=True)
        self.other, voyage = choice(others), self._plan.voyage
        self.port = choice(
            (f"Leaving {voyage.title(leg)}" for leg in voyage.legs), min(leg, len(voyage.legs) - 1)
        )
        self.table = Table[list[str]](("",) * 4, lambda cells: cells, range(1, 4))
        self.table.stretch(*range(4))
        self.table.setFixedHeight((_FIGURES + 1) * self.table.verticalHeader().defaultSectionSize() + 12)
        self.decks = [DeckCanvas(self._scene(plan)) for plan in (self._plan, others[self.chosen])]
        self.verdicts = [label(role="muted", wrap=True) for _ in self.decks]
        self._figures = Background(self)
        self._figures.answered.connect(self._show_figures)
        self.other.currentIndexChanged.connect(self._show)
        self.port.currentIndexChanged.connect(self._show_decks)
        own = label(self._name, "heading")
        for heading in own, self.other:
            heading.setMinimumHeight(self.delete.sizeHint().height())
        headings = row(own), row(self.other, self.delete, STRETCH)
        sides = row(*(column(*side, grow=side[1]) for side in zip(headings, self.decks, strict=True)))
        verdicts, notes = row(*self.verdicts), column(self.question, self.remark, STRETCH)
        upper = row(self.table, notes)
        for pair in sides, verdicts, upper:
            pair.setSpacing(18)
            pair.setStretch(0, 1)
            pair.setStretch(1, 1)
        self.fill(upper, sides, verdicts, grow=sides, beside=[self.port])
        self.fit(1400, 900)
        self._show()

    @property
    def chosen(self) -> str:
        return self.other.currentText()

    def _delete(self) -> None:
        self.deleted.append(self.chosen)
        if self.other.count() == 1:
            self.reject()
        else:
            self.other.removeItem(self.other.currentIndex())

    def _show(self) -> None:
        plans = {self._name: self._plan, self.chosen: self._others[self.chosen]}
        why = why_not_to_take(*plans.values())
        self.ok.setEnabled(not why)
        self.remark.setText(
            f"The right-hand plan cannot be used: {why}." if why else describe_other_inputs(*plans.values())
        )
        self.table.rows.replace([["Calculating…", "", "", ""]], ("", *plans, ""))
        for verdict in self.verdicts:
            verdict.clear()
        self._figures.ask(lambda: {name: work_out_figures(plan) for name, plan in plans.items()})
        self._show_decks()

    def _show_figures(self, figures: dict[str, PlanFigures]) -> None:
        headings, *rows = tabulate_figures(figures)
        self.table.rows.replace(rows, headings)
        for verdict, own in zip(self.verdicts, figures.values(), strict=True):
            verdict.setText(own.verdict)

    def _show_decks(self) -> None:
        for canvas, plan in zip(self.decks, (self._plan, self._others[self.chosen]), strict=True):
            canvas.show_scene(self._scene(plan))

    def _scene(self, plan: Plan) -> Scene:
        """Leaving the same port, wherever that comes in its own rotation."""
        leg, calls = max(self.port.currentIndex(), 0), plan.voyage.calls
        same = (calls.index(call) for call in self._plan.voyage.calls[leg : leg + 1] if call in calls)
        return Scene(evaluate(plan), Moment(min(next(same, leg), len(plan.voyage.legs))), look.theme)
