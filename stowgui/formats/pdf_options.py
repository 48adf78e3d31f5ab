"""What goes into a PDF."""

from dataclasses import dataclass

PAPERS = ("A4", "A3", "Letter")
SECTIONS = {
    "summary": "Summary and sign-off",
    "changes": "Changes since the last final revision",
    "sheets": "The whole ship at each port",
    "decks": "Large deck pages with lot labels",
    "discharge": "Every vehicle, numbered for discharge",
    "vehicles": "Every vehicle, numbered for loading",
    "work": "Work order at each port",
    "weights": "Condition and weights on each leg",
    "cargo": "Cargo list",
    "room": "Room left",
}


@dataclass(frozen=True)
class PdfOptions:
    paper: str = "A4"
    sections: tuple[str, ...] = ("summary", "changes", "sheets", "vehicles", "work", "weights", "cargo")
    ports: tuple[int, ...] | None = None
    """Indices of the calls to include. None is all."""
