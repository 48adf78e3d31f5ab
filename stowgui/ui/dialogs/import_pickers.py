"""The import dialog's controls for how a list is read: its sheet, header, decimals, columns and units."""

from collections.abc import Callable, Iterable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QWidget

from stowgui.formats.bookings.outcome import Choices, Reading
from stowgui.formats.bookings.sheets.cells import Sheets
from stowgui.formats.bookings.words.headings import FIELDS, PORTS, UNITS
from stowgui.model.words import letters
from stowgui.ui.widgets import choice, label, row, whole_box, wrap_layout

Changes = dict[str, Any]
"""New values for some of the fields of `Choices`."""
TITLES = {"sheet": "Sheet", "header": "Header row", "decimal": "Decimals", **FIELDS}
_DECIMALS = {None: "As found", ".": "Point: 1,234.5", ",": "Comma: 1.234,5"}
_AFRESH: Changes = {"columns": {}, "units": {}, "ports": None, "pol": None, "pod": None}
_ACROSS = 3


class Pickers:
    def __init__(
        self, sheets: Sheets, reading: Reading, choices: Choices, change: Callable[[Changes], None]
    ) -> None:
        self._sheets, self._reading, self.choices, self.change = sheets, reading, choices, change

    def grid(self, names: Iterable[str], suffix: str = "") -> QWidget:
        """The controls for those of these names that are in `TITLES`. The `suffix` follows a field's title."""
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(4)
        shown = [
            name
            for name in dict.fromkeys(names)
            if name in TITLES and (name != "sheet" or len(self._sheets.rows) > 1)
        ]
        for at, name in enumerate(shown):
            line, place = divmod(at, _ACROSS)
            title = label(TITLES[name] + suffix * (name in FIELDS))
            title.setContentsMargins(14 if place else 0, 0, 0, 0)
            grid.addWidget(title, line, 2 * place, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(self._control(name), line, 2 * place + 1)
        for place in range(_ACROSS):
            grid.setColumnStretch(2 * place + 1, 1)
        return wrap_layout(grid)

    def _control(self, name: str) -> QWidget:
        reading = self._reading
        if name == "sheet":
            sheets = {sheet: sheet for sheet in self._sheets.rows}
            return self._picker(
                name,
                sheets,
                reading.sheet,
                lambda sheet: _AFRESH | {"sheet": sheet, "header_row": None, "has_no_struck_rows": False},
            )
        if name == "header":
            header = whole_box(
                reading.header_row, 0, len(self._sheets.rows[reading.sheet]), lowest_means="none"
            )
            header.valueChanged.connect(lambda number: self.change(_AFRESH | {"header_row": number}))
            return header
        if name == "decimal":
            return self._picker(name, _DECIMALS, self.choices.decimal, lambda mark: {"decimal": mark})
        return self._field(name)

    def _field(self, name: str) -> QWidget:
        reading, choices = self._reading, self.choices

        def map_column(column: int | None) -> Changes:
            others = {field: at for field, at in choices.columns.items() if at is None or at != column}
            is_port = name in PORTS
            return {"columns": others | {name: column}} | dict.fromkeys(("ports", name) if is_port else ())

        columns: dict[int | None, str] = {None: "–"}
        columns |= {at: f"{letters(at)}: {text}" for at, text in enumerate(reading.own_headers)}
        current = None if name in reading.given_ports else reading.columns.get(name)
        parts = [self._picker(name, columns, current, map_column)]
        if name in reading.units:
            units = {unit: unit for unit in UNITS[name]}
            parts.append(
                self._picker(
                    f"{name} unit",
                    units,
                    reading.units[name],
                    lambda unit: {"units": {**choices.units, name: unit}},
                )
            )
        return wrap_layout(row(*parts, grow=parts[0]))

    def _picker(
        self, name: str, titles: dict[Any, str], current: object, changes: Callable[[Any], Changes]
    ) -> QWidget:
        values = list(titles)
        box = choice(titles.values(), values.index(current))
        box.setObjectName(name)
        box.setSizeAdjustPolicy(box.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(1)
        box.view().setMinimumWidth(min(box.view().sizeHintForColumn(0) + 24, 360))
        box.activated.connect(lambda at: self.change(changes(values[at])))
        return box
