"""Loading in progress: the numbered places at the port where she lies, and which of them are filled."""

from dataclasses import dataclass

from stowgui.model.place import Place
from stowgui.model.tally import Difference
from stowgui.model.unchecked import Unchecked


@dataclass(frozen=True)
class Loading:
    port: int
    places: tuple[Place, ...] = ()
    """In the order of work."""
    differences: tuple[Difference, ...] = ()
    """From the bookings, so far. They become the tally when she sails."""
    unchecked: tuple[Unchecked, ...] = ()
    """In the terminal's lists so far."""
