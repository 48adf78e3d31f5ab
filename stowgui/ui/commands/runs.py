"""Running a method, comparing methods, and stepping through the search."""

from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QElapsedTimer, QObject, Signal
from PySide6.QtWidgets import QWidget

from stowgui.editing.replanning import find_put_ashore
from stowgui.model.plan import Plan
from stowgui.placement.block_parts import whole_of
from stowgui.planning.budget import Options, Outcome, Progress
from stowgui.planning.methods import DEFAULT_METHOD, METHODS, STUDY_METHOD
from stowgui.planning.objective import FEWEST_REHANDLES
from stowgui.planning.packing.outstanding import drop_partial_trips, untried
from stowgui.planning.study.history import DEFAULT_STEPS, History
from stowgui.planning.study.method import Study
from stowgui.rules.evaluator import evaluate
from stowgui.stowing.planning import clear_for_planning
from stowgui.ui.commands.alternatives import ask_before_putting_ashore
from stowgui.ui.descriptions import place_text
from stowgui.ui.dialogs.edits import WhyDialog, choose_edit
from stowgui.ui.dialogs.growth import GrowthDialog
from stowgui.ui.dialogs.search import BreakpointsDialog, OptionsDialog
from stowgui.ui.document import Document, Mode
from stowgui.ui.jobs import PlanJob
from stowgui.ui.steps.session import Session
from stowgui.ui.widgets import settings, tell
from stowgui.ui.worker import Worker


def _remembered_options() -> Options:
    """The time limit is kept from one start to the next. The other settings are for experiments."""
    with suppress(TypeError, ValueError):
        if (seconds := float(str(settings().value("seconds")))) > 0:
            return Options(seconds)
    return Options()


