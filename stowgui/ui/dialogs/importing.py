"""The import dialog: it shows how a list was read, and lets the planner correct each guess."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QPlainTextEdit, QScrollArea, QToolButton, QWidget

from stowgui.drawing.pdf.waiting import wait_for
from stowgui.formats.bookings.outcome import Choices, Question, Reading, Row, text_of
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.rows.further_goods import FURTHER
from stowgui.formats.bookings.sheets.cells import Sheets
from stowgui.formats.bookings.words.headings import FIELDS
from stowgui.model.errors import InputError
from stowgui.model.ship import Ship
from stowgui.model.voyage import Voyage
from stowgui.model.words import ceu, counted, letters
from stowgui.ui.dialogs.call_list import CallList
from stowgui.ui.dialogs.import_memory import Recalled, first_reading, remember, remembered
from stowgui.ui.dialogs.import_pickers import TITLES, Pickers
from stowgui.ui.dialogs.import_questions import Questions, strip_flags
from stowgui.ui.dialogs.import_ship import ShipChoice
from stowgui.ui.idle import IdleWork
from stowgui.ui.look import look
from stowgui.ui.table import Table
from stowgui.ui.widgets import STRETCH, Dialog, column, label, row, wrap_layout

_LONG_LIST = 2_000
"""With more rows than this, a list is read in another thread."""


class ImportDialog(Dialog):
    def __init__(self, parent: QWidget, sheets: Sheets, ship: Ship, updating: Voyage | None = None) -> None:
        super().__init__(parent, "Update bookings" if updating else "Open booking list", "Import")
        self.sheets, self.choices, self.reading = sheets, Choices(), Reading(sheets.source)
        self._asked: list[Question] = []
        self._order: list[int] = []
        self._is_read = self._has_recalled_layout = False
        self._work = IdleWork(self)
        self.finished.connect(self._work.stop)
        self.ships, self.calls = ShipChoice(ship, can_change=not updating), CallList(can_rename=False)
        self.calls.changed.connect(lambda: self._choose(ports=tuple(name for name, _ in self.calls.calls)))
        self.ports_from, self.totals = label(role="muted", wrap=True), label(role="heading")
        self.banner = Questions()
        self.questions, self.confirm, self.skip = self.banner.asked, self.banner.confirm, self.banner.skip
        for box in (self.confirm, self.skip):
            box.toggled.connect(self._enable)
        self.banner.chosen.connect(lambda changes: self._choose(**changes))
        self.table = Table[Row]((), self._cells)
        self.table.rows.ink = lambda line: (
            look.theme.trouble if line.fault else look.theme.muted if line.skipped else None
        )
        self.mapping, self.notes = QScrollArea(widgetResizable=True), QPlainTextEdit(readOnly=True)
        self.mapping.setFrameShape(QFrame.Shape.NoFrame)
        self.folds = {
            self.mapping: self._fold("Columns and units", self.mapping),
            self.notes: self._fold("How it was read", self.notes),
        }
        self._arrange()
        memory = remembered()
        self._read(lambda: first_reading(sheets, memory, updating), is_first=True)

    @property
    def ship(self) -> Ship:
        return self.ships.ship

    def accept(self) -> None:
        remember(self.reading, self.choices)
        self.ships.remember()
        super().accept()

    def _arrange(self) -> None:
        ports = label("Ports, in calling order", "heading")
        ports.setContentsMargins(0, 12, 0, 0)
        left = wrap_layout(column(self.ships, ports, self.ports_from, self.calls, grow=self.calls))
        left.setFixedWidth(270)
        right = column(
            self.banner, self.table, row(*self.folds.values(), STRETCH), *self.folds, grow=self.table
        )
        body = row(left, right, grow=right)
        body.setSpacing(16)
        self.fill(body, grow=body, beside=[self.totals])
        self.fit(1180, 650)

    def _fold(self, title: str, pane: QWidget) -> QToolButton:
        """One pane is open at a time, so that the rows keep their room."""
        fold = QToolButton(arrowType=Qt.ArrowType.RightArrow)
        fold.setText(title)
        fold.setCheckable(True)
        fold.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        pane.setMaximumHeight(250)
        pane.setMinimumHeight(120)
        pane.hide()

        def show_section(is_open: bool) -> None:
            for other in self.folds.values() if is_open else ():
                other.setChecked(other is fold)
            fold.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
            pane.setVisible(is_open)

        fold.toggled.connect(show_section)
        return fold

    def _choose(self, **changes: Any) -> None:
        choices = self.choices = replace(self.choices, **changes)
        source = "" if "ports" in changes else self.ports_from.text()
        self._read(lambda: Recalled(choices, interpret(self.sheets, choices), source))

    def _read(self, work: Callable[[], Recalled], is_first: bool = False) -> None:
        def steps() -> Iterator[None]:
            try:
                result = (yield from wait_for(work)) if is_long else work()
            except InputError as error:
                self.banner.show_refusal(str(error))
            else:
                self._has_recalled_layout |= is_first and replace(result.choices, ports=None) != Choices()
                self._show(result)

        is_long = sum(map(len, self.sheets.rows.values())) > _LONG_LIST
        self._is_read = False
        self._enable()
        if is_long:
            self.totals.setText("Reading the list…")
            self._work.start(steps(), lambda: None)
        else:
            list(steps())

    def _show(self, result: Recalled) -> None:
        self.choices, self.reading = result.choices, result.reading
        reading, voyage = self.reading, self.reading.voyage
        self._show_rows()
        self.ships.show_voyage(voyage)
        self.calls.show_calls([(port, None) for port in voyage.ports])
        is_stated = bool(voyage.ports) and voyage.ports == reading.stated_rotation
        self.ports_from.setText("As the file says" if is_stated else result.ports_from)
        self.ports_from.setVisible(bool(self.ports_from.text()))
        # The pickers are rebuilt, which must wait until the one that was used has finished signalling.
        pickers = Pickers(
            self.sheets,
            reading,
            self.choices,
            lambda changes: QTimer.singleShot(0, self, lambda: self._choose(**changes)),
        )
        scrolled = self.mapping.verticalScrollBar().value()
        self.mapping.setWidget(pickers.grid(name for name in TITLES if name != "deck"))
        self.mapping.verticalScrollBar().setValue(scrolled)
        self.notes.setPlainText(strip_flags(reading.assumptions))
        # Moving one port does not settle the order of the others, so that question stays until it is confirmed.
        about_ports = [
            question for question in self._asked if "ports" in question.about and self.choices.ports
        ]
        self._asked = [*reading.questions, *about_ports]
        recalled = [
            (
                "The columns, units and meanings are the ones that you last chose for a list with these "
                "headings."
            )
        ] * self._has_recalled_layout
        self.banner.show_reading(reading, self._asked, pickers, reading.cautions + recalled, not voyage.lots)
        room = ceu(sum(voyage.volumes.values()))
        self.totals.setText(
            " · ".join(
                (counted(len(voyage.lots), "lot"), counted(voyage.units, "vehicle"), room, *voyage.marked)
            )
        )
        self._is_read = True
        self._enable()

    def _show_rows(self) -> None:
        reading = self.reading
        titles = {
            at: FIELDS[name] + f" ({reading.units.get(name)})" * (name in reading.units)
            for name, at in reading.columns.items()
        }
        titles |= dict.fromkeys(reading.unit_columns, "units")
        titles |= {at: FIELDS[name] for at, name in reading.mark_columns.items()}
        in_turn = [reading.columns[name] for name in FIELDS if name in reading.columns]
        self._order = list(dict.fromkeys([*in_turn, *reading.mark_columns, *range(len(reading.headers))]))
        sources = [f"{letters(at)}: {text}" for at, text in enumerate(reading.own_headers)]
        sources += ["every row"] * len(reading.given_ports)
        headers = [f"{titles.get(at, 'not used')}\n{sources[at]}" for at in self._order]
        self.table.rows.headers = ["Row", "Note", *headers]
        self.table.show_items(sorted(reading.rows, key=lambda line: not line.fault), fit=True)
        self.table.setColumnHidden(
            1, not any(line.fault or line.skipped or line.is_hidden for line in reading.rows)
        )

    def _enable(self) -> None:
        self.ok.setEnabled(self._is_read and self.banner.are_answered and bool(self.reading.voyage.lots))

    def _cells(self, line: Row) -> list[str]:
        remark = (
            line.fault
            or (FURTHER if line.skipped == FURTHER else line.skipped and f"left out: {line.skipped}")
            or "hidden in the sheet" * line.is_hidden
        )
        return [str(line.number), remark, *(text_of(line.cells[at]) for at in self._order)]
