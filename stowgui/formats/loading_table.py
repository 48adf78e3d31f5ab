"""The loading in progress, in the plan file."""

from typing import Annotated, Any

from stowgui.formats.layout_table import Heading, Millimetres
from stowgui.formats.parsing import repeated
from stowgui.formats.schema import Count, Flag, Index, Invalid, Many, Table, as_table
from stowgui.formats.tally_table import DifferenceTable
from stowgui.model.floor import mm
from stowgui.model.loading import Loading
from stowgui.model.place import Place
from stowgui.model.tally import Difference
from stowgui.model.unchecked import Unchecked


class LoadingTable(Table):
    port: Index
    places: Many[tuple[Index, Count, Millimetres, Millimetres, Heading, Flag]]
    differences: Many[Annotated[Difference, as_table(DifferenceTable, Difference)]] = ()
    unchecked: Many[Unchecked] = ()

    def build(self, sailed: int, legs: int) -> Loading:
        if self.port != sailed or self.port >= legs:
            raise Invalid("must be the next port that the ship sails from", "loading", "port")
        if repeated(place[:2] for place in self.places):
            raise Invalid("two places on a deck have the same number", "loading", "places")
        places = (
            Place(deck, at, x / 1000, y / 1000, heading, is_filled)
            for deck, at, x, y, heading, is_filled in self.places
        )
        return Loading(self.port, tuple(places), self.differences, self.unchecked)


def dump_loading(loading: Loading) -> dict[str, Any]:
    return LoadingTable.dump(
        loading,
        places=[(p.deck, p.number, mm(p.x), mm(p.y), p.heading, p.is_filled) for p in loading.places],
        differences=list(map(DifferenceTable.dump, loading.differences)),
    )
