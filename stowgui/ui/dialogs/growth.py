"""Algorithm 1 replayed on one deck, panel by panel."""

from itertools import islice

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QSlider, QWidget

from stowgui.drawing.scene import Moment, Scene
from stowgui.drawing.theme import pen
from stowgui.model.plan import Block, Plan
from stowgui.model.words import counted
from stowgui.planning.blocks.cfb import grow_blocks
from stowgui.rules.evaluator import evaluate
from stowgui.ui.decks.canvas import DeckCanvas
from stowgui.ui.look import look
from stowgui.ui.widgets import Dialog, button, choice, label, row


class _Deck(DeckCanvas):
    newest: int | None = None

    def paint_over(self, painter: QPainter) -> None:
        if self.newest is not None:
            painter.setPen(pen(self.scene.theme.accent, 3.5))
            painter.drawRect(self.panel_box(self.newest))


class GrowthDialog(Dialog):
    def __init__(self, parent: QWidget, plan: Plan, deck: int) -> None:
        super().__init__(parent, "How the blocks are generated", "Close")
        self.buttons.setStandardButtons(self.buttons.StandardButton.NoButton)
        self._plan, self._decks = plan, list(reversed(plan.ship.decks))
        self._paths = tuple(block for block in plan.blocks if block.is_path)
        self.deck = choice(
            (f"Deck {plan.ship.deck_name(listed_deck)}" for listed_deck in self._decks),
            self._decks.index(deck),
        )
        self.canvas, self.sentence = _Deck(self._scene(())), label(role="heading", wrap=True)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self._timer = QTimer(self, interval=450)
        self._timer.timeout.connect(lambda: self.slider.setValue(self.slider.value() + 1))
        self.play = button("Play", self._toggle)
        self.forward = button("Step", lambda: self.slider.setValue(self.slider.value() + 1))
        self.fill(
            row(self.deck, self.play, self.forward, self.slider), self.canvas, self.sentence, grow=self.canvas
        )
        self.slider.valueChanged.connect(self._show)
        self.deck.currentIndexChanged.connect(self._choose_deck)
        self.finished.connect(self._timer.stop)
        self.fit(1000, 380)
        self._choose_deck()

    def _scene(self, blocks: tuple[Block, ...]) -> Scene:
        return Scene(evaluate(Plan(self._plan.ship, (*blocks, *self._paths))), Moment(), look.theme)

    def _choose_deck(self) -> None:
        self.canvas.only_deck, self.canvas.newest = self._decks[self.deck.currentIndex()], None
        self.canvas.fit_all()
        self.slider.setValue(0)
        self.slider.setMaximum(
            sum(len(b.panels) for b in self._plan.blocks if b.deck == self.canvas.only_deck and not b.is_path)
        )
        self._show()

    def _toggle(self) -> None:
        if self.slider.value() == self.slider.maximum():
            self.slider.setValue(0)
        self._timer.stop() if self._timer.isActive() else self._timer.start()
        self._show()

    def _show(self) -> None:
        ship, deck = self._plan.ship, self._decks[self.deck.currentIndex()]
        path = {panel for block in self._paths for panel in block.panels}
        # The growths share one list of blocks, so only the last one drawn is in its own state.
        growths = list(islice(grow_blocks(ship, deck, path, self._plan.block_seed), self.slider.value()))
        text, blocks = (
            "The hatched path stays clear for other decks. Every panel beside it will start a block.",
            [],
        )
        if growths:
            last, name = growths[-1], ship.deck_name(deck)
            blocks = [
                Block(f"{name}.{n}", deck, tuple(panels[::-1])) for n, panels in enumerate(last.blocks, 1)
            ]
            text = f"{ship.panels[last.panel].name} joins {blocks[last.block].title}: {last.reason}."
        if self.slider.value() == self.slider.maximum():
            self._timer.stop()
            text += f" That completes {counted(len(blocks), 'block')}."
        self.canvas.newest = growths[-1].panel if growths else None
        self.canvas.show_scene(self._scene(tuple(blocks)))
        self.sentence.setText(text)
        self.play.setText("Pause" if self._timer.isActive() else "Play")
