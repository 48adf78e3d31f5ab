"""The panels of the main window, and how they are laid out and joined."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QSplitter, QStackedWidget, QWidget

from stowgui.formats.plan_warnings import PlanWarning, Topic
from stowgui.model.voyage import Trip
from stowgui.rules.changes import changes, snapshot
from stowgui.ui.commands.runs import RunCommands
from stowgui.ui.commands.voyage import VoyageCommands
from stowgui.ui.decks.drag import Drag
from stowgui.ui.decks.view import DeckView
from stowgui.ui.document import Document, Mode
from stowgui.ui.findings import Findings
from stowgui.ui.layout_updater import LayoutUpdater
from stowgui.ui.loading.marks import LoadingMarks
from stowgui.ui.mending.banner import Banner
from stowgui.ui.mending.session import Mending
from stowgui.ui.panels.cargo import CargoPanel
from stowgui.ui.panels.changes import ChangesPage
from stowgui.ui.panels.legend import Legend
from stowgui.ui.panels.pages import Pages
from stowgui.ui.panels.port_bar import PortBar
from stowgui.ui.panels.selection import SelectionPanel
from stowgui.ui.panels.side import (
    CARGO,
    CHANGES,
    FIGURES,
    LOADING,
    PORT_STAY,
    SIDE_PAGES,
    STABILITY,
    WARNINGS,
    Side,
)
from stowgui.ui.panels.warnings import WarningsPanel
from stowgui.ui.panels.welcome import WelcomePanel
from stowgui.ui.stability.watch import StabilityWatch
from stowgui.ui.steps.verdicts import VerdictsPanel
from stowgui.ui.vehicles.tool import VehicleTool
from stowgui.ui.widgets import column, rule, wrap_layout

STEPS, CARGO_ORDER, MATRIX = DRAWER_PAGES = "Steps", "Cargo order", "Volume matrix"
_SIDE_WIDTH, _STEPPING_SIDE = 300, 410
_WIDE_SIDE, _WIDE_SHARE = 600, 0.42
"""The largest width of a wide page: in pixels, and as a share of the window."""
_TALL = 750
"""Below this height, the debugger needs the legend's room for the decks."""


