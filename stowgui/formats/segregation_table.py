"""A carrier's own segregation tables, as they stand in a rules file or a plan."""

from itertools import combinations

from stowgui.formats.fields import Field
from stowgui.model.segregation import CLASSES, LEVELS, MOST_DECKS, PAIRS, PLACES, Separation, Tables

KEYS = ("same_as", "levels", *PLACES)
_MOST_M = 500


def tables_from(file: Field) -> Tables:
    """Whatever is left out would be no limit, so all must be there."""
    file.allow_only(KEYS)
    _check_levels(file.get("levels"), file.get("same_as", {}))
    levels = [str(level) for level in LEVELS[1:]]
    for place in map(file.get, PLACES):
        place.allow_only(levels)
        for level in map(place.get, levels):
            level.allow_only(PAIRS)
            for way in (way for pair in PAIRS for way in level.get(pair).items()):
                _check_way(way)
    return Tables(file.value)


def _check_levels(levels: Field, same_as: Field) -> None:
    same_as.allow_only(CLASSES)
    names = [name for name in CLASSES if name not in same_as]
    levels.allow_only(names)
    rows = {
        name: [level.whole(0, LEVELS[-1]) for level in levels.get(name).items(len(names))] for name in names
    }
    for other in same_as.table().values():
        if other.text() not in rows:
            other.fail("must name a row of levels")
    for (row, own), (column, name) in combinations(enumerate(levels.table()), 2):
        if rows[own][column] != rows[name][row]:
            levels.fail(f"{own} has {rows[own][column]} for {name}, which has {rows[name][row]} for it")


def _check_way(way: Field) -> None:
    way.allow_only(Separation._fields)
    if "along" in way and "across" in way:
        way.fail("has along or across, not both")
    way.get("decks", 1).whole(1, MOST_DECKS)
    for side in ("along", "across"):
        way.get(side, 1).number(0.1, _MOST_M)
