"""The tally command: what was really loaded at a port."""

from argparse import Namespace
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from functools import partial
from typing import TypeVar

from stowgui.cli.inputs import apply_leg_setting, check_plan_output, choices_from
from stowgui.cli.outputs import write_result
from stowgui.cli.printing import print_listing, print_table, print_verdict
from stowgui.cli.progress import terminal_monitor
from stowgui.editing.loading.list_so_far import ListSoFar, mend_around, take_list_so_far
from stowgui.editing.tally.taking import Tallied, later_ports, mend_later_ports, port_named, take_tally
from stowgui.formats.bookings.outcome import Reading
from stowgui.formats.bookings.sheets.cells import read_sheets
from stowgui.formats.bookings.tally_reader import interpret_tally
from stowgui.formats.condition_lists import TALLY_EFFECT_NOTE, tally_effect
from stowgui.formats.desk_lists import DIFFERENCE_HEADERS, difference_row, difference_totals
from stowgui.formats.lists import format_value
from stowgui.formats.loading_words import describe_conditions
from stowgui.formats.parsing import repeated
from stowgui.formats.plan_file import read_plan
from stowgui.formats.sharing import lock_for_writing
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.tally import Difference, Loaded
from stowgui.model.unchecked import Unchecked
from stowgui.model.words import counted
from stowgui.placement.aboard import describe_progress
from stowgui.planning.budget import Options
from stowgui.rules.evaluator import evaluate
from stowgui.stability.conditions import conditions
from stowgui.stability.loads import setting_of

_MOST_DIFFERENCES = 40
_Taken = TypeVar("_Taken", Tallied, ListSoFar)


def tally(flags: Namespace) -> int:
    if not flags.dry_run:
        if not flags.output:
            raise InputError("tally needs -o PLAN.stow, or --dry-run")
        check_plan_output(flags.output, flags.loaded)
    with nullcontext() if flags.dry_run else lock_for_writing(flags.output) as output:
        plan = read_plan(flags.file)
        port = port_named(plan.voyage, flags.port)
        after, effect = (_take_so_far if flags.in_progress else _take_whole)(plan, port, flags)
        if output:
            write_result(output, after)
    effect()
    status = print_verdict(evaluate(after), most_reasons=10)
    print(f"Wrote {flags.output}" if output else "Nothing was written")
    return status


def _take_whole(plan: Plan, port: int, flags: Namespace) -> tuple[Plan, Callable[[], None]]:
    """The plan, and what prints the effect once that is saved."""
    taken = _read_list(plan, port, flags, take_tally)
    taken = taken._replace(plan=_apply_soundings(taken.plan, port, flags.sounding))
    with terminal_monitor() as monitor:
        options = Options(flags.time_limit, seed=flags.seed)
        after = mend_later_ports(taken, options, monitor, not flags.no_layout)
    return after, partial(_print_effect, plan, after, port, taken)


def _take_so_far(plan: Plan, port: int, flags: Namespace) -> tuple[Plan, Callable[[], None]]:
    if flags.no_layout or flags.sounding:
        raise InputError("--in-progress cannot be used with --no-layout or --sounding")
    taken = _read_list(plan, port, flags, take_list_so_far)
    with terminal_monitor() as monitor:
        after = mend_around(plan, taken.plan, Options(flags.time_limit, seed=flags.seed), monitor)
    return after, partial(_print_progress, after, taken.differences)


def _read_list(
    plan: Plan,
    port: int,
    flags: Namespace,
    take: Callable[[Plan, int, Sequence[Loaded], Sequence[Unchecked]], _Taken],
) -> _Taken:
    reading: Reading = interpret_tally(
        read_sheets(flags.loaded, flags.encoding), choices_from(flags), plan, port
    )
    reading.settled(flags.skip_bad_rows)
    taken: _Taken = take(plan, port, reading.loaded, reading.unchecked)
    if taken.questions and not (flags.confirm or flags.dry_run):
        questions = "\n".join(f"{flags.loaded}: {question}" for question in taken.questions)
        raise InputError(f"{questions} If the list is correct, use --confirm.")
    print(f"{flags.loaded}: {counted(sum(row.lot.units for row in reading.loaded), 'vehicle')}")
    for line in (*reading.assumptions, *taken.remarks, *taken.questions):
        print(f"  {line}")
    return taken


def _apply_soundings(plan: Plan, leg: int, soundings: list[tuple[str, float]]) -> Plan:
    if not soundings:
        return plan
    if twice := repeated(tank for tank, _ in soundings):
        raise InputError(f"--sounding: tank {twice} is given twice")
    return apply_leg_setting(plan, setting_of(plan, leg)._replace(held=tuple(soundings), is_sounded=True))


def _print_progress(plan: Plan, differences: Sequence[Difference]) -> None:
    _print_differences(differences)
    print(f"{describe_progress(plan)}. The ship has not sailed.")
    print("\n".join(describe_conditions(plan, conditions(plan))))


def _print_differences(differences: Sequence[Difference]) -> None:
    rows = [list(map(format_value, difference_row(difference))) for difference in differences]
    if rows:
        # The last column has every chassis number, which is too much for a terminal.
        shorter = [row[:-1] for row in (DIFFERENCE_HEADERS, *rows[:_MOST_DIFFERENCES])]
        print_table(shorter, left=len(DIFFERENCE_HEADERS))
    if len(rows) > _MOST_DIFFERENCES:
        print(f"and {len(rows) - _MOST_DIFFERENCES:,} more, which `stowgui export --list tally` lists")


def _print_effect(before: Plan, after: Plan, port: int, taken: Tallied) -> None:
    _print_differences(taken.differences)
    print(f"{difference_totals(taken.differences).capitalize()}. {later_ports(before, after)}")
    if (effect := tally_effect(before, after, port)).rows:
        print_listing(effect)
        print(TALLY_EFFECT_NOTE)
