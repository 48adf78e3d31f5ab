"""The ports that a list names, and the order in which they are called."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter

from stowgui.formats.bookings.outcome import Choices, Reading, Row, text_of
from stowgui.formats.bookings.rows.rotation import stated_rotation
from stowgui.model.errors import InputError
from stowgui.model.voyage import MAX_PORTS, Trip, Voyage
from stowgui.model.words import listed

PORTS_FLAG = "--ports with the ports in calling order"


def port_key(name: str) -> str:
    """Spellings with the same key are one port."""
    name = unicodedata.normalize("NFKC", name)
    numbered = re.fullmatch(r"0*(\d{1,9})(?:[.,]0+)?", name, re.ASCII)
    return numbered[1] if numbered else "".join(name.casefold().split())


def read_trips(reading: Reading, choices: Choices) -> tuple[tuple[str, ...], dict[Row, Trip]]:
    """The rotation, and the trip of each booking row."""
    named: dict[Row, tuple[str, str]] = {}
    spellings: Counter[str] = Counter()
    for row in reading.rows:
        pol, pod = (text_of(reading.cell(row, name)) for name in ("pol", "pod"))
        if row.skipped:
            continue
        if not (pol and pod):
            row.fault = row.fault or f"it has no {'discharge' if pol else 'load'} port"
        elif not row.fault:
            named[row] = pol, pod
            spellings.update((pol, pod))
    keys = {name: port_key(name) for name in spellings}
    names: dict[str, str] = {}
    for name, _ in spellings.most_common():
        names.setdefault(keys[name], keys[name] if keys[name].isdecimal() else name)
    if len(choices.ports or names) > MAX_PORTS:
        raise InputError(
            f"{reading.source}: {len(choices.ports or names):,} port calls; the limit is {MAX_PORTS}"
        )
    pairs = list(dict.fromkeys((keys[pol], keys[pod]) for pol, pod in named.values()))
    reading.stated_rotation = stated = stated_rotation(
        reading, list(names.values()), [(names[pol], names[pod]) for pol, pod in pairs]
    )
    ports = choices.ports or stated or tuple(names[key] for key in _infer_rotation(reading, pairs, names))
    if len(ports) > MAX_PORTS:
        raise InputError(f"{reading.source}: {len(ports):,} port calls; the limit is {MAX_PORTS}")
    source = ", as the file says" if ports == stated else ""
    reading.assumptions.append(f"Ports are called in the order {', '.join(ports)}{source} (--ports).")
    given, used = ([key for key in map(port_key, order) if key in names] for order in (stated, ports))
    if given and given != used:
        reading.caution(f"The file gives another order of ports: {', '.join(stated)}.")
    if len(set(map(port_key, ports))) < len(ports):
        reading.assumptions.append(
            "Where a port is called twice, cargo takes the shortest trip. To choose the second call, "
            'write "X (2)".'
        )
    found = {pair: _trip(ports, pair, names) for pair in pairs}
    trips = {}
    for row, (pol, pod) in named.items():
        trip = found[keys[pol], keys[pod]]
        if isinstance(trip, str):
            row.fault = trip
        else:
            trips[row] = trip
    return ports, trips


def _infer_rotation(reading: Reading, pairs: list[tuple[str, str]], names: dict[str, str]) -> list[str]:
    if all(key.isdecimal() and key.isascii() and len(key) < 10 for key in names):
        return sorted(names, key=int)
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for pol, pod in pairs:
        sorter.add(pod, *({pol} - {pod}))
    try:
        sorter.prepare()
    except CycleError as error:
        circle = " → ".join(names[key] for key in error.args[1])
        reading.ask(
            f"The trips form a circle ({circle}), so a port must be called twice.", PORTS_FLAG, "ports"
        )
        return list(names)
    stages = []
    while sorter.is_active():
        stages.append(sorter.get_ready())
        sorter.done(*stages[-1])
    if open_ones := [listed((names[key] for key in stage), 6) for stage in stages if len(stage) > 1]:
        text = f"The list does not show the order of the ports {', nor of '.join(open_ones)}."
        reading.ask(text, PORTS_FLAG, "ports")
    return [key for stage in stages for key in stage]


def _trip(ports: Sequence[str], pair: tuple[str, str], names: dict[str, str]) -> Trip | str:
    """A trip, or what is wrong with it."""
    calls = Voyage(ports=tuple(ports)).calls
    ons, offs = (
        [at for at, port in enumerate(ports) if key in (port_key(port), port_key(calls[at]))] for key in pair
    )
    for key, found in zip(pair, (ons, offs), strict=True):
        if not found:
            return f"{names[key]} is not among the ports called (--ports)"
    trips = [(on, off) for on in ons for off in offs if on < off]
    if trips:
        return min(trips, key=lambda trip: trip[1] - trip[0])
    if pair[0] == pair[1]:
        return f"it is loaded and discharged at the same port, {names[pair[0]]}"
    return f"its discharge port {names[pair[1]]} is called before its load port {names[pair[0]]}"


def rotation_from(text: str) -> tuple[str, ...]:
    """Ports as a user types them: `A,B,C`, `A>B>C` or `A -> B -> C`."""
    return tuple(
        " ".join(name.split())
        for name in (re.split("-?>|→", text) if re.search("[>→]", text) else text.split(","))
    )
