"""The status bar: the last message, and the plan's revision."""

from PySide6.QtWidgets import QStatusBar

from stowgui.ui.document import Document
from stowgui.ui.widgets import label


class StatusBar(QStatusBar):
    def __init__(self, document: Document) -> None:
        super().__init__(sizeGripEnabled=False)
        self._document = document
        self.revision = label(role="heading")
        self.revision.setContentsMargins(6, 0, 6, 0)
        self.addPermanentWidget(self.revision)
        document.edited.connect(self._refresh)
        document.message.connect(lambda text: self.showMessage(text, 12_000))

    def _refresh(self) -> None:
        plan = self._document.plan
        self.revision.setText(str(plan.revision) if plan.voyage.ports else "")
