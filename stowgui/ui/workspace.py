"""The panels of the main window, and how they are laid out and joined."""

from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QSplitter, QStackedWidget, QWidget

from stowgui.formats.notices import Notice, Topic
from stowgui.model.voyage import Trip
from stowgui.rules.changes import changes, snapshot
from stowgui.ui.commands.runs import RunCommands
from stowgui.ui.decks.drag import Drag
from stowgui.ui.decks.view import DeckView
from stowgui.ui.document import Document, Mode
from stowgui.ui.findings import Findings
from stowgui.ui.layout_keeper import LayoutKeeper
from stowgui.ui.mending.banner import Banner
from stowgui.ui.mending.session import Mending
from stowgui.ui.panels.cargo import CargoPanel
from stowgui.ui.panels.changes import ChangesPage
from stowgui.ui.panels.drawer import Drawer
from stowgui.ui.panels.legend import Legend
from stowgui.ui.panels.port_bar import PortBar
from stowgui.ui.panels.selection import SelectionPanel
from stowgui.ui.panels.side import Side
from stowgui.ui.panels.warnings import WarningsPanel
from stowgui.ui.panels.welcome import WelcomePanel
from stowgui.ui.stability.watch import StabilityWatch
from stowgui.ui.steps.verdicts import VerdictsPanel
from stowgui.ui.vehicles.tool import VehicleTool
from stowgui.ui.widgets import column, holding, rule

TABS = ("Steps", "Cargo order", "Volume matrix", "Stability", "Changes", "Figures")
STEPS, CARGO_ORDER, MATRIX, STABILITY, CHANGES, FIGURES = TABS
_SIDE_WIDTH = 290


