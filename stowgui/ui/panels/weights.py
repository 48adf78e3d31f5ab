"""Weight by deck on the leg shown, with fill and rehandles by port."""

from PySide6.QtWidgets import QWidget

from stowgui.drawing.scene import Phase
from stowgui.formats.lists import Value, shown, weight_list
from stowgui.rules.weights import AXES, DISCLAIMER
from stowgui.ui.charts import Chart
from stowgui.ui.document import Document
from stowgui.ui.look import look
from stowgui.ui.table import Table
from stowgui.ui.widgets import column, label, row, tooltip


class WeightsPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        headers = weight_list(document.shown, 0).headers
        self.table = Table[tuple[Value, ...]](
            headers, lambda values: list(map(shown, values)), range(1, len(headers))
        )
        self.table.stretch(*range(len(headers)))
        self.table.rows.tip = lambda values: AXES
        self.table.rows.ink = lambda values: look.theme.accent if values is self.table.rows.items[0] else None
        self.title, note = label(role="heading"), label(DISCLAIMER, "muted", wrap=True)
        note.setToolTip(tooltip(AXES))
        self.fill, self.rehandles = Chart("Fill on departure, %"), Chart("Rehandles by port")
        charts = row(self.fill, self.rehandles)
        layout = row(
            column(self.title, self.table, grow=self.table), column(charts, note, grow=charts), margin=8
        )
        for index, share in enumerate((4, 6)):
            layout.setStretch(index, share)
        self.setLayout(layout)

    def refresh(self) -> None:
        evaluation, moment = self.document.shown, self.document.moment
        voyage, codes = evaluation.plan.voyage, self.document.scene().codes
        leg = max(min(moment.port - (moment.phase is Phase.ARRIVAL), len(voyage.legs) - 1), 0)
        self.title.setText(
            f"Cargo weight, {voyage.trip_name((leg, leg + 1))}" if voyage.legs else "Cargo weight"
        )
        *decks, total = weight_list(evaluation, leg).rows
        self.table.show_items([total, *decks])
        self.fill.bars(
            codes[:-1], [100 * fill for fill in evaluation.fill_by_leg], look.theme.accent, top=100
        )
        self.rehandles.bars(codes, evaluation.rehandles_by_port, look.theme.trouble, top=10)