class RunCommands(QObject):
    state_changed = Signal()
    broken_off = Signal()
    """A method's unfinished plan has become the open one."""

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self.window, self.document = window, document
        self.method, self.options = DEFAULT_METHOD, _remembered_options()
        self.session, self.worker = Session(document), Worker(self)
        self.course: dict[float, int] = {}
        """The rehandles of the last run's best plan, by second."""
        self._clock = QElapsedTimer()
        self._job: PlanJob | None = None
        """None while the worker mends or lays out, which it does for others."""
        self.worker.progressed.connect(self._progressed)
        self.worker.finished.connect(self._finished)
        self.worker.failed.connect(self._failed)
        self.session.changed.connect(self.state_changed)
        document.edited.connect(self._abandon)

    @property
    def is_running(self) -> bool:
        return isinstance(self.worker.job, PlanJob)

    @property
    def is_stepping(self) -> bool:
        return self.session.history is not None

    def choose_method(self, name: str) -> None:
        self.method = name
        self.state_changed.emit()

    def plan(self, rest_only: bool = False) -> None:
        self.session.end()
        self._job = PlanJob(self.method, self.document.plan, self.options, rest_only, asks=True)
        self.worker.start(self._job)
        self.document.show(Mode.RUNNING, self.document.evaluation)
        self.course = {}
        self._clock.start()
        self.state_changed.emit()

    def stop(self) -> None:
        self.worker.stop()
        self.session.pause()

    def _abandon(self) -> None:
        """Another plan was opened under a run."""
        if self.is_running:
            self.worker.give_up()
            self._job = None
        self.session.hovered = None
        self.session.end()
        self.state_changed.emit()

    def _progressed(self, progress: Progress) -> None:
        if self._job is None:
            return
        if progress.plan:
            found = evaluate(progress.plan)
            self.course[self._clock.elapsed() / 1000] = found.rehandles
            self.document.show(Mode.RUNNING, found)

    def _finished(self, outcome: Outcome) -> None:
        job, self._job = self._job, None
        if job is None:
            return
        method, before = METHODS[job.method], self.document.plan
        plan = outcome.plan
        if outcome.offered:
            plan = ask_before_putting_ashore(self.window, self.document, plan, outcome.offered)
        self._keep("Plan" if job.method == DEFAULT_METHOD else f"Plan ({job.method})", plan)
        ended = "stopped after" if self.worker.was_stopped else "finished in"
        why = "Nothing was put ashore, so" if outcome.offered else "No better plan was found, so"
        advice = f" {why} your plan is kept." * (self.document.plan is before)
        # Finding floor for the last few is what a run does last.
        if self.worker.was_stopped and (ashore := self.document.evaluation.unplaced):
            advice += (
                f" To look for room for the other {ashore:,}, choose Plan > Plan only the unplaced cargo."
            )
        self.document.message.emit(f"{method.title}: {ended} {outcome.seconds:.1f} s.{advice}")
        if self.worker.remarks:
            tell(self.window, method.title, "\n\n".join(self.worker.remarks))

    def _failed(self, text: str) -> None:
        """A run that was cut short replaces the planner's plan only with a better one."""
        job, self._job = self._job, None
        if job is None:
            return
        found, before = self.document.shown, self.document.evaluation
        is_better = FEWEST_REHANDLES.cost(found) < FEWEST_REHANDLES.cost(before)
        is_better &= not find_put_ashore(before.plan, found.plan)
        self._keep("Plan (stopped early)", found.plan if is_better else before.plan, is_finished=False)
        kept = (
            "The best plan found so far is kept. Use Undo to return to your earlier plan."
            if is_better
            else "Your plan is unchanged."
        )
        if text:
            tell(self.window, "Planning stopped", f"{text} {kept}")
        else:
            self.document.message.emit(f"Planning was stopped. {kept}")

    def _keep(self, name: str, plan: Plan, is_finished: bool = True) -> None:
        before = self.document.plan
        self.document.commit(name, plan)
        if self.document.plan is not before and not is_finished:
            self.broken_off.emit()
        if not self.document.is_editable:
            self.document.resume_editing()
        self.session.end()
        self.state_changed.emit()

    def edit_options(self) -> None:
        if (dialog := OptionsDialog(self.window, self.options)).run():
            self.options = dialog.options
            settings().setValue("seconds", dialog.seconds.value())

    def compare(self) -> None:
        from stowgui.ui.dialogs.compare import CompareDialog

        if (dialog := CompareDialog(self.window, self.document, self.options)).run() and dialog.chosen:
            self.document.commit(f"Use the plan of {dialog.chosen}", dialog.results[dialog.chosen].plan)

    def step(self) -> None:
        """A partial plan is continued. A finished one is planned afresh."""
        if self.is_stepping:
            self.session.move(1)
        else:
            self.begin_steps(rest_only=bool(untried(self.document.plan)))

    def begin_steps(self, rest_only: bool = False, steps: int = DEFAULT_STEPS) -> None:
        """The optimiser and the rivals have no such steps, so for them it is the study's method that is shown."""
        study = next(
            place for name in (self.method, STUDY_METHOD) if isinstance(place := METHODS[name].place, Study)
        )
        options = replace(self.options, seconds=None, steps=self.options.steps or steps)
        self.session.begin(
            History(
                study,
                self.document.plan if rest_only else clear_for_planning(self.document.plan),
                options,
            )
        )

    def edit_breakpoints(self) -> None:
        event, plan = self.session.current, self.document.plan
        names = [space.name for space in (event.round.spaces if event else plan.blocks)]
        if (dialog := BreakpointsDialog(self.window, plan, names, self.session.breakpoints)).run():
            self.session.breakpoints = dialog.breakpoints

    def take_over(self) -> None:
        self._keep(
            f"Edit by hand from step {self.session.step + 1:,}",
            drop_partial_trips(self.document.shown.plan),
            is_finished=False,
        )

    def why_here(self) -> None:
        """While stepping, go to the step that placed the cargo. Otherwise compare its block with the others."""
        document, history = self.document, self.session.history
        part = document.selected_parcels[0]
        parcel = whole_of(document.shown.plan, part) or part
        if history is None:
            choose_edit(document, WhyDialog(self.window, document.evaluation, document.selected_parcels))
        elif (step := history.step_that_placed(parcel, self.session.step)) is not None:
            self.session.begin(history, step)
        else:
            facts = place_text(document.shown, parcel)
            tell(
                self.window, "Why here?", f"This cargo was already placed when this search began.\n\n{facts}"
            )

    def show_growth(self) -> None:
        plan, panel = self.document.plan, self.document.selected_panel
        busiest = max(
            plan.ship.decks, key=lambda deck: sum(len(b.panels) > 2 for b in plan.blocks if b.deck == deck)
        )
        GrowthDialog(self.window, plan, busiest if panel is None else plan.ship.panels[panel].deck).run()
