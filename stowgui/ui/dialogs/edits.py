"""Choosing among edits: Move to, Why here? and Single fixes. The lists fill in while the window stays alive."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any, Generic

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QWidget

from stowgui.editing.block_options import BlockOption, options_for_move, rank_options
from stowgui.editing.moves import Edit, Piece, describe
from stowgui.editing.suggestions import fixes, gains
from stowgui.formats.desk_lists import places_text
from stowgui.model.plan import Parcel
from stowgui.placement.block_parts import whole_of
from stowgui.planning.packing.parcels import units_in
from stowgui.planning.study.verdicts import Suitability
from stowgui.rules.evaluator import Evaluation
from stowgui.rules.locations import panels_of
from stowgui.rules.warnings import Rehandling
from stowgui.ui.block_table import BlockTable
from stowgui.ui.descriptions import place_text
from stowgui.ui.document import Document
from stowgui.ui.idle import IdleWork
from stowgui.ui.table import Item, Table
from stowgui.ui.widgets import STRETCH, Dialog, Part, choice, label, row, whole_box


def _cells(edit: Edit) -> tuple[str, ...]:
    panels, lots = edit.before.plan.ship.panels, {parcel.lot for parcel in edit.placed}
    lifted = (p for p in edit.before.parcels - edit.after.parcels if p.lot in lots or not lots)
    source = [panels[at].name for at in panels_of(edit.before.plan, lifted)]
    target = [panels[at].name for at in panels_of(edit.after.plan, edit.placed)]
    return edit.name, places_text(source) or "ashore", places_text(target), edit.verdict


class EditChooser(Dialog, Generic[Item]):
    def __init__(self, parent: QWidget, title: str, table: Table[Item], otherwise: str) -> None:
        super().__init__(parent, title, "Apply")
        self.table, self._otherwise = table, otherwise
        self.table.doubleClicked.connect(self.ok.click)
        self.table.selectionModel().selectionChanged.connect(lambda: self.ok.setEnabled(bool(self.edit)))
        self.status = label(role="muted")
        self.search = IdleWork(self)
        self.finished.connect(self.search.stop)
        self.fit(860, 290)
        # In a corner, because the decks behind it show what each row would do.
        self.move(parent.mapToGlobal(QPoint(0, parent.height() - self.height() - 40)))

    def edit_of(self, item: Item) -> Edit | None:
        raise NotImplementedError

    def rank(self, items: list[Item]) -> list[Item]:
        raise NotImplementedError

    def first_row(self, items: list[Item]) -> int:
        return next((at for at, item in enumerate(items) if self.edit_of(item)), 0)

    @property
    def edit(self) -> Edit | None:
        return next(map(self.edit_of, self.table.chosen), None)

    def arrange(self, top: Part) -> None:
        self.fill(top, self.table, grow=self.table, beside=[self.status])
        self.table.setFocus()

    def look_through(self, items: Iterator[Item]) -> None:
        found: list[Item] = []
        offered: list[Item] = []

        def work() -> Iterator[None]:
            for item in items:
                found.extend(self.rank([item]))
                yield

        def show() -> None:
            nonlocal offered
            picked = [item for item in self.table.chosen if not any(item is own for own in offered)]
            ranked = self.rank(found)
            first = self.first_row(ranked)
            offered = ranked[first : first + 1]
            self.table.show_items(ranked)
            rows = (at for at, item in enumerate(ranked) if picked and item is picked[0])
            self.table.selectRow(next(rows, first))
            self.ok.setEnabled(bool(self.edit))
            outcome = "Best first" if any(map(self.edit_of, ranked)) else self._otherwise
            self.status.setText("Searching…" if self.search.is_running else outcome)

        self.search.start(work(), show)
        show()


def choose_edit(document: Document, dialog: EditChooser[Any]) -> None:
    """The decks show the chosen row's result while the dialog is open."""
    selection = document.selection

    def preview() -> None:
        edit = dialog.edit
        document.preview(edit.after if edit else document.evaluation, document.plan)
        document.select(edit.placed if edit else selection)

    dialog.table.selectionModel().selectionChanged.connect(preview)
    edit = dialog.edit if dialog.run() else None
    document.resume_editing()
    document.select(selection)
    if edit:
        document.apply(edit)


class BlockChooser(EditChooser[BlockOption]):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(
            parent, title, BlockTable(), "No other block has room for this cargo and can carry it."
        )
        self.ok.setText("Move")

    def edit_of(self, item: BlockOption) -> Edit | None:
        return item.edit if item.can_be_taken else None

    def rank(self, items: list[BlockOption]) -> list[BlockOption]:
        return rank_options(items)


class WhyDialog(BlockChooser):
    def __init__(self, parent: QWidget, before: Evaluation, parcels: Sequence[Parcel]) -> None:
        super().__init__(parent, f"Why here? {describe(parcels)}")
        largest = max(parcels, key=lambda parcel: parcel.units)
        self.arrange(label(place_text(before, whole_of(before.plan, largest) or largest), wrap=True))
        self.look_through(options_for_move(before, parcels))

    def first_row(self, items: list[BlockOption]) -> int:
        """Where the cargo stands: a question must not begin by moving it."""
        return 0 if items and items[0].suitability is Suitability.CHOSEN else -1


class MoveDialog(BlockChooser):
    def __init__(
        self, parent: QWidget, before: Evaluation, pieces: Sequence[Piece], restow_at: int | None
    ) -> None:
        super().__init__(parent, f"Move {describe(pieces)}")
        self._before, self._pieces = before, pieces
        self._ports = [
            None,
            *range(max(piece.on for piece in pieces) + 1, min(piece.off for piece in pieces)),
        ]
        self.units = whole_box(units_in(pieces), 1, units_in(pieces), f" of {units_in(pieces)}")
        names = (
            "for the whole trip" if port is None else f"restowed at {before.plan.voyage.title(port)}"
            for port in self._ports
        )
        first = restow_at if restow_at in self._ports else self._ports[-1]
        self.when = choice(names, self._ports.index(first))
        self.units.valueChanged.connect(self._look)
        self.when.currentIndexChanged.connect(self._look)
        self.arrange(row(label("Vehicles"), self.units, self.when, STRETCH))
        self._look()

    def _look(self) -> None:
        self.look_through(
            options_for_move(
                self._before, self._pieces, self.units.value(), self._ports[self.when.currentIndex()]
            )
        )


class FixDialog(EditChooser[Edit]):
    def __init__(self, parent: QWidget, warning: Rehandling, keep: Collection[Parcel]) -> None:
        table = Table[Edit](("Move", "From", "To", "Result"), _cells)
        table.stretch(0, 1, 2, 3)
        super().__init__(parent, "Suggested moves and swaps", table, "No single move or swap helps.")
        self.arrange(label(str(warning), wrap=True))
        self.look_through(fixes(warning, keep))

    def edit_of(self, item: Edit) -> Edit:
        return item

    def rank(self, items: list[Edit]) -> list[Edit]:
        return gains(items)
