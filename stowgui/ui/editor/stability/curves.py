"""The hydrostatic curves against the draught, with each mistyped figure ringed."""

from collections.abc import Collection, Sequence

from PySide6.QtWidgets import QWidget

from stowgui.drawing.theme import fade
from stowgui.model.booklet import Hydrostatics
from stowgui.model.odd_rows import odd_cells
from stowgui.ui.look import look
from stowgui.ui.widgets import row

_TITLES = {
    "displacement_t": "Displacement by draught, t",
    "km_m": "KM, m",
    "lcb_m": "LCB, m",
    "mct_tm_cm": "MCT, t·m/cm",
    "least_gm_m": "Minimum GM, m",
}


def find_implausible_cells(rows: Sequence[Hydrostatics]) -> set[tuple[int, str]]:
    """Those off their curves, or failing that those out of order."""
    return odd_cells(rows) or {
        (at, field)
        for at in range(1, len(rows))
        for field in ("displacement_t", "draught_m")
        if getattr(rows[at], field) <= getattr(rows[at - 1], field)
    }


class Curves(QWidget):
    def __init__(self) -> None:
        from stowgui.ui.charts import Chart

        super().__init__()
        self.charts = {field: Chart(title) for field, title in _TITLES.items()}
        self.setLayout(row(*self.charts.values()))
        self.setFixedHeight(140)
        for chart in self.charts.values():
            chart.plot.getAxis("left").setTickDensity(0.8)

    def show_rows(self, rows: Sequence[Hydrostatics], implausible: Collection[tuple[int, str]]) -> None:
        theme, draughts = look.theme, [row.draught_m for row in rows]
        for field, chart in self.charts.items():
            chart.setVisible(bool(rows))
            values = [getattr(row, field) for row in rows]
            odd = sorted({at for at, culprit in implausible if culprit in (field, "draught_m")})
            chart.plot.clear()
            dots = {"symbol": "o", "symbolSize": 4, "symbolPen": None, "symbolBrush": theme.accent}
            chart.plot.plot(
                draughts, values, pen=theme.accent, antialias=True, **(dots if len(rows) < 60 else {})
            )
            rings = {
                "symbol": "o",
                "symbolSize": 13,
                "symbolPen": theme.trouble,
                "symbolBrush": fade(theme.trouble, 0.3),
            }
            chart.plot.plot([draughts[at] for at in odd], [values[at] for at in odd], pen=None, **rings)
            chart.plot.autoRange(padding=0.08)