class Workspace(QWidget):
    def __init__(self, window: QWidget, document: Document, runs: RunCommands) -> None:
        super().__init__()
        self.document, self.runs = document, runs
        self.stability = StabilityWatch(document)
        self.layouts = LayoutUpdater(document, runs.worker, self._is_carrying)
        self.findings = Findings(document, self.stability, self.layouts)
        self.ports, self.decks, self.welcome = PortBar(self.findings), DeckView(document), WelcomePanel()
        self.cargo, self.warnings = CargoPanel(document), WarningsPanel(self.findings)
        self.vehicles = VehicleTool(self.decks, self.cargo.search)
        self.loading_marks = LoadingMarks(self.decks)
        self.selection = SelectionPanel(document, self.vehicles.picked)
        self.side = Side(self.cargo, self.warnings, self.selection, self._builders((*SIDE_PAGES, LOADING)))
        # With every tab in sight, the side would be made wide enough for them all.
        self.side.pages.offer([CARGO])
        self.verdicts = VerdictsPanel(runs.session, self.decks)
        self.drawer = Pages(self._builders(DRAWER_PAGES))
        self.drag = Drag(self.decks, self.side, window, self.stability, self.vehicles.goods.reason_at)
        self._left = _stack(self.welcome, self.side, self.verdicts)
        self._was_stepping = self._was_previewing = False
        self._narrow_width = 0
        """What the side goes back to, while a wide page is open."""
        self.legend = legend = Legend(document)
        self.centre = column(self.decks, self.vehicles.player, legend, grow=self.decks)
        self.centre.setSpacing(0)
        centre = wrap_layout(self.centre)
        self.mending = Mending(document, runs.worker, Banner(centre, legend))
        down = _splitter(Qt.Orientation.Vertical, {centre: 600, self.drawer: 30}, (1, 0))
        across = _splitter(Qt.Orientation.Horizontal, {self._left: _SIDE_WIDTH, down: 990}, (0, 1))
        self.splitters = {"beside": across, "side": self.side}
        self.rows = column(self.ports, rule(), across, grow=across)
        self.rows.setSpacing(0)
        self.setLayout(self.rows)

        self.vehicles.carrying.attach(self.stability, self.side, self.mending.offer_room)
        self.drag.previewed.connect(self.ports.preview)
        self.drag.carrying.connect(self.cargo.offer_shore)
        self.drag.carrying.connect(self.decks.show_carrying)
        self.drag.carrying.connect(self.ports.stays.pause)
        for table in (self.cargo.ashore, self.cargo.aboard):
            table.picked_up.connect(self.drag.begin)
        self.warnings.chosen.connect(self.decks.show_warning)
        self.decks.hovered.connect(self._hover)
        self.drawer.turned.connect(partial(self._fit_drawer, down))
        self.side.pages.turned.connect(self._fit_side)
        self.side.pages.turned.connect(self._leave_search)
        # One refresh, however many signals a change sends.
        self._stale = QTimer(self, interval=0, singleShot=True)
        self._stale.timeout.connect(self.drawer.refresh)
        self._stale.timeout.connect(self.side.pages.refresh)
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
        self.mending.banner.listed.connect(partial(self.side.pages.toggle, CHANGES))
        runs.broken_off.connect(self.layouts.finish_plan)
        document.about_to_publish.connect(self.vehicles.player.end)
        self.warnings.clicked.connect(self._explain)
        document.shown_changed.connect(self._mark_changes)
        self.side.pages.turned.connect(self._mark_changes)

    def _is_carrying(self) -> bool:
        return bool(self.drag.pieces or self.vehicles.carrying.lifted)

    def _explain(self, warning: object) -> None:
        if isinstance(warning, PlanWarning) and warning.topic in (Topic.STABILITY, Topic.BALLAST):
            self.side.pages.open(STABILITY)
        elif isinstance(warning, PlanWarning) and warning.topic is Topic.TIGHT:
            self.vehicles.show_next_tight()

    def _mark_changes(self) -> None:
        """While the Changes tab is open, it chooses what is marked."""
        document = self.document
        if self.side.pages.current != CHANGES:
            is_preview = document.mode is Mode.PREVIEWING
            self.decks.show_changes(
                changes(snapshot(document.previewed_from), document.shown.plan) if is_preview else []
            )

    def _builders(self, names: Iterable[str]) -> dict[str, Callable[[], QWidget]]:
        return {name: partial(self._page, name) for name in names}

    def _page(self, name: str) -> QWidget:
        # Imported here, because pyqtgraph and networkx would slow the window's start.
        if name == STABILITY:
            from stowgui.ui.stability.page import StabilityPage

            return StabilityPage(self.document, self.stability)
        if name == FIGURES:
            from stowgui.ui.panels.figures import FiguresPage

            return FiguresPage(self.findings, self.runs)
        if name == LOADING:
            from stowgui.ui.loading.page import LoadingPage

            return LoadingPage(self.findings, self.mending, self.loading_marks)
        if name == PORT_STAY:
            from stowgui.ui.panels.port_stay import PortStayPage

            commands = VoyageCommands(self, self.document, self.mending)
            return PortStayPage(self.ports.stays, self.vehicles, commands.edit_rotation)
        if name == CHANGES:
            page = ChangesPage(self.document)
            page.found.connect(self.decks.show_changes)
            return page
        from stowgui.ui.steps.dag import DagView
        from stowgui.ui.steps.matrix import MatrixView
        from stowgui.ui.steps.page import StepsPage
        from stowgui.ui.steps.trips import TripPage

        session = self.runs.session
        if name == STEPS:
            return StepsPage(session)
        return TripPage((DagView if name == CARGO_ORDER else MatrixView)(session))

    def _fit_drawer(self, splitter: QSplitter) -> None:
        """The drawer gets what its page wants: the tree up to a fifth of the height, the others a third to a half."""
        total, wanted = splitter.height(), getattr(self.drawer.currentWidget(), "wanted_height", 0)
        least, most = (0, total // 5) if self.drawer.current == STEPS else (total // 3, total // 2)
        height = max(min(wanted, most), least) if self.drawer.current else 0
        splitter.setSizes([total - height, height])

    def _fit_side(self) -> None:
        left, rest = self.splitters["beside"].sizes()
        if self.side.is_wide or self.runs.is_stepping:
            self._narrow_width = self._narrow_width or left
            wide = max(left, min(_WIDE_SIDE, round(self.width() * _WIDE_SHARE)))
            width = _STEPPING_SIDE if self.runs.is_stepping else wide
        elif width := self._narrow_width:
            self._narrow_width = 0
        else:
            return
        self.splitters["beside"].setSizes([width, left + rest - width])

    def _leave_search(self) -> None:
        """Qt hands it the focus when another page shuts, though nobody asked to type there."""
        if self.focusWidget() is self.cargo.search:
            self.decks.setFocus()

    def _fit_to_voyage(self) -> None:
        self.decks.fit_all()
        self.cargo.search.clear()
        self.side.show_cargo()
        if self.document.plan.loading:
            self.side.pages.open(LOADING)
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
        self.side.pages.offer(
            [
                CARGO,
                WARNINGS,
                STABILITY,
                PORT_STAY,
                *[LOADING if plan.loading else CHANGES] * bool(plan.loading or plan.last_final),
            ]
        )
        self.drawer.offer(DRAWER_PAGES if is_stepping else ())
        self.legend.setVisible(not is_stepping or self.height() >= _TALL)
        is_previewing = self.document.mode is Mode.PREVIEWING
        has_ended = self._was_previewing and not is_previewing and self.side.pages.current == CHANGES
        if (is_stepping and self.side.is_wide) or (has_ended and not plan.last_final):
            self.side.show_cargo()
        self._was_previewing = is_previewing
        if is_stepping != self._was_stepping and self.drawer.current in (None, STEPS):
            self.drawer.open(STEPS if is_stepping else None)
        if is_stepping != self._was_stepping:
            self._fit_side()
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