class Workspace(QWidget):
    def __init__(self, window: QWidget, document: Document, runs: RunCommands) -> None:
        super().__init__()
        self.document, self.runs = document, runs
        self.stability = StabilityWatch(document)
        self.findings = Findings(document, self.stability)
        self.ports, self.decks, self.welcome = PortBar(self.findings), DeckView(document), WelcomePanel()
        self.cargo, self.warnings = CargoPanel(document), WarningsPanel(self.findings)
        self.vehicles = VehicleTool(self.decks, self.cargo.search)
        self.selection = SelectionPanel(document, self.vehicles.picked)
        self.side = Side(self.cargo, self.warnings, self.selection)
        self.verdicts = VerdictsPanel(runs.session, self.decks)
        self.drawer = Drawer({name: partial(self._page, name) for name in TABS})
        self.drag = Drag(self.decks, self.side, window, self.stability)
        self._left = _stack(self.welcome, self.side, self.verdicts)
        self._was_stepping = False
        self.layouts = LayoutKeeper(
            document, runs.worker, lambda: bool(self.drag.pieces or self.vehicles.carrying.lifted)
        )
        legend = Legend(document)
        decks = column(self.decks, self.vehicles.player, legend, grow=self.decks)
        decks.setSpacing(0)
        centre = holding(decks)
        self.mending = Mending(document, runs.worker, Banner(centre, legend))
        down = _splitter(Qt.Orientation.Vertical, {centre: 600, self.drawer: 30}, (1, 0))
        across = _splitter(Qt.Orientation.Horizontal, {self._left: _SIDE_WIDTH, down: 990}, (0, 1))
        self.splitters = {"beside": across, "side": self.side}
        self.rows = column(self.ports, rule(), across, grow=across)
        self.rows.setSpacing(0)
        self.setLayout(self.rows)

        self.drag.previewed.connect(self.ports.preview)
        self.drag.carrying.connect(self.cargo.offer_shore)
        for table in (self.cargo.ashore, self.cargo.aboard):
            table.picked_up.connect(self.drag.begin)
        self.warnings.chosen.connect(self.decks.show_warning)
        self.decks.hovered.connect(self._hover)
        self.drawer.toggled.connect(partial(self._make_room, down))
        # One refresh, however many signals a change sends.
        self._stale = QTimer(self, interval=0, singleShot=True)
        self._stale.timeout.connect(self.drawer.refresh)
        for signal in (
            document.selection_changed,
            document.view_changed,
            runs.session.changed,
            self.findings.changed,
        ):
            signal.connect(self._stale.start)
        document.shown_changed.connect(self._switch_panels)
        runs.state_changed.connect(self._switch_panels)
        document.opened.connect(self._fit_to_voyage)
        self.drag.dropped.connect(self.mending.offer_room)
        self.mending.banner.listed.connect(partial(self.drawer.toggle, CHANGES))
        for signal in (runs.planned, self.mending.taken):
            signal.connect(self.layouts.finish_plan)
        document.about_to_publish.connect(self.vehicles.player.end)
        self.warnings.noticed.connect(self._explain)
        document.shown_changed.connect(self._mark_changes)
        self.drawer.toggled.connect(self._mark_changes)

    def _explain(self, notice: Notice) -> None:
        if notice.topic is Topic.STABILITY:
            self.drawer.open(STABILITY)

    def _mark_changes(self) -> None:
        """While the Changes tab is open, it chooses what is marked."""
        document = self.document
        if self.drawer.current != CHANGES:
            is_preview = document.mode is Mode.PREVIEWING
            self.decks.show_changes(
                changes(snapshot(document.previewed_from), document.shown.plan) if is_preview else []
            )

    def _page(self, name: str) -> QWidget:
        # Imported here, because pyqtgraph and networkx would slow the window's start.
        from stowgui.ui.panels.figures import FiguresPage
        from stowgui.ui.stability.page import StabilityPage
        from stowgui.ui.steps.dag import DagView
        from stowgui.ui.steps.matrix import MatrixView
        from stowgui.ui.steps.page import StepsPage
        from stowgui.ui.steps.trips import TripPage

        if name in (CARGO_ORDER, MATRIX):
            return TripPage((DagView if name == CARGO_ORDER else MatrixView)(self.runs.session))
        if name == CHANGES:
            page = ChangesPage(self.document)
            page.found.connect(self.decks.show_changes)
            return page
        if name == FIGURES:
            return FiguresPage(self.findings, self.runs)
        return (
            StabilityPage(self.document, self.stability)
            if name == STABILITY
            else StepsPage(self.runs.session)
        )

    def _make_room(self, splitter: QSplitter, wanted: int) -> None:
        """The drawer gets what its page wants, but no less than a third of the height and no more than half."""
        total = splitter.height()
        height = max(min(wanted, total // 2), total // 3) if wanted else 0
        splitter.setSizes([total - height, height])

    def _fit_to_voyage(self) -> None:
        self.decks.fit_all()
        self.cargo.search.clear()
        self.side.show_cargo()
        left, rest = self.splitters["beside"].sizes()
        if self.isVisible() and (more := self.cargo.wanted_width() - left) > 0:
            self.splitters["beside"].setSizes([left + more, rest - more])

    def _hover(self, trip: Trip | None) -> None:
        if trip != self.runs.session.hovered:
            self.runs.session.hovered = trip
            self.drawer.update()

    def _switch_panels(self) -> None:
        is_stepping = self.runs.is_stepping
        plan = self.document.plan
        self._left.setCurrentWidget(
            self.verdicts if is_stepping else self.side if plan.voyage.ports else self.welcome
        )
        usual = [STABILITY, FIGURES] * bool(plan.voyage.ports) + [CHANGES] * bool(plan.last_final)
        self.drawer.offer((STEPS, CARGO_ORDER, MATRIX) if is_stepping else usual)
        if is_stepping != self._was_stepping and self.drawer.current in (None, STEPS):
            self.drawer.open(STEPS if is_stepping else None)
        self._was_stepping = is_stepping


def _stack(*pages: QWidget) -> QStackedWidget:
    stack = QStackedWidget()
    # Pages that are not shown must not keep the drawer from opening.
    stack.setMinimumHeight(90)
    for page in pages:
        stack.addWidget(page)
    return stack


def _splitter(direction: Qt.Orientation, sizes: dict[QWidget, int], stretch: tuple[int, ...]) -> QSplitter:
    splitter = QSplitter(direction, handleWidth=1, childrenCollapsible=False)
    for index, widget in enumerate(sizes):
        splitter.addWidget(widget)
        splitter.setStretchFactor(index, stretch[index])
    splitter.setSizes(list(sizes.values()))
    return splitter
