"""The ship editor: its pages, undo and saving."""

from contextlib import closing
from pathlib import Path

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from stowgui.editing import ship_edits
from stowgui.formats.library import file_of
from stowgui.model.design import ShipDesign
from stowgui.model.errors import InputError
from stowgui.model.ship_faults import STABILITY, ShipFault, ship_faults
from stowgui.model.words import counted
from stowgui.ui.editor.autosave import Autosave, Keep, offer_abandoned
from stowgui.ui.editor.decks_page import DecksPage
from stowgui.ui.editor.draft import Draft
from stowgui.ui.editor.findings import Findings
from stowgui.ui.editor.particulars_page import ParticularsPage
from stowgui.ui.editor.pictures.reading import forget_sheets
from stowgui.ui.editor.saving import Saver
from stowgui.ui.editor.stability.page import StabilityPage
from stowgui.ui.editor.trials import Trials
from stowgui.ui.look import icon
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
        if saver := cls.recover(parent):
            return saver.usable_path(even_faulty)
        if isinstance(source, ShipDesign):
            source = file_of(source, Path(str(settings().value("ship", "")))) or source
        try:
            saver = Saver.open(parent, source) if isinstance(source, Path) else Saver()
        except InputError as error:
            tell(parent, _TITLE, str(error))
            return None
        if saver is None:
            return None
        unsaved = source if isinstance(source, ShipDesign) else ship_edits.new_design()
        with closing(saver):
            cls(parent, saver.source.design if saver.source else unsaved, saver).run()
        return saver.usable_path(even_faulty)

    @classmethod
    def recover(cls, parent: QWidget) -> Saver | None:
        """Offers the work of an editor that died, and goes on with it if that is wanted."""
        if not (found := offer_abandoned(parent)):
            return None
        keep, ship = found
        with closing(Saver.resume(ship)) as saver:
            editor = cls(parent, ship.design, saver, keep)
            editor.draft.undo_stack.resetClean()
            editor.run()
        return saver

    def __init__(
        self, parent: QWidget, design: ShipDesign, saver: Saver | None = None, keep: Keep | None = None
    ) -> None:
        super().__init__(parent, f"{_TITLE}[*]", "Save and close")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._saver = saver or Saver()
        self.draft = draft = Draft(self, design)
        self.trials, self._autosave = Trials(draft), Autosave(draft, self._saver, keep or Keep())
        self.findings = Findings(draft, self.trials)
        self.decks, self.particulars = DecksPage(draft, self.trials), ParticularsPage(draft)
        self._stability: StabilityPage | None = None
        self.tabs, self._pages = QTabBar(drawBase=False, expanding=False), QStackedWidget()
        self.tabs.setProperty("open", True)
        for title in ("Decks", "Particulars", "Stability"):
            self.tabs.addTab(title)
        self._pages.addWidget(self.decks)
        self._pages.addWidget(self.particulars)
        top = row(self.tabs, STRETCH, self.decks.bar, STRETCH, *self._undo_buttons())
        save_as = button("Save as…", lambda: self._save(asks_where=True))
        buttons = column(STRETCH, row(STRETCH, save_as), self.buttons)
        bottom = row(self.findings, buttons, grow=self.findings)
        bottom.setSpacing(14)
        self.setLayout(column(top, rule(), self._pages, bottom, margin=12, grow=self._pages))
        QShortcut(QKeySequence.StandardKey.Save, self, self._save)
        self.tabs.currentChanged.connect(self._show_page)
        self.findings.picked.connect(self._go_to)
        draft.changed.connect(self._refresh)
        draft.undo_stack.cleanChanged.connect(self._mark_modified)
        self.fit(1360, 880)
        self._refresh()

    @property
    def design(self) -> ShipDesign:
        return self.draft.design

    @property
    def stability(self) -> StabilityPage:
        """Built when it is first wanted, because its charts are slow to load."""
        if self._stability is None:
            self._stability = StabilityPage(self.draft)
            self._pages.addWidget(self._stability)
        return self._stability

    def _undo_buttons(self) -> list[QWidget]:
        stack, keys = self.draft.undo_stack, QKeySequence.StandardKey
        actions = stack.createUndoAction(self), stack.createRedoAction(self)
        for action, name, key in zip(actions, ("undo", "redo"), (keys.Undo, keys.Redo), strict=True):
            action.setIcon(icon(name))
            action.setShortcuts(key)
        return list(map(action_button, actions))

    def _mark_modified(self, is_clean: bool) -> None:
        self.setWindowModified(not is_clean)

    def _refresh(self) -> None:
        self.findings.show_draft()
        self._show_page()

    def _show_page(self) -> None:
        tab = self.tabs.currentIndex()
        page = self.stability if tab == BOOKLET else self.particulars if tab == PARTICULARS else self.decks
        if page is self.decks:
            self.decks.show_faults(self.findings.faults)
        page.show_draft()
        self.decks.bar.setVisible(page is self.decks)
        self._pages.setCurrentWidget(page)

    def _go_to(self, fault: ShipFault) -> None:
        is_setting = fault.message.startswith("deck setting")
        self.tabs.setCurrentIndex(
            BOOKLET if fault.message.startswith(STABILITY) else PARTICULARS if is_setting else DECKS
        )
        if fault.places:
            self.draft.select(fault.places[0])
        elif fault.deck is not None:
            self.draft.select_deck(fault.deck)
        if self.tabs.currentIndex() == DECKS:
            self.decks.overview.fit()
            self.decks.canvas.reveal(QPointF(*(fault.point or self.design.centre_m(self.draft.place[1]))))

    def _save(self, asks_where: bool = False) -> bool:
        self._finish_typing()
        self.trials.settle()
        return self._saver.save(self, self.draft, asks_where)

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
                f"{self.design.name} has {counted(len(faults), 'fault')}, and cannot be planned on yet."
            )
            if ask(self, _TITLE, question, "Save for later", "Go back") == "Go back":
                return
        if self._save():
            super().accept()

    def reject(self) -> None:
        self._finish_typing()
        question, answers = f"Save the changes to {self.design.name}?", ("Save", "Discard", "Cancel")
        answer = "Discard" if self.draft.undo_stack.isClean() else ask(self, _TITLE, question, *answers)
        if answer == "Save" and self._save():
            super().accept()
        elif answer == "Discard":
            super().reject()

    def done(self, result: int) -> None:
        self.trials.close()
        self._autosave.close()
        forget_sheets()
        super().done(result)
