"""Methods side by side."""

from typing import NamedTuple

from stowgui.planning.budget import Outcome

HEADINGS = ("Rehandles", "Unplaced", "Operations", "Steps", "Seconds")


class Figures(NamedTuple):
    rehandles: int
    unplaced: int
    operations: int
    """Vehicles driven on or off: two for each one carried, and two more for each rehandle."""
    steps: int
    seconds: float

    def cells(self) -> list[str]:
        effort = [f"{self.steps:,}", f"{self.seconds:.2f}"] if self.seconds else ["–", "–"]
        return [f"{self.rehandles:,}", f"{self.unplaced:,}", f"{self.operations:,}", *effort]


def figures(outcome: Outcome) -> Figures:
    unplaced, rehandles = outcome.score
    operations = 2 * (outcome.plan.voyage.units - unplaced + rehandles)
    return Figures(rehandles, unplaced, operations, outcome.steps, outcome.seconds)
