"""The import dialog: it shows how a list was read, and lets the planner correct each guess."""

import hashlib
import json
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QFormLayout, QFrame, QPlainTextEdit, QScrollArea, QWidget

from stowgui.formats.bookings.headings import FIELDS, UNITS
from stowgui.formats.bookings.ports import PORTS_FLAG, port_key
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.reading import Choices, Question, Reading, Row, text_of
from stowgui.formats.bookings.sheets import Sheets
from stowgui.model.errors import InputError
from stowgui.model.ship import Ship
from stowgui.model.voyage import Voyage
from stowgui.model.words import ceu, counted, letters
from stowgui.ui.dialogs.call_list import CallList
from stowgui.ui.look import look
from stowgui.ui.table import Table
from stowgui.ui.widgets import Dialog, choice, column, holding, label, row, settings, whole_box

_DECIMALS = {"As found": None, "Point: 1,234.5": ".", "Comma: 1.234,5": ","}


class ImportDialog(Dialog):
    def __init__(self, parent: QWidget, sheets: Sheets, ship: Ship, updating: Voyage | None = None) -> None:
        super().__init__(parent, "Update bookings" if updating else "Open booking list", "Import")
        self.sheets, self.ship = sheets, ship
        self.reading = interpret(sheets, Choices())
        self.choices = self._recalled(updating or Voyage())
        self._asked: list[Question] = []
        self.table = Table[Row]((), self._cells)
        self.table.rows.ink = lambda line: (
            look.theme.trouble if line.fault else look.theme.muted if line.skipped else None
        )
        self.calls = CallList(can_rename=False)
        self.calls.changed.connect(lambda: self._choose(ports=tuple(name for name, _ in self.calls.calls)))
        self.mapping = QScrollArea(widgetResizable=True)
        self.mapping.setFrameShape(QFrame.Shape.NoFrame)
        self.mapping.setFixedWidth(370)
        self.notes = QPlainTextEdit(readOnly=True)
        self.questions, self.totals = label(role="trouble", wrap=True), label(role="heading")
        self.confirm, self.skip = QCheckBox("I have checked this, and it is right as shown"), QCheckBox()
        for box in (self.confirm, self.skip):
            box.toggled.connect(self._enable)
        ports = holding(column(label("Ports, in calling order", "heading"), self.calls))
        notes = column(label("Assumptions", "heading"), self.notes)
        lower = holding(row(ports, notes, grow=notes))
        ports.setFixedWidth(290)
        lower.setFixedHeight(180)
        right = column(self.questions, self.confirm, self.skip, self.table, lower, grow=self.table)
        body = row(self.mapping, right, grow=right)
        self.fill(body, grow=body, beside=[self.totals])
        self.fit(1180, 660)
        self._choose()

    def accept(self) -> None:
        layout = {
            "columns": self.choices.columns,
            "units": self.choices.units,
            "decimal": self.choices.decimal,
        }
        settings().setValue(self._layout_key(), json.dumps(layout | {"ports": self.reading.voyage.ports}))
        super().accept()

    def _layout_key(self) -> str:
        return (
            "layouts/" + hashlib.sha256("\n".join(self.reading.headers).casefold().encode()).hexdigest()[:16]
        )

    def _recalled(self, known: Voyage) -> Choices:
        """The corrections made for this layout before, and a known order of ports if it still serves."""
        choices, ports = Choices(), tuple[str, ...]()
        with suppress(TypeError, ValueError, KeyError, InputError):
            saved = json.loads(str(settings().value(self._layout_key())))
            recalled = Choices(decimal=saved["decimal"], columns=saved["columns"], units=saved["units"])
            self.reading, choices = interpret(self.sheets, recalled), recalled
            is_same_trade = set(saved["ports"]) == set(self.reading.voyage.ports)
            ports = tuple(saved["ports"]) if is_same_trade else ()
        ports = known.ports_as_in(self.reading.voyage.ports) or ports
        if ports and set(map(port_key, self.reading.voyage.ports)) <= set(map(port_key, ports)):
            ordered = replace(choices, ports=ports)
            return (
                ordered
                if len(interpret(self.sheets, ordered).bad_rows) <= len(self.reading.bad_rows)
                else choices
            )
        return choices

    def _choose(self, **changes: Any) -> None:
        self.choices = replace(self.choices, **changes)
        try:
            self.reading = interpret(self.sheets, self.choices)
        except InputError as error:
            self.questions.setText(str(error))
            self.questions.show()
            self.ok.setEnabled(False)
            return
        reading, voyage = self.reading, self.reading.voyage
        used = {index: FIELDS[name] for name, index in reading.columns.items()}
        in_turn = [reading.columns[name] for name in FIELDS if name in reading.columns]
        self._order = list(dict.fromkeys([*in_turn, *range(len(reading.headers))]))
        headers = [f"{used.get(at, 'not used')}\n{letters(at)}: {reading.headers[at]}" for at in self._order]
        self.table.rows.headers = ["Row", "Problem", *headers]
        self.table.show_items(sorted(reading.rows, key=lambda line: not line.fault), fit=True)
        self.calls.show_calls([(port, None) for port in voyage.ports])
        self.mapping.setWidget(holding(self._form(reading)))
        self.notes.setPlainText(re.sub(r" \(--[^)]*\)", "", "\n".join(reading.assumptions)))
        # Moving one port does not settle the order of the others, so that question stays until it is confirmed.
        about_ports = [
            question for question in self._asked if question.flag == PORTS_FLAG and self.choices.ports
        ]
        self._asked = [*reading.questions, *about_ports]
        self.questions.setText("\n".join(question.text for question in self._asked))
        self.skip.setText(f"Leave out the {counted(len(reading.bad_rows), 'bad row')}")
        self.confirm.setChecked(False)
        for widget, wanted in (
            (self.questions, self._asked),
            (self.confirm, self._asked),
            (self.skip, reading.bad_rows),
        ):
            widget.setVisible(bool(wanted))
        room = ceu(sum(voyage.volumes.values()))
        self.totals.setText(
            f"{counted(len(voyage.lots), 'lot')} · {counted(voyage.units, 'vehicle')} · {room}"
        )
        self._enable()

    def _enable(self) -> None:
        reading = self.reading
        is_settled = (not self._asked or self.confirm.isChecked()) and (
            not reading.bad_rows or self.skip.isChecked()
        )
        self.ok.setEnabled(is_settled and bool(reading.voyage.lots))

    def _cells(self, line: Row) -> list[str]:
        remark = line.fault or (line.skipped and f"left out: {line.skipped}")
        return [str(line.number), remark, *(text_of(line.cells[at]) for at in self._order)]

    def _form(self, reading: Reading) -> QFormLayout:
        form = QFormLayout()
        form.setContentsMargins(0, 0, 8, 0)
        form.setVerticalSpacing(4)
        afresh: dict[str, Any] = {"columns": {}, "units": {}, "ports": None}
        if len(names := list(self.sheets.rows)) > 1:
            form.addRow(
                "Sheet",
                self._picker(
                    "sheet",
                    names,
                    reading.sheet,
                    lambda at: afresh | {"sheet": names[at], "header_row": None},
                ),
            )
        header = whole_box(reading.header_row, 0, len(self.sheets.rows[reading.sheet]), lowest_means="none")
        header.valueChanged.connect(lambda number: self._later(afresh | {"header_row": number}))
        form.addRow("Header row", header)
        marks, shown = list(_DECIMALS.values()), list(_DECIMALS)
        form.addRow(
            "Decimals",
            self._picker(
                "decimal", shown, shown[marks.index(self.choices.decimal)], lambda at: {"decimal": marks[at]}
            ),
        )
        for name, meaning in FIELDS.items():
            form.addRow(meaning, self._field(reading, name))
        return form

    def _field(self, reading: Reading, name: str) -> QWidget:
        columns = ["–", *(f"{letters(at)}: {text}" for at, text in enumerate(reading.headers))]

        def mapped(at: int) -> dict[str, Any]:
            others = {field: index for field, index in self.choices.columns.items() if index != at - 1}
            ports = None if name in ("pol", "pod") else self.choices.ports
            return {"columns": others | {name: at - 1 if at else None}, "ports": ports}

        parts = [self._picker(name, columns, columns[reading.columns.get(name, -1) + 1], mapped)]
        if name in reading.units:
            units = list(UNITS[name])
            parts.append(
                self._picker(
                    f"{name} unit",
                    units,
                    reading.units[name],
                    lambda at: {"units": {**self.choices.units, name: units[at]}},
                )
            )
        return holding(row(*parts, grow=parts[0]))

    def _picker(
        self, name: str, items: list[str], current: str, changes: Callable[[int], dict[str, Any]]
    ) -> QWidget:
        box = choice(items, items.index(current))
        box.setObjectName(name)
        box.setSizeAdjustPolicy(box.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(3)
        box.activated.connect(lambda at: self._later(changes(at)))
        return box

    def _later(self, changes: dict[str, Any]) -> None:
        """The form is rebuilt, which must wait until its widget has finished signalling."""
        QTimer.singleShot(0, self, lambda: self._choose(**changes))
