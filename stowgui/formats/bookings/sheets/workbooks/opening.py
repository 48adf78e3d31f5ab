"""XLSX, XLS and ODS. calamine gives the values, once the search for marks has shown that they fit in memory."""

import io
import zipfile
import zlib
from xml.parsers.expat import ExpatError

from stowgui.formats.bookings.sheets.limits import Extent
from stowgui.formats.bookings.sheets.other_formats import refuse_archive
from stowgui.formats.bookings.sheets.workbooks.binary import check_xlsb, xls_marks
from stowgui.formats.bookings.sheets.workbooks.marks import Grid, Marks
from stowgui.formats.bookings.sheets.workbooks.ods import ods_marks
from stowgui.formats.bookings.sheets.workbooks.xlsx import xlsx_marks
from stowgui.formats.files import MAX_BYTES
from stowgui.model.errors import InputError
from stowgui.model.unchecked import Unchecked

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def workbook_sheets(data: bytes, source: str) -> dict[str, tuple[Grid, Marks]]:
    """The visible sheets."""
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    try:
        found, is_ods = (
            _archive_marks(data, source)
            if data.startswith(_ZIP)
            else (xls_marks(data, Extent(source)), False)
        )
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets, extent = {}, Extent(source)
        for entry in workbook.sheets_metadata:
            if entry.visible == SheetVisibleEnum.Visible and entry.typ == SheetTypeEnum.WorkSheet:
                # calamine has no merged cells for ODS, whose marks hold them already.
                sheet = workbook.get_sheet_by_name(entry.name, load_merged_cells=not is_ods)
                marks = found.get(entry.name, Marks(unchecked=Unchecked.CELL_FORMATS))
                extent.next_sheet()
                if sheet.end:
                    extent.reach(sheet.end[0] + 1, sheet.end[1] + 1)
                for corner, (bottom, _) in [] if is_ods else sheet.merged_cell_ranges:
                    marks.merged_down[corner] = bottom - corner[0] + 1
                sheets[entry.name] = sheet.to_python(skip_empty_area=False), marks
        return sheets
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError as error:
        raise InputError(f"{source}: the workbook is protected by a password; save it without one") from error
    except (zipfile.BadZipFile, zlib.error, ExpatError) as error:
        raise InputError(f"{source}: the workbook is damaged ({error})") from error
    except BaseException as error:  # A panic in the reader's Rust code is not an Exception.
        raise InputError(
            f"{source}: stowgui failed to read this workbook ({type(error).__name__}: {error}). "
            "If a spreadsheet program opens it, save it from there as CSV"
        ) from error


def _archive_marks(data: bytes, source: str) -> tuple[dict[str, Marks], bool]:
    """The marks by sheet, and whether the workbook is ODS."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
            raise InputError(f"{source}: unpacks to more than the limit of {MAX_BYTES // 1_000_000} MB")
        # Reading every member proves that it is no larger than it claims.
        if damaged := archive.testzip():
            raise zipfile.BadZipFile(damaged)
        names = archive.namelist()
        if "content.xml" in names:
            return ods_marks(archive, Extent(source)), True
        if "xl/workbook.bin" in names:
            check_xlsb(archive, Extent(source))
            return {}, False
        refuse_archive(names, source)
        return xlsx_marks(archive, Extent(source)), False
