"""The ship editor: its pages, undo and saving."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from stowgui.editing import ship_edits
from stowgui.formats.library import file_of, is_library_ship
from stowgui.formats.sharing import SharedFile
from stowgui.formats.ship_file import open_ship_file, read_unsaved
from stowgui.model.design import ShipDesign
from stowgui.model.errors import InputError
from stowgui.model.ship_faults import STABILITY, ShipFault, ship_faults
from stowgui.model.words import counted
from stowgui.ui.autosave import offer_abandoned
from stowgui.ui.editor.decks_page import DecksPage
from stowgui.ui.editor.document import ShipDocument
from stowgui.ui.editor.findings import Findings
from stowgui.ui.editor.particulars_page import ParticularsPage
from stowgui.ui.editor.pictures.reading import forget_sheets
from stowgui.ui.editor.saving import ShipSaving
from stowgui.ui.editor.stability.page import StabilityPage
from stowgui.ui.editor.trials import Trials
from stowgui.ui.look import icon
from stowgui.ui.saving import Answer, ask_to_open
from stowgui.ui.widgets import STRETCH, Dialog, action_button, ask, button, column, row, rule, settings, tell

_TITLE = "Ship editor"
DECKS, PARTICULARS, BOOKLET = range(3)


class ShipEditor(Dialog):
    @classmethod
    def edit(
        cls, parent: QWidget, source: Path | ShipDesign | None, even_faulty: bool = False
    ) -> Path | None:
        """Returns the file that was saved, if there is one and it can be planned on.

        A design is edited in the file that holds it, if that can be found, to keep its pictures and comments.
        Work that was lost in a crash is offered first.
        """
        editor = cls.recover(parent)
        if editor is None and (editor := cls.for_ship(parent, source)):
            editor.run()
        return editor.saving.usable_path(even_faulty) if editor else None

    @classmethod
    def for_ship(cls, parent: QWidget, source: Path | ShipDesign | None) -> "ShipEditor | None":
        """None if her file cannot be read, or the planner leaves it to whoever has it open."""
        if isinstance(source, ShipDesign):
            source = file_of(source, Path(str(settings().value("ship", "")))) or source
        if not isinstance(source, Path):
            return cls(parent, source or ship_edits.new_design())
        file = SharedFile(source)
        answer = Answer.OPEN_COPY if is_library_ship(source) else ask_to_open(parent, file)
        if answer is Answer.CANCEL:
            return None
        try:
            opened = open_ship_file(source)
        except InputError as error:
            tell(parent, _TITLE, str(error))
            return None
        editor = cls(parent, opened.design)
        editor.saving.source = opened
        editor.document.belong_to(file if answer is Answer.OPEN else None)
        return editor

    @classmethod
    def recover(cls, parent: QWidget) -> "ShipEditor | None":
        """Offers the work of an editor that died. If it is wanted, runs an editor on it, and returns that."""
        found = offer_abandoned(
            parent,
            ShipSaving.backup_suffix,
            read_unsaved,
            lambda ship: f"The ship editor closed with unsaved changes to {ship.design.name}.",
        )
        if found is None:
            return None
        backup, ship = found
        editor = cls(parent, ship.design)
        editor.saving.resume(backup, ship)
        editor.run()
        return editor

    def __init__(self, parent: QWidget, design: ShipDesign) -> None:
        super().__init__(parent, f"{_TITLE}[*]", "Save and close")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.document = document = ShipDocument(self, design)
        self.trials, self.saving = Trials(document), ShipSaving(self, document)
        self.findings = Findings(document, self.trials)
        self.decks, self.particulars = DecksPage(document, self.trials), ParticularsPage(document)
        self._stability: StabilityPage | None = None
        self.tabs, self._pages = QTabBar(drawBase=False, expanding=False), QStackedWidget()
        self.tabs.setProperty("open", True)
        for title in ("Decks", "Particulars", "Stability"):
            self.tabs.addTab(title)
        self._pages.addWidget(self.decks)
        self._pages.addWidget(self.particulars)
        top = row(self.tabs, STRETCH, self.decks.bar, STRETCH, *self._undo_buttons())
        save_as = button("Save as…", lambda: self._run_guarded(self.saving.save_as))
        buttons = column(STRETCH, row(STRETCH, save_as), self.buttons)
        bottom = row(self.findings, buttons, grow=self.findings)
        bottom.setSpacing(14)
        self.setLayout(column(top, rule(), self._pages, bottom, margin=12, grow=self._pages))
        QShortcut(QKeySequence.StandardKey.Save, self, lambda: self._run_guarded(self.saving.save))
        self.tabs.currentChanged.connect(self._show_page)
        self.findings.picked.connect(self._go_to)
        document.changed.connect(self._refresh)
        document.undo_stack.cleanChanged.connect(self._mark_modified)
        self.fit(1360, 880)
        self._refresh()

    @property
    def design(self) -> ShipDesign:
        return self.document.design

    @property
    def stability(self) -> StabilityPage:
        """Built when it is first wanted, because its charts are slow to load."""
        if self._stability is None:
            self._stability = StabilityPage(self.document)
            self._pages.addWidget(self._stability)
        return self._stability

    def _undo_buttons(self) -> list[QWidget]:
        stack, keys = self.document.undo_stack, QKeySequence.StandardKey
        actions = stack.createUndoAction(self), stack.createRedoAction(self)
        for action, name, key in zip(actions, ("undo", "redo"), (keys.Undo, keys.Redo), strict=True):
            action.setIcon(icon(name))
            action.setShortcuts(key)
        return list(map(action_button, actions))

    def _mark_modified(self, is_clean: bool) -> None:
        self.setWindowModified(not is_clean)

    def _refresh(self) -> None:
        self.findings.show_design()
        self._show_page()

    def _show_page(self) -> None:
        tab = self.tabs.currentIndex()
        page = self.stability if tab == BOOKLET else self.particulars if tab == PARTICULARS else self.decks
        if page is self.decks:
            self.decks.show_faults(self.findings.faults)
        page.show_design()
        self.decks.bar.setVisible(page is self.decks)
        self._pages.setCurrentWidget(page)

    def _go_to(self, fault: ShipFault) -> None:
        is_setting = fault.message.startswith("deck setting")
        self.tabs.setCurrentIndex(
            BOOKLET if fault.message.startswith(STABILITY) else PARTICULARS if is_setting else DECKS
        )
        if fault.places:
            self.document.select(fault.places[0])
        elif fault.deck is not None:
            self.document.select_deck(fault.deck)
        if self.tabs.currentIndex() == DECKS:
            self.decks.overview.fit_all()
            self.decks.canvas.bring_into_view(
                QPointF(*(fault.point or self.design.centre_m(self.document.place[1])))
            )

    def _run_guarded(self, command: Callable[[], bool]) -> bool:
        self._finish_typing()
        try:
            return command()
        except InputError as error:
            tell(self, self.saving.dialog_title, str(error))
            return False

    def _finish_typing(self) -> None:
        self.decks.canvas.tool.finish()
        if focused := self.focusWidget():
            focused.clearFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Return and Esc belong to the fields and the tools here, and must not close the editor."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape):
            super().keyPressEvent(event)

    def accept(self) -> None:
        self._finish_typing()
        if faults := ship_faults(self.design):
            question = (
                f"{self.design.name} has {counted(len(faults), 'fault')}. It cannot be used for planning yet."
            )
            if ask(self, _TITLE, question, "Save for later", "Go back") == "Go back":
                return
        if self._run_guarded(self.saving.save):
            super().accept()

    def reject(self) -> None:
        if self._run_guarded(self.saving.may_leave):
            super().reject()

    def done(self, result: int) -> None:
        self.trials.close()
        self.saving.close()
        forget_sheets()
        super().done(result)
