"""The main window: it joins the document, the commands and the panels."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QCursor, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QToolBar

from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.planning.methods import METHODS, STUDY_METHOD
from stowgui.ui.actions import OFFERED_METHODS, Menus
from stowgui.ui.commands.cargo import CargoCommands
from stowgui.ui.commands.files import FileCommands
from stowgui.ui.commands.runs import RunCommands
from stowgui.ui.commands.voyage import VoyageCommands
from stowgui.ui.document import Document
from stowgui.ui.event_errors import guard_loaded_classes
from stowgui.ui.look import CHOICES, icon, look
from stowgui.ui.menu_bar import MenuBar
from stowgui.ui.menu_entries import Test
from stowgui.ui.panels.status import StatusBar
from stowgui.ui.panels.verdict import VerdictButton
from stowgui.ui.panels.view_switch import ViewSwitch
from stowgui.ui.steps.bar import StepBar
from stowgui.ui.widgets import action_button, choice, menu_text, settings, tell, tooltip
from stowgui.ui.workspace import Workspace

_CARGO_MENU = (
    "move",
    "restow",
    "swap_blocks",
    "ashore",
    "pin",
    "why",
    "",
    "select_block",
    "select_lot",
    "select_pod",
    "select_pol",
    "",
    "edit_lot",
    "must_go",
    "roll_first",
)
_SELECTION_BUTTONS = {
    "move": "Move to…",
    "pin": "Pin",
    "why": "Why here?",
    "turn_vehicle": "Turn",
    "turn_vehicle_round": "Turn round",
    "pin_vehicle": "Pin",
}


class MainWindow(QMainWindow):
    def __init__(self, plan: Plan) -> None:
        guard_loaded_classes()
        super().__init__()
        look.apply(str(settings().value("theme", CHOICES[0])))
        self.document = document = Document(plan, self)
        self.runs = RunCommands(self, document)
        self.workspace = Workspace(self, document, self.runs)
        mending = self.workspace.mending
        self.cargo, self.voyage = (
            CargoCommands(self, document, mending),
            VoyageCommands(self, document, mending),
        )
        self.files = FileCommands(self, document, self.voyage)
        self.verdict = VerdictButton(self.workspace.findings)
        self.menus = MenuBar(
            self, Menus(self.workspace, self.files, self.cargo, self.runs).table(), self.guarded
        )
        mending.found_nothing.connect(
            lambda warning: QTimer.singleShot(0, self, partial(self.cargo.suggest_fix, warning))
        )
        self.step_bar = StepBar(self.runs.session, self.menus.actions)
        self.workspace.rows.insertWidget(1, self.step_bar)
        self.view_switch = ViewSwitch(document, self.menus.actions)
        self.workspace.centre.insertWidget(0, self.view_switch)
        self.setCentralWidget(self.workspace)
        self.status = StatusBar(document, self.workspace.drawer.tabs)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        self._add_toolbar()
        self._add_panel_actions()
        self.verdict.opened.connect(self.workspace.side.show_warnings)
        self.runs.worker.progressed.connect(self.verdict.show_progress)
        self.files.saving.autosave.failure_changed.connect(self.status.show_autosave_failure)
        self.files.saving.outdated.connect(self.status.outdated.setVisible)
        for alert in (self.status.autosave_failed, self.status.outdated):
            alert.clicked.connect(self.menus.actions["save"].trigger)
        for signal in (
            document.selection_changed,
            document.view_changed,
            self.runs.state_changed,
            mending.changed,
            self.workspace.vehicles.picked.changed,
            self.workspace.findings.changed,
            self.runs.session.advanced,
        ):
            signal.connect(self._refresh)
        document.undo_stack.indexChanged.connect(self._refresh)
        document.undo_stack.cleanChanged.connect(self._refresh)
        look.changed.connect(self._paint_icons)
        self._paint_icons()
        self._restore_layout()
        document.open(plan)
        self.workspace.decks.setFocus()

    def guarded(self, command: Test) -> object:
        try:
            return command()
        except InputError as error:
            tell(self, "stowgui", str(error))
            return None
        finally:
            self._refresh()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            self.files.saving.look_at_disk()
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(
            self.document.is_editable and (event.mimeData().hasUrls() or event.mimeData().hasText())
        )

    def dropEvent(self, event: QDropEvent) -> None:
        files = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        take = (
            partial(self.files.open_file, files[0])
            if files
            else partial(self.files.take_text, event.mimeData().text())
        )
        # Later, so that the program it came from is not held up by our dialogs.
        QTimer.singleShot(0, self, lambda: self.guarded(take))

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(bool(self.guarded(self.files.saving.may_leave)))
        if event.isAccepted():
            self.workspace.drag.cancel()
            self.runs.session.end()
            self.workspace.layouts.close()
            self.runs.worker.close()
            self.files.saving.close()
            self.document.undo_stack.blockSignals(True)
            self.workspace.side.show_cargo()
            saved = settings()
            saved.setValue("geometry", self.saveGeometry())
            for name, splitter in self.workspace.splitters.items():
                saved.setValue(f"splitters/{name}", splitter.saveState())

    def _restore_layout(self) -> None:
        saved = settings()
        if not (
            isinstance(geometry := saved.value("geometry"), QByteArray) and self.restoreGeometry(geometry)
        ):
            # The window manager adds a title bar.
            self.resize(QSize(1920, 1080).boundedTo(self.screen().availableSize() - QSize(4, 36)))
        for name, splitter in self.workspace.splitters.items():
            if isinstance(state := saved.value(f"splitters/{name}"), QByteArray):
                splitter.restoreState(state)

    def _add_toolbar(self) -> None:
        bar, actions = QToolBar("Tools", movable=False, iconSize=QSize(18, 18)), self.menus.actions
        bar.toggleViewAction().setVisible(False)
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.addToolBar(bar)
        self.buttons = {
            name: action_button(actions[name], name not in ("save", "undo", "redo"))
            for name in (
                "open",
                "save",
                "undo",
                "redo",
                "ship",
                "plan",
                "stop",
                "step",
                "finalise",
                "tally",
                "pdf",
            )
        }
        actions["tally"].setIconText("Tally")
        self.buttons["plan"].setProperty("role", "primary")
        self._in_toolbar = {name: bar.addWidget(button) for name, button in self.buttons.items()}
        bar.insertSeparator(self._in_toolbar["ship"])
        self.method = choice(METHODS[name].title for name in OFFERED_METHODS)
        self.method.setAccessibleName("Method")
        self.method.setToolTip(f"The method that Plan uses. Step always shows {METHODS[STUDY_METHOD].title}.")
        self.method.activated.connect(lambda at: self.runs.choose_method(OFFERED_METHODS[at]))
        self.buttons["step"].setProperty("role", "framed")
        for widget in (self.method, self.verdict):
            bar.insertWidget(self._in_toolbar["finalise"], widget)

    def _add_panel_actions(self) -> None:
        space, actions = self.workspace, self.menus.actions
        space.welcome.offer(
            lambda name: actions[name].trigger(),
            lambda path: self.guarded(partial(self.files.open_file, path)),
        )
        self._when_usable = []
        for layout, names in (
            (space.warnings.buttons, {"mend": "Mend", "rolled": "Rolled cargo…"}),
            (space.ports.tools, {"play_call": "Animate"}),
            (space.selection.buttons, _SELECTION_BUTTONS),
        ):
            for name, text in names.items():
                actions[name].setIconText(text)
                self.buttons[name] = action_button(actions[name], True)
                self.buttons[name].setProperty("role", "framed")
                self._when_usable.append(name)
                layout.addWidget(self.buttons[name])
            if layout is not space.ports.tools:
                layout.addStretch()
        space.decks.customContextMenuRequested.connect(
            lambda: self._popup(*_CARGO_MENU, "", "close_panel", "close_block", "growth")
        )
        for table in (space.cargo.ashore, space.cargo.aboard):
            table.customContextMenuRequested.connect(
                lambda: self._popup(*_CARGO_MENU, "add_lot", "delete_lots")
            )
            table.lot_opened.connect(actions["edit_lot"].trigger)

    def _popup(self, *names: str) -> None:
        self.menus.popup(names).popup(QCursor.pos())

    def _paint_icons(self) -> None:
        self.menus.paint_icons()
        self._refresh()
        self.update()

    def _refresh(self) -> None:
        document, actions, stack = self.document, self.menus.actions, self.document.undo_stack
        self.menus.refresh()
        for name in self._when_usable:
            self.buttons[name].setVisible(actions[name].isEnabled())
        self._in_toolbar["plan"].setVisible(not self.runs.is_running)
        self._in_toolbar["stop"].setVisible(self.runs.is_running)
        self.method.setCurrentText(METHODS[self.runs.method].title)
        plan = document.plan
        # Once the plan is signed, the next step is to enter what was loaded, port after port.
        is_between_loadings = 0 < plan.sailed <= max((lot.pol for lot in plan.voyage.lots), default=0)
        self._in_toolbar["finalise"].setVisible(not plan.revision.is_final)
        self._in_toolbar["tally"].setVisible(plan.revision.is_final or is_between_loadings)
        name = document.path.name if document.path else plan.voyage.name
        self.setWindowTitle(f"{name.replace('[*]', '')}[*] – stowgui" if name else "stowgui[*]")
        if self.isWindowModified() != document.is_modified:
            self.setWindowModified(document.is_modified)
        for key, verb, step in (("undo", "&Undo", stack.undoText()), ("redo", "&Redo", stack.redoText())):
            actions[key].setText(f"{verb} {step}".strip())
            actions[key].setToolTip(tooltip(f"{verb[1:]} {step.replace('&&', '&')}"))
        actions["ship"].setIconText(
            menu_text(self.fontMetrics().elidedText(plan.ship.name, Qt.TextElideMode.ElideRight, 150))
        )
        plan_icon = icon("plan", look.theme.surface if actions["plan"].isEnabled() else "")
        if self.buttons["plan"].icon().cacheKey() != plan_icon.cacheKey():
            self.buttons["plan"].setIcon(plan_icon)
