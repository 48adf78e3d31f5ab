"""What a tally would do: its differences, the later ports mended around it, and the effect on stability."""

from collections.abc import Iterator

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from stowgui.drawing.pdf.waiting import wait_for
from stowgui.editing.tally.taking import Tallied, later_ports
from stowgui.formats.condition_lists import TALLY_EFFECT_NOTE, tally_effect
from stowgui.formats.desk_lists import DIFFERENCE_HEADERS, difference_row, difference_totals
from stowgui.formats.lists import Value, format_value
from stowgui.formats.plan_warnings import find_warnings
from stowgui.model.plan import Plan
from stowgui.model.words import counted, listed
from stowgui.planning.budget import Outcome
from stowgui.stability.conditions import caution
from stowgui.ui.idle import IdleWork
from stowgui.ui.jobs import TallyJob
from stowgui.ui.look import look
from stowgui.ui.table import Table
from stowgui.ui.widgets import column, label, wrap_layout
from stowgui.ui.worker import Worker

_Row = tuple[Value, ...]
_MOST_LEGS_SHOWN, _MOST_CHASSIS = 8, 20


class TallyPreview(QWidget):
    finished = Signal()

    def __init__(self, before: Plan) -> None:
        super().__init__()
        self._before, self._port = before, 0
        self._taken: Tallied | None = None
        self.plan: Plan | None = None
        """As loaded and mended, once that is known."""
        self._worker, self._work = Worker(self), IdleWork(self)
        self._worker.finished.connect(self._mended)
        self._worker.failed.connect(self._not_mended)
        self.totals, self.later = label(role="heading"), label(wrap=True)
        self.warnings = label(role="trouble", wrap=True)
        self.differences = Table[_Row](DIFFERENCE_HEADERS, _cells, {4, 5})
        self.differences.stretch(len(DIFFERENCE_HEADERS) - 1)
        self.effect = Table[_Row]((), _cells)
        self.effect.rows.ink = lambda row: look.theme.trouble if str(row[-1]).startswith("Outside") else None
        booklet = before.ship.design.stability
        note = label(f"{TALLY_EFFECT_NOTE} {caution(booklet)}" if booklet else "", "muted", wrap=True)
        self._stability = wrap_layout(column(label("As planned → as loaded", "heading"), self.effect, note))
        self.setLayout(
            column(
                self.totals,
                self.differences,
                self.later,
                self.warnings,
                self._stability,
                grow=self.differences,
            )
        )
        self.clear("")

    def clear(self, text: str) -> None:
        self._worker.give_up()
        self._work.stop()
        self.plan = self._taken = None
        self.totals.setText(text)
        self.differences.show_items([], fit=True)
        for part in (self.later, self.warnings, self._stability):
            part.hide()

    def show_tally(self, taken: Tallied) -> None:
        self.clear(f"{self._before.voyage.title(taken.port)}: {difference_totals(taken.differences)}")
        self._port, self._taken = taken.port, taken
        rows = [(*difference_row(own)[:-1], listed(own.chassis, _MOST_CHASSIS)) for own in taken.differences]
        self.differences.show_items(rows, fit=True)
        details = DIFFERENCE_HEADERS.index("Details")
        self.differences.setColumnWidth(details, min(self.differences.columnWidth(details), 340))
        if taken.differences or taken.assumed:
            self.later.setText("Finding the places, and mending the later ports…")
            self.later.show()
            self._worker.start(TallyJob(taken))
        else:
            self._finish(taken.plan)

    def stop(self) -> None:
        self._work.stop()
        self._worker.close()

    def _mended(self, outcome: Outcome) -> None:
        self.later.setText(later_ports(self._before, outcome.plan))
        self._finish(outcome.plan)

    def _not_mended(self, why: str) -> None:
        """Mending failed, but the tally still records what was loaded."""
        if self._taken:
            self.later.setText(f"The later ports could not be mended. {why}")
            self._finish(self._taken.plan)

    def _finish(self, plan: Plan) -> None:
        def steps() -> Iterator[None]:
            listing = yield from wait_for(lambda: tally_effect(self._before, plan, self._port))
            grave = yield from wait_for(lambda: _new_warnings(self._before, plan))
            more = f" And {counted(len(grave) - 1, 'more warning')}." if grave[1:] else ""
            self.warnings.setText("".join(grave[:1]).rstrip(".") + "." + more)
            self.warnings.setVisible(bool(grave))
            self.effect.rows.headers = listing.headers
            self.effect.show_items(listing.rows, fit=True)
            self.effect.stretch(len(listing.headers) - 1)
            rows = (
                min(len(listing.rows), _MOST_LEGS_SHOWN) * self.effect.verticalHeader().defaultSectionSize()
            )
            self.effect.setMaximumHeight(rows + self.effect.horizontalHeader().sizeHint().height() + 4)
            self._stability.setVisible(bool(listing.rows))
            self.plan = plan
            self.finished.emit()

        self._work.start(steps(), lambda: None)


def _new_warnings(before: Plan, after: Plan) -> list[str]:
    old, new = (
        [str(warning) for warning in find_warnings(plan, []) if warning.is_fault] for plan in (before, after)
    )
    return [text for text in new if text not in old]


def _cells(row: _Row) -> list[str]:
    return [
        format_value(value).replace("-", "−") if isinstance(value, float) else format_value(value)
        for value in row
    ]
