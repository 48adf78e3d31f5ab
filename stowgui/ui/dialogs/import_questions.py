"""The top of the import dialog: what needs an answer, with the controls that give it, and what to check."""

import re

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QFrame, QWidget

from stowgui.formats.bookings.outcome import Question, Reading
from stowgui.model.unchecked import Unchecked
from stowgui.model.words import counted
from stowgui.ui.dialogs.import_answers import Answers
from stowgui.ui.dialogs.import_pickers import TITLES, Pickers
from stowgui.ui.widgets import column, label

_MOST_LINES = 4


def strip_flags(lines: list[str]) -> str:
    return re.sub(r" \(--[^)]*\)", "", "\n".join(lines))


class Questions(QFrame):
    chosen = Signal(dict)
    """The changes to the `Choices` that a tick asks for."""

    def __init__(self, ready: str = "Ready to import") -> None:
        super().__init__()
        self._ready = ready
        self.setProperty("role", "banner")
        self.title, self.asked = label("Reading the list…", "heading"), label(wrap=True)
        self.cautions = label(wrap=True)
        self.confirm, self.skip, self.skip_hidden = (
            QCheckBox("I have checked this, and it is right as shown"),
            QCheckBox(),
            QCheckBox(),
        )
        self.no_struck = QCheckBox(
            "I have looked at the list, and no row that is read here is struck through"
        )
        self.skip_hidden.toggled.connect(lambda is_on: self.chosen.emit({"skip_hidden_rows": is_on}))
        self.no_struck.clicked.connect(lambda is_on: self.chosen.emit({"has_no_struck_rows": is_on}))
        self._picker_room, self._pickers = column(), QWidget()
        self.answers, self._needs_answer = Answers(), False
        parts = self.asked, self.confirm, self.skip, self.cautions, self.skip_hidden, self.no_struck
        self.setLayout(column(self.title, self.asked, self.answers, self._picker_room, *parts[1:], margin=10))
        for part in parts:
            part.hide()

    @property
    def are_answered(self) -> bool:
        are_ticked = all(box.isHidden() or box.isChecked() for box in (self.confirm, self.skip))
        return are_ticked and not self._needs_answer

    def show_reading(
        self, reading: Reading, asked: list[Question], pickers: Pickers, cautions: list[str], is_empty: bool
    ) -> None:
        bad = reading.bad_rows
        hidden = sum(row.is_hidden and row.skipped in ("", "hidden") for row in reading.rows)
        texts = [
            question.text + " Put them in order on the left." * ("ports" in question.about)
            for question in asked
        ]
        texts += [f"Row {row.number}: {row.fault}." for row in bad[:1]]
        if not texts and is_empty:
            texts = ["There are no vehicles under the header."]
        self.title.setText(
            "Needs your answer" if texts else self._ready + ", but check these points" * bool(cautions)
        )
        self.asked.setText(_first_lines(texts))
        self.cautions.setText(_first_lines(cautions))
        self.skip.setText(f"Leave out the {counted(len(bad), 'bad row')}")
        self.skip_hidden.setText(f"Leave out the {counted(hidden, 'hidden row')}")
        self.confirm.setChecked(False)
        self.no_struck.setChecked(pickers.choices.has_no_struck_rows)
        self._needs_answer = not all(question.can_confirm for question in asked)
        self.answers.show_answers(reading.answers, pickers)
        about = [name for question in asked for name in question.about if name in TITLES]
        self._pickers.setParent(None)
        self._pickers.deleteLater()
        self._pickers = pickers.grid(about, " column")
        self._picker_room.addWidget(self._pickers)
        shown = {
            self.asked: texts,
            self._pickers: about,
            self.confirm: any(question.can_confirm for question in asked),
            self.skip: bad,
            self.cautions: cautions,
            self.skip_hidden: hidden,
            self.no_struck: self.no_struck.isChecked() or Unchecked.CONDITIONAL_FORMAT in reading.unchecked,
        }
        for widget, content in shown.items():
            widget.setVisible(bool(content))

    def show_refusal(self, text: str) -> None:
        self.title.setText("The list cannot be read this way")
        self.asked.setText(text)
        self.asked.show()


def _first_lines(lines: list[str]) -> str:
    if len(lines) > _MOST_LINES + 1:
        lines = [*lines[:_MOST_LINES], f"And {len(lines) - _MOST_LINES} more."]
    return strip_flags(lines)
