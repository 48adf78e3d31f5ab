"""The debugger's column: which cargo is next by AVCO, and what each block is to it, also as marks on the decks."""

from PySide6.QtWidgets import QSizePolicy, QWidget

from stowgui.editing.block_options import BlockOption
from stowgui.planning.study.verdicts import Suitability
from stowgui.ui.block_table import BlockTable, option_colour
from stowgui.ui.decks.overlays import Mark
from stowgui.ui.decks.view import DeckView
from stowgui.ui.look import look
from stowgui.ui.steps.dag import DagView
from stowgui.ui.steps.session import Session
from stowgui.ui.steps.trips import TripPage
from stowgui.ui.widgets import button, column, label, row

_OUTLINES = {Suitability.CHOSEN: 3.5, Suitability.OPEN: 1.1, Suitability.TRIED: 2.2}
_BADGES = {
    Suitability.CHOSEN: "✓",
    Suitability.TRIED: "tried",
    Suitability.CONFLICT: "×",
    Suitability.TOO_LOW: "too low",
    Suitability.FORBIDDEN: "rule",
    Suitability.RESERVED: "held",
    Suitability.FULL: "full",
}
_GRAPH_HEIGHTS = 130, 200
_STEPPING_HINT = "Press Step. The blocks are listed here whenever a cargo is being placed."
_PICKING_HINT = "To try another way, pick a block here or on the decks."


class VerdictsPanel(QWidget):
    def __init__(self, session: Session, view: DeckView) -> None:
        super().__init__()
        self.session, self.view = session, view
        self.graph = TripPage(DagView(session, lists_sources=False))
        self.title, self.note = label(role="heading"), label(role="muted", wrap=True)
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.table = BlockTable(is_narrow=True)
        self.take = button("Use this block", self._take, primary=True)
        footer = row(self.note, self.take, grow=self.note)
        heading = label("Cargo order (AVCO)", "heading")
        self.setLayout(column(heading, self.graph, self.title, self.table, footer, margin=8, grow=self.table))
        # It is one of several pages, and must not widen the others.
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        session.changed.connect(self._refresh)
        session.document.selection_changed.connect(self._follow_click)
        view.hovered.connect(lambda: self.graph.view.update())
        self.table.selectionModel().selectionChanged.connect(self._show_choice)
        self.table.doubleClicked.connect(self._take)

    def _refresh(self) -> None:
        event, options = self.session.current, self.session.options
        if event:
            self.graph.refresh()
            least, most = _GRAPH_HEIGHTS
            self.graph.setFixedHeight(min(max(self.graph.wanted_height, least), most))
        if event and options:
            cargo, voyage = event.round.cargo[event.cargo], event.round.base.voyage
            self.title.setText(f"Blocks for {voyage.trip_name(cargo.trip)} ({cargo.lot})")
        else:
            self.title.setText("Blocks")
        self.table.show_items(options)
        self.table.scrollToTop()
        self._show_choice()

    def _follow_click(self) -> None:
        panel = self.session.document.selected_panel
        for at, option in enumerate(self.session.options):
            if panel in option.block.panels:
                self.table.selectRow(at)

    def _take(self) -> None:
        for option in self.table.chosen:
            if option.can_be_taken:
                self.session.branch(option.block)

    def _show_choice(self) -> None:
        picked = next(iter(self.table.chosen), None)
        can_take = picked is not None and picked.can_be_taken
        self.take.setEnabled(can_take)
        hint = _PICKING_HINT if self.session.options else _STEPPING_HINT
        self.note.setText(self.table.rows.tip(picked) if picked else hint)
        self.view.show_ghost((picked.block, picked.edit) if picked and can_take else None)
        self._mark(picked)

    def _mark(self, picked: BlockOption | None) -> None:
        marks, said = {}, set()
        for option in self.session.options:
            # One badge says that a whole deck is too low, or full.
            key, colour = (option.block.deck, option.suitability), option_colour(option)
            badge = "" if key in said and not colour else _BADGES.get(option.suitability, "")
            said.add(key)
            reason = f"{option.block.title}: {option.reason}"
            marks[option.block] = Mark(colour, badge, reason, _OUTLINES.get(option.suitability, 0))
        if picked:
            marks[picked.block] = marks[picked.block]._replace(colour=look.theme.ink, width=3.5)
        self.view.set_marks(dict(reversed(marks.items())))
