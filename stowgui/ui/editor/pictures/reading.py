"""A PNG, a JPEG or a page of a PDF, as an image that is small enough to work with."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QByteArray, Qt
from PySide6.QtGui import QImage, QImageReader, QPainter

from stowgui.formats.files import read_bytes
from stowgui.model.errors import InputError
from stowgui.model.words import counted

KINDS = "Drawings (*.pdf *.png *.jpg *.jpeg)"
MAX_PIXELS = 80_000_000
_LONGEST_SIDE = 6000
"""Pixels. A ship of 200 m that fills the sheet is then drawn to 4 cm."""


class Sheet(NamedTuple):
    image: QImage
    pages: int = 1


def read_sheet(path: Path, page: int = 1) -> Sheet:
    try:
        changed = path.stat().st_mtime_ns if path.is_file() else None
    except (OSError, ValueError):
        changed = None
    if changed is None:
        raise InputError(f"{path}: there is no such picture")
    return _sheet(path, page, changed)


def forget_sheets() -> None:
    _sheet.cache_clear()


@lru_cache(maxsize=1)
def _sheet(path: Path, page: int, changed: int) -> Sheet:
    data = read_bytes(path)
    if data.startswith((b"\x89PNG", b"\xff\xd8")):
        return Sheet(_on_white(_decode(path, data)))
    if b"%PDF-" in data[:1024]:
        return _render(path, data, page)
    raise InputError(f"{path}: is not a PNG, JPEG or PDF file")


def _decode(path: Path, data: bytes) -> QImage:
    buffer = QBuffer()
    buffer.setData(QByteArray(data))
    reader = QImageReader(buffer)
    reader.setAutoTransform(True)
    width, height = reader.size().width(), reader.size().height()
    if width * height > MAX_PIXELS:
        limit = f"the limit is {MAX_PIXELS // 10**6} million"
        raise InputError(
            f"{path}: has {width:,} × {height:,} pixels; {limit}. Save it at a lower resolution."
        )
    # Qt would fill the rest of a JPEG that is cut short with grey, and say nothing.
    is_cut_short = data.startswith(b"\xff\xd8") and data.rfind(b"\xff\xd9") < data.rfind(b"\xff\xda")
    QImageReader.setAllocationLimit(8 * MAX_PIXELS // 2**20 + 1)
    image = QImage() if is_cut_short else reader.read()
    if image.isNull():
        raise InputError(f"{path}: is damaged or incomplete, and cannot be shown")
    if max(width, height) <= _LONGEST_SIDE:
        return image
    mode = Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
    return image.scaled(_LONGEST_SIDE, _LONGEST_SIDE, *mode)


def _on_white(image: QImage) -> QImage:
    image.setDevicePixelRatio(1)
    opaque = QImage(image.size(), QImage.Format.Format_RGB32)
    opaque.fill(Qt.GlobalColor.white)
    with QPainter(opaque) as painter:
        painter.drawImage(0, 0, image)
    return opaque


def _render(path: Path, data: bytes, page: int) -> Sheet:
    import pypdfium2

    try:
        with pypdfium2.PdfDocument(data) as document:
            if page > len(document):
                raise InputError(f"{path}: has {counted(len(document), 'page')}, and no page {page}")
            leaf = document[page - 1]
            bitmap = leaf.render(scale=_LONGEST_SIDE / max(*leaf.get_size(), 1), prefer_bgrx=True)
            image = QImage(
                bitmap.buffer, bitmap.width, bitmap.height, bitmap.stride, QImage.Format.Format_ARGB32
            )
            return Sheet(image.convertToFormat(QImage.Format.Format_RGB32).copy(), len(document))
    except (pypdfium2.PdfiumError, ValueError) as error:
        cause = "is locked with a password" if "password" in str(error) else "is damaged or incomplete"
        raise InputError(f"{path}: {cause}, and cannot be shown") from error
