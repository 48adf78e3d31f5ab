"""The Steps tab: the decision tree, and the search charted by step."""

from PySide6.QtWidgets import QWidget

from stowgui.planning.study.history import History
from stowgui.ui.charts import Chart
from stowgui.ui.look import look
from stowgui.ui.steps.session import Session
from stowgui.ui.steps.tree import TreeView
from stowgui.ui.widgets import row

_MOST_POINTS = 600


class StepsPage(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.tree = session, TreeView(session)
        self.charts = Chart("CEU left to assign"), Chart("Depth"), Chart("Rehandles")
        self._charted: tuple[History, int] | None = None
        layout = row(self.tree, *self.charts, margin=8)
        for index, share in enumerate((5, 2, 2, 2)):
            layout.setStretch(index, share)
        self.setLayout(layout)

    def refresh(self) -> None:
        history = self.session.history
        self.tree.update()
        for chart in self.charts:
            chart.setVisible(history is not None)
            chart.point_at(self.session.step + 1)
        charted, self._charted = self._charted, (history, len(history.events)) if history else None
        if history and charted != self._charted:
            events, theme = history.events, look.theme
            steps = [*range(0, len(events) - 1, len(events) // _MOST_POINTS + 1), len(events) - 1]
            x = [step + 1 for step in steps]
            self.charts[0].line(x, [events[step].node.remaining / 100 for step in steps], theme.accent)
            self.charts[1].line(x, [events[step].node.depth for step in steps], theme.accent)
            samples = [*history.rehandles, (len(events) - 1, history.rehandles[-1][1])]
            self.charts[2].line(
                [step + 1 for step, _ in samples], [n for _, n in samples], theme.trouble, steps=True
            )
