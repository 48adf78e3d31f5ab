"""How to search, and where the debugger stops."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QWidget

from stowgui.model.plan import MAX_SEED, Plan
from stowgui.planning.budget import DEFAULT_SECONDS, Options
from stowgui.planning.study.avco import Priority
from stowgui.planning.study.events import EventKind
from stowgui.planning.study.history import DEFAULT_STEPS, Breakpoints
from stowgui.ui.widgets import Dialog, choice, decimal_box, form, label, whole_box

_PRIORITIES = {
    Priority.MAX: "Max: most volume with its descendants",
    Priority.MIN: "Min: least volume with its descendants",
    Priority.SELF: "Self: most volume of its own",
}
_KINDS = {
    EventKind.RETRACT: "A retraction",
    EventKind.SWITCH: "The switch to rehandling allowed",
    EventKind.SPLIT: "An RCS split",
}


class OptionsDialog(Dialog):
    def __init__(self, parent: QWidget, options: Options) -> None:
        super().__init__(parent, "Planning settings", "Save")
        self.seconds = decimal_box(options.seconds or DEFAULT_SECONDS, 0.1, 86_400, " s")
        self.steps = whole_box(options.steps or 0, 0, 10**7, lowest_means="none")
        self.steps.valueChanged.connect(lambda steps: self.seconds.setEnabled(not steps))
        self.seconds.setEnabled(not options.steps)
        self.seed = whole_box(options.seed, 0, MAX_SEED)
        self.priority = choice(_PRIORITIES.values(), list(_PRIORITIES).index(options.priority))
        fields = {
            "Time limit": self.seconds,
            "Step limit": self.steps,
            "Seed": self.seed,
            "AVCO priority": self.priority,
        }
        note = (
            "A step limit replaces the time limit, and gives the same plan every time. If you set "
            f"none, Watch the method uses {DEFAULT_STEPS:,} steps."
        )
        self.fill(form(fields), label(note, "muted", wrap=True))

    @property
    def options(self) -> Options:
        options = Options(
            self.seconds.value(), None, self.seed.value(), list(_PRIORITIES)[self.priority.currentIndex()]
        )
        return replace(options, seconds=None, steps=self.steps.value()) if self.steps.value() else options


class BreakpointsDialog(Dialog):
    def __init__(self, parent: QWidget, plan: Plan, blocks: list[str], now: Breakpoints) -> None:
        super().__init__(parent, "Breakpoints", "Set")
        self._lots, self._blocks = ["", *plan.voyage.lot], ["", *blocks]
        self.lot, self.block = (
            choice((name or "none" for name in names), names.index(chosen) if chosen in names else 0)
            for names, chosen in ((self._lots, now.lot), (self._blocks, now.block))
        )
        self.kinds = {kind: QCheckBox(text) for kind, text in _KINDS.items()}
        self.first_rehandle = QCheckBox("The first rehandle")
        self.first_rehandle.setChecked(now.first_rehandle)
        for kind, box in self.kinds.items():
            box.setChecked(kind in now.kinds)
        note = label("Play and Run to the end stop at:", "muted")
        self.fill(
            note, form({"Lot": self.lot, "Block": self.block}), *self.kinds.values(), self.first_rehandle
        )

    @property
    def breakpoints(self) -> Breakpoints:
        kinds = frozenset(kind for kind, box in self.kinds.items() if box.isChecked())
        names = self._lots[self.lot.currentIndex()], self._blocks[self.block.currentIndex()]
        return Breakpoints(*names, kinds, self.first_rehandle.isChecked())
