"""The verdict on the plan on show, kept up to date."""

from PySide6.QtCore import QObject, Signal

from stowgui.drawing.scene import fill_shown
from stowgui.formats.verdict import failed_verdict, judge
from stowgui.system.error_log import log_error
from stowgui.ui.document import Document
from stowgui.ui.layout_updater import LayoutUpdater
from stowgui.ui.stability.watch import StabilityWatch


class Findings(QObject):
    """The verdict, the warnings and the figures all read this, so they cannot disagree."""

    changed = Signal()

    def __init__(self, document: Document, watch: StabilityWatch, layouts: LayoutUpdater) -> None:
        super().__init__(document)
        self.document, self.watch, self._layouts = document, watch, layouts
        self._find()
        for signal in (document.shown_changed, watch.changed, layouts.failed):
            signal.connect(self._find)

    @property
    def is_counted(self) -> bool:
        """Whether the rehandles and the vehicles without a place are final."""
        return not (self._error or self.document.shown.unchecked_decks)

    @property
    def has_current_stability(self) -> bool:
        """Whether the loading conditions are those of this very plan, with every vehicle in its place."""
        return bool(self.watch.legs) and self.watch.is_current and self.is_counted

    @property
    def unchecked(self) -> tuple[str, ...]:
        """What still awaits the layout or the ballast."""
        return self.verdict.pending

    @property
    def failure(self) -> str:
        """Why a check broke off, or nothing."""
        ballast = self.watch.failure if self.watch.is_current else ""
        return (
            self._error
            or self._layouts.failure
            or (ballast and f"The ballast could not be calculated. {ballast}")
        )

    @property
    def fill(self) -> list[float]:
        """How full she is on each leg."""
        return fill_shown(self.document.shown).ship

    def retry(self) -> None:
        self._layouts.retry()
        self.watch.retry()
        self._find()

    def _find(self) -> None:
        shown, self._error = self.document.shown, ""
        try:
            self.verdict = judge(shown, self.watch.legs if self.watch.is_current else [])
        except Exception as error:
            # Otherwise the verdict on the plan before would stay on show.
            self._error = log_error(error)
            self.verdict = failed_verdict(self._error)
        self.changed.emit()
