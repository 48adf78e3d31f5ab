"""Signing a plan as final, with whatever is left listed for the planner to accept."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QLineEdit, QListWidget, QListWidgetItem, QWidget

from stowgui.formats.verdict import Verdict, judge
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.goods import faults
from stowgui.rules.unplaced import unplaced_cargo
from stowgui.rules.warnings import rehandlings
from stowgui.stability.conditions import caution, conditions
from stowgui.ui.widgets import Dialog, Part, form, label, settings

_STAMP = "The revision is stamped with your name and the time. A later edit starts a new draft."


class FinaliseDialog(Dialog):
    def __init__(self, parent: QWidget, evaluation: Evaluation, number: int) -> None:
        super().__init__(parent, f"Finalise revision {number}", "Finalise")
        plan = evaluation.plan
        self.name = QLineEdit(str(settings().value("planner", "")))
        self.breaches, self.left = QListWidget(), QListWidget()
        self.breaches.setWordWrap(True)
        self.left.setWordWrap(True)
        verdict = judge(evaluation, conditions(plan))
        for warning in verdict.warnings:
            if warning.is_fault:
                QListWidgetItem(str(warning), self.breaches).setCheckState(Qt.CheckState.Unchecked)
            else:
                self.left.addItem(str(warning))
        self.left.addItems(
            [f"Unplaced: {n:,} of {lot.id}: {why}" for lot, n, why in unplaced_cargo(evaluation)]
        )
        self.left.addItems(list(map(str, rehandlings(evaluation))))
        costs = f", with {evaluation}" * bool(evaluation.total_rehandles or evaluation.without_place)
        self.accepted_box = QCheckBox(f"I accept these warnings{costs}")
        self.accepted_box.setChecked(not self.left.count())
        self.fill(
            *self._findings(evaluation, verdict),
            form({"Your name": self.name}),
            label(_STAMP, "muted", wrap=True),
        )
        self.setMinimumWidth(680 if self.left.count() or self.breaches.count() else 480)
        self.fit(self.minimumWidth(), self.heightForWidth(self.minimumWidth()))
        self.name.setFocus()
        for signal in (self.name.textChanged, self.accepted_box.toggled, self.breaches.itemChanged):
            signal.connect(self._enable)
        self._enable()

    def _findings(self, evaluation: Evaluation, verdict: Verdict) -> list[Part]:
        booklet = evaluation.plan.ship.design.stability
        parts: list[Part] = [label(f"{verdict.headline}.", "heading")]
        if self.breaches.count():
            parts = [label(f"{verdict.headline}. Tick each fault to accept it:", "heading"), self.breaches]
        parts.append(label("\n".join(verdict.scope), wrap=True))
        if booklet:
            parts.append(label(caution(booklet), "muted", wrap=True))
        if any(lot.is_dangerous for lot in evaluation.plan.voyage.lots):
            parts.append(label(faults.caution(evaluation.plan.rules.segregation), "muted", wrap=True))
        if self.left.count():
            return [*parts, label("Remaining warnings:"), self.left, self.accepted_box]
        return parts

    def _enable(self) -> None:
        ticks = (self.breaches.item(at).checkState() for at in range(self.breaches.count()))
        is_accepted = self.accepted_box.isChecked() and all(tick == Qt.CheckState.Checked for tick in ticks)
        self.ok.setEnabled(bool(self.name.text().strip()) and is_accepted)

    def accept(self) -> None:
        settings().setValue("planner", self.name.text().strip())
        super().accept()
