"""The numbered places of the loading sheets, by which a tally says where a unit stands."""

from collections.abc import Iterator, Sequence

from stowgui.layout.ways.order import work_at
from stowgui.model.place import Place
from stowgui.model.plan import Plan
from stowgui.model.tally import Loaded
from stowgui.model.words import listed
from stowgui.placement.place_numbers import number_places
from stowgui.rules.evaluator import evaluate
from stowgui.rules.work_order import Operation

_MOST_NAMED = 8


def sheet_places(plan: Plan, port: int) -> tuple[Place, ...]:
    """As the terminal had them, even if a tally has changed the plan since."""
    if kept := next((tally.sheet for tally in plan.tallies if tally.port == port), ()):
        return kept
    if not plan.layout:
        return ()
    work = work_at(evaluate(plan), port)
    arrivals = [vehicle for task, vehicle in work if task in (Operation.LOAD, Operation.REHANDLE_ON)]
    begun = plan.loading.places if plan.loading and plan.loading.port == port else ()
    places = {(p.deck, p.number): (p.x, p.y, p.heading) for p in begun}
    places |= {(v.deck, at): (v.x, v.y, v.heading) for v, at in number_places(plan, port, arrivals).items()}
    return tuple(Place(deck, at, x, y, heading) for (deck, at), (x, y, heading) in sorted(places.items()))


def look_up_places(plan: Plan, port: int, rows: Sequence[Loaded]) -> tuple[list[Loaded], list[str]]:
    """The rows with their positions, and questions about the places that cannot be as listed."""
    if all(row.place is None for row in rows):
        return list(rows), []
    sheet = {(place.deck, place.number): place for place in sheet_places(plan, port)}
    found, first, unknown, shared, elsewhere = [], dict[Place, Loaded](), [], [], []
    for row in rows:
        if row.place is not None and row.deck is not None:
            place = sheet.get((row.deck, row.place))
            name = f"{row.name} (deck {plan.ship.deck_name(row.deck)}, place {row.place})"
            if place is None:
                unknown.append(name)
            elif row.panel is not None and not _is_at_panel(plan, place, row.panel):
                elsewhere.append(name)
            elif row.lot.units > 1 or first.setdefault(place, row) is not row:
                # A chassis number that is listed twice is counted once, and named for that.
                shared += [name] * (row.lot.units > 1 or not row.lot.chassis or first[place].name != row.name)
            else:
                row = row._replace(position=place)
        found.append(row)
    return found, list(_word_questions(unknown, shared, elsewhere))


def _is_at_panel(plan: Plan, place: Place, panel: int) -> bool:
    return plan.ship.design.cell_at((place.x, place.y)) == plan.ship.panels[panel].cell


def _word_questions(unknown: list[str], shared: list[str], elsewhere: list[str]) -> Iterator[str]:
    if unknown:
        yield (
            f"The place listed for {listed(unknown, _MOST_NAMED)} is not on the loading sheet. May a place "
            "be assumed?"
        )
    if shared:
        yield f"Another unit is listed in the place of {listed(shared, _MOST_NAMED)}. May a place be assumed?"
    if elsewhere:
        yield f"The place of {listed(elsewhere, _MOST_NAMED)} is not in the panel listed. Is the panel right?"
