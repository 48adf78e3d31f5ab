"""The import dialog's choice of ship, and how full the list makes her."""

from pathlib import Path

from PySide6.QtWidgets import QProgressBar, QWidget

from stowgui.formats.library import find_ship, ship_files
from stowgui.formats.ship_file import read_design
from stowgui.model.errors import InputError
from stowgui.model.ship import Ship
from stowgui.model.voyage import Voyage
from stowgui.model.words import ceu, counted
from stowgui.ui.widgets import choice, column, label, settings


class ShipChoice(QWidget):
    def __init__(self, ship: Ship, can_change: bool) -> None:
        super().__init__()
        self.ship = self._current = ship
        self._voyage = Voyage()
        self._paths: list[Path | None] = [None]
        names = [ship.name]
        for path in ship_files().values() if can_change else ():
            # The ship picker says what is wrong with a ship that cannot be used.
            try:
                design = read_design(path)
            except InputError:
                continue
            if design != ship.design:
                self._paths.append(path)
                names.append(f"{design.name} ({path.stem})" if design.name in names else design.name)
        self.box = choice(names)
        self.box.setSizeAdjustPolicy(self.box.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.box.setEnabled(can_change)
        self.box.currentIndexChanged.connect(self._pick)
        self.bar = QProgressBar(textVisible=False)
        self.bar.setFixedHeight(8)
        self.fullness, self.trouble = label(wrap=True), label(role="trouble", wrap=True)
        self.setLayout(column(label("Ship", "heading"), self.box, self.bar, self.fullness, self.trouble))
        self.show_voyage(self._voyage)

    def remember(self) -> None:
        if path := self._paths[self.box.currentIndex()]:
            settings().setValue("ship", str(path))

    def show_voyage(self, voyage: Voyage) -> None:
        self._voyage, room = voyage, self.ship.capacity
        fullest = max(voyage.legs, key=voyage.booked, default=0)
        booked = voyage.booked(fullest)
        self.bar.setValue(min(round(100 * booked / room), 100))
        leaving = (
            f"{booked / room:.0%} full leaving {voyage.title(fullest)}\n{booked / 100:,.0f} of "
            if booked
            else ""
        )
        self.fullness.setText(leaving + ceu(self.ship.nominal_capacity))
        troubles = [f"Overbooked by {ceu(max(booked - room, 100))}."] * (booked > room)
        if misfits := _fitting_no_deck(self.ship, voyage):
            troubles.append(f"Too tall or heavy for every deck: {counted(misfits, 'vehicle')}.")
        self.trouble.setText("\n".join(troubles))
        self.trouble.setVisible(bool(troubles))

    def _pick(self, at: int) -> None:
        path = self._paths[at]
        try:
            self.ship = find_ship(path) if path else self._current
        except InputError as error:
            self.box.setCurrentIndex(0)
            self.trouble.setText(str(error))
            self.trouble.show()
        else:
            self.show_voyage(self._voyage)


def _fitting_no_deck(ship: Ship, voyage: Voyage) -> int:
    """However her liftable decks are set."""
    lots = [lot for lot in voyage.lots if not ship.access(lot).panels]
    for setting in ship.design.deck_settings if lots else ():
        lifted = Ship(ship.design, (setting.name,))
        lots = [lot for lot in lots if not lifted.access(lot).panels]
    return sum(lot.units for lot in lots)
