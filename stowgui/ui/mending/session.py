"""From an offer to mend, through the run, to a preview that the planner takes or leaves."""

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from stowgui.editing.few_cars import count_too_many_others
from stowgui.editing.mending import MENDING_SECONDS, RequestedMove
from stowgui.editing.mending_comparison import has_fewer_moves, is_much_better, is_worth_planning_again
from stowgui.editing.mending_refusals import obstacle
from stowgui.editing.mending_summary import has_trouble_grown, summary
from stowgui.editing.moves import Edit, Piece, describe_by_port
from stowgui.model.plan import Block, Parcel
from stowgui.model.words import counted
from stowgui.placement.block_parts import cut_out
from stowgui.planning.budget import Options, Outcome
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.rules.warnings import Rehandling
from stowgui.ui.document import Document, Mode
from stowgui.ui.jobs import Job, MendJob, PlanJob
from stowgui.ui.mending.banner import Banner
from stowgui.ui.worker import Worker

_OPTIONS, _PLANNING_OPTIONS = Options(MENDING_SECONDS), Options()


class Stage(Enum):
    IDLE = auto()
    OFFERED = auto()
    RUNNING = auto()
    SHOWN = auto()
    SHOWING_MESSAGE = auto()


class Request(NamedTuple):
    name: str
    """The name of the undo step."""
    job: MendJob
    since: Evaluation
    """The plan that the result is compared with."""
    completes_step: bool = False
    """Whether the result takes the place of the last undo step, which led to it."""
    rehandling: Rehandling | None = None

    @property
    def follows_drop(self) -> bool:
        """Whether the last undo step is a drop that only began the requested move."""
        return self.completes_step and bool(self.job.requested_moves)

    @property
    def is_for_whole_plan(self) -> bool:
        """Whether planning again would do what was asked just as well."""
        return not (self.job.requested_moves or self.job.about or self.job.keep)

    def is_helped_by(self, result: Evaluation) -> bool:
        """After a change, a result has to mend some of the trouble that the change has made."""
        if result.plan is self.job.plan:
            return False
        return not self.job.only_new_trouble or has_trouble_grown(result, evaluate(self.job.plan, result))

    def name_escape(self, otherwise: str) -> str:
        """What Esc does. It always returns to the plan as it was before the change that led here."""
        if not self.completes_step:
            return otherwise
        return "Undo my move" if self.follows_drop else "Undo the change"


class Result(NamedTuple):
    name: str
    evaluation: Evaluation


def can_make_room(edit: Edit, pieces: Sequence[Piece], target: Block) -> bool:
    """Whether to offer it: the drop needs room or moves many, and nothing seen at once rules the move out."""
    return (edit.needs_room or edit.moves_many) and _may_fit(edit.before, pieces, target)


def _may_fit(before: Evaluation, pieces: Sequence[Piece], target: Block) -> bool:
    plan, (requested_move,) = before.plan, _request_move(before, pieces, target).job.requested_moves
    rooms = [(piece.trip, piece.units * plan.voyage.lot[piece.lot].size) for piece in pieces]
    most = max(sum(room for (on, off), room in rooms if on <= leg < off) for leg in plan.voyage.legs)
    return most <= plan.ship.room_in(plan.ship.decks[target.deck]) and not obstacle(plan, requested_move)


def _request_move(before: Evaluation, pieces: Sequence[Piece], target: Block) -> Request:
    is_deck = target not in before.plan.blocks
    job = MendJob(
        before.plan,
        _OPTIONS,
        requested_moves=(RequestedMove(tuple(pieces), target.deck, None if is_deck else target),),
    )
    return Request(
        f"Put {describe_by_port(before.plan, pieces)} {'on' if is_deck else 'in'} {target.title}", job, before
    )


