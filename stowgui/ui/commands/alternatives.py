"""Keeping the plan under a name, and choosing between it and another."""

from PySide6.QtWidgets import QLineEdit, QWidget

from stowgui.editing.replanning import describe_offer
from stowgui.formats.alternatives import (
    PRESENT,
    delete_alternative,
    keep_alternative,
    read_alternative,
    take_plan,
    unused_name,
)
from stowgui.model.plan import Plan
from stowgui.ui.dialogs.alternatives import SideBySideDialog
from stowgui.ui.document import Document
from stowgui.ui.widgets import Dialog, form, label


def keep_under_name(window: QWidget, document: Document) -> None:
    dialog = Dialog(window, "Keep as an alternative", "Keep")
    name = QLineEdit(unused_name(document.plan, "Alternative"), maxLength=60)
    name.selectAll()
    note = label(
        "The alternative is saved in the plan file. To compare it later, choose Plan > Alternatives.", "muted"
    )
    dialog.fill(form({"Name": name}), note)
    if dialog.run():
        document.about_to_publish.emit()
        kept = keep_alternative(document.plan, name.text())
        document.commit(f"Keep as “{kept.alternatives[-1].name}”", kept)


def choose_alternative(window: QWidget, document: Document) -> None:
    document.about_to_publish.emit()
    plan = document.plan
    others = {kept.name: read_alternative(plan, kept.name) for kept in reversed(plan.alternatives)}
    dialog = SideBySideDialog(window, "Alternatives", (PRESENT, plan), others, document.moment.port)
    dialog.question.setText("If you use an alternative, the present plan is kept as another alternative.")
    dialog.delete.show()
    is_taken = dialog.run()
    for name in dialog.deleted:
        document.commit(f"Delete “{name}”", delete_alternative(document.plan, name))
    if is_taken:
        document.commit(f"Use “{dialog.chosen}”", take_plan(document.plan, others[dialog.chosen]))


def compare_with_file(window: QWidget, document: Document, name: str, other: Plan) -> bool:
    """Whether the planner took the file's plan."""
    document.about_to_publish.emit()
    present = PRESENT, document.plan
    dialog = SideBySideDialog(window, "Compare with a file", present, {name: other}, document.moment.port)
    if is_taken := dialog.run():
        document.commit(f"Use “{name}”", take_plan(document.plan, other))
    return is_taken


def ask_before_putting_ashore(window: QWidget, document: Document, kept: Plan, offered: Plan) -> Plan:
    left, right = ("Nothing put ashore", kept), {"Planned again": offered}
    dialog = SideBySideDialog(window, "Put cargo ashore?", left, right, document.moment.port)
    dialog.question.setText(describe_offer(kept, offered))
    dialog.stay.setText("Put nothing ashore")
    dialog.ok.setText("Use the new plan")
    return offered if dialog.run() else kept
