"""What each command but `export` and `tally` does. Each returns the exit status."""

import json
from argparse import Namespace
from contextlib import ExitStack
from dataclasses import replace
from itertools import count

from stowgui.cli.alternatives import keep_offer
from stowgui.cli.calls import apply_call_flags, print_stays
from stowgui.cli.inputs import (
    apply_planner_flags,
    check_output,
    check_plan_output,
    options_from,
    plan_from,
    ship_from,
    voyage_from,
)
from stowgui.cli.outputs import write_result
from stowgui.cli.printing import print_listing, print_table, print_verdict
from stowgui.cli.progress import terminal_monitor
from stowgui.editing.replanning import plan_again
from stowgui.editing.revising import revise
from stowgui.formats.bookings.writer import booking_list
from stowgui.formats.condition_lists import conditions_table, pumping_note
from stowgui.formats.files import replacing, write_bytes
from stowgui.formats.library import find_ship, ship_files
from stowgui.formats.lists import port_totals
from stowgui.formats.plan_file import SUFFIX, read_plan
from stowgui.formats.sharing import lock_for_writing
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.words import counted
from stowgui.placement.aboard import keep_aboard
from stowgui.planning.budget import Monitor, Options, Outcome
from stowgui.planning.comparison import figures, headings, stability_cells
from stowgui.planning.methods import DEFAULT_METHOD, METHODS, STUDY_METHOD, Method, method_named
from stowgui.planning.study.events import Event
from stowgui.planning.study.method import Study
from stowgui.planning.study.narration import record
from stowgui.rules.changes import reopen
from stowgui.rules.evaluator import evaluate
from stowgui.rules.warnings import rehandlings
from stowgui.samples import generator
from stowgui.stability.conditions import caution, conditions
from stowgui.stowing.planning import stow
from stowgui.system.qt_missing import qt_missing


def window(flags: Namespace) -> int:
    try:
        from stowgui.ui.app import run
    except ImportError as error:
        raise qt_missing(error) from error
    return run(flags.file)


def plan(flags: Namespace) -> int:
    check_output(
        flags.output,
        *([] if flags.file.suffix.lower() == SUFFIX else [flags.file]),
        *filter(None, [flags.rules]),
    )
    name = flags.method or (STUDY_METHOD if flags.trace else DEFAULT_METHOD)
    with lock_for_writing(flags.output) as output:
        outcome = _run(name, flags)
        write_result(output, outcome.plan)
    status = print_verdict(evaluate(outcome.plan), most_reasons=10)
    print(f"Wrote {flags.output} ({name}, {counted(outcome.steps, 'step')}, {outcome.seconds:.2f} s)")
    return status


def _run(name: str, flags: Namespace) -> Outcome:
    start, options = plan_from(flags), options_from(flags)
    if flags.voyage:
        start = replace(start, voyage=replace(start.voyage, name=flags.voyage))
    method = _add_tracing(name, flags) if flags.trace else METHODS[name]
    with terminal_monitor() as monitor:
        outcome = plan_again(
            start, method, options, monitor, layout=not flags.no_layout, allow_ashore=flags.allow_ashore
        )
    return outcome._replace(plan=keep_aboard(start, keep_offer(outcome)))


def _add_tracing(name: str, flags: Namespace) -> Method:
    """The optimiser records no steps, so its trace is that of the plan it starts from."""
    check_output(flags.trace, flags.file, flags.output)
    method, steps = METHODS[name], count(1)
    if not isinstance(method.place, Study) and name != DEFAULT_METHOD:
        raise InputError(f"--trace follows the backtracking search, which {name} does not use")

    def place(start: Plan, options: Options, monitor: Monitor) -> Outcome:
        with replacing(flags.trace) as file:

            def trace(event: Event) -> None:
                file.write(json.dumps(record(event, next(steps)), ensure_ascii=False).encode() + b"\n")

            if isinstance(method.place, Study):
                return method.place(start, options, monitor, trace)
            Study(retract=False)(start, replace(options, steps=None), Monitor(), trace)
        return method.place(start, options, monitor)

    return method._replace(place=place)


