"""The tallies, as the plan file and the report hold them."""

from typing import Annotated, Any

from pydantic import ValidateAs

from stowgui.formats.booklet_table import MassEntry, MassTable
from stowgui.formats.schema import (
    Amount,
    Count,
    Index,
    Many,
    Name,
    Number,
    Table,
    Text,
    as_list,
    as_table,
    between,
    such_that,
)
from stowgui.model.layout import HEADINGS
from stowgui.model.place import Place
from stowgui.model.tally import Difference, Discrepancy, PlannedDeparture, Tally
from stowgui.model.unchecked import Unchecked


class DifferenceTable(Table):
    lot: Name
    kind: Discrepancy
    units: Count
    tonnes: Annotated[Number, between(-1e9, 1e9)]
    chassis: Many[Text] = ()
    detail: Text = ""
    booking: Text = ""
    shipper: Text = ""
    model: Text = ""
    pod: Text = ""
    ceu: Amount = 0.0


class PlannedTable(Table):
    cargo: MassEntry
    tanks: dict[Text, Amount]
    consumables: MassEntry | None = None

    def build(self) -> PlannedDeparture:
        return PlannedDeparture(self.cargo, tuple(self.tanks.items()), self.consumables)


_Metres = Annotated[Number, between(-1e5, 1e5)]
_Heading = Annotated[Index, such_that(HEADINGS.__contains__, "the heading must be 0, 90, 180 or 270")]


class TallyTable(Table):
    port: Index
    differences: Many[Annotated[Difference, as_table(DifferenceTable, Difference)]]
    planned: Annotated[PlannedDeparture, ValidateAs(PlannedTable, PlannedTable.build)] | None = None
    sheet: Many[Annotated[Place, as_list(tuple[Index, Count, _Metres, _Metres, _Heading], Place)]] = ()
    unchecked: Many[Unchecked] = ()


TallyEntry = Annotated[Tally, as_table(TallyTable, Tally)]


def dump_tally(tally: Tally) -> dict[str, Any]:
    differences = list(map(DifferenceTable.dump, tally.differences))
    return TallyTable.dump(
        tally,
        differences=differences,
        planned=tally.planned and _dump_planned(tally.planned),
        sheet=tuple(place[:5] for place in tally.sheet),
    )


def _dump_planned(planned: PlannedDeparture) -> dict[str, Any]:
    consumables = planned.consumables and MassTable.dump(planned.consumables)
    return PlannedTable.dump(
        planned, cargo=MassTable.dump(planned.cargo), tanks=dict(planned.tanks), consumables=consumables
    )
