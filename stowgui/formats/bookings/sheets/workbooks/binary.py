"""The marks of Excel's binary workbooks, XLS and XLSB."""

import io
import struct
from collections.abc import Iterator
from zipfile import ZipFile

from stowgui.formats.bookings.sheets.limits import Extent
from stowgui.formats.bookings.sheets.workbooks.marks import Marks, Style, unit_of_format
from stowgui.model.unchecked import Unchecked

_ROW_RECORD = 0
_VALUE_RECORDS = range(2, 12)
_CONDITION_RECORD = 0x1B1
_HAS_NUMBER_FORMAT, _HAS_FONT, _STRIKEOUT = 1 << 25, 1 << 26, 1 << 7


def xls_marks(data: bytes, extent: Extent) -> dict[str, Marks]:
    """Empty if the workbook is one that only calamine can read."""
    import xlrd
    from xlrd.compdoc import CompDoc

    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        units = {key: unit_of_format(code.format_str or "") for key, code in book.format_map.items()}
        styles = [
            Style(bool(book.font_list[style.font_index].struck_out), units.get(style.format_key, ""))
            for style in book.xf_list
        ]
        stream = CompDoc(data, logfile=io.StringIO()).get_named_stream("Workbook")
        unchecked = Unchecked.CONDITIONAL_FORMAT if _has_striking_condition(stream or b"") else None
    except Exception:  # xlrd has no one error for what it cannot read.
        return {}
    sheets = {}
    for sheet in book.sheets():
        marks = sheets[sheet.name] = Marks({at for at, row in sheet.rowinfo_map.items() if row.hidden})
        marks.unchecked = unchecked
        extent.next_sheet()
        for row in range(sheet.nrows):
            for column, kind in enumerate(sheet.row_types(row)):
                if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    continue
                extent.reach(row + 1, column + 1)
                if (style := sheet.cell_xf_index(row, column)) < len(styles):
                    marks.add_style((row, column), styles[style])
                if kind == xlrd.XL_CELL_ERROR:
                    marks.broken[row, column] = xlrd.error_text_from_code.get(
                        sheet.cell_value(row, column), "#N/A"
                    )
    return sheets


def _has_striking_condition(stream: bytes) -> bool:
    """On any sheet. xlrd passes over conditional formats, which are the CF records of [MS-XLS]."""
    at = 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        if kind == _CONDITION_RECORD:
            flags, is_custom, length = struct.unpack_from("<IHH", stream, at + 10)
            font = at + 16 + ((length if is_custom & 1 else 2) if flags & _HAS_NUMBER_FORMAT else 0)
            # One byte has the font's style, and the other says which bits of that to ignore.
            if flags & _HAS_FONT and stream[font + 68] & ~stream[font + 88] & _STRIKEOUT:
                return True
        at += 4 + size
    return False


def check_xlsb(archive: ZipFile, extent: Extent) -> None:
    """Only its size is checked: no library at hand gives its marks."""
    for name in archive.namelist():
        if "worksheets/" in name and name.endswith(".bin") and "binaryIndex" not in name:
            extent.next_sheet()
            row = 0
            for kind, first_number in _records(archive.read(name)):
                if kind == _ROW_RECORD:
                    row = first_number
                elif kind in _VALUE_RECORDS:
                    extent.reach(row + 1, first_number + 1)


def _records(data: bytes) -> Iterator[tuple[int, int]]:
    """Each record's kind, and the row or column with which it begins."""
    at = 0

    def seven_bit_number() -> int:
        nonlocal at
        value = 0
        for shift in (0, 7, 14, 21):
            value, at = value | (data[at] & 127) << shift, at + 1
            if data[at - 1] < 128:
                break
        return value

    while at < len(data):
        kind, size = seven_bit_number(), seven_bit_number()
        yield kind, int.from_bytes(data[at : at + 4], "little")
        at += size
