"""Entering the tally at a port: the terminal's list, or a few typed changes."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QWidget

from stowgui.drawing.pdf.waiting import wait_for
from stowgui.editing.tally.extras import SizeNeeded
from stowgui.editing.tally.taking import Tallied, next_to_tally, take_tally
from stowgui.editing.tally.typed import typed_tally
from stowgui.formats.bookings.outcome import Answer, Choices, Question, Reading
from stowgui.formats.bookings.sheets.cells import Sheets, text_sheets
from stowgui.formats.bookings.tally_reader import interpret_tally
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.words import counted
from stowgui.ui.dialogs.import_files import LIST_KINDS, list_sheets
from stowgui.ui.dialogs.import_pickers import Pickers
from stowgui.ui.dialogs.import_questions import Questions, strip_flags
from stowgui.ui.dialogs.tally_preview import TallyPreview
from stowgui.ui.dialogs.tally_typing import TypedChanges
from stowgui.ui.file_dialogs import open_path
from stowgui.ui.idle import IdleWork
from stowgui.ui.widgets import STRETCH, Dialog, button, choice, column, label, row, tooltip, wrap_layout

_PICKERS = (
    "sheet",
    "header",
    "chassis",
    "booking",
    "units",
    "weight",
    "deck",
    "place",
    "panel",
    "status",
    "pod",
    "length",
    "width",
    "height",
)
_HINT = "Open or paste the terminal's list of all loaded cargo. Or type only the differences from the plan:"


class TallyDialog(Dialog):
    def __init__(self, parent: QWidget, plan: Plan, sheets: Sheets | None = None) -> None:
        super().__init__(parent, "Enter the tally", "Apply the tally")
        self._before, self._sheets, self._choices = plan, sheets, Choices()
        self.taken: Tallied | None = None
        self._work = IdleWork(self)
        self.port = choice(map(plan.voyage.title, plan.voyage.legs), next_to_tally(plan))
        self.open_list, self.paste = button("Open a list…", self._open), button("Paste a list", self._paste)
        self.columns = button("Columns", lambda: self._mapping.setVisible(self.columns.isChecked()))
        self.columns.setCheckable(True)
        self.drop = button("Type changes instead", lambda: self._take(None))
        self.source, self.typed = label(role="muted", wrap=True), TypedChanges(plan)
        self.banner, self.preview = Questions("Ready to apply"), TallyPreview(plan)
        self._picker_room, self._pickers = column(), QWidget()
        self._mapping = wrap_layout(self._picker_room)
        self.port.currentIndexChanged.connect(self._start)
        self.typed.changed.connect(self._read)
        self.banner.chosen.connect(lambda changes: self._choose(**changes))
        for signal in (self.banner.confirm.toggled, self.banner.skip.toggled, self.preview.finished):
            signal.connect(self._enable)
        for work in (self._work, self.preview):
            self.finished.connect(work.stop)
        QShortcut(QKeySequence.StandardKey.Paste, self, self._paste)
        top = row(label("Loaded at"), self.port, self.open_list, self.paste, STRETCH, self.columns, self.drop)
        self.fill(top, self.source, self.typed, self._mapping, self.banner, self.preview, grow=self.preview)
        self.fit(1100, 680)
        self._start()

    @property
    def name(self) -> str:
        """The name of the undo step."""
        return f"Tally at {self.port.currentText()}"

    def accept(self) -> None:
        """A change that was typed but not added is shown first, and not lost."""
        if self.typed.isVisible() and self.typed.add.isEnabled():
            self.typed.add.click()
        else:
            super().accept()

    def _open(self) -> None:
        path = open_path(self, "Open the tally", f"Lists ({LIST_KINDS})")
        try:
            if sheets := path and list_sheets(self, path):
                self._take(sheets)
        except InputError as error:
            self._refuse(error)

    def _paste(self) -> None:
        try:
            self._take(text_sheets(QApplication.clipboard().text(), "Pasted list"))
        except InputError as error:
            self._refuse(error)

    def _take(self, sheets: Sheets | None) -> None:
        self._sheets, self._choices = sheets, Choices()
        self._start()

    def _start(self) -> None:
        is_listed = self._sheets is not None
        self.typed.start(self.port.currentIndex())
        self.typed.setVisible(not is_listed)
        for control in (self.columns, self.drop):
            control.setVisible(is_listed)
        self._mapping.setVisible(is_listed and self.columns.isChecked())
        self.source.setText(Path(self._sheets.source).name if self._sheets else _HINT)
        self._read()

    def _choose(self, **changes: Any) -> None:
        self._choices = replace(self._choices, **changes)
        self._read()

    def _read(self) -> None:
        plan, port, sheets, choices = self._before, self.port.currentIndex(), self._sheets, self._choices
        changes = list(self.typed.changes)

        def work() -> tuple[Reading, Tallied | None]:
            if sheets is None:
                return Reading(""), take_tally(plan, port, typed_tally(plan, port, changes))
            reading = interpret_tally(sheets, choices, plan, port)
            # A size that was given keeps its box, so that it can be corrected.
            reading.answers |= {
                key: Answer(text, ()) for key, text in choices.values.items() if key[0] == "size"
            }
            try:
                return reading, take_tally(
                    plan, port, reading.loaded, reading.unchecked
                ) if reading.loaded else None
            except SizeNeeded as needed:
                text = f"{needed.question} Type them as {needed.example}."
                reading.questions.append(Question(text, "", can_confirm=False))
                reading.answers = {
                    ("size", name): Answer(None, ()) for name in needed.names
                } | reading.answers
                return reading, None

        def steps() -> Iterator[None]:
            try:
                self._show(*(yield from wait_for(work)))
            except InputError as error:
                self._refuse(error)

        self.preview.clear("Matching the tally…")
        self._enable()
        self._work.start(steps(), lambda: None)

    def _refuse(self, error: InputError) -> None:
        self._work.stop()
        self.preview.clear("")
        self.banner.show_refusal(str(error))
        self.banner.show()
        self._enable()

    def _show(self, reading: Reading, taken: Tallied | None) -> None:
        self.taken, sheets = taken, self._sheets or Sheets("", {})
        # The pickers are rebuilt, which must wait until the one that was used has finished signalling.
        pickers = Pickers(
            sheets,
            reading,
            self._choices,
            lambda changes: QTimer.singleShot(0, self, lambda: self._choose(**changes)),
        )
        asked = [
            *reading.questions,
            *(Question(question, "") for question in (taken.questions if taken else ())),
        ]
        cautions = [*(taken.remarks if taken else ()), *reading.cautions]
        self.banner.show_reading(reading, asked, pickers, cautions, is_empty=taken is None)
        self.banner.setVisible(
            bool(asked or cautions or reading.bad_rows or not taken or self._choices.has_no_struck_rows)
        )
        if self._sheets:
            units = counted(sum(own.lot.units for own in reading.loaded), "vehicle")
            self.source.setText(
                f"{Path(sheets.source).name}: {units} in {counted(len(reading.loaded), 'row')}"
            )
            self.source.setToolTip(tooltip(strip_flags(reading.assumptions)))
            self._pickers.setParent(None)
            self._pickers.deleteLater()
            self._pickers = pickers.grid(_PICKERS)
            self._picker_room.addWidget(self._pickers)
        if taken:
            self.preview.show_tally(taken)
        else:
            self.preview.clear("")

    def _enable(self) -> None:
        self.ok.setEnabled(self.preview.plan is not None and self.banner.are_answered)
