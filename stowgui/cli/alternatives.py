"""The command `alternatives`, and the choice that planning again may leave."""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from pathlib import Path

from stowgui.cli.outputs import write_result
from stowgui.cli.printing import print_table
from stowgui.editing.replanning import describe_offer
from stowgui.formats.alternatives import (
    PRESENT,
    delete_alternative,
    describe_other_inputs,
    keep_alternative,
    read_alternative,
    take_plan,
    unused_name,
)
from stowgui.formats.plan_figures import tabulate_figures, work_out_figures
from stowgui.formats.plan_file import read_plan
from stowgui.formats.sharing import lock_for_writing
from stowgui.model.plan import Plan
from stowgui.planning.budget import Outcome
from stowgui.rules.changes import reopen


def add_alternative_flags(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="PLAN.stow")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--keep", metavar="NAME", help="keep the present plan under a name")
    add(
        "--take",
        metavar="NAME",
        help="make an alternative the present plan, and keep the present plan as an alternative",
    )
    add("--delete", metavar="NAME")
    add("--compare", type=Path, metavar="OTHER.stow", help="compare the plan with another file")


def alternatives(flags: Namespace) -> int:
    if (flags.keep, flags.take, flags.delete) == (None, None, None):
        plan = read_plan(flags.file)
    else:
        with lock_for_writing(flags.file) as file:
            plan = _change(read_plan(flags.file), flags)
            write_result(file, plan)
        print(f"Wrote {flags.file}")
    if flags.compare:
        others = {flags.compare.name: read_plan(flags.compare)}
    else:
        others = {kept.name: read_alternative(plan, kept.name) for kept in plan.alternatives}
    _print_side_by_side({PRESENT: plan, **others})
    return 0


def keep_offer(outcome: Outcome) -> Plan:
    """Nobody can be asked here, so a new plan that puts cargo ashore waits among the alternatives."""
    if not outcome.offered:
        return outcome.plan
    name = unused_name(outcome.plan, "Planned again")
    print(describe_offer(outcome.plan, outcome.offered))
    _print_side_by_side({PRESENT: outcome.plan, name: outcome.offered})
    print(
        "Nothing was put ashore. To use the new plan instead, run `stowgui alternatives` on the new "
        f'file with --take "{name}".\n'
    )
    return keep_alternative(outcome.plan, name, outcome.offered)


def _change(plan: Plan, flags: Namespace) -> Plan:
    if flags.keep is not None:
        return keep_alternative(plan, flags.keep)
    if flags.delete is not None:
        return delete_alternative(plan, flags.delete)
    other = read_alternative(plan, flags.take)
    taken = take_plan(reopen(plan), other)
    if remark := describe_other_inputs(plan, other):
        print(remark)
    return taken


def _print_side_by_side(plans: Mapping[str, Plan]) -> None:
    figures = {name: work_out_figures(plan) for name, plan in plans.items()}
    print_table(tabulate_figures(figures))
    for name, own in figures.items():
        print(f"{name}: {own.verdict}")