def _cut_out_parts(job: MendJob) -> MendJob:
    """A block's cargo may include parts of parcels, and mending moves whole ones."""
    plan, moves = job.plan, []
    for move in job.requested_moves:
        parcels = [piece for piece in move.pieces if isinstance(piece, Parcel)]
        plan = cut_out(plan, parcels)
        now = {parcel.without_positions(): parcel for parcel in plan.current(parcels)}
        pieces = (now.get(p.without_positions(), p) if isinstance(p, Parcel) else p for p in move.pieces)
        moves.append(move._replace(pieces=tuple(pieces)))
    return job if plan is job.plan else job._replace(plan=plan, requested_moves=tuple(moves))


class Mending(QObject):
    changed = Signal()
    found_nothing = Signal(object)
    """Mending gained nothing on this rehandling."""

    def __init__(self, document: Document, worker: Worker, banner: Banner) -> None:
        super().__init__(document)
        self.document, self._worker, self.banner = document, worker, banner
        self.stage = Stage.IDLE
        self._request: Request | None = None
        self._results: list[Result] = []
        """The mending, and perhaps another choice. The first is the one that is shown."""
        self._remark = ""
        self._drop: tuple[Edit, Sequence[Piece], Block] | None = None
        """The latest, while its layout may yet turn out otherwise than its label said."""
        banner.accepted.connect(self.accept)
        banner.kept.connect(self._keep)
        banner.switched.connect(self._switch)
        banner.declined.connect(self.decline)
        worker.finished.connect(self._take_outcome)
        worker.failed.connect(self._report_failure)
        document.shown_changed.connect(self._withdraw_if_not_editable)
        document.edited.connect(self.leave)
        document.completed.connect(self._offer_after_layout)

    @property
    def can_accept(self) -> bool:
        return self.stage is Stage.OFFERED or (self.stage is Stage.SHOWN and not self._left_ashore)

    @property
    def _left_ashore(self) -> int:
        """How many more the result that is shown leaves without a place than the plan did before."""
        assert self._request
        return max(self._results[0].evaluation.without_place - self._request.since.without_place, 0)

    @property
    def can_undo(self) -> bool:
        return self._is_under_way or (self.document.is_editable and self.document.undo_stack.canUndo())

    @property
    def _is_under_way(self) -> bool:
        return self.stage in (Stage.RUNNING, Stage.SHOWN)

    def offer_room(self, edit: Edit, pieces: Sequence[Piece], target: Block | None) -> None:
        """After a drop that did not fit whole, or that costs rehandles or moves many others."""
        if target and can_make_room(edit, pieces, target):
            request = _request_move(edit.before, pieces, target)
            request = request._replace(completes_step=self.document.evaluation is not edit.before)
            self._offer(request, f"{request.name}: {edit.verdict}.", "Put here and make room")
        if target and not edit.refusal:
            self._drop = edit, pieces, target

    def _offer_after_layout(self) -> None:
        """Only the layout finds out that there is no floor, that many must move, or that a better place is near."""
        drop, self._drop = self._drop, None
        if not drop or self.stage not in (Stage.IDLE, Stage.OFFERED):
            return
        (edit, pieces, target), after = drop, self.document.evaluation
        if after.rehandles != edit.after.rehandles:
            self.leave()
            edit = replace(edit, after=after)
            self.document.message.emit(f"{edit.name}: {edit.verdict}.")
        if self.stage is Stage.OFFERED or not _may_fit(edit.before, pieces, target):
            return
        request = _request_move(edit.before, pieces, target)._replace(completes_step=True)
        if (short := after.without_place - edit.before.without_place) > 0:
            trouble = f"there is no floor for {counted(short, 'vehicle')}"
        elif others := count_too_many_others(request.job.plan, request.job.requested_moves, after):
            trouble = f"{others:,} others had to move"
        elif edit.needs_room:
            trouble = edit.verdict
        else:
            return
        self._offer(request, f"{request.name}: {trouble}.", "Put here and make room")

    def put(self, pieces: Sequence[Piece], target: Block) -> None:
        self._start(_request_move(self.document.evaluation, pieces, target))

    def offer_after(self, name: str, before: Evaluation, at_once: bool = False) -> None:
        """After the change of that name, if it has left the plan worse than `before`."""
        now = self.document.evaluation
        if now is not before and before.plan.parcels and has_trouble_grown(before, now):
            request = Request(
                name, MendJob(now.plan, _OPTIONS, only_new_trouble=True), before, completes_step=True
            )
            if at_once:
                self._start(request)
            else:
                self._offer(request, f"{name}: {summary(before, now)}.", "Mend the plan")

    def mend(self, about: Sequence[Parcel] = (), rehandling: Rehandling | None = None) -> None:
        """The whole plan, or the cargo of one warning. The planner's latest move stays."""
        document = self.document
        job = MendJob(document.plan, _OPTIONS, keep=document.latest_move, about=tuple(about))
        name = "Mend a warning" if about else "Mend the plan"
        self._start(Request(name, job, document.evaluation, rehandling=rehandling))

    def remark(self, text: str) -> None:
        """Something to read, which stays until Esc or the next edit."""
        self.leave()
        self.banner.say(text, "", "Close")
        self._enter(Stage.SHOWING_MESSAGE, None)

    def accept(self) -> None:
        if self._request and self.stage is Stage.OFFERED:
            self._start(self._request)
        elif self.can_accept:
            self._take()

    def decline(self) -> None:
        """Back to the plan as it was, before the drop or the change that called for mending."""
        self.undo() if self._request and self._request.completes_step else self.leave()

    def _keep(self) -> None:
        """The change is kept as it stands: unmended, or with a result that has left cargo ashore."""
        self._take() if self.stage is Stage.SHOWN and self._left_ashore else self.leave()

    def _take(self) -> None:
        request, document = self._request, self.document
        assert request
        after, put = document.shown, self._newly_pinned(request, document.shown)
        self.leave()
        if request.completes_step:
            document.undo_stack.undo()
        document.selection = put
        document.commit(request.name, after, summary(request.since, after, put))
        document.latest_move = put or request.job.keep

    def _switch(self) -> None:
        if self._request and self.stage is Stage.SHOWN:
            self._results.reverse()
            self._show(self._request)

    def undo(self) -> None:
        """A mending that is under way is the latest step, together with the change that led to it."""
        is_alone = self._is_under_way and self._request and not self._request.completes_step
        self.leave()
        if not is_alone:
            self.document.undo_stack.undo()

    def leave(self) -> None:
        stage, self.stage, self._request, self._drop = self.stage, Stage.IDLE, None, None
        if stage is Stage.RUNNING:
            self._worker.stop()
        if stage in (Stage.RUNNING, Stage.SHOWN) and not self.document.is_editable:
            self.document.resume_editing()
        if stage is not Stage.IDLE:
            self.banner.hide()
            self.changed.emit()

    def _withdraw_if_not_editable(self) -> None:
        if self.stage in (Stage.OFFERED, Stage.SHOWING_MESSAGE) and not self.document.is_editable:
            self.leave()

    def _enter(self, stage: Stage, request: Request | None) -> None:
        self.stage, self._request = stage, request
        self.changed.emit()

    def _offer(self, request: Request, text: str, yes: str) -> None:
        self._worker.warm_up()
        keep = "Keep my move" if request.follows_drop else "Keep without mending" * request.completes_step
        self.banner.say(text, yes, request.name_escape("Not now"), keep=keep)
        self._enter(Stage.OFFERED, request)

    def _start(self, request: Request) -> None:
        request = request._replace(job=_cut_out_parts(request.job))
        self._results = []
        self._worker.start(request.job)
        self.banner.say(
            f"{request.name}: looking for the smallest change…", "", request.name_escape("Cancel")
        )
        self._enter(Stage.RUNNING, request)
        self.document.show(Mode.RUNNING, self.document.evaluation)

    def _take_outcome(self, outcome: Outcome) -> None:
        request = self._request
        if request is None or self.stage is not Stage.RUNNING:
            self.changed.emit()
            return
        found = evaluate(outcome.plan, self.document.evaluation)
        if not self._results:
            self._results, self._remark = [Result("the mended plan", found)], " ".join(self._worker.remarks)
            before_change = request.since if request.completes_step else None
            if request.is_for_whole_plan and is_worth_planning_again(found, before_change):
                job = PlanJob("optimise", request.job.plan, _PLANNING_OPTIONS)
                self._start_other_choice(request, job, "Planning again")
                return
            if count_too_many_others(request.job.plan, request.job.requested_moves, found):
                job_with_rehandles = request.job._replace(fewest_moves=True)
                self._start_other_choice(request, job_with_rehandles, "Trying it with rehandles")
                return
        elif request.is_for_whole_plan:
            if is_much_better(found, self._results[0].evaluation):
                self._results.append(Result("the new plan", found))
        elif has_fewer_moves(request.job.plan, found, first := self._results[0].evaluation):
            self._results = [Result("the fewest rehandles", first), Result("the fewest moves", found)]
        self._conclude(request)

    def _start_other_choice(self, request: Request, job: Job, doing: str) -> None:
        self._worker.start(job)
        figures = self._summarise(request, self._results[0].evaluation)
        self.banner.say(f"{request.name}: {figures}. {doing}, to compare…", "", request.name_escape("Cancel"))

    def _conclude(self, request: Request) -> None:
        self._results = [result for result in self._results if request.is_helped_by(result.evaluation)]
        if self._results:
            self._results.sort(key=lambda result: result.evaluation.without_place)
            self._show(request)
            return
        kept = " that keeps your last move. Use Undo to cancel that move" if request.job.keep else ""
        left = evaluate(request.job.plan).without_place - request.since.without_place
        why = (
            f"No place was found for {counted(left, 'vehicle')}."
            if left > 0
            else f"No better plan was found{kept}."
        )
        self._give_up(request, self._remark or why)
        if request.rehandling:
            self.found_nothing.emit(request.rehandling)

    def _show(self, request: Request) -> None:
        (name, after), *others = self._results
        put, self._request = self._newly_pinned(request, after), request
        text = f"{request.name}: {self._summarise(request, after)}."
        if is_named := bool(others) or name != "the mended plan":
            figures = (
                f"{own.name.capitalize()}{' (shown)' * (own.name == name and bool(others))}: "
                f"{self._summarise(request, own.evaluation)}."
                for own in self._results
            )
            text = "\n".join((f"{request.name}.", *sorted(figures)))
        yes = f"Accept {name.removeprefix('the ')}" if is_named else "Accept"
        keep = "Keep without mending" * (request.completes_step and not request.follows_drop)
        if self._left_ashore:
            yes, keep = "", f"Leave {self._left_ashore:,} ashore"
        self.document.message.emit("")
        self.banner.say(
            f"{text} {self._remark}".strip(),
            yes,
            request.name_escape("Move nothing"),
            has_list=True,
            keep=keep,
            switch=f"Show {others[0].name.removeprefix('the ')}" if others else "",
        )
        self._enter(Stage.SHOWN, request)
        self.document.selection = put
        self.document.preview(after, request.since.plan)

    def _report_failure(self, text: str) -> None:
        if self._request and self.stage is Stage.RUNNING:
            if self._results:
                self._conclude(self._request)
            else:
                self._give_up(self._request, f"{text} Your plan is unchanged.")

    def _give_up(self, request: Request, why: str) -> None:
        if request.completes_step and not request.follows_drop:
            self.leave()
            self.banner.say(
                f"{request.name}: {why}", "", request.name_escape(""), keep="Keep without mending"
            )
            self._enter(Stage.SHOWING_MESSAGE, request)
        else:
            self.decline()
            self.remark(f"{request.name}: {why}" + " Your move was undone." * request.follows_drop)

    def _summarise(self, request: Request, after: Evaluation) -> str:
        return summary(request.since, after, self._newly_pinned(request, after))

    def _newly_pinned(self, request: Request, after: Evaluation) -> tuple[Parcel, ...]:
        lots = {
            piece.lot for requested_move in request.job.requested_moves for piece in requested_move.pieces
        }
        return tuple(
            sorted(
                p
                for p in after.parcels - after.plan.current(request.since.parcels)
                if p.pinned and p.lot in lots
            )
        )
