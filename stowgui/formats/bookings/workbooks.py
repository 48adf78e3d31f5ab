"""XLSX, XLS and ODS, with the size checks that must come before they are unpacked."""

import io
import re
import zipfile
from typing import Any

from stowgui.formats.bookings.headings import fields_in
from stowgui.formats.bookings.limits import Extent
from stowgui.formats.bookings.numbers import looks_numeric
from stowgui.formats.files import MAX_BYTES
from stowgui.model.errors import InputError
from stowgui.model.words import letter_index

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]{1,3})(\d{1,9})"[^>]*(?<!/)>')
_ODS_TAG = re.compile(rb"<table:(?:covered-)?table(-row|-cell|)((?: [^<>]*)?)/?>")
_ODS_REPEATS = re.compile(rb"-repeated=.(\d{1,18})")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def workbook_sheets(data: bytes, source: str) -> dict[str, list[list[Any]]]:
    """The visible sheets."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        if data.startswith(_ZIP):
            _check_size(data, source)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        extent = Extent(source)
        return {
            sheet.name: _rows(workbook.get_sheet_by_name(sheet.name), extent)
            for sheet in workbook.sheets_metadata
            if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet
        }
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the reader's Rust code is not an Exception.
        raise InputError(f"{source}: the workbook is damaged or protected by a password ({error})") from error


def _check_size(data: bytes, source: str) -> None:
    extent = Extent(source)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
            raise InputError(f"{source}: unpacks to more than the limit of {MAX_BYTES // 1_000_000} MB")
        for member in archive.infolist():
            # Reading every member also proves that it is no larger than it claims.
            content = archive.read(member)
            rows, columns = (
                _ods_extent(content) if member.filename == "content.xml" else _xlsx_extent(content)
            )
            extent.reach(rows, columns)
            extent.next_sheet()


def _xlsx_extent(xml: bytes) -> tuple[int, int]:
    cells = _FILLED_CELL.findall(xml)
    columns = (letter_index(column.decode()) + 1 for column in {column for column, _ in cells})
    return max((int(row) for _, row in cells), default=0), max(columns, default=0)


def _ods_extent(xml: bytes) -> tuple[int, int]:
    rows = columns = row = column = 0
    for kind, attributes in _ODS_TAG.findall(xml):
        repeats = int(match[1]) if (match := _ODS_REPEATS.search(attributes)) else 1
        if not kind:
            row = 0
        elif kind == b"-row":
            row, column = row + repeats, 0
        else:
            column += repeats
            if b"value" in attributes:
                rows, columns = max(rows, row), max(columns, column)
    return rows, columns


def _rows(sheet: Any, extent: Extent) -> list[list[Any]]:
    extent.next_sheet()
    if sheet.end:
        extent.reach(sheet.end[0] + 1, sheet.end[1] + 1)
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    # Text merged down a column, as ports often are, stands for each row. A merged number would count twice.
    counts = {at for row in rows[:100] for at, cell in enumerate(row) if fields_in([cell]) == {"units"}}
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        value = rows[top][left] if top < len(rows) and left < len(rows[top]) else None
        if isinstance(value, str) and not (left in counts and looks_numeric(value.strip())):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = value
    return rows
