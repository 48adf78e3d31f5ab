"""Jobs that span formats, planning and drawing, shared by the API, the command line and the window."""

from dataclasses import replace
from pathlib import Path

from stowgui.folders import bundled
from stowgui.formats import ogc
from stowgui.formats.bookings.reader import interpret
from stowgui.formats.bookings.reading import Choices
from stowgui.formats.bookings.sheets import read_sheets
from stowgui.formats.files import write_bytes
from stowgui.formats.library import find_ship
from stowgui.formats.lists import LISTS
from stowgui.formats.pdf_options import PdfOptions
from stowgui.formats.plan_file import json_by_lines
from stowgui.formats.report import report
from stowgui.formats.spreadsheets import csv_bytes, xlsx_bytes
from stowgui.linux_packages import DEBIAN_PACKAGES
from stowgui.model.errors import InputError
from stowgui.model.plan import Plan
from stowgui.planning.cfb import empty_plan
from stowgui.rules.evaluator import Evaluation

EXPORT_FORMATS = ("pdf", "xlsx", "csv", "json", "ogc")
_SAMPLES = {
    "asia-europe": ("Asia to Europe", "pctc-7500"),
    "backtracking": ("Backtracking lesson", "teaching"),
}


def instance_plan(path: Path, seed: int = 0) -> Plan:
    ship, voyage, contest = ogc.read_instance(path)
    return replace(empty_plan(ship, voyage, seed), contest=contest)


def sample_plan(name: str) -> Plan:
    title, ship = _SAMPLES[name]
    voyage = interpret(read_sheets(bundled("resources") / "samples" / f"{name}.csv"), Choices()).settled()
    return empty_plan(find_ship(bundled("ship_library") / f"{ship}.toml"), replace(voyage, name=title))


def export_kind(path: Path, kind: str | None) -> str:
    """With no `kind`, the path's ending decides."""
    return kind or path.suffix.lower().lstrip(".")


def write_export(
    evaluation: Evaluation,
    path: Path,
    kind: str | None = None,
    pdf: PdfOptions | None = None,
    listing: str = "cargo",
) -> None:
    match export_kind(path, kind):
        case "pdf":
            data = _pdf(evaluation, pdf or PdfOptions())
        case "xlsx":
            data = xlsx_bytes(evaluation)
        case "csv":
            data = csv_bytes(LISTS[listing](evaluation))
        case "json":
            data = json_by_lines(report(evaluation)).encode()
        case "ogc":
            data = json_by_lines(ogc.solution(evaluation)).encode()
        case _:
            raise InputError(f"{path}: the name must end in .pdf, .xlsx, .csv or .json")
    write_bytes(path, data)


def _pdf(evaluation: Evaluation, options: PdfOptions) -> bytes:
    try:
        from stowgui.drawing.pdf.document import Booklet
    except ImportError as error:
        raise qt_missing(error) from error
    return Booklet(evaluation, options).pdf()


def qt_missing(error: Exception) -> InputError:
    return InputError(
        f"Qt cannot start ({error}). On Debian or Ubuntu, run:\n  sudo apt-get install {' '.join(DEBIAN_PACKAGES)}"
    )
