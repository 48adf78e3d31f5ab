"""The answer at the top of the window: whether she can sail like this."""

from collections import defaultdict
from enum import Enum, auto
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy

from stowgui.drawing.text import CENTRE, RIGHT, write
from stowgui.drawing.theme import faded, pen
from stowgui.formats.notices import Topic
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


def readiness(findings: Findings) -> Readiness:
    document = findings.document
    plan = document.shown.plan
    if document.mode in (Mode.RUNNING, Mode.STEPPING):
        doing = "Planning…" if document.mode is Mode.RUNNING else "Stepping through the method"
        so_far = " · ".join(["The plan so far is not checked yet", *_costs(findings)])
        return Readiness(Light.UNKNOWN, doing, so_far if plan.parcels else "")
    if not plan.parcels:
        booked = f"{counted(plan.voyage.units, 'vehicle')} booked. Press Plan, or drag cargo onto the decks."
        return Readiness(Light.UNKNOWN, "Not planned yet", booked)
    light, headline, details = _judged(findings)
    if document.mode is Mode.PREVIEWING:
        headline = f"If you take it: {headline[0].lower()}{headline[1:]}"
    detail = " · ".join(details)
    return Readiness(light, headline, detail[:1].upper() + detail[1:])


def _judged(findings: Findings) -> tuple[Light, str, list[str]]:
    totals, plan = findings.totals, findings.document.shown.plan
    if faults := _faults(findings):
        return Light.BARRED, "She cannot sail like this", faults
    if findings.unchecked:
        return (
            Light.UNKNOWN,
            "Not checked yet",
            [f"still to check: {listed(findings.unchecked)}", *_costs(findings)],
        )
    if doubts := [notice.text for notice in findings.notices if notice.topic is Topic.DOUBT]:
        return Light.COSTLY, "Check the figures before she sails", [doubts[0], *_costs(findings)]
    aboard = f"all {plan.voyage.units:,} aboard"
    rehandles = counted(totals.rehandles, "rehandle") if totals.rehandles else "no rehandle"
    stability = (
        "stability within limits, by estimate" if findings.is_weighed else "no stability data to check"
    )
    warnings = [n.title for n in findings.notices if n.topic not in (Topic.SHIFT, Topic.TIGHT)]
    if totals.without_place:
        who = f"{counted(totals.without_place, 'vehicle')} {'has' if totals.without_place == 1 else 'have'}"
        return Light.COSTLY, f"She can sail, but {who} no place", [rehandles, *warnings[:1], stability]
    if totals.rehandles:
        return Light.COSTLY, f"She can sail, with {rehandles}", [aboard, *warnings[:1], stability]
    if warnings:
        return (
            Light.COSTLY,
            f"She can sail, with {counted(len(warnings), 'warning')}",
            [warnings[0], aboard, rehandles],
        )
    headline = "She can sail like this" if findings.is_weighed else "The stow is in order"
    # Nearly every full ship has a few. They are the foreman's to know, and are not in her way.
    tight = [notice.title for notice in findings.notices if notice.topic is Topic.TIGHT]
    return Light.CLEAR, headline, [aboard, rehandles, stability, *tight]


def _costs(findings: Findings) -> list[str]:
    without_place, rehandles = findings.totals.without_place, findings.totals.rehandles
    return [
        *[f"{counted(without_place, 'vehicle')} without a place"] * bool(without_place),
        *[counted(rehandles, "rehandle")] * bool(rehandles),
    ]


def _faults(findings: Findings) -> list[str]:
    """What keeps her from sailing: a phrase for each kind."""
    by_topic = defaultdict(list)
    for notice in findings.notices:
        if notice.is_grave:
            by_topic[notice.topic].append(notice)
    phrases = []
    for topic, found in by_topic.items():
        if topic is Topic.FLOOR:
            phrases.append(_costs(findings)[0])
        elif topic is Topic.STABILITY:
            phrases.append(f"outside her stability limits on {counted(len({n.port for n in found}), 'leg')}")
        else:
            phrases.append(found[0].title + f", and {len(found) - 1} more" * bool(found[1:]))
    return phrases


class VerdictButton(QAbstractButton):
    """A click leads to the warnings."""

    def __init__(self, findings: Findings) -> None:
        super().__init__()
        self._findings, self._share, self._stage = findings, 0.0, ""
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        findings.changed.connect(self._refresh)
        self._refresh()

    def sizeHint(self) -> QSize:
        return QSize(240, 42)

    def show_progress(self, progress: Progress) -> None:
        self._share, self._stage = min(progress.share, 1), progress.text
        self.update()

    def _refresh(self) -> None:
        document = self._findings.document
        self.readiness = readiness(self._findings)
        if document.mode is not Mode.RUNNING:
            self._share, self._stage = 0.0, ""
        self.setEnabled(bool(document.shown.plan.voyage.lots))
        self.setAccessibleName(self.readiness.headline)
        self.setToolTip(tooltip(f"{self.readiness.headline}\n{self.readiness.detail}") * self.isEnabled())
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.isEnabled():
            return
        theme, (light, headline, detail) = look.theme, self.readiness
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
            elif self._stage and box.width() > 400:
                write(painter, box.adjusted(100, 0, 0, -15), self._stage, 11, theme.muted, align=RIGHT)
            write(painter, box.adjusted(0, 0, 0, -15 * bool(detail)), headline, 14, theme.ink, bold=True)
            write(painter, box.adjusted(0, 18, 0, 0), detail, 11, theme.muted)
