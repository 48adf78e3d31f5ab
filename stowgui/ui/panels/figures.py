"""The Figures tab: the plan in numbers, each with its meaning, and how the last run came to it."""

from collections.abc import Iterator

from PySide6.QtWidgets import QWidget

from stowgui.planning.objective import objective_of
from stowgui.rules.lane_metres import lane_metres_by_leg
from stowgui.stability.conditions import mean_ballast_t
from stowgui.ui.charts import Chart
from stowgui.ui.commands.runs import RunCommands
from stowgui.ui.findings import Findings
from stowgui.ui.look import look
from stowgui.ui.table import Table
from stowgui.ui.widgets import column

Figure = tuple[str, str, str]
"""Its name, value and meaning."""
_UNCHECKED = "not checked"


def figures(findings: Findings) -> Iterator[Figure]:
    shown, legs = findings.document.shown, findings.watch.legs
    yield (
        "Fullest leg",
        f"{max(findings.fill, default=0):.0%}",
        "Share of the ship's room in use, including the gaps",
    )
    if not shown.plan.parcels:
        return
    if shown.plan.voyage.is_mostly_heavy:
        most = max(lane_metres_by_leg(shown.plan))
        yield "Lane metres", f"{most:,.0f} m", "The vehicles' lengths on the fullest leg, without the gaps"
    for name, count, meaning in (
        ("Without a place", shown.without_place, "Vehicles that stay ashore, or do not fit on their deck"),
        ("Rehandles", shown.total_rehandles, "Vehicles driven off and on again during their trip"),
    ):
        yield name, f"{count:,}" if findings.is_counted else _UNCHECKED, meaning
    if shown.plan.ship.design.stability:
        margin = ballast = _UNCHECKED
        states = [end.afloat for leg in legs for end in leg.ends]
        if findings.has_current_stability and all(states):
            least = min(state.margin_m for state in states if state)
            margin = f"{round(least, 2) + 0.0:+.2f} m".replace("-", "−")
            ballast = f"{mean_ballast_t(legs):,.0f} t"
        yield "GM margin", margin, "Estimated GM above the minimum, at its lowest"
        yield "Mean ballast", ballast, "Ballast needed on departure, averaged over all legs"
    yield from objective_of(shown.plan).details(shown).figures


class FiguresPage(QWidget):
    def __init__(self, findings: Findings, runs: RunCommands) -> None:
        super().__init__()
        self._findings, self._runs = findings, runs
        self.table = Table[Figure](("Figure", "Value", "Meaning"), lambda figure: figure, {1})
        self.table.horizontalHeader().hide()
        self.table.setColumnWidth(0, 115)
        self.table.setColumnWidth(1, 85)
        self.table.stretch(2)
        self.chart = Chart("Rehandles in the last run, by second")
        self.setLayout(column(self.table, self.chart, margin=8))

    def refresh(self) -> None:
        self.table.show_items(list(figures(self._findings)))
        course = self._runs.course
        self.chart.setVisible(bool(course))
        self.chart.line(list(course), list(course.values()), look.theme.accent, steps=True)
