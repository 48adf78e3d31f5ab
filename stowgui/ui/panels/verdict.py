"""The answer at the top of the window: whether she can sail like this."""

from enum import Enum, auto
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy

from stowgui.drawing.text import CENTRE, RIGHT, write
from stowgui.drawing.theme import faded, pen
from stowgui.model.words import counted, listed
from stowgui.planning.budget import Progress
from stowgui.ui.document import Mode
from stowgui.ui.findings import Findings
from stowgui.ui.look import look
from stowgui.ui.widgets import tooltip


class Light(Enum):
    UNKNOWN = auto()
    CLEAR = auto()
    COSTLY = auto()
    BARRED = auto()


class Readiness(NamedTuple):
    light: Light
    headline: str
    detail: str


_SIGNS = {Light.UNKNOWN: "…", Light.CLEAR: "✓", Light.COSTLY: "!", Light.BARRED: "×"}


def answer(findings: Findings) -> Readiness:
    document, totals = findings.document, findings.totals
    plan = document.shown.plan
    costs = [
        *[f"{counted(totals.without_place, 'vehicle')} without a place"] * bool(totals.without_place),
        *[counted(totals.rehandles, "rehandle")] * bool(totals.rehandles),
    ]
    if document.mode in (Mode.RUNNING, Mode.STEPPING):
        doing = "Planning…" if document.mode is Mode.RUNNING else "Stepping through the method"
        so_far = listed(costs) or "all aboard, with no rehandle"
        return Readiness(Light.UNKNOWN, doing, f"So far: {so_far}" if plan.parcels else "")
    if not plan.parcels:
        return Readiness(Light.UNKNOWN, "Not planned yet", f"{counted(plan.voyage.units, 'vehicle')} booked")
    if grave := [notice for notice in findings.notices if notice.is_grave]:
        more = f", and {len(grave) - 1} more" if grave[1:] else ""
        return Readiness(Light.BARRED, "She cannot sail like this", f"{grave[0].title}{more}")
    if findings.unchecked:
        return Readiness(
            Light.UNKNOWN,
            "Not checked yet",
            " · ".join([f"Still to check: {listed(findings.unchecked)}", *costs]),
        )
    stability = (
        "stability within limits, by estimate" if findings.is_weighed else "no stability data to check"
    )
    if costs:
        return Readiness(Light.COSTLY, f"She can sail, with {listed(costs)}", stability.capitalize())
    if findings.notices:
        headline = f"She can sail, with {counted(len(findings.notices), 'warning')}"
        return Readiness(Light.COSTLY, headline, findings.notices[0].title)
    headline = "She can sail like this" if findings.is_weighed else "The stow is in order"
    return Readiness(Light.CLEAR, headline, f"All {plan.voyage.units:,} aboard · no rehandle · {stability}")


class VerdictButton(QAbstractButton):
    """A click leads to the warnings."""

    def __init__(self, findings: Findings) -> None:
        super().__init__()
        self._findings, self._share = findings, 0.0
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        findings.changed.connect(self._refresh)
        self._refresh()

    def sizeHint(self) -> QSize:
        return QSize(240, 42)

    def show_progress(self, progress: Progress) -> None:
        self._share = min(progress.share, 1)
        self.update()

    def _refresh(self) -> None:
        document = self._findings.document
        self.answer = answer(self._findings)
        self._share *= document.mode is Mode.RUNNING
        self.setEnabled(bool(document.shown.plan.voyage.lots))
        self.setAccessibleName(self.answer.headline)
        self.setToolTip(tooltip(f"{self.answer.headline}\n{self.answer.detail}") * self.isEnabled())
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.isEnabled():
            return
        theme, (light, headline, detail) = look.theme, self.answer
        colour = {Light.CLEAR: theme.good, Light.COSTLY: theme.caution, Light.BARRED: theme.trouble}.get(
            light, theme.muted
        )
        box = QRectF(self.rect()).adjusted(8, 1, -8, -1)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(faded(colour, 0.11))
            painter.drawRoundedRect(box, 7, 7)
            painter.setBrush(faded(theme.accent, 0.16))
            painter.drawRoundedRect(box.adjusted(0, 0, (self._share - 1) * box.width(), 0), 7, 7)
            sign = QRectF(box.left() + 9, box.center().y() - 11, 22, 22)
            painter.setPen(pen(colour))
            painter.setBrush(QColor(colour))
            painter.drawEllipse(sign)
            write(painter, sign, _SIGNS[light], 14, theme.surface, bold=True, align=CENTRE)
            box.adjust(40, 0, -10, 0)
            if light in (Light.COSTLY, Light.BARRED):
                box.setRight(box.right() - write(painter, box, "Show ›", 12, theme.accent, align=RIGHT) - 8)
            write(painter, box.adjusted(0, 0, 0, -15 * bool(detail)), headline, 14, theme.ink, bold=True)
            write(painter, box.adjusted(0, 18, 0, 0), detail, 11, theme.muted)
