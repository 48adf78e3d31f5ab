"""What goes into a PDF."""

from dataclasses import dataclass

PAPERS = ("A4", "A3", "Letter")
SECTIONS = {
    "summary": "Summary and sign-off",
    "sheets": "The whole ship at each port",
    "decks": "Large deck pages with lot labels",
    "work": "Work order at each port",
    "weights": "Weights on each leg",
    "cargo": "Cargo list",
}


@dataclass(frozen=True)
class PdfOptions:
    paper: str = "A4"
    sections: tuple[str, ...] = ("summary", "sheets", "work", "weights", "cargo")
    ports: tuple[int, ...] | None = None
    """Indices of the calls to include. None is all."""
