"""Signing a plan as final, with whatever is left listed for the planner to accept."""

from PySide6.QtWidgets import QCheckBox, QLineEdit, QListWidget, QWidget

from stowgui.rules.evaluator import Evaluation
from stowgui.rules.unplaced import unplaced_cargo
from stowgui.rules.validity import plan_faults
from stowgui.rules.warnings import rehandlings
from stowgui.ui.widgets import Dialog, Part, form, label, settings


class FinaliseDialog(Dialog):
    def __init__(self, parent: QWidget, evaluation: Evaluation, number: int) -> None:
        super().__init__(parent, f"Finalise revision {number}", "Finalise")
        self._faults = list(plan_faults(evaluation.plan))
        self.name = QLineEdit(str(settings().value("planner", "")))
        self.accepted_box = QCheckBox(f"I accept the plan with {evaluation.score}")
        self.accepted_box.setChecked(not any(evaluation.score))
        self.left = QListWidget()
        self.left.addItems(self._faults)
        self.left.addItems(
            [f"Unplaced: {n:,} of {lot.id}: {why}" for lot, n, why in unplaced_cargo(evaluation)]
        )
        self.left.addItems(list(map(str, rehandlings(evaluation))))
        verdict = (
            "The plan breaks a rule, and cannot be finalised."
            if self._faults
            else "Height, weight and capacity are within the ship's limits."
        )
        parts: list[Part] = [label(verdict, "heading")]
        parts += (
            [label("What is left:"), self.left, self.accepted_box]
            if self.left.count()
            else [label("All cargo is aboard, with no rehandles.")]
        )
        note = label(
            "The revision is stamped with your name and the time. A later edit starts a new draft.",
            "muted",
            wrap=True,
        )
        self.fill(*parts, form({"Your name": self.name}), note)
        self.setMinimumWidth(640 if self.left.count() else 460)
        self.name.setFocus()
        self.name.textChanged.connect(self._enable)
        self.accepted_box.toggled.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        self.ok.setEnabled(
            bool(self.name.text().strip()) and self.accepted_box.isChecked() and not self._faults
        )

    def accept(self) -> None:
        settings().setValue("planner", self.name.text().strip())
        super().accept()
