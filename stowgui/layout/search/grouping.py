"""The search for fewer groups and strays on a deck that has just been parked."""

from stowgui.layout.geometry.records import Table
from stowgui.layout.parking.job import DeckJob
from stowgui.layout.search.deck_solution import DeckSolution
from stowgui.layout.search.gaps import slide_into_gaps
from stowgui.layout.search.local_search import LocalSearch, Stopped
from stowgui.layout.search.strays import reinsert_strays
from stowgui.rules.groups import can_have_strays

_FEW_GROUPS = 8


def gather_groups(job: DeckJob, units: Table, is_late: Stopped) -> Table:
    """Closing the gaps of a tidy deck takes next to no time, so it is done however late it is."""
    if not can_have_strays(job.plan) or not units["is_new"].any():
        return units
    start = DeckSolution(job, units)

    def is_tidy() -> bool:
        return len(start.groups) <= _FEW_GROUPS and not start.tight

    search = LocalSearch(start)
    search.run([slide_into_gaps], lambda: job.is_over_budget or (is_late() and not is_tidy()))
    return search.run([reinsert_strays], lambda: job.is_over_budget or is_late()).units
