"""Ditto marks, merged cells and blanks that stand for the cell above."""

from itertools import pairwise

from stowgui.formats.bookings.numbers import looks_numeric, number
from stowgui.formats.bookings.outcome import Reading, Row, rows_named, text_of
from stowgui.formats.bookings.words.headings import NUMERIC, PORTS
from stowgui.formats.bookings.words.vocabulary import mentions, says

_SUMMED = ("units", "total_ceu", "total_weight")


def fill_from_above(reading: Reading) -> None:
    _fill_dittos(reading)
    if any(row.merged for row in reading.rows):
        _share_merged_counts(reading)
    if all(row.cells[reading.columns[name]] != "" for row in reading.rows for name in PORTS):
        return
    rows = _cargo_rows(reading)
    filled = {name: _blanks_meaning_above(reading, rows, name) for name in PORTS}
    for name, other in zip(PORTS, reversed(PORTS), strict=True):
        filled[name] |= {at for at in filled[other] if reading.cell(rows[at], name) == ""}
    for name, blanks in filled.items():
        _fill(reading, rows, name, blanks)
        if blanks:
            side = "load" if name == "pol" else "discharge"
            reading.caution(
                f"A blank {side} port is read as the port above it: "
                f"{rows_named(rows[at] for at in sorted(blanks))}."
            )
    for name in ("booking", "shipper"):
        _fill(reading, rows, name, filled["pol"] & filled["pod"])


def _fill_dittos(reading: Reading) -> None:
    changed = []
    for name, at in reading.columns.items():
        cells = {row.cells[at] for row in reading.rows} if name != "chassis" else ()
        marks = {
            cell for cell in cells if isinstance(cell, str) and not cell.isdigit() and says(cell, "ditto")
        }
        for above, row in pairwise(reading.rows) if marks else ():
            if row.cells[at] in marks:
                row.cells[at] = (
                    above.cells[at] if has_figures(reading, above) or "units" not in reading.columns else ""
                )
                changed.append(row)
    if changed:
        changed.sort(key=lambda row: row.number)
        reading.assumptions.append(f"Ditto marks stand for the cell above: {rows_named(changed)}.")


def _share_merged_counts(reading: Reading) -> None:
    """A measure merged over rows is that of each. A count or a total would be counted twice."""
    summed = [
        name
        for name in _SUMMED
        if name in reading.columns and name.removeprefix("total_") not in reading.columns.keys() - {name}
    ]
    telling = {
        reading.columns[name] for name in (*PORTS, *NUMERIC, "model", "chassis") if name in reading.columns
    }
    runs: list[list[Row]] = []
    for row in reading.rows:
        if row.merged and runs and any(reading.columns[name] in row.merged for name in summed):
            runs[-1].append(row)
        else:
            runs.append([row])
    for top, *rest in (run for run in runs if len(run) > 1):
        is_count_of_rows = summed == ["units"] and number(reading.cell(top, "units"), None) == 1 + len(rest)
        if is_count_of_rows and len({reading.cell(row, "chassis") for row in (top, *rest)}) > len(rest):
            for row in (top, *rest):
                row.cells[reading.columns["units"]] = 1.0
            continue
        for row in rest:
            if all(at in row.merged or row.cells[at] == "" for at in telling):
                row.skipped = "part of the row above"
            else:
                row.fault = f"its count or total is merged with row {top.number}, so its share is not known"
                if any(reading.columns[name] in row.merged for name in summed if name != "units"):
                    top.fault = f"its total is merged with row {row.number}, so its share is not known"


def has_figures(reading: Reading, row: Row) -> bool:
    return any(looks_numeric(reading.cell(row, name)) for name in NUMERIC)


def _cargo_rows(reading: Reading) -> list[Row]:
    """Without the notes and totals, whose blanks mean nothing."""
    rows: list[Row] = []
    counts: list[float] = []
    overall = 0.0
    for row in reading.rows:
        count = number(reading.cell(row, "units"), None) or 0.0
        ports = [reading.cell(row, name) for name in PORTS]
        if not (has_figures(reading, row) or reading.cell(row, "chassis")):
            continue
        is_labelled = not all(ports) and any(mentions(text_of(cell), "totals") for cell in row.cells)
        describes = any(reading.cell(row, name) != "" for name in ("model", "chassis", "height"))
        is_sum = not any(ports) and count > 0 and len(counts) > 1 and count in (sum(counts), overall)
        if is_labelled or is_sum or not (any(ports) or describes):
            counts = []
        else:
            rows.append(row)
            counts.append(count)
            overall += count
    return rows


def _blanks_meaning_above(reading: Reading, rows: list[Row], name: str) -> set[int]:
    """Where a port is written once for its group, or once for its booking. A lone blank is a mistake."""
    other = "pod" if name == "pol" else "pol"
    blanks = {at for at, row in enumerate(rows) if reading.cell(row, name) == ""}
    written = [at for at in range(len(rows)) if at not in blanks]
    is_inner = any(reading.cell(row, other) == "" for row in rows)
    repeats = any(
        reading.cell(rows[above], name) == reading.cell(rows[at], name)
        and not (is_inner and reading.cell(rows[at], other) not in ("", reading.cell(rows[above], other)))
        for above, at in pairwise(written)
    )
    is_by_booking = all((at in blanks) == (reading.cell(row, "booking") == "") for at, row in enumerate(rows))
    # One further model of a booking is no mistake, unless it could be the booking's total.
    is_further_model = is_by_booking and all(
        reading.cell(rows[at], other) == ""
        and all(
            reading.cell(rows[at], field) != reading.cell(rows[at - 1], field) for field in ("model", "units")
        )
        for at in blanks
    )
    is_convention = len(blanks) > 1 and (is_by_booking or not repeats)
    return blanks if 0 not in blanks and (is_convention or is_further_model) else set()


def _fill(reading: Reading, rows: list[Row], name: str, blanks: set[int]) -> None:
    for at in sorted(blanks) if name in reading.columns else ():
        if reading.cell(rows[at], name) == "":
            rows[at].cells[reading.columns[name]] = reading.cell(rows[at - 1], name)
