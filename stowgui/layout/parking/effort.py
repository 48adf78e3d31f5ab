"""How much work a layout may take. It is counted, not timed, so that the same plan gives the same layout."""

from collections import defaultdict
from collections.abc import Callable

_WHOLE_SHIP, _ONE_DECK = 2_400, 400
_WORTH_A_VEHICLE = 15
_UTMOST = 7_000
"""From here on, only what a valid layout cannot do without."""


class Effort:
    """Counted in steps of very roughly a millisecond."""

    def __init__(self, edited_decks: int | None, stopped: Callable[[], bool]) -> None:
        """After an edit, the planner is waiting for just those decks."""
        self._allowed = min(_ONE_DECK * edited_decks, _WHOLE_SHIP) if edited_decks else _WHOLE_SHIP
        self._stopped = stopped
        self._spent = self._deck_limit = 0.0
        self._deck = 0
        self._spent_on: dict[int, float] = defaultdict(float)

    def start_deck(self, deck: int, decks_left: int) -> None:
        """It gets an equal share of what is left."""
        self._deck = deck
        self._deck_limit = self._spent + (self._allowed - self._spent) / decks_left

    def spend(self, steps: float) -> None:
        self._spent += steps
        self._spent_on[self._deck] += steps

    def can_afford(self, steps: float, at_stake: int) -> bool:
        """For a try that may find floor for some of the vehicles `at_stake`."""
        is_worth_it = steps <= _WORTH_A_VEHICLE * at_stake and not self.is_far_overdrawn
        return (is_worth_it or self._spent + steps <= self._deck_limit) and not self.is_exhausted

    def allows_another_try(self, deck: int) -> bool:
        """Vehicles without floor are worth overrunning for, unless the deck has had a long search."""
        is_fresh = self._spent_on[deck] < _WHOLE_SHIP / 2 and not self.is_far_overdrawn
        return is_fresh and not self._stopped()

    @property
    def is_overdrawn(self) -> bool:
        return self._spent > self._allowed

    @property
    def is_far_overdrawn(self) -> bool:
        return self._spent > 2 * self._allowed

    @property
    def is_exhausted(self) -> bool:
        return self._spent > _UTMOST or self._stopped()
