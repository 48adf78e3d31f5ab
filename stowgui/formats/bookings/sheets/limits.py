"""How large a list may be. A sheet is held as a full grid, so one stray cell could take all memory."""

from stowgui.model.errors import InputError

MAX_ROWS = 200_000
MOST_LINES = MAX_ROWS + 100
"""A title and a header come on top of the rows."""
MOST_CELLS = 20_000_000


def too_many_rows(source: str) -> InputError:
    return InputError(f"{source}: has more than the limit of {MAX_ROWS:,} rows")


class Extent:
    """The cells that a file's sheets span. Passing a limit is refused on the spot."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.rows = self.columns = self._earlier_sheets = 0

    def next_sheet(self) -> None:
        self._earlier_sheets += self.rows * self.columns
        self.rows = self.columns = 0

    def reach(self, rows: int, columns: int) -> None:
        self.rows, self.columns = max(self.rows, rows), max(self.columns, columns)
        if self.rows > MOST_LINES:
            raise too_many_rows(self.source)
        if self._earlier_sheets + self.rows * self.columns > MOST_CELLS:
            raise InputError(
                f"{self.source}: spans more than the limit of {MOST_CELLS:,} cells "
                f"({self.rows:,} rows of {self.columns:,} columns). Delete what lies outside the list."
            )
