"""For some cargo, what going to each block would cost or what forbids it: for Move to, Why here? and Step."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial

from stowgui.editing.moves import FULL, Edit, Piece, refuse
from stowgui.editing.suggestions import best_first, targets
from stowgui.model.fittings import describe_breach
from stowgui.model.plan import Block, Parcel, Plan
from stowgui.model.words import listed
from stowgui.planning.study.history import History
from stowgui.planning.study.verdicts import Suitability, Verdict
from stowgui.rules.evaluator import Evaluation, evaluate
from stowgui.rules.warnings import rehandlings


@dataclass(frozen=True, eq=False)
class BlockOption:
    block: Block
    suitability: Suitability
    reason: str
    """What is known without the evaluator."""
    make_edit: Callable[[], Edit]

    @cached_property
    def edit(self) -> Edit:
        return self.make_edit()

    @property
    def can_be_taken(self) -> bool:
        return self.suitability is not Suitability.CHOSEN and not self.edit.refusal

    @cached_property
    def explanation(self) -> str:
        blocking = describe_blocking(self.edit)
        if blocking and self.suitability is Suitability.CONFLICT:
            return blocking
        return "; ".join(filter(None, (self.reason, blocking)))


def options_for_move(
    before: Evaluation, pieces: Sequence[Piece], most: int | None = None, port: int | None = None
) -> Iterator[BlockOption]:
    """One at a time, in the order of the plan's blocks."""
    homes = {before.plan.home_of(piece) for piece in pieces if isinstance(piece, Parcel)}
    for block, edit in zip(before.plan.blocks, targets(before, pieces, most, port), strict=True):
        is_all_here = homes == {block} and port is None and all(isinstance(p, Parcel) for p in pieces)
        if is_all_here and edit.cost < 0:
            yield _option(
                block,
                Suitability.OPEN,
                f"it is already here; stowing it here again gives {edit.verdict}",
                edit,
            )
        elif is_all_here or (block in homes and not best_first([edit])):
            yield _option(
                block, Suitability.CHOSEN, "it is already here", refuse(before, "it is already here")
            )
        else:
            yield _option(block, *_judge_move(edit), edit)


def _option(block: Block, suitability: Suitability, reason: str, edit: Edit) -> BlockOption:
    return BlockOption(block, suitability, reason, lambda: edit)


def _judge_move(edit: Edit) -> tuple[Suitability, str]:
    if edit.refusal:
        return Suitability.FULL if edit.refusal.startswith(FULL) else Suitability.TOO_LOW, edit.refusal
    if edit.breach:
        return Suitability.FORBIDDEN, describe_breach(edit.after.plan.ship.design, edit.breach)
    return Suitability.CONFLICT if edit.cost > 0 else Suitability.OPEN, edit.verdict


def rank_options(options: Sequence[BlockOption]) -> list[BlockOption]:
    """Where the cargo stands, then the moves with the best first, then the blocks that refuse it."""
    places = {id(edit): at for at, edit in enumerate(best_first(option.edit for option in options))}
    return sorted(
        options,
        key=lambda option: (
            option.suitability is not Suitability.CHOSEN,
            places.get(id(option.edit), len(places)),
            option.suitability is not Suitability.FULL,
        ),
    )


def options_for_step(history: History, step: int) -> list[BlockOption]:
    """In the order in which the search tries them. Each is evaluated only when it is looked at."""
    before = cache(partial(history.evaluation_before, step))

    def place(verdict: Verdict) -> Edit:
        if (parcel := verdict.fit()) is None:
            return refuse(before(), verdict.reason)
        after = evaluate(before().plan.exchanging((), [parcel]), before())
        return Edit(before(), after, asked=parcel.units, placed=(parcel,))

    return [
        BlockOption(verdict.space, verdict.suitability, verdict.reason, partial(place, verdict))
        for verdict in history.verdicts(step)
    ]


def describe_blocking(edit: Edit) -> str:
    """Whom the moved cargo would block or be blocked by, and where, at the port where it costs most."""
    if edit.cost <= 0:
        return ""
    plan, moved = edit.after.plan, set(edit.placed)
    extra = [
        new - old
        for old, new in zip(edit.before.rehandles_by_port, edit.after.rehandles_by_port, strict=True)
    ]
    port = extra.index(max(extra))
    found = [warning for warning in rehandlings(edit.after) if warning.port == port]
    at = f"at {plan.voyage.title(port)} it"
    own = [warning for warning in found if not moved.isdisjoint(warning.parcels)]
    if blocked := [parcel for warning in own for parcel in warning.blocked if parcel not in moved]:
        return f"{at} blocks {_name_cargo(plan, blocked)}"
    others = (warning for warning in found if not moved.isdisjoint(warning.blocked))
    if blockers := [parcel for warning in others for parcel in warning.parcels if parcel not in moved]:
        return f"{at} is blocked by {_name_cargo(plan, blockers)}"
    if own:
        return f"{at} is restowed"
    shifted = (parcel for warning in found for parcel in warning.parcels)
    return f"{at} causes rehandles of {_name_cargo(plan, shifted)}"


def _name_cargo(plan: Plan, parcels: Iterable[Parcel]) -> str:
    """`cargo for Livorno in block 5.2 (L322)`, the largest first."""
    largest = sorted(parcels, key=lambda parcel: -parcel.units)
    ports = dict.fromkeys(plan.voyage.title(plan.voyage.lot[parcel.lot].pod) for parcel in largest)
    blocks = dict.fromkeys(plan.home_of(parcel).title for parcel in largest)
    lots = dict.fromkeys(parcel.lot for parcel in largest)
    return f"cargo for {listed(ports, 3)} in {listed(blocks, 2)} ({listed(lots, 2)})"
