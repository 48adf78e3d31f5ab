"""Opening a list in the window, where an encoding that is not certain is asked for."""

import html
from pathlib import Path

from PySide6.QtWidgets import QInputDialog, QWidget

from stowgui.formats.bookings.sheets.cells import Sheets, read_sheets
from stowgui.formats.files import UnknownEncoding

LIST_KINDS = "*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt *.xml *.htm *.html"
_ENCODINGS = {
    "Western European (cp1252)": "cp1252",
    "Central European (cp1250)": "cp1250",
    "Cyrillic (cp1251)": "cp1251",
    "Japanese (cp932)": "cp932",
    "Korean (cp949)": "cp949",
    "Simplified Chinese (gb18030)": "gb18030",
    "Traditional Chinese (cp950)": "cp950",
    "Old Mac (mac_roman)": "mac_roman",
    "DOS (cp850)": "cp850",
}


def list_sheets(parent: QWidget, path: Path) -> Sheets | None:
    try:
        if not (sheets := read_sheets(path)).sample_word:
            return sheets
        sample = f" Read as Western European, it contains “{html.escape(sheets.sample_word)}”."
    except UnknownEncoding:
        sample = ""
    question = f"{html.escape(path.name)} is not UTF-8.{sample} Which <b>encoding</b> is it in?"
    name, is_chosen = QInputDialog.getItem(
        parent, "Text encoding", question, list(_ENCODINGS), editable=False
    )
    return read_sheets(path, _ENCODINGS[name]) if is_chosen else None
