"""What the window offers while no voyage is open."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from stowgui.ui.file_dialogs import recent_files
from stowgui.ui.table import Table
from stowgui.ui.widgets import button, column, label, row, wrap_layout


class WelcomePanel(QWidget):
    def offer(self, run: Callable[[str], object], open_file: Callable[[Path], object]) -> None:
        """`run` triggers an action by its name."""
        self.samples = {
            name: button(text, partial(run, name))
            for name, text in (("sample", "Car carrier"), ("ferry", "Ferry"))
        }
        steps = (
            label("1. Choose the ship.", wrap=True),
            button("Choose ship…", lambda: run("ship")),
            label("2. Open the booking list. You can also drop it on this window, or paste it.", wrap=True),
            button("Open booking list…", lambda: run("open"), primary=True),
            label("3. Press Plan.", wrap=True),
        )
        samples = label("Or try a sample voyage:", "muted"), row(*self.samples.values())
        layout = column(label("Plan a voyage", "title"), *steps, label(), *samples, label(), margin=14)
        layout.setSpacing(9)
        self.recent = table = Table[Path](("Recent files",), lambda path: [path.name])
        table.rows.tip = str
        table.stretch(0)
        table.clicked.connect(lambda index: open_file(table.rows.items[index.row()]))
        room = wrap_layout(column(table))
        self.setLayout(column(layout, room, grow=room))

    def showEvent(self, event: QShowEvent) -> None:
        self.recent.show_items(recent_files())
        self.recent.setVisible(bool(self.recent.rows.items))
