"""How much work a layout may take. It is counted, not timed, so that the same plan gives the same layout."""

from collections.abc import Callable

_WHOLE_SHIP, _ONE_DECK = 2_400, 400
_UTMOST = 7_000
"""From here on, only what a valid layout cannot do without."""


class Effort:
    """Counted in steps of very roughly a millisecond."""

    def __init__(self, edited_decks: int | None, stopped: Callable[[], bool]) -> None:
        """After an edit, the planner is waiting for just those decks."""
        self._allowed = min(_ONE_DECK * edited_decks, _WHOLE_SHIP) if edited_decks else _WHOLE_SHIP
        self._stopped = stopped
        self._spent = self._deck_limit = 0.0

    def start_deck(self, decks_left: int) -> None:
        """It gets an equal share of what is left."""
        self._deck_limit = self._spent + (self._allowed - self._spent) / decks_left

    def spend(self, steps: float) -> None:
        self._spent += steps

    def can_afford(self, steps: float) -> bool:
        """For work that is only worth a try."""
        return self._spent + steps <= self._deck_limit and not self._stopped()

    @property
    def is_in_hand(self) -> bool:
        """Whether there is enough for another try at a deck."""
        return self._spent < self._allowed and not self._stopped()

    @property
    def is_exhausted(self) -> bool:
        return self._spent > _UTMOST or self._stopped()
