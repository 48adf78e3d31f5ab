"""What the planner has set for one port call, as the plan file holds it."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from typing import Annotated, Any

from pydantic import ValidateAs

from stowgui.formats.schema import (
    Index,
    Invalid,
    Number,
    Table,
    Text,
    Whole,
    between,
    build_each,
    locating_errors,
)
from stowgui.model.call_setting import (
    FIRST_YEAR,
    LAST_YEAR,
    MAX_GANGS,
    MAX_PER_HOUR,
    MIN_PER_HOUR,
    CallSetting,
)
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.model.voyage import Voyage
from stowgui.model.words import listed

TIME_FORMAT = "%Y-%m-%d %H:%M"


def parse_arrival(text: str) -> datetime:
    with suppress(ValueError):
        found = datetime.strptime(" ".join(text.replace("T", " ").split()), TIME_FORMAT)
        if FIRST_YEAR <= found.year <= LAST_YEAR:
            return found
    raise Invalid(f'must be a date and time such as 2027-03-14 06:00, not "{text[:40]}"')


Rate = Annotated[Number, between(MIN_PER_HOUR, MAX_PER_HOUR)]


class CallTable(Table):
    port: Index
    gangs: Annotated[Whole, between(1, MAX_GANGS)] | None = None
    cars_per_hour: Rate | None = None
    heavy_per_hour: Rate | None = None
    arrival: Annotated[datetime, ValidateAs(Text, parse_arrival)] | None = None

    def build(self, ports: int) -> CallSetting:
        if self.port >= ports:
            raise Invalid(f"must be from 0 to {ports - 1}, not {self.port}", "port")
        return CallSetting(**self.arguments())


def build_calls(tables: Sequence[CallTable], ports: int) -> tuple[CallSetting, ...]:
    settings = build_each("calls", tables, lambda table: table.build(ports))
    if len({setting.port for setting in settings}) < len(settings):
        raise Invalid("a port is listed twice", "calls")
    return settings


def dump_call(setting: CallSetting) -> dict[str, Any]:
    return CallTable.dump(setting, arrival=setting.arrival and setting.arrival.strftime(TIME_FORMAT))


def read_call_figures(plan: Plan, name: str | None, figures: Mapping[str, object]) -> list[CallSetting]:
    """The settings of the named call, or of all, with those figures changed that are not None."""
    given = {key: value for key, value in figures.items() if value is not None}
    if name is None and "arrival" in given:
        raise InputError("an arrival needs its port")
    with locating_errors("every call" if name is None else name):
        table = CallTable.model_validate({"port": 0} | given)
    ports = range(len(plan.voyage.ports)) if name is None else [_call_named(plan.voyage, name)]
    return [plan.call_setting(port)._replace(**{key: getattr(table, key) for key in given}) for port in ports]


def _call_named(voyage: Voyage, name: str) -> int:
    for names_of in (lambda port: [voyage.calls[port]], voyage.names_of):
        for port in range(len(voyage.ports)):
            if name.strip().casefold() in map(str.casefold, names_of(port)):
                return port
    raise InputError(f"the ship does not call at {name}; it calls at {listed(voyage.calls, 20) or 'no port'}")


def read_figure(key: str, text: str) -> Any:
    """One figure as a planner types it, perhaps with a decimal comma."""
    value: object = text
    for kind in () if key == "arrival" else (float, int):
        with suppress(ValueError):
            value = kind(re.sub(r",(?=\d\d?$)", ".", text))
    try:
        with locating_errors(""):
            return getattr(CallTable.model_validate({"port": 0, key: value}), key)
    except InputError as error:
        raise InputError(str(error).removeprefix(f", {key}: ")) from error
