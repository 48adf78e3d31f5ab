"""The ship editor: tools, forms, faults, undo and saving."""

import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QUndoCommand, QUndoStack
from PySide6.QtWidgets import QFrame, QScrollArea, QToolBar, QWidget

from stowgui.editing import ship_edits
from stowgui.folders import bundled
from stowgui.formats.library import own_ships_folder
from stowgui.formats.ship_file import read_design, write_design
from stowgui.model.design import Place, ShipDesign
from stowgui.model.errors import InputError
from stowgui.model.ship_faults import ShipFault, ship_faults
from stowgui.model.words import counted
from stowgui.ui.editor.canvas import HINTS, EditorCanvas, Tool
from stowgui.ui.editor.forms import Forms
from stowgui.ui.file_dialogs import save_path
from stowgui.ui.look import icon, look
from stowgui.ui.table import Table
from stowgui.ui.widgets import Dialog, ask, button, column, label, row, tell

Change = Callable[[ShipDesign], ShipDesign]


class ShipEditor(Dialog):
    @classmethod
    def edit(cls, parent: QWidget, source: Path | ShipDesign | None) -> Path | None:
        """Returns the file that was saved, if any."""
        try:
            design = read_design(source, check=False) if isinstance(source, Path) else source
        except InputError as error:
            tell(parent, "Ship editor", str(error))
            return None
        is_own = isinstance(source, Path) and source.parent != bundled("ship_library")
        editor = cls(
            parent, design or ship_edits.new_design(), source if is_own and isinstance(source, Path) else None
        )
        editor.run()
        return editor.saved

    def __init__(self, parent: QWidget, design: ShipDesign, path: Path | None) -> None:
        super().__init__(parent, "Ship editor[*]", "Save and close")
        self.design, self.path = design, path
        self.saved: Path | None = None
        self.place: Place = 0, next(iter(design.decks[0].cells), (0, 0))
        self._stroke = 0
        self.undo_stack = QUndoStack(self)
        self.undo_stack.cleanChanged.connect(self._mark_modified)
        # Return belongs to the fields here, not to a default button.
        self.ok.setDefault(False)
        for push_button in self.findChildren(type(self.ok)):
            push_button.setAutoDefault(False)
        self.canvas, self.forms, self.hint = EditorCanvas(design), Forms(), label(role="muted")
        self.canvas.touched.connect(self._select)
        self.canvas.stroked.connect(
            lambda change, continues: self.change(self.canvas.tool, change, continues)
        )
        self.forms.changed.connect(self.change)
        self.faults = Table[ShipFault](
            ("Faults",), lambda fault: [fault.message[0].upper() + fault.message[1:]]
        )
        self.faults.rows.ink = lambda fault: look.theme.trouble
        self.faults.horizontalHeader().hide()
        self.faults.stretch(0)
        self.faults.setFixedHeight(48)
        self.faults.clicked.connect(self._go_to_fault)
        self.status = label(role="heading")
        self._redraw = QTimer(self, interval=0, singleShot=True)
        self._redraw.timeout.connect(self._refresh)
        side = QScrollArea(widgetResizable=True)
        side.setWidget(self.forms)
        side.setFrameShape(QFrame.Shape.NoFrame)
        side.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        side.setFixedWidth(self.forms.sizeHint().width() + 20)
        left = column(self.hint, self.canvas, self.status, self.faults, grow=self.canvas)
        body = row(left, side, grow=left)
        self.fill(self._toolbar(), body, grow=body, beside=[button("Save as…", lambda: self._save(None))])
        self.fit(1240, 780)
        self.tools[Tool.SELECT].trigger()
        self._refresh()

    def _toolbar(self) -> QToolBar:
        bar, group = QToolBar(), QActionGroup(self)
        self.tools: dict[Tool, QAction] = {}
        for tool in Tool:
            action = self.tools[tool] = group.addAction(tool)
            action.setCheckable(True)
            action.triggered.connect(lambda _=False, tool=tool: self._use(tool))
        bar.addActions(group.actions())
        bar.addSeparator()
        bar.addAction("Add deck", lambda: self._add_deck(copy=False))
        bar.addAction("Copy deck", lambda: self._add_deck(copy=True))
        bar.addAction(
            "Remove deck",
            lambda: self.change("Remove deck", lambda design: ship_edits.without_deck(design, self.place[0])),
        )
        bar.addSeparator()
        undo, redo = self.undo_stack.createUndoAction(self), self.undo_stack.createRedoAction(self)
        for action, name, key in (
            (undo, "undo", QKeySequence.StandardKey.Undo),
            (redo, "redo", QKeySequence.StandardKey.Redo),
        ):
            action.setIcon(icon(name))
            action.setShortcuts(key)
            bar.addAction(action)
        return bar

    def change(self, name: str, change: Change, continues: bool = False) -> None:
        self._stroke += not continues
        try:
            after = change(self.design)
        except InputError as error:
            self.status.setText(str(error))
            self.forms.show_design(self.design, self.place)
            return
        if after != self.design:
            self.undo_stack.push(_Step(self, name, after, self._stroke))

    def adopt(self, design: ShipDesign) -> None:
        self.design = design
        self._redraw.start()

    def _mark_modified(self, is_clean: bool) -> None:
        self.setWindowModified(not is_clean)

    def _use(self, tool: Tool) -> None:
        self.canvas.tool = tool
        self.canvas.setCursor(
            Qt.CursorShape.ArrowCursor if tool is Tool.SELECT else Qt.CursorShape.CrossCursor
        )
        self.hint.setText(HINTS[tool])

    def _add_deck(self, copy: bool) -> None:
        deck, cell = self.place
        self.change(
            "Copy deck" if copy else "Add deck", lambda design: ship_edits.with_new_deck(design, deck, copy)
        )
        self._select((deck + 1, cell))

    def _go_to_fault(self) -> None:
        for fault in self.faults.chosen:
            if fault.places:
                self._select(fault.places[0])
                self.canvas.reveal(fault.places[0][0])

    def _select(self, place: Place) -> None:
        self.canvas.setFocus()
        self.place = self.canvas.selected = min(place[0], len(self.design.decks) - 1), place[1]
        self.forms.show_design(self.design, self.place)
        self.canvas.update()

    def _refresh(self) -> None:
        faults = ship_faults(self.design)
        self.faults.show_items(faults)
        self.canvas.faulty = {place for fault in faults for place in fault.places}
        self.canvas.show_design(self.design)
        plan = self.canvas.scene.plan
        blocks = counted(sum(not block.is_path for block in plan.blocks), "block")
        self.status.setText(
            f"{counted(len(plan.ship.panels), 'panel')}, {blocks}, {counted(len(faults), 'fault')}"
        )
        self.place = self.canvas.selected = min(self.place[0], len(self.design.decks) - 1), self.place[1]
        self.forms.show_design(self.design, self.place)

    def _save(self, path: Path | None) -> bool:
        if path is None:
            with suppress(OSError):
                own_ships_folder().mkdir(parents=True, exist_ok=True)
            stem = re.sub(r"\W+", "-", self.design.name.lower()).strip("-") or "ship"
            path = save_path(self, "Save ship", own_ships_folder() / f"{stem}.toml", "Ship files (*.toml)")
        try:
            if path:
                write_design(path, self.design)
                self.path = self.saved = path
                self.undo_stack.setClean()
        except InputError as error:
            tell(self, "Save ship", str(error))
            return False
        return path is not None

    def accept(self) -> None:
        if self._save(self.path):
            super().accept()

    def reject(self) -> None:
        question = f"Save the changes to {self.design.name}?"
        answer = (
            "Discard"
            if self.undo_stack.isClean()
            else ask(self, "Ship editor", question, "Save", "Discard", "Cancel")
        )
        if answer == "Save":
            self.accept()
        elif answer == "Discard":
            super().reject()


class _Step(QUndoCommand):
    """All cells of one stroke merge into one step."""

    def __init__(self, editor: ShipEditor, name: str, after: ShipDesign, stroke: int) -> None:
        super().__init__(name)
        self._editor, self._before, self.after, self._stroke = editor, editor.design, after, stroke

    def id(self) -> int:
        return self._stroke

    def mergeWith(self, other: QUndoCommand) -> bool:
        assert isinstance(other, _Step)
        self.after = other.after
        return True

    def redo(self) -> None:
        self._editor.adopt(self.after)

    def undo(self) -> None:
        self._editor.adopt(self._before)
