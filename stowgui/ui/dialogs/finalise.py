"""Signing a plan as final, with whatever is left listed for the planner to accept."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QLineEdit, QListWidget, QListWidgetItem, QWidget

from stowgui.formats.desk_lists import NO_SEGREGATION
from stowgui.formats.notices import Topic, notices
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.unplaced import unplaced_cargo
from stowgui.rules.validity import plan_faults
from stowgui.rules.warnings import rehandlings
from stowgui.stability.conditions import caution, conditions
from stowgui.ui.widgets import Dialog, Part, form, label, settings

_STAMP = "The revision is stamped with your name and the time. A later edit starts a new draft."


class FinaliseDialog(Dialog):
    def __init__(self, parent: QWidget, evaluation: Evaluation, number: int) -> None:
        super().__init__(parent, f"Finalise revision {number}", "Finalise")
        plan = evaluation.plan
        self._faults = list(plan_faults(plan))
        self.name = QLineEdit(str(settings().value("planner", "")))
        self.breaches, self.left = QListWidget(), QListWidget()
        self.breaches.setWordWrap(True)
        self.left.setWordWrap(True)
        self.left.addItems(self._faults)
        for notice in notices(plan, conditions(plan)):
            if notice.topic is Topic.STABILITY:
                QListWidgetItem(str(notice), self.breaches).setCheckState(Qt.CheckState.Unchecked)
            else:
                self.left.addItem(str(notice))
        others = " and the warnings above" if self.left.count() else ""
        self.left.addItems(
            [f"Unplaced: {n:,} of {lot.id}: {why}" for lot, n, why in unplaced_cargo(evaluation)]
        )
        self.left.addItems(list(map(str, rehandlings(evaluation))))
        self.accepted_box = QCheckBox(f"I accept the plan with {evaluation.score}{others}")
        self.accepted_box.setChecked(not self.left.count())
        self.fill(
            *self._findings(evaluation), form({"Your name": self.name}), label(_STAMP, "muted", wrap=True)
        )
        self.setMinimumWidth(680 if self.left.count() or self.breaches.count() else 480)
        self.name.setFocus()
        for signal in (self.name.textChanged, self.accepted_box.toggled, self.breaches.itemChanged):
            signal.connect(self._enable)
        self._enable()

    def _findings(self, evaluation: Evaluation) -> list[Part]:
        verdict = (
            "The plan breaks a limit of the ship, and cannot be finalised."
            if self._faults
            else "Height, weight and capacity are within the ship's limits."
        )
        is_outside = self.breaches.count() and not self._faults
        parts: list[Part] = [
            label("She is outside her stability limits." if is_outside else verdict, "heading")
        ]
        if booklet := evaluation.plan.ship.design.stability:
            outside = "No ballast meets these limits. Tick each one to accept it:"
            parts += (
                [label(outside, "trouble"), self.breaches]
                if self.breaches.count()
                else [label("Every leg is within the stability limits.")]
            )
            parts.append(label(caution(booklet), "muted", wrap=True))
        if any(lot.imdg for lot in evaluation.plan.voyage.lots):
            parts.append(label(NO_SEGREGATION))
        if self.left.count():
            return [*parts, label("What is left:"), self.left, self.accepted_box]
        return [*parts, label("All cargo is aboard, with no rehandles.")]

    def _enable(self) -> None:
        ticks = (self.breaches.item(at).checkState() for at in range(self.breaches.count()))
        is_accepted = self.accepted_box.isChecked() and all(tick == Qt.CheckState.Checked for tick in ticks)
        self.ok.setEnabled(bool(self.name.text().strip()) and is_accepted and not self._faults)

    def accept(self) -> None:
        settings().setValue("planner", self.name.text().strip())
        super().accept()
