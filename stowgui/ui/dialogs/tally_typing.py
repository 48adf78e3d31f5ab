"""The tally dialog's line for typing a few changes."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit, QWidget

from stowgui.editing.tally.typed import Typed, typed_tally
from stowgui.formats.bookings.rows.stowed_at import parse_stowage
from stowgui.model.errors import InputError
from stowgui.model.lot_faults import POSSIBLE
from stowgui.model.plan import Plan
from stowgui.model.tally import Discrepancy, name_key
from stowgui.model.voyage import Lot
from stowgui.ui.dialogs.lot import LotDialog
from stowgui.ui.widgets import STRETCH, button, choice, column, decimal_box, label, row, whole_box

_ENTER = Qt.Key.Key_Return, Qt.Key.Key_Enter
_VERBS = {
    Discrepancy.SHORT: "short-shipped",
    Discrepancy.EXTRA: "extra",
    Discrepancy.REWEIGHED: "weighed at",
    Discrepancy.MOVED: "put on",
}


class TypedChanges(QWidget):
    changed = Signal()

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self._plan, self._port, self._lots = plan, 0, dict[str, Lot]()
        self.changes: list[Typed] = []
        self.name = QLineEdit(placeholderText="Lot or chassis number")
        self.name.setFixedWidth(220)
        self.units, self.kind = whole_box(1, 1, 9999), choice(_VERBS.values())
        self.weight = decimal_box(1, *POSSIBLE["weight"], " t")
        self._decks: list[int | None] = [None, *reversed(plan.ship.decks)]
        self.deck = choice(
            ["deck not known", *(f"deck {plan.ship.deck_name(at)}" for at in reversed(plan.ship.decks))]
        )
        self.place = QLineEdit(placeholderText="Place or panel")
        self.place.setFixedWidth(120)
        self.add, self.take_back = button("Add", self._add), button("Remove last change", self._take_back)
        self.unbooked = button("Unbooked cargo…", self._add_unbooked)
        self.problem = label(role="trouble")
        self.kind.currentIndexChanged.connect(self._arrange)
        self.name.textChanged.connect(self._name_changed)
        parts = self.name, self.units, self.kind, self.weight, self.deck, self.place, self.add
        self.setLayout(column(row(*parts, STRETCH, self.unbooked, self.take_back), self.problem))

    def start(self, port: int) -> None:
        lots = [lot for lot in self._plan.voyage.lots if lot.pol == port]
        names = {name: lot for lot in lots for name in (lot.id, *lot.chassis)}
        self._port, self.changes = port, []
        self._lots = {name_key(name): lot for name, lot in names.items()}
        completer = QCompleter(list(names), self.name)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.name.setCompleter(completer)
        if popup := completer.popup():
            popup.installEventFilter(self)
        self._arrange()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The list of names would swallow Tab and Enter, and what is typed next would join the name."""
        key = event.key() if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress else None
        if key not in (Qt.Key.Key_Tab, *_ENTER) or not isinstance(watched, QWidget):
            return False
        watched.hide()
        if key in _ENTER:
            self.add.click()
        else:
            self.name.focusNextChild()
        return True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter adds the change, and does not take the tally."""
        if event.key() in _ENTER:
            self.add.click()
        else:
            super().keyPressEvent(event)

    @property
    def _kind(self) -> Discrepancy:
        return list(_VERBS)[self.kind.currentIndex()]

    def _name_changed(self) -> None:
        if lot := self._lots.get(name_key(self.name.text())):
            self.weight.setValue(lot.mean_weight_t)
        self._arrange()

    def _arrange(self) -> None:
        lot = self._lots.get(key := name_key(self.name.text()))
        self.units.setEnabled(lot is None or key == name_key(lot.id))
        self.weight.setVisible(self._kind is Discrepancy.REWEIGHED)
        for part in (self.deck, self.place):
            part.setVisible(self._kind in (Discrepancy.EXTRA, Discrepancy.MOVED))
        self.add.setEnabled(bool(key))
        self.take_back.setEnabled(bool(self.changes))
        self.problem.hide()

    def _add(self) -> None:
        for box in (self.units, self.weight):
            box.interpretText()
        deck = self._decks[self.deck.currentIndex()]
        self._try(Typed(self._kind, self.name.text().strip(), self.units.value(), self.weight.value(), deck))

    def _add_unbooked(self) -> None:
        voyage = replace(self._plan.voyage, lots=())
        dialog = LotDialog(self, Plan(self._plan.ship, self._plan.blocks, voyage, sailed=self._port), None)
        dialog.pol.setEnabled(False)
        dialog.units.setValue(1)
        if dialog.run():
            (lot,) = dialog.plan.voyage.lots
            deck = self._decks[self.deck.currentIndex()] if self.deck.isVisible() else None
            self._try(Typed(Discrepancy.EXTRA, lot.id, deck=deck, unbooked=lot))

    def _try(self, change: Typed) -> None:
        try:
            if self.place.isVisible():
                deck = "" if change.deck is None else self._plan.ship.deck_name(change.deck)
                at = parse_stowage(self._plan.ship, deck, self.place.text().strip())
                change = change._replace(deck=at.deck, place=at.place, panel=at.panel)
            typed_tally(self._plan, self._port, [*self.changes, change])
        except InputError as error:
            self.problem.setText(str(error))
            self.problem.show()
            self.name.setFocus()
            self.name.selectAll()
            return
        self.changes.append(change)
        self.name.clear()
        self.place.clear()
        self.name.setFocus()
        self.units.setValue(1)
        self._arrange()
        self.changed.emit()

    def _take_back(self) -> None:
        self.changes.pop()
        self._arrange()
        self.changed.emit()
