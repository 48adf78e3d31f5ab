"""The one verdict on a plan, for the window, Finalise, the PDF, the command line and the report.

It says what was checked and what was not. Whether a ship may sail is for her master to say.
"""

from collections import defaultdict
from collections.abc import Iterator
from enum import StrEnum, auto
from typing import NamedTuple

from stowgui.formats.coverage import checks, impossible_checks, in_mid_sentence, pending_checks, subject_of
from stowgui.formats.plan_warnings import PlanWarning, Topic, find_warnings
from stowgui.model.condition import Condition
from stowgui.model.words import counted, listed
from stowgui.placement.aboard import describe_progress
from stowgui.rules.evaluator import Evaluation


class State(StrEnum):
    OK = auto()
    ATTENTION = auto()
    """No fault, but rehandles, vehicles without a place, or warnings."""
    FAULT = auto()
    UNCHECKED = auto()
    """No fault so far, and a check that could be made is still to come."""


class Verdict(NamedTuple):
    state: State
    headline: str
    reasons: tuple[str, ...] = ()
    """Short phrases that support the headline."""
    checked: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    """Each reads `Subject: reason`."""
    pending: tuple[str, ...] = ()
    """The subjects of `not_checked` that only await the layout or the ballast."""
    all_warnings: tuple[PlanWarning, ...] = ()
    progress: str = ""
    """How far a loading in progress has come."""

    @property
    def warnings(self) -> list[PlanWarning]:
        """Those that are listed for the planner, and that the headline counts."""
        return [warning for warning in self.all_warnings if warning.topic is not Topic.PENDING]

    @property
    def omissions(self) -> str:
        """Such as `Not checked: hull strength`, or nothing."""
        subjects = listed(dict.fromkeys(map(subject_of, self.not_checked)), 12)
        return subjects and f"Not checked: {subjects}"

    @property
    def summary(self) -> str:
        """The headline, with the faults if there are any."""
        return f"{self.headline}: {'; '.join(self.reasons)}" if self.state is State.FAULT else self.headline

    @property
    def scope(self) -> list[str]:
        """What was checked and what was not, a sentence to a line."""
        checked = [f"Checked: {listed(self.checked, 12)}."] * bool(self.checked)
        loading = [f"Loading in progress: {self.progress}. The checks are for the ship on departure."] * bool(
            self.progress
        )
        return loading + checked + [f"Not checked – {text.rstrip('.')}." for text in self.not_checked]

    def __str__(self) -> str:
        return " ".join(f"{sentence}." for sentence in (self.summary, self.omissions) if sentence)


def judge(evaluation: Evaluation, legs: list[Condition]) -> Verdict:
    """`legs` are the plan's loading conditions, or none while they are being worked out."""
    plan = evaluation.plan
    if not plan.parcels:
        nothing = ("The plan: no cargo is stowed",)
        return Verdict(
            State.UNCHECKED,
            "Not planned yet",
            not_checked=nothing,
            all_warnings=tuple(find_warnings(plan, [])),
        )
    found, pending = find_warnings(plan, legs), pending_checks(plan, bool(legs))
    not_checked = (*pending, *impossible_checks(plan))
    subjects = set(map(subject_of, not_checked))
    state, headline, reasons = _conclude(found, evaluation, plan.voyage.units, bool(pending))
    checked = tuple(name for name in checks(plan) if name not in subjects)
    awaited = tuple(map(subject_of, pending))
    return Verdict(
        state, headline, tuple(reasons), checked, not_checked, awaited, tuple(found), describe_progress(plan)
    )


def failed_verdict(why: str) -> Verdict:
    """For when `judge` itself fails."""
    return Verdict(State.UNCHECKED, "The plan could not be checked", not_checked=(f"The plan: {why}",))


def count_phrases(evaluation: Evaluation) -> list[str]:
    """The numbers of vehicles without a place and of rehandles, where they are not zero."""
    return [
        *[f"{counted(evaluation.without_place, 'vehicle')} without a place"] * bool(evaluation.without_place),
        *[counted(evaluation.total_rehandles, "rehandle")] * bool(evaluation.total_rehandles),
    ]


def _conclude(
    found: list[PlanWarning], evaluation: Evaluation, units: int, is_pending: bool
) -> tuple[State, str, list[str]]:
    if faults := [warning for warning in found if warning.is_fault]:
        return State.FAULT, f"{counted(len(faults), 'fault')} found", list(_fault_phrases(faults))
    costs = count_phrases(evaluation)
    if is_pending:
        return State.UNCHECKED, "Not checked yet", costs
    if implausible := [warning.text for warning in found if warning.topic is Topic.IMPLAUSIBLE]:
        return State.ATTENTION, "Some figures look wrong", [implausible[0], *costs]
    # A shift is among the rehandles. Nearly every full ship has a few tight places, which are for the foreman.
    warnings = [warning for warning in found if warning.topic not in (Topic.SHIFT, Topic.TIGHT)]
    titles = [warning.title for warning in warnings if warning.topic is not Topic.NOT_CHECKED]
    clean = [
        *[describe_progress(evaluation.plan) or f"all {units:,} aboard"] * (not evaluation.without_place),
        *["no rehandles"] * (not evaluation.total_rehandles),
    ]
    if costs or warnings:
        # The count is that of the list of warnings, which has the tight places too.
        first = costs[0] if costs else counted(len(found), "warning")
        return State.ATTENTION, f"No faults found, but {first}", [*costs[1:], *titles[:1], *clean]
    tight = [warning.title for warning in found if warning.topic is Topic.TIGHT]
    return State.OK, "No faults found", [*clean, *tight]


def _fault_phrases(faults: list[PlanWarning]) -> Iterator[str]:
    """One for each kind."""
    by_topic = defaultdict(list)
    for fault in faults:
        by_topic[fault.topic].append(fault)
    for topic, (first, *others) in by_topic.items():
        phrase = first.text if topic is Topic.LIMIT else in_mid_sentence(first.title)
        yield phrase + f" (and {counted(len(others), 'more fault')})" * bool(others)
