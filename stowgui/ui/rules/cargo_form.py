"""Which cargo a rule is about."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QWidget

from stowgui.model.carrier_rules import ANY, CargoFilter
from stowgui.model.voyage import Voyage
from stowgui.ui.widgets import choice, decimal_box, form, row, tooltip

_TITLES = {
    "model": "Model",
    "fuel": "Fuel",
    "shipper": "Shipper",
    "booking": "Booking",
    "pol": "Load port",
    "pod": "Discharge port",
    "imdg": "IMDG class",
}
_USED = {"any": None, "new": False, "used": True}
_MOST_OFFERED = 500


def split_names(text: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, text.split(";"))))


class CargoForm(QWidget):
    changed = Signal()

    def __init__(self, voyage: Voyage) -> None:
        super().__init__()
        self.texts = {key: self._text_box(_list_choices(voyage, key)) for key in _TITLES}
        self.used = choice(_USED)
        self.tall, self.heavy = decimal_box(0, 0, 20, " m", "any"), decimal_box(0, 0, 1000, " t", "any")
        for signal in (self.used.currentIndexChanged, self.tall.valueChanged, self.heavy.valueChanged):
            signal.connect(self.changed)
        fields: list[tuple[str, QWidget]] = [(title, self.texts[key]) for key, title in _TITLES.items()]
        fields += [("New or used", self.used), ("Height from", self.tall), ("Weight from", self.heavy)]
        self.setLayout(row(form(dict(fields[:4] + fields[6:7])), form(dict(fields[4:6] + fields[7:]))))

    @property
    def cargo(self) -> CargoFilter:
        texts: dict[str, Any] = {key: split_names(box.currentText()) for key, box in self.texts.items()}
        used = _USED[self.used.currentText()]
        return CargoFilter(
            **texts, used=used, min_height_m=self.tall.value(), min_weight_t=self.heavy.value()
        )

    def show_cargo(self, cargo: CargoFilter) -> None:
        self.blockSignals(True)
        for key, box in self.texts.items():
            box.setCurrentText("; ".join(getattr(cargo, key)))
        self.used.setCurrentIndex(list(_USED.values()).index(cargo.used))
        self.tall.setValue(cargo.min_height_m)
        self.heavy.setValue(cargo.min_weight_t)
        self.blockSignals(False)

    def _text_box(self, offered: list[str]) -> QComboBox:
        box = choice(["", *offered[:_MOST_OFFERED]])
        box.setEditable(True)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(9)
        box.setToolTip(tooltip(f"Put a semicolon between values. {ANY} stands for any text."))
        if line := box.lineEdit():
            line.setPlaceholderText("any")
        box.currentTextChanged.connect(self.changed)
        return box


def _list_choices(voyage: Voyage, key: str) -> list[str]:
    if key in ("pol", "pod"):
        return [voyage.calls[port] for port in sorted({getattr(lot, key) for lot in voyage.lots})]
    found = sorted({lot.reference if key == "booking" else getattr(lot, key) for lot in voyage.lots} - {""})
    return list(dict.fromkeys([*{"fuel": ["EV", "GAS"], "imdg": [ANY]}.get(key, []), *found]))
