"""The page on which decks are traced and painted."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QFrame, QScrollArea, QSplitter, QToolBar, QWidget

from stowgui.model.ship_faults import ShipFault
from stowgui.ui.editor.deck_bar import DeckBar
from stowgui.ui.editor.draft import Draft
from stowgui.ui.editor.forms import Forms
from stowgui.ui.editor.overview import Overview
from stowgui.ui.editor.tools import HINTS, TRACING_TOOLS, Tool
from stowgui.ui.editor.tracing.pane import TracingPane
from stowgui.ui.editor.trials import Trials
from stowgui.ui.widgets import column, label, row

_FIRST_OF_GROUP = (Tool.OUTLINE, Tool.RAMP, Tool.PANEL)
_FIRST_HINT = "Load a drawing of this deck and trace it. Without one, paint its panels."


class DecksPage(QWidget):
    def __init__(self, draft: Draft, trials: Trials) -> None:
        super().__init__()
        self._draft = draft
        self.bar, self.pane, self.overview = DeckBar(draft), TracingPane(draft), Overview(draft)
        self.forms, self.hint = Forms(draft, trials), label(role="muted")
        self.hint.setMinimumWidth(100)
        self.tools: dict[Tool, QAction] = {}
        views = QSplitter(Qt.Orientation.Vertical, handleWidth=1)
        views.addWidget(self.pane)
        views.addWidget(self.overview)
        views.setSizes([5800, 4200])
        side = QScrollArea(widgetResizable=True)
        side.setWidget(self.forms)
        side.setFrameShape(QFrame.Shape.NoFrame)
        side.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        side.setFixedWidth(self.forms.sizeHint().width() + 20)
        left = column(self.bar, self._toolbar(), self.hint, views, grow=views)
        layout = row(left, side, grow=left)
        layout.setSpacing(14)
        self.setLayout(layout)
        draft.selected.connect(self._show_chosen)
        self.bar.pictured.connect(self._start_tracing)
        self.pane.canvas.handled.connect(self._show_hint)
        self.tools[Tool.SELECT].setChecked(True)

    def show_faults(self, faults: list[ShipFault]) -> None:
        self.overview.faults = self.pane.canvas.faults = faults

    def show_draft(self) -> None:
        self.overview.show_draft()
        self._show_chosen()

    def _toolbar(self) -> QToolBar:
        bar, group = QToolBar(), QActionGroup(self)
        for tool in Tool:
            if tool in _FIRST_OF_GROUP:
                bar.addSeparator()
            action = self.tools[tool] = group.addAction(tool)
            action.setCheckable(True)
            action.setToolTip(HINTS[tool])
            action.triggered.connect(partial(self._use, tool))
            bar.addAction(action)
        return bar

    def _use(self, tool: Tool, _checked: bool = True) -> None:
        self.overview.tool = tool
        self.pane.canvas.use(tool)
        paints = tool is not Tool.SELECT and tool not in TRACING_TOOLS
        self.overview.setCursor(Qt.CursorShape.CrossCursor if paints else Qt.CursorShape.ArrowCursor)
        self._show_chosen()
        self.pane.canvas.setFocus()

    def _start_tracing(self) -> None:
        self.pane.canvas.fit()
        self.tools[Tool.OUTLINE].trigger()

    def _show_chosen(self) -> None:
        draft = self._draft
        self.pane.setVisible(
            bool(draft.design.is_drawn or draft.deck.picture or self.overview.tool in TRACING_TOOLS)
        )
        self.pane.canvas.show_draft()
        self.pane.show_figures()
        self.bar.show_draft()
        self.forms.show_draft()
        self._show_hint()

    def _show_hint(self) -> None:
        draft = self._draft
        is_blank = draft.deck.follows_trial and not (draft.deck.picture or draft.deck.outline)
        self.hint.setText(
            _FIRST_HINT if is_blank and self.overview.tool is Tool.SELECT else self.pane.canvas.tool.hint
        )
