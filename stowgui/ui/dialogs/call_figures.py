"""The gangs, rates and arrival of the call that is chosen in a list of calls."""

from PySide6.QtWidgets import QLineEdit, QWidget

from stowgui.formats.call_table import TIME_FORMAT, read_figure
from stowgui.model.call_setting import USUAL_CARS_PER_HOUR, USUAL_GANGS, USUAL_HEAVY_PER_HOUR, CallSetting
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.voyage import Voyage
from stowgui.ui.dialogs.call_list import CallList
from stowgui.ui.remembered_calls import recall_port
from stowgui.ui.widgets import STRETCH, column, form, label

_FIELDS = {
    "gangs": ("Gangs", f"{USUAL_GANGS} (assumed)"),
    "cars_per_hour": ("Cars an hour", f"{USUAL_CARS_PER_HOUR:g} (assumed)"),
    "heavy_per_hour": ("Heavy units an hour", f"{USUAL_HEAVY_PER_HOUR:g} (assumed)"),
    "arrival": ("Arrival", "YYYY-MM-DD HH:MM"),
}
_NOTE = (
    "Rates are for one gang, or one tug, on a deck with a quay ramp. Heavy is over 3.5 t. Gangs and "
    "rates are remembered for each port. You may leave any field empty."
)


class CallFigures(QWidget):
    """What is typed stays with its call as text, and is checked when the dialog is accepted."""

    def __init__(self, calls: CallList, plan: Plan) -> None:
        super().__init__()
        self._calls, self.title = calls, label(role="heading")
        self.fields = {key: QLineEdit(placeholderText=hint) for key, (_, hint) in _FIELDS.items()}
        for port in range(len(plan.voyage.ports)):
            calls.attach(port, _as_texts(plan.call_setting(port)))
        fields = form({_FIELDS[key][0]: field for key, field in self.fields.items()})
        self.setLayout(column(self.title, fields, label(_NOTE, "muted", wrap=True), STRETCH))
        self.setFixedWidth(310)
        for field in self.fields.values():
            field.textEdited.connect(self._keep)
        for signal in (calls.list.currentItemChanged, calls.list.model().dataChanged, calls.changed):
            signal.connect(self._show)
        self._show()

    def read_settings(self) -> list[CallSetting]:
        return [self._read(port, name) for port, (name, _) in enumerate(self._calls.calls)]

    def _read(self, port: int, name: str) -> CallSetting:
        figures = {}
        for key, text in zip(_FIELDS, map(str.strip, self._texts(port)), strict=True):
            try:
                figures[key] = read_figure(key, text) if text else None
            except InputError as error:
                self._calls.list.setCurrentRow(port)
                self.fields[key].setFocus()
                raise InputError(f"{_title(name)}, {_FIELDS[key][0].lower()}: {error}.") from error
        return CallSetting(port, **figures)

    def _texts(self, at: int) -> list[str]:
        """A new call begins with what is remembered for its port."""
        return self._calls.attached(at) or _as_texts(recall_port(self._calls.calls[at][0]))

    def _keep(self) -> None:
        self._calls.attach(self._calls.list.currentRow(), [field.text() for field in self.fields.values()])

    def _show(self) -> None:
        at = self._calls.list.currentRow()
        is_chosen = 0 <= at < self._calls.list.count()
        self.setEnabled(is_chosen)
        self.title.setText(_title(self._calls.calls[at][0]) if is_chosen else "")
        texts = self._texts(at) if is_chosen else [""] * len(_FIELDS)
        for field, text in zip(self.fields.values(), texts, strict=True):
            if field.text() != text:
                field.setText(text)


def _title(name: str) -> str:
    return Voyage(ports=(name,)).title(0)


def _as_texts(setting: CallSetting) -> list[str]:
    numbers = setting.gangs, setting.cars_per_hour, setting.heavy_per_hour
    arrival = setting.arrival.strftime(TIME_FORMAT) if setting.arrival else ""
    return [*(str(number or "").removesuffix(".0") for number in numbers), arrival]
