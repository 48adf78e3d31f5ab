"""The box at the top of the window, with the verdict."""

from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy

from stowgui.drawing.text import CENTRE, RIGHT, width_of, write
from stowgui.drawing.theme import fade, pen
from stowgui.formats.plan_warnings import Topic
from stowgui.formats.verdict import State, count_phrases
from stowgui.model.words import counted
from stowgui.planning.budget import Progress
from stowgui.ui.document import Mode
from stowgui.ui.findings import Findings
from stowgui.ui.look import look
from stowgui.ui.widgets import tooltip

_SIGNS = {State.UNCHECKED: "…", State.OK: "✓", State.ATTENTION: "!", State.FAULT: "×"}
_LEAST_BESIDE = 80
"""With this much room beside the headline, the detail may be split over both lines."""


class Caption(NamedTuple):
    state: State
    headline: str
    detail: str
    offers_retry: bool = False


def caption(findings: Findings) -> Caption:
    document, verdict = findings.document, findings.verdict
    plan = document.shown.plan
    if document.mode in (Mode.RUNNING, Mode.STEPPING):
        doing = "Planning…" if document.mode is Mode.RUNNING else "Stepping through the study's method"
        so_far = " · ".join(["The plan so far is not checked yet", *count_phrases(findings.document.shown)])
        return Caption(State.UNCHECKED, doing, so_far if plan.parcels else "")
    if findings.failure and verdict.state is not State.FAULT:
        return Caption(State.UNCHECKED, "The plan could not be checked", findings.failure, offers_retry=True)
    if not plan.parcels:
        booked = f"{counted(plan.voyage.units, 'vehicle')} booked. Press Plan, or drag cargo onto the decks."
        return Caption(verdict.state, verdict.headline, booked)
    headline = verdict.headline
    if document.mode is Mode.PREVIEWING and document.shown is not document.evaluation:
        headline = f"If you accept: {headline[0].lower()}{headline[1:]}"
    # A narrow box cuts the line short, so what matters most comes first.
    is_urgent = verdict.state is State.FAULT or any(
        n.topic is Topic.IMPLAUSIBLE for n in verdict.all_warnings
    )
    parts = (*verdict.reasons, verdict.omissions) if is_urgent else (verdict.omissions, *verdict.reasons)
    detail = " · ".join(filter(None, parts))
    return Caption(verdict.state, headline, detail[:1].upper() + detail[1:])


class VerdictButton(QAbstractButton):
    """A click leads to the warnings, or tries a check again that broke off."""

    opened = Signal()

    def __init__(self, findings: Findings) -> None:
        super().__init__()
        self._findings, self._share, self._stage = findings, 0.0, ""
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        findings.changed.connect(self._refresh)
        self.clicked.connect(lambda: findings.retry() if self.caption.offers_retry else self.opened.emit())
        self._refresh()

    def sizeHint(self) -> QSize:
        return QSize(240, 42)

    def show_progress(self, progress: Progress) -> None:
        self._share, self._stage = min(progress.share, 1), progress.text
        self.update()

    def _refresh(self) -> None:
        document = self._findings.document
        self.caption = caption(self._findings)
        if document.mode is not Mode.RUNNING:
            self._share, self._stage = 0.0, ""
        self.setEnabled(bool(document.shown.plan.voyage.lots))
        self.setAccessibleName(self.caption.headline)
        self.setAccessibleDescription(self.caption.detail)
        self.setToolTip(tooltip(f"{self.caption.headline}\n{self.caption.detail}") * self.isEnabled())
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.isEnabled():
            return
        theme, (state, headline, detail, offers_retry) = look.theme, self.caption
        colour = {State.OK: theme.good, State.ATTENTION: theme.caution, State.FAULT: theme.trouble}.get(
            state, theme.muted
        )
        box = QRectF(self.rect()).adjusted(8, 1, -8, -1)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(fade(colour, 0.11))
            painter.drawRoundedRect(box, 7, 7)
            painter.setBrush(fade(theme.accent, 0.16))
            painter.drawRoundedRect(box.adjusted(0, 0, (self._share - 1) * box.width(), 0), 7, 7)
            sign = QRectF(box.left() + 9, box.center().y() - 11, 22, 22)
            painter.setPen(pen(colour))
            painter.setBrush(QColor(colour))
            painter.drawEllipse(sign)
            write(painter, sign, _SIGNS[state], 14, theme.surface, bold=True, align=CENTRE)
            box.adjust(40, 0, -10, 0)
            if link := "Retry" if offers_retry else "Show ›" * (state is not State.UNCHECKED):
                box.setRight(box.right() - write(painter, box, link, 12, theme.accent, align=RIGHT) - 8)
            elif self._stage and box.width() > 400:
                write(painter, box.adjusted(100, 0, 0, -15), self._stage, 11, theme.muted, align=RIGHT)
            top = box.adjusted(0, 0, 0, -15 * bool(detail))
            top.setLeft(top.left() + write(painter, top, headline, 14, theme.ink, bold=True) + 10)
            first, _, rest = detail.partition(" · ")
            # After the list of what was not checked, the counts would read as part of it.
            is_split = first == self._findings.verdict.omissions or width_of(detail, 11) > box.width()
            if link and is_split and top.width() > _LEAST_BESIDE:
                detail = first
                write(painter, top.translated(0, 1), rest, 11, theme.muted)
            write(painter, box.adjusted(0, 18, 0, 0), detail, 11, theme.muted)
