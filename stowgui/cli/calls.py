"""The flags that set the gangs, rates and arrival of port calls, and the table of port stays."""

from argparse import ArgumentParser, Namespace
from contextlib import suppress
from typing import Any

from stowgui.api import set_call
from stowgui.cli.printing import print_listing
from stowgui.formats.stay_lists import describe_hold_up, describe_limits, hours_by_gangs, stay_list
from stowgui.model.call_setting import USUAL_CARS_PER_HOUR, USUAL_GANGS, USUAL_HEAVY_PER_HOUR
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.rules.evaluator import Evaluation
from stowgui.scheduling.stays import port_stays

_FLAGS = {
    "gangs": ("[PORT=]N", f"the number of gangs at every call, or at one port (assumed: {USUAL_GANGS})"),
    "cars_per_hour": ("[PORT=]N", f"cars that one gang moves in an hour (assumed: {USUAL_CARS_PER_HOUR:g})"),
    "heavy_per_hour": (
        "[PORT=]N",
        f"units over 3.5 t that one gang moves in an hour (assumed: {USUAL_HEAVY_PER_HOUR:g})",
    ),
    "arrival": ("PORT=TIME", 'the time of arrival, such as "Bremerhaven=2027-03-14 06:00"'),
}


def add_call_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("port stays; each may be repeated").add_argument
    for name, (form, text) in _FLAGS.items():
        add(_flag(name), action="append", default=[], metavar=form, help=text)


def apply_call_flags(plan: Plan, flags: Namespace) -> Plan:
    for name in _FLAGS:
        # A figure for one port overrides that for all, whichever is typed first.
        for text in sorted(getattr(flags, name), key=lambda text: "=" in text):
            port, equals, value = map(str.strip, text.rpartition("="))
            figure: dict[str, Any] = {name: value if name == "arrival" else _as_number(value)}
            try:
                plan = set_call(plan, port if equals else None, **figure)
            except InputError as error:
                raise InputError(f"{_flag(name)}: {error}") from error
    return plan


def print_stays(evaluation: Evaluation) -> None:
    plan, listing = evaluation.plan, stay_list(evaluation)
    if not plan.parcels:
        return
    filled = (name for at, name in enumerate(listing.headers[:-1]) if any(row[at] for row in listing.rows))
    for table in (listing.only(*filled), hours_by_gangs(evaluation)):
        print()
        print_listing(table)
    for stay in port_stays(evaluation):
        if stay.jobs:
            print(f"{plan.voyage.title(stay.port)}: {describe_hold_up(plan, stay)}")
    print(describe_limits(plan))


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _as_number(text: str) -> float | str:
    """What is no number is left for the API to refuse."""
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    return text