def mend(flags: Namespace) -> int:
    check_plan_output(flags.output, *filter(None, (flags.bookings, flags.rules)))
    with lock_for_writing(flags.output) as output:
        start = apply_planner_flags(reopen(read_plan(flags.file)), flags)
        newer = voyage_from(flags.bookings, flags, start.voyage) if flags.bookings else None
        with terminal_monitor() as monitor:
            options = Options(flags.time_limit, seed=flags.seed)
            result = revise(
                start, newer, flags.put, options, monitor, not flags.no_layout, flags.fewest_moves
            )
        after = keep_aboard(start, result.plan)
        write_result(output, after)
    for change in result.rebooked:
        is_gone = change.new is None and change.lot in start.voyage.lots
        print(
            f"  {change.kind}: {change.lot.id}: {change.details(start.voyage if is_gone else after.voyage)}"
        )
    status = print_verdict(evaluate(after), most_reasons=10)
    print(f"Wrote {flags.output}: {result.summary}")
    return status


def check(flags: Namespace) -> int:
    evaluation = evaluate(apply_call_flags(read_plan(flags.file), flags))
    print_listing(port_totals(evaluation))
    print_stays(evaluation)
    voyage = evaluation.plan.voyage
    if legs := conditions(evaluation.plan):
        print()
        print_listing(conditions_table(voyage, legs))
    for leg, departure in enumerate(legs):
        if departure.pumping:
            print(f"{voyage.trip_name((leg, leg + 1))}: {pumping_note(departure)}")
    for warning in rehandlings(evaluation):
        print(warning)
    return print_verdict(evaluation)


def ships(_: Namespace) -> int:
    rows = [("Name", "Ship", "Deck settings", "Decks", "CEU", "Tallest deck")]
    for name, path in ship_files().items():
        try:
            ship = find_ship(path)
        except InputError as error:
            print(f"Cannot be used: {error}")
            continue
        settings = ", ".join(setting.name for setting in ship.design.deck_settings)
        rows.append(
            (
                name,
                ship.name,
                settings,
                str(len(ship.decks)),
                f"{ship.nominal_capacity / 100:,.0f}",
                f"{max(ship.heights_m.values()):.2f} m",
            )
        )
    print_table(rows, left=3)
    return 0


def generate(flags: Namespace) -> int:
    if flags.output.suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise InputError(f"{flags.output}: a generated list is CSV, so give it the ending .csv")
    ship = ship_from(flags)
    # Nobody wants a ship under 2% full, so 0.8 means 80%.
    load = flags.load / 100 if flags.load > 2 else flags.load
    voyage = generator.generate(ship, load, flags.ports, flags.conflict_ratio, flags.seed)
    write_bytes(flags.output, booking_list(voyage))
    peak, ratio = (
        max(map(voyage.booked, voyage.legs)) / ship.capacity,
        generator.conflict_ratio(voyage.volumes),
    )
    print(
        f"Wrote {flags.output}: {counted(voyage.units, 'vehicle')}, peak load {peak:.1%}, conflict ratio {ratio:.2f}"
    )
    return 0


def compare(flags: Namespace) -> int:
    methods = {name: method_named(name) for name in flags.methods}
    start = plan_from(flags)
    if flags.output and not flags.output.is_dir():
        raise InputError(f"{flags.output}: there is no such folder")
    rows = [["Method", *headings(start)]]
    if start.parcels:
        rows.append(
            [
                "saved plan",
                *figures(Outcome(start, 0, 0, 0)).cells(),
                *stability_cells(start),
            ]
        )
    with ExitStack() as claims, terminal_monitor() as monitor:
        paths = {name: flags.output / f"{name}{SUFFIX}" for name in methods if flags.output}
        files = {name: claims.enter_context(lock_for_writing(path)) for name, path in paths.items()}
        for name, method in methods.items():
            if monitor.stopped():
                break
            outcome = stow(start, method, options_from(flags), monitor, layout=not flags.no_layout)
            rows.append([name, *figures(outcome).cells(), *stability_cells(outcome.plan)])
            if flags.output:
                write_result(files[name], outcome.plan)
    if booklet := start.ship.design.stability:
        print(f"Ballast is the average over all legs. {caution(booklet)}")
    print_table(rows)
    return 0
