"""What stands in the way of the plan on show, and what has not been checked yet."""

from PySide6.QtCore import QObject, Signal

from stowgui.drawing.scene import fill_shown
from stowgui.formats.notices import Topic, notices
from stowgui.model.plan import Plan
from stowgui.rules.totals import totals
from stowgui.ui.document import Document
from stowgui.ui.stability.watch import StabilityWatch


def checks(plan: Plan) -> list[str]:
    """What a plan is judged on. That depends on her cargo, and on what her file tells of the ship."""
    design, lots = plan.ship.design, plan.voyage.lots
    wanted = {
        "headroom": True,
        "deck loads": True,
        "each vehicle's place": design.is_drawn,
        "dangerous goods": any(lot.imdg for lot in lots),
        "reefer sockets": any(lot.reefer for lot in lots) and any(deck.sockets for deck in design.decks),
        "stability": design.stability,
    }
    return [name for name, is_judged in wanted.items() if is_judged]


class Findings(QObject):
    """The verdict, the warnings and the figures all read this, so they cannot disagree."""

    changed = Signal()

    def __init__(self, document: Document, watch: StabilityWatch) -> None:
        super().__init__(document)
        self.document, self.watch = document, watch
        self._find()
        document.shown_changed.connect(self._find)
        watch.changed.connect(self._find)

    @property
    def is_weighed(self) -> bool:
        """Whether the loading conditions are those of this very plan, with every vehicle in its place."""
        return bool(self.watch.legs) and self.watch.is_current and not self.totals.unchecked_decks

    @property
    def unchecked(self) -> list[str]:
        plan = self.document.shown.plan
        awaits_ballast = plan.parcels and plan.ship.design.stability and not self.is_weighed
        return ["the vehicles' places"] * bool(self.totals.unchecked_decks) + ["stability"] * bool(
            awaits_ballast
        )

    @property
    def fill(self) -> list[float]:
        """How full she is on each leg."""
        return fill_shown(self.document.shown).ship

    def _find(self) -> None:
        shown = self.document.shown
        self.totals = totals(shown)
        found = notices(shown.plan, self.watch.legs if self.is_weighed else [])
        self.notices = [notice for notice in found if notice.topic is not Topic.UNCHECKED]
        self.changed.emit()
