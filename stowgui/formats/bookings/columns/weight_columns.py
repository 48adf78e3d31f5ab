"""Of several weights, the one that the ship carries: verified before booked, and gross before net."""

from stowgui.formats.bookings.numbers import holds_quantities, number
from stowgui.formats.bookings.outcome import Choices, Reading
from stowgui.formats.bookings.words.headings import NUMERIC, WEIGHT_UNITS
from stowgui.formats.bookings.words.vocabulary import mentions

_KINDS = ("tare", "verified", "gross", "net")


def choose_weight_columns(
    reading: Reading, choices: Choices, columns: list[int], has_total: bool
) -> list[int]:
    """Those of the `columns` that are left to choose from. A net weight gets its tare."""
    filled = [at for at in columns if at not in reading.blank_columns] or columns
    kinds: dict[str, list[int]] = {kind: [] for kind in (*_KINDS, "")}
    for at in filled:
        kinds[_kind(reading.headers[at])].append(at)
    # Beside a net weight, a heading need not be known in full to matter: "Trailer tare".
    others = [
        at
        for at in reading.unused_with_values
        if at not in columns and holds_quantities(reading.column(at)) and _may_be_a_weight(reading, at)
    ]
    if kinds["net"] and not kinds["tare"]:
        kinds["tare"] = [at for at in others if _kind(reading.headers[at]) == "tare"]
    if kinds["net"] and kinds["tare"]:
        # A plated weight is the most that a unit may weigh, not its actual weight.
        kinds["gross"] = [at for at in kinds["gross"] if not mentions(reading.headers[at], "plated")]
    booked = kinds["gross"] + kinds[""]
    if kinds["verified"]:
        return _fill_verified_weights(reading, kinds["verified"], booked)
    if has_total and not booked and not (kinds["net"] and kinds["tare"]):
        return []
    if not booked and not (kinds["tare"] and kinds["net"]) and "tare" not in choices.columns:
        _check_whether_laden(reading, filled[0], others if kinds["net"] else [])
    if kinds[""] and kinds["net"] and not kinds["gross"] and not kinds["tare"]:
        _check_whether_tare(reading, kinds[""][0], kinds["net"][0])
    if kinds["gross"] or not kinds["tare"] or "tare" in choices.columns:
        return booked or kinds["net"] or filled
    tare = kinds["tare"][0]
    if booked:
        _check_whether_gross(reading, booked[0], tare)
        return booked
    loads = kinds["net"] or [
        at
        for at in reading.unused_with_values
        if mentions(reading.headers[at], "net") and holds_quantities(reading.column(at))
    ]
    if not loads:
        return filled
    reading.columns["tare"] = tare
    net, empty = reading.column_name(loads[0]), reading.column_name(tare)
    if kinds["net"]:
        reading.caution(f"The weight is column {net} plus the tare in {empty} (--column).")
    else:
        reading.ask(f"Column {net} may be a load to add to the tare in {empty}.", _FLAG, "weight", "tare")
    return loads


_FLAG = "--column weight=COLUMN, with --column tare=COLUMN if that is to be added"


def _kind(header: str) -> str:
    if mentions(header, "with_tare"):
        return "gross"
    if mentions(header, "without_tare"):
        return "net"
    return next((kind for kind in _KINDS if mentions(header, kind)), "")


def _fill_verified_weights(reading: Reading, verified: list[int], booked: list[int]) -> list[int]:
    """A unit that has not been weighed yet has its booked weight, if that is in the same unit."""
    at, headings = verified[0], reading.headings
    for other in booked[:1]:
        rows = [row for row in reading.rows if row.cells[at] in ("", "-", "0", 0) and row.cells[other] != ""]
        if rows and headings[at].unit and headings[at].unit == headings[other].unit:
            for row in rows:
                row.cells[at] = row.cells[other]
            names = reading.column_name(at), reading.column_name(other)
            reading.caution("Where column {} is blank, the weight is read from {}.".format(*names))
    return verified


def _may_be_a_weight(reading: Reading, at: int) -> bool:
    """Ones and noughts under "Empty" are ticks."""
    header = reading.headers[at]
    is_named = reading.headings[at].unit in WEIGHT_UNITS or _kind(header) not in ("", "net")
    is_other = reading.headings[at].field in NUMERIC or mentions(header, "other_things")
    return is_named and not is_other and any((number(cell, None) or 0) > 1 for cell in reading.column(at))


def _check_whether_laden(reading: Reading, at: int, others: list[int]) -> None:
    """A car's net weight or tare is all of it, but a trailer's is not."""
    column = reading.column_name(at)
    if others:
        text = f"Column {column} may be only the load, and {reading.column_name(others[0])} may also be a weight."
        reading.ask(text, _FLAG, "weight", "tare")
    else:
        reading.caution(f"Column {column} is read as the gross weight of vehicle and load (--column).")


def _is_ever_less(reading: Reading, at: int, other: int) -> bool:
    """If it is a hundred times less, it is in tonnes beside kilograms that no heading names."""
    own, others = (WEIGHT_UNITS.get(reading.headings[column].unit) for column in (at, other))
    scale = own / others if own and others else 1
    pairs = ((number(row.cells[at], None), number(row.cells[other], None)) for row in reading.rows)
    return any(weight and more and more / 100 < weight * scale < more for weight, more in pairs)


def _check_whether_tare(reading: Reading, at: int, load: int) -> None:
    if _is_ever_less(reading, at, load):
        text = (
            f"Column {reading.column_name(at)} may be a tare, because it is less than "
            f"{reading.column_name(load)}."
        )
        reading.ask(text, _FLAG, "weight", "tare")


def _check_whether_gross(reading: Reading, at: int, tare: int) -> None:
    text = f"Column {reading.column_name(at)} may not include the tare in {reading.column_name(tare)}."
    if _is_ever_less(reading, at, tare):
        reading.ask(text, _FLAG, "weight", "tare")
    else:
        reading.caution(f"{text} It is read as the gross weight (--column tare=COLUMN adds it).")
