"""The order of ports, where a file gives it: in a title, a footnote, a side column or another sheet."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile
from typing import NamedTuple

from stowgui.formats.bookings.numbers import looks_numeric, number
from stowgui.formats.bookings.outcome import Cell, Reading, text_of
from stowgui.formats.bookings.words.captions import roles_in
from stowgui.formats.bookings.words.vocabulary import mentions, plain, words_of

_ARROW = re.compile(r"[-=]*>+|[→⇒➔➜⟶»▶►]")
_DASH = re.compile("[-–—~〜～]")
_ANY_BREAK = re.compile(r"[-=]*>+|[→⇒➔➜⟶»▶►,;/、–—]| - ")
_LONGEST_COLUMN = 70


class _Calls(NamedTuple):
    ports: list[str]
    is_labelled: bool
    """It is called a rotation, so it holds even against the bookings."""


def stated_rotation(reading: Reading, ports: list[str], trips: list[tuple[str, str]]) -> tuple[str, ...]:
    """Empty unless the file gives one order that has all these ports."""
    finder = _PortFinder(ports)
    lines = [(finder.in_line(cells), roles_in(" ".join(map(text_of, cells)))) for cells in reading.notes]
    parts = [(calls, roles) for calls, roles in lines if calls.ports]
    # Load ports and discharge ports may each have a line.
    parts.sort(key=lambda part: part[1] == ["pod"])
    joined = _Calls([port for port, _ in groupby(port for calls, _ in parts for port in calls.ports)], False)
    whole = [calls for calls, _ in parts] + [finder.in_column(cells) for cells in _labelled_columns(reading)]
    is_numbered = all(port.isdecimal() for port in ports)

    def holds(calls: _Calls) -> bool:
        is_complete = bool(ports) and set(ports) <= set(calls.ports)
        return is_complete and (calls.is_labelled or (not is_numbered and _carries(calls.ports, trips)))

    found = list(filter(holds, whole)) or list(filter(holds, [joined]))
    orders = {tuple(calls.ports) for calls in found}
    return orders.pop() if len(orders) == 1 else ()


def _carries(order: list[str], trips: list[tuple[str, str]]) -> bool:
    return all(pod in order[order.index(pol) + 1 :] for pol, pod in trips)


def _labelled_columns(reading: Reading) -> Iterator[list[Cell]]:
    """What stands under a caption such as "Rotation", or in the column next to that."""
    unused = reading.unused_columns
    beside = [
        [row[at] for at in unused]
        for row in [list[Cell](reading.headers), *(row.cells for row in reading.rows[:_LONGEST_COLUMN])]
    ]
    for grid in (reading.margins, beside, reading.notes[len(reading.margins) :]):
        for top, row in enumerate(grid):
            for at in (
                at for at, cell in enumerate(row) if isinstance(cell, str) and mentions(cell, "rotation")
            ):
                block = [
                    [*cells[max(at - 1, 0) : at + 2], "", ""]
                    for cells in grid[top + 1 : top + _LONGEST_COLUMN]
                ]
                for column in (0, 1) if at == 0 else (1, 2):
                    yield _in_sequence(block, column)


def _in_sequence(block: list[list[Cell]], column: int) -> list[Cell]:
    """Numbers beside the ports give their order, whichever way the rows are sorted."""
    first = next((at for at, row in enumerate(block[:3]) if len(row) > column and row[column] != ""), 0)
    rows = list(takewhile(lambda row: len(row) > column and row[column] != "", block[first:]))
    for side in (column - 1, column + 1):
        numbered = {
            number(row[side], "."): row for row in rows if 0 <= side < len(row) and looks_numeric(row[side])
        }
        if len(numbered) >= len(rows) - 1 and set(numbered) == set(range(1, len(numbered) + 1)) and numbered:
            return [numbered[place][column] for place in range(1, len(numbered) + 1)]
    return [row[column] for row in rows]


class _PortFinder:
    def __init__(self, ports: Sequence[str]) -> None:
        self._ports = {plain(port): port for port in ports}
        names = "|".join(map(re.escape, sorted(self._ports, key=len, reverse=True))) or "(?!)"
        self._pattern = re.compile(f"(?<![a-z0-9])(?:{names})(?![a-z0-9])")

    def _named_in(self, text: str) -> list[str]:
        return [self._ports[name] for name in self._pattern.findall(plain(text))]

    def in_line(self, cells: list[Cell]) -> _Calls:
        texts = [text_of(cell) for cell in cells if cell != ""]
        is_labelled = any(mentions(text, "rotation") for text in texts)
        chains = [text for text in texts if self._named_in(text)]
        is_ordered = any(
            _ARROW.search(text) or (_DASH.search(text) and len(self._named_in(text)) > 1) for text in chains
        )
        is_lone_call = (
            len(chains) == 1 and len(self._named_in(chains[0])) == 1 and len(roles_in(" ".join(texts))) == 1
        )
        if not (is_labelled or is_ordered or is_lone_call):
            return _Calls([], False)
        ports = [
            port for text in chains for port in self._calls(text, is_labelled or bool(_ARROW.search(text)))
        ]
        return _Calls([port for port, _ in groupby(ports)], is_labelled)

    def in_column(self, cells: list[Cell]) -> _Calls:
        texts = [text for text, _ in groupby(map(text_of, cells))]
        # A heading such as "Port" may stand between the caption and the ports.
        texts = [text for text in texts if self._named_in(text) or not mentions(text, "labels")]
        ports = [port for text in texts for port in self._calls(text, True)]
        # A port on every row of the list is a detail of each booking.
        return _Calls(ports if len(ports) <= len(set(ports)) * 1.5 else [], True)

    def _calls(self, text: str, with_others: bool) -> list[str]:
        """`with_others` keeps the calls at which nothing is booked."""
        label, colon, rest = text.replace("：", ":").partition(":")
        has_label = colon and not self._named_in(label)
        pieces = [rest if has_label else text]
        if not any(_ANY_BREAK.search(port) for port in self._ports):
            pieces = (_ARROW if _ARROW.search(text) else _ANY_BREAK).split(pieces[0])
        calls = []
        for piece in map(str.strip, pieces):
            is_a_name = (
                0 < len(piece.split()) <= 3
                and bool(re.fullmatch(r"[^\W\d][^\d:]+", piece))
                and not roles_in(piece)
            )
            is_call = (
                with_others
                and is_a_name
                and not mentions(piece, "rotation")
                and not {"eta", "etd", "mv"} & set(words_of(piece))
            )
            calls += self._named_in(piece) or [piece] * is_call
        return calls
