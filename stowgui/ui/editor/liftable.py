"""The positions of the liftable decks: which decks each takes out of use, and the heights that it gives."""

from dataclasses import replace
from functools import partial
from itertools import count

from PySide6.QtWidgets import QHeaderView, QMenu, QWidget

from stowgui.model.design import DeckSetting, ShipDesign
from stowgui.model.errors import InputError
from stowgui.ui.editor.deck_bar import menu_button
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.sheet import Sheet, figure_text, parse_figure
from stowgui.ui.widgets import STRETCH, button, column, label, menu_text, row

_RAISED = "raised"
_HINT = (
    f"Under each deck, type its clear height there, or “{_RAISED}” if it takes no cargo.\nLeave the "
    "cell empty if the deck does not change."
)


class LiftableDecks(QWidget):
    def __init__(self, document: ShipDocument) -> None:
        super().__init__()
        self._document = document
        self.sheet, self.add = Sheet(texts=(0,), empty="No deck can be lifted."), QMenu(self)
        self.sheet.verticalHeader().hide()
        self.sheet.edited.connect(self._set)
        buttons = row(menu_button("Add a position", self.add), STRETCH, button("Remove", self._remove))
        parts = label("Liftable decks", "heading"), label(_HINT, "muted"), self.sheet, buttons
        self.setLayout(column(*parts, grow=self.sheet))

    def show_design(self) -> None:
        design = self._document.design
        names = [deck.name for deck in design.decks]
        rows = [[setting.name, *(_cell(setting, name) for name in names)] for setting in design.deck_settings]
        self.sheet.show_rows(
            [
                "Position",
                *(
                    f"{deck.name if len(deck.name) > 3 else 'Deck ' + deck.name}\n{deck.height_m:.2f} m"
                    for deck in design.decks
                ),
            ],
            rows,
        )
        self.sheet.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Interactive)
        self.sheet.setColumnWidth(0, 200)
        self.add.clear()
        for index, name in reversed(list(enumerate(names))):
            self.add.addAction(menu_text(f"Deck {name} raised"), partial(self._add, index))

    def _add(self, index: int) -> None:
        """The height that the deck below gains is not guessed: its cell is opened for typing."""
        design = self._document.design
        name, taken = design.decks[index].name, {setting.name for setting in design.deck_settings}
        titles = (f"Deck {name} raised" + f" {number}" * (number > 1) for number in count(1))
        setting = DeckSetting(next(title for title in titles if title not in taken), (name,), ())
        self._document.change(
            "Add position", lambda _: replace(design, deck_settings=(*design.deck_settings, setting))
        )
        self.show_design()
        self.sheet.setCurrentCell(len(design.deck_settings), index)
        self.sheet.setFocus()
        self.sheet.edit(self.sheet.currentIndex())

    def _set(self, at: int, column: int, text: str) -> None:
        def change(design: ShipDesign) -> ShipDesign:
            settings = list(design.deck_settings)
            if column:
                settings[at] = _with_cell(settings[at], design.decks[column - 1].name, text)
            elif text and text.casefold() not in (
                other.name.casefold() for other in settings[:at] + settings[at + 1 :]
            ):
                settings[at] = replace(settings[at], name=text)
            else:
                raise InputError("Each position needs a name of its own.")
            return replace(design, deck_settings=tuple(settings))

        if not self._document.change("Set position", change):
            self.show_design()

    def _remove(self) -> None:
        settings, gone = self._document.design.deck_settings, self.sheet.chosen_rows
        kept = tuple(setting for at, setting in enumerate(settings) if at not in gone)
        self._document.change("Remove position", lambda design: replace(design, deck_settings=kept))


def _cell(setting: DeckSetting, deck: str) -> str:
    height = dict(setting.heights_m).get(deck)
    return _RAISED if deck in setting.closes else figure_text(height) if height else ""


def _with_cell(setting: DeckSetting, deck: str, text: str) -> DeckSetting:
    closes = tuple(name for name in setting.closes if name != deck)
    heights = tuple(pair for pair in setting.heights_m if pair[0] != deck)
    if text and _RAISED.startswith(text.casefold()):
        closes += (deck,)
    elif text:
        heights += ((deck, parse_figure(text, 0.1, 100)),)
    return replace(setting, closes=closes, heights_m=heights)
