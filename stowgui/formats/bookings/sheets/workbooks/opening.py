"""XLSX, XLS and ODS. calamine gives the values, once the search for marks has shown that they fit in memory."""

import io
import zipfile

from stowgui.formats.bookings.sheets.limits import Extent
from stowgui.formats.bookings.sheets.other_formats import refuse_archive
from stowgui.formats.bookings.sheets.workbooks.binary import check_xlsb, xls_marks
from stowgui.formats.bookings.sheets.workbooks.marks import Grid, Marks
from stowgui.formats.bookings.sheets.workbooks.ods import ods_marks
from stowgui.formats.bookings.sheets.workbooks.xlsx import xlsx_marks
from stowgui.formats.files import MAX_BYTES
from stowgui.model.errors import InputError

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NO_MARKS = (
    "Hidden rows, struck-through rows and errors cannot be seen in this file. Save it as XLSX to find them."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def workbook_sheets(data: bytes, source: str) -> dict[str, tuple[Grid, Marks]]:
    """The visible sheets."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        found = _archive_marks(data, source) if data.startswith(_ZIP) else xls_marks(data, Extent(source))
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets, extent = {}, Extent(source)
        for entry in workbook.sheets_metadata:
            if entry.visible == SheetVisibleEnum.Visible and entry.typ == SheetTypeEnum.WorkSheet:
                sheet, marks = (
                    workbook.get_sheet_by_name(entry.name),
                    found.get(entry.name, Marks(caution=_NO_MARKS)),
                )
                extent.next_sheet()
                if sheet.end:
                    extent.reach(sheet.end[0] + 1, sheet.end[1] + 1)
                for corner, (bottom, _) in sheet.merged_cell_ranges or ():
                    marks.merged_down[corner] = bottom - corner[0] + 1
                sheets[entry.name] = sheet.to_python(skip_empty_area=False), marks
        return sheets
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the reader's Rust code is not an Exception.
        raise InputError(f"{source}: the workbook is damaged or protected by a password ({error})") from error


def _archive_marks(data: bytes, source: str) -> dict[str, Marks]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
            raise InputError(f"{source}: unpacks to more than the limit of {MAX_BYTES // 1_000_000} MB")
        # Reading every member proves that it is no larger than it claims.
        if damaged := archive.testzip():
            raise zipfile.BadZipFile(damaged)
        names = archive.namelist()
        if "content.xml" in names:
            return ods_marks(archive, Extent(source))
        if "xl/workbook.bin" in names:
            check_xlsb(archive, Extent(source))
            return {}
        refuse_archive(names, source)
        return xlsx_marks(archive, Extent(source))
