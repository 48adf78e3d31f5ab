"""The cargo list: what is ashore and what is aboard, by trip."""

from functools import cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPixmap
from PySide6.QtWidgets import QWidget

from stowgui.drawing import symbols
from stowgui.drawing.port_colours import port_colours
from stowgui.drawing.scene import Phase
from stowgui.editing.moves import Piece
from stowgui.model.plan import Cargo
from stowgui.model.voyage import Lot, Voyage
from stowgui.model.words import counted
from stowgui.placement.status import not_carried
from stowgui.ui.descriptions import lot_text
from stowgui.ui.document import Document
from stowgui.ui.look import look
from stowgui.ui.panels.cargo_rows import LotTable, Row, TripRow, lots_in
from stowgui.ui.panels.search_box import SearchBox
from stowgui.ui.widgets import column, label


class CargoPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.search = SearchBox(placeholderText="Find lot, port, model, chassis…", clearButtonEnabled=True)
        self.search.setProperty("role", "search")
        self.ashore, self.aboard = (
            LotTable("Ht m", self._ashore_cells),
            LotTable("Deck", self._aboard_cells),
        )
        self._titles = label(role="heading"), label(role="heading")
        self.setLayout(
            column(
                self.search,
                self._titles[0],
                self.ashore,
                self._titles[1],
                self.aboard,
                margin=8,
            )
        )
        self._voyage = Voyage()
        self._sorted: list[tuple[Lot, str]] = []
        self._codes: list[str] = []
        self._is_syncing = False
        for table in (self.ashore, self.aboard):
            table.rows.swatch = self._swatch_of
            table.rows.tip = self._tip
            table.rows.ink = lambda row: look.theme.caution if isinstance(row, Lot) and row.assumed else None
            table.selectionModel().selectionChanged.connect(lambda *_, table=table: self._select_from(table))
            table.pressed.connect(lambda _, table=table: self._select_from(table))
            document.opened.connect(table.forget_opened)
        self.ashore.rows.modelReset.connect(self._fit_ashore)
        self.search.textChanged.connect(self._refresh)
        self.search.textChanged.connect(self._show_selection)
        document.shown_changed.connect(self._refresh)
        document.selection_changed.connect(self._show_selection)

    def wanted_width(self) -> int:
        """Enough for the longest lot name, within reason."""
        longest = max(self.document.plan.voyage.lot, key=len, default="")
        return min(self.fontMetrics().horizontalAdvance(longest) + 200, 340)

    def offer_shore(self, is_carrying: bool) -> None:
        if is_carrying and self.document.selected_parcels:
            self.search.setPlaceholderText("Drop here to put ashore")
        else:
            self.search.setPlaceholderText("Find lot, port, model, chassis…")

    def _swatch_of(self, row: Row) -> QPixmap:
        hazard = "" if isinstance(row, TripRow) else next(iter(row.marks), "")
        return _swatch(port_colours(self._voyage)[row.trip[1]].rgb(), hazard)

    def _tip(self, row: Row) -> str:
        if isinstance(row, TripRow):
            return (
                f"{self._voyage.trip_name(row.trip)}\nDrag the whole trip, or click the arrow for its lots."
            )
        return f"{row.id}\n{lot_text(self.document.shown.plan, row)}"

    def _name(self, row: Row) -> str:
        doubt = " ?" * any(lot.assumed for lot in lots_in(row))
        if isinstance(row, TripRow):
            trip = " → ".join(self._codes[port] for port in row.trip)
            return f"{'▾' if row.is_open else '▸'} {trip}, {counted(len(row.lots), 'lot')}{doubt}"
        return f"      {row.id}{doubt}"

    def _ashore_cells(self, row: Row) -> list[str]:
        unplaced, lots = self.document.shown.plan.unplaced, lots_in(row)
        units = sum(unplaced.get(lot.id, 0) for lot in lots)
        return [self._name(row), f"{units:,}", f"{max(lot.height_m for lot in lots):.2f}"]

    def _aboard_cells(self, row: Row) -> list[str]:
        plan, lots = self.document.shown.plan, lots_in(row)
        decks = sorted({plan.deck_of(parcel) for lot in lots for parcel in plan.parcels_of.get(lot.id, ())})
        names = ",".join(map(plan.ship.deck_name, decks))
        return [
            self._name(row),
            f"{sum(lot.units - plan.unplaced.get(lot.id, 0) for lot in lots):,}",
            names if len(names) <= 8 or len(decks) == 1 else f"{len(decks)} decks",
        ]

    def _refresh(self) -> None:
        plan = self.document.shown.plan
        if plan.voyage is not self._voyage:
            self._voyage, self._codes = plan.voyage, self.document.scene().codes
            names = map(plan.ship.deck_name, plan.ship.decks)
            widest = max(map(self.fontMetrics().horizontalAdvance, names), default=0)
            self.aboard.setColumnWidth(2, min(max(widest + 10, 62), 76))
            self._sorted = [
                (lot, _searchable(plan.voyage, lot))
                for lot in sorted(plan.voyage.lots, key=lambda lot: lot.trip)
            ]
        words = self.search.text().casefold().split()
        lots = [lot for lot, text in self._sorted if all(word in text for word in words)]
        ashore = [lot for lot in lots if lot.id in plan.unplaced]
        aboard = [lot for lot in lots if plan.unplaced.get(lot.id) != lot.units]
        floorless = not_carried(plan)
        found = {lot.id for lot in lots} if floorless else set()
        without_floor = sum(units for parcel, units in floorless.items() if parcel.lot in found)
        waiting = sum(plan.unplaced[lot.id] for lot in ashore) + without_floor
        counts = (
            ("Unplaced", waiting, f", {without_floor:,} without a place" * bool(without_floor)),
            ("Stowed", sum(lot.units for lot in lots) - waiting, ""),
        )
        for table, listed_lots, title, (name, units, remark) in zip(
            (self.ashore, self.aboard), (ashore, aboard), self._titles, counts, strict=True
        ):
            table.show_lots(listed_lots)
            title.setText(
                f"{name}, of the lots found: {units:,}"
                if words
                else f"{name}: {counted(units, 'vehicle')}{remark}"
            )
            for widget in (table, title):
                widget.setVisible(bool(listed_lots) or (table is self.aboard and not ashore))
        self._fit_ashore()

    def _fit_ashore(self) -> None:
        count = len(self.ashore.rows.items)
        rows = count + 2 if count < 8 and self.aboard.lots else 1000
        self.ashore.setMaximumHeight(rows * self.ashore.verticalHeader().defaultSectionSize())

    def _select_from(self, table: LotTable) -> None:
        if self._is_syncing or table.is_arranging:
            return
        document, lots = self.document, table.chosen_lots
        table.note_selection({lot.id for lot in lots})
        plan = document.shown.plan
        pieces: list[Piece] = [parcel for lot in lots for parcel in plan.parcels_of[lot.id]]
        if table is self.ashore:
            pieces = [Cargo(lot.id, plan.unplaced[lot.id], *lot.trip) for lot in lots]
        self._is_syncing = True
        (self.aboard if table is self.ashore else self.ashore).show_selection(())
        document.select(pieces)
        self._is_syncing = False
        if (parcels := document.selected_parcels) and not any(document.moment.shows(p.trip) for p in parcels):
            document.show_moment(parcels[0].on, Phase.DEPARTURE)

    def _show_selection(self) -> None:
        if self._is_syncing:
            return
        for table in (self.ashore, self.aboard):
            is_ashore = table is self.ashore
            table.show_selection(
                {p.lot for p in self.document.selection if isinstance(p, Cargo) == is_ashore}
            )


@cache
def _swatch(rgb: int, hazard: str) -> QPixmap:
    pixmap = QPixmap(48, 48)
    pixmap.fill(QColor(rgb))
    if hazard:
        with QPainter(pixmap) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            size = 40 * min(46 / symbols.hazard_size(40, hazard).width(), 1)
            symbols.hazard(painter, QPointF(24, 24), size, hazard)
    return pixmap.scaled(24, 24, mode=Qt.TransformationMode.SmoothTransformation)


def _searchable(voyage: Voyage, lot: Lot) -> str:
    texts = (
        lot.id,
        voyage.title(lot.pol),
        voyage.title(lot.pod),
        lot.model,
        lot.shipper,
        lot.fuel,
        lot.urgency,
    )
    return " ".join((*texts, *lot.marks, lot.destination, *lot.chassis)).casefold()
