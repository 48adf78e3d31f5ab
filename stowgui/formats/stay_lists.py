"""Port stays in words and as tables. The window, the PDF, the workbook and the command line all show these."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from stowgui.formats.call_table import TIME_FORMAT
from stowgui.formats.lists import Listing, Value, join_listings, ranges
from stowgui.model.call_setting import CallSetting
from stowgui.model.plan import Plan
from stowgui.model.words import counted, listed
from stowgui.placement.status import without_floor
from stowgui.rules.evaluator import Evaluation
from stowgui.scheduling.stays import GANGS_COMPARED, Job, Stay, port_stays

ESTIMATE = "Hours are estimates, without breaks, lashing, or queues on the ramps."
_FIGURES = {"gangs": "gangs", "cars_per_hour": "car rate", "heavy_per_hour": "heavy rate"}
_WORK_HEADERS = ("Gang", "Start", "End", "Deck", "Work", "Lot", "Mark", "Vehicles", "Numbers")
_WORTH_NAMING_H = 0.05


def format_time(stay: Stay, hours: float) -> str:
    """The day and time if the arrival is known, and otherwise hours and minutes from the start of the call."""
    if time := stay.time_at(hours):
        return f"{time.day} {time:%b %H:%M}"
    return "{}:{:02}".format(*divmod(round(hours * 60), 60))


def describe_stay(stay: Stay) -> str:
    if not stay.jobs:
        return "No cargo is worked here"
    times = f", {format_time(stay, 0)} to {format_time(stay, stay.hours)}" if stay.setting.arrival else ""
    return f"About {stay.hours:.1f} h with {counted(stay.gangs, 'gang')}{times}"


def describe_figures(setting: CallSetting) -> str:
    gangs, cars, heavy = setting.in_force
    parts = counted(gangs, "gang"), f"{cars:g} cars", f"{heavy:g} heavy units"
    gangs_text, cars_text, heavy_text = (
        part + " (assumed)" * (name in setting.assumed) for name, part in zip(_FIGURES, parts, strict=True)
    )
    return f"{gangs_text}, at {cars_text} or {heavy_text} an hour each."


def describe_bound(stay: Stay) -> str:
    return (
        f"With {counted(stay.gangs, 'gang')} and this order of work, the call needs at least "
        f"{stay.bound_h:.1f} h. With no gang idle it would take {stay.no_gang_idle_h:.1f} h."
    )


def describe_hold_up(plan: Plan, stay: Stay) -> str:
    if not stay.jobs:
        return ""
    (deck, hours), *others = decks = stay.critical_decks
    if (
        stay.no_gang_idle_h >= sum(hours for _, hours in decks) - _WORTH_NAMING_H
        and len({job.deck for job in stay.jobs}) > 1
    ):
        busy = stay.no_gang_idle_h / stay.hours
        return f"The number of gangs sets the length of the call: they are busy {busy:.0%} of the time."
    text = (
        f"Deck {plan.ship.deck_name(deck)} sets the length of the call: {hours:.1f} h of work, for one "
        "gang at a time."
    )
    if (more_h := sum(hours for _, hours in others)) >= _WORTH_NAMING_H:
        names = listed((plan.ship.deck_name(other) for other, _ in sorted(others)), 8)
        where = f"deck{'s' * (len(others) > 1)} {names}"
        text += f" Because of the lanes, another {more_h:.1f} h on {where} must come before or after it."
    return text


def describe_limits(plan: Plan) -> str:
    text = ESTIMATE
    if plan.stale_decks:
        text += " Until every deck is laid out, they are based on panels, not on the vehicles' places."
    elif floorless := sum(without_floor(plan).values()):
        text += f" They leave out {counted(floorless, 'vehicle')} without a place."
    return text


def describe_job(plan: Plan, stay: Stay, job: Job) -> str:
    tasks = Counter(move.task for move in job.moves)
    lots = dict.fromkeys(move.cargo.lot for move in job.moves)
    return (
        f"Gang {job.gang}, deck {plan.ship.deck_name(job.deck)},"
        f" {format_time(stay, job.start_h)} to {format_time(stay, job.end_h)}."
        f" {', '.join(f'{task} {units:,}' for task, units in tasks.items())},"
        f" numbers {ranges(move.number for move in job.moves)}: {listed(lots)}."
    )


def stay_list(evaluation: Evaluation) -> Listing:
    plan = evaluation.plan
    rows: list[tuple[Value, ...]] = [
        (
            plan.voyage.calls[stay.port],
            stay.gangs,
            *map(float, stay.setting.in_force[1:]),
            ", ".join(_FIGURES[name] for name in stay.setting.assumed),
            *(round(hours, 2) for hours in (stay.hours, stay.bound_h, stay.no_gang_idle_h)),
            *(time.strftime(TIME_FORMAT) if time else "" for time in (stay.setting.arrival, stay.departure)),
            describe_hold_up(plan, stay),
        )
        for stay in port_stays(evaluation)
    ]
    headers = (
        *("Port", "Gangs", "Cars an hour", "Heavy units an hour", "Assumed"),
        *("Estimated hours", "Bound", "With no gang idle", "Arrival", "Departure", "Held up by"),
    )
    return Listing(headers, rows)


def hours_by_gangs(evaluation: Evaluation) -> Listing:
    calls = evaluation.plan.voyage.calls
    rows: list[tuple[Value, ...]] = [
        (calls[stay.port], *(round(hours, 2) for hours in stay.hours_by_gangs.values()))
        for stay in port_stays(evaluation)
    ]
    return Listing(("Port", *(f"{counted(gangs, 'gang')} (h)" for gangs in GANGS_COMPARED)), rows)


def gang_work(plan: Plan, stay: Stay) -> Listing:
    """Gang after gang, with a row for each run of one lot."""
    jobs = sorted(stay.jobs, key=lambda job: job.gang)
    return Listing(_WORK_HEADERS, [row for job in jobs for row in _runs_of(plan, stay, job)])


def all_gang_work(evaluation: Evaluation) -> Listing:
    plan = evaluation.plan
    calls = plan.voyage.calls
    return join_listings("Port", {calls[stay.port]: gang_work(plan, stay) for stay in port_stays(evaluation)})


def _runs_of(plan: Plan, stay: Stay, job: Job) -> Iterator[tuple[Value, ...]]:
    end = 0
    for (task, lot), moves in groupby(job.moves, lambda move: (move.task, move.cargo.lot)):
        first, end = end, end + len(list(moves))
        yield (
            job.gang,
            *(format_time(stay, job.times_h[at]) for at in (first, end)),
            plan.ship.deck_name(job.deck),
            str(task),
            lot,
            ", ".join(plan.voyage.lot[lot].marks),
            end - first,
            ranges(move.number for move in job.moves[first:end]),
        )
