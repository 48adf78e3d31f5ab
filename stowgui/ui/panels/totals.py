"""The plan's figures beside the rotation, or what a drag would make of them."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from stowgui.drawing.text import CENTRE, width_of, write
from stowgui.placement.status import floor_shifts, stale_decks, without_floor
from stowgui.rules.evaluator import Evaluation
from stowgui.stability.conditions import caution, mean_ballast_t
from stowgui.ui.document import Document
from stowgui.ui.look import look
from stowgui.ui.stability.watch import StabilityWatch
from stowgui.ui.widgets import tooltip

Figure = tuple[str, str, str]
"""With its caption and colour."""
_WIDTHS = (58, 84, 80)
_FURTHER_WIDTH = 76
_FLOOR = ("without floor", "floor shifts")
_MEANINGS = (
    "GM margin: over the least GM allowed, on the worst leg.\nBallast: the least that she needs, on average."
)


class Totals(QWidget):
    def __init__(self, document: Document, watch: StabilityWatch) -> None:
        super().__init__()
        self.document, self._watch = document, watch
        self.preview: Evaluation | None = None
        self._further: list[Figure] = []
        for signal in (document.shown_changed, watch.changed, look.changed):
            signal.connect(self._refresh)

    def figures(self) -> list[Figure]:
        theme, old = look.theme, self.document.shown
        new = self.preview or old
        # Most previews only move cargo about, and a drag has no time to spare.
        fills = (old if new.plan.unplaced == old.plan.unplaced else new).fill_by_leg
        figures = [(f"{max(fills, default=0):.0%}", "peak fill", theme.ink)]
        for caption, count, now in (
            ("rehandles", new.rehandles, old.rehandles),
            ("unplaced", new.unplaced, old.unplaced),
        ):
            colour = theme.ink if not new.plan.parcels else theme.trouble if count else theme.good
            figures.append((f"{count:,}", caption if count == now else f"{caption} {count - now:+,}", colour))
        return figures + self._further

    def _refresh(self) -> None:
        plan = self.document.shown.plan
        booklet = plan.ship.design.stability
        self._further = self._floor()
        self._further += self._stability() if booklet and plan.parcels else []
        self.setToolTip(tooltip(f"{_MEANINGS}\n{caution(booklet)}" if booklet else ""))
        self.setFixedWidth(sum(_WIDTHS) + _FURTHER_WIDTH * len(self._further) + 6)
        self.update()

    def _floor(self) -> list[Figure]:
        plan, theme = self.document.shown.plan, look.theme
        if plan.layout and stale_decks(plan):
            # What was on show stays, without its figure, until the decks are laid out again.
            return [("…", caption, theme.muted) for _, caption, _ in self._further if caption in _FLOOR]
        counts = sum(without_floor(plan).values()), len(floor_shifts(plan))
        return [
            (f"{count:,}", caption, theme.trouble)
            for caption, count in zip(_FLOOR, counts, strict=True)
            if count
        ]

    def _stability(self) -> list[Figure]:
        theme, legs = look.theme, self._watch.legs
        margin = ballast = "–"
        if legs and all(leg.afloat for leg in legs):
            least = min(leg.afloat.margin_m for leg in legs if leg.afloat)
            margin, ballast = (
                f"{round(least, 2) + 0.0:+.2f} m".replace("-", "−"),
                f"{mean_ballast_t(legs):,.0f} t",
            )
        colour = theme.trouble if any(leg.breaches for leg in legs) else theme.good
        if not (legs and self._watch.is_current):
            return [(margin, "GM margin", theme.muted), (ballast, "mean ballast", theme.muted)]
        return [(margin, "GM margin", colour), (ballast, "mean ballast", theme.ink)]

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            left, widths = 0, (*_WIDTHS, *[_FURTHER_WIDTH] * len(self._further))
            for (figure, caption, colour), width in zip(self.figures(), widths, strict=True):
                size = next((size for size in (18, 15, 13) if width_of(figure, size, True) <= width - 6), 11)
                write(painter, QRectF(left, 5, width, 22), figure, size, colour, bold=True, align=CENTRE)
                write(painter, QRectF(left, 28, width, 14), caption, 10, look.theme.muted, align=CENTRE)
                left += width
