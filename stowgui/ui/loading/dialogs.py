"""What the Loading tab asks: a unit's weight, where it really stands, and about the terminal's list so far."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from stowgui.drawing.pdf.waiting import wait_for
from stowgui.editing.loading.list_so_far import ListSoFar, take_list_so_far
from stowgui.editing.tally.extras import SizeNeeded
from stowgui.formats.bookings.outcome import Answer, Choices, Question, Reading
from stowgui.formats.bookings.sheets.cells import Sheets
from stowgui.formats.bookings.tally_reader import interpret_tally
from stowgui.formats.desk_lists import DIFFERENCE_HEADERS, difference_row
from stowgui.formats.lists import format_value
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.tally import Difference
from stowgui.placement.aboard import describe_progress
from stowgui.ui.dialogs.import_pickers import Pickers
from stowgui.ui.dialogs.import_questions import Questions
from stowgui.ui.idle import IdleWork
from stowgui.ui.table import Table
from stowgui.ui.widgets import Dialog, choice, decimal_box, form, label, whole_box

_MOST_T, _MOST_PLACES = 2000, 99_999


class WeightDialog(Dialog):
    def __init__(self, parent: QWidget, name: str, weight_t: float) -> None:
        super().__init__(parent, "New weight", "Set the weight")
        self.weight = decimal_box(weight_t, 0.01, _MOST_T, " t")
        self.fill(label(name, "heading"), form({"Weight": self.weight}))
        self.weight.selectAll()


class PlaceDialog(Dialog):
    def __init__(self, parent: QWidget, plan: Plan, name: str, deck: int, number: int) -> None:
        super().__init__(parent, "Aboard in another place", "Mark aboard")
        self._decks = list(plan.ship.decks)
        self.decks = choice(map(plan.ship.deck_name, self._decks), self._decks.index(deck))
        self.place = whole_box(number, 1, _MOST_PLACES)
        self.fill(
            label(f"Where does {name} stand?", "heading"), form({"Deck": self.decks, "Place": self.place})
        )

    @property
    def deck(self) -> int:
        return self._decks[self.decks.currentIndex()]


def _take(plan: Plan, reading: Reading) -> ListSoFar | None:
    """A size that it lacks becomes one of the reading's questions."""
    try:
        return (
            take_list_so_far(plan, plan.sailed, reading.loaded, reading.unchecked) if reading.loaded else None
        )
    except SizeNeeded as needed:
        text = f"{needed.question} Type them as {needed.example}."
        reading.questions.append(Question(text, "", can_confirm=False))
        reading.answers = {("size", name): Answer(None, ()) for name in needed.names} | reading.answers
        return None


class ListSoFarDialog(Dialog):
    def __init__(self, parent: QWidget, plan: Plan, sheets: Sheets) -> None:
        super().__init__(parent, f"Loaded so far: {Path(sheets.source).name}", "Mark them aboard")
        self._plan, self._sheets, self._choices = plan, sheets, Choices()
        self.taken: ListSoFar | None = None
        self._work = IdleWork(self)
        self.banner, self.totals = Questions("Ready to apply"), label(role="heading")
        self.differences = Table[Difference](
            DIFFERENCE_HEADERS, lambda own: list(map(format_value, difference_row(own)))
        )
        self.banner.chosen.connect(lambda changes: self._choose(**changes))
        for box in (self.banner.confirm, self.banner.skip):
            box.toggled.connect(self._enable)
        self.finished.connect(self._work.stop)
        self.fill(self.banner, self.totals, self.differences, grow=self.differences)
        self.fit(900, 480)
        self._choose()

    def _choose(self, **changes: Any) -> None:
        plan, sheets = self._plan, self._sheets
        choices = self._choices = replace(self._choices, **changes)

        def steps() -> Iterator[None]:
            try:
                reading = yield from wait_for(lambda: interpret_tally(sheets, choices, plan, plan.sailed))
                # A size that was given keeps its box, so that it can be corrected.
                sizes = {key: Answer(text, ()) for key, text in choices.values.items() if key[0] == "size"}
                reading.answers |= sizes
                self._show(reading, (yield from wait_for(lambda: _take(plan, reading))))
            except InputError as error:
                self.banner.show_refusal(str(error))

        self.taken = None
        self._enable()
        self._work.start(steps(), lambda: None)

    def _show(self, reading: Reading, taken: ListSoFar | None) -> None:
        self.taken = taken
        # The pickers are rebuilt, which must wait until the one that was used has finished signalling.
        pickers = Pickers(
            self._sheets,
            reading,
            self._choices,
            lambda changes: QTimer.singleShot(0, self, lambda: self._choose(**changes)),
        )
        asked = [*reading.questions, *(Question(text, "") for text in (taken.questions if taken else ()))]
        cautions = [*(taken.remarks if taken else ()), *reading.cautions]
        self.banner.show_reading(reading, asked, pickers, cautions, is_empty=not reading.loaded)
        self.totals.setText(describe_progress(taken.plan) if taken else "")
        self.differences.show_items(taken.differences if taken else (), fit=True)
        self._enable()

    def _enable(self) -> None:
        self.ok.setEnabled(self.taken is not None and self.banner.are_answered)
